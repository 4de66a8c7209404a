//! Where in the chain each qubit goes. No one order suits every circuit, so there are two ways.

use std::sync::Arc;

use super::links::Links;
use super::ordering;
use crate::Qubit;
use crate::bits::Bits;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Layout {
    /// In the order in which the program allocated them, which suits chains and grids.
    #[default]
    Allocation,
    /// Near their partners, which suits registers that meet bit by bit, and any order of labels.
    Partners,
}

#[derive(Clone, Default)]
pub(super) struct Placement {
    pub layout: Layout,
    /// The place of each qubit in the order of allocation. Forks share them.
    ranks: Arc<Vec<u32>>,
    /// The qubits that have had a gate with another. The others may be anywhere.
    placed: Bits,
    links: Links,
    /// Places for the gates that are known in advance. No qubit travels while there are any.
    plan: Vec<Option<u32>>,
}

impl Placement {
    pub fn new(layout: Layout, ranks: &[u32]) -> Self {
        Self { layout, ranks: Arc::new(ranks.to_vec()), ..Self::default() }
    }

    pub fn plan_for(&mut self, pairs: impl Iterator<Item = [Qubit; 2]>) {
        self.plan = ordering::places(pairs);
    }

    pub fn set_rank(&mut self, qubit: Qubit, rank: u32) {
        if self.ranks.get(qubit) != Some(&rank) {
            let ranks = Arc::make_mut(&mut self.ranks);
            ranks.resize(ranks.len().max(qubit + 1), 0);
            ranks[qubit] = rank;
        }
    }

    pub fn rank(&self, qubit: Qubit) -> u32 {
        self.ranks.get(qubit).copied().unwrap_or(qubit as u32)
    }

    /// Which of two distant sites should move next to the other, if either.
    pub fn traveller(&self, order: &[Qubit], sites: [usize; 2]) -> Option<usize> {
        self.is_improvising().then(|| self.links.traveller(order, sites)).flatten()
    }

    /// Whether qubits follow their partners as the gates come, with no plan.
    pub fn is_improvising(&self) -> bool {
        self.layout == Layout::Partners && self.plan.is_empty()
    }

    /// By the plan if there is one, and else by allocation.
    pub fn wanted_place(&self, qubit: Qubit) -> u32 {
        match &self.plan[..] {
            [] => self.rank(qubit),
            plan => plan.get(qubit).copied().flatten().unwrap_or(u32::MAX),
        }
    }

    pub fn is_placed(&self, qubit: Qubit) -> bool {
        self.placed.contains(qubit)
    }

    /// Call when a number goes to a new qubit.
    pub fn forget(&mut self, qubit: Qubit) {
        self.links.forget(qubit);
        if self.placed.contains(qubit) {
            self.placed.flip(qubit);
        }
    }

    /// Call for new qubits that are already entangled, in the order of their sites.
    pub fn note_run(&mut self, qubits: &[Qubit]) {
        qubits.iter().for_each(|&qubit| self.forget(qubit));
        self.note_meeting(qubits);
    }

    pub fn note_meeting(&mut self, qubits: &[Qubit]) {
        qubits.iter().for_each(|&qubit| self.note_placed(qubit));
        if self.layout == Layout::Partners {
            qubits.windows(2).for_each(|pair| self.links.note(pair[0], pair[1]));
        }
    }

    pub fn note_placed(&mut self, qubit: Qubit) {
        if !self.placed.contains(qubit) {
            self.placed.flip(qubit);
        }
    }
}
