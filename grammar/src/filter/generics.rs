//! Finds the angle brackets of generic types, which nest, and whose `>` the lexer may have joined
//! to what follows: `Box<Box<Box<Int>>>=`.

use obelus_ast::BinaryOp;
use obelus_diagnostics::Span;

use super::state::Filter;
use crate::token::Kind::*;
use crate::token::Token;

/// The tokens from a `<` to its partner.
struct List {
    /// The index after the token that holds the partner.
    end: usize,
    is_nested: bool,
    /// It cannot be several comparisons, as `a < b, c < d, e < f >>> (g)` is.
    is_evident: bool,
}

impl Filter<'_> {
    /// Settles the list at `less` if it stands where a type does, and returns the index after it.
    pub(super) fn take_generic_list(&mut self, less: usize) -> Option<usize> {
        let is_declared = matches!(self.settled[..], [.., Token { kind: Struct | Newtype, .. }, _]);
        if self.previous() != Some(Name) || !(is_declared || self.is_in_type()) {
            return None;
        }
        let (has_fields, end) = (self.follows_type_name(), self.list(less, false)?.end);
        let (next, length) = self.settle_list(less, end, true);
        self.lists.type_end = Some(length);
        if has_fields {
            self.lists.before_fields = Some(length);
        } else if is_declared {
            self.lists.before_definition = Some(length);
        }
        Some(next)
    }

    /// The same for the type arguments of a callable, if they hold a generic type.
    pub(super) fn take_nested_arguments(&mut self, less: usize) -> Option<usize> {
        if self.previous() != Some(Name) || less < self.lists.compares_until {
            return None;
        }
        let list = self.list(less, true).filter(|it| it.is_nested)?;
        let ends_operand = self.may_follow_type_arguments(list.end);
        let is_among_commas =
            self.open.last().is_some_and(|it| !matches!(it.0, OpenBrace | StringStart));
        if !ends_operand || is_among_commas && !list.is_evident {
            self.lists.compares_until = list.end;
            return None;
        }
        Some(self.settle_list(less, list.end, false).0)
    }

    pub(super) fn follows_generic_name(&self) -> bool {
        self.lists.before_fields == Some(self.settled.len())
    }

    /// Whether nothing but the parts of types has come since a token that a type must follow.
    fn is_in_type(&self) -> bool {
        let kind = |at: usize, back| at.checked_sub(back).map(|at| self.settled[at].kind);
        for (at, token) in self.settled.iter().enumerate().rev() {
            match token.kind {
                Colon | New => return true,
                Greater => return self.lists.type_end == Some(at + 1),
                Equals => {
                    return kind(at, 2) == Some(Newtype)
                        || self.lists.before_definition == Some(at);
                }
                CloseBracket if kind(at, 1) == Some(OpenBracket) => {}
                OpenBracket if self.settled[at + 1].kind == CloseBracket => {}
                OpenBracket if at > 0 && self.settled[at - 1].text(self.source) == "Exp" => {}
                Name | TypeParam | FunctorParam | Underscore | Dot | Comma | OpenParen
                | CloseParen | ThinArrow | FatArrow | Is | Adj | Ctl | Plus | Star => {}
                _ => return false,
            }
        }
        false
    }

    fn list(&mut self, less: usize, is_in_expression: bool) -> Option<List> {
        if self.lists.unclosed.binary_search(&less).is_ok() {
            return None;
        }
        let (mut inner, mut depth) = (Vec::new(), 0_usize);
        let mut list = List { end: less, is_nested: false, is_evident: false };
        // Whether the innermost list has had no comma yet, and how many `>` have come in a row.
        let (mut is_first, mut closers) = (true, 0);
        for (at, token) in self.tokens.iter().enumerate().skip(less + 1) {
            let (previous, next) = (self.tokens[at - 1].kind, self.kind(at + 1));
            let (count, has_equals) = closers_in(*token);
            closers = if count == 0 { 0 } else { closers + count };
            match token.kind {
                Greater if self.rest_of_arrow(at - 1).is_some() => {}
                _ if count > inner.len() + 1 => break,
                _ if has_equals && is_in_expression && count > inner.len() => break,
                _ if has_equals && count <= inner.len() && self.rest_of_arrow(at).is_none() => {
                    break;
                }
                _ if count > inner.len() && depth == 0 => {
                    list.is_evident |= closers > 1 && (closers != 3 || next != Some(OpenParen));
                    return Some(List { end: at + 1, ..list });
                }
                _ if count > inner.len() => break,
                _ if count > 0 => {
                    inner.truncate(inner.len() - count);
                    list.is_evident |= matches!(next, Some(OpenBracket | ThinArrow | FatArrow));
                    is_first = false;
                }
                Less if previous == Name => {
                    inner.push(at);
                    list.is_nested = true;
                    list.is_evident |= std::mem::replace(&mut is_first, true);
                }
                Underscore => list.is_evident |= is_first && inner.is_empty(),
                TypeParam | FunctorParam => list.is_evident |= inner.is_empty(),
                Comma => is_first = false,
                OpenParen if is_in_expression && previous.ends_operand() => break,
                OpenParen
                    if matches!(previous, Greater | ShiftRight)
                        && self.rest_of_arrow(at - 2).is_none() =>
                {
                    break;
                }
                OpenParen => depth += 1,
                OpenBracket if !is_in_expression => depth += 1,
                OpenBracket
                    if next == Some(CloseBracket) && !matches!(previous, Comma | OpenParen) =>
                {
                    list.is_evident |= inner.is_empty();
                    depth += 1;
                }
                CloseParen | CloseBracket if depth > 0 => depth -= 1,
                Plus | Star
                    if !is_in_expression
                        || matches!(next, Some(Adj | Ctl | FunctorParam | OpenParen)) => {}
                Name | Dot | ThinArrow | FatArrow | Is | Adj | Ctl | Colon | AdjointFunctor
                | ControlledFunctor => {}
                _ => break,
            }
        }
        if !inner.is_empty() {
            self.lists.unclosed = inner;
        }
        None
    }

    /// Returns the index of the next token, and the number of settled tokens up to the last `>`.
    fn settle_list(&mut self, less: usize, end: usize, is_of_type: bool) -> (usize, usize) {
        let (mut at, mut length) = (less, 0);
        while at < end {
            let token = self.tokens[at];
            let (count, has_equals) = closers_in(token);
            let part = |kind, offset: usize, end| Token {
                kind,
                span: Span { start: token.span.start + offset as u32, end, ..token.span },
                starts_line: token.starts_line && offset == 0,
            };
            match token.kind {
                Less if at == less && !is_of_type => {
                    self.settled.push(Token { kind: OpenTypes, ..token })
                }
                Less => self.settled.push(Token { kind: OpenGeneric, ..token }),
                _ if count == 0 => self.settled.push(token),
                _ => self.settled.extend(
                    (0..count).map(|it| part(Greater, it, token.span.start + it as u32 + 1)),
                ),
            }
            (at, length) = (at + 1, self.settled.len());
            if let Some(arrow) = self.rest_of_arrow(at - 1) {
                self.settled.push(part(FatArrow, count, arrow.span.end));
                at += 1;
            } else if has_equals {
                self.settled.push(part(Equals, count, token.span.end));
            }
        }
        (at, length)
    }

    /// The lexer reads `Box<Int>=>Unit` with `>=` and `>`. This is the second, given the first.
    fn rest_of_arrow(&self, at: usize) -> Option<Token> {
        let (token, next) = (self.tokens[at], *self.tokens.get(at + 1)?);
        (closers_in(token).1 && next.kind == Greater && token.touches(next)).then_some(next)
    }
}

/// How many `>` a token starts with, and whether `=` follows them in it.
fn closers_in(token: Token) -> (usize, bool) {
    match token.kind {
        Greater => (1, false),
        GreaterOrEqual => (1, true),
        ShiftRight => (3, false),
        Compound(BinaryOp::ShiftRight) => (3, true),
        _ => (0, false),
    }
}
