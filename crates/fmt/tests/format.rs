//! The formatter's style, and its promises for any spacing of the same tokens.

use obelus_diagnostics::FileId;
use obelus_grammar::{Kind, tokenize};
use rand::prelude::*;

const CLASSIC: &str = include_str!("inputs/classic.qs");
const MODERN: &str = include_str!("inputs/modern.qs");

fn format(text: &str) -> String {
    obelus_fmt::format(FileId(0), text).unwrap_or_else(|errors| panic!("{errors:?} in\n{text}"))
}

/// Every token and comment, in order.
fn contents(text: &str) -> Vec<(Option<Kind>, &str)> {
    let comments = |from: usize, to: usize| {
        let lines = text[from..to].lines().map(str::trim);
        lines.filter(|line| !line.is_empty()).map(|line| (None, line))
    };
    let (mut contents, mut end) = (Vec::new(), 0);
    for token in tokenize(FileId(0), text).unwrap() {
        contents.extend(comments(end, token.span.start as usize));
        contents.push((Some(token.kind), token.text(text)));
        end = token.span.end as usize;
    }
    contents.extend(comments(end, text.len()));
    contents
}

#[test]
fn modern_style() {
    insta::assert_snapshot!(format(MODERN));
}

#[test]
fn classic_style() {
    insta::assert_snapshot!(format(CLASSIC));
}

#[test]
fn a_file_without_code_keeps_its_comments() {
    assert_eq!(format(" \n\n"), "");
    assert_eq!(format("\n  // a // b \n\n\n\t//c"), "// a // b\n\n//c\n");
}

#[test]
fn a_syntax_error_is_returned() {
    let errors = obelus_fmt::format(FileId(0), "function F() : Int { 12ab }").unwrap_err();
    assert_eq!(errors.iter().map(|error| error.code).collect::<Vec<_>>(), ["E0106"]);
}

#[test]
fn any_spacing_keeps_its_contents_and_settles_in_one_pass() {
    const GAPS: [&str; 6] = [" ", "\t\u{a0}", "\n", "\n\n\n ", " // note {\n", "\n/// doc \n\n"];
    let mut random = StdRng::seed_from_u64(1);
    for round in 0..200 {
        let original = [CLASSIC, MODERN][round % 2];
        let chance = random.random::<f64>().powi(2);
        let mut text = String::new();
        for token in tokenize(FileId(0), original).unwrap() {
            text += token.text(original);
            let is_changed = random.random_bool(chance);
            text += if is_changed { GAPS.choose(&mut random).unwrap() } else { " " };
        }
        let once = format(&text);
        assert_eq!(contents(&once), contents(&text), "in\n{text}");
        assert_eq!(format(&once), once, "in\n{text}");
    }
}
