//! The slots that the cases of a guard can change, so that a branch costs no more than its code.

use std::ops::Range;

use obelus_ir::{Function, Instr, Op, Reg, TypeId};

use super::inst::Slot;

/// The code between a guard and its join.
pub(super) enum Extent<'p> {
    /// One instruction with its regions, and the slots in which a loop keeps its place.
    Instr(&'p Instr, Range<Slot>),
    /// The rest of the function, which leaves its value in this slot.
    Rest(Slot, TypeId),
}

pub struct Footprint {
    /// What must be put back between the cases. `None` is the whole frame.
    pub saved: Option<Box<[Slot]>>,
    /// What may differ between the cases at the join.
    pub merged: Box<[(Slot, TypeId)]>,
}

impl Footprint {
    pub(super) fn of(extent: &Extent<'_>, function: &Function) -> Self {
        let (whole, state) = match *extent {
            Extent::Rest(slot, ty) => return Self { saved: None, merged: [(slot, ty)].into() },
            Extent::Instr(whole, ref state) => (whole, state.clone()),
        };
        let distinct = |mut regs: Vec<Reg>| {
            regs.sort_unstable();
            regs.dedup();
            regs.into_iter()
        };
        let mut written: Vec<Reg> = whole.with_nested().flat_map(|it| &it.dests).copied().collect();
        let read = whole.with_nested().flat_map(|it| &it.args).filter_map(|arg| arg.reg());
        let named = Vec::from_iter(distinct(read.chain(written.iter().copied()).collect()));
        match &whole.op {
            Op::If { live_after } => written.retain(|&reg| live_after.contains(reg)),
            // A case also puts what it learns into the registers that it only reads.
            Op::Loop | Op::For { .. } => written.clone_from(&named),
            _ => {}
        }
        Self {
            saved: Some(named.iter().map(|reg| reg.0).chain(state).collect()),
            merged: distinct(written).map(|reg| (reg.0, function[reg].ty)).collect(),
        }
    }
}
