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
fn a_chain_of_dependencies_may_be_longer_than_any_path() {
    let (folder, name) = (Folder::new(), |at: usize| format!("{at:x>100}"));
    for at in 0..50 {
        let manifest =
            format!(r#"{{"dependencies": {{"Next": {{"path": "../{}"}}}}}}"#, name(at + 1));
        folder.write(&format!("{}/qsharp.json", name(at)), manifest);
        let source = "function Depth() : Int { 1 + Next.Depth() } export Depth;";
        folder.write(&format!("{}/src/Main.qs", name(at)), source);
    }
    folder.write(&format!("{}/qsharp.json", name(50)), "{}");
    folder
        .write(&format!("{}/src/Main.qs", name(50)), "function Depth() : Int { 0 } export Depth;");
    assert_eq!(folder.run(&format!("run {} --entry Depth()", name(0))).success(), "50\n");
}

#[cfg(unix)]
#[test]
fn a_path_leaves_a_linked_folder_for_the_parent_of_its_target() {
    let folder = modern();
    std::fs::create_dir(folder.path("elsewhere")).unwrap();
    std::os::unix::fs::symlink("../app", folder.path("elsewhere/app")).unwrap();
    for path in ["../lib", "./../lib", "src/.././../lib"] {
        folder.write(
            "app/qsharp.json",
            format!(r#"{{"dependencies": {{"Lib": {{"path": "{path}"}}}}}}"#),
        );
        for project in ["elsewhere/app", "elsewhere/app/", "elsewhere/app/."] {
            assert_eq!(folder.run(&format!("run {project}")).success(), "14\n", "{path}");
        }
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

#[test]
fn a_namespace_can_be_exported_from_any_depth_of_dependency() {
    let folder = modern()
        .file("base/qsharp.json", "{}")
        .file("base/src/Main.qs", "export Deep.Store as Kit;")
        .file(
            "base/src/Deep/Store.qs",
            "function Five() : Int { 5 } function Own() : Int { 0 } export Five;",
        )
        .file("lib/qsharp.json", r#"{"dependencies": {"Base": {"path": "../base"}}}"#)
        .file(
            "lib/src/Tools.qs",
            "import Base.Kit.*; function Six() : Int { Five() + 1 } export Six;",
        )
        .file("lib/src/Main.qs", "export Tools, Base.Kit as Far;")
        .file(
            "app/src/Main.qs",
            "import Lib.Far; function Main() : Int { Lib.Tools.Six() * Far.Five() }",
        );
    assert_eq!(folder.run("run app").success(), "30\n");
    assert_eq!(folder.run("run app --entry Lib.Far.Own()").code, 1);
}

#[test]
fn names_may_leave_out_the_folder_that_all_sources_share() {
    let folder = Folder::new()
        .file("lib/qsharp.json", "{}")
        .file("lib/src/a/b/Main.qs", "function Three() : Int { 3 } export Three;")
        .file("app/qsharp.json", r#"{"dependencies": {"Lib": {"path": "../lib"}}}"#)
        .file("app/src/App/Util/Two.qs", "function Get() : Int { 2 }")
        .file(
            "app/src/App/Main.qs",
            "function Main() : Int { Util.Two.Get() * App.Util.Two.Get() * Lib.Three() }",
        );
    assert_eq!(folder.run("run app").success(), "12\n");
}

#[test]
fn a_named_file_settles_which_entry_point_runs() {
    let folder = modern().file("app/src/Lab.qs", "function Main(n : Int) : Int { n }");
    for (line, printed) in [
        ("app/src/Main.qs", "14\n"),
        ("app/src/Lab.qs -- --n 3", "3\n"),
        ("app/src/Lab.qs -- Main.Main", "14\n"),
    ] {
        assert_eq!(folder.run(&format!("run {line}")).success(), printed);
    }
    assert_eq!(
        ["app", "app/src/Main.qs -- Mian"].map(|it| folder.run(&format!("run {it}")).code),
        [1, 2]
    );
}

#[test]
fn our_settings_stand_under_their_own_key() {
    let manifest = r#"{
  "files": ["src/Gone.qs"],
  "licence": "MIT",
  "homepage": "not near any key",
  "obelus": { "lints": { "unused-variable": "allow" }, "exclude": ["vendor/**", "src/Made"], "lint": {} }
}"#;
    let folder = Folder::new()
        .file("qsharp.json", manifest)
        .file("src/Main.qs", "function Main() : Int { let unused = 0; Made.First.Get() }\n")
        .file("src/Made/First.qs", "import Std.Math.*;function Get():Int{1}")
        .file("vendor/broken.qs", "not Q#");
    assert_eq!(folder.run("run").success(), "1\n");
    folder.run("fmt --check").success();
    assert_eq!(folder.run("check vendor").code, 1);
    insta::assert_snapshot!(folder.run("check"));
}

#[test]
fn the_help_for_a_dependency_on_github_gives_a_path_that_works() {
    let on_github =
        r#"{"github": {"owner": "o", "repo": "shelf", "ref": "v1", "path": "parts/b"}}"#;
    let manifest = |source: &str| format!(r#"{{"dependencies": {{"B": {source}}}}}"#);
    for needy in ["app", "app/vendor/shelf/parts/a"] {
        let folder = Folder::new()
            .file(&format!("{needy}/qsharp.json"), manifest(on_github))
            .file(&format!("{needy}/src/Main.qs"), "function Main() : Int { B.Two() }")
            .file("app/vendor/shelf/parts/b/qsharp.json", "{}")
            .file("app/vendor/shelf/parts/b/src/Main.qs", "function Two() : Int { 2 } export Two;");
        let help = folder.run(&format!("run {needy}")).stderr;
        let offer = &help[help.rfind('{').unwrap()..=help.rfind('}').unwrap()];
        folder.write(&format!("{needy}/qsharp.json"), manifest(offer));
        assert_eq!(folder.run(&format!("run {needy}")).success(), "2\n");
    }
}

fn classic_function(name: &str, value: i32) -> String {
    format!("namespace A {{ function {name}() : Int {{ return {value}; }} }}")
}

#[test]
fn a_csproj_is_evaluated_as_msbuild_would() {
    let project = r#"<Project Sdk="Microsoft.Quantum.Sdk/0.28.302812">
  <ItemGroup Condition="'$(Late)' == 'set'"><QSharpCompile Include="$(Common)\First.qs" /></ItemGroup>
  <ItemGroup Condition="'$(Configuration)' == 'Release'"><QSharpCompile Remove="*.qs" /></ItemGroup>
  <ItemGroup><QSharpCompile Remove="*[old].qs" /></ItemGroup>
  <Choose>
    <When Condition="Exists('absent')"><PropertyGroup><Pick>Broken</Pick></PropertyGroup></When>
    <Otherwise><PropertyGroup><Pick>Two</Pick></PropertyGroup></Otherwise>
  </Choose>
  <PropertyGroup><Late>set</Late><Late Condition="'$(Late)' == ''">overruled</Late></PropertyGroup>
  <Import Project="$(MSBuildToolsPath)\Microsoft.CSharp.targets" />
  <Import Project="..\..\build\*.props" />
</Project>"#;
    let above = r#"<Project><Import Project="$([MSBuild]::GetPathOfFileAbove('Directory.Build.props', '$(MSBuildThisFileDirectory)../'))" /></Project>"#;
    let folder = Folder::new()
        .file("src/app/app.csproj", project)
        .file("src/Directory.Build.props", above)
        .file("Directory.Build.props", "<Project><PropertyGroup><Common>$(MSBuildThisFileDirectory)com%3Bmon</Common></PropertyGroup></Project>")
        .file("build/pick.props", r#"<Project><ItemGroup><QSharpCompile Include="$(Common)/$(Pick).qs" /></ItemGroup></Project>"#)
        .file("com;mon/First.qs", classic_function("First", 1))
        .file("com;mon/Two.qs", classic_function("Two", 20))
        .file("src/app/Fold.qs", classic_function("Three", 300))
        .file("src/app/Fold[old].qs", "broken");
    assert_eq!(folder.run("run src/app --entry First()+Two()+Three()").success(), "321\n");
    folder.run("check src/app --deny-warnings").success();
}

#[test]
fn what_only_msbuild_can_evaluate_is_reported() {
    let project = r#"<Project>
  <ItemGroup>
    <QSharpCompile Remove="draft.qs" Condition="$([System.DateTime]::Now.Year) > 2000" />
    <QSharpCompile Include="$(NobodySetsThis)/**/*.qs" />
  </ItemGroup>
  <Import Project="gone.props" />
</Project>"#;
    let folder = Folder::new()
        .file("app.csproj", project)
        .file("Directory.Build.targets", "<Project>")
        .file("draft.qs", "broken")
        .file("main.qs", classic_function("First", 1));
    insta::assert_snapshot!(folder.run("check"));
}

#[test]
fn a_commit_hook_may_name_a_project_of_plain_csharp() {
    let folder = Folder::new().file("host.csproj", r#"<Project Sdk="Microsoft.NET.Sdk" />"#);
    folder.run("check host.csproj").success();
}

#[test]
fn a_csharp_host_is_checked_for_the_qsharp_that_it_references() {
    let host =
        r#"<Project><ItemGroup><ProjectReference Include="../q/q.csproj" /></ItemGroup></Project>"#;
    let folder = Folder::new()
        .file("host/host.csproj", host)
        .file("q/q.csproj", "<Project />")
        .file("q/a.qs", "namespace A { function F() : Int { return true; } }");
    assert_eq!(folder.run("check host/host.csproj").code, 1);
}

#[test]
fn what_the_sdk_would_decide_costs_no_source_and_makes_no_cycle() {
    let project = r#"<Project>
  <PropertyGroup><TargetFrameworks>net6.0;netstandard2.1</TargetFrameworks><Up>..</Up></PropertyGroup>
  <Target Name="Clean"><PropertyGroup><Up>nowhere</Up></PropertyGroup></Target>
  <ItemGroup Condition="'$(TargetFramework)' == 'net6.0'"><QSharpCompile Include="$(Up)/one.qs" /></ItemGroup>
  <ItemGroup Condition="'$(AssemblyName)' == 'app'"><QSharpCompile Include="../two.qs" /></ItemGroup>
</Project>"#;
    let shared = r#"<Project><ItemGroup Condition="!$(MSBuildProjectName.EndsWith('common'))">
  <ProjectReference Include="../common/common.csproj" />
</ItemGroup></Project>"#;
    let folder = Folder::new()
        .file("Directory.Build.props", shared)
        .file("app/app.csproj", project)
        .file("common/common.csproj", "<Project />")
        .file("common/three.qs", classic_function("Three", 300))
        .file("one.qs", classic_function("One_", 1))
        .file("two.qs", classic_function("Two", 20))
        .file("app/four.qs", classic_function("Four", 4000));
    assert_eq!(folder.run("run app --entry One_()+Two()+Three()+Four()").success(), "4321\n");
    assert!(folder.run("run app --entry Five()").stderr.contains("warning[W0002]"));
}

#[test]
fn a_csproj_of_any_depth_is_refused_cleanly() {
    let (open, close) = ("<a b='/>'><!-- </a> -->".repeat(30_000), "</a>".repeat(30_000));
    let folder = Folder::new().file("a.csproj", format!("<Project>\n{open}{close}</Project>"));
    assert!(folder.run("check").stderr.contains("nest deeper than the limit of 200"));
}
