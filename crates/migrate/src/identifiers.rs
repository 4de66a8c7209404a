//! Makes a name one that modern Q# takes, or one that is still free.

use std::borrow::Cow;

use obelus_grammar::CONTEXTUAL_KEYWORDS;

/// A reserved word gains a `_`, and so does each name that it might then be taken for.
pub fn legal(name: &str) -> Cow<'_, str> {
    if CONTEXTUAL_KEYWORDS.contains(&name.trim_end_matches('_')) {
        format!("{name}_").into()
    } else {
        name.into()
    }
}

/// `name`, with a number if it is taken.
pub fn unused(name: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let mut candidates =
        std::iter::once(name.to_owned()).chain((2..).map(|it| format!("{name}{it}")));
    candidates.find(|it| !is_taken(it)).expect("there is no end to them")
}
