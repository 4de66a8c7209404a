//! What the reader is asked for, and what it gives back.

use std::sync::Arc;

use obelus_diagnostics::{Diagnostic, FileId, SourceFile};
use obelus_hir::{Callable, CallableId, ItemId, Name};

/// Finds the files that `include` names.
pub trait Includes {
    /// One file must always get the same id. The error says why it cannot be read.
    fn open(&mut self, from: FileId, path: &str) -> Result<(FileId, Arc<SourceFile>), String>;
}

#[derive(Clone, Debug)]
pub struct Request {
    pub namespace: Name,
    /// Of the operation that the program becomes.
    pub name: Name,
    /// Its gates and subroutines become the members of this item.
    pub item: ItemId,
    pub form: Form,
    pub returns: Returns,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// It takes its inputs, and allocates its qubits.
    Program,
    /// It takes its inputs and then its qubits. If it is unitary, it returns nothing and has functors.
    Operation,
    /// It takes its qubits, returns every variable, and offers its gates and subroutines.
    Fragments,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Returns {
    /// The `output` variables, or else the bits and their registers.
    Registers,
    /// The `output` variables, or else all of them.
    Variables,
    /// The registers of bits, the last first, each from its highest bit.
    Qiskit,
    Nothing,
}

/// How the value of a program is written, in which a bit is a digit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Notation {
    /// As a key of Qiskit's counts, such as `01 101`.
    Key,
    /// As its `output` variables, for each of which this says whether it is unsigned.
    Outputs(Vec<bool>),
}

/// It is fit for later passes unless it has errors.
#[derive(Debug)]
pub struct Module {
    pub entry: Arc<Callable>,
    /// How many of its parameters are inputs. The others are qubits.
    pub inputs: usize,
    /// By parameter after those: the size of a register.
    pub registers: Vec<Option<usize>>,
    /// The names of the variables that it returns.
    pub returned: Vec<Name>,
    pub notation: Notation,
    pub members: Vec<(CallableId, Arc<Callable>)>,
    /// For [`Form::Fragments`], what Q# may call.
    pub offered: Vec<Arc<Callable>>,
    /// The items of the library that it names.
    pub reached: Vec<ItemId>,
    pub diagnostics: Vec<Diagnostic>,
}
