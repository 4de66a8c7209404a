//! Entering a function, directly or through a callable value.

use obelus_ir::TypeId;

use super::{Caller, Machine};
use crate::callee::{Args, Callee, placeholder, spread};
use crate::cell::{Cell, Object, Words};
use crate::code::{Call, CallTarget, Source, Target};
use crate::fuel::CHUNK;
use crate::{Fault, codes, limits};

impl Machine<'_> {
    /// Makes the callee's frame, and returns its first instruction.
    #[inline(always)]
    pub(super) fn call(&mut self, call: &Call, next: usize) -> Result<Target, Fault> {
        match call.callee {
            CallTarget::Known(_, link) => {
                let entry = self.push_frame(link, call, next)?;
                self.pass(call);
                Ok(entry)
            }
            CallTarget::Value { ref callee, adjoint, controlled } => {
                let value = callee.read(&mut self.stack[self.base..]);
                self.call_value(&value, adjoint, controlled, call, next)
            }
        }
    }

    #[inline(always)]
    fn push_frame(
        &mut self,
        (entry, frame_size): (Target, u32),
        call: &Call,
        next: usize,
    ) -> Result<Target, Fault> {
        let base = self.base + call.caller_size as usize;
        let top = base + frame_size as usize;
        if top > self.stack.len() || self.callers.len() >= limits::CALL_DEPTH {
            self.grow_stack(top)?;
        }
        self.callers.push(Caller { pc: next as u32, base: self.base as u32, dest: call.dest });
        self.base = base;
        Ok(entry)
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

    /// Copies the arguments into the frame that was just pushed.
    #[inline(always)]
    fn pass(&mut self, call: &Call) {
        let size = call.caller_size as usize;
        let (caller, callee) = self.stack[self.base - size..].split_at_mut(size);
        for (param, arg) in callee.iter_mut().zip(&call.args) {
            match *arg {
                Source::Word(slot) => param.word = caller[slot as usize].word,
                _ => *param = arg.read(caller),
            }
        }
    }

    #[inline(never)]
    fn call_value(
        &mut self,
        value: &Cell,
        adjoint: bool,
        controlled: bool,
        call: &Call,
        next: usize,
    ) -> Result<Target, Fault> {
        let callee = Callee::of(value.word).ok_or_else(placeholder)?;
        let callable = &self.code.program[callee.callable];
        let kind =
            obelus_ir::specialization(adjoint != callee.adjoint, controlled || callee.layers > 0);
        let Some(function) = callable.specialization(kind) else {
            let message = format!("`{}` does not support these functors", callable.name);
            return Err(Fault::new(codes::INVALID_ARGUMENT, message));
        };
        let link = self.code.tables.functions[function.0 as usize].link();
        let (entry, count) = if callee.layers == 0 {
            let entry = self.push_frame(link, call, next)?;
            self.pass(call);
            (entry, call.args.len())
        } else {
            self.call_controlled(link, call, next, callee)?
        };
        for (param, capture) in self.stack[self.base + count..].iter_mut().zip(value.captures()) {
            *param = capture.clone();
        }
        Ok(entry)
    }

    /// Also gives the number of arguments. It is kept apart, so that plain calls stay short.
    #[inline(never)]
    fn call_controlled(
        &mut self,
        link: (Target, u32),
        call: &Call,
        next: usize,
        callee: Callee,
    ) -> Result<(Target, usize), Fault> {
        let input = self.code.program[callee.callable].input;
        let args = self.unwrap_controls(call, callee.layers, input);
        let (entry, count) = (self.push_frame(link, call, next)?, args.len());
        self.stack[self.base..].iter_mut().zip(args).for_each(|(param, arg)| *param = arg);
        Ok((entry, count))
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
