//! From text to statements.

pub mod ast;
mod builder;
mod errors;
mod lexer;

use obelus_diagnostics::FileId;

use self::builder::Builder;
pub use self::lexer::Version;
use self::lexer::{Keyword, Token, Tokens};
use crate::problems::Problem;

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused)]
    grammar,
    "/syntax/grammar.rs"
);

/// Gives `sink` each statement before the first syntax error, and returns the syntax errors.
pub fn parse<'t>(
    file: FileId,
    text: &'t str,
    version: Version,
    sink: &mut dyn FnMut(ast::Stmt<'t>),
) -> Vec<Problem> {
    let mut builder = Builder { file, text, errors: Vec::new(), sink };
    let tokens = Tokens::new(text, version).map(Ok);
    if let Err(error) = grammar::ProgramParser::new().parse(&mut builder, tokens) {
        builder.errors.push(errors::describe(error, file, text));
    }
    builder.errors
}

/// Without a header it is 3, unless the text begins by including the library of version 2.
pub fn version_of(text: &str) -> Version {
    match first_tokens(text) {
        [Some(Token::Keyword(Keyword::OpenQasm)), Some(Token::Int("2") | Token::Float("2.0"))]
        | [Some(Token::Keyword(Keyword::Include)), Some(Token::Text("qelib1.inc"))] => Version::Two,
        _ => Version::Three,
    }
}

/// Whether it begins as only OpenQASM does, which tells the language of a text that has no name.
pub fn has_header(text: &str) -> bool {
    matches!(
        first_tokens(text),
        [Some(Token::Keyword(Keyword::OpenQasm)), Some(Token::Int(_) | Token::Float(_))]
            | [Some(Token::Keyword(Keyword::Include)), Some(Token::Text(_))]
    )
}

fn first_tokens(text: &str) -> [Option<Token<'_>>; 2] {
    let mut tokens = Tokens::new(text, Version::Three).map(|(_, token, _)| token);
    [tokens.next(), tokens.next()]
}
