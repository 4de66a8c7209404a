//! Spells a name as a flag or a lint is spelt.

/// `nQubits` and `n_qubits` both become `n-qubits`.
pub fn kebab_case(name: &str) -> String {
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn kebab_case_splits_at_capitals_and_underscores() {
        let names = ["nQubits", "n_qubits", "NQubits", "useQFT", "_x1Y", "θ"];
        let expected = ["n-qubits", "n-qubits", "nqubits", "use-qft", "x1-y", "θ"];
        assert_eq!(names.map(kebab_case), expected);
    }
}
