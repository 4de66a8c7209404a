//! How well a name fits what has been typed.

/// The best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    Exact,
    Prefix,
    PrefixInOtherCase,
    /// The letters come in order, from the start of the name or of a word in it.
    Scattered,
}

pub fn fit(typed: &str, name: &str) -> Option<Fit> {
    if name.starts_with(typed) {
        return Some(if name.len() == typed.len() { Fit::Exact } else { Fit::Prefix });
    }
    if name.get(..typed.len()).is_some_and(|start| start.eq_ignore_ascii_case(typed)) {
        return Some(Fit::PrefixInOtherCase);
    }
    let (mut typed, mut name) = (typed.chars(), name.char_indices());
    let first = typed.next()?;
    name.find(|&(at, c)| (at == 0 || c.is_uppercase()) && c.eq_ignore_ascii_case(&first))?;
    typed.all(|wanted| name.any(|(_, c)| c.eq_ignore_ascii_case(&wanted))).then_some(Fit::Scattered)
}
