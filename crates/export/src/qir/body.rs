//! The text of the entry point, with the names and declarations that it has used.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use crate::{Circuit, angle};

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
    pub booleans: BTreeMap<usize, String>,
    pub read: BTreeSet<usize>,
    pub current_block: String,
    variables: usize,
    pub branches: usize,
}

pub(super) fn pointer(index: usize) -> String {
    if index == 0 { "ptr null".into() } else { format!("ptr inttoptr (i64 {index} to ptr)") }
}

/// LLVM reads a decimal only if it has a point, and has no name for what is not finite.
pub(super) fn double(value: f64) -> String {
    if value.is_finite() { angle::real(value) } else { format!("0x{:016X}", value.to_bits()) }
}

impl Body {
    pub fn new(circuit: &Circuit, read: BTreeSet<usize>) -> Self {
        Self { qubits: circuit.qubits, results: circuit.bits, read, ..Self::default() }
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
        let name = format!("%v{}", self.variables);
        self.variables += 1;
        self.text += &format!("  {name} = {instruction}\n");
        name
    }

    pub fn start(&mut self, label: &str) {
        self.text += &format!("\n{label}:\n");
        self.current_block = label.into();
    }
}
