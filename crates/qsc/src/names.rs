//! What Q# takes for a name.

use obelus_diagnostics::Span;
use obelus_grammar::Kind;

/// Whether it is one identifier, and no keyword.
pub fn is_name(text: &str) -> bool {
    let tokens = obelus_grammar::scan(Span { end: text.len() as u32, ..Span::default() }, text);
    matches!(&tokens[..], [only] if only.kind == Kind::Name && only.text(text) == text)
}

pub(crate) fn is_path(text: &str) -> bool {
    text.split('.').all(is_name)
}
