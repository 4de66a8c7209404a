//! What a recording knows about the values that depend on measurements.

use std::rc::Rc;

use obelus_export::{Output, Scalar, Term};
use obelus_ir::{Type, TypeId, Types};

use crate::cell::Cell;
use crate::code::Depth;
use crate::symbol::Symbol;
use crate::{Fault, Machine};

#[derive(Clone)]
pub(super) enum Unknown {
    Term(Term),
    /// The first value where the condition holds, and else the second.
    Choice(Term, [Cell; 2]),
    Opaque,
}

pub(super) struct Unknowns<'p> {
    types: &'p Types,
    stored: Vec<Unknown>,
    /// Later values are opaque.
    capacity: usize,
    pub bits: usize,
}

/// An unknown inside a value.
pub(super) struct Found {
    pub unknown: Unknown,
    pub ty: TypeId,
    /// The indices that lead to it, innermost first.
    pub path: Vec<usize>,
}

impl<'p> Unknowns<'p> {
    pub fn new(types: &'p Types, capacity: usize) -> Self {
        Self { types, stored: Vec::new(), capacity, bits: 0 }
    }

    /// `None` for a plain value.
    pub fn get(&self, cell: &Cell) -> Option<Unknown> {
        match Symbol::of(cell.word).filter(|_| cell.object.is_none())? {
            Symbol::Bit(bit, _) if bit >= self.bits => None,
            Symbol::Bit(bit, true) => Some(Unknown::Term(Term::bit(bit))),
            Symbol::Bit(bit, false) => Some(Unknown::Term(!&Term::bit(bit))),
            Symbol::Stored(index) => self.stored.get(index).cloned(),
            Symbol::Opaque => Some(Unknown::Opaque),
        }
    }

    /// `None` unless `ty` is `Int`, `Double`, `Bool` or `Result`.
    pub fn term(&self, cell: &Cell, ty: TypeId) -> Option<Term> {
        let scalar = match ty {
            TypeId::INT => Scalar::Int(cell.int()),
            TypeId::DOUBLE => Scalar::Double(cell.double()),
            TypeId::BOOL | TypeId::RESULT => Scalar::Bool(cell.word != 0),
            _ => return None,
        };
        Some(match self.get(cell) {
            None => Term::constant(scalar),
            Some(Unknown::Term(term)) => term,
            Some(_) => Term::unknown(scalar, &[]),
        })
    }

    pub fn cell(&mut self, term: Term) -> Cell {
        match (term.as_constant(), term.as_test()) {
            (Some(scalar), _) => scalar.into(),
            (_, Some((bit, outcome))) => Symbol::Bit(bit, outcome).into(),
            _ => self.store(Unknown::Term(term)),
        }
    }

    fn store(&mut self, unknown: Unknown) -> Cell {
        if self.stored.len() >= self.capacity {
            return Symbol::Opaque.into();
        }
        self.stored.push(unknown);
        Symbol::Stored(self.stored.len() - 1).into()
    }

    /// The value that is `then` where `condition` holds, and else `otherwise`.
    pub fn select(&mut self, condition: &Term, then: &Cell, otherwise: &Cell, ty: TypeId) -> Cell {
        let address = |cell: &Cell| cell.object.as_ref().map(Rc::as_ptr);
        if ty == TypeId::UNIT || (then.word, address(then)) == (otherwise.word, address(otherwise))
        {
            return then.clone();
        }
        if let (Some(then), Some(otherwise)) = (self.term(then, ty), self.term(otherwise, ty)) {
            return self.cell(Term::select(condition, &then, &otherwise));
        }
        let types = self.types;
        let is_compound = types.element(ty).is_some() || types.items(ty).is_some();
        if is_compound
            && then.object.is_some()
            && otherwise.object.is_some()
            && then.len() == otherwise.len()
        {
            let pairs = then.items().zip(otherwise.items()).enumerate();
            let items =
                pairs.map(|(at, (a, b))| self.select(condition, &a, &b, item_type(types, ty, at)));
            return Cell::array(items, types.element(ty).is_some_and(|it| types.is_word(it)));
        }
        self.store(Unknown::Choice(condition.clone(), [then.clone(), otherwise.clone()]))
    }

    pub fn find(&self, cell: &Cell, ty: TypeId, depth: Depth) -> Option<Found> {
        let (is_tuple, is_array) =
            (self.types.items(ty).is_some(), self.types.element(ty).is_some());
        if depth == Depth::Controls && !is_tuple && ty != TypeId::QUBITS {
            return None;
        }
        if let Some(unknown) = self.get(cell) {
            return Some(Found { unknown, ty, path: Vec::new() });
        }
        if depth == Depth::Surface || ty == TypeId::UNIT || !(is_tuple || is_array) {
            return None;
        }
        cell.items().enumerate().find_map(|(at, item)| {
            let mut found = self.find(&item, item_type(self.types, ty, at), depth)?;
            found.path.push(at);
            Some(found)
        })
    }

    /// `choices` bounds the cases that are spelled out, since they can double with each branch.
    pub fn output(
        &self,
        cell: &Cell,
        ty: TypeId,
        machine: &Machine,
        choices: &mut usize,
    ) -> Result<Output, Fault> {
        if let Some(term) = self.term(cell, ty) {
            return Ok(if ty == TypeId::RESULT {
                Output::Result(term)
            } else {
                Output::Scalar(term)
            });
        }
        let mut items = || {
            let item =
                |(at, item)| self.output(&item, item_type(self.types, ty, at), machine, choices);
            cell.items().enumerate().map(item).collect::<Result<_, _>>()
        };
        Ok(match (&self.types[ty], self.get(cell)) {
            _ if ty == TypeId::UNIT => Output::Tuple(Vec::new()),
            (Type::Tuple(_), None) => Output::Tuple(items()?),
            (Type::Array(_), None) => Output::Array(items()?),
            (_, Some(Unknown::Choice(condition, values))) if *choices > 0 => {
                *choices -= 1;
                let [then, otherwise] =
                    values.map(|value| self.output(&value, ty, machine, choices));
                Output::Choice(condition, [then?, otherwise?].into())
            }
            _ if self.find(cell, ty, Depth::Whole).is_some() => Output::Unknown,
            _ => Output::Text(machine.value_of(cell, ty)?.to_string()),
        })
    }
}

pub(super) fn item_type(types: &Types, whole: TypeId, index: usize) -> TypeId {
    types.items(whole).map_or_else(|| types.element(whole).unwrap_or(whole), |items| items[index])
}

/// Puts `value` at the place in `cell` that a [`Found::path`] leads to.
pub(super) fn replace(cell: &mut Cell, path: &[usize], value: Cell) {
    let fuel = &mut 0;
    match path.split_last() {
        None => *cell = value,
        Some((&at, _)) if cell.holds_words() => cell.words_mut(fuel)[at] = value.word,
        Some((&at, inner)) => replace(&mut cell.cells_mut(fuel)[at], inner, value),
    }
}

impl From<Scalar> for Cell {
    fn from(scalar: Scalar) -> Self {
        match scalar {
            Scalar::Bool(value) => value.into(),
            Scalar::Int(value) => value.into(),
            Scalar::Double(value) => value.into(),
        }
    }
}
