//! A product of Paulis on many qubits.

use crate::Pauli;
use crate::bits::{self, Bits};
use crate::dense::prefetch;
use crate::wide::Wide;

#[derive(Clone, Copy, Default, PartialEq)]
struct Block {
    x: Wide,
    z: Wide,
}

/// i^`quarter_turns` X^x Z^z. Only a band of blocks is stored, outside which it is the identity,
/// so a circuit of local gates costs less than the square of its width.
#[derive(Clone, PartialEq)]
pub(crate) struct Row {
    blocks: Vec<Block>,
    first_block: u32,
    quarter_turns: u8,
}

impl Row {
    pub fn x(qubit: usize) -> Self {
        let mut row = Self::identity_at(qubit);
        bits::flip(&mut row.blocks[0].x.0, qubit % Wide::BITS);
        row
    }

    pub fn z(qubit: usize) -> Self {
        let mut row = Self::identity_at(qubit);
        bits::flip(&mut row.blocks[0].z.0, qubit % Wide::BITS);
        row
    }

    /// A product of Paulis on distinct qubits.
    pub fn of(paulis: impl IntoIterator<Item = (Pauli, usize)>) -> Self {
        let mut paulis = paulis.into_iter().peekable();
        let mut row = Self::identity_at(paulis.peek().map_or(0, |&(_, qubit)| qubit));
        for (pauli, qubit) in paulis {
            if row.block_of(qubit).is_none() {
                row.widen(&Self::identity_at(qubit));
            }
            let block = &mut row.blocks[qubit / Wide::BITS - row.first_block as usize];
            if pauli != Pauli::Z {
                bits::flip(&mut block.x.0, qubit % Wide::BITS);
            }
            if pauli != Pauli::X {
                bits::flip(&mut block.z.0, qubit % Wide::BITS);
            }
            // Y = iXZ
            row.turn(u8::from(pauli == Pauli::Y));
        }
        row
    }

    /// The Pauli that has these X and Z bits.
    pub fn pauli_of(x: bool, z: bool) -> Option<Pauli> {
        [None, Some(Pauli::X), Some(Pauli::Z), Some(Pauli::Y)][usize::from(x) + 2 * usize::from(z)]
    }

    fn identity_at(qubit: usize) -> Self {
        let first_block = (qubit / Wide::BITS) as u32;
        Self { blocks: vec![Block::default()], first_block, quarter_turns: 0 }
    }

    /// The most that a row on this many qubits takes.
    pub fn max_bytes(qubits: usize) -> usize {
        size_of::<Self>() + qubits.div_ceil(Wide::BITS) * size_of::<Block>()
    }

    /// The processor fetches the rest of a long row by itself.
    #[inline]
    pub fn prefetch(&self) {
        for block in self.blocks.iter().take(4) {
            prefetch(std::ptr::from_ref(&block.x).cast());
            prefetch(std::ptr::from_ref(&block.z).cast());
        }
    }

    pub fn quarter_turns(&self) -> u8 {
        self.quarter_turns
    }

    /// Multiplies by a power of i.
    #[inline(always)]
    pub fn turn(&mut self, quarter_turns: u8) {
        self.quarter_turns = (self.quarter_turns + quarter_turns) % 4;
    }

    /// Multiplies by `other` on the right.
    #[inline(always)]
    pub fn multiply(&mut self, other: &Self) {
        if other.first_block < self.first_block || other.end_block() > self.end_block() {
            self.widen(other);
        }
        let blocks = &mut self.blocks[(other.first_block - self.first_block) as usize..];
        // Each X of `other` changes the sign as it moves past a Z.
        let mut crossings = Wide::ZERO;
        for (own, other) in blocks.iter_mut().zip(&other.blocks) {
            crossings ^= own.z & other.x;
            own.x ^= other.x;
            own.z ^= other.z;
        }
        self.turn(other.quarter_turns + 2 * u8::from(crossings.is_odd()));
    }

    #[inline(always)]
    pub fn anticommutes(&self, other: &Self) -> bool {
        let first = self.first_block.max(other.first_block);
        let [own, other] =
            [self, other].map(|row| row.blocks.iter().skip((first - row.first_block) as usize));
        let mut crossings = Wide::ZERO;
        for (own, other) in own.zip(other) {
            crossings ^= (own.z & other.x) ^ (own.x & other.z);
        }
        crossings.is_odd()
    }

    /// The outcome of measuring this Hermitian row in the all-zero state, if that is certain.
    #[inline(always)]
    pub fn outcome(&self) -> Option<bool> {
        self.blocks.iter().all(|block| block.x.is_zero()).then_some(self.quarter_turns == 2)
    }

    /// The X bits of qubits `64 * index` and up.
    #[inline(always)]
    pub fn x_word(&self, index: usize) -> u64 {
        let block = (index / Wide::WORDS).wrapping_sub(self.first_block as usize);
        self.blocks.get(block).map_or(0, |block| block.x.0[index % Wide::WORDS])
    }

    #[inline(always)]
    pub fn has_x(&self, qubit: usize) -> bool {
        self.x_word(qubit / 64) >> (qubit % 64) & 1 == 1
    }

    #[inline(always)]
    pub fn has_z(&self, qubit: usize) -> bool {
        self.block_of(qubit).is_some_and(|block| bits::bit(&block.z.0, qubit % Wide::BITS))
    }

    /// The qubits that have X or Y.
    pub fn flipped(&self) -> impl Iterator<Item = usize> {
        let blocks = self.blocks.iter().zip(self.first_block as usize..);
        blocks.flat_map(|(block, at)| bits::ones(&block.x.0).map(move |bit| at * Wide::BITS + bit))
    }

    pub fn first_x(&self) -> Option<usize> {
        let mut blocks = self.blocks.iter().zip(self.first_block as usize..);
        blocks.find_map(|(block, index)| Some(index * Wide::BITS + bits::ones(&block.x.0).next()?))
    }

    pub fn x_bits(&self) -> Bits {
        let words = 0..self.end_block() as usize * Wide::WORDS;
        Bits::from_words(&Vec::from_iter(words.map(|index| self.x_word(index))))
    }

    #[inline(always)]
    fn block_of(&self, qubit: usize) -> Option<&Block> {
        self.blocks.get((qubit / Wide::BITS).wrapping_sub(self.first_block as usize))
    }

    #[inline(always)]
    fn end_block(&self) -> u32 {
        self.first_block + self.blocks.len() as u32
    }

    #[cold]
    fn widen(&mut self, other: &Self) {
        let first_block = self.first_block.min(other.first_block);
        let end_block = self.end_block().max(other.end_block());
        let mut blocks = vec![Block::default(); (end_block - first_block) as usize];
        let kept = &mut blocks[(self.first_block - first_block) as usize..][..self.blocks.len()];
        kept.copy_from_slice(&self.blocks);
        (self.blocks, self.first_block) = (blocks, first_block);
    }
}
