//! Loads a whole program, or what it has gained.

use std::cell::OnceCell;

use obelus_ir::{Constant, FunctionId, Program, SiteId};

use super::loader::Loader;
use super::{CallTarget, Code, Inst, Mode, Tables};
use crate::Options;
use crate::cell::Cell;

impl<'p> Code<'p> {
    /// For any number of runs that agree with `options` on `verify` and `synthesize`.
    pub fn for_runs(program: &'p Program, options: &Options) -> Self {
        Self::load(program, Mode::for_runs(options))
    }

    /// # Panics
    /// If the IR is so malformed that it would lead the machine out of its frames or its code.
    pub fn load(program: &'p Program, mode: Mode) -> Self {
        Self::extend(Tables::default(), program, mode)
    }

    /// Loads what `program` has gained since it gave `tables` in this mode, which has no guards.
    pub fn extend(mut tables: Tables, program: &'p Program, mode: Mode) -> Self {
        let facts = (program.can_lose_qubits, program.counts_calls);
        if tables.facts != facts {
            tables = Tables { facts, ..Tables::default() };
        }
        if tables.insts.is_empty() {
            // No fault is placed there, so its site is never read.
            (tables.insts, tables.sites) = (vec![Inst::Ended], vec![SiteId(0)]);
        }
        let (first_function, first_call) = (tables.functions.len(), tables.calls.len());
        tables.constants.extend(program.constants[tables.constants.len()..].iter().map(constant));
        let mut code = Self { program, mode, tables, guards: Vec::new(), viewers: OnceCell::new() };
        for index in first_function..program.functions.len() {
            Loader::load(&mut code, FunctionId(index as u32));
        }
        for call in &mut code.tables.calls[first_call..] {
            if let CallTarget::Known(function, link) = &mut call.callee {
                *link = code.tables.functions[function.0 as usize].link();
            }
        }
        for index in first_function..program.functions.len() {
            let id = FunctionId(index as u32);
            assert!(code.is_in_bounds(id), "the IR of function {index} is malformed");
        }
        code
    }
}

fn constant(constant: &Constant) -> Cell {
    match constant {
        Constant::Unit | Constant::Placeholder(_) => Cell::default(),
        Constant::Int(number) => (*number).into(),
        Constant::BigInt(number) => number.clone().into(),
        Constant::Double(bits) => (*bits).into(),
        Constant::Bool(bit) | Constant::Result(bit) => (*bit).into(),
        Constant::Pauli(pauli) => (*pauli as u64).into(),
        Constant::String(text) => text.to_string().into(),
    }
}
