//! From the machine's untagged cells to the values that leave it.

use obelus_diagnostics::Span;
use obelus_ir::{Pauli, Type, TypeId, descend};

use super::{Machine, handles};
use crate::callee::Callee;
use crate::cell::{Cell, LOSS};
use crate::fuel::{CHUNK, Fuel};
use crate::handle::{Owner, QubitHandle};
use crate::registry::Registry;
use crate::{CallableHandle, Fault, Value, codes, limits};

pub(super) fn pauli(word: u64) -> Pauli {
    [Pauli::I, Pauli::X, Pauli::Y, Pauli::Z][word as usize & 3]
}

fn result(word: u64) -> Value {
    if word == LOSS { Value::Loss } else { Value::Result(word != 0) }
}

/// The state of turning one cell into a value.
struct Export<'a> {
    /// The parts that it may still have.
    budget: usize,
    fuel: Fuel<'a>,
    registry: Option<&'a mut Registry>,
}

impl Machine<'_> {
    /// Nothing takes back the qubits and the callables in the result.
    pub fn value_of(&self, cell: &Cell, ty: TypeId) -> Result<Value, Fault> {
        self.export(cell, ty, None)
    }

    pub fn export(
        &self,
        cell: &Cell,
        ty: TypeId,
        registry: Option<&mut Registry>,
    ) -> Result<Value, Fault> {
        let (budget, fuel) = (limits::PRINTED_PARTS, self.fuel.clone());
        self.value_within(cell, ty, &mut Export { budget, fuel, registry })
    }

    fn value_within(&self, cell: &Cell, ty: TypeId, export: &mut Export) -> Result<Value, Fault> {
        let types = &self.code.program.types;
        export.budget =
            export.budget.checked_sub(1 + cell.size() / 4).ok_or_else(too_many_parts)?;
        export.fuel.spend(4 + cell.size())?;
        Ok(match &types[ty] {
            _ if ty == TypeId::UNIT => Value::UNIT,
            Type::Int => Value::Int(cell.int()),
            Type::BigInt => Value::BigInt(cell.big().clone()),
            Type::Double => Value::Double(self.plain(cell)),
            Type::Bool => Value::Bool(cell.word != 0),
            Type::String => Value::String(cell.text().clone()),
            Type::Result => result(cell.word),
            Type::Pauli => Value::Pauli(pauli(cell.word)),
            Type::Qubit => Value::Qubit(QubitHandle {
                index: handles::number(cell.word),
                word: cell.word,
                owner: export.registry.as_ref().map_or(Owner::NONE, |registry| registry.owner),
            }),
            Type::Range { has_start, has_end } => {
                let part = |index: usize| cell.cells()[index].int();
                let (start, end) = (has_start.then(|| part(0)), has_end.then(|| part(2)));
                Value::Range { start, step: part(1), end }
            }
            // What most programs return.
            Type::Array(TypeId::RESULT) if cell.len() <= CHUNK && cell.holds_words() => {
                export.budget = export.budget.checked_sub(cell.len()).ok_or_else(too_many_parts)?;
                Value::Array(cell.words().iter().map(|&word| result(word)).collect())
            }
            &Type::Array(element) => {
                let mut values = Vec::with_capacity(cell.len());
                let add =
                    |item| self.value_within(&item, element, export).map(|it| values.push(it));
                descend(|| cell.items().try_for_each(add))?;
                Value::Array(values)
            }
            Type::Tuple(items) => {
                let items = cell.cells().iter().zip(items);
                let values = items.map(|(item, &ty)| self.value_within(item, ty, export));
                Value::Tuple(descend(|| values.collect::<Result<_, _>>())?)
            }
            Type::Callable { .. } => {
                let name = self.callable_name(cell.word);
                Value::Callable(match &mut export.registry {
                    Some(registry) => registry.issue(name, cell, ty),
                    None => CallableHandle::named(name),
                })
            }
        })
    }

    /// Where a callable value is written, unless that is in the library.
    pub fn callable_span(&self, word: u64) -> Option<Span> {
        let program = self.code.program;
        let callable = Some(&program[Callee::of(word)?.callable]).filter(|it| !it.from_library)?;
        let function = callable.specializations.into_iter().flatten().next()?;
        Some(program[program[function].site].span)
    }

    pub fn callable_name(&self, word: u64) -> String {
        let Some(callee) = Callee::of(word) else { return "<default>".into() };
        let controlled = "Controlled ".repeat(callee.layers as usize);
        let adjoint = if callee.adjoint { "Adjoint " } else { "" };
        format!("{controlled}{adjoint}{}", self.code.program[callee.callable].name)
    }
}

pub fn too_many_parts() -> Fault {
    let limit = limits::PRINTED_PARTS;
    Fault::new(
        codes::SIZE_LIMIT,
        format!("this value has too many parts to show: the limit is {limit}"),
    )
}
