//! Changes to the source that would mend what a diagnostic reports.

use crate::source::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fix {
    pub message: String,
    /// Whether it may be applied unseen. A safe fix never changes what a valid program does.
    pub is_safe: bool,
    /// They do not overlap, and their spans are those of the unchanged text.
    pub edits: Vec<Edit>,
}

/// Puts `text` in the place of `span`. Either may be empty.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

impl Fix {
    pub fn safe(message: impl Into<String>) -> Self {
        Self { message: message.into(), is_safe: true, edits: Vec::new() }
    }

    /// A fix that a person should look at first.
    pub fn guess(message: impl Into<String>) -> Self {
        Self { is_safe: false, ..Self::safe(message) }
    }

    #[must_use]
    pub fn replace(mut self, span: Span, text: impl Into<String>) -> Self {
        self.edits.push(Edit { span, text: text.into() });
        self
    }

    #[must_use]
    pub fn insert_before(self, span: Span, text: impl Into<String>) -> Self {
        self.replace(Span { end: span.start, ..span }, text)
    }

    #[must_use]
    pub fn insert_after(self, span: Span, text: impl Into<String>) -> Self {
        self.replace(Span { start: span.end, ..span }, text)
    }

    #[must_use]
    pub fn remove(self, span: Span) -> Self {
        self.replace(span, "")
    }
}
