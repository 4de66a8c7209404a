//! Settles the tokens whose meaning depends on their neighbours, so that the grammar is LR(1) and
//! the words that only one era reserves remain names elsewhere.
//!
//! Each look-ahead skips nested brackets or stops where the next could start, so the time is linear.

mod generics;
mod state;

use obelus_ast::BinaryOp;
pub use state::closers;

use self::state::Filter;
use crate::collector::Problems;
use crate::problems;
use crate::token::Kind::{self, *};
use crate::token::Token;

/// These are keywords everywhere in the QDK, but here only where they start something.
pub const CONTEXTUAL_KEYWORDS: [&str; 7] =
    ["apply", "borrow", "export", "import", "parallel", "use", "within"];

pub fn settle(source: &str, tokens: Vec<Token>, problems: &mut Problems) -> Vec<Token> {
    let mut filter = Filter::new(source, &tokens);
    let mut at = 0;
    while let Some(&token) = tokens.get(at) {
        if filter.untils.is_empty() && is_plain(source, token) {
            filter.settled.push(token);
            at += 1;
        } else {
            at = filter.take(at, problems);
        }
    }
    filter.end_untils(CloseBrace);
    filter.settled
}

/// Whether the token neither depends on its place nor opens or closes anything. Most are so.
fn is_plain(source: &str, token: Token) -> bool {
    match token.kind {
        Name => !may_be_keyword(&source.as_bytes()[token.span.range()]),
        Less | Semicolon | Until | StringStart | StringEnd => false,
        OpenParen | OpenBracket | OpenBrace | CloseParen | CloseBracket | CloseBrace => false,
        _ => true,
    }
}

/// Rules out most names by their first letters.
fn may_be_keyword(name: &[u8]) -> bool {
    matches!(
        name,
        b"w" | [b'u', b's', ..]
            | [b'b' | b'c', b'o', ..]
            | [b'i', b'm', ..]
            | [b'e', b'x', ..]
            | [b'w', b'i', ..]
            | [b'a', b'p', ..]
            | [b'p', b'a', ..]
            | b"replay"
    )
}

