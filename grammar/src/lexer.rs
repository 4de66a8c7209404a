//! Splits text into tokens. logos finds most; strings and what is not ASCII are scanned here.
//!
//! The parts of an interpolated string always come out balanced, and so do the braces in its holes.

use logos::{Lexer, Logos};
use obelus_diagnostics::{Diagnostic, FileId, Span};

use crate::characters::{QUOTES, ascii_twin, continues_name, is_blank, starts_name};
use crate::collector::Problems;
use crate::functor_param::may_be_functor_param;
use crate::problems;
use crate::token::{Kind, LiteralKind, Token};

/// Strings may span lines, so a lost quote turns the rest of a file inside out. Reading the file
/// again with [`Strings::EndWithLine`] finds the place.
#[derive(Clone, Copy, PartialEq)]
pub enum Strings {
    SpanLines,
    EndWithLine,
}

/// As much of `text` as spans can address.
pub fn whole(file: FileId, text: &str) -> Span {
    Span { file, start: 0, end: text.floor_char_boundary(u32::MAX as usize) as u32 }
}

pub fn lex(source: &str, span: Span, strings: Strings, problems: &mut Problems) -> Vec<Token> {
    let mut logos = Kind::lexer(&source[..span.end as usize]);
    logos.bump(span.start as usize);
    let (tokens, holes) = (Vec::with_capacity(span.range().len() / 3), Vec::new());
    Scanner { logos, span, strings, problems, tokens, holes, starts_line: true }.run()
}

struct Scanner<'a> {
    logos: Lexer<'a, Kind>,
    span: Span,
    strings: Strings,
    problems: &'a mut Problems,
    tokens: Vec<Token>,
    holes: Vec<Hole>,
    starts_line: bool,
}

/// A `{...}` of an interpolated string that is still open.
struct Hole {
    /// The index of the string's first token.
    string: usize,
    opener: Span,
    open_braces: usize,
}

impl<'a> Scanner<'a> {
    fn run(mut self) -> Vec<Token> {
        while let Some(found) = self.logos.next() {
            match (found, self.holes.last_mut()) {
                (Ok(Kind::LineBreak), Some(_)) if self.strings == Strings::EndWithLine => {
                    self.abandon_string(self.logos.span().start);
                    self.starts_line = true;
                }
                (Ok(Kind::LineBreak), _) => self.starts_line = true,
                (Ok(Kind::CloseBrace), Some(Hole { open_braces: 0, .. })) => self.interpolated(),
                (Ok(Kind::CloseBrace), Some(hole)) => {
                    hole.open_braces -= 1;
                    self.push(Kind::CloseBrace);
                }
                (Ok(Kind::OpenBrace), Some(hole)) => {
                    hole.open_braces += 1;
                    self.push(Kind::OpenBrace);
                }
                (Ok(kind), _) => self.matched(kind),
                (Err(()), _) => self.unmatched(),
            }
        }
        if !self.holes.is_empty() {
            self.abandon_string(self.span.end as usize);
        }
        self.tokens
    }

