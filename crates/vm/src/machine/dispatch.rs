//! The loop that runs instructions.

use obelus_gates::Qubit;
use obelus_ir::{BinaryOp, Op};

use super::frame::{Cursor, frame_at, range_state, slot};
use super::{Event, Machine, arithmetic, arrays, calls, rewind};
use crate::cell::Cell;
use crate::code::{ENDED, Inst};
use crate::fuel::FLIP;
use crate::{Fault, codes};

impl Machine<'_> {
    /// Runs until the next event. After its return or a fault, it gives only a fault.
    pub fn run(&mut self) -> Result<Event, Fault> {
        self.run_with(|_, _| false)
    }

    /// The same, but each X is first offered to `try_flip`, with its controls. If that applies it,
    /// there is no event. It must be quick, since a thousand may pass between two ticks.
    pub fn run_with(
        &mut self,
        mut try_flip: impl FnMut(&[Qubit], Qubit) -> bool,
    ) -> Result<Event, Fault> {
        if !self.steps.is_empty()
            && let Some(event) = self.next_step()
        {
            return Ok(event);
        }
        let code = self.code;
        let mut cursor = Cursor::new(&code.tables.insts, self.pc);
        let mut frame = &mut self.stack[self.base..];

        macro_rules! at {
            ($slot:expr) => {
                *slot(frame, $slot)
            };
        }
        macro_rules! int {
            ($dest:ident = $value:expr) => {{
                let value: i64 = $value;
                at!($dest).word = value as u64;
            }};
        }
        macro_rules! double {
            ($dest:ident = $a:ident $op:tt $b:ident) => {
                at!($dest).word = (at!($a).double() $op at!($b).double()).to_bits()
            };
        }
        macro_rules! stop {
            ($outcome:expr) => {{
                (self.pc, self.current) = (cursor.pc(), cursor.pc() - 1);
                return $outcome;
            }};
        }
        macro_rules! end {
            ($outcome:expr) => {{
                (self.pc, self.current) = (ENDED, cursor.pc() - 1);
                return $outcome;
            }};
        }
        macro_rules! attempt {
            ($result:expr) => {
                match $result {
                    Ok(value) => value,
                    Err(fault) => end!(Err(fault)),
                }
            };
        }
        macro_rules! jump_if {
            ($condition:expr, $target:ident) => {
                if $condition {
                    cursor.jump($target as usize);
                } else {
                    // Keeps this a branch. A conditional move would make each dispatch wait for it.
                    std::hint::cold_path();
                }
            };
        }
        // Every cycle passes through one of these, so that no program runs without ticks.
        macro_rules! spend_and_jump {
            ($target:expr) => {{
                cursor.jump($target as usize);
                self.fuel.left -= 1;
                if self.fuel.left < 0 {
                    (self.pc, self.current) = (cursor.pc(), cursor.pc());
                    self.fuel.top_up();
                    return Ok(Event::Tick);
                }
            }};
        }
        macro_rules! leave {
            ($dest:ident => $give:expr) => {{
                let Some(caller) = self.callers.pop() else {
                    let $dest = &mut at!(0);
                    $give;
                    end!(Ok(Event::Done))
                };
                cursor.jump(caller.pc as usize);
                self.base = caller.base as usize;
                frame = frame_at(&mut self.stack, self.base);
                let $dest = &mut at!(caller.dest);
                $give;
            }};
        }
        macro_rules! offer_flip {
            ($($qubit:ident),*) => {
                if self.handles.offer_flip([$(at!($qubit).word),*], &mut try_flip) {
                    self.fuel.left -= FLIP;
                    cursor.skip(1);
                }
            };
        }

        align_code();
        loop {
            match *cursor.fetch() {
                Inst::Word(dest, word) => at!(dest).word = word,
                Inst::Constant(dest, index) => {
                    at!(dest) = code.tables.constants[index as usize].clone()
                }
                Inst::CopyWord(dest, from) => at!(dest).word = at!(from).word,
                Inst::Copy(dest, from) => at!(dest) = at!(from).clone(),
                Inst::Move(dest, from) => at!(dest) = at!(from).take(),
                Inst::Drop(slot) => at!(slot).object = None,

                Inst::Add(d, a, b) => int!(d = at!(a).int().wrapping_add(at!(b).int())),
                Inst::Subtract(d, a, b) => int!(d = at!(a).int().wrapping_sub(at!(b).int())),
                Inst::Multiply(d, a, b) => int!(d = at!(a).int().wrapping_mul(at!(b).int())),
                Inst::Divide(d, a, b) => {
                    int!(d = at!(a).int().wrapping_div(attempt!(arithmetic::divisor(&at!(b)))));
                }
                Inst::Modulo(d, a, b) => {
                    int!(d = at!(a).int().wrapping_rem(attempt!(arithmetic::divisor(&at!(b)))));
                }
                Inst::And(d, a, b) => at!(d).word = at!(a).word & at!(b).word,
                Inst::Or(d, a, b) => at!(d).word = at!(a).word | at!(b).word,
                Inst::Xor(d, a, b) => at!(d).word = at!(a).word ^ at!(b).word,
                Inst::ShiftLeft(bounds, d, a, b) => {
                    let (op, value, count) = (BinaryOp::ShiftLeft, at!(a).int(), at!(b).int());
                    int!(d = attempt!(arithmetic::shift(op, bounds, value, count)));
                }
                Inst::ShiftRight(bounds, d, a, b) => {
                    let (op, value, count) = (BinaryOp::ShiftRight, at!(a).int(), at!(b).int());
                    int!(d = attempt!(arithmetic::shift(op, bounds, value, count)));
                }
                Inst::AddConst(d, a, b) => int!(d = at!(a).int().wrapping_add(b.into())),
                Inst::MultiplyBy(d, a, b) => int!(d = at!(a).int().wrapping_mul(b.into())),
                Inst::DivideBy(d, a, b) => int!(d = at!(a).int() / i64::from(b)),
                Inst::ModuloBy(d, a, b) => int!(d = at!(a).int() % i64::from(b)),
                Inst::AndConst(d, a, b) => int!(d = at!(a).int() & i64::from(b)),
                Inst::XorConst(d, a, b) => int!(d = at!(a).int() ^ i64::from(b)),
                Inst::ShiftLeftBy(d, a, b) => int!(d = at!(a).int() << b),
                Inst::ShiftRightBy(d, a, b) => int!(d = at!(a).int() >> b),
                Inst::Compare(orderings, d, a, b) => {
                    at!(d).word = orderings.hold(at!(a).int(), at!(b).int()).into();
                }

                Inst::AddDouble(d, a, b) => double!(d = a + b),
                Inst::SubtractDouble(d, a, b) => double!(d = a - b),
                Inst::MultiplyDouble(d, a, b) => double!(d = a * b),
                Inst::DivideDouble(d, a, b) => double!(d = a / b),
                Inst::CompareDouble(orderings, d, a, b) => {
                    at!(d).word = orderings.hold(at!(a).double(), at!(b).double()).into();
                }
                Inst::IntAsDouble(d, a) => at!(d).word = (at!(a).int() as f64).to_bits(),

                Inst::Length(dest, array) => at!(dest).word = at!(array).len() as u64,
                Inst::GetWord(bounds, dest, array, index) => {
                    let index = at!(index).int();
                    let item = arrays::get(at!(array).words(), index, bounds);
                    at!(dest).word = *attempt!(item);
                }
                Inst::Get(bounds, dest, array, index) => {
                    let index = at!(index).int();
                    let item = arrays::get(at!(array).cells(), index, bounds);
                    at!(dest) = attempt!(item).clone();
                }
                Inst::SetWord(array, index, value) => {
                    let (index, value) = (at!(index).int(), at!(value).word);
                    let words = attempt!(at!(array).words_mut(&mut self.fuel));
                    *attempt!(arrays::get_mut(words, index)) = value;
                }
                Inst::SetConst(array, index, value) => {
                    let index = at!(index).int();
                    let words = attempt!(at!(array).words_mut(&mut self.fuel));
                    *attempt!(arrays::get_mut(words, index)) = i64::from(value) as u64;
                }
                Inst::Set(array, index, value) => {
                    let (index, value) = (at!(index).int(), at!(value).take());
                    let cells = attempt!(at!(array).cells_mut(&mut self.fuel));
                    *attempt!(arrays::get_mut(cells, index)) = value;
                }
                Inst::PushWord(array, item) => {
                    let item = at!(item).word;
                    let words = attempt!(at!(array).words_mut(&mut self.fuel));
                    attempt!(arrays::push(words, item, &mut self.fuel));
                }
                Inst::Push(array, item) => {
                    // In halves, since reading at once what was written in two stalls the processor.
                    let (word, object) = (at!(item).word, at!(item).object.take());
                    let cells = attempt!(at!(array).cells_mut(&mut self.fuel));
                    attempt!(arrays::push(cells, Cell::default(), &mut self.fuel));
                    if let Some(cell) = cells.last_mut() {
                        (cell.word, cell.object) = (word, object);
                    }
                }
                Inst::GetRecorded(bounds, dest, array, index) => {
                    let index = at!(index).int();
                    at!(dest) = attempt!(arrays::get_any(&at!(array), index, bounds));
                }
                Inst::SetRecorded(array, index, value) => {
                    let (index, value) = (at!(index).int(), at!(value).take());
                    let may_patch = self.awaited_join.is_some();
                    attempt!(arrays::set_any(
                        &mut at!(array),
                        index,
                        value,
                        may_patch,
                        &mut self.fuel
                    ));
                }
                Inst::PushRecorded(array, item) => {
                    let (item, array) = (at!(item).take(), &mut at!(array));
                    let may_patch = self.awaited_join.is_some();
                    attempt!(array.set(array.len(), item, may_patch, &mut self.fuel));
                }
                Inst::Field(dest, tuple, field) => {
                    at!(dest) = at!(tuple).cells()[field as usize].clone();
                }
                Inst::FieldWord(dest, tuple, field) => {
                    at!(dest).word = at!(tuple).cells()[field as usize].word;
                }
                Inst::Pair(dest, first, second) => {
                    at!(dest) = Cell::pair(|| [at!(first).take(), at!(second).take()]);
                }

                Inst::Jump(target) => cursor.jump(target as usize),
                Inst::JumpIfEqual(a, b, to) => jump_if!(at!(a).word == at!(b).word, to),
                Inst::JumpIfUnequal(a, b, to) => jump_if!(at!(a).word != at!(b).word, to),
                Inst::JumpIfLess(a, b, to) => jump_if!(at!(a).int() < at!(b).int(), to),
                Inst::JumpIfAtLeast(a, b, to) => jump_if!(at!(a).int() >= at!(b).int(), to),
                Inst::JumpIfEqualConst(a, b, to) => jump_if!(at!(a).int() == i64::from(b), to),
                Inst::JumpIfUnequalConst(a, b, to) => jump_if!(at!(a).int() != i64::from(b), to),
                Inst::JumpIfLessConst(a, b, to) => jump_if!(at!(a).int() < i64::from(b), to),
                Inst::JumpIfAtLeastConst(a, b, to) => jump_if!(at!(a).int() >= i64::from(b), to),
                Inst::Repeat(target) => spend_and_jump!(target),
                Inst::StartRange(state, backwards) => {
                    start_range(range_state(frame, state), backwards);
                }
                Inst::NextInRange(item, state, body) => {
                    let [next, step, left] = range_state(frame, state);
                    if left.word > 0 {
                        left.word -= 1;
                        let value = next.word;
                        next.word = value.wrapping_add(step.word);
                        at!(item).word = value;
                        spend_and_jump!(body);
                    }
                }
                Inst::NextInArray(backwards, item, state, body) => {
                    let array = &mut at!(state);
                    let index = array.word.wrapping_sub(backwards.into());
                    if let Some(value) = array.get(index as usize) {
                        array.word = index + u64::from(!backwards);
                        at!(item) = value;
                        spend_and_jump!(body);
                    }
                }

                Inst::NextWord(item, state, body) => {
                    let array = &mut at!(state);
                    if let Some(&word) = array.words().get(array.word as usize) {
                        array.word += 1;
                        at!(item).word = word;
                        spend_and_jump!(body);
                    }
                }

                Inst::Call(call, entry, frame_size) => {
                    let (call, caller) = (&code.tables.calls[call as usize], cursor.pc());
                    let (caller, callee) = attempt!(self.push_frame(frame_size, call, caller));
                    calls::pass(call, caller, callee);
                    frame = frame_at(&mut self.stack, self.base);
                    spend_and_jump!(entry);
                }
                Inst::CallOnWords(call, entry, frame_size) => {
                    let (call, caller) = (&code.tables.calls[call as usize], cursor.pc());
                    let (caller, callee) = attempt!(self.push_frame(frame_size, call, caller));
                    calls::pass_words(call, caller, callee);
                    frame = frame_at(&mut self.stack, self.base);
                    spend_and_jump!(entry);
                }
                Inst::CallValue(manner, call, callee) => {
                    let call = &code.tables.calls[call as usize];
                    let entry = attempt!(self.call_value(manner, call, callee, cursor.pc()));
                    frame = frame_at(&mut self.stack, self.base);
                    spend_and_jump!(entry);
                }
                Inst::Return(value, function) => {
                    let value = at!(value).take();
                    for &owner in &code.tables.functions[function.0 as usize].owners {
                        at!(owner).object = None;
                    }
                    leave!(dest => *dest = value);
                }
                Inst::ReturnWord(value) => {
                    let word = at!(value).word;
                    leave!(dest => dest.word = word);
                }
                Inst::ReturnConst(word) => leave!(dest => dest.word = word),
                Inst::General(index) => {
                    if let Some(event) =
                        attempt!(self.general(&code.tables.generals[index as usize]))
                    {
                        stop!(Ok(event));
                    }
                    frame = &mut self.stack[self.base..];
                }
                Inst::Gate(index) => {
                    let general = &code.tables.generals[index as usize];
                    attempt!(self.gate(general));
                    // A flip without the functor has been offered by the instruction before.
                    let is_new = matches!(general.op, Op::Gate(_, it) if it.functors().controlled);
                    if !(is_new && self.offer_gate(&mut try_flip)) {
                        stop!(Ok(Event::Apply));
                    }
                    self.fuel.left -= FLIP;
                    frame = frame_at(&mut self.stack, self.base);
                }
                Inst::Not(target) => offer_flip!(target),
                Inst::ControlledNot(control, target) => offer_flip!(control, target),
                Inst::Toffoli(first, second, target) => offer_flip!(first, second, target),

                Inst::GetInRow(bounds, row, array, index) => {
                    let Inst::GetWord(_, item, _, column) = *cursor.peek() else { unreachable!() };
                    let (index, column) = (at!(index).int(), at!(column).word);
                    let found = attempt!(arrays::get(at!(array).cells(), index, bounds));
                    match found.words().get(column as usize) {
                        Some(&word) => {
                            at!(item).word = word;
                            cursor.skip(2);
                        }
                        None => at!(row) = found.clone(),
                    }
                }
                Inst::MultiplyThenAdd(d, a, b) => {
                    int!(d = at!(a).int().wrapping_mul(at!(b).int()));
                    let Inst::Add(d, a, b) = *cursor.fetch() else { unreachable!() };
                    int!(d = at!(a).int().wrapping_add(at!(b).int()));
                }
                Inst::MultiplyThenAddDouble(d, a, b) => {
                    double!(d = a * b);
                    let Inst::AddDouble(d, a, b) = *cursor.fetch() else { unreachable!() };
                    double!(d = a + b);
                }
                Inst::WordThenJump(dest, word) => {
                    at!(dest).word = word;
                    let Inst::Jump(target) = *cursor.peek() else { unreachable!() };
                    cursor.jump(target as usize);
                }
                Inst::TestBit(expected, truth, number, index) => {
                    let index = at!(index).int();
                    let bit = attempt!(arithmetic::bit(&at!(number), index, &mut self.fuel));
                    at!(truth).word = (bit == expected).into();
                    cursor.skip(2);
                }

                Inst::Guard(index) => {
                    let guard = &code.guards[index as usize];
                    if self.has_symbols && rewind::may_meet_symbol(code, guard, self.frame()) {
                        stop!(Ok(Event::Guard(index)));
                    }
                    frame = frame_at(&mut self.stack, self.base);
                }
                Inst::Join
                    if rewind::is_reached(self.awaited_join, cursor.pc() - 1, &self.callers) =>
                {
                    stop!(Ok(Event::Join))
                }
                Inst::Join => {}
                Inst::Unreachable => {
                    unreachable!("a function ends in a return, a jump or a failure")
                }
                Inst::Ended => return Err(already_ended()),
                Inst::Enter(function) => stop!(Ok(Event::Enter(function))),
                Inst::Leave => stop!(Ok(Event::Leave)),
                Inst::Trusted(function) => stop!(Ok(Event::Trusted(function))),
            }
        }
    }
}

#[cold]
#[inline(never)]
fn already_ended() -> Fault {
    Fault::new(codes::INVALID_ARGUMENT, "the run has already ended")
}

/// Starts a cache line. A dispatch that lies across two makes classical code a quarter slower, and
/// whether it does would otherwise depend on where the linker puts the function.
#[inline(always)]
fn align_code() {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: the directive adds only instructions that do nothing.
    unsafe {
        std::arch::asm!(".p2align 6", options(nomem, nostack, preserves_flags));
    }
}

#[inline(always)]
fn start_range(state: &mut [Cell; 3], backwards: bool) {
    let (start, step) = (state[0].int(), state[1].int());
    let count = arrays::range_length(start, step, state[2].int());
    if backwards {
        let last = start.wrapping_add(step.wrapping_mul(count.wrapping_sub(1) as i64));
        (state[0].word, state[1].word) = (last as u64, step.wrapping_neg() as u64);
    }
    state[2].word = count;
}
