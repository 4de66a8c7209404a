//! Strings that show values which depend on measurements.
//!
//! Most only go to `Message`, so their cases are gone through only when something looks inside.

use obelus_export::{MAX_CASE_BITS, Scalar, Term};
use obelus_ir::TypeId;
use obelus_vm::cell::Cell;
use obelus_vm::code::Depth;

use crate::recording::Recording;
use crate::unknowns::{Part, Unknown, cell_of, item_type};

/// The parts that are looked through before a string counts as opaque.
const MAX_STEPS: usize = 1 << 16;

pub(crate) enum Reading {
    Known(Cell),
    /// It will be known once this bit is, and perhaps a few more.
    Needs(usize),
    Opaque,
}

#[derive(Default)]
struct Search {
    needed: Vec<usize>,
    steps: usize,
    is_hopeless: bool,
}

impl<L> Recording<'_, L> {
    /// The string that shows `parts`, in the case that is being recorded.
    pub(crate) fn read_text(&mut self, parts: &[Part]) -> Reading {
        let mut search = Search::default();
        match (self.settle_text(parts, &mut search), search.needed.iter().min()) {
            (Some(text), _) => Reading::Known(text),
            (None, Some(&bit)) if !search.is_hopeless => Reading::Needs(bit),
            _ => Reading::Opaque,
        }
    }

    fn settle_text(&mut self, parts: &[Part], search: &mut Search) -> Option<Cell> {
        let values = self.settle_all(parts.iter().cloned(), search)?;
        let types: Vec<TypeId> = parts.iter().map(|&(_, ty)| ty).collect();
        let text = self.machine.format(&values, &types).ok();
        search.is_hopeless |= text.is_none();
        text
    }

    /// It goes on past a part that is not known, to count the bits that the others need.
    fn settle_all(
        &mut self,
        parts: impl Iterator<Item = Part>,
        search: &mut Search,
    ) -> Option<Vec<Cell>> {
        let mut values = Some(Vec::new());
        for (cell, ty) in parts {
            search.steps += 1;
            search.is_hopeless |= search.steps > MAX_STEPS;
            if search.is_hopeless {
                return None;
            }
            let value = obelus_ir::descend(|| self.settle(&cell, ty, search));
            values = values.zip(value).map(|(mut values, value)| {
                values.push(value);
                values
            });
        }
        values
    }

    fn settle(&mut self, cell: &Cell, ty: TypeId, search: &mut Search) -> Option<Cell> {
        match self.unknowns.get(cell, ty) {
            None if self.unknowns.find(cell, ty, Depth::Whole).is_none() => Some(cell.clone()),
            None => {
                let types = &self.code.program().types;
                let items =
                    cell.items().enumerate().map(|(at, item)| (item, item_type(types, ty, at)));
                Some(Cell::array(self.settle_all(items, search)?.into_iter(), cell.holds_words()))
            }
            Some(Unknown::Term(term)) => self.settle_term(&term, search).map(cell_of),
            Some(Unknown::Choice(condition, values)) => {
                let holds = self.settle_term(&condition, search);
                let possible = [true, false].map(|it| holds != Some(Scalar::Bool(!it)));
                let values =
                    values.into_iter().zip(possible).filter(|&(_, is_possible)| is_possible);
                self.settle_all(values.map(|(value, _)| (value, ty)), search)?
                    .pop()
                    .filter(|_| holds.is_some())
            }
            Some(Unknown::Text(parts)) => self.settle_text(&parts, search),
            Some(Unknown::Opaque) => {
                search.is_hopeless = true;
                None
            }
        }
    }

    fn settle_term(&self, term: &Term, search: &mut Search) -> Option<Scalar> {
        let value = self.case.evaluate(term);
        if value.is_none() {
            let bits = term.cases().unwrap_or_default();
            search.needed.extend(bits.iter().filter(|&&bit| !self.case.knows(bit)));
            search.needed.sort_unstable();
            search.needed.dedup();
            search.is_hopeless |= bits.is_empty() || search.needed.len() > MAX_CASE_BITS;
        }
        value
    }
}
