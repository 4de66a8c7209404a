//! The codes of syntax errors, and the wording of those that the lexer and the builder find.

use obelus_diagnostics::{Diagnostic, Fix, Span};

use crate::limits::{MAX_DEPTH, MAX_DIGITS, MAX_NESTING};
use crate::respell;

/// The code of every warning of this crate, which is the lint `deprecated-syntax`.
pub const DEPRECATED_SYNTAX: &str = "W0101";
pub const UNEXPECTED: &str = "E0101";
pub const MISSING_SEMICOLON: &str = "E0102";
pub const UNMATCHED_BRACKET: &str = "E0103";
pub const UNCLOSED_STRING: &str = "E0104";
pub const STRAY_CHARACTER: &str = "E0105";
pub const BAD_NUMBER: &str = "E0106";
pub const BAD_ESCAPE: &str = "E0107";
pub const FOREIGN_SYNTAX: &str = "E0108";
pub const KEYWORD_AS_NAME: &str = "E0109";
pub const MISPLACED: &str = "E0110";
pub const TOO_DEEP: &str = "E0111";
pub const MISSING_TYPE: &str = "E0112";
pub const QUBIT_INITIALIZER: &str = "E0113";
pub const ASSIGNMENT_AS_CONDITION: &str = "E0114";
pub const LAMBDA_PARAMETER: &str = "E0115";
pub const SPECIALIZATION_PARAMETERS: &str = "E0116";
pub const COMBINED_PARAMETER: &str = "E0117";

/// `text` if it is short enough to repeat in a message.
pub fn quote(text: &str) -> &str {
    if text.len() > 40 || text.contains('\n') { "…" } else { text }
}

pub fn nothing_found(span: Span, wanted: &str) -> Diagnostic {
    Diagnostic::error(UNEXPECTED, format!("expected {wanted}")).label(span, "")
}

/// The fix that puts `text` in the place of `span`.
pub fn rewrite(span: Span, text: &str) -> Fix {
    Fix::safe(format!("write `{text}`")).replace(span, text)
}

pub fn deprecated(span: Span, what: &str, replacement: &str) -> Diagnostic {
    Diagnostic::warning(DEPRECATED_SYNTAX, format!("{what} is deprecated"))
        .label(span, format!("write {replacement}"))
}

/// The warning about `new T[n]`. Its fix takes the type, and so is left to the checker.
pub fn old_array(span: Span, replacement: &str) -> Diagnostic {
    deprecated(span, "`new` for an array", replacement)
}

/// What replaces `new element[size]`.
pub fn sized_array(element: &str, size: &str) -> String {
    let value = match element {
        _ if size == "0" => return "`[]`".into(),
        "Int" => "0",
        "BigInt" => "0L",
        "Double" => "0.0",
        "Bool" => "false",
        "String" => "\"\"",
        "Result" => "Zero",
        "Pauli" => "PauliI",
        _ if element.ends_with("[]") => "[]",
        _ => "value",
    };
    format!("`[{value}, size = {}]`", quote(size))
}

pub fn missing_semicolon(after: Span) -> Diagnostic {
    Diagnostic::error(MISSING_SEMICOLON, "missing `;`")
        .label(after, "add `;` after this")
        .fix(Fix::safe("add `;`").insert_after(after, ";"))
}

pub fn unclosed_string(span: Span) -> Diagnostic {
    Diagnostic::error(UNCLOSED_STRING, "this string is never closed")
        .label(Span { end: span.start + 1, ..span }, "it starts here")
        .help("end it with `\"`; a quote inside a string is written `\\\"`")
}

pub fn unclosed_hole(opener: Span) -> Diagnostic {
    Diagnostic::error(UNCLOSED_STRING, "this `{` in a string is never closed")
        .label(opener, "an expression starts here")
        .help("end the expression with `}`, or write `\\{` for the brace itself")
}

pub fn wrong_quotes(span: Span, opener: char, inside: &str) -> Diagnostic {
    let quotes = if opener == '\'' { "single quotes" } else { "curly quotes" };
    Diagnostic::error(
        STRAY_CHARACTER,
        format!("a string cannot be written in {quotes} ({opener}, U+{:04X})", opener as u32),
    )
    .label(span, "put this between straight double quotes: \"...\"")
    .fix(Fix::guess("write straight double quotes").replace(span, format!("\"{inside}\"")))
}

