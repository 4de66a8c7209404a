//! The tokens of both versions. They differ in their keywords, and in what `^` means.

use logos::Logos;
use obelus_hir::BinaryOp;

use super::ast::Sized;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\r\n\f\u{A0}]+")]
#[logos(skip r"//[^\n]*")]
pub enum Token<'t> {
    #[regex(r"[_\p{L}\p{Nl}][_\p{L}\p{Nl}0-9]*")]
    Name(&'t str),
    #[regex(r"\$[0-9]+")]
    Hardware(&'t str),
    /// Only its start: logos would not step back from an `e` or a `_` that no digit follows.
    #[regex(r"\.?[0-9]")]
    Number,
    #[regex(r#""[^"\n]*"|'[^'\n]*'"#, |it| &it.slice()[1..it.slice().len() - 1])]
    Text(&'t str),
    #[token("/*")]
    Comment,
    #[token("#pragma")]
    Pragma,
    #[token("#dim")]
    Dim,

    #[token("(")]
    OpenParen,
    #[token(")")]
    CloseParen,
    #[token("[")]
    OpenBracket,
    #[token("]")]
    CloseBracket,
    #[token("{")]
    OpenBrace,
    #[token("}")]
    CloseBrace,
    #[token(",")]
    Comma,
    #[token(":")]
    Colon,
    #[token(";")]
    Semicolon,
    #[token("->")]
    Arrow,
    #[token("@")]
    At,
    #[token("=")]
    Equals,
    #[token("++")]
    Concat,
    #[token("!")]
    Bang,
    #[token("~")]
    Tilde,
    #[token("+", |_| BinaryOp::Add)]
    #[token("-", |_| BinaryOp::Subtract)]
    #[token("*", |_| BinaryOp::Multiply)]
    #[token("/", |_| BinaryOp::Divide)]
    #[token("%", |_| BinaryOp::Modulo)]
    #[token("**", |_| BinaryOp::Power)]
    #[token("&", |_| BinaryOp::BitAnd)]
    #[token("|", |_| BinaryOp::BitOr)]
    #[token("^", |_| BinaryOp::BitXor)]
    #[token("<<", |_| BinaryOp::ShiftLeft)]
    #[token(">>", |_| BinaryOp::ShiftRight)]
    #[token("==", |_| BinaryOp::Equal)]
    #[token("!=", |_| BinaryOp::NotEqual)]
    #[token("<", |_| BinaryOp::Less)]
    #[token("<=", |_| BinaryOp::LessOrEqual)]
    #[token(">", |_| BinaryOp::Greater)]
    #[token(">=", |_| BinaryOp::GreaterOrEqual)]
    #[token("&&", |_| BinaryOp::And)]
    #[token("||", |_| BinaryOp::Or)]
    Operator(BinaryOp),
    #[token("+=", |_| BinaryOp::Add)]
    #[token("-=", |_| BinaryOp::Subtract)]
    #[token("*=", |_| BinaryOp::Multiply)]
    #[token("/=", |_| BinaryOp::Divide)]
    #[token("%=", |_| BinaryOp::Modulo)]
    #[token("**=", |_| BinaryOp::Power)]
    #[token("&=", |_| BinaryOp::BitAnd)]
    #[token("|=", |_| BinaryOp::BitOr)]
    #[token("^=", |_| BinaryOp::BitXor)]
    #[token("<<=", |_| BinaryOp::ShiftLeft)]
    #[token(">>=", |_| BinaryOp::ShiftRight)]
    Compound(BinaryOp),

    // `Tokens` makes the rest.
    Keyword(Keyword),
    Sized(Sized),
    Int(&'t str),
    Float(&'t str),
    Imaginary(&'t str),
    Time,
    Directive(&'t str),
    Pulse(&'t str),
    /// With what is wrong with it.
    Invalid(&'static str),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Array,
    Barrier,
    Bool,
    Box,
    Break,
    Case,
    Complex,
    Const,
    Continue,
    Creg,
    Ctrl,
    Def,
    Default,
    DefcalGrammar,
    Delay,
    Duration,
    DurationOf,
    Else,
    End,
    Extern,
    False,
    For,
    Gate,
    If,
    In,
    Include,
    Input,
    Inv,
    Let,
    Measure,
    Mutable,
    NegCtrl,
    Opaque,
    OpenQasm,
    Output,
    Pow,
    Qreg,
    Readonly,
    Reset,
    Return,
    Switch,
    True,
    While,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Version {
    Two,
    Three,
}

/// Each token between its offsets.
pub struct Tokens<'t> {
    lexer: logos::Lexer<'t, Token<'t>>,
    version: Version,
    /// There an `@` begins an annotation.
    is_between_statements: bool,
}

impl<'t> Tokens<'t> {
    pub fn new(text: &'t str, version: Version) -> Self {
        Self { lexer: Token::lexer(text), version, is_between_statements: true }
    }

    fn refine(&mut self, token: Token<'t>) -> Token<'t> {
        let is_three = self.version == Version::Three;
        match token {
            Token::Name("pragma") if is_three => self.directive(),
            Token::Pragma => self.directive(),
            Token::At if self.is_between_statements => self.directive(),
            Token::Name(word @ ("cal" | "defcal")) if is_three => self.pulse(word),
            Token::Name(word) => keyword(word, self.version).unwrap_or(token),
            Token::Number => {
                let number = self.number();
                is_three.then(|| self.unit(self.lexer.slice())).flatten().unwrap_or(number)
            }
            Token::Operator(BinaryOp::BitXor) if !is_three => Token::Operator(BinaryOp::Power),
            _ => token,
        }
    }

    fn directive(&mut self) -> Token<'t> {
        let rest = self.lexer.remainder();
        self.lexer.bump(rest.find('\n').unwrap_or(rest.len()));
        Token::Directive(self.lexer.slice())
    }

    /// Its block is in another language, of which only the braces are known.
    fn pulse(&mut self, word: &'t str) -> Token<'t> {
        let (rest, mut open) = (self.lexer.remainder(), 0usize);
        let end = rest.bytes().position(|byte| {
            open += usize::from(byte == b'{');
            open = open.saturating_sub(usize::from(byte == b'}'));
            byte == b'}' && open == 0
        });
        self.lexer.bump(end.map_or(rest.len(), |end| end + 1));
        Token::Pulse(word)
    }

    fn number(&mut self) -> Token<'t> {
        let text = &self.lexer.source().as_bytes()[self.lexer.span().start..];
        let radix = match text {
            [b'0', b'x' | b'X', ..] => 16,
            [b'0', b'o', ..] => 8,
            [b'0', b'b' | b'B', ..] => 2,
            _ => 10,
        };
        let (end, is_real) = match (radix != 10).then(|| digits(text, 2, radix)) {
            Some(end @ 3..) => (end, false),
            _ => {
                let whole = digits(text, 0, 10);
                let point = if text.get(whole) == Some(&b'.') {
                    digits(text, whole + 1, 10)
                } else {
                    whole
                };
                let exponent = match text[point..] {
                    [b'e' | b'E', b'+' | b'-', b'0'..=b'9', ..] => digits(text, point + 2, 10),
                    [b'e' | b'E', b'0'..=b'9', ..] => digits(text, point + 1, 10),
                    _ => point,
                };
                (exponent, exponent > whole)
            }
        };
        self.lexer.bump(end - self.lexer.slice().len());
        if is_real { Token::Float(self.lexer.slice()) } else { Token::Int(self.lexer.slice()) }
    }

    fn unit(&mut self, digits: &'t str) -> Option<Token<'t>> {
        let rest = self.lexer.remainder();
        let word = rest.trim_start_matches([' ', '\t']);
        let after = word.trim_start_matches(|it: char| it.is_alphanumeric() || it == '_');
        let token = match &word[..word.len() - after.len()] {
            "im" if !digits.contains(['x', 'X', 'o', 'b', 'B']) => Token::Imaginary(digits),
            "dt" | "ns" | "us" | "\u{B5}s" | "\u{3BC}s" | "ms" | "s" => Token::Time,
            _ => return None,
        };
        self.lexer.bump(rest.len() - after.len());
        Some(token)
    }

    /// Whether it has an end.
    fn skip_comment(&mut self) -> bool {
        let rest = self.lexer.remainder();
        let end = rest.find("*/");
        self.lexer.bump(end.map_or(rest.len(), |end| end + 2));
        end.is_some()
    }
}

impl<'t> Iterator for Tokens<'t> {
    type Item = (u32, Token<'t>, u32);

    fn next(&mut self) -> Option<Self::Item> {
        let token = loop {
            match self.lexer.next()? {
                Ok(Token::Comment) if self.skip_comment() => {}
                Ok(Token::Comment) => break Token::Invalid("this comment has no `*/`"),
                Ok(token) => break self.refine(token),
                Err(()) if self.lexer.slice().starts_with(['"', '\'']) => {
                    break Token::Invalid("this string has no closing quote");
                }
                Err(()) => break Token::Invalid("this is no part of OpenQASM"),
            }
        };
        use Token::{CloseBrace, Directive, OpenBrace, Pulse, Semicolon};
        self.is_between_statements =
            matches!(token, Semicolon | OpenBrace | CloseBrace | Directive(_) | Pulse(_));
        let span = self.lexer.span();
        Some((span.start as u32, token, span.end as u32))
    }
}

/// Where the digits from `start` end. One `_` may stand between two.
fn digits(text: &[u8], start: usize, radix: u32) -> usize {
    let is_digit = |at: usize| text.get(at).is_some_and(|&it| char::from(it).is_digit(radix));
    let mut end = start;
    while is_digit(end) || end > start && text.get(end) == Some(&b'_') && is_digit(end + 1) {
        end += 1;
    }
    end
}

fn keyword(word: &str, version: Version) -> Option<Token<'static>> {
    use Keyword::*;
    Some(Token::Keyword(match word {
        "OPENQASM" => OpenQasm,
        "barrier" => Barrier,
        "creg" => Creg,
        "gate" => Gate,
        "if" => If,
        "include" => Include,
        "measure" => Measure,
        "qreg" => Qreg,
        "reset" => Reset,
        "opaque" if version == Version::Two => Opaque,
        _ if version == Version::Two => return None,
        "angle" => return Some(Token::Sized(Sized::Angle)),
        "bit" => return Some(Token::Sized(Sized::Bit)),
        "float" => return Some(Token::Sized(Sized::Float)),
        "int" => return Some(Token::Sized(Sized::Int)),
        "qubit" => return Some(Token::Sized(Sized::Qubit)),
        "uint" => return Some(Token::Sized(Sized::Uint)),
        "array" => Array,
        "bool" => Bool,
        "box" => Box,
        "break" => Break,
        "case" => Case,
        "complex" => Complex,
        "const" => Const,
        "continue" => Continue,
        "ctrl" => Ctrl,
        "def" => Def,
        "default" => Default,
        "defcalgrammar" => DefcalGrammar,
        "delay" => Delay,
        "duration" | "stretch" => Duration,
        "durationof" => DurationOf,
        "else" => Else,
        "end" => End,
        "extern" => Extern,
        "false" => False,
        "for" => For,
        "in" => In,
        "input" => Input,
        "inv" => Inv,
        "let" => Let,
        "mutable" => Mutable,
        "negctrl" => NegCtrl,
        "output" => Output,
        "pow" => Pow,
        "readonly" => Readonly,
        "return" => Return,
        "switch" => Switch,
        "true" => True,
        "while" => While,
        _ => return None,
    }))
}
