//! Calls of the functions that the target machine provides.

use obelus_diagnostics::Span;
use obelus_gates::Qubit;

use crate::Term;

#[derive(Clone, Debug)]
pub struct ExternalCall {
    pub name: String,
    pub arguments: Vec<Argument>,
    /// The results that it writes.
    pub bits: Vec<usize>,
    /// The variable that takes what it returns.
    pub value: Option<Term>,
    pub is_measurement: bool,
    pub is_reset: bool,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Argument {
    Qubit(Qubit),
    Result(usize),
    Value(Term),
}

impl ExternalCall {
    pub fn qubits(&self) -> impl Iterator<Item = Qubit> {
        self.arguments
            .iter()
            .filter_map(|it| if let Argument::Qubit(it) = it { Some(*it) } else { None })
    }

    /// Whether it takes only qubits and constants, and returns no classical value.
    pub(crate) fn is_plain(&self) -> bool {
        self.value.is_none()
            && self.values().all(|it| it.as_constant().is_some())
            && !self.arguments.iter().any(|it| matches!(it, Argument::Result(_)))
    }

    pub(crate) fn values(&self) -> impl Iterator<Item = &Term> {
        self.arguments
            .iter()
            .filter_map(|it| if let Argument::Value(it) = it { Some(it) } else { None })
    }
}
