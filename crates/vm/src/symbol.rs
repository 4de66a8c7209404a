//! Words that stand for values which a recording cannot know.
//!
//! Cells have no tags, so these are told by their top bits. A recording also checks that it made
//! the word itself, which leaves a true number no real chance of being taken for one.

use crate::cell::{Cell, Object};

const MARK: u64 = 0x7f_f6b5;
const NUMBER_BITS: u32 = 38;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Symbol {
    /// Whether a measurement had this outcome.
    Bit(usize, bool),
    /// An index into the recording's table.
    Stored(usize),
    /// Nothing is known about it.
    Opaque,
}

impl Symbol {
    #[inline(always)]
    pub fn of(word: u64) -> Option<Self> {
        let number = (word & ((1 << NUMBER_BITS) - 1)) as usize;
        match (word >> (NUMBER_BITS + 2) == MARK).then_some(word >> NUMBER_BITS & 3)? {
            2 => Some(Self::Stored(number)),
            3 => (number == 0).then_some(Self::Opaque),
            outcome => Some(Self::Bit(number, outcome == 1)),
        }
    }

    pub fn occurs_in(cell: &Cell) -> bool {
        match cell.object.as_deref() {
            None => Self::of(cell.word).is_some(),
            Some(Object::Words(words)) => words.iter().any(|&word| Self::of(word).is_some()),
            Some(Object::Cells(cells)) => cells.iter().any(Self::occurs_in),
            Some(_) => false,
        }
    }
}

impl From<Symbol> for Cell {
    fn from(symbol: Symbol) -> Self {
        let (kind, number) = match symbol {
            Symbol::Bit(bit, outcome) => (outcome.into(), bit),
            Symbol::Stored(index) => (2, index),
            Symbol::Opaque => (3, 0),
        };
        ((MARK << 2 | kind) << NUMBER_BITS | number as u64).into()
    }
}
