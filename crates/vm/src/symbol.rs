//! Words that stand for values which a recording cannot know.
//!
//! An `Int` or a `Double` can have any bits, so it is a symbol only if its cell has a mark. Every
//! other type leaves most words unused, and its symbols take words that none of its values has.
//! So the type and the mark decide, and the top bits of a word are only a quick way to say no.

use std::rc::Rc;

use obelus_ir::TypeId;

use crate::cell::{Cell, Object};

const TOP_BITS: u64 = 0x7f_f6b5;
const NUMBER_BITS: u32 = 38;
/// The parts of a value that a guard looks through before it leaves that to the recording.
const SEARCHED_PARTS: usize = 1 << 16;

#[derive(Clone, Copy, PartialEq)]
pub enum Symbol {
    /// Whether a measurement had this outcome.
    Bit(usize, bool),
    /// An index into the recording's table.
    Stored(usize),
    /// Nothing is known about it.
    Opaque,
}

impl Symbol {
    pub(crate) fn needs_mark(ty: TypeId) -> bool {
        ty == TypeId::INT || ty == TypeId::DOUBLE
    }

    pub fn of(cell: &Cell, ty: TypeId) -> Option<Self> {
        if !Self::may_be(cell.word) || cell.object.is_some() != Self::needs_mark(ty) {
            return None;
        }
        let number = (cell.word & ((1 << NUMBER_BITS) - 1)) as usize;
        Some(match cell.word >> NUMBER_BITS & 3 {
            2 => Self::Stored(number),
            3 => Self::Opaque,
            outcome => Self::Bit(number, outcome == 1),
        })
    }

    pub fn cell(self, ty: TypeId) -> Cell {
        let (kind, number) = match self {
            Self::Bit(bit, outcome) => (outcome.into(), bit),
            Self::Stored(index) => (2, index),
            Self::Opaque => (3, 0),
        };
        let word = (TOP_BITS << 2 | kind) << NUMBER_BITS | number as u64;
        Cell { word, object: Self::needs_mark(ty).then(|| Rc::new(Object::SymbolMark)) }
    }

    /// A quick test that needs no type, and is never wrong when it says no.
    #[inline(always)]
    pub fn may_be(word: u64) -> bool {
        word >> (NUMBER_BITS + 2) == TOP_BITS
    }

    /// The same for any part of a value.
    pub fn may_occur_in(cell: &Cell) -> bool {
        fn search(cell: &Cell, budget: &mut usize) -> bool {
            if matches!(cell.object.as_deref(), Some(Object::Words(_) | Object::Cells(_))) {
                if *budget == 0 {
                    return true;
                }
                *budget = budget.saturating_sub(cell.len());
            }
            match cell.object.as_deref() {
                None | Some(Object::SymbolMark) => Symbol::may_be(cell.word),
                Some(Object::Words(words)) => words.iter().any(|&word| Symbol::may_be(word)),
                Some(Object::Cells(cells)) => cells.iter().any(|item| search(item, budget)),
                Some(object) => matches!(object, Object::Patched(_)),
            }
        }
        search(cell, &mut { SEARCHED_PARTS })
    }
}
