//! What a recording knows about the values that depend on measurements.

use std::rc::Rc;

use obelus_export::{Scalar, Term};
use obelus_ir::{TypeId, Types, descend};
use obelus_vm::Fault;
use obelus_vm::cell::{Cell, Object};
use obelus_vm::code::Depth;
use obelus_vm::fuel::Fuel;
use obelus_vm::symbol::Symbol;
use obelus_vm::watchdog::Watchdog;
use rustc_hash::FxHashSet;

#[derive(Clone)]
pub(crate) enum Unknown {
    Term(Term),
    /// The first value where the condition holds, and else the second.
    Choice(Term, [Cell; 2]),
    /// The string that shows each in turn.
    Text(Rc<[Part]>),
    Opaque,
}

pub(crate) type Part = (Cell, TypeId);

pub(crate) struct Unknowns<'p> {
    pub types: &'p Types,
    pub fuel: Fuel<'p>,
    stored: Vec<Unknown>,
    /// Later values are opaque.
    capacity: usize,
}

/// An unknown inside a value.
pub(crate) struct Found {
    pub unknown: Unknown,
    pub ty: TypeId,
    /// The indices that lead to it, innermost first.
    pub path: Vec<usize>,
}

impl<'p> Unknowns<'p> {
    pub fn new(types: &'p Types, capacity: usize, watchdog: &'p Watchdog) -> Self {
        Self { types, fuel: Fuel::new(watchdog), stored: Vec::new(), capacity }
    }

    /// `None` for a plain value.
    pub fn get(&self, cell: &Cell, ty: TypeId) -> Option<Unknown> {
        Some(match Symbol::of(cell, ty)? {
            Symbol::Bit(bit, true) => Unknown::Term(Term::bit(bit)),
            Symbol::Bit(bit, false) => Unknown::Term(!&Term::bit(bit)),
            // A dead variable is merged too, and may hold any bits that an earlier call left.
            Symbol::Stored(index) => self.stored.get(index).cloned().unwrap_or(Unknown::Opaque),
            Symbol::Opaque => Unknown::Opaque,
        })
    }

    /// `None` unless `ty` is `Int`, `Double`, `Bool` or `Result`.
    pub fn term(&self, cell: &Cell, ty: TypeId) -> Option<Term> {
        let scalar = match ty {
            TypeId::INT => Scalar::Int(cell.int()),
            TypeId::DOUBLE => Scalar::Double(cell.double()),
            TypeId::BOOL | TypeId::RESULT => Scalar::Bool(cell.word != 0),
            _ => return None,
        };
        Some(match self.get(cell, ty) {
            None => Term::constant(scalar),
            Some(Unknown::Term(term)) => term,
            Some(_) => Term::unknown(scalar, &[]),
        })
    }

    pub fn cell(&mut self, term: Term, ty: TypeId) -> Cell {
        match (term.as_constant(), term.as_test()) {
            (Some(scalar), _) => cell_of(scalar),
            (_, Some((bit, outcome))) => Symbol::Bit(bit, outcome).cell(ty),
            _ => self.store(Unknown::Term(term), ty),
        }
    }

    pub fn store(&mut self, unknown: Unknown, ty: TypeId) -> Cell {
        if self.stored.len() >= self.capacity {
            return Symbol::Opaque.cell(ty);
        }
        self.stored.push(unknown);
        Symbol::Stored(self.stored.len() - 1).cell(ty)
    }

    /// The value that is `then` where `condition` holds, and else `otherwise`. It takes them, so
    /// that an array which nothing else holds is changed in place.
    pub fn select(
        &mut self,
        condition: &Term,
        [then, mut otherwise]: [Cell; 2],
        ty: TypeId,
        may_patch: bool,
    ) -> Result<Cell, Fault> {
        let is_same = |a: &Cell, b: &Cell| (a.word, a.address()) == (b.word, b.address());
        if ty == TypeId::UNIT || is_same(&then, &otherwise) {
            return Ok(then);
        }
        if let (Some(then), Some(otherwise)) = (self.term(&then, ty), self.term(&otherwise, ty)) {
            return Ok(self.cell(Term::select(condition, &then, &otherwise), ty));
        }
        let types = self.types;
        let is_compound = types.element(ty).is_some() || types.items(ty).is_some();
        let are_alike = is_compound
            && then.object.is_some()
            && otherwise.object.is_some()
            && then.len() == otherwise.len();
        if !are_alike {
            return Ok(self.store(Unknown::Choice(condition.clone(), [then, otherwise]), ty));
        }
        let indices = then.differences(&otherwise);
        self.fuel.spend(indices.len())?;
        let pair = |at| {
            Some((at, [then.get(at)?, otherwise.get(at)?])).filter(|(_, [a, b])| !is_same(a, b))
        };
        let pairs: Vec<_> = indices.into_iter().filter_map(pair).collect();
        drop(then);
        for (at, items) in pairs {
            otherwise.set(at, Cell::default(), may_patch, &mut self.fuel)?;
            let item =
                descend(|| self.select(condition, items, item_type(types, ty, at), may_patch))?;
            otherwise.set(at, item, may_patch, &mut self.fuel)?;
        }
        Ok(otherwise)
    }

    pub fn find(&self, cell: &Cell, ty: TypeId, depth: Depth) -> Option<Found> {
        self.find_unless_seen(cell, ty, depth, &mut FxHashSet::default())
    }

    /// Shared parts can make a small value endless to go through.
    fn find_unless_seen(
        &self,
        cell: &Cell,
        ty: TypeId,
        depth: Depth,
        seen: &mut FxHashSet<*const Object>,
    ) -> Option<Found> {
        let (is_tuple, is_array) =
            (self.types.items(ty).is_some(), self.types.element(ty).is_some());
        if depth == Depth::Controls && !is_tuple && ty != TypeId::QUBITS {
            return None;
        }
        if let Some(unknown) = self.get(cell, ty) {
            return Some(Found { unknown, ty, path: Vec::new() });
        }
        if depth == Depth::Surface || ty == TypeId::UNIT || !(is_tuple || is_array) {
            return None;
        }
        cell.items().enumerate().find_map(|(at, item)| {
            let is_new = item.address().is_none_or(|address| seen.insert(address));
            let ty = item_type(self.types, ty, at);
            let mut found =
                is_new.then(|| descend(|| self.find_unless_seen(&item, ty, depth, seen)))??;
            found.path.push(at);
            Some(found)
        })
    }
}

pub(crate) fn item_type(types: &Types, whole: TypeId, index: usize) -> TypeId {
    types.items(whole).map_or_else(|| types.element(whole).unwrap_or(whole), |items| items[index])
}

/// Puts `value` at the place in `cell` that a [`Found::path`] leads to.
pub(crate) fn replace(
    cell: &mut Cell,
    path: &[usize],
    mut value: Cell,
    fuel: &mut Fuel,
) -> Result<(), Fault> {
    let Some((&at, inner)) = path.split_last() else {
        *cell = value;
        return Ok(());
    };
    if !inner.is_empty() {
        let mut item = cell.get(at).unwrap_or_default();
        cell.set(at, Cell::default(), false, fuel)?;
        replace(&mut item, inner, value, fuel)?;
        value = item;
    }
    cell.set(at, value, false, fuel)
}

pub(crate) fn cell_of(scalar: Scalar) -> Cell {
    match scalar {
        Scalar::Bool(value) => value.into(),
        Scalar::Int(value) => value.into(),
        Scalar::Double(value) => value.into(),
    }
}
