//! What only the target machine can do: the program's own intrinsics, and tests for lost qubits.

use obelus_export::{Argument, ExternalCall, Kind, Recorder, Scalar, Sink, Term, codes as export};
use obelus_ir::{FunctionId, TypeId, descend};
use obelus_vm::cell::Cell;
use obelus_vm::code::Guard;
use obelus_vm::symbol::Symbol;
use obelus_vm::{Fault, codes};

use crate::purpose::Purpose;
use crate::recording::{Recording, Stop};
use crate::target::Loss;

impl<'c, S: Sink> Recording<'c, Recorder<S>> {
    /// At the start of `function`, whose body is skipped.
    pub(crate) fn call_external(
        &mut self,
        guard: &'c Guard<'c>,
        function: FunctionId,
    ) -> Result<(), Stop> {
        if let Some((slot, found)) =
            self.first_unknown(guard, |ty| ![TypeId::QUBIT, TypeId::QUBITS].contains(&ty))
        {
            return self.by_cases(guard, slot, found);
        }
        let (program, general) = (self.code.program(), self.code.guarded(guard));
        let callable = &program[program[function].callable];
        let external = callable.external.expect("only such a call has a guard");
        let unfit = |this: &Self, what: &str| {
            let message = format!("a circuit cannot call `{}`, because of {what}", callable.name);
            this.refused(Fault::inexpressible(export::EXTERNAL_CALL, message).help(
                "an intrinsic takes `Qubit`, `Int`, `Double` and `Bool` values and measured results, \
                 and returns one such number, one `Bool`, or results",
            ))
        };
        let mut arguments = Vec::new();
        for (value, &ty) in self.arguments(general).iter().zip(&general.arg_types) {
            // A box needs only the qubits, however they are given.
            if self.purpose == Purpose::Drawing && self.unknowns.term(value, ty).is_none() {
                let qubits = match ty {
                    TypeId::QUBITS => value.items().collect(),
                    _ => Vec::from_iter((ty == TypeId::QUBIT).then(|| value.clone())),
                };
                for handle in qubits {
                    arguments.push(Argument::Qubit(self.qubit_for_call(&handle, &arguments)?));
                }
                continue;
            }
            arguments.push(match (ty, self.unknowns.term(value, ty)) {
                (TypeId::QUBIT, _) => Argument::Qubit(self.qubit_for_call(value, &arguments)?),
                (TypeId::RESULT, Some(term)) => match term.kind() {
                    Kind::Bit(bit) => Argument::Result(bit),
                    _ => return Err(unfit(self, "a result that no one measurement gives")),
                },
                (_, Some(term)) => Argument::Value(term),
                (_, None) => return Err(unfit(self, "the type of a parameter")),
            });
        }
        let ty = callable.output;
        let items = program.types.spread(ty);
        let (results, value) = match self.unknowns.term(&Cell::default(), ty) {
            _ if items.iter().all(|&item| item == TypeId::RESULT) => (items.len(), None),
            Some(zero) => (0, Some(self.computing.new_variable(zero.example()))),
            None => return Err(unfit(self, "the type that it returns")),
        };
        let call = ExternalCall {
            name: callable.name.clone(),
            arguments,
            bits: Vec::new(),
            value: value.clone(),
            is_measurement: external.is_measurement || results > 0,
            is_reset: external.is_reset,
            span: self.machine.own_call_span(),
        };
        let bits = self.recorder.call(call, results);
        let mut results = bits.into_iter().map(|bit| Symbol::Bit(bit, true).cell(TypeId::RESULT));
        let returned = match (value, ty) {
            (Some(variable), _) => self.unknowns.cell(variable, ty),
            (None, TypeId::UNIT | TypeId::RESULT) => results.next().unwrap_or_default(),
            (None, _) => Cell::array(results, false),
        };
        self.skip(guard, |_| returned.clone());
        Ok(())
    }

    fn qubit_for_call(&self, handle: &Cell, earlier: &[Argument]) -> Result<usize, Stop> {
        let qubit = self.machine.qubit_of(handle).map_err(|fault| self.failed(fault))?;
        if earlier.iter().any(|it| matches!(it, Argument::Qubit(other) if *other == qubit)) {
            let message = format!("Qubit{qubit} is given twice to one operation");
            return Err(self.failed(Fault::new(codes::REPEATED_QUBIT, message)));
        }
        Ok(qubit)
    }

    pub(crate) fn test_for_loss(&mut self, guard: &Guard) -> Result<(), Stop> {
        let result = &self.arguments(self.code.guarded(guard))[0];
        let result = self.unknowns.term(result, TypeId::RESULT).expect("it is a result");
        let is_lost = match (self.target.loss, is_lost(&result, &mut { MOST_PARTS })) {
            (Loss::Read, Some(term)) => self.unknowns.cell(term, TypeId::BOOL),
            (Loss::Read, None) => {
                let message = "a circuit cannot tell which measurement this tests for loss";
                let help = "test each result where it is measured, as `MResetZChecked` does";
                return Err(
                    self.refused(Fault::inexpressible(export::UNKNOWN_VALUE, message).help(help))
                );
            }
            _ => {
                let message = "this format and profile have no test for a lost qubit";
                let help = "use `--emit qir --profile adaptive`";
                return Err(
                    self.refused(Fault::inexpressible(export::BEYOND_PROFILE, message).help(help))
                );
            }
        };
        self.skip(guard, |_| is_lost.clone());
        Ok(())
    }
}

/// Of a result that is chosen among measurements.
const MOST_PARTS: usize = 1 << 12;

fn is_lost(result: &Term, parts_left: &mut usize) -> Option<Term> {
    *parts_left = parts_left.checked_sub(1)?;
    match (result.kind(), result.operands()) {
        (Kind::Constant(_), _) => Some(Term::constant(Scalar::Bool(false))),
        (Kind::Bit(bit), _) => Some(Term::lost(bit)),
        (Kind::Select, [holds, a, b]) => descend(|| {
            Some(Term::select(holds, &is_lost(a, parts_left)?, &is_lost(b, parts_left)?))
        }),
        _ => None,
    }
}
