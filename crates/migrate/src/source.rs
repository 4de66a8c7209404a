//! A file as tokens and comments, copied in the spelling that the QDK takes.

use obelus_ast::{BinaryOp, Edition};
use obelus_diagnostics::{Diagnostic, FileId, Span};
use obelus_grammar::{Kind, LiteralKind, Token, tokenize};
use rustc_hash::FxHashSet;

use crate::identifiers::legal;

pub struct Source<'a> {
    pub text: &'a str,
    pub edition: Edition,
    tokens: Vec<Token>,
    comments: Vec<Comment>,
    /// Every identifier.
    pub words: FxHashSet<&'a str>,
}

struct Comment {
    span: Span,
    /// Whether a declaration follows, which is the only place where the QDK allows `///`.
    may_document: bool,
    is_copied: bool,
}

impl<'a> Source<'a> {
    pub fn new(file: FileId, text: &'a str, edition: Edition) -> Result<Self, Vec<Diagnostic>> {
        let mut tokens = tokenize(file, text)?;
        tokens.retain(|token| !token.span.range().is_empty());
        let (mut comments, mut at) = (Vec::new(), 0);
        for next in tokens.iter().map(Some).chain([None]) {
            let end = next.map_or(text.len(), |token| token.span.start as usize);
            while let Some(offset) = text[at..end].find("//") {
                let start = at + offset;
                at = text[start..end].find('\n').map_or(end, |length| start + length);
                let span = Span { file, start: start as u32, end: at as u32 };
                let may_document = next.is_some_and(|token| starts_declaration(token.kind));
                comments.push(Comment { span, may_document, is_copied: false });
            }
            at = next.map_or(end, |token| token.span.end as usize);
        }
        let names = tokens.iter().filter(|token| token.kind == Kind::Name);
        let words = names.map(|token| token.text(text)).collect();
        Ok(Source { text, edition, tokens, comments, words })
    }

    pub fn tokens(&self, span: Span) -> &[Token] {
        &self.tokens[self.token_from(span.start)..self.token_from(span.end)]
    }

    pub fn token_after(&self, span: Span) -> Option<Token> {
        self.tokens.get(self.token_from(span.end)).copied()
    }

    fn token_from(&self, offset: u32) -> usize {
        self.tokens.partition_point(|token| token.span.start < offset)
    }

    fn comments_in(&self, span: Span) -> std::ops::Range<usize> {
        let from = |offset| self.comments.partition_point(|it| it.span.start < offset);
        from(span.start)..from(span.end)
    }

    pub fn copy(&mut self, span: Span, out: &mut String) {
        let mut at = span.start;
        for index in self.token_from(span.start)..self.token_from(span.end) {
            let token = self.tokens[index];
            self.copy_gap(Span { start: at, end: token.span.start, ..span }, out);
            let closes = self.tokens.get(index + 1).is_some_and(|it| it.kind == Kind::CloseParen);
            // The comma would make a modern tuple of one item.
            if !(token.kind == Kind::Comma && closes && self.edition == Edition::Classic) {
                self.spell(token, out);
            }
            at = token.span.end;
        }
        self.copy_gap(Span { start: at.min(span.end), ..span }, out);
    }

    fn copy_gap(&mut self, gap: Span, out: &mut String) {
        let mut at = gap.start as usize;
        for index in self.comments_in(gap) {
            let comment = &mut self.comments[index];
            comment.is_copied = true;
            *out += &self.text[at..comment.span.start as usize];
            *out += &respelt(&self.text[comment.span.range()], comment.may_document);
            at = comment.span.end as usize;
        }
        *out += &self.text[at.min(gap.end as usize)..gap.end as usize];
    }

    fn spell(&self, token: Token, out: &mut String) {
        let text = token.text(self.text);
        match token.kind {
            Kind::And => *out += " and ",
            Kind::Or => *out += " or ",
            Kind::Compound(op @ (BinaryOp::And | BinaryOp::Or)) => {
                *out += &format!(" {}= ", op.symbol())
            }
            Kind::Comma => out.push(','),
            Kind::Name => *out += &legal(text),
            Kind::Literal(LiteralKind::Number) => {
                *out += if text.starts_with('.') { "0" } else { "" };
                *out += &text.replace('l', "L");
            }
            _ => *out += text,
        }
    }

    /// Starts afresh on the comments of a statement or an item, which may be written twice.
    pub fn forget_comments(&mut self, span: Span) {
        let range = self.comments_in(span);
        self.comments[range].iter_mut().for_each(|comment| comment.is_copied = false);
    }

    /// The comments in `span` that stood in text which was replaced, each on a line.
    pub fn lost_comments(&mut self, span: Span) -> String {
        let range = self.comments_in(span);
        let mut lines = String::new();
        for comment in &mut self.comments[range] {
            if !std::mem::replace(&mut comment.is_copied, true) {
                lines += &respelt(&self.text[comment.span.range()], false);
                lines.push('\n');
            }
        }
        lines
    }
}

fn starts_declaration(kind: Kind) -> bool {
    use Kind::*;
    matches!(kind, At | Function | Internal | Namespace | Newtype | Operation | Struct)
}

fn respelt(comment: &str, may_document: bool) -> String {
    match comment.strip_prefix("///") {
        Some(rest) if !may_document && !rest.starts_with('/') => format!("//{rest}"),
        _ if comment.split_whitespace().eq(["//~", "edition", "classic"]) => {
            "//~ edition modern".to_owned()
        }
        _ => comment.to_owned(),
    }
}
