//! Lets a count tell that a call repeats an earlier one, and return from it at once.

use std::hash::{DefaultHasher, Hash, Hasher};

use obelus_gates::Qubit;
use obelus_ir::{FunctionId, Type, TypeId};
use rustc_hash::FxHashMap;

use super::Machine;
use crate::callee::Callee;
use crate::cell::{Cell, Object};
use crate::code::{Inst, SLOT_BYTES};
use crate::symbol::Symbol;

/// Classical data of more words is known by a digest of 128 bits.
const LONGEST_TABLE: usize = 1 << 10;
/// The words of tables that may be kept after the program has let go of them.
const UNSWEPT_WORDS: usize = 1 << 12;

/// The arguments of a call, with each qubit as its place among them.
#[derive(Default)]
pub struct Arguments {
    /// Calls that have the same words do the same, each to its own qubits.
    pub words: Vec<u64>,
    /// Each once, in order of first mention.
    pub qubits: Vec<Qubit>,
    /// By qubit. An entry holds only if `qubits` agrees.
    places: Vec<u32>,
    /// The words that were read for digests.
    digested: usize,
    /// Of the tables that the program still holds. The copy here keeps each from changing in place.
    digests: FxHashMap<*const Object, (Cell, [u64; 2])>,
    /// The size of those that have come since the others were last looked at.
    unswept: usize,
}

/// Why a call has no [`Arguments`].
#[derive(Clone, Copy, PartialEq)]
pub enum Unfit {
    TooLong,
    /// It has a value that depends on measurements, or a qubit that it cannot use.
    Unknown,
}

impl Arguments {
    /// The words that it took to write them.
    pub fn effort(&self) -> usize {
        self.words.len() + self.digested
    }

    fn remember(&mut self, address: *const Object, table: &Cell, digest: [u64; 2]) {
        self.unswept += table.size();
        if self.unswept > UNSWEPT_WORDS.max(self.digests.len()) {
            self.digests.retain(|_, (table, _)| table.is_shared());
            self.unswept = 0;
        }
        self.digests.insert(address, (table.clone(), digest));
    }

    #[inline]
    fn push_qubit(&mut self, qubit: Qubit) {
        if self.qubits.get(self.places[qubit] as usize) != Some(&qubit) {
            self.places[qubit] = self.qubits.len() as u32;
            self.qubits.push(qubit);
        }
        self.words.push(self.places[qubit].into());
    }
}

