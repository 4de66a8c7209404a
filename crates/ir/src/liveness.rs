//! Finds the last read of each value, so that arrays are changed in place instead of copied.

use crate::{Block, Function, Instr, Op, Operand, RegSet};

/// The registers whose present values may still be read.
type Live = RegSet;

pub(crate) fn mark_last_uses(function: &mut Function) {
    let nothing = Live::empty(function.registers.len());
    let mut is_held = vec![false; function.registers.len()];
    function.holdings.iter().for_each(|holding| is_held[holding.qubits.0 as usize] = true);
    let mut pass = Pass { is_final: true, loops: Vec::new(), is_held, nothing: nothing.clone() };
    pass.block(&mut function.body, &mut { nothing });
}

/// Walks a function backwards.
struct Pass {
    /// False while a loop is only surveyed for what it reads before writing.
    is_final: bool,
    loops: Vec<Exits>,
    /// By register: whether [`Op::Unwind`] may read it, so that it must never be moved.
    is_held: Vec<bool>,
    nothing: Live,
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
            (Op::If { live_after }, _) => {
                *live_after = std::mem::replace(live, self.nothing.clone());
                for region in &mut instr.regions {
                    let mut before = live_after.clone();
                    self.block(region, &mut before);
                    live.add_all(&before);
                }
            }
            (Op::Loop | Op::For { .. }, _) => self.repetition(instr, live),
            _ => {}
        }
        for &dest in &instr.dests {
            live.set(dest, false);
        }
        for arg in instr.args.iter_mut().rev() {
            if let Some(reg) = arg.reg() {
                let is_last = live.set(reg, true) && !self.is_held[reg.0 as usize];
                *arg = if is_last { Operand::Move(reg) } else { Operand::Copy(reg) };
            }
        }
    }

    fn repetition(&mut self, instr: &mut Instr, live: &mut Live) {
        let after = live.clone();
        // What is live where an iteration starts is what one iteration reads before writing, and
        // what is live after the loop. So a survey and one more walk reach the fixed point.
        let was_final = std::mem::replace(&mut self.is_final, false);
        let mut at_start = self.iteration(instr, self.nothing.clone(), &after);
        self.is_final = was_final;
        if matches!(instr.op, Op::For { .. }) {
            at_start.set(instr.dests[0], false);
            at_start.add_all(&after);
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
