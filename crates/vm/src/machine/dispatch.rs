//! The loop that runs instructions.

use obelus_ir::BinaryOp;
use smallvec::SmallVec;

use super::{Event, Machine, arithmetic, arrays, rewind};
use crate::cell::{Cell, Object};
use crate::code::{ENDED, Inst, Slot};
use crate::fuel::TANK;
use crate::{Fault, codes};

impl Machine<'_> {
    /// Runs until the next event. After its return or a fault, it gives only a fault.
    pub fn run(&mut self) -> Result<Event, Fault> {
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
                    (self.pc, self.current, self.fuel.left) = (cursor.pc(), cursor.pc(), TANK);
                    return Ok(Event::Tick);
                }
            }};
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
                    let item = at!(item).take();
                    let cells = attempt!(at!(array).cells_mut(&mut self.fuel));
                    attempt!(arrays::push(cells, item, &mut self.fuel));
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
                Inst::Pair(dest, first, second) => {
                    let items = SmallVec::from_buf([at!(first).take(), at!(second).take()]);
                    at!(dest) = Object::Cells(items).into();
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
                    start_range(&mut frame[state as usize..][..3], backwards);
                }
                Inst::NextInRange(item, state, body) => {
                    let state = &mut frame[state as usize..state as usize + 3];
                    if state[2].word > 0 {
                        state[2].word -= 1;
                        let value = state[0].word;
                        state[0].word = value.wrapping_add(state[1].word);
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

                Inst::Call(call) => {
                    let entry = attempt!(self.call(&code.tables.calls[call as usize], cursor.pc()));
                    frame = &mut self.stack[self.base..];
                    spend_and_jump!(entry);
                }
                Inst::Return(value, function) => {
                    let value = at!(value).take();
                    for &owner in &code.tables.functions[function.0 as usize].owners {
                        at!(owner).object = None;
                    }
                    let Some(caller) = self.callers.pop() else {
                        frame[0] = value;
                        end!(Ok(Event::Done))
                    };
                    cursor.jump(caller.pc as usize);
                    self.base = caller.base as usize;
                    frame = &mut self.stack[self.base..];
                    at!(caller.dest) = value;
                }
                Inst::ReturnWord(value) => {
                    let word = at!(value).word;
                    let Some(caller) = self.callers.pop() else {
                        frame[0].word = word;
                        end!(Ok(Event::Done))
                    };
                    cursor.jump(caller.pc as usize);
                    self.base = caller.base as usize;
                    frame = &mut self.stack[self.base..];
                    at!(caller.dest).word = word;
                }
                Inst::General(index) => {
                    if let Some(event) =
                        attempt!(self.general(&code.tables.generals[index as usize]))
                    {
                        stop!(Ok(event));
                    }
                    frame = &mut self.stack[self.base..];
                }
                Inst::Gate(index) => {
                    attempt!(self.gate(&code.tables.generals[index as usize]));
                    stop!(Ok(Event::Apply));
                }
                Inst::Guard(index) => {
                    if self.has_symbols
                        && rewind::may_meet_symbol(code, &code.guards[index as usize], frame)
                    {
                        stop!(Ok(Event::Guard(index)));
                    }
                }
                Inst::Join if self.awaited_join == Some((cursor.pc() - 1, self.callers.len())) => {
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

/// The next instruction. A pointer makes each dispatch a third shorter than an index does.
struct Cursor<'code> {
    insts: &'code [Inst],
    next: *const Inst,
}

impl<'code> Cursor<'code> {
    fn new(insts: &'code [Inst], pc: usize) -> Self {
        Self { insts, next: insts.as_ptr().wrapping_add(pc) }
    }

    #[inline(always)]
    fn pc(&self) -> usize {
        (self.next.addr() - self.insts.as_ptr().addr()) / size_of::<Inst>()
    }

    #[inline(always)]
    fn jump(&mut self, pc: usize) {
        self.next = self.insts.as_ptr().wrapping_add(pc);
    }

    #[inline(always)]
    fn fetch(&mut self) -> &'code Inst {
        debug_assert!(self.pc() < self.insts.len(), "unchecked fetch");
        // SAFETY: `Code::is_in_bounds` has found each target within its function, and that no
        // function runs off its end. After the last return comes `Inst::Ended`, which goes nowhere.
        // The checks here and in `slot` would be paid by every instruction.
        let inst = unsafe { &*self.next };
        self.next = self.next.wrapping_add(1);
        inst
    }
}

#[inline(always)]
fn slot(frame: &mut [Cell], slot: Slot) -> &mut Cell {
    debug_assert!((slot as usize) < frame.len(), "unchecked slot");
    // SAFETY: `Code::is_in_bounds` has found each slot below its function's frame size, and the
    // stack holds the whole frame of the running function.
    unsafe { frame.get_unchecked_mut(slot as usize) }
}

#[inline(always)]
fn start_range(state: &mut [Cell], backwards: bool) {
    let (start, step) = (state[0].int(), state[1].int());
    let count = arrays::range_length(start, step, state[2].int());
    if backwards {
        let last = start.wrapping_add(step.wrapping_mul(count.wrapping_sub(1) as i64));
        (state[0].word, state[1].word) = (last as u64, step.wrapping_neg() as u64);
    }
    state[2].word = count;
}
