//! Chooses which queued ops run together, reordering those that commute.
//!
//! Ops whose flips all lie in one subspace act on each coset of it separately. So they can all run
//! on a coset while it sits in the cache or, for a small subspace, in the registers.

use super::linear::{Subspace, ones};
use super::op::Op;

/// A subspace that tells quickly whether a vector is orthogonal to all of it.
struct Obstacles {
    subspace: Subspace,
    /// For each bit, the pivots of the basis vectors that have it.
    having_bit: [u64; 64],
}

impl Obstacles {
    fn new() -> Self {
        Self { subspace: Subspace::empty(), having_bit: [0; 64] }
    }

    fn insert(&mut self, vector: u64) {
        if let Some(added) = self.subspace.insert(vector) {
            ones(added).for_each(|bit| self.having_bit[bit] |= 1 << added.ilog2());
        }
    }

    fn meets(&self, vector: u64) -> bool {
        ones(vector).fold(0, |products, bit| products ^ self.having_bit[bit]) != 0
    }
}

/// Ops that were passed over, which a later op must commute with to run before them.
pub struct Skipped {
    flips: Obstacles,
    reads: Obstacles,
}

impl Skipped {
    pub fn new() -> Self {
        Self { flips: Obstacles::new(), reads: Obstacles::new() }
    }

    pub fn insert(&mut self, op: &Op) {
        self.flips.insert(op.flips());
        op.reads().for_each(|mask| self.reads.insert(mask));
    }

    pub fn blocks(&self, op: &Op) -> bool {
        self.reads.meets(op.flips()) || op.reads().any(|mask| self.flips.meets(mask))
    }
}

/// The places in `ops` of those among `pending` that can run first, if `accept` agrees to each.
pub fn runnable(ops: &[Op], pending: &[usize], mut accept: impl FnMut(&Op) -> bool) -> Vec<usize> {
    let mut taken = Vec::with_capacity(pending.len());
    scan(ops, pending, |place, op| {
        let is_accepted = accept(op);
        taken.extend(is_accepted.then_some(place));
        is_accepted
    });
    taken
}

/// Offers each op that no op before it, refused or blocked, stands in the way of.
fn scan(ops: &[Op], pending: &[usize], mut take: impl FnMut(usize, &Op) -> bool) {
    /// After this many ops in a row are passed over, there is little hope for the rest.
    const PATIENCE: usize = 160;
    let (mut skipped, mut misses) = (Skipped::new(), 0);
    for &place in pending {
        let op = &ops[place];
        if !skipped.blocks(op) && take(place, op) {
            misses = 0;
        } else if misses < PATIENCE {
            skipped.insert(op);
            misses += 1;
        } else {
            break;
        }
    }
}

/// Takes `done`, which is in order, out of `pending`.
pub fn remove(pending: &mut Vec<usize>, done: &[usize]) {
    let mut done = done.iter().peekable();
    pending.retain(|place| done.next_if_eq(&place).is_none());
}

/// Widens `space` to at most `rank`, so that many ops can run in it. At each step it tries up to
/// `breadth` directions, each of which lets at least one more op run.
pub fn widen(ops: &[Op], pending: &[usize], space: &mut Subspace, rank: u32, breadth: usize) {
    while breadth > 1 && space.rank() < rank {
        let mut directions = Vec::new();
        scan(ops, pending, |_, op| {
            let direction = space.reduce(op.flips());
            if direction != 0 && directions.len() < breadth && !directions.contains(&direction) {
                directions.push(direction);
            }
            direction == 0
        });
        let reach = |&direction: &u64| {
            let mut trial = space.clone();
            trial.insert(direction);
            let alone = widen_in_order(ops, pending, &mut trial.clone(), 0);
            (widen_in_order(ops, pending, &mut trial, rank), alone)
        };
        let Some(best) = directions.into_iter().rev().max_by_key(reach) else { return };
        space.insert(best);
    }
    if space.rank() < rank {
        widen_in_order(ops, pending, space, rank);
    }
}

/// Gives each op its direction while there is room, and counts the mixes that can then run.
fn widen_in_order(ops: &[Op], pending: &[usize], space: &mut Subspace, rank: u32) -> usize {
    let (mut mixes, mut room) = (0, rank.saturating_sub(space.rank()));
    scan(ops, pending, |_, op| {
        if !space.contains(op.flips()) {
            if room == 0 {
                return false;
            }
            space.insert(op.flips());
            room -= 1;
        }
        mixes += usize::from(!op.is_phase());
        true
    });
    mixes
}
