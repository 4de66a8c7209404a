//! The text of the entry point, with the names and declarations that it has used.

use std::collections::{BTreeMap, BTreeSet};

use obelus_diagnostics::Span;
use rustc_hash::FxHashMap;

use super::variables::Variables;
use crate::hoisting::Hoisted;
use crate::{Circuit, angle};

/// What a Boolean tells of a result.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reading {
    Outcome,
    Loss,
}

#[derive(Default)]
pub(super) struct Body {
    pub text: String,
    pub declarations: BTreeMap<String, String>,
    /// The output labels, in the order of their global constants.
    pub labels: Vec<String>,
    pub qubits: usize,
    pub results: usize,
    pub uses_integers: bool,
    pub uses_doubles: bool,
    /// The terms that have been computed on every way here.
    pub computed: FxHashMap<usize, String>,
    pub computed_in_order: Vec<usize>,
    /// The Boolean of each result in `read`. It is false where the measurement was skipped.
    pub booleans: BTreeMap<(usize, Reading), String>,
    pub read: BTreeSet<(usize, Reading)>,
    pub current_block: String,
    /// Whether that block has returned.
    pub has_returned: bool,
    pub variables: Variables,
    /// The declaration of each external function, and its first call.
    pub externals: BTreeMap<String, (String, Span)>,
    pub hoisted: Hoisted,
    /// Whether it keeps strictly to the instruction tables and the flags of the adaptive profile.
    pub computes: bool,
    pub has_loops: bool,
    pub can_fail: bool,
    names: usize,
    branches: usize,
}

pub(super) fn pointer(index: usize) -> String {
    if index == 0 { "ptr null".into() } else { format!("ptr inttoptr (i64 {index} to ptr)") }
}

/// LLVM reads a decimal only if it has a point, and has no name for what is not finite.
pub(super) fn double(value: f64) -> String {
    if value.is_finite() { angle::real(value) } else { format!("0x{:016X}", value.to_bits()) }
}

impl Body {
    pub fn new(circuit: &Circuit, read: BTreeSet<(usize, Reading)>, computes: bool) -> Self {
        let Circuit { qubits, bits: results, .. } = *circuit;
        let hoisted = if computes { Hoisted::new(circuit) } else { Hoisted::default() };
        Self { qubits, results, read, hoisted, computes, ..Self::default() }
    }

    pub fn continue_in(&mut self, label: &str) {
        self.text += &format!("  br label %{label}\n");
        self.start(label);
    }

    /// Each argument starts with its type.
    pub fn call(&mut self, name: &str, arguments: &[&str]) {
        if !self.declarations.contains_key(name) {
            let types: Vec<_> =
                arguments.iter().filter_map(|text| text.split(' ').next()).collect();
            let signature = match name {
                "__quantum__qis__mz__body" => "(ptr, ptr writeonly) #1".into(),
                "__quantum__qis__reset__body" => "(ptr) #1".into(),
                _ => format!("({})", types.join(", ")),
            };
            self.declarations.insert(name.into(), format!("declare void @{name}{signature}"));
        }
        self.text += &format!("  call void @{name}({})\n", arguments.join(", "));
    }

    pub fn assign(&mut self, instruction: &str) -> String {
        let name = self.new_name();
        // The profile lists `phi`, `select` and logic on `i1` among the integer instructions.
        self.uses_integers |= self.computes && !instruction.starts_with("call");
        self.text += &format!("  {name} = {instruction}\n");
        name
    }

    pub fn new_name(&mut self) -> String {
        self.names += 1;
        format!("%v{}", self.names - 1)
    }

    /// Labels with these stems, and a new number.
    pub fn new_labels<const N: usize>(&mut self, stems: [&str; N]) -> [String; N] {
        self.branches += 1;
        stems.map(|stem| format!("{stem}{}", self.branches))
    }

    /// Forgets the terms that have been computed since there were so many.
    pub fn forget_terms(&mut self, first: usize) {
        self.computed_in_order.drain(first..).for_each(|id| drop(self.computed.remove(&id)));
    }

    pub fn start(&mut self, label: &str) {
        self.text += &format!("\n{label}:\n");
        (self.current_block, self.has_returned) = (label.into(), false);
    }
}
