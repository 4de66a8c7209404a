//! The classical values that a session keeps, and how a run gets and gives them.

use obelus_ir::{FunctionId, Program, TypeId};
use obelus_vm::cell::Cell;
use obelus_vm::registry::Registry;
use obelus_vm::{Fault, Machine, Value, codes};
use rustc_hash::FxHashMap;

/// Names a global variable of a session. The caller chooses the numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Global(pub u32);

/// Where an argument comes from.
#[derive(Clone, Copy, Debug)]
pub enum Input<'a> {
    Global(Global),
    Value(&'a Value),
}

/// Where an item of a result goes.
#[derive(Clone, Copy, Debug)]
pub enum Output {
    /// Replaces whatever the variable held, of any type.
    Global(Global),
    Return,
}

pub(super) struct Variable {
    pub value: Cell,
    pub ty: TypeId,
    pub written_by: FunctionId,
}

#[derive(Default)]
pub(super) struct Store {
    pub globals: FxHashMap<Global, Variable>,
    pub registry: Registry,
}

/// A call of an entry point.
pub(super) struct Call<'a> {
    pub program: &'a Program,
    pub function: FunctionId,
    pub inputs: &'a [Input<'a>],
    pub outputs: &'a [Output],
}

impl Call<'_> {
    /// The types of its inputs and of its outputs.
    fn signature(&self) -> [Vec<TypeId>; 2] {
        let callable = &self.program[self.program[self.function].callable];
        [callable.input, callable.output].map(|ty| self.program.types.spread(ty))
    }
}

impl Store {
    pub fn pass_inputs(&self, call: &Call, machine: &mut Machine) -> Result<(), Fault> {
        let [inputs, outputs] = call.signature();
        check_count("arguments", call.inputs.len(), inputs.len())?;
        check_count("places for results", call.outputs.len(), outputs.len())?;
        let args = call.inputs.iter().zip(inputs).map(|(input, ty)| match *input {
            Input::Value(value) => machine.import(value, ty, Some(&self.registry)),
            Input::Global(global) => match self.globals.get(&global) {
                Some(variable) if variable.ty == ty => Ok(variable.value.clone()),
                _ => {
                    let (number, ty) = (global.0, call.program.types.name(ty));
                    let message = format!("global variable {number} has no value of type `{ty}`");
                    Err(Fault::new(codes::INVALID_ARGUMENT, message))
                }
            },
        });
        let args: Vec<Cell> = args.collect::<Result<_, _>>()?;
        machine.set_arguments(args);
        Ok(())
    }

    pub fn take_outputs(&mut self, call: &Call, machine: &Machine) -> Result<Vec<Value>, Fault> {
        let [_, types] = call.signature();
        let (mut returned, mut written) = (Vec::new(), Vec::new());
        for ((value, ty), output) in machine.spread_result().zip(types).zip(call.outputs) {
            match *output {
                Output::Return => {
                    returned.push(machine.export(&value, ty, Some(&mut self.registry))?);
                }
                Output::Global(global) => {
                    written.push((global, Variable { value, ty, written_by: call.function }));
                }
            }
        }
        // Only now that nothing can fail.
        self.globals.extend(written);
        Ok(returned)
    }
}

fn check_count(what: &str, given: usize, needed: usize) -> Result<(), Fault> {
    if given == needed {
        return Ok(());
    }
    let message = format!("the number of {what} must be {needed}, but is {given}");
    Err(Fault::new(codes::INVALID_ARGUMENT, message))
}
