//! Respells names, and finds those that a mistyped one may have meant.

/// `nQubits` and `n_qubits` both become `n-qubits`.
pub(crate) fn kebab_case(name: &str) -> String {
    let mut kebab = String::new();
    let mut after_word = false;
    for c in name.chars() {
        if c.is_uppercase() && after_word {
            kebab.push('-');
        }
        after_word = c.is_lowercase() || c.is_numeric();
        kebab.extend(if c == '_' { '-' } else { c }.to_lowercase());
    }
    kebab.trim_start_matches('-').to_owned()
}

/// The candidates within a few typing mistakes of `typed`, nearest first.
pub(crate) fn near<'a>(typed: &str, candidates: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let typed = typed.to_lowercase();
    let allowed = typed.chars().count().div_ceil(4).min(3);
    let distance = |name: &str| strsim::osa_distance(&typed, &name.to_lowercase());
    let mut found: Vec<_> = candidates.map(|name| (distance(name), name)).collect();
    found.retain(|&(distance, _)| distance <= allowed);
    found.sort_unstable();
    found.dedup();
    found.into_iter().map(|(_, name)| name).collect()
}

/// Such as "`a`, `b` or `c`".
pub(crate) fn alternatives(names: &[impl AsRef<str>]) -> String {
    let quoted: Vec<_> = names.iter().map(|name| format!("`{}`", name.as_ref())).collect();
    match quoted.split_last() {
        Some((last, others)) if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => quoted.concat(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn kebab_case_splits_at_capitals_and_underscores() {
        let names = ["nQubits", "n_qubits", "NQubits", "useQFT", "_x1Y", "θ"];
        let expected = ["n-qubits", "n-qubits", "nqubits", "use-qft", "x1-y", "θ"];
        assert_eq!(names.map(kebab_case), expected);
    }

    #[test]
    fn the_nearest_name_comes_first() {
        let names = ["Mapped", "Zipped", "Padded", "Mapper"];
        assert_eq!(near("maped", names.into_iter()), ["Mapped", "Mapper"]);
    }
}
