//! Finds the last read of each value, so that arrays are changed in place instead of copied.
//!
//! A value may also die with no last read: in the arm of a branch that does not need it, or at the
//! end of a loop. There it is dropped, or it would keep an array shared.

use crate::{Block, Function, Instr, Op, Operand, Reg, RegSet, SiteId, TypeId};

/// The registers whose present values may still be read.
type Live = RegSet;

/// Each arm of a long chain could otherwise drop the values of all the others.
const DROPS_PER_REGISTER: usize = 16;

/// The registers whose values may still be read.
#[derive(Clone)]
pub struct LoopLiveness {
    /// Where an iteration starts.
    pub at_start: RegSet,
    pub after: RegSet,
}

/// For each loop of a function.
pub fn loop_liveness(function: &Function) -> Vec<(&Instr, LoopLiveness)> {
    fn loops<'f>(block: &'f Block, found: &mut Vec<&'f Instr>) {
        for instr in block.iter().rev() {
            // In the order of the pass, which goes through the arms of an `if` forwards.
            let mut regions = Vec::from_iter(&instr.regions);
            if instr.op == Op::Loop {
                regions.reverse();
            }
            regions.into_iter().for_each(|region| crate::descend(|| loops(region, found)));
            found.extend(matches!(instr.op, Op::Loop | Op::For { .. }).then_some(instr));
        }
    }
    let mut found = Vec::new();
    loops(&function.body, &mut found);
    let noted = walk(&mut function.clone(), |_| false, Some(Vec::new()));
    found.into_iter().zip(noted.unwrap_or_default()).collect()
}

pub(crate) fn mark_last_uses(function: &mut Function, needs_drop: impl Fn(TypeId) -> bool) {
    walk(function, needs_drop, None);
}

fn walk(
    function: &mut Function,
    needs_drop: impl Fn(TypeId) -> bool,
    noted: Option<Vec<LoopLiveness>>,
) -> Option<Vec<LoopLiveness>> {
    let nothing = Live::empty(function.registers.len());
    let mut is_held = vec![false; function.registers.len()];
    function.holdings.iter().for_each(|holding| is_held[holding.qubits.0 as usize] = true);
    let registers = function.registers.iter().zip(&is_held);
    let mut pass = Pass {
        is_final: true,
        loops: Vec::new(),
        needs_drop: registers.map(|(it, is_held)| needs_drop(it.ty) && !is_held).collect(),
        drops_left: DROPS_PER_REGISTER * is_held.len(),
        is_held,
        nothing: nothing.clone(),
        noted,
    };
    pass.block(&mut function.body, &mut { nothing });
    pass.noted
}

/// Walks a function backwards.
struct Pass {
    /// False while a loop is only surveyed for what it reads before writing.
    is_final: bool,
    loops: Vec<Exits>,
    /// By register: whether [`Op::Unwind`] may read it, so that it must never be moved.
    is_held: Vec<bool>,
    needs_drop: Vec<bool>,
    drops_left: usize,
    nothing: Live,
    /// Of the loops that have been passed, if they are asked for.
    noted: Option<Vec<LoopLiveness>>,
}

struct Exits {
    on_break: Live,
    on_continue: Live,
}

impl Pass {
    fn block(&mut self, block: &mut Block, live: &mut Live) {
        let mut drops = Vec::new();
        crate::descend(|| {
            for (at, instr) in block.iter_mut().enumerate().rev() {
                drops.extend(self.instr(instr, live).map(|drop| (at, drop)));
            }
        });
        if !drops.is_empty() {
            for (at, instr) in std::mem::take(block).into_iter().enumerate() {
                block.push(instr);
                block.extend(drops.pop_if(|(after, _)| *after == at).map(|(_, drop)| drop));
            }
        }
    }

    fn wants_drops(&self) -> bool {
        self.is_final && self.drops_left > 0
    }

    fn drop_of(&mut self, dead: impl Iterator<Item = Reg>, site: SiteId) -> Option<Instr> {
        let dead = dead.filter(|reg| self.wants_drops() && self.needs_drop[reg.0 as usize]);
        let args: Vec<_> = dead.map(Operand::Move).collect();
        self.drops_left = self.drops_left.saturating_sub(args.len());
        let (dests, regions) = Default::default();
        (!args.is_empty()).then_some(Instr { op: Op::Drop, dests, args, regions, site })
    }

    /// Returns the drop that should follow it.
    fn instr(&mut self, instr: &mut Instr, live: &mut Live) -> Option<Instr> {
        let is_unread = |&dest: &Reg| self.needs_drop[dest.0 as usize] && !live.contains(dest);
        let mut dead = Vec::from_iter(instr.dests.iter().copied().filter(is_unread));
        match (&mut instr.op, self.loops.last()) {
            (Op::Return | Op::Fail, _) => live.clear(),
            (Op::Break, Some(exits)) => live.clone_from(&exits.on_break),
            (Op::Continue, Some(exits)) => live.clone_from(&exits.on_continue),
            (Op::If { live_after }, _) => {
                *live_after = std::mem::replace(live, self.nothing.clone());
                let mut befores = [live_after.clone(), live_after.clone()];
                for (region, before) in instr.regions.iter_mut().zip(&mut befores) {
                    self.block(region, before);
                    live.add_all(before);
                }
                for (region, before) in instr.regions.iter_mut().zip(&befores) {
                    let ends =
                        region.last().is_some_and(|it| matches!(it.op, Op::Return | Op::Fail));
                    if self.wants_drops() && !ends {
                        let drop = self.drop_of(live.without(before).into_iter(), instr.site);
                        region.splice(..0, drop);
                    }
                }
            }
            (Op::Loop, _) => self.repetition(instr, live),
            (Op::For { .. }, _) => {
                let after = live.clone();
                self.repetition(instr, live);
                dead.extend(self.wants_drops().then(|| live.without(&after)).into_iter().flatten());
            }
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
        self.drop_of(dead.into_iter(), instr.site)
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
            if let Some(noted) = &mut self.noted {
                noted.push(LoopLiveness { at_start: at_start.clone(), after });
            }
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
