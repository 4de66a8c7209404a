//! Moves the qubits of a gate to the places that the layout has for them.

use super::Mps;
use super::placement::{Layout, Placement};
use super::step::Step;
use crate::Qubit;
use crate::error::Result;
use crate::operands::Qubits;

impl Mps {
    pub fn layout(&self) -> Layout {
        self.placement.layout
    }

    /// Call before any qubit joins.
    pub fn arrange(&mut self, layout: Layout, ranks: &[u32]) {
        self.placement = Placement::new(layout, ranks);
    }

    /// Puts the qubits in an order that suits gates on these `pairs`, until the plan is replaced.
    pub fn plan_for(&mut self, pairs: impl Iterator<Item = [Qubit; 2]>) {
        self.placement.plan_for(pairs);
    }

    /// Says where a qubit comes in the order of allocation.
    pub fn set_rank(&mut self, qubit: Qubit, rank: u32) {
        self.placement.set_rank(qubit, rank);
    }

    /// Moves those of a gate's qubits that can move for free.
    pub(super) fn place(&mut self, qubits: &[Qubit]) -> Result<()> {
        if self.placement.is_improvising() {
            self.bring_unentangled(qubits)?;
        } else {
            qubits.iter().try_for_each(|&qubit| self.place_by_rank(qubit))?;
        }
        let in_order: Qubits = self.sites_of(qubits).iter().map(|&site| self.order[site]).collect();
        self.placement.note_meeting(&in_order);
        Ok(())
    }

    /// By the plan if there is one, and else by allocation.
    pub fn wanted_place(&self, qubit: Qubit) -> u32 {
        self.placement.wanted_place(qubit)
    }

    fn place_by_rank(&mut self, qubit: Qubit) -> Result<()> {
        if self.placement.is_placed(qubit) {
            return Ok(());
        }
        let is_before = |&other: &Qubit| {
            self.placement.is_placed(other) && self.wanted_place(other) < self.wanted_place(qubit)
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
