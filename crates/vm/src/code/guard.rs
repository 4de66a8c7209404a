//! What a recording is told about an instruction that may meet a symbol.

use std::cell::OnceCell;

use obelus_ir::{Function, TypeId};

use super::footprint::{Extent, Footprint};
use super::inst::{Slot, Target};

pub struct Guard<'p> {
    /// The guarded instruction, as an index into the general instructions.
    pub general: u32,
    /// The arguments that it looks into.
    pub inspected: Box<[(usize, Depth)]>,
    pub join: Target,
    /// Whether there can be a jump on the way to the join.
    pub jumps: bool,
    /// For an `if` in a `while` or `repeat` loop, the value for which it leaves the loop.
    pub leaves_if: Option<bool>,
    /// Whether the machine stops here even if there is no symbol.
    pub always_stops: bool,
    /// For a loop, if the mode asks for those.
    pub outline: Option<Box<LoopOutline>>,
    pub(super) function: &'p Function,
    pub(super) extent: Extent<'p>,
    pub(super) footprint: OnceCell<Footprint>,
}

/// What it takes to record one iteration of a loop for all.
pub struct LoopOutline {
    /// Where an iteration starts.
    pub body: Target,
    /// The join at which it ends, unless it leaves the loop.
    pub back: Target,
    pub end: Target,
    /// The join of the function's returns, with the slot and the type of their value.
    pub exit: (Target, Slot, TypeId),
    /// What the loop writes that the next iteration may read.
    pub carried: Box<[(Slot, TypeId)]>,
    /// What it writes that later code may read.
    pub results: Box<[(Slot, TypeId)]>,
}

impl Guard<'_> {
    /// Most guards never branch, so it is found when it is first needed.
    pub fn footprint(&self) -> &Footprint {
        self.footprint.get_or_init(|| Footprint::of(&self.extent, self.function))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Depth {
    Surface,
    Whole,
    /// The tuples and arrays of controls that a `Controlled` value unwraps.
    Controls,
}
