//! Projects of both eras.

use crate::support::Folder;

fn modern() -> Folder {
    Folder::new()
        .file("lib/qsharp.json", "{}")
        .file(
            "lib/src/Main.qs",
            "function Shown() : Int { Hidden() } function Hidden() : Int { 7 } export Shown;",
        )
        .file("app/qsharp.json", r#"{"dependencies": {"Lib": {"path": "../lib"}}}"#)
        .file("app/src/Util/Twice.qs", "function Twice(n : Int) : Int { 2 * n }")
        .file("app/src/Main.qs", "function Main() : Int { Util.Twice.Twice(Lib.Shown()) }")
}

#[test]
fn a_file_runs_with_its_project_and_its_dependencies() {
    for path in ["app", "app/src/Main.qs", "app/qsharp.json"] {
        assert_eq!(modern().run(&format!("run {path}")).success(), "14\n");
    }
}

#[test]
fn a_dependency_shows_only_its_exports() {
    insta::assert_snapshot!(modern().run("run app --entry Lib.Hidden()"));
}

#[test]
fn a_csproj_follows_references_and_skips_build_output() {
    let project = |items: &str| {
        format!(r#"<Project Sdk="Microsoft.Quantum.Sdk"><ItemGroup>{items}</ItemGroup></Project>"#)
    };
    let folder = Folder::new()
        .file("lib/lib.csproj", project(""))
        .file("lib/a.qs", "namespace Shared { function A() : Int { return B(); } }")
        .file("lib/b.qs", "namespace Shared { internal function B() : Int { return 5; } }")
        .file("app/app.csproj", project(r#"<ProjectReference Include="..\lib\lib.csproj" /><QSharpCompile Remove="old.qs" />"#))
        .file("app/old.qs", "broken")
        .file("app/obj/made.qs", "broken")
        .file("app/main.qs", "namespace App { @EntryPoint() function Go() : Int { return Shared.A(); } }");
    assert_eq!(folder.run("run app").success(), "5\n");
    assert_eq!(folder.run("run app --entry Shared.B()").code, 1);
}

#[test]
fn a_cycle_of_references_ends_cleanly() {
    let folder =
        modern().file("lib/qsharp.json", r#"{"dependencies": {"App": {"path": "../app"}}}"#);
    insta::assert_snapshot!(folder.run("run app"));
}
