//! The releases on the way out of a block, in code that all the jumps to one place share.

use super::loader::{Exit, Loader, Unwinding};
use super::{General, Inst, Source, Target};

impl Loader<'_, '_> {
    /// Jumps to `target`, by way of any releases that have been asked for.
    pub fn jump_out(&mut self, target: Target) {
        let Some((innermost, count)) = self.unwinding.next.take() else {
            return self.emit(Inst::Jump(target));
        };
        let outer = |&index: &u32| self.function.holdings[index as usize].outer;
        let (mut unlabelled, mut next) = (Vec::new(), target);
        for holding in std::iter::successors(Some(innermost), outer).take(count as usize) {
            if let Some(&label) = self.unwinding.labels.get(&(holding, target)) {
                next = label;
                break;
            }
            unlabelled.push(holding);
        }
        for holding in unlabelled.into_iter().rev() {
            let label = self.label();
            self.unwinding.labels.insert((holding, target), label);
            self.unwinding.steps.push((label, holding, next));
            next = label;
        }
        self.emit(Inst::Jump(next));
    }

    /// The exit for a `return`, unless it can return on the spot.
    pub fn shared_exit(&mut self) -> Option<Exit> {
        if self.exit.is_some() || self.unwinding.next.is_none() {
            return self.exit;
        }
        if self.unwinding.exit.is_none() {
            self.unwinding.exit = Some(Exit { label: self.label(), value: self.new_owner() });
        }
        self.unwinding.exit
    }

    /// Call after the body.
    pub fn emit_unwinding(&mut self) {
        let Unwinding { steps, exit, .. } = std::mem::take(&mut self.unwinding);
        for (label, holding, next) in steps.into_iter().rev() {
            let holding = self.function.holdings[holding as usize];
            self.site = holding.site;
            self.place(label);
            self.code.tables.generals.push(General {
                op: obelus_ir::Op::Release(holding.rule),
                args: [Source::Copy(holding.qubits.0)].into(),
                arg_types: [self.function[holding.qubits].ty].into(),
                dests: [].into(),
            });
            self.emit(Inst::General(self.code.tables.generals.len() as u32 - 1));
            self.emit(Inst::Jump(next));
        }
        if let Some(exit) = exit {
            self.place(exit.label);
            self.emit(Inst::Return(exit.value, self.id));
        }
    }
}