impl Filter<'_> {
    /// Settles the token at `at`, and returns the index of the next.
    fn take(&mut self, mut at: usize, problems: &mut Problems) -> usize {
        let mut token = self.tokens[at];
        match token.kind {
            Name => {
                token.kind = self.soft_keyword(at).unwrap_or(Name);
                if matches!(token.kind, With | WithEquals) {
                    at += 1;
                    token.span = token.span.to(self.tokens[at].span);
                }
            }
            Less if let Some(next) = self.take_generic_list(at) => return next,
            Less if self.opens_types(at) => token.kind = OpenTypes,
            Less if let Some(next) = self.take_nested_arguments(at) => return next,
            OpenBrace if self.follows_type_name() || self.follows_generic_name() => {
                token.kind = OpenFields
            }
            Semicolon if self.is_in_array() => {
                token.kind = Comma;
                let warning = problems::deprecated(token.span, "`;` between items", "`,`");
                problems.report(warning.fix(problems::rewrite(token.span, ",")));
            }
            _ => {}
        }
        self.push(token, at);
        at + 1
    }

    /// An unclosed `[` does not count, or it would turn every later `;` into a comma.
    fn is_in_array(&self) -> bool {
        matches!(self.open.last(), Some(&(OpenBracket, at)) if self.after_brackets(at).is_some())
    }

    fn soft_keyword(&self, at: usize) -> Option<Kind> {
        let (previous, next) = (self.previous(), self.kind(at + 1));
        let before_name = next == Some(Name) && self.with(at + 1).is_none();
        // After an operand too, so that a lost `;` is the only error.
        let may_start = previous
            .is_none_or(|kind| matches!(kind, OpenBrace | Semicolon) || kind.ends_operand());
        match self.tokens[at].text(self.source) {
            "w" if previous.is_some_and(Kind::ends_operand) => {
                self.with(at).filter(|&kind| kind == With || previous != Some(CloseBrace))
            }
            "use" | "borrow" | "using" | "borrowing" => {
                let binds = before_name || next == Some(Underscore) || self.is_binding(at + 1);
                (may_start && binds).then_some(Use)
            }
            "import" => before_name.then_some(Import),
            "replay" => matches!(
                self.settled[..],
                [.., Token { kind: Adjoint, .. }]
                    | [.., Token { kind: Adjoint, .. }, Token { kind: Controlled, .. }]
            )
            .then_some(Replay),
            "export" => before_name.then_some(Export),
            "control" => {
                let is_placed =
                    may_start || matches!(previous, Some(FatArrow | Else | ParallelBlock));
                (is_placed && self.is_control_header(at)).then_some(Control)
            }
            "within" if next == Some(OpenBrace) => Some(Within),
            "within" => matches!(previous, Some(Parallel | ParallelBlock)).then_some(ParallelLimit),
            "apply" => (previous == Some(CloseBrace) && next != Some(OpenParen)).then_some(Apply),
            "parallel" => {
                let is_placed = may_start
                    || matches!(previous, Some(Equals | FatArrow | Return | OpenParen | Comma));
                let has_body = before_name
                    || matches!(
                        next,
                        Some(
                            AdjointFunctor
                                | ControlledFunctor
                                | If
                                | For
                                | While
                                | Repeat
                                | Literal(_)
                        )
                    )
                    || (is_placed && next == Some(OpenBrace));
                has_body.then(|| self.parallel(at))
            }
            _ => None,
        }
    }

    /// The update operator that a `w` at `at` would start.
    fn with(&self, at: usize) -> Option<Kind> {
        let (letter, slash) = (self.tokens[at], *self.tokens.get(at + 1)?);
        match slash.kind {
            _ if letter.text(self.source) != "w" || !letter.touches(slash) => None,
            Slash => Some(With),
            Compound(BinaryOp::Divide) => Some(WithEquals),
            _ => None,
        }
    }

    /// Whether the parentheses at `at` are those of `use (a, b) = ...` or `using (q = ...)`.
    fn is_binding(&self, at: usize) -> bool {
        if self.kind(at) != Some(OpenParen) {
            return false;
        }
        let after = self.after_brackets(at).and_then(|after| self.kind(after));
        let after_pattern = self.after_brackets(at + 1).unwrap_or(at + 2);
        matches!(after, Some(Equals | OpenBrace)) || self.kind(after_pattern) == Some(Equals)
    }

    fn is_control_header(&self, at: usize) -> bool {
        self.kind(at + 1) == Some(OpenParen)
            && self.after_brackets(at + 1).and_then(|after| self.kind(after)) == Some(OpenBrace)
    }

    fn parallel(&self, at: usize) -> Kind {
        let word = |at: usize| self.tokens.get(at).map(|token| token.text(self.source));
        let mut body = at + 1;
        if word(body) == Some("within") && self.kind(body + 1) != Some(OpenBrace) {
            body = self.after_brackets(body + 1).unwrap_or(body + 2);
        }
        let is_block_like = self.kind(body).is_some_and(Kind::starts_block_like)
            || (word(body) == Some("within") && self.kind(body + 1) == Some(OpenBrace))
            || (word(body) == Some("control") && self.is_control_header(body));
        if is_block_like { ParallelBlock } else { Parallel }
    }

    fn opens_types(&self, at: usize) -> bool {
        match self.settled[..] {
            [.., Token { kind: Function | Operation, .. }, _] => true,
            [.., Token { kind: Name, .. }] => self.has_type_arguments(at),
            _ => false,
        }
    }

    /// Whether only types follow up to a `>`, and then something that cannot start an operand.
    fn has_type_arguments(&self, less: usize) -> bool {
        let (mut depth, mut has_comma, mut has_capital) = (0, false, false);
        for (at, token) in self.tokens.iter().enumerate().skip(less + 1) {
            let next = self.kind(at + 1);
            match token.kind {
                Name => has_capital |= !token.text(self.source).starts_with(char::is_lowercase),
                TypeParam | FunctorParam | Underscore => has_capital = true,
                Comma => has_comma |= depth == 0,
                OpenParen => depth += 1,
                OpenBracket if next == Some(CloseBracket) => depth += 1,
                CloseParen | CloseBracket if depth > 0 => depth -= 1,
                Plus | Star if matches!(next, Some(Adj | Ctl | FunctorParam | OpenParen)) => {}
                Dot | ThinArrow | FatArrow | Is | Adj | Ctl | Colon | AdjointFunctor
                | ControlledFunctor => {}
                // `F(a < b, c > (d))` makes two comparisons.
                Greater if depth == 0 && (has_capital || !has_comma) => {
                    return self.may_follow_type_arguments(at + 1);
                }
                _ => return false,
            }
        }
        false
    }

    fn push(&mut self, token: Token, at: usize) {
        if !self.untils.is_empty() {
            self.end_untils(token.kind);
        }
        match token.kind {
            Until => self.untils.push(self.open.len()),
            kind if kind.opens() || kind == StringStart => self.open.push((kind, at)),
            // A lost or surplus bracket must not be felt outside its block.
            CloseBrace => {
                while !matches!(self.open.pop(), None | Some((OpenBrace | OpenFields, _))) {}
                while self.untils.pop_if(|depth| *depth > self.open.len()).is_some() {}
            }
            CloseParen | CloseBracket | StringEnd => {
                self.open.pop_if(|(opener, _)| !matches!(opener, OpenBrace | OpenFields));
            }
            _ => {}
        }
        self.settled.push(token);
    }

    /// The condition of an `until` needs no `;`, so it ends where `next` cannot continue it.
    fn end_untils(&mut self, next: Kind) {
        while self.untils.last().is_some_and(|&depth| depth >= self.open.len()) {
            let Some(&last) = self.settled.last() else { return };
            let starts_anew = next.starts_statement()
                || matches!(
                    next,
                    Name | Literal(_)
                        | StringStart
                        | AdjointFunctor
                        | ControlledFunctor
                        | New
                        | Not
                );
            if next == Fixup {
                self.untils.pop();
                return;
            } else if next.closes()
                || matches!(next, Semicolon | Comma | StringMiddle | StringEnd)
                || (starts_anew && last.kind.ends_operand())
            {
                self.untils.pop();
                self.settled.push(last.then(UntilEnd));
            } else {
                return;
            }
        }
    }
}