impl Machine<'_> {
    /// For the call that has just begun. It gives up past `most` words.
    pub fn write_arguments(
        &self,
        id: FunctionId,
        out: &mut Arguments,
        most: usize,
    ) -> Result<(), Unfit> {
        out.words.clear();
        out.qubits.clear();
        out.digested = 0;
        out.places.resize(self.width().max(out.places.len()), 0);
        out.words.push(id.0.into());
        let function = &self.code.program[id];
        let mut params = self.frame().iter().zip(&function.params);
        params.try_for_each(|(value, &param)| self.write(value, function[param].ty, out, most))
    }

    /// What the call that is about to end gives back.
    pub fn returned(&self) -> &Cell {
        match self.code.tables.insts[self.pc] {
            Inst::Return(value, _) | Inst::ReturnWord(value) => self.slot(value / SLOT_BYTES),
            _ => unreachable!("a return follows the end of a call"),
        }
    }

    /// Ends the call that has just begun.
    ///
    /// # Panics
    /// If that is the entry point.
    pub fn return_at_once(&mut self, value: Cell) {
        let size = self.code.routine_at(self.current).frame_size as usize;
        self.stack[self.base..][..size].iter_mut().for_each(|slot| slot.object = None);
        let caller = self.callers.pop().expect("the call has a caller");
        (self.pc, self.current) = (caller.pc as usize, caller.pc as usize - 1);
        self.base = caller.base as usize;
        *self.slot_mut(caller.dest / SLOT_BYTES) = value;
    }

    /// The word by which code names an allocated qubit.
    pub fn handle_of(&self, qubit: Qubit) -> u64 {
        self.handles.handle(qubit)
    }

    fn write(
        &self,
        value: &Cell,
        ty: TypeId,
        out: &mut Arguments,
        most: usize,
    ) -> Result<(), Unfit> {
        if ty == TypeId::UNIT {
            // Even so it takes a word, or a huge array of them would pass the limit unseen.
            out.words.push(0);
            return Ok(());
        }
        if Symbol::may_be(value.word) {
            return Err(Unfit::Unknown);
        }
        if out.effort() > most {
            return Err(Unfit::TooLong);
        }
        let program = self.code.program;
        let write_each = |parts: &[Cell], types: &[TypeId], out: &mut Arguments| {
            let mut parts = parts.iter().zip(types);
            obelus_ir::descend(|| parts.try_for_each(|(part, &ty)| self.write(part, ty, out, most)))
        };
        match program.types[ty] {
            Type::Tuple(_) | Type::Range { .. } => {
                write_each(value.cells(), program.types.items(ty).unwrap_or_default(), out)?;
            }
            Type::Callable { .. } => {
                let types = Callee::of(value.word).map(|it| &program[it.callable].captures[..]);
                out.words.push(value.word);
                write_each(value.captures(), types.unwrap_or_default(), out)?;
            }
            Type::Array(element) => {
                out.words.push(value.len() as u64);
                match program.types.may_reach_qubits(element) {
                    true => self.write_items(value, element, out, most)?,
                    false => self.write_table(value, element, out, most)?,
                }
            }
            Type::Qubit => self.write_qubit(value.word, out)?,
            Type::String => {
                let text = value.text().as_bytes();
                let word =
                    |bytes: &[u8]| bytes.iter().fold(0, |word, &it| word << 8 | u64::from(it));
                out.words.push(text.len() as u64);
                out.words.extend(text.chunks(8).map(word));
            }
            Type::BigInt => {
                let number = value.big();
                out.words.push(number.bits() << 2 | number.sign() as u64);
                out.words.extend(number.iter_u64_digits());
            }
            Type::Int | Type::Double | Type::Bool | Type::Result | Type::Pauli => {
                out.words.push(value.word);
            }
        }
        Ok(())
    }

    fn write_items(
        &self,
        array: &Cell,
        element: TypeId,
        out: &mut Arguments,
        most: usize,
    ) -> Result<(), Unfit> {
        if element == TypeId::QUBIT && out.effort() + array.len() <= most {
            return array.words().iter().try_for_each(|&handle| self.write_qubit(handle, out));
        }
        obelus_ir::descend(|| array.items().try_for_each(|it| self.write(&it, element, out, most)))
    }

    /// A long table is read only once for as long as the program holds it.
    fn write_table(
        &self,
        table: &Cell,
        element: TypeId,
        out: &mut Arguments,
        most: usize,
    ) -> Result<(), Unfit> {
        let address = table.address().unwrap_or_default();
        if let Some(&(_, [low, high])) = out.digests.get(&address) {
            out.words.extend([1, low, high]);
            return Ok(());
        }
        out.words.push(0);
        let start = out.words.len();
        let mut hashers = [DefaultHasher::new(), DefaultHasher::new()];
        hashers[1].write_u8(1);
        let mut digest = |out: &mut Arguments| {
            hashers.iter_mut().for_each(|hasher| out.words[start..].hash(hasher));
            out.digested += out.words.drain(start..).len();
        };
        let mut is_long = false;
        obelus_ir::descend(|| {
            table.items().try_for_each(|item| {
                self.write(&item, element, out, most)?;
                if out.words.len() - start > LONGEST_TABLE {
                    is_long = true;
                    digest(out);
                }
                Ok(())
            })
        })?;
        if is_long {
            digest(out);
            let whole = hashers.map(|hasher| hasher.finish());
            out.words[start - 1] = 1;
            out.words.extend(whole);
            out.remember(address, table, whole);
        }
        Ok(())
    }

    #[inline]
    fn write_qubit(&self, handle: u64, out: &mut Arguments) -> Result<(), Unfit> {
        let is_live = self.handles.is_live(handle);
        is_live.then(|| out.push_qubit(super::handles::number(handle))).ok_or(Unfit::Unknown)
    }
}
