//! `build --emit specializations`. `functors.rs` holds its output to the matrices of random bodies.

use std::fs;

use obelus::{CompileOptions, Edition, Sources};

use crate::support::{Folder, repository};

/// Returns the printed program, which must give what the original gives.
#[track_caller]
fn written_out(folder: &Folder, path: &str) -> String {
    let built = folder.run(&format!("build {path} --emit specializations -o written.qs"));
    assert_eq!((built.code, &*built.stderr), (0, ""));
    let [original, written] =
        [path, "written.qs"].map(|path| folder.run(&format!("run {path} --exact")).success());
    assert_eq!(original, written);
    folder.read("written.qs")
}

#[test]
fn loops_bindings_nested_operations_and_lambdas_are_readable() {
    let folder = Folder::new().file("main.qs", include_str!("specializations.qs"));
    insta::assert_snapshot!(written_out(&folder, "main.qs"));
}

#[test]
fn statements_change_places_in_any_layout() {
    let source = "function Loud(n : Int) : Int { Message($\"{n}\"); n }

operation Layout(q : Qubit, steps : (Qubit => Unit is Adj)[]) // not this {
    : Unit is Adj
{
    if true { // first
        H(q); S(q); }
    if true { H(q); // second
        S(q); T(q); }
    if true { H(q); ( S(q) ) }
    if true { H(q); (  if true { S(q); }  ) }
    if true { H(q); true ? S(q) | { T(q); } }
    let k = 0;
    if true { steps[k](q); let k : Int = 1; steps[k](q); }
    for i in Loud(0)..Loud(1) { steps[i](q); }
}

operation Main() : Result {
    use q = Qubit();
    Adjoint Layout(q, [H, T]);
    MResetZ(q)
}";
    insta::assert_snapshot!(written_out(&Folder::new().file("main.qs", source), "main.qs"));
}

#[test]
fn a_classic_project_stays_classic() {
    // Only classic Q# may release a measured qubit, and nothing in the text gives the edition away.
    let source = "namespace Old {
    open Microsoft.Quantum.Intrinsic;

    operation Turn(qs : Qubit[]) : Unit {
        body (...) {
            for i in 0..2..Length(qs) - 1 { H(qs[i]); S(qs[i]); }
        }
        adjoint auto;
    }

    @EntryPoint()
    operation Main() : Result {
        use qs = Qubit[1];
        Adjoint Turn(qs);
        M(qs[0])
    }
}";
    let folder = Folder::new().file("old/old.csproj", "<Project />").file("old/a.qs", source);
    insta::assert_snapshot!(written_out(&folder, "old"));
}

#[test]
fn a_project_and_its_dependency_become_one_file() {
    let folder = Folder::new()
        .file("lib/qsharp.json", "{}")
        .file("lib/src/Gates/Main.qs", "export Turns as Kit, Turns.Turn;")
        .file(
            "lib/src/Gates/Turns.qs",
            "operation Turn(q : Qubit) : Unit is Adj { H(q); T(q); H(q); }\nexport Turn;",
        )
        .file("app/qsharp.json", r#"{"dependencies": {"Lib": {"path": "../lib"}}}"#)
        .file(
            "app/src/Main.qs",
            "import Lib.Kit.*;
operation Main() : Result {
    use q = Qubit();
    Adjoint Turn(q);
    S(q);
    Lib.Turn(q);
    MResetZ(q)
}",
        );
    insta::assert_snapshot!(written_out(&folder, "app"));
}

fn app_and_library(app: &str, library: &str) -> Folder {
    Folder::new()
        .file("lib/qsharp.json", "{}")
        .file("lib/src/Main.qs", library)
        .file("lib/src/Util.qs", "function Number() : Int { 1 }")
        .file("app/qsharp.json", r#"{"dependencies": {"Lib": {"path": "../lib"}}}"#)
        .file("app/src/Main.qs", app)
        .file("app/src/Util.qs", "function Number() : Int { 100 }")
}

#[test]
fn a_dependency_keeps_its_own_names_and_gives_no_entry_point() {
    let app = "function Main() : (Int, Int) { (Lib.Value(), Util.Number()) }";
    for start in ["function Main() : Int { 5 }", "@EntryPoint() @Test() function Go() : Unit {}"] {
        let library =
            format!("import Util.*; function Value() : Int {{ Number() }} export Value; {start}");
        assert!(!written_out(&app_and_library(app, &library), "app").contains("@Test"));
    }
    let folder =
        Folder::new().file("me.qs", "function F() : Int { 1 } function Main() : Int { me.F() }");
    written_out(&folder, "me.qs");
}

#[test]
fn a_program_that_one_file_cannot_stand_for_gets_a_warning() {
    let app = "import Lib.*; function Main() : Int { H(); Length([Value()]) }";
    let warnings =
        ["function Length<'T>(all : 'T[]) : Int { 0 }", "operation X() : Unit {}"].map(|hidden| {
            let library = format!(
                "function Value() : Int {{ 1 }} function H() : Unit {{}} export Value, H; {hidden}"
            );
            let app = format!("{app} operation Flip(q : Qubit) : Unit {{ X(q); }}");
            app_and_library(&app, &library)
                .run("build app --emit specializations -o written.qs")
                .to_string()
        });
    insta::assert_snapshot!(warnings.concat());
}

#[test]
fn running_a_program_first_changes_nothing() {
    let sources = Sources::from_text("main.qs", include_str!("specializations.qs"));
    let mut program = sources.compile(&Default::default()).unwrap();
    let before = program.print_specializations();
    program.main().unwrap();
    assert!(before.contains("adjoint ..."));
    assert_eq!(program.print_specializations(), before);
}

#[test]
fn every_case_holds_when_it_is_written_out() {
    let (folder, mut rewritten) = (Folder::new(), 0);
    for group in fs::read_dir(repository().join("tests/cases")).unwrap() {
        for entry in fs::read_dir(group.unwrap().path()).unwrap() {
            let golden = entry.unwrap().path();
            let name = golden.file_name().unwrap().to_str().unwrap();
            let Some(stem) = name.strip_suffix(".out").or(name.strip_suffix(".exact.json")) else {
                continue;
            };
            let source = fs::read_to_string(golden.with_file_name(format!("{stem}.qs"))).unwrap();
            let edition =
                [("classic", Edition::Classic), ("modern", Edition::Modern)].into_iter().find_map(
                    |(word, it)| source.contains(&format!("//~ edition {word}")).then_some(it),
                );
            let options = CompileOptions { edition, ..Default::default() };
            let mut program =
                Sources::from_text(&format!("{stem}.qs"), &source).compile(&options).unwrap();
            let text = program.print_specializations();
            if text.matches("...").count() > source.matches("...").count() {
                folder.write(&format!("{stem}.qs"), text);
                folder.write(name, fs::read(&golden).unwrap());
                rewritten += 1;
            }
        }
    }
    assert!(rewritten > 50, "only {rewritten} cases have generated bodies");
    assert!(folder.run("test").success().contains(&format!("\n{rewritten} passed, 0 failed")));
}
