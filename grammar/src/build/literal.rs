//! The values of numbers and strings.

use num_bigint::BigInt;
use obelus_ast::{Expr, ExprKind, Literal, Name, StringPart};
use obelus_diagnostics::{Diagnostic, Span};

use super::builder::Builder;
use crate::limits::MAX_DIGITS;
use crate::problems;
use crate::token::{Kind, LiteralKind, Token};

impl Builder<'_> {
    pub(super) fn literal(&mut self, token: Token, kind: LiteralKind) -> ExprKind {
        ExprKind::Literal(match kind {
            LiteralKind::Bool(value) => Literal::Bool(value),
            LiteralKind::Result(value) => Literal::Result(value),
            LiteralKind::Pauli(pauli) => Literal::Pauli(pauli),
            LiteralKind::String | LiteralKind::Interpolated => Literal::String(self.string(token)),
            LiteralKind::Number => match number(token.text(self.source), token.span) {
                Ok(number) => number,
                Err(problem) => {
                    self.problems.report(problem);
                    return ExprKind::Error;
                }
            },
        })
    }

    pub fn interpolated(
        &mut self,
        start: (Token, Vec<(Box<Expr>, Token)>),
        last: Box<Expr>,
        end: Token,
    ) -> Box<Expr> {
        let (first, holes) = start;
        let mut parts = vec![StringPart::Text(self.string(first))];
        for (hole, text) in holes.into_iter().chain([(last, end)]) {
            parts.extend([StringPart::Hole(*hole), StringPart::Text(self.string(text))]);
        }
        parts.retain(|part| !matches!(part, StringPart::Text(text) if text.is_empty()));
        self.expr(first.span.to(end.span), ExprKind::Interpolated(parts))
    }

    /// The text between the token's delimiters, with its escapes decoded.
    fn string(&mut self, token: Token) -> Name {
        let is_plain = token.kind == Kind::Literal(LiteralKind::String);
        let opener = if token.text(self.source).starts_with('$') { 2 } else { 1 };
        let inside =
            Span { start: token.span.start + opener, end: token.span.end - 1, ..token.span };
        let mut rest = self.text(inside);
        let mut decoded = String::with_capacity(rest.len());
        while let Some((before, after)) = rest.split_once('\\') {
            decoded += before;
            let mut characters = after.chars();
            let escaped = characters.next().unwrap_or('\\');
            rest = characters.as_str();
            match escaped {
                'n' => decoded.push('\n'),
                'r' => decoded.push('\r'),
                't' => decoded.push('\t'),
                '\\' | '"' => decoded.push(escaped),
                '{' | '}' if !is_plain => decoded.push(escaped),
                // Modern Q# takes any backslash in an interpolated string as text.
                _ if !is_plain => decoded.extend(['\\', escaped]),
                _ => {
                    let start = inside.end - after.len() as u32 - 1;
                    let span = Span { start, end: inside.end - rest.len() as u32, ..inside };
                    self.problems.report(problems::unknown_escape(span, escaped));
                }
            }
        }
        (decoded + rest).into()
    }
}

fn number(text: &str, span: Span) -> Result<Literal, Diagnostic> {
    if let Ok(plain) = text.parse() {
        return Ok(Literal::Int(plain));
    }
    let text = text.replace('_', "");
    let (radix, body) = match text.as_bytes() {
        [b'0', b'x' | b'X', ..] => (16, &text[2..]),
        [b'0', b'o' | b'O', ..] => (8, &text[2..]),
        [b'0', b'b' | b'B', ..] => (2, &text[2..]),
        _ => (10, &text[..]),
    };
    let is_integer = |digits: &str| !digits.is_empty() && digits.chars().all(|c| c.is_digit(radix));
    if is_integer(body) {
        // The least Int can only be written as the negation of 2^63, which wraps to it.
        let value = u64::from_str_radix(body, radix).ok().filter(|&value| value <= 1 << 63);
        return value
            .map(|value| Literal::Int(value as i64))
            .ok_or_else(|| problems::int_too_large(span));
    }
    if let Some(digits) = body.strip_suffix(['L', 'l']).filter(|digits| is_integer(digits)) {
        let value =
            (digits.len() <= MAX_DIGITS).then(|| BigInt::parse_bytes(digits.as_bytes(), radix));
        return value.flatten().map(Literal::BigInt).ok_or_else(|| problems::too_many_digits(span));
    }
    let real = body.strip_suffix('i').unwrap_or(body);
    match real.parse() {
        Ok(value) if radix == 10 && real == body => Ok(Literal::Double(value)),
        Ok(value) if radix == 10 && !is_integer(real) => Ok(Literal::Imaginary(value)),
        _ => Err(problems::malformed_number(span, &text, radix)),
    }
}