pub fn stray_character(
    source: &str,
    span: Span,
    character: char,
    twin: Option<&str>,
) -> Diagnostic {
    let name = match character {
        '−' => "the Unicode minus sign ",
        '–' | '—' | '‐' | '‑' => "the dash ",
        '‘' | '’' | '“' | '”' | '„' => "the curly quote ",
        _ => "the character ",
    };
    let shown = match character {
        _ if character.is_ascii_graphic() => format!("`{character}`"),
        _ if character.is_control() => format!("U+{:04X}", character as u32),
        _ => format!("`{character}` (U+{:04X})", character as u32),
    };
    let problem = Diagnostic::error(STRAY_CHARACTER, format!("{name}{shown} has no meaning here"));
    let advice = match (twin, character) {
        (Some(twin), _) => {
            return problem.label(span, format!("write `{twin}`")).fix(rewrite(span, twin));
        }
        (_, '&') => "write `and` for Booleans, or `&&&` for bits",
        (_, '~') => "write `not` for a Boolean, or `~~~` for bits",
        (_, '#') => {
            "a parameter such as `#C` stands in `<…>` and after `is`, and a comment starts with `//`"
        }
        (_, '$') => "an interpolated string starts with `$\"`",
        (_, '\'' | '‘' | '’') => "an apostrophe can only start a type parameter, such as `'T`",
        (_, '“' | '”' | '„' | '`') => "strings are written between straight double quotes",
        (_, '\\') => "remove it: a statement may span lines as it is",
        (_, '\u{fffd}') => "this stands for bytes that are not text",
        _ => "it is allowed only in strings and comments",
    };
    let word = match (character, span.range().len()) {
        ('&', 1) => Some("and"),
        ('~', 1) => Some("not"),
        _ => None,
    };
    problem
        .label(span, advice)
        .maybe_fix(word.map(|it| respell::word(source, span, it).safe_if(false)))
}

/// `rest` is the text after the `/*`.
pub fn block_comment(opener: Span, rest: &str) -> Diagnostic {
    Diagnostic::error(FOREIGN_SYNTAX, "Q# has no `/* */` comments")
        .label(opener, "start each line of the comment with `//`")
        .maybe_fix(line_comments(opener, rest))
}

/// Unless code follows the comment on its line.
fn line_comments(opener: Span, rest: &str) -> Option<Fix> {
    let (inside, after) = rest.split_once("*/")?;
    if !after.trim_start_matches([' ', '\t']).starts_with('\n') && !after.trim().is_empty() {
        return None;
    }
    let mut lines = inside.trim_start_matches('*').trim_end().split('\n');
    let mut text = format!("//{}", lines.next()?);
    for line in lines {
        let words = line.trim_start();
        let indentation = &line[..line.len() - words.len()];
        text += &match words.strip_prefix('*') {
            Some(words) => {
                format!("\n{}//{words}", indentation.strip_suffix(' ').unwrap_or(indentation))
            }
            None => format!("\n{indentation}// {words}").trim_end().to_owned(),
        };
    }
    let whole = Span { end: opener.end + inside.len() as u32 + 2, ..opener };
    Some(Fix::safe("write `//` comments").replace(whole, text))
}

pub fn hash_comment(hash: Span) -> Diagnostic {
    Diagnostic::error(FOREIGN_SYNTAX, "Q# has no `#` comments or directives")
        .label(hash, "a comment starts with `//`")
        .fix(Fix::guess("write `//`").replace(hash, "//"))
}

pub fn unknown_escape(span: Span, escaped: char) -> Diagnostic {
    Diagnostic::error(BAD_ESCAPE, format!("unknown escape `\\{}`", escaped.escape_debug()))
        .label(span, "write `\\\\` for a backslash")
        .help("the escapes are `\\\\`, `\\\"`, `\\n`, `\\r` and `\\t`")
        .fix(Fix::guess("write `\\\\`").insert_before(span, "\\"))
}

pub fn int_too_large(span: Span) -> Diagnostic {
    Diagnostic::error(BAD_NUMBER, "this number is too large for an `Int`")
        .label(span, format!("the largest `Int` is {}", i64::MAX))
        .help("add the suffix `L` to make it a `BigInt`")
        .fix(Fix::guess("add `L`").insert_after(span, "L"))
}

pub fn too_many_digits(span: Span) -> Diagnostic {
    Diagnostic::error(BAD_NUMBER, "this `BigInt` is too long")
        .label(span, format!("the limit is {MAX_DIGITS} digits"))
}

