//! What each format makes of awkward text and awkward places.

use insta::assert_snapshot;
use obelus_diagnostics::{Diagnostic, FileId, Fix, Report, SourceMap, Span, render};

/// The first place of `part` in `file`.
fn find(sources: &SourceMap, file: FileId, part: &str) -> Span {
    let start = sources[file].text.find(part).unwrap() as u32;
    Span { file, start, end: start + part.len() as u32 }
}

fn human(sources: &SourceMap, diagnostics: &[Diagnostic]) -> String {
    render::human(&[Report { sources, diagnostics }], false)
}

#[test]
fn labels_are_shown_by_file_and_line() {
    let mut sources = SourceMap::default();
    let other = sources.add("b.qs", "operation Far() : Unit {\n}\n");
    let file = sources.add("a.qs", format!("let θ = near;{}\tF(one, two);\n", "\n".repeat(11)));
    let error = Diagnostic::error("E0001", "something is wrong")
        .label(find(&sources, file, "two"), "primary")
        .label(find(&sources, other, "{\n}"), "spans lines")
        .label(find(&sources, file, "one"), "on the same line")
        .label(find(&sources, file, "near"), "after a Greek letter")
        .help("do this\nand that");
    let warning = Diagnostic::warning("W0001", "no place").help("advice");
    assert_snapshot!(human(&sources, &[error, warning]));
}

#[test]
fn empty_spans_and_the_ends_of_a_file_have_an_arrow() {
    let mut sources = SourceMap::default();
    let (empty, file) = (sources.add("empty.qs", ""), sources.add("a.qs", "let x\n"));
    let at = |file, start| {
        Diagnostic::error("E0001", "wrong").label(Span { file, start, end: start }, "")
    };
    assert_snapshot!(human(&sources, &[at(empty, 0), at(file, 5), at(file, 6)]));
}

#[test]
fn a_long_line_is_cut_around_its_label() {
    let mut sources = SourceMap::default();
    let file = sources.add("a.qs", format!("{0}here{0}", "é".repeat(100_000)));
    let error = Diagnostic::error("E0001", "wrong").label(find(&sources, file, "here"), "this");
    assert_snapshot!(human(&sources, &[error]));
}

#[test]
fn a_users_text_stays_text() {
    let mut sources = SourceMap::default();
    let file = sources.add("a,\n::b.qs", "\u{1b}[2J \u{202e}x\u{c}y");
    let diagnostics = &[Diagnostic::error("E0001", "100%\n::error::\u{1b}")
        .label(find(&sources, file, "y"), "\"\u{7}")];
    let reports = [Report { sources: &sources, diagnostics }];
    let formats = [human(&sources, diagnostics), render::short(&reports), render::github(&reports)];
    assert_snapshot!(formats.concat());
}

#[test]
fn json_gives_the_edits_of_each_fix() {
    let mut sources = SourceMap::default();
    let file = sources.add("a.qs", "\nvar θ = 1\n");
    let (word, value) = (find(&sources, file, "var"), find(&sources, file, "1"));
    let diagnostics = &[Diagnostic::error("E0001", "wrong")
        .fix(Fix::safe("mend both").replace(word, "let").insert_after(value, ";"))
        .fix(Fix::guess("remove it").remove(word))];
    let json = render::json(&[Report { sources: &sources, diagnostics }]);
    assert_snapshot!(json.replace("{\"message", "\n{\"message").replace("{\"file", "\n  {\"file"));
}
