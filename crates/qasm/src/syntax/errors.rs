//! Words what the parser could not take.

use lalrpop_util::ParseError;
use obelus_diagnostics::spelling::alternatives;
use obelus_diagnostics::{FileId, Fix, Span};

use super::lexer::Token;
use crate::problems::{Problem, SYNTAX};

pub type Error<'t> = ParseError<u32, Token<'t>, Problem>;

pub fn describe(error: Error<'_>, file: FileId, text: &str) -> Problem {
    let ((start, token, end), expected) = match error {
        ParseError::User { error } => return error,
        ParseError::UnrecognizedToken { token: (start, token, end), expected } => {
            ((start, Some(token), end), expected)
        }
        ParseError::ExtraToken { token: (start, token, end) } => {
            ((start, Some(token), end), Vec::new())
        }
        ParseError::UnrecognizedEof { location, expected } => {
            ((location, None, location), expected)
        }
        ParseError::InvalidToken { location } => ((location, None, location), Vec::new()),
    };
    let span = Span { file, start, end };
    let found = match token {
        Some(Token::Invalid(why)) => {
            let first = text[span.range()].chars().next().map_or(0, char::len_utf8);
            return Problem::new(SYNTAX, why, Span { end: start + first as u32, ..span }, "here");
        }
        Some(Token::Keyword(_) | Token::Sized(_)) => {
            format!("the keyword `{}`", &text[span.range()])
        }
        Some(_) => format!("`{}`", first_word(&text[span.range()])),
        None => "the end of the file".into(),
    };
    let expected: Vec<&str> = expected.iter().map(|it| it.trim_matches('"')).collect();
    let code_end = end_of_code(&text[..start as usize]);
    let starts_line = token.is_none_or(|it| it == Token::CloseBrace)
        || text[code_end..start as usize].contains('\n');
    if expected.contains(&";") && starts_line {
        let place = Span { file, start: code_end as u32, end: code_end as u32 };
        return Problem::new(SYNTAX, format!("expected `;`, found {found}"), place, "add `;` here")
            .fix(Fix::guess("add `;`").replace(place, ";"));
    }
    Problem::new(SYNTAX, format!("expected {}, found {found}", wanted(&expected)), span, "here")
}

/// Where the last line with code ends, before any comment.
fn end_of_code(mut text: &str) -> usize {
    loop {
        text = text.trim_end();
        let line = text.rfind('\n').map_or(0, |at| at + 1);
        match text[line..].find("//") {
            Some(comment) => text = &text[..line + comment],
            None => return text.len(),
        }
    }
}

fn first_word(text: &str) -> &str {
    let word = text.split_whitespace().next().unwrap_or_default();
    &word[..word.floor_char_boundary(40)]
}

fn wanted(expected: &[&str]) -> String {
    const MARKS: [&str; 11] = [";", ",", ")", "]", "}", "=", "@", "in", ":", "{", "("];
    let has = |token| expected.contains(&token) && (token != "in" || !expected.contains(&"+"));
    let marks: Vec<_> = MARKS.into_iter().filter(|&mark| has(mark)).take(3).collect();
    match () {
        _ if has("if") && has("}") => "a statement or `}`".into(),
        _ if has("if") => "a statement".into(),
        _ if has("true") => "an expression".into(),
        _ if has(";") && has("+") => "`;`".into(),
        _ if has("case") => "`case`, `default` or `}`".into(),
        _ if has("bool") => "a type".into(),
        _ if has("real") => "a version, such as `3.0`".into(),
        _ if has("text") => "a name in quotes".into(),
        _ if has("hardware") && !has(";") => "a qubit".into(),
        _ if has("name") && !has(";") => "a name".into(),
        _ if marks.is_empty() => alternatives(expected),
        _ => alternatives(&marks),
    }
}
