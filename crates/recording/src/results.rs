//! What a call has returned, in a form from which a later call's result can be made.

use obelus_gates::Qubit;
use obelus_ir::{Type, TypeId};
use obelus_vm::Machine;
use obelus_vm::cell::Cell;
use obelus_vm::symbol::Symbol;
use rustc_hash::FxHashMap;

pub(crate) struct Returned {
    value: Part,
    /// The distinct measurements that it tells of.
    bits: usize,
    words: u64,
}

enum Part {
    Same(Cell),
    /// Its place among the qubits that the call was given.
    Qubit(usize),
    /// Whether one of the call's measurements had this outcome.
    Bit(usize, bool, TypeId),
    Items {
        parts: Vec<Part>,
        holds_words: bool,
    },
}

struct Reader<'a, 'c> {
    machine: &'a Machine<'c>,
    given: &'a [Qubit],
    /// By handle. It is filled when first needed.
    places: FxHashMap<u64, usize>,
    bits: FxHashMap<usize, usize>,
    words_left: u64,
}

impl Returned {
    /// `None` if it has more than `most` words, a closure, or a formula of results.
    pub fn of(machine: &Machine, ty: TypeId, given: &[Qubit], most: u64) -> Option<Self> {
        let (places, bits) = Default::default();
        let mut reader = Reader { machine, given, places, bits, words_left: most };
        let value = reader.part(machine.returned(), ty)?;
        Some(Self { value, bits: reader.bits.len(), words: most - reader.words_left })
    }

    /// For a call on `given`. Its measurements are numbered from `bits` on.
    pub fn again(&self, machine: &Machine, given: &[Qubit], bits: &mut usize) -> Cell {
        let first_bit = std::mem::replace(bits, *bits + self.bits);
        self.value.cell(machine, given, first_bit)
    }

    pub fn bytes(&self) -> usize {
        self.words as usize * size_of::<Part>()
    }
}

impl Part {
    fn cell(&self, machine: &Machine, given: &[Qubit], first_bit: usize) -> Cell {
        match *self {
            Self::Same(ref cell) => cell.clone(),
            Self::Qubit(place) => machine.handle_of(given[place]).into(),
            Self::Bit(bit, outcome, ty) => Symbol::Bit(first_bit + bit, outcome).cell(ty),
            Self::Items { ref parts, holds_words } => {
                let items = parts.iter().map(|part| part.cell(machine, given, first_bit));
                obelus_ir::descend(|| Cell::array(items, holds_words))
            }
        }
    }
}

impl Reader<'_, '_> {
    fn part(&mut self, value: &Cell, ty: TypeId) -> Option<Part> {
        if ty == TypeId::UNIT {
            return Some(Part::Same(Cell::default()));
        }
        self.words_left = self.words_left.checked_sub(1 + value.size() as u64)?;
        match Symbol::of(value, ty) {
            Some(Symbol::Bit(bit, outcome)) => {
                let count = self.bits.len();
                return Some(Part::Bit(*self.bits.entry(bit).or_insert(count), outcome, ty));
            }
            Some(Symbol::Stored(_)) => return None,
            Some(Symbol::Opaque) => return Some(Part::Same(value.clone())),
            None => {}
        }
        let types = &self.machine.program().types;
        match types[ty] {
            Type::Qubit => {
                if self.places.is_empty() {
                    let handles = self.given.iter().map(|&qubit| self.machine.handle_of(qubit));
                    self.places.extend(handles.zip(0..));
                }
                self.places.get(&value.word).copied().map(Part::Qubit)
            }
            Type::Callable { .. } if !value.captures().is_empty() => None,
            Type::Array(element) => self.items(value, std::iter::repeat(element)),
            Type::Tuple(_) | Type::Range { .. } => {
                self.items(value, types.items(ty)?.iter().copied())
            }
            _ => Some(Part::Same(value.clone())),
        }
    }

    fn items(&mut self, whole: &Cell, types: impl Iterator<Item = TypeId>) -> Option<Part> {
        let parts = whole.items().zip(types).map(|(item, ty)| self.part(&item, ty));
        let parts: Vec<Part> = obelus_ir::descend(|| parts.collect::<Option<_>>())?;
        Some(match parts.iter().all(|part| matches!(part, Part::Same(_))) {
            true => Part::Same(whole.clone()),
            false => Part::Items { parts, holds_words: whole.holds_words() },
        })
    }
}
