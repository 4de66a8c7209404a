//! Between the machine's untagged cells and the values that enter and leave it.

use obelus_ir::{Pauli, Type, TypeId, descend};

use super::{Machine, qubits};
use crate::cell::{Callee, Cell, LOSS};
use crate::fuel::Fuel;
use crate::{Fault, Value, codes, limits};

pub(super) fn pauli(word: u64) -> Pauli {
    [Pauli::I, Pauli::X, Pauli::Y, Pauli::Z][word as usize & 3]
}

impl Machine<'_> {
    pub fn value_of(&self, cell: &Cell, ty: TypeId) -> Result<Value, Fault> {
        self.value_within(cell, ty, &mut { limits::PRINTED_PARTS }, &mut self.fuel.clone())
    }

    fn value_within(
        &self,
        cell: &Cell,
        ty: TypeId,
        budget: &mut usize,
        fuel: &mut Fuel,
    ) -> Result<Value, Fault> {
        let types = &self.code.program.types;
        *budget = budget.checked_sub(1 + cell.size() / 4).ok_or_else(too_many_parts)?;
        fuel.spend(4 + cell.size())?;
        Ok(match &types[ty] {
            _ if ty == TypeId::UNIT => Value::UNIT,
            Type::Int => Value::Int(cell.int()),
            Type::BigInt => Value::BigInt(cell.big().clone()),
            Type::Double => Value::Double(cell.double()),
            Type::Bool => Value::Bool(cell.word != 0),
            Type::String => Value::String(cell.text().clone()),
            Type::Result if cell.word == LOSS => Value::Loss,
            Type::Result => Value::Result(cell.word != 0),
            Type::Pauli => Value::Pauli(pauli(cell.word)),
            Type::Qubit => Value::Qubit(qubits::number(cell.word)),
            Type::Range { has_start, has_end } => {
                let part = |index: usize| cell.cells()[index].int();
                let (start, end) = (has_start.then(|| part(0)), has_end.then(|| part(2)));
                Value::Range { start, step: part(1), end }
            }
            &Type::Array(element) => {
                let mut values = Vec::with_capacity(cell.len());
                let add = |item| {
                    self.value_within(&item, element, budget, fuel).map(|it| values.push(it))
                };
                descend(|| cell.items().try_for_each(add))?;
                Value::Array(values)
            }
            Type::Tuple(items) => {
                let items = cell.cells().iter().zip(items);
                let values = items.map(|(item, &ty)| self.value_within(item, ty, budget, fuel));
                Value::Tuple(descend(|| values.collect::<Result<_, _>>())?)
            }
            Type::Callable { .. } => Value::Callable(self.callable_name(cell.word)),
        })
    }

    fn callable_name(&self, word: u64) -> String {
        let Some(callee) = Callee::of(word) else { return "<default>".into() };
        let controlled = "Controlled ".repeat(callee.layers as usize);
        let adjoint = if callee.adjoint { "Adjoint " } else { "" };
        format!("{controlled}{adjoint}{}", self.code.program[callee.callable].name)
    }

    /// `None` if the value is of another type, or holds a qubit or a callable.
    pub(super) fn cell_of(&self, value: &Value, ty: TypeId) -> Option<Cell> {
        let types = &self.code.program.types;
        Some(match (value, &types[ty]) {
            _ if ty == TypeId::UNIT && value.is_unit() => Cell::default(),
            (&Value::Int(number), Type::Int) => number.into(),
            (Value::BigInt(number), Type::BigInt) => number.clone().into(),
            (&Value::Double(number), Type::Double) => number.into(),
            (&Value::Bool(bit), Type::Bool) | (&Value::Result(bit), Type::Result) => bit.into(),
            (Value::Loss, Type::Result) => LOSS.into(),
            (Value::String(text), Type::String) => text.clone().into(),
            (&Value::Pauli(pauli), Type::Pauli) => (pauli as u64).into(),
            (&Value::Range { start, step, end }, Type::Range { .. }) => {
                Cell::array([start?, step, end?].into_iter().map(Cell::from), false)
            }
            (Value::Array(values), &Type::Array(element)) => {
                let items = values.iter().map(|value| self.cell_of(value, element));
                Cell::array(
                    items.collect::<Option<Vec<_>>>()?.into_iter(),
                    self.code.is_word(element),
                )
            }
            (Value::Tuple(values), Type::Tuple(items)) if values.len() == items.len() => {
                let items = values.iter().zip(items).map(|(value, &ty)| self.cell_of(value, ty));
                Cell::array(items.collect::<Option<Vec<_>>>()?.into_iter(), false)
            }
            _ => return None,
        })
    }
}

pub(crate) fn too_many_parts() -> Fault {
    let limit = limits::PRINTED_PARTS;
    Fault::new(
        codes::SIZE_LIMIT,
        format!("this value has too many parts to show: the limit is {limit}"),
    )
}
