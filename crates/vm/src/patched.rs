//! Arrays that are changed within a branch of a recording.
//!
//! The other arm still needs the old array, and a copy for each branch would take quadratic time.
//! So the changes are kept as patches beside it, which also tell where the two arms differ.

use std::cell::OnceCell;
use std::rc::Rc;

use crate::Fault;
use crate::cell::{Cell, Object, Patched, mistyped};
use crate::fuel::Fuel;

/// Shorter arrays are copied.
const SHORTEST: usize = 64;
/// Each layer of patches makes reading slower.
const MAX_LAYERS: u32 = 32;

impl Cell {
    /// Sets an item of an array or a tuple, or adds one at the end of an array. With `may_patch`,
    /// a long array that is shared is not copied.
    pub fn set(
        &mut self,
        index: usize,
        item: Cell,
        may_patch: bool,
        fuel: &mut Fuel,
    ) -> Result<(), Fault> {
        self.absorb_patches(fuel)?;
        let layers = self.as_patched().map_or(0, |patched| patched.layers);
        if may_patch && self.is_shared() && self.len() >= SHORTEST && layers < MAX_LAYERS {
            let (len, holds_words, (patches, whole)) =
                (self.len(), self.holds_words(), Default::default());
            let patched =
                Patched { base: self.take(), patches, layers: layers + 1, len, holds_words, whole };
            *self = Object::Patched(patched.into()).into();
        }
        match self.object.as_mut().and_then(Rc::get_mut) {
            Some(Object::Patched(patched)) if may_patch => {
                patched.patches.insert(index, item);
                (patched.len, patched.whole) = (patched.len.max(index + 1), OnceCell::new());
                return Ok(());
            }
            _ => self.flatten(fuel)?,
        }
        match (self.holds_words(), index == self.len()) {
            (true, false) => self.words_mut(fuel)?[index] = item.word,
            (false, false) => self.cells_mut(fuel)?[index] = item,
            (true, true) => {
                let words = self.words_mut(fuel)?;
                fuel.append(words, &[item.word])?;
            }
            (false, true) => {
                let cells = self.cells_mut(fuel)?;
                fuel.append(cells, &[item])?;
            }
        }
        Ok(())
    }

    pub fn has_patches(&self) -> bool {
        self.as_patched().is_some()
    }

    /// Leaves it without patches.
    #[inline]
    pub fn flatten(&mut self, fuel: &mut Fuel) -> Result<(), Fault> {
        if self.has_patches() {
            self.absorb_patches(fuel)?;
        }
        if let Some(patched) = self.as_patched() {
            *self = patched.whole().copy(fuel)?.into();
        }
        Ok(())
    }

    /// Writes the patches into their base, for as long as nothing else needs that.
    fn absorb_patches(&mut self, fuel: &mut Fuel) -> Result<(), Fault> {
        while !self.is_shared() && self.as_patched().is_some_and(|it| !it.base.is_shared()) {
            let Some(Ok(Object::Patched(patched))) = self.object.take().map(Rc::try_unwrap) else {
                mistyped()
            };
            let mut patches = Vec::from_iter(patched.patches);
            patches.sort_unstable_by_key(|&(index, _)| index);
            *self = patched.base;
            patches.into_iter().try_for_each(|(index, item)| self.set(index, item, true, fuel))?;
        }
        Ok(())
    }

    /// The indices at which two arrays or tuples of one length may differ, in order.
    pub fn differences(&self, other: &Cell) -> Vec<usize> {
        let is_in =
            |layer: &Cell, array: &Cell| array.layers().any(|it| it.address() == layer.address());
        let Some(common) = self.layers().find(|layer| is_in(layer, other)) else {
            return (0..self.len()).collect();
        };
        let above =
            [self, other].map(|it| it.layers().take_while(|it| it.address() != common.address()));
        let patches = above.into_iter().flatten().filter_map(Cell::as_patched);
        let mut indices: Vec<usize> = patches.flat_map(|it| it.patches.keys().copied()).collect();
        indices.sort_unstable();
        indices.dedup();
        indices
    }

    /// Itself, then each base.
    fn layers(&self) -> impl Iterator<Item = &Cell> {
        std::iter::successors(Some(self), |layer| Some(&layer.as_patched()?.base))
    }
}

#[cfg(test)]
mod tests {
    use rand::rngs::StdRng;
    use rand::{Rng, SeedableRng};

    use super::*;
    use crate::Options;
    use crate::watchdog::{Start, Watchdog};

    #[test]
    fn arrays_with_patches_behave_as_copies_would() {
        let options = Options::default();
        let watchdog = Watchdog::new(&options, Start::now(&options));
        let (fuel, mut random) = (&mut Fuel::new(&watchdog), StdRng::seed_from_u64(1));
        let (mut patched, start) = (0, Vec::from_iter(0..SHORTEST as u64));
        for of_words in [true, false] {
            let first = Cell::array(start.iter().map(|&word| word.into()), of_words);
            let mut arrays = vec![(first, start.clone()); 5];
            for step in 0..4000 {
                let (at, other) = (random.random_range(0..5), random.random_range(0..5));
                if random.random_ratio(1, 3) {
                    arrays[at] = arrays[other].clone();
                }
                let (array, plain) = &mut arrays[at];
                let index = random.random_range(0..=plain.len());
                array
                    .set(index, Cell::from(step as u64), random.random_ratio(19, 20), fuel)
                    .unwrap();
                plain.resize(plain.len().max(index + 1), 0);
                plain[index] = step as u64;
                patched += usize::from(array.as_patched().is_some());

                for (array, plain) in &arrays {
                    assert_eq!(Vec::from_iter(array.items().map(|item| item.word)), *plain);
                    assert!(!of_words || array.words()[..] == plain[..]);
                }
                let ((a, plain_a), (b, plain_b)) = (&arrays[at], &arrays[other]);
                if plain_a.len() == plain_b.len() {
                    let listed = a.differences(b);
                    assert!((0..a.len()).all(|i| plain_a[i] == plain_b[i] || listed.contains(&i)));
                }
            }
        }
        assert!(patched > 2000, "only {patched} had patches");
    }
}
