//! Orders the ops of a pass into alternate rounds of mixes and of merged phases.

use super::lanes::Real;
use super::op::{Action, Op};
use super::schedule::Skipped;
use super::step::{Builder, Key};

pub struct Order<'a, R> {
    pub builder: Builder<'a, R>,
    /// Translated ops, with their places in the queue.
    pub waiting: Vec<(usize, Op)>,
    /// Phases share a table for as long as it has no more bits than this.
    pub table_bits: u32,
}

impl<R: Real> Order<'_, R> {
    /// Emits every mix. Phases that none of them needs may go on waiting, unless `drains`.
    pub fn emit_all(&mut self, drains: bool) {
        loop {
            self.emit_ready_mixes();
            let has_mixes = self.waiting.iter().any(|(_, op)| !op.is_phase());
            if self.waiting.is_empty() || !(has_mixes || drains) {
                return;
            }
            self.emit_ready_phases(!has_mixes);
        }
    }

    fn emit_ready_mixes(&mut self) {
        let mut skipped = Skipped::new();
        self.waiting.retain(|(_, op)| match op.action {
            Action::Mix(mix) if !skipped.blocks(op) => {
                self.builder.mix(op.clone(), mix);
                false
            }
            _ => {
                skipped.insert(op);
                true
            }
        });
    }

    /// Emits the phases that the next mixes wait for, and whichever others fit in their tables.
    fn emit_ready_phases(&mut self, needs_all: bool) {
        let mut skipped = Skipped::new();
        let (mut ready, mut next_mixes) = (Vec::new(), Vec::new());
        for (position, (_, op)) in self.waiting.iter().enumerate() {
            let is_free = !skipped.blocks(op);
            if is_free && op.is_phase() {
                ready.push(position);
            } else if is_free {
                next_mixes.push(position);
            }
            if !(is_free && op.is_phase()) {
                skipped.insert(op);
            }
        }
        let op = |position: usize| &self.waiting[position].1;
        let (needed, optional): (Vec<usize>, Vec<usize>) = ready.iter().partition(|&&phase| {
            needs_all || next_mixes.iter().any(|&mix| op(phase).is_disturbed_by(op(mix)))
        });

        let numbering = self.builder.numbering;
        let mut tables: Vec<(Key, Vec<Op>)> = Vec::new();
        let mut emitted = Vec::new();
        for (count, &position) in needed.iter().chain(&optional).enumerate() {
            let widened = |key: &Key| {
                let mut key = key.clone();
                key.cover(op(position), numbering);
                key
            };
            let room = tables.iter_mut().map(|table| (widened(&table.0), table));
            let room = room.filter(|(key, _)| key.phase_bits(numbering) <= self.table_bits);
            let growth = |(key, table): &(Key, &mut (Key, _))| {
                key.phase_bits(numbering) - table.0.phase_bits(numbering)
            };
            match room.min_by_key(growth) {
                Some((key, table)) => {
                    table.0 = key;
                    table.1.push(op(position).clone());
                }
                None if count < needed.len() => {
                    tables.push((widened(&Key::new()), vec![op(position).clone()]));
                }
                None => continue,
            }
            emitted.push(self.waiting[position].0);
        }
        tables.into_iter().for_each(|(_, ops)| self.builder.phases(ops));
        emitted.sort_unstable();
        self.waiting.retain(|(place, _)| emitted.binary_search(place).is_err());
    }
}