    fn rest(&self) -> &'a str {
        self.logos.remainder()
    }

    fn here(&self) -> Span {
        let range = self.logos.span();
        Span { start: range.start as u32, end: range.end as u32, ..self.span }
    }

    fn push(&mut self, kind: Kind) {
        let starts_line = std::mem::take(&mut self.starts_line);
        self.tokens.push(Token { kind, span: self.here(), starts_line });
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) {
        let rest = self.rest();
        self.logos.bump(rest.find(|c| !wanted(c)).unwrap_or(rest.len()));
    }

    /// Whether logos stopped inside a name, at a character that is not ASCII.
    fn word_goes_on(&self) -> bool {
        let next = self.logos.source().as_bytes().get(self.logos.span().end);
        next.is_some_and(|next| !next.is_ascii())
            && self.rest().starts_with(continues_name)
            && self.logos.slice().starts_with(starts_name)
            && self.logos.slice().ends_with(continues_name)
    }

    fn word(&mut self, kind: Kind) {
        self.take_while(continues_name);
        self.push(kind);
    }

    fn matched(&mut self, kind: Kind) {
        match kind {
            Kind::Slash if self.rest().starts_with('*') => self.block_comment(),
            _ if self.word_goes_on() => self.word(Kind::Name),
            _ => self.push(kind),
        }
    }

    fn unmatched(&mut self) {
        let first = self.logos.slice().chars().next().unwrap_or_default();
        match first {
            '"' => self.plain_string(),
            '$' if self.rest().starts_with('"') => {
                self.logos.bump(1);
                self.interpolated();
            }
            _ if starts_name(first) => self.word(Kind::Name),
            _ if is_blank(first) => {}
            '\'' | '‘' | '’' | '“' | '”' | '„' if self.misquoted_string(first) => {}
            '\'' if self.rest().starts_with(starts_name) => self.word(Kind::TypeParam),
            '#' if self.rest().starts_with(starts_name)
                && may_be_functor_param(&self.tokens, self.rest()) =>
            {
                self.word(Kind::FunctorParam)
            }
            '#' if self.starts_line || self.rest().starts_with(' ') => {
                self.problems.report(problems::hash_comment(self.here()));
                self.take_while(|c| c != '\n');
            }
            _ => self.stray_character(first),
        }
    }

    fn stray_character(&mut self, character: char) {
        let twin = ascii_twin(character);
        if twin.is_none() {
            self.take_while(|c| c == character || (!c.is_ascii() && !is_blank(c)));
        }
        self.problems.report(problems::stray_character(
            self.logos.source(),
            self.here(),
            character,
            twin,
        ));
        self.push(twin.and_then(|text| Kind::lexer(text).next()?.ok()).unwrap_or(Kind::Error));
    }

    fn block_comment(&mut self) {
        self.logos.bump(1);
        self.problems.report(problems::block_comment(self.here(), self.rest()));
        let rest = self.rest();
        let length = rest.find("*/").map_or(rest.len(), |end| end + 2);
        self.starts_line |= rest[..length].contains('\n');
        self.logos.bump(length);
    }

    /// Reads `'text'` or `“text”` as the string that was meant, if that is what starts here.
    fn misquoted_string(&mut self, opener: char) -> bool {
        let is_double = matches!(opener, '“' | '”' | '„');
        let rest = self.rest();
        let Some(at) = rest.find(|c| c == '\n' || QUOTES.contains(&c)) else {
            return false;
        };
        let mut after = rest[at..].chars();
        let is_string = match after.next() {
            Some('“' | '”' | '"') => is_double,
            // In `('T, 'U)` the second apostrophe starts a name.
            Some('\'' | '’') => {
                !is_double && !after.as_str().starts_with(starts_name) && !rest[..at].contains("//")
            }
            _ => false,
        };
        if is_string {
            self.logos.bump(rest.len() - after.as_str().len());
            self.problems.report(problems::wrong_quotes(self.here(), opener, &rest[..at]));
            self.push(Kind::Error);
        }
        is_string
    }

    /// Moves past the next unescaped byte of `ends` and returns it, or stops where strings must.
    fn string_text(&mut self, ends: &[u8]) -> Option<u8> {
        let rest = self.rest().as_bytes();
        let mut is_escaped = false;
        for (at, &byte) in rest.iter().enumerate() {
            if byte == b'\n' {
                if self.strings == Strings::EndWithLine {
                    self.logos.bump(at);
                    return None;
                }
                self.problems.has_long_string = true;
            }
            if !is_escaped && ends.contains(&byte) {
                self.logos.bump(at + 1);
                return Some(byte);
            }
            is_escaped = !is_escaped && byte == b'\\';
        }
        self.logos.bump(rest.len());
        None
    }

    fn plain_string(&mut self) {
        let is_closed = self.string_text(b"\"").is_some();
        self.push(Kind::Literal(LiteralKind::String));
        if !is_closed {
            self.unclosed_string(self.tokens.len() - 1);
        }
    }

    /// Continues after the `$"` that starts a string, or the `}` that ends one of its holes.
    fn interpolated(&mut self) {
        let closed = if self.logos.slice() == "}" { self.holes.pop() } else { None };
        let string = closed.as_ref().map_or(self.tokens.len(), |hole| hole.string);
        let end = self.string_text(b"\"{");
        self.push(match (closed, end) {
            (None, Some(b'{')) => Kind::StringStart,
            (Some(_), Some(b'{')) => Kind::StringMiddle,
            (None, _) => Kind::Literal(LiteralKind::Interpolated),
            (Some(_), _) => Kind::StringEnd,
        });
        match end {
            Some(b'{') => {
                let opener = Span { start: self.here().end - 1, ..self.here() };
                self.holes.push(Hole { string, opener, open_braces: 0 });
            }
            Some(_) => {}
            None => self.unclosed_string(string),
        }
    }

    fn unclosed_string(&mut self, first: usize) {
        let end = self.logos.span().end;
        if self.holes.is_empty() {
            let span = Span { end: end as u32, ..self.tokens[first].span };
            self.replace_string(first, end, problems::unclosed_string(span));
        } else {
            self.abandon_string(end);
        }
    }

    fn abandon_string(&mut self, end: usize) {
        let holes = std::mem::take(&mut self.holes);
        if let (Some(outermost), Some(innermost)) = (holes.first(), holes.last()) {
            self.replace_string(outermost.string, end, problems::unclosed_hole(innermost.opener));
        }
    }

    /// An unclosed string swallows the end of its line, so the `;` or `{` there is put back.
    fn replace_string(&mut self, first: usize, end: usize, problem: Diagnostic) {
        self.problems.report(problem);
        self.problems.is_far_reaching = true;
        let mut error = self.tokens[first].retagged(Kind::Error);
        error.span.end = end as u32;
        self.problems.has_long_string |= error.text(self.logos.source()).contains('\n');
        self.tokens.truncate(first);
        self.tokens.push(error);
        match error.text(self.logos.source()).trim_end().chars().next_back() {
            Some('{') => self.tokens.push(error.then(Kind::OpenBrace)),
            Some('}') if self.is_in_one_line_block() => {
                self.tokens.push(error.then(Kind::CloseBrace))
            }
            Some(';') => self.tokens.push(error.then(Kind::Semicolon)),
            _ => {}
        }
    }

    fn is_in_one_line_block(&self) -> bool {
        let line = self.tokens.iter().rev().take_while(|token| !token.starts_line);
        let mut braces =
            line.filter(|token| matches!(token.kind, Kind::OpenBrace | Kind::CloseBrace));
        braces.next().is_some_and(|token| token.kind == Kind::OpenBrace)
    }
}
