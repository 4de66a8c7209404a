//! Where the blocks of a tile lie, and how the kernels store them and fetch the next ones.

use super::cells::{Block, Cells};
use super::lanes::{Lanes, Real, prefetch};
use super::linear::Coset;
use super::step::REGISTERS;

/// Each register's block starts at the sum of its own offset and the group's.
pub struct Addresses {
    pub groups: Coset,
    pub registers: [u64; REGISTERS],
}

/// Where a pass finds or leaves a tile.
#[derive(Clone, Copy)]
pub struct Place<'a, R> {
    pub cells: Cells<R>,
    pub origin: u64,
    pub addresses: &'a Addresses,
    /// Whether stores go past the cache. Whoever sets it finishes the streams after the pass.
    pub is_streamed: bool,
}

impl<R: Real> Place<'_, R> {
    /// Stores the first registers of the group at `start`.
    ///
    /// # Safety
    /// That is a group of this place, and no other thread touches it.
    #[inline(always)]
    pub unsafe fn store<V: Lanes<Real = R>, const N: usize>(
        self,
        start: u64,
        blocks: &[Block<V>; N],
    ) {
        let offsets = &self.addresses.registers;
        // SAFETY: The caller vouches for the group.
        unsafe {
            if self.is_streamed {
                for (block, offset) in blocks.iter().zip(offsets) {
                    self.cells.stream(start ^ offset, *block);
                }
            } else {
                for (block, offset) in blocks.iter().zip(offsets) {
                    self.cells.store(start ^ offset, *block);
                }
            }
        }
    }
}

/// Fetches the next tile from memory bit by bit, while this one is being worked on.
#[derive(Clone, Copy, Default)]
pub struct Lookahead<'a> {
    pub state: *const u8,
    /// In bytes, of the next pair of cache lines.
    pub offset: u64,
    pub carries: &'a [u64],
    pub fetched: u64,
    pub total: u64,
    /// How many pairs should have been fetched, and what each group adds, in [`Self::PARTS`].
    pub due: u64,
    pub per_group: u64,
}

impl Lookahead<'_> {
    pub const BYTES: u64 = 128;
    pub const PARTS: u64 = 256;

    /// Call it once for each group.
    #[inline(always)]
    pub fn advance(&mut self) {
        self.due += self.per_group;
        while self.fetched < self.total.min(self.due / Self::PARTS) {
            prefetch(self.state.wrapping_add(self.offset as usize));
            prefetch(self.state.wrapping_add(self.offset as usize + 64));
            self.offset ^= self.carries[self.fetched.trailing_ones() as usize];
            self.fetched += 1;
        }
    }
}
