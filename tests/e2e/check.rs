//! The formats of `obelus check`, lint levels, and `obelus fmt` on files.

use crate::support::{Folder, run_source};

const SOURCE: &str = "function F() : Double {\n    let unused = \"é\"; 1\n}\nfunction G() : Unit { let spare = 1; }\n";

#[test]
fn each_format_has_the_same_findings() {
    let folder = Folder::new().file("a b.qs", SOURCE);
    let outcomes = ["short", "json", "github"]
        .map(|it| folder.run(&format!("check --format {it}")).to_string());
    insta::assert_snapshot!(outcomes.join("\n"));
    let sarif = folder.run("check --format sarif").json();
    let location = &sarif["runs"][0]["results"][0]["locations"][0]["physicalLocation"];
    assert_eq!(location["artifactLocation"]["uri"], "a%20b.qs");
}

#[test]
fn a_users_text_cannot_start_a_workflow_command() {
    let folder = Folder::new().file("x\n::stop,a.qs", "function F() : Int { \"\n::error::\" }");
    let annotations = folder.run("check --format github").stdout;
    assert_eq!(annotations.lines().count(), 1, "{annotations}");
    assert!(annotations.contains("file=x%0A%3A%3Astop%2Ca.qs"), "{annotations}");
}

#[test]
fn lint_levels_come_from_the_flags_and_the_manifest() {
    let folder = Folder::new().file("src/Main.qs", "function F() : Unit { let spare = 1; }");
    let code = |flags: &str| folder.run(&format!("check {flags}")).code;
    assert_eq!(["", "--deny-warnings", "--deny unused-variable"].map(code), [0, 1, 1]);
    folder.write("qsharp.json", r#"{"lints": [{"lint": "unused-variable", "level": "error"}]}"#);
    assert_eq!(["", "--allow unused-variable"].map(code), [1, 0]);
}

#[test]
fn fmt_keeps_line_ends_and_leaves_broken_files() {
    let folder = Folder::new()
        .file("good.qs", "\u{feff}function F():Int{\r\n1+1 // two\r\n}\r\n")
        .file("broken.qs", "function F( {");
    assert_eq!(folder.run("fmt --check good.qs").code, 1);
    assert_eq!(folder.run("fmt").code, 1);
    assert_eq!(folder.read("good.qs"), "\u{feff}function F() : Int {\r\n    1 + 1 // two\r\n}\r\n");
    assert_eq!(folder.read("broken.qs"), "function F( {");
}

#[test]
fn sarif_describes_its_rules_and_gives_each_result_a_place() {
    let outcome =
        run_source("function Main() : Int { missing }", "check main.qs gone.qs --format sarif");
    insta::assert_snapshot!(format!("{:#}", outcome.json()["runs"][0]));
}

#[test]
fn an_old_file_needs_canon_for_the_names_that_have_left_it() {
    let source = |parameter: &str| {
        format!(
            "namespace Old {{
            open Microsoft.Quantum.Primitive;
            open Microsoft.Quantum.Canon;
            operation Flip(q : Qubit, _n : {parameter}) : Unit {{ X(q); }}
        }}"
        )
    };
    let check = |parameter| run_source(&source(parameter), "check --deny unused-import").code;
    assert_eq!(["LittleEndian", "Int"].map(check), [0, 1]);
}

#[test]
fn the_rest_of_an_unfinished_statement_is_checked() {
    let source = "struct Point { X : Int }
operation F(p : Point, q : Qubit) : Unit {
    Foo(1 + true, p.);
    let angle : Int = Std.Math.;
    let sum = [1.0, 2][] + p::;
    CNOT(q;
    let partly = Rx(_, Length([1, 2.0]), 3;
}
";
    insta::assert_snapshot!(run_source(source, "check --format short"));
}
