//! Diagnostics follow the editor and the disk.

use insta::assert_snapshot;
use serde_json::json;

use super::editor::{Editor, items};
use super::two_projects;
use crate::support::Folder;

#[test]
fn they_come_and_go_with_edits() {
    let mut editor = Editor::on(
        "import Std.Math.PI;
operation Flip(q : Qubit) : Unit { X(q); }
operation Main() : Unit {
    use q = Qubit();
    let count : Int = true;
    Adjoint Flip(q);
}",
    );
    assert_snapshot!(editor.show_diagnostics());
    editor.replace("Main.qs", "true", "1");
    editor.replace("Main.qs", "Unit { X", "Unit is Adj { X");
    assert_snapshot!(editor.show_diagnostics());
    editor.replace("Main.qs", "import Std.Math.PI;", "");
    editor.replace("Main.qs", "let count : Int = 1;", "");
    assert_eq!(editor.show_diagnostics(), "");
}

#[test]
fn loose_and_unnamed_files_are_programs_of_their_own_era() {
    let mut editor = Editor::new(Folder::new());
    editor.open(
        "Classic.qs",
        "namespace Old {
    open Microsoft.Quantum.Intrinsic;
    operation Main() : Int {
        using (q = Qubit()) { H(q); }
        return 1.0;
    }
}",
    );
    editor.open("untitled:Untitled-1", "function Main() : Int { Old.Main() }");
    assert_snapshot!(editor.show_diagnostics());
    editor.close("Classic.qs");
    editor.await_diagnostics("Classic.qs");
    assert_eq!(Vec::from_iter(editor.diagnostics().keys()), ["untitled:Untitled-1"]);
}

#[test]
fn an_unsaved_edit_is_felt_across_projects_until_it_is_discarded() {
    let mut editor = Editor::new(two_projects());
    editor.open_saved("app/src/Util.qs");
    editor.open_saved("shapes/src/Main.qs");
    assert_eq!(editor.show_diagnostics(), "");
    editor.replace("shapes/src/Main.qs", ", height : Int", "");
    assert_snapshot!(editor.show_diagnostics());
    editor.close("shapes/src/Main.qs");
    editor.await_diagnostics("app/src/Main.qs");
    assert_eq!(editor.show_diagnostics(), "");
}

#[test]
fn a_file_that_was_never_saved_joins_its_project() {
    let mut editor = Editor::new(two_projects());
    editor.open_saved("app/src/Main.qs");
    editor.replace("app/src/Main.qs", "Twice(Area", "New.Thrice(Area");
    assert!(editor.show_diagnostics().contains("error["));
    editor.open("app/src/New.qs", "function Thrice(n : Int) : Int { Util.Twice(n) + n }");
    assert!(!editor.show_diagnostics().contains("error["));
}

#[test]
fn changes_on_disk_are_found_without_being_told() {
    let mut editor = Editor::new(two_projects());
    editor.open_saved("app/src/Main.qs");
    assert_eq!(editor.show_diagnostics(), "");
    let (manifest, util) = (editor.text("app/qsharp.json"), editor.text("app/src/Util.qs"));
    let mut after = |what: &str, change: &dyn Fn(&Folder)| {
        change(&editor.folder);
        editor.await_diagnostics("app/src/Main.qs");
        format!("--- {what}\n{}\n", editor.show_diagnostics())
    };
    assert_snapshot!(
        [
            after("a file goes", &|it| std::fs::remove_file(it.path("app/src/Util.qs")).unwrap()),
            after("it comes back", &|it| it.write("app/src/Util.qs", &util)),
            after("the dependency goes", &|it| it.write("app/qsharp.json", "{}")),
            after("the manifest breaks", &|it| it.write("app/qsharp.json", "{ \"lints\": ]")),
            after("it is mended", &|it| it.write("app/qsharp.json", &manifest)),
        ]
        .concat()
    );
}

