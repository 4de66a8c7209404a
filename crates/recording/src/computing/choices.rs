//! A qubit, a Pauli, a string or a callable that depends on measurements, as an index into its values.

use obelus_export::{Recorder, Sink, Term};
use obelus_ir::{Type, TypeId, descend};
use obelus_vm::cell::{Cell, Object};
use rustc_hash::FxHashMap;

use super::terms::int;
use crate::recording::{Recording, Stop};
use crate::unknowns::Unknown;

/// The cases for each of its values with which a choice is still gone through as it stands.
const CASES_PER_VALUE: usize = 4;

/// The places so far, by the word and the address of each value.
type Seen = FxHashMap<(u64, Option<*const Object>), Place>;

/// An index, and the number of cases that lead to it.
type Place = (Term, usize);

impl<S: Sink> Recording<'_, Recorder<S>> {
    /// The index of `value` in `values`, to which its cases are added if they are new. `None` if
    /// one is unknown, or the type is none of those.
    pub(super) fn place_among(
        &self,
        values: &mut Vec<Cell>,
        value: &Cell,
        ty: TypeId,
    ) -> Option<Term> {
        self.place(values, value, ty, &mut FxHashMap::default()).map(|place| place.0)
    }

    /// The same value with one case for each of its values, if it has many more. Each branch that
    /// may change a variable can double them.
    pub(super) fn with_fewer_cases(
        &mut self,
        choice: &Unknown,
        ty: TypeId,
    ) -> Result<Option<Cell>, Stop> {
        let mut values = Vec::new();
        match self.place_of_unknown(&mut values, choice, ty, &mut FxHashMap::default()) {
            Some((index, cases)) if cases > CASES_PER_VALUE * values.len() => self
                .pick(&|at| values[at].clone(), &index, [0, values.len() as i64 - 1], ty)
                .map(Some),
            _ => Ok(None),
        }
    }

    fn place(
        &self,
        values: &mut Vec<Cell>,
        value: &Cell,
        ty: TypeId,
        seen: &mut Seen,
    ) -> Option<Place> {
        if !matches!(
            self.unknowns.types[ty],
            Type::Qubit | Type::Pauli | Type::String | Type::Callable { .. }
        ) {
            return None;
        }
        let key = (value.word, value.address());
        if let Some(place) = seen.get(&key) {
            return Some(place.clone());
        }
        let place = match self.unknowns.get(value, ty) {
            Some(unknown) => self.place_of_unknown(values, &unknown, ty, seen)?,
            None => {
                let known = values.iter().position(|it| self.is_same(it, value, ty));
                values.extend(known.is_none().then(|| value.clone()));
                (int(known.unwrap_or(values.len() - 1) as i64), 1)
            }
        };
        seen.insert(key, place.clone());
        Some(place)
    }

    fn place_of_unknown(
        &self,
        values: &mut Vec<Cell>,
        unknown: &Unknown,
        ty: TypeId,
        seen: &mut Seen,
    ) -> Option<Place> {
        let Unknown::Choice(holds, [a, b]) = unknown else { return None };
        let a = descend(|| self.place(values, a, ty, seen))?;
        let b = descend(|| self.place(values, b, ty, seen))?;
        Some((Term::select(holds, &a.0, &b.0), a.1.saturating_add(b.1)))
    }
}
