//! Finds the last read of each value, so that arrays are changed in place instead of copied.

use rustc_hash::FxHashSet;

use crate::{Block, Instr, Op, Operand, Reg};

/// The registers whose present values may still be read.
type Live = FxHashSet<Reg>;

pub(crate) fn mark_last_uses(body: &mut Block) {
    let mut pass = Pass { is_final: true, loops: Vec::new(), written: Vec::new() };
    pass.block(body, &mut Live::default());
}

/// Walks a function backwards.
struct Pass {
    /// False while a loop is only surveyed for what it reads before writing.
    is_final: bool,
    loops: Vec<Exits>,
    /// What the code walked so far writes for later code to read.
    written: Vec<Reg>,
}

struct Exits {
    on_break: Live,
    on_continue: Live,
}

impl Pass {
    fn block(&mut self, block: &mut Block, live: &mut Live) {
        crate::descend(|| block.iter_mut().rev().for_each(|instr| self.instr(instr, live)));
    }

    fn instr(&mut self, instr: &mut Instr, live: &mut Live) {
        match (&mut instr.op, self.loops.last()) {
            (Op::Return | Op::Fail, _) => live.clear(),
            (Op::Break, Some(exits)) => live.clone_from(&exits.on_break),
            (Op::Continue, Some(exits)) => live.clone_from(&exits.on_continue),
            (Op::If { merged }, _) => *merged = self.branch(&mut instr.regions, live),
            (Op::Loop | Op::For { .. }, _) => self.repetition(instr, live),
            _ => {}
        }
        for dest in &instr.dests {
            if live.remove(dest) && self.is_final {
                self.written.push(*dest);
            }
        }
        for arg in instr.args.iter_mut().rev() {
            if let Some(reg) = arg.reg() {
                *arg = if live.insert(reg) { Operand::Move(reg) } else { Operand::Copy(reg) };
            }
        }
    }

    /// Returns the registers that the regions write and later code reads.
    fn branch(&mut self, regions: &mut [Block], live: &mut Live) -> Vec<Reg> {
        let first = self.written.len();
        let after = std::mem::take(live);
        for region in regions {
            let mut before = after.clone();
            self.block(region, &mut before);
            if before.len() > live.len() {
                std::mem::swap(live, &mut before);
            }
            live.extend(before);
        }
        let mut merged = self.written.split_off(first);
        merged.retain(|reg| after.contains(reg));
        merged.sort();
        merged.dedup();
        self.written.extend(&merged);
        merged
    }

    fn repetition(&mut self, instr: &mut Instr, live: &mut Live) {
        let after = live.clone();
        // What is live where an iteration starts is what one iteration reads before writing, and
        // what is live after the loop. So a survey and one more walk reach the fixed point.
        let was_final = std::mem::replace(&mut self.is_final, false);
        let mut at_start = self.iteration(instr, Live::default(), &after);
        self.is_final = was_final;
        if matches!(instr.op, Op::For { .. }) {
            at_start.retain(|reg| !instr.dests.contains(reg));
            at_start.extend(&after);
        }
        if self.is_final {
            self.iteration(instr, at_start.clone(), &after);
        }
        *live = at_start;
    }

    /// What is live before one iteration, given what is live before the next and after the loop.
    fn iteration(&mut self, instr: &mut Instr, mut live: Live, after: &Live) -> Live {
        for region in instr.regions.iter_mut().rev() {
            self.loops.push(Exits { on_break: after.clone(), on_continue: live.clone() });
            self.block(region, &mut live);
            self.loops.pop();
        }
        live
    }
}
