//! Finds the names that a mistyped one may have meant, and words lists and counts.

/// The other candidates within a few typing mistakes of `typed`, nearest first.
pub fn near<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    /// Comparing two names takes quadratic time.
    const LONGEST: usize = 200;
    let (lower, allowed) = (typed.to_lowercase(), (typed.chars().count() / 3).min(3));
    let close = candidates.into_iter().filter(|other| {
        *other != typed && other.len().abs_diff(typed.len()) <= allowed && other.len() <= LONGEST
    });
    let mut found: Vec<_> = close
        .map(|other| (strsim::osa_distance(&lower, &other.to_lowercase()), other))
        .filter(|&(distance, _)| distance <= allowed)
        .map(|(distance, other)| (distance, strsim::osa_distance(typed, other), other))
        .collect();
    found.sort_unstable();
    found.dedup();
    found.into_iter().map(|(.., other)| other).collect()
}

/// The candidate that `typed` is most likely a slip for.
pub fn nearest<'a>(typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    near(typed, candidates).first().copied()
}

/// Such as "`a`, `b` or `c`".
pub fn alternatives(names: &[impl AsRef<str>]) -> String {
    let quoted: Vec<_> = names.iter().map(|name| format!("`{}`", name.as_ref())).collect();
    match quoted.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => quoted.concat(),
    }
}

/// Such as "1 error" or "2 errors".
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_nearest_name_comes_first() {
        assert_eq!(near("mapped", ["Mapper", "Zipper", "Mapped", "mapped"]), ["Mapped", "Mapper"]);
    }
}
