//! Flattens regions to jumps. A condition jumps where it is computed, and is never stored.

use obelus_ir::{Instr, Op, Operand, Reg, TypeId, UnaryOp};

use super::loader::{Loader, Loop};
use super::{Inst, Orderings, Slot, Target};

/// A branch that follows the instruction being loaded.
#[derive(Clone, Copy)]
pub(super) struct Test {
    condition: Operand,
    if_true: Target,
    if_false: Target,
    /// The label that will be placed next, if it is one of those two.
    next: Option<Target>,
}

impl Test {
    fn negated(self) -> Self {
        Self { if_true: self.if_false, if_false: self.if_true, ..self }
    }
}

impl<'p> Loader<'_, 'p> {
    /// Loads `block`, and then `last`.
    pub fn block(&mut self, block: &'p [Instr], last: Option<Test>) {
        obelus_ir::descend(|| {
            if let Some(exit) = self.exit {
                return self.guarded_block(block, exit);
            }
            let mut before = self.test_before(block.first(), last);
            before.inspect(|&test| self.test(test));
            for (index, instr) in block.iter().enumerate() {
                let after = self.test_before(block.get(index + 1), last);
                self.site = instr.site;
                match (&instr.op, before) {
                    (Op::If { .. }, Some(own)) => {
                        let decides = |test: &Test| matches!(test.condition, Operand::Move(reg) if ends_by_writing(instr, reg));
                        let inner = after.filter(decides);
                        self.arms(instr, own, inner);
                        after.filter(|_| inner.is_none()).inspect(|&test| self.test(test));
                    }
                    _ if after.is_some_and(|test| self.fuse(instr, test)) => {}
                    _ => {
                        self.instr(instr);
                        after.filter(|_| !instr.op.is_jump()).inspect(|&test| self.test(test));
                    }
                }
                before = after;
            }
        });
    }

    pub fn unfused_if(&mut self, instr: &'p Instr) {
        if let Some(test) = self.test_before(Some(instr), None) {
            self.test(test);
            self.arms(instr, test, None);
        }
    }

    fn test_before(&mut self, instr: Option<&Instr>, last: Option<Test>) -> Option<Test> {
        let Some(instr) = instr else { return last };
        matches!(instr.op, Op::If { .. }).then(|| {
            let (if_true, if_false) = (self.label(), self.label());
            let next = if swaps_arms(instr) { if_false } else { if_true };
            Test { condition: instr.args[0], if_true, if_false, next: Some(next) }
        })
    }

    /// The regions of an `if` whose `own` test has been made. Each ends in `inner`, if given.
    fn arms(&mut self, instr: &'p Instr, own: Test, inner: Option<Test>) {
        let mut arms = [(own.if_true, &instr.regions[0]), (own.if_false, &instr.regions[1])];
        if swaps_arms(instr) {
            arms.reverse();
        }
        let [(first_label, first), (second_label, second)] = arms;
        // The arm of `and` or `or` that is a constant needs no code: its label is the test's.
        if let (Some(test), [only]) = (inner, &second[..])
            && let (Op::Copy, &[constant], Operand::Move(reg)) =
                (&only.op, &only.args[..], test.condition)
            && let Some(truth) = self.small(constant).filter(|_| only.dests == [reg])
        {
            self.alias(second_label, if truth == 0 { test.if_false } else { test.if_true });
            self.place(first_label);
            return self.block(first, inner);
        }
        let end = self.label();
        self.place(first_label);
        self.block(first, inner.map(|test| Test { next: None, ..test }));
        if inner.is_none() && !second.is_empty() && !first.last().is_some_and(|it| it.op.is_jump())
        {
            self.emit(Inst::Jump(end));
        }
        self.place(second_label);
        self.block(second, inner);
        self.place(end);
    }

    /// Makes one branch of an instruction and the test of its result, where that is possible.
    fn fuse(&mut self, instr: &Instr, test: Test) -> bool {
        if !matches!(test.condition, Operand::Move(reg) if instr.dests == [reg]) {
            return false;
        }
        match (&instr.op, &instr.args[..]) {
            (Op::Copy, &[condition]) => self.test(Test { condition, ..test }),
            (Op::Unary(UnaryOp::Not), &[condition]) => {
                self.test(Test { condition, ..test.negated() });
            }
            (&Op::Binary(op, _), &[left, right])
                if self.is_word(left)
                    && !self.may_be_lost(left)
                    && ![TypeId::DOUBLE, TypeId::UNIT].contains(&self.type_of(left)) =>
            {
                let Some(orderings) = Orderings::of(op) else { return false };
                self.compare(orderings, left, Some(right), test);
            }
            _ => return false,
        }
        true
    }

    fn test(&mut self, test: Test) {
        match self.small(test.condition) {
            Some(0) => self.jump_unless_next(test.if_false, test),
            Some(_) => self.jump_unless_next(test.if_true, test),
            None => self.compare(Orderings::UNEQUAL, test.condition, None, test),
        }
    }

    fn jump_unless_next(&mut self, target: Target, test: Test) {
        if test.next != Some(target) {
            self.emit(Inst::Jump(target));
        }
    }

    /// Branches on how `left` compares with `right`, or else with zero.
    fn compare(&mut self, holds: Orderings, left: Operand, right: Option<Operand>, test: Test) {
        let (holds, test) = match test.next == Some(test.if_true) {
            true => (holds.negated(), test.negated()),
            false => (holds, test),
        };
        let (a, target) = (self.slot(left, 0), test.if_true);
        let small = right.map_or(Some(0), |right| self.small(right)).filter(|&it| it < i32::MAX);
        let inst = match (small, right) {
            (None, Some(right)) => {
                let b = self.slot(right, 1);
                match holds {
                    Orderings::EQUAL => Inst::JumpIfEqual(a, b, target),
                    Orderings::LESS => Inst::JumpIfLess(a, b, target),
                    Orderings::GREATER => Inst::JumpIfLess(b, a, target),
                    Orderings::AT_LEAST => Inst::JumpIfAtLeast(a, b, target),
                    Orderings::AT_MOST => Inst::JumpIfAtLeast(b, a, target),
                    _ => Inst::JumpIfUnequal(a, b, target),
                }
            }
            _ => {
                let b = small.unwrap_or(0);
                match holds {
                    Orderings::EQUAL => Inst::JumpIfEqualConst(a, b, target),
                    Orderings::LESS => Inst::JumpIfLessConst(a, b, target),
                    Orderings::GREATER => Inst::JumpIfAtLeastConst(a, b + 1, target),
                    Orderings::AT_LEAST => Inst::JumpIfAtLeastConst(a, b, target),
                    Orderings::AT_MOST => Inst::JumpIfLessConst(a, b + 1, target),
                    _ => Inst::JumpIfUnequalConst(a, b, target),
                }
            }
        };
        self.emit(inst);
        self.jump_unless_next(test.if_false, test);
    }

    pub fn instr(&mut self, instr: &'p Instr) {
        match (&instr.op, self.loops.last()) {
            (Op::Break, Some(&Loop { end, .. })) => self.jump_out(end),
            (Op::Continue, Some(&Loop { next, .. })) => self.jump_out(next),
            (&Op::Unwind { innermost, count }, _) => self.unwinding.next = Some((innermost, count)),
            (Op::Return, _) => match self.shared_exit() {
                Some(exit) => {
                    self.copy(exit.value, instr.args[0]);
                    self.jump_out(exit.label);
                }
                None => self.select(instr),
            },
            (Op::Loop, _) => self.endless(instr),
            (&Op::For { backwards }, _) => self.for_loop(instr, backwards),
            _ => self.select(instr),
        }
    }

    fn endless(&mut self, instr: &'p Instr) {
        let (start, end) = (self.label(), self.label());
        self.place(start);
        for region in &instr.regions {
            let back = self.loop_region(instr, region, end, (0, 0));
            self.latest_loop = [start, back, end];
        }
        self.site = instr.site;
        self.emit(Inst::Repeat(start));
        self.place_join(end);
    }

    /// Returns the join at its end.
    fn loop_region(
        &mut self,
        whole: &'p Instr,
        region: &'p [Instr],
        end: Target,
        state: (Slot, u32),
    ) -> Target {
        let next = self.label();
        self.loops.push(Loop { end, next, whole, state });
        self.block(region, None);
        self.loops.pop();
        self.place_join(next);
        next
    }

    fn for_loop(&mut self, instr: &'p Instr, backwards: bool) {
        let (body, next, end) = (self.label(), self.label(), self.label());
        let item = instr.dests[0].0;
        let (advance, state) = if let [array] = instr.args[..] {
            let state = self.new_owner();
            self.copy(state, array);
            self.emit(if backwards { Inst::Length(state, state) } else { Inst::Word(state, 0) });
            if backwards || self.code.mode.guards || !self.is_word(Operand::Copy(instr.dests[0])) {
                (Inst::NextInArray(backwards, item, state, body), (state, 1))
            } else {
                (Inst::NextWord(item, state, body), (state, 1))
            }
        } else {
            let state = self.new_words(3);
            (state..).zip(&instr.args).for_each(|(slot, &part)| self.copy(slot, part));
            self.emit(Inst::StartRange(state, backwards));
            self.unmark(instr.dests[0]);
            (Inst::NextInRange(item, state, body), (state, 3))
        };
        self.emit(Inst::Jump(next));
        self.place(body);
        let back = self.loop_region(instr, &instr.regions[0], end, state);
        self.latest_loop = [body, back, end];
        self.place(next);
        self.site = instr.site;
        self.emit(advance);
        self.place_join(end);
        if instr.args.len() == 1 {
            self.emit(Inst::Drop(state.0));
        }
    }
}

fn ends_by_writing(instr: &Instr, reg: Reg) -> bool {
    let mut pending = vec![instr];
    while let Some(last) = pending.pop() {
        match last.op {
            Op::If { .. } => pending.extend(last.regions.iter().rev().filter_map(|arm| arm.last())),
            _ if last.dests.contains(&reg) => return true,
            _ => {}
        }
    }
    false
}

/// An arm that only jumps or sets a constant comes second, so that the other is fallen into.
fn swaps_arms(branch: &Instr) -> bool {
    match &branch.regions[0][..] {
        [] => true,
        [only] => {
            matches!((&only.op, &only.args[..]), (Op::Copy, [Operand::Constant(_)]))
                && !branch.regions[1].is_empty()
        }
        _ => false,
    }
}