pub fn malformed_number(span: Span, text: &str, radix: u32) -> Diagnostic {
    let digits = text.trim_end_matches(char::is_alphabetic);
    let mut fix = None;
    let advice = match (radix, &text[digits.len()..]) {
        (2, _) => "the digits after `0b` are 0 and 1".into(),
        (8, _) => "the digits after `0o` are 0 to 7".into(),
        (16, _) => "the digits after `0x` are 0 to 9 and a to f".into(),
        (_, suffix @ ("i" | "j" | "f" | "F" | "d" | "D")) if digits.parse::<f64>().is_ok() => {
            let point = if digits.contains(['.', 'e', 'E']) { "" } else { ".0" };
            let unit = if matches!(suffix, "i" | "j") { "i" } else { "" };
            fix = Some(rewrite(span, &format!("{digits}{point}{unit}")).safe_if(false));
            format!("write `{}{point}{unit}`", quote(digits))
        }
        (_, "e" | "E") => "an exponent needs digits, as in `1e-3`".into(),
        (_, "L" | "l") => "a `BigInt` has no point and no exponent".into(),
        _ => "a name cannot start with a digit, and a product needs `*`".into(),
    };
    Diagnostic::error(BAD_NUMBER, format!("`{}` is not a number", quote(text)))
        .label(span, advice)
        .maybe_fix(fix)
}

pub fn too_deep(span: Span, is_nesting: bool) -> Diagnostic {
    let limit = match is_nesting {
        true => format!("the limit is {MAX_NESTING} levels of brackets, blocks, lambdas and types"),
        false => format!("the limit is {MAX_DEPTH} levels, and each operator of a chain is one"),
    };
    Diagnostic::error(TOO_DEEP, "this is nested too deeply")
        .label(span, limit)
        .help("give parts of it names of their own")
}

#[derive(Clone, Copy)]
pub enum Misplaced {
    Statement,
    Specialization,
    BesideSpecialization,
    NestedNamespace,
    NamespaceInBlock,
    OutsideNamespace,
}

pub fn misplaced(span: Span, what: Misplaced) -> Diagnostic {
    let (message, advice) = match what {
        Misplaced::Statement => (
            "a statement must be inside an operation or a function",
            "move this into a callable, such as `operation Main() : Unit { ... }`",
        ),
        Misplaced::Specialization => (
            "a specialization must be directly inside a callable",
            "move this next to the callable's `body (...) { ... }`",
        ),
        Misplaced::BesideSpecialization => (
            "a statement cannot stand beside specializations",
            "put the statements in `body (...) { ... }`",
        ),
        Misplaced::NestedNamespace => (
            "namespaces cannot be nested",
            "close the outer one first, and give this one a dotted name",
        ),
        Misplaced::NamespaceInBlock => {
            ("a namespace cannot be inside a callable", "move this to the top level of the file")
        }
        Misplaced::OutsideNamespace => (
            "a file with a `namespace` must have everything inside one",
            "move this into a namespace",
        ),
    };
    Diagnostic::error(MISPLACED, message).label(span, advice)
}

pub fn misplaced_base(span: Span) -> Diagnostic {
    Diagnostic::error(MISPLACED, "the value to copy must come first, and only once")
        .label(span, "write `new Name { ...value, Field = 1 }`")
}

pub fn characteristics_without_operation(span: Span) -> Diagnostic {
    Diagnostic::error(MISPLACED, "only an operation's type can have characteristics")
        .label(span, "these need a type such as `Qubit => Unit`")
}

pub fn untyped_parameter(span: Span, name: &str) -> Diagnostic {
    let name = quote(name);
    Diagnostic::error(MISSING_TYPE, format!("the parameter `{name}` has no type"))
        .label(span, format!("write it with its type, as in `{name} : Int`"))
}

/// `meant` is what belongs at `span`, if that can be told.
pub fn qubit_initializer(span: Span, meant: Option<&str>) -> Diagnostic {
    let advice = match meant {
        Some(meant) => format!("write `{}`", quote(meant)),
        None => "write `Qubit()`, `Qubit[count]` or a tuple of them".into(),
    };
    let error = Diagnostic::error(QUBIT_INITIALIZER, "this does not allocate qubits");
    error.label(span, advice).maybe_fix(meant.map(|it| rewrite(span, it)))
}

pub fn assignment_as_condition(equals: Span) -> Diagnostic {
    Diagnostic::error(ASSIGNMENT_AS_CONDITION, "`=` assigns, but a condition must compare")
        .label(equals, "write `==`")
        .fix(Fix::guess("write `==`").replace(equals, "=="))
}

pub fn lambda_parameter(span: Span) -> Diagnostic {
    Diagnostic::error(LAMBDA_PARAMETER, "this cannot be the parameter of a lambda")
        .label(span, "write a name, `_` or a tuple of them")
}

pub fn specialization_parameters(span: Span, expected: &str) -> Diagnostic {
    Diagnostic::error(
        SPECIALIZATION_PARAMETERS,
        "a specialization does not list the callable's parameters",
    )
    .label(span, format!("write {expected}"))
}
