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
        op.flips().iter().for_each(|&flips| self.flips.insert(flips));
        op.reads().for_each(|mask| self.reads.insert(mask));
    }

    pub fn blocks(&self, op: &Op) -> bool {
        op.flips().iter().any(|&flips| self.reads.meets(flips))
            || op.reads().any(|mask| self.flips.meets(mask))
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

/// The places of the ops that must run before the parity under `mask` can be measured, in order.
pub fn light_cone(ops: &[Op], mask: u64) -> Vec<usize> {
    let mut later = Skipped::new();
    later.reads.insert(mask);
    let mut cone = Vec::new();
    for (place, op) in ops.iter().enumerate().rev() {
        if later.blocks(op) {
            later.insert(op);
            cone.push(place);
        }
    }
    cone.reverse();
    cone
}

/// Takes `done`, which is in order, out of `pending`.
pub fn remove(pending: &mut Vec<usize>, done: &[usize]) {
    let mut done = done.iter().peekable();
    pending.retain(|place| done.next_if_eq(&place).is_none());
}

/// Widens `space` to at most `rank`, so that many ops can run in it. At each step it tries up to
/// `breadth` ways, each of which lets at least one more op run.
pub fn widen(
    ops: &[Op],
    pending: &[usize],
    space: &mut Subspace,
    rank: u32,
    breadth: usize,
    takes_matrices: bool,
) {
    let is_wanted = |op: &Op| takes_matrices || op.matrix().is_none();
    // Gives each op its directions while there is room, and weighs the ops that can then run.
    let widen_in_order = |space: &mut Subspace, rank: u32| {
        let mut weight = 0;
        scan(ops, pending, |_, op| {
            let runs = is_wanted(op) && add(space, lacking(space, op), rank);
            weight += if runs { op.weight() } else { 0 };
            runs
        });
        weight
    };
    while breadth > 1 && space.rank() < rank {
        let mut ways = Vec::new();
        scan(ops, pending, |_, op| {
            let way = lacking(space, op);
            let is_open = way != [0; 2] && is_wanted(op) && fits(space, way, rank);
            if is_open && ways.len() < breadth && !ways.contains(&way) {
                ways.push(way);
            }
            way == [0; 2] && is_wanted(op)
        });
        let reach = |&way: &Directions| {
            let mut trial = space.clone();
            add(&mut trial, way, rank);
            let alone = widen_in_order(&mut trial.clone(), 0);
            (widen_in_order(&mut trial, rank), alone)
        };
        let Some(best) = ways.into_iter().rev().max_by_key(reach) else { return };
        add(space, best, rank);
    }
    if space.rank() < rank {
        widen_in_order(space, rank);
    }
}

/// Up to two independent vectors, with 0 for none.
type Directions = [u64; 2];

fn lacking(space: &Subspace, op: &Op) -> Directions {
    let rest = |at: usize| op.flips().get(at).map_or(0, |&flips| space.reduce(flips));
    let (first, second) = (rest(0), rest(1));
    [first, if second == first { 0 } else { second }]
}

fn fits(space: &Subspace, directions: Directions, rank: u32) -> bool {
    let count = u32::from(directions[0] != 0) + u32::from(directions[1] != 0);
    count == 0 || space.rank() + count <= rank
}

/// Adds all the directions or none.
fn add(space: &mut Subspace, directions: Directions, rank: u32) -> bool {
    let is_added = fits(space, directions, rank);
    if is_added && directions != [0; 2] {
        directions.into_iter().for_each(|direction| _ = space.insert(direction));
    }
    is_added
}
