//! Parses files, and single declarations of them.

use std::sync::Arc;

use obelus_ast::{Edition, File, Item, ItemKind};
use obelus_diagnostics::{Diagnostic, FileId, Span};

use crate::collector::Problems;
use crate::guess::Guess;
use crate::lexer::{Strings, lex, whole};
use crate::outline::Outline;
use crate::recover::{Ending, balance};
use crate::token::Token;
use crate::{filter, pipeline, problems};

/// A parsed file.
#[derive(Clone, Debug)]
pub struct Tree {
    file: File,
    outline: Outline,
}

impl Tree {
    pub fn parse(file: FileId, text: &str, edition: Edition) -> Self {
        let (file, outline) = Outline::parse(text, whole(file, text), edition);
        Self { file, outline }
    }

    pub fn file(&self) -> &File {
        &self.file
    }

    pub fn outline(&self) -> &Outline {
        &self.outline
    }

    pub fn into_parts(self) -> (File, Outline) {
        (self.file, self.outline)
    }

    /// In the order of the text.
    pub fn diagnostics(&self) -> Vec<Diagnostic> {
        self.outline.diagnostics()
    }

    /// If not, the other edition gives the same tree and the same diagnostics.
    pub fn depends_on_edition(&self) -> bool {
        self.outline.depends_on_edition()
    }

    /// What [`guess_edition`](crate::guess_edition) says of the text, without reading it again.
    pub fn guess(&self) -> Guess {
        self.outline.guess()
    }
}

pub fn parse_file(file: FileId, text: &str, edition: Edition) -> (File, Vec<Diagnostic>) {
    let (file, outline) = Tree::parse(file, text, edition).into_parts();
    (file, outline.diagnostics())
}

/// Parses the one item that `span` covers in `text`. Deprecated syntax passes without a warning.
pub fn parse_item(span: Span, text: &str, edition: Edition) -> (Item, Vec<Diagnostic>) {
    let (item, builder) =
        pipeline::parse(text, span, edition, Ending::Strict, |builder, members, _| {
            let mut items = builder.file(span, members).namespaces.pop()?.items;
            items.pop().filter(|_| items.is_empty()).map(Arc::unwrap_or_clone)
        });
    let mut diagnostics = builder.problems.into_sorted();
    diagnostics.retain(Diagnostic::is_error);
    if item.is_none() && diagnostics.is_empty() {
        diagnostics.push(problems::nothing_found(span, "one declaration"));
    }
    let error =
        || Item { attributes: Vec::new(), internal: false, kind: ItemKind::Error(None), span };
    (item.unwrap_or_else(error), diagnostics)
}

/// The tokens of a file, or its syntax errors. Only blanks and comments lie between the tokens.
pub fn tokenize(file: FileId, text: &str) -> Result<Vec<Token>, Vec<Diagnostic>> {
    let span = whole(file, text);
    let (tokens, builder) =
        pipeline::parse(text, span, Edition::Modern, Ending::Strict, |builder, members, tokens| {
            builder.file(span, members);
            tokens
        });
    let mut diagnostics = builder.problems.into_sorted();
    diagnostics.retain(Diagnostic::is_error);
    if diagnostics.is_empty() { Ok(tokens) } else { Err(diagnostics) }
}

/// The tokens that are written at `span`, however broken the text is. A string that is not closed
/// is one `Error` token, to the end of its line.
pub fn scan(span: Span, text: &str) -> Vec<Token> {
    let mut problems = Problems::default();
    let mut tokens = lex(text, span, Strings::SpanLines, &mut problems);
    if problems.has_long_string && problems.error_count() > 0 {
        tokens = lex(text, span, Strings::EndWithLine, &mut problems);
    }
    let mut tokens = filter::settle(text, balance(text, tokens, &mut problems), &mut problems);
    tokens.retain(|token| !token.span.range().is_empty());
    tokens
}
