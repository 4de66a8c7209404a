//! Single tokens and characters.

use obelus_ast::BinaryOp;
use obelus_diagnostics::{Diagnostic, Fix, Span};
use obelus_grammar::{CONTEXTUAL_KEYWORDS, Kind, LiteralKind, Token};

use super::text::Text;
use crate::identifiers::continues_name;
use crate::problems::{EXTENSION, SYNTAX};

pub(super) fn check(text: Text<'_>, found: &mut Vec<Diagnostic>) {
    for (at, &token) in text.tokens.iter().enumerate() {
        found.extend(match token.kind {
            Kind::Name | Kind::TypeParam => name(text, token, text.tokens.get(at + 1)),
            Kind::Literal(LiteralKind::Number) => number(text.of(token.span), token.span),
            Kind::FunctorParam => functor_param(text, at),
            _ => None,
        });
    }
    found.extend(text.gaps().filter_map(|(_, gap, _)| invisible_character(text.of(gap), gap)));
}

fn name(text: Text<'_>, token: Token, next: Option<&Token>) -> Option<Diagnostic> {
    let (word, span) = (text.of(token.span), token.span);
    let is_divided = next.is_some_and(|next| {
        next.span.start == span.end
            && matches!(next.kind, Kind::Slash | Kind::Compound(BinaryOp::Divide))
    });
    if CONTEXTUAL_KEYWORDS.contains(&word) {
        return Some(SYNTAX.at(
            span,
            format!("`{word}` is a keyword in QDK"),
            "choose another name",
        ));
    }
    if word == "w" && is_divided {
        let error = SYNTAX.at(span, "QDK reads `w/` as an update", "put a space after this");
        return Some(error.fix(Fix::safe("add a space").insert_after(span, " ")));
    }
    let stranger = word.trim_start_matches('\'').chars().find(|&it| !continues_name(it))?;
    let message = format!("QDK does not take U+{:04X} in a name", u32::from(stranger));
    Some(SYNTAX.at(span, message, "use only letters, digits and `_`"))
}

/// Only the declaration of a `#C` is reported.
fn functor_param(text: Text<'_>, at: usize) -> Option<Diagnostic> {
    let before = &text.tokens[..at];
    let list = before.iter().rposition(|it| matches!(it.kind, Kind::OpenTypes | Kind::Greater))?;
    let is_declaration = before[list].kind == Kind::OpenTypes
        && matches!(before[list.checked_sub(2)?].kind, Kind::Function | Kind::Operation);
    let span = text.tokens[at].span;
    is_declaration.then(|| {
        let message = format!("`{}` is an extension of obelus, which QDK lacks", text.of(span));
        EXTENSION.at(span, message, "`obelus migrate` writes a copy for each set of functors")
    })
}

fn number(written: &str, span: Span) -> Option<Diagnostic> {
    let plain = written.replace('_', "");
    let has_radix = matches!(plain.as_bytes(), [b'0', b'x' | b'X' | b'o' | b'O' | b'b' | b'B', ..]);
    // From here on, QDK takes no `_`.
    let tail = written.find(if has_radix { &['L', 'l'][..] } else { &['L', 'l', 'e', 'E', 'i'] });
    let is_misplaced = tail.is_some_and(|tail| written[tail..].contains('_'))
        || (has_radix && written.starts_with("0_"));
    let mut spelling = if is_misplaced { plain } else { written.to_owned() }.replace('l', "L");
    if spelling.starts_with('.') {
        spelling.insert(0, '0');
    }
    (spelling != written).then(|| {
        let remedy = format!("write `{spelling}`");
        let error = SYNTAX.at(span, "QDK does not take this spelling of a number", &remedy);
        error.fix(Fix::safe(remedy).replace(span, spelling))
    })
}

/// Outside its comments, a gap has only what obelus takes for blanks.
fn invisible_character(gap: &str, span: Span) -> Option<Diagnostic> {
    let mut start = span.start;
    for line in gap.split_inclusive('\n') {
        let blanks = line.split('/').next().unwrap_or_default();
        if let Some((at, character)) = blanks.char_indices().find(|(_, it)| !it.is_whitespace()) {
            let start = start + at as u32;
            let span = Span { start, end: start + character.len_utf8() as u32, ..span };
            let message = format!("QDK does not take U+{:04X} for a blank", u32::from(character));
            let error = SYNTAX.at(span, message, "write a space for this invisible character");
            return Some(error.fix(Fix::safe("write a space").replace(span, " ")));
        }
        start += line.len() as u32;
    }
    None
}
