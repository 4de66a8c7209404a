//! Enters calls in the ledger, and adds them up as classic Q# would have made them.

use std::rc::Rc;

use obelus_ir::{Callable, CallableId, SpecKind, Type, TypeId, Types, specialization};

use super::Entry;
use crate::callee::{Callee, placeholder};
use crate::cell::Cell;
use crate::fuel::Fuel;
use crate::{Fault, Machine, codes};

/// Before this release `M` was an intrinsic, so the tests of its day add its count to `Measure`'s.
const FIRST_WITH_M_AS_MEASURE: u16 = 15;

impl Machine<'_> {
    pub(crate) fn log_call(
        &mut self,
        callable: CallableId,
        kind: SpecKind,
        args: &[Cell],
        types: &[TypeId],
    ) -> Result<(), Fault> {
        let mut qubits = 0;
        for (arg, &ty) in args.iter().zip(types) {
            qubits += count_qubits(&self.code.program.types, ty, arg, &mut self.fuel)?;
        }
        let entry = self.ledger().calls_mut().declared.entry((callable, kind)).or_default();
        let call =
            Entry { calls: 1, multi_qubit_calls: (qubits > 1).into(), qubits: qubits as i64 };
        *entry = entry.plus(call, 1);
        Ok(())
    }

    pub(crate) fn log_value_call(&mut self, value: &Cell, manner: SpecKind) {
        let (Some(callee), Some(captures)) = (Callee::of(value.word), &value.object) else {
            return;
        };
        if !self.code.program.is_told_apart(callee.callable) {
            return;
        }
        let (added, closures) = (manner.functors(), &mut self.ledger().calls_mut().closures);
        if closures.len() == closures.capacity() {
            closures.retain(|_, (captures, _)| captures.strong_count() > 0);
            closures.reserve(closures.len());
        }
        let kind =
            specialization(callee.adjoint != added.adjoint, callee.layers > 0 || added.controlled);
        let start = || (Rc::downgrade(captures), 0);
        let (_, count) = closures.entry((Rc::as_ptr(captures).addr(), kind)).or_insert_with(start);
        *count = count.saturating_add(1);
    }

    pub(crate) fn calls_of(&mut self, oracle: &Cell) -> Result<i64, Fault> {
        let (program, callee) =
            (self.code.program, Callee::of(oracle.word).ok_or_else(placeholder)?);
        let wanted = &program[callee.callable];
        if !wanted.is_operation {
            let message =
                format!("`{}` is a function, and only operations are counted", wanted.name);
            return Err(Fault::new(codes::INVALID_ARGUMENT, message));
        }
        let (kind, calls) =
            (specialization(callee.adjoint, callee.layers > 0), self.use_ledger().calls()?);
        if let Some(address) = oracle.address().filter(|_| wanted.is_anonymous) {
            return Ok(calls.closures.get(&(address.addr(), kind)).map_or(0, |&(_, count)| count));
        }
        let is_early = program.release.is_some_and(|it| it < FIRST_WITH_M_AS_MEASURE);
        let has_only_own_calls = !wanted.from_library || is_early && wanted.name == "Measure";
        let share = |(&(id, called), entry): (&(CallableId, SpecKind), &Entry)| {
            let callable = &program[id];
            if (callable.declaration, called) == (wanted.declaration, kind) {
                return entry.calls;
            }
            let is_implied = !has_only_own_calls
                && implied(callable).contains(&&*wanted.name)
                && kind == implied_kind(callable);
            match &*callable.name {
                _ if !is_implied => 0,
                "ResetAll" => entry.qubits,
                _ => entry.calls,
            }
        };
        Ok(calls.declared.iter().map(share).fold(0, i64::saturating_add))
    }

    pub(crate) fn multi_qubit_calls(&mut self) -> Result<i64, Fault> {
        let program = self.code.program;
        let entries = self.use_ledger().calls()?.declared.iter();
        let weight = |id: CallableId| 1 + i64::from(implied(&program[id]) == ["X"]);
        let shares = entries.map(|(&(id, _), it)| it.multi_qubit_calls.saturating_mul(weight(id)));
        Ok(shares.fold(0, i64::saturating_add))
    }
}

/// The operations that one of our intrinsics called in classic Q#, and so also counts as.
fn implied(callable: &Callable) -> &'static [&'static str] {
    match &*callable.name {
        _ if !callable.from_library => &[],
        "CNOT" | "CCNOT" => &["X"],
        "M" => &["Measure"],
        "MResetZ" | "Reset" => &["M", "Measure"],
        "ResetAll" => &["Reset", "M", "Measure"],
        "DrawRandomBool" => &["DrawRandomDouble"],
        _ => &[],
    }
}

/// `CNOT` and `CCNOT` are a `Controlled X` under any functors, and the others have none.
fn implied_kind(callable: &Callable) -> SpecKind {
    specialization(false, implied(callable) == ["X"])
}

fn count_qubits(types: &Types, ty: TypeId, value: &Cell, fuel: &mut Fuel) -> Result<usize, Fault> {
    obelus_ir::descend(|| match &types[ty] {
        Type::Qubit => Ok(1),
        Type::Array(TypeId::QUBIT) => Ok(value.len()),
        Type::Array(element) if types.has_qubits(*element) => {
            fuel.spend(value.len())?;
            value.items().map(|item| count_qubits(types, *element, &item, fuel)).sum()
        }
        Type::Tuple(items) if types.has_qubits(ty) => {
            items.iter().zip(value.cells()).map(|(&ty, it)| count_qubits(types, ty, it, fuel)).sum()
        }
        _ => Ok(0),
    })
}
