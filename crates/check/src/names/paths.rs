//! Dotted names as text.

use obelus_ast::Ident;

pub(super) fn dotted(segments: &[Ident]) -> String {
    segments.iter().map(|segment| &*segment.name).collect::<Vec<_>>().join(".")
}

/// Either part may be empty.
pub(super) fn join(parent: &str, child: &str) -> String {
    let dot = if parent.is_empty() || child.is_empty() { "" } else { "." };
    [parent, dot, child].concat()
}
