//! The events that need more of a machine than gates and tests of bits.
//!
//! A term is computed where it is read, from what its bits and variables then hold. Those change
//! only from one iteration of their loop to the next, and keep their last values after it. So a
//! term means the same wherever the iteration that made it, or the code after that, reads it.

use obelus_diagnostics::Span;
use obelus_gates::Qubit;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Circuit, Event, Term};

/// A variable, and its new value.
pub type Assignment = (Term, Term);

#[derive(Clone, Debug)]
pub enum Statement {
    /// A gate or a global phase, with this angle in place of its own.
    Turn(Event, Term, Span),
    /// Sets the variables, and then repeats the events up to its [`Statement::EndLoop`]. Each way
    /// through those ends in one of the next three.
    Loop(Vec<Assignment>, Span),
    /// Sets the variables all at once, for the next iteration.
    Continue(Vec<Assignment>),
    Break,
    /// Ends the program without a value.
    Fail(Span),
    EndLoop,
    Call(ExternalCall),
}

/// The call of a function that the target machine provides.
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

impl Statement {
    /// The classical values that it reads.
    pub(crate) fn terms(&self) -> Vec<&Term> {
        match self {
            Self::Turn(_, angle, _) => vec![angle],
            Self::Loop(assignments, _) | Self::Continue(assignments) => {
                assignments.iter().map(|it| &it.1).collect()
            }
            Self::Call(call) => call.values().collect(),
            Self::Break | Self::Fail(_) | Self::EndLoop => Vec::new(),
        }
    }

    pub(crate) fn assignments(&self) -> &[Assignment] {
        match self {
            Self::Loop(assignments, _) | Self::Continue(assignments) => assignments,
            _ => &[],
        }
    }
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

    fn values(&self) -> impl Iterator<Item = &Term> {
        self.arguments
            .iter()
            .filter_map(|it| if let Argument::Value(it) = it { Some(it) } else { None })
    }
}

impl Circuit {
    /// Drops the variables that nothing reads, such as a count of tries that is only printed.
    pub fn drop_unread_variables(&mut self) {
        let mut sources: FxHashMap<usize, Vec<&Term>> = FxHashMap::default();
        let mut pending = self.output.terms();
        for event in &self.events {
            match event.statement().map_or(&[][..], Statement::assignments) {
                [] => pending.extend(event.terms()),
                assignments => assignments.iter().for_each(|(variable, value)| {
                    sources.entry(variable.id()).or_default().push(value);
                }),
            }
        }
        let mut read = FxHashSet::default();
        while let Some(term) = pending.pop() {
            if read.insert(term.id()) {
                pending.extend(term.operands());
                pending.extend(sources.get(&term.id()).into_iter().flatten());
            }
        }
        for event in &mut self.events {
            if let Event::Statement(statement) = event
                && let Statement::Loop(assignments, _) | Statement::Continue(assignments) =
                    &mut **statement
            {
                assignments.retain(|(variable, _)| read.contains(&variable.id()));
            }
        }
    }
}
