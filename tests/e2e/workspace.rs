//! The workspace and its analysis, through the public API.

use std::fs;

use obelus::workspace::{Analysis, Edition, Span, Workspace};

use crate::support::Folder;

fn of(text: &str) -> Workspace {
    let mut workspace = Workspace::new();
    workspace.set_text("main.qs", text).unwrap();
    workspace
}

fn place(analysis: Analysis<'_>, span: Span) -> String {
    let file = &analysis.sources()[span.file];
    let at = file.position(span.start);
    if file.is_library { "the library".into() } else { format!("{}:{}", at.line, at.column) }
}

fn messages(workspace: &mut Workspace) -> Vec<String> {
    workspace.analysis().diagnostics().iter().map(|it| it.message.clone()).collect()
}

#[test]
fn every_kind_of_name_leads_to_its_definition() {
    let text = "import Std.Math.Sqrt as Root, Std.Arrays.*;
struct Point { X : Double }
function Norm<'T>(p : Point, tags : 'T[]) : Double {
    newtype Inner = (Depth : Int);
    mutable copy = new Point { X = Root(p.X) };
    copy = copy w/ X <- Head(Mapped(_ -> p.X, tags));
    Inner(1)::Depth > 0 ? copy.X | Norm(copy, tags)
}";
    let mut workspace = of(text);
    let analysis = workspace.analysis();
    assert_eq!(analysis.diagnostics(), []);
    let line = |(span, it): (Span, obelus::workspace::Definition)| {
        let home = it.span.map(|it| format!(" at {}", place(analysis, it))).unwrap_or_default();
        let (at, name) = (place(analysis, span), analysis.sources().text(span));
        format!("{at:5} {name:13} {:?} {}{home}\n", it.kind, it.name)
    };
    insta::assert_snapshot!(format!(
        "{text}\n\n{}",
        analysis.uses().into_iter().map(line).collect::<String>()
    ));
}

#[test]
fn a_broken_expression_keeps_its_errors_and_its_types() {
    let text = "struct Point { X : Double }\nfunction F(p : Point) : Unit { Foo(1 + true, p.) }";
    let mut workspace = of(text);
    let analysis = workspace.analysis();
    let (file, offset) = (Default::default(), text.rfind("p.").unwrap() as u32);
    assert_eq!(analysis.type_at(file, offset).unwrap().1, "Point");
    assert_eq!(
        place(analysis, analysis.definition_at(file, offset).unwrap().span.unwrap()),
        "2:12"
    );
    insta::assert_snapshot!(analysis.report());
}

#[test]
fn an_overlay_hides_the_disk_until_it_is_forgotten() {
    let folder = Folder::new()
        .file("qsharp.json", "{}")
        .file("src/Main.qs", "function Main() : Int { Extra.Value() }");
    let [main, extra, stranger] =
        ["src/Main.qs", "src/Extra.qs", "Other.qs"].map(|it| folder.path(it));
    let mut workspace = Workspace::open(&main).unwrap();
    assert_eq!(messages(&mut workspace), ["unknown name `Extra.Value`"]);

    workspace.set_text(&extra, "function Value() : Int { 1 }").unwrap();
    assert_eq!(messages(&mut workspace), [""; 0]);
    workspace.set_text(&main, "function Main() : Bool { Extra.Value() }").unwrap();
    workspace.reload().unwrap();
    assert_eq!(messages(&mut workspace), ["expected `Bool`, found `Int`"]);

    let refusal = workspace.set_text(&stranger, "").unwrap_err().to_string();
    assert!(refusal.contains("it is no file of the project"), "{refusal}");
    workspace.forget_text(&main).unwrap();
    assert_eq!(messages(&mut workspace), [""; 0]);
    workspace.forget_text(&extra).unwrap();
    assert_eq!(messages(&mut workspace), ["unknown name `Extra.Value`"]);
    assert!(!extra.exists() && folder.read("src/Main.qs").contains(": Int"));
}

#[test]
fn a_text_is_set_for_every_project_that_compiles_its_file() {
    let folder = Folder::new()
        .file(
            "app/qsharp.json",
            r#"{"files": ["../lib/src/Both.qs"], "dependencies": {"Lib": {"path": "../lib"}}}"#,
        )
        .file("lib/qsharp.json", "{}")
        .file("lib/src/Both.qs", "function F() : Int { true }");
    let mut workspace = Workspace::open(folder.path("app")).unwrap();
    assert_eq!(messages(&mut workspace).len(), 2);
    workspace.set_text(folder.path("lib/src/Both.qs"), "function F() : Int { 1 }").unwrap();
    assert_eq!(messages(&mut workspace), [""; 0]);
}

#[test]
fn a_stated_edition_replaces_the_guess() {
    let mut workspace = of("operation F(q : Qubit) : Unit { H(q); }");
    assert_eq!(messages(&mut workspace), [""; 0]);
    workspace.set_edition(Some(Edition::Classic));
    assert_eq!(messages(&mut workspace), ["unknown name `H`"]);
}

#[test]
fn fixes_are_edits_of_the_bytes_as_they_were_saved() {
    let text = |name: &str, end: &str| {
        format!(
            "// Café\r\nfunction F(größe : Int) : Int {{\n let a = {name}{end}\r\n\r a + {name}\r\n}}\r\n"
        )
    };
    let encodings: [fn(&str) -> Vec<u8>; 4] = [
        |text| text.into(),
        |text| format!("\u{FEFF}{text}").into(),
        |text| format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.chars().map(|latin| latin as u8).collect(),
    ];
    for encode in encodings {
        let folder = Folder::new().file("main.qs", encode(&text("grßöe", "")));
        let mut workspace = Workspace::open(folder.path("main.qs")).unwrap();
        for _ in ["the name", "the semicolon"] {
            let analysis = workspace.analysis();
            for edit in analysis.file_edits(&analysis.diagnostics()[0].fixes[0]).unwrap() {
                let mut bytes = fs::read(&edit.path).unwrap();
                bytes.splice(edit.range, edit.bytes);
                fs::write(&edit.path, bytes).unwrap();
            }
            workspace.reload().unwrap();
        }
        assert_eq!(fs::read(folder.path("main.qs")).unwrap(), encode(&text("größe", ";")));
    }
}

/// The file is long enough to be parsed and checked on several threads.
#[test]
fn diagnostics_and_suggestions_come_in_source_order() {
    let item = |n| {
        format!(
            "function F{n}(count : Int) : Int {{\n    let padding = [1, 2, 3];\n    cuont\n}}\n"
        )
    };
    let mut workspace = of(&(0..1000).map(item).collect::<String>());
    let analysis = workspace.analysis();
    let summary = |it: &obelus::workspace::Diagnostic| {
        (place(analysis, it.span().unwrap()), it.help.is_some())
    };
    let expected = (0..1000).map(|n| (format!("{}:5", 4 * n + 3), n < 100));
    assert!(analysis.diagnostics().iter().map(summary).eq(expected));
}
