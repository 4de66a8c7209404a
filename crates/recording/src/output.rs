//! The value that a recorded program returns, in terms of its measurements.

use obelus_export::{MAX_CASE_BITS, Output};
use obelus_ir::{Type, TypeId, descend};
use obelus_vm::cell::Cell;
use obelus_vm::code::Depth;
use obelus_vm::machine::convert::too_many_parts;
use obelus_vm::{Failure, Fault, Value, limits};

use crate::recording::Recording;
use crate::unknowns::{Unknown, item_type};

/// What may still be spelled out.
struct Budget {
    /// Cases can double with each branch.
    choices: usize,
    parts: usize,
}

impl<L> Recording<'_, L> {
    pub(crate) fn output<C>(
        &mut self,
        constant: fn(Value) -> C,
    ) -> Result<Output<C>, Box<Failure>> {
        let program = self.code.program();
        let ty = program[program[program.entries[0]].callable].output;
        let mut budget = Budget { choices: 1 << MAX_CASE_BITS, parts: limits::PRINTED_PARTS };
        let output = self.output_of(&self.machine.slot(0).clone(), ty, constant, &mut budget);
        output.map_err(|fault| self.machine.failure(fault))
    }

    fn output_of<C>(
        &mut self,
        cell: &Cell,
        ty: TypeId,
        constant: fn(Value) -> C,
        budget: &mut Budget,
    ) -> Result<Output<C>, Fault> {
        budget.parts = budget.parts.checked_sub(1).ok_or_else(too_many_parts)?;
        self.machine.fuel.spend(16)?;
        if let Some(term) = self.unknowns.term(cell, ty) {
            return Ok(if ty == TypeId::RESULT {
                Output::Result(term)
            } else {
                Output::Scalar(term)
            });
        }
        let (types, unknown) = (&self.code.program().types, self.unknowns.get(cell, ty));
        let mut items = || {
            let item = |(at, item)| {
                descend(|| self.output_of(&item, item_type(types, ty, at), constant, budget))
            };
            cell.items().enumerate().map(item).collect::<Result<_, _>>()
        };
        Ok(match (&types[ty], unknown) {
            _ if ty == TypeId::UNIT => Output::Tuple(Vec::new()),
            (Type::Tuple(_), None) => Output::Tuple(items()?),
            (Type::Array(_), None) => Output::Array(items()?),
            (_, Some(Unknown::Choice(condition, values))) if budget.choices > 0 => {
                budget.choices -= 1;
                let [then, otherwise] =
                    values.map(|value| self.output_of(&value, ty, constant, budget));
                Output::Choice(condition, [then?, otherwise?].into())
            }
            _ if self.unknowns.find(cell, ty, Depth::Whole).is_some() => Output::Unknown,
            _ => Output::Constant(constant(self.machine.value_of(cell, ty)?)),
        })
    }
}
