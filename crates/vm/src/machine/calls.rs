//! Entering a function, directly or through a callable value.

use obelus_ir::TypeId;

use super::frame::{frame_at, slot};
use super::{Caller, Machine};
use crate::callee::{Args, Callee, placeholder, spread};
use crate::cell::{Cell, Object, Words};
use crate::code::{COPIED_WORDS, Call, ENDED, Offset, SLOT_BYTES, Source, Target, ValueCall};
use crate::fuel::CHUNK;
use crate::{Fault, codes, limits};

impl Machine<'_> {
    /// Makes the callee's frame, and returns the caller's and that one.
    #[inline(always)]
    pub(super) fn push_frame(
        &mut self,
        frame_size: u32,
        call: &Call,
        next: usize,
    ) -> Result<(&mut [Cell], &mut [Cell]), Fault> {
        let (old, base) = (self.base, self.base + call.caller_size as usize);
        let top = base + frame_size as usize;
        if top > self.stack.len() || self.callers.len() >= limits::CALL_DEPTH {
            self.grow_stack(top)?;
        }
        self.callers.push(Caller { pc: next as u32, base: old as u32, dest: call.dest });
        self.base = base;
        // SAFETY: The stack reaches `top`, which is past `base`. A call is too short to check again.
        Ok(unsafe { frame_at(&mut self.stack, old).split_at_mut_unchecked(base - old) })
    }

    #[cold]
    fn grow_stack(&mut self, top: usize) -> Result<(), Fault> {
        let message = if self.callers.len() >= limits::CALL_DEPTH {
            format!("calls are nested deeper than the limit of {}", limits::CALL_DEPTH)
        } else if top > limits::STACK_SLOTS {
            format!("the calls in progress hold more than {} variables", limits::STACK_SLOTS)
        } else {
            if top > self.stack.capacity().max(CHUNK) {
                self.fuel.watchdog.admit(size_of_val(&self.stack[..]))?;
            }
            self.fuel.spend(top.saturating_sub(self.stack.len()))?;
            self.stack.resize(top, Cell::default());
            return Ok(());
        };
        Err(Fault::new(codes::RECURSION_LIMIT, message)
            .help("check that the recursion has a case that ends it, or use a loop"))
    }

    /// Calls the value in the slot at `callee`, and returns the first instruction.
    #[inline(always)]
    pub(super) fn call_value(
        &mut self,
        manner: ValueCall,
        call: &Call,
        callee: Offset,
        next: usize,
    ) -> Result<Target, Fault> {
        let word = slot(frame_at(&mut self.stack, self.base), callee).word;
        let links = self.code.tables.links.get(word as u32 as usize);
        let adjoint = usize::from(manner.adjoint != (word & Callee::ADJOINT != 0));
        let (entry, frame_size) = match links.map(|it| it[usize::from(manner.controlled)][adjoint])
        {
            Some(link) if word < Callee::LAYER && link.0 as usize != ENDED => link,
            _ => return self.call_with_layers(manner, call, callee, next),
        };
        let (caller, frame) = self.push_frame(frame_size, call, next)?;
        // Words go first, since their padding spills over. Other arguments may take the callee.
        if call.is_on_words {
            pass_words(call, caller, frame);
        }
        let value = slot(caller, callee);
        if value.object.is_some() {
            pass_captures(value, &mut frame[call.args.len()..]);
            if manner.is_last {
                value.object = None;
            }
        }
        if !call.is_on_words {
            pass(call, caller, frame);
        }
        Ok(entry)
    }

    /// For a value to which `Controlled` has been applied. It is kept apart, so that plain calls
    /// stay short, and also refuses what cannot be called.
    #[inline(never)]
    fn call_with_layers(
        &mut self,
        manner: ValueCall,
        call: &Call,
        callee: Offset,
        next: usize,
    ) -> Result<Target, Fault> {
        let value = slot(frame_at(&mut self.stack, self.base), callee);
        let value = if manner.is_last { value.take() } else { value.clone() };
        let callee = Callee::of(value.word).ok_or_else(placeholder)?;
        let callable = &self.code.program[callee.callable];
        let kind = obelus_ir::specialization(manner.adjoint != callee.adjoint, true);
        let Some(function) = callable.specialization(kind).filter(|_| callee.layers > 0) else {
            let message = format!("`{}` does not support these functors", callable.name);
            return Err(Fault::new(codes::INVALID_ARGUMENT, message));
        };
        let (entry, frame_size) = self.code.tables.functions[function.0 as usize].link();
        let args = self.unwrap_controls(call, callee.layers, callable.input);
        let (_, frame) = self.push_frame(frame_size, call, next)?;
        pass_captures(&value, &mut frame[args.len()..]);
        frame.iter_mut().zip(args).for_each(|(param, arg)| *param = arg);
        Ok(entry)
    }

    /// Turns `controls, (controls, input)` and the call's own controls into `input…, controls`.
    fn unwrap_controls(&mut self, call: &Call, layers: u32, input_type: TypeId) -> Args {
        let frame = &mut self.stack[self.base..];
        let given: Args = call.args.iter().map(|arg| arg.read(frame)).collect();
        let mut controls: Words = given.get(2).map_or_else(Words::new, |own| own.words().clone());
        controls.extend_from_slice(given[0].words());
        let mut input = &given[1];
        for _ in 1..layers {
            controls.extend_from_slice(input.cells()[0].words());
            input = &input.cells()[1];
        }
        let mut args = Args::new();
        spread(&self.code.program.types, input_type, input.clone(), &mut args);
        args.push(Object::Words(controls).into());
        args
    }
}

#[inline(always)]
pub(super) fn pass(call: &Call, caller: &mut [Cell], callee: &mut [Cell]) {
    for (param, arg) in callee.iter_mut().zip(&call.args) {
        match *arg {
            Source::Word(slot) => param.word = caller[slot as usize].word,
            _ => *param = arg.read(caller),
        }
    }
}

#[inline(always)]
pub(super) fn pass_words(call: &Call, caller: &mut [Cell], callee: &mut [Cell]) {
    let mut pass = |param: Offset| {
        slot(callee, param * SLOT_BYTES).word = slot(caller, call.words[param as usize]).word;
    };
    (0..2).for_each(&mut pass);
    if call.args.len() > 2 {
        (2..COPIED_WORDS as Offset).for_each(pass);
    }
}

#[inline(always)]
fn pass_captures(value: &Cell, params: &mut [Cell]) {
    for (param, capture) in params.iter_mut().zip(value.captures()) {
        param.word = capture.word;
        // A new frame holds no objects.
        if capture.object.is_some() {
            param.object.clone_from(&capture.object);
        }
    }
}
