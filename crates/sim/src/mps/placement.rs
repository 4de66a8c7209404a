//! Where in the chain each qubit goes. No one order suits every circuit, so there are two ways.

use std::sync::Arc;

use super::Mps;
use super::links::Links;
use super::ordering;
use super::step::Step;
use crate::Qubit;
use crate::bits::Bits;
use crate::error::Result;
use crate::operands::Qubits;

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

    fn note_meeting(&mut self, qubits: &[Qubit]) {
        qubits.iter().for_each(|&qubit| self.note_placed(qubit));
        if self.layout == Layout::Partners {
            qubits.windows(2).for_each(|pair| self.links.note(pair[0], pair[1]));
        }
    }

    fn note_placed(&mut self, qubit: Qubit) {
        if !self.placed.contains(qubit) {
            self.placed.flip(qubit);
        }
    }
}

impl Mps {
    pub fn layout(&self) -> Layout {
        self.placement.layout
    }

    /// Call before any qubit joins.
    pub fn arrange(&mut self, layout: Layout, ranks: &[u32]) {
        self.placement =
            Placement { layout, ranks: Arc::new(ranks.to_vec()), ..Default::default() };
    }

    /// Puts the qubits in an order that suits gates on these `pairs`, until the plan is replaced.
    pub fn plan_for(&mut self, pairs: impl Iterator<Item = [Qubit; 2]>) {
        self.placement.plan = ordering::places(pairs);
    }

    /// Says where a qubit comes in the order of allocation.
    pub fn set_rank(&mut self, qubit: Qubit, rank: u32) {
        if self.placement.ranks.get(qubit) != Some(&rank) {
            let ranks = Arc::make_mut(&mut self.placement.ranks);
            ranks.resize(ranks.len().max(qubit + 1), 0);
            ranks[qubit] = rank;
        }
    }

    pub(super) fn rank(&self, qubit: Qubit) -> u32 {
        self.placement.ranks.get(qubit).copied().unwrap_or(qubit as u32)
    }

    /// Moves those of a gate's qubits that can move for free.
    pub(super) fn place(&mut self, qubits: &[Qubit]) -> Result<()> {
        if self.is_improvising() {
            self.bring_unentangled(qubits)?;
        } else {
            qubits.iter().try_for_each(|&qubit| self.place_by_rank(qubit))?;
        }
        let in_order: Qubits = self.sites_of(qubits).iter().map(|&site| self.order[site]).collect();
        self.placement.note_meeting(&in_order);
        Ok(())
    }

    /// Which of two distant sites should move next to the other, if either.
    pub(super) fn traveller(&self, sites: [usize; 2]) -> Option<usize> {
        self.is_improvising().then(|| self.placement.links.traveller(&self.order, sites)).flatten()
    }

    fn is_improvising(&self) -> bool {
        self.layout() == Layout::Partners && self.placement.plan.is_empty()
    }

    /// By the plan if there is one, and else by allocation.
    pub fn wanted_place(&self, qubit: Qubit) -> u32 {
        match &self.placement.plan[..] {
            [] => self.rank(qubit),
            plan => plan.get(qubit).copied().flatten().unwrap_or(u32::MAX),
        }
    }

    fn place_by_rank(&mut self, qubit: Qubit) -> Result<()> {
        if self.placement.placed.contains(qubit) {
            return Ok(());
        }
        let is_before = |&other: &Qubit| {
            self.placement.placed.contains(other)
                && self.wanted_place(other) < self.wanted_place(qubit)
        };
        let from = self.site_of(qubit);
        let to = self.order.iter().rposition(is_before).map_or(0, |it| it + usize::from(it < from));
        if self.queue.is_unentangled(from) {
            self.move_site(from, to)?;
        }
        self.placement.note_placed(qubit);
        Ok(())
    }

    /// Puts each of `qubits` that is entangled with nothing beside the others, which costs no split.
    fn bring_unentangled(&mut self, qubits: &[Qubit]) -> Result<()> {
        let sites = self.sites_of(qubits);
        let (free, mut held): (Qubits, Qubits) =
            sites.into_iter().partition(|&site| self.queue.is_unentangled(site));
        if held.is_empty() {
            held.push(free[0]);
        }
        let mut ends = [held[0], held[held.len() - 1]].map(|site| self.order[site]);
        for qubit in free.iter().map(|&site| self.order[site]).collect::<Qubits>() {
            let ([low, high], from) = (ends.map(|end| self.site_of(end)), self.site_of(qubit));
            if (low..=high).contains(&from) {
                continue;
            }
            // An end of the chain is the better side, as no bond has to pass through the qubit.
            let is_end = self.queue.is_cut_before(low) && !self.queue.is_cut_before(high + 1);
            let goes_left = from + 1 == low || is_end && from != high + 1;
            let to = if goes_left { low } else { high + 1 } - usize::from(from < low);
            self.move_site(from, to)?;
            ends[usize::from(!goes_left)] = qubit;
        }
        Ok(())
    }

    fn move_site(&mut self, from: usize, to: usize) -> Result<()> {
        if to != from {
            self.push(Step::Move { from, to })?;
            let qubit = self.order.remove(from);
            self.order.insert(to, qubit);
        }
        Ok(())
    }
}