#[test]
fn a_new_manifest_gathers_loose_files() {
    let folder = Folder::new().file("src/Other.qs", "function Uno() : Int { 1 }");
    let mut editor =
        Editor::new(folder.file("src/Main.qs", "function Main() : Int { Other.Uno() }"));
    editor.open_saved("src/Main.qs");
    assert_eq!(editor.diagnostics().len(), 1);
    editor.folder.write("qsharp.json", "{}");
    editor.client.notify("workspace/didChangeWatchedFiles", json!({"changes": []}));
    editor.await_diagnostics("src/Main.qs");
    assert_eq!(editor.show_diagnostics(), "");
}

#[test]
fn settings_take_effect_at_once_and_a_wrong_one_is_named() {
    let folder = Folder::new().file("Other.qs", "function Uno() : Int { 1 }");
    let mut editor = Editor::with(folder, json!({}), json!({"together": true}));
    editor.open(
        "Main.qs",
        "operation Main(a : Qubit, b : Qubit) : Int { control (a) { X(b); } Other.Uno() }",
    );
    assert_eq!(editor.show_diagnostics(), "");
    let settings = json!({"obelus": {"portable": true, "together": true, "edition": 2}});
    editor.client.notify("workspace/didChangeConfiguration", json!({"settings": settings}));
    editor.await_diagnostics("Main.qs");
    assert_snapshot!(format!("{}\n{}", editor.message(), editor.show_diagnostics()));
}

#[test]
fn past_the_limit_errors_stay_and_the_rest_is_counted() {
    let body = "let _ = true && false;\n".repeat(600);
    let mut editor =
        Editor::on(&format!("namespace N {{ function Main() : Int {{\n{body}return true; }} }}"));
    let all = editor.diagnostics().values().next().unwrap();
    assert_eq!(all.len(), 501);
    assert_eq!(all[0]["message"], "101 more problems are not shown; `obelus check` lists them all");
    assert_eq!(all[500]["code"], "E0301");
}

#[test]
fn each_encoding_is_taken_up_for_edits_and_answers() {
    for (offered, chosen, column) in [
        (json!(["utf-16", "utf-8"]), "utf-8", 45),
        (json!(["utf-32"]), "utf-32", 39),
        (json!(["ebcdic"]), "utf-16", 40),
    ] {
        let capabilities = json!({"general": {"positionEncodings": offered}});
        let mut editor = Editor::with(Folder::new(), capabilities, json!({}));
        assert_eq!(editor.server["capabilities"]["positionEncoding"], chosen);
        editor.open("Main.qs", "// é\r\nfunction F() : (String, Int) { (\"é𝛙⟩\", 1) }\r\n");
        editor.replace("Main.qs", "1", "ψ");
        let found = json!(editor.diagnostics().values().next());
        let [only] = items(&found) else { panic!("{found}") };
        assert_eq!(only["range"]["start"], json!({"line": 1, "character": column}), "{chosen}");
        assert!(
            editor
                .show_diagnostics()
                .starts_with("Main.qs:2: function F() : (String, Int) { (\"é𝛙⟩\", «ψ») }")
        );
    }
}

#[cfg(unix)]
#[test]
fn a_file_that_is_open_under_two_names_has_its_latest_text() {
    let folder = Folder::new().file("Main.qs", "function F() : Int { 1 }");
    std::os::unix::fs::symlink(folder.path("Main.qs"), folder.path("Twin.qs")).unwrap();
    let mut editor = Editor::new(folder);
    editor.open_saved("Main.qs");
    editor.open_saved("Twin.qs");
    editor.replace("Twin.qs", "{ 1", "{\n\n true");
    assert!(editor.show_diagnostics().starts_with("Twin.qs:3: «true»"));
    let refusal = editor.ask_at("hover", "Main.qs", 9).unwrap_err();
    assert!(refusal.starts_with("error -32801: this file has a later text"), "{refusal}");
}
