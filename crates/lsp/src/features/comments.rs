//! The comments, for which the lexer gives no tokens.

use obelus_diagnostics::Span;
use obelus_grammar::Token;

/// Those that start before the end of `within`. `tokens` are all from some place before it.
pub fn between(tokens: &[Token], text: &str, within: Span) -> Vec<Span> {
    let first_line = text[..within.start as usize].rfind('\n').map_or(0, |at| at as u32 + 1);
    let starts = std::iter::once(first_line).chain(tokens.iter().map(|token| token.span.end));
    let ends = tokens.iter().map(|token| token.span.start).chain([within.end]);
    let mut found = Vec::new();
    for (mut start, end) in starts.zip(ends) {
        while let Some(at) = text.get(start as usize..end as usize).and_then(|gap| gap.find("//")) {
            let rest = &text[start as usize + at..];
            let length = rest.find('\n').unwrap_or(rest.len());
            found.push(Span {
                start: start + at as u32,
                end: start + (at + length) as u32,
                ..within
            });
            start += (at + length) as u32;
        }
    }
    found
}
