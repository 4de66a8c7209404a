//! Runs the generated parser over a slice of tokens. LALRPOP's types stop here.

use lalrpop_util::ParseError;

use crate::build::{Builder, Member};
use crate::token::{Kind, Token};

lalrpop_util::lalrpop_mod!(
    #[allow(clippy::all, unused)]
    syntax
);

/// Where the tokens stopped making sense.
pub struct Stuck {
    /// The index of the token, or the number of tokens if they ran out.
    pub at: usize,
    /// The grammar's names for what could have come instead.
    expected: Vec<String>,
}

impl Stuck {
    pub fn expects(&self, terminal: &str) -> bool {
        self.expected.iter().any(|name| name.trim_matches('"') == terminal)
    }
}

pub fn parse(
    builder: &mut Builder,
    tokens: impl IntoIterator<Item = Token>,
) -> Result<Vec<Member>, Stuck> {
    // One iterator type, so that the parser is compiled once.
    let tokens: &mut dyn Iterator<Item = _> = &mut mark_statements(tokens.into_iter());
    syntax::SourceParser::new().parse(builder, tokens).map_err(|error| match error {
        ParseError::UnrecognizedToken { token: (at, ..), expected }
        | ParseError::UnrecognizedEof { location: at, expected } => Stuck { at, expected },
        ParseError::ExtraToken { token: (at, ..) } | ParseError::InvalidToken { location: at } => {
            Stuck { at, expected: Vec::new() }
        }
        ParseError::User { error: () } => unreachable!("no action fails"),
    })
}

/// Numbers the tokens, and marks each block-like expression that starts a statement: that is how
/// `if c { } -1` becomes two statements without a second copy of the expression rules.
fn mark_statements(
    tokens: impl Iterator<Item = Token>,
) -> impl Iterator<Item = (usize, Token, usize)> {
    let (mut tokens, mut at_start, mut marked) = (tokens.enumerate(), true, None);
    std::iter::from_fn(move || {
        if marked.is_some() {
            return marked.take();
        }
        let (index, token) = tokens.next()?;
        let is_marked = at_start && token.kind.starts_block_like();
        at_start = matches!(
            token.kind,
            Kind::OpenBrace
                | Kind::CloseBrace
                | Kind::Semicolon
                | Kind::UntilEnd
                | Kind::ErrorStatement
                | Kind::ErrorItem
                | Kind::Auto
                | Kind::SelfAdjoint
                | Kind::Invert
                | Kind::Distribute
                | Kind::Intrinsic
        );
        if !is_marked {
            return Some((index, token, index + 1));
        }
        marked = Some((index, token, index + 1));
        Some((index, token.retagged(Kind::BlockStatement), index))
    })
}
