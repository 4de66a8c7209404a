//! Collective operations, built from exchanges along the edges of a hypercube.
//!
//! MPI has its own, but does not promise that a sum comes out the same on every rank.

use bytemuck::{Pod, Zeroable, bytes_of, bytes_of_mut, cast_slice, cast_slice_mut};

/// No message is longer. That bounds the buffers, and keeps each count within MPI's 32 bits.
const MESSAGE_BYTES: usize = if cfg!(test) { 64 } else { 1 << 20 };

/// How one rank reaches the others.
pub trait Transport: Send + Sync {
    fn rank(&self) -> usize;

    fn ranks(&self) -> usize;

    /// Sends one message and receives one, while the partner does the same with the lengths swapped.
    fn exchange(&self, partner: usize, sent: &[u8], received: &mut [u8]);
}

/// The number of ranks is a power of two.
pub(crate) struct Hypercube(pub Box<dyn Transport>);

impl Hypercube {
    fn neighbours(&self) -> impl Iterator<Item = usize> {
        (0..self.0.ranks().ilog2()).map(|bit| self.0.rank() ^ 1 << bit)
    }

    /// For any lengths.
    pub fn exchange(&self, partner: usize, sent: &[u8], received: &mut [u8]) {
        let messages = sent.len().max(received.len()).div_ceil(MESSAGE_BYTES);
        let (mut sent, mut received) =
            (sent.chunks(MESSAGE_BYTES), received.chunks_mut(MESSAGE_BYTES));
        for _ in 0..messages {
            let (sent, received) = (sent.next(), received.next());
            self.0.exchange(partner, sent.unwrap_or_default(), received.unwrap_or_default());
        }
    }

    /// `combine` commutes, so both ends of an edge come to the very same value.
    pub fn reduce<T: Pod>(&self, own: T, combine: impl Fn(T, T) -> T) -> T {
        self.neighbours().fold(own, |own, partner| {
            let mut other = T::zeroed();
            self.exchange(partner, bytes_of(&own), bytes_of_mut(&mut other));
            combine(own, other)
        })
    }

    /// The items of all the ranks, in their order.
    pub fn gather<T: Pod>(&self, own: Vec<T>) -> Vec<T> {
        self.neighbours().fold(own, |own, partner| {
            let mut count = 0;
            self.exchange(partner, bytes_of(&own.len()), bytes_of_mut(&mut count));
            let mut other = vec![Zeroable::zeroed(); count];
            self.exchange(partner, cast_slice(&own), cast_slice_mut(&mut other));
            if partner < self.0.rank() { [other, own] } else { [own, other] }.concat()
        })
    }

    /// Sets each bit that any rank has set.
    pub fn overlay(&self, bytes: &mut [u8]) {
        let mut other = vec![0; bytes.len().min(MESSAGE_BYTES)];
        for own in bytes.chunks_mut(MESSAGE_BYTES) {
            for partner in self.neighbours() {
                self.exchange(partner, own, &mut other[..own.len()]);
                own.iter_mut().zip(&other).for_each(|(own, other)| *own |= other);
            }
        }
    }
}
