//! Checks what the VM takes for granted. Debug builds run it on everything that is lowered.

use crate::{BinaryOp, Block, Function, Instr, Op, Operand, Program, Reg, RegSet, Type, TypeId};

/// Checks that every instruction is well typed, that no register is read before it is written or
/// after it is moved, and that no function runs off its end.
pub fn verify(program: &Program) -> Result<(), String> {
    program.functions.iter().try_for_each(|it| function(program, it))
}

pub(crate) fn function(program: &Program, function: &Function) -> Result<(), String> {
    let mut verifier = Verifier { program, function, at_jumps: Vec::new() };
    let mut filled = RegSet::empty(function.registers.len());
    fill(&mut filled, &function.params);
    match verifier.block(&function.body, Some(filled)) {
        Ok(None) => Ok(()),
        Ok(Some(_)) => Err("its end can be reached".to_string()),
        Err(problem) => Err(problem),
    }
    .map_err(|problem| format!("in {}: {problem}", program[function.callable].name))
}

/// The registers that hold a value on every way to a point, or `None` if there is no way.
type Filled = Option<RegSet>;

fn fill(filled: &mut RegSet, regs: &[Reg]) {
    regs.iter().for_each(|&reg| _ = filled.set(reg, true));
}

fn meet(a: Filled, b: Filled) -> Filled {
    match (a, b) {
        (Some(mut a), Some(b)) => {
            a.keep_common(&b);
            Some(a)
        }
        (a, b) => a.or(b),
    }
}

struct Verifier<'a> {
    program: &'a Program,
    function: &'a Function,
    /// For each enclosing loop, what its `break`s and its `continue`s leave filled.
    at_jumps: Vec<(Filled, Filled)>,
}

impl Verifier<'_> {
    fn block(&mut self, block: &Block, filled: Filled) -> Result<Filled, String> {
        crate::descend(|| block.iter().try_fold(filled, |filled, instr| self.instr(instr, filled)))
    }

    fn instr(&mut self, instr: &Instr, filled: Filled) -> Result<Filled, String> {
        if self.is_well_typed(instr) != Some(true) {
            return Err(format!("{:?} has the wrong types: {:?}", instr.op, instr.args));
        }
        let Some(mut filled) = filled else { return Ok(None) };
        for &arg in &instr.args {
            match arg {
                Operand::Copy(reg) if filled.contains(reg) => {}
                Operand::Move(reg) if filled.set(reg, false) => {}
                // A `break` may have come here after the last read.
                Operand::Move(_) if instr.op == Op::Drop => {}
                Operand::Constant(_) => {}
                _ => return Err(format!("{:?} reads the empty register {arg:?}", instr.op)),
            }
        }
        fill(&mut filled, &instr.dests);
        let filled = Some(filled);
        match (&instr.op, self.at_jumps.last_mut()) {
            (Op::Break, Some((at, _))) | (Op::Continue, Some((_, at))) => {
                *at = meet(at.take(), filled);
                Ok(None)
            }
            (Op::Break | Op::Continue, None) => Err("a jump stands outside a loop".into()),
            (Op::Return | Op::Fail, _) => Ok(None),
            (Op::If { .. }, _) => {
                let then = self.block(&instr.regions[0], filled.clone())?;
                Ok(meet(then, self.block(&instr.regions[1], filled)?))
            }
            (Op::Loop | Op::For { .. }, _) => self.repetition(instr, filled),
            _ => Ok(filled),
        }
    }

    fn repetition(&mut self, instr: &Instr, mut at_start: Filled) -> Result<Filled, String> {
        loop {
            self.at_jumps.push((None, None));
            let mut filled = at_start.clone();
            for region in &instr.regions {
                filled = self.block(region, filled)?;
                filled = meet(filled, self.at_jumps.last_mut().and_then(|at| at.1.take()));
            }
            let (at_break, _) = self.at_jumps.pop().unwrap_or_default();
            filled.iter_mut().for_each(|filled| fill(filled, &instr.dests));
            let has_shrunk =
                at_start.as_mut().zip(filled).is_some_and(|(start, end)| start.keep_common(&end));
            if !has_shrunk {
                return Ok(if instr.op == Op::Loop { at_break } else { meet(at_break, at_start) });
            }
        }
    }

    fn is_well_typed(&self, instr: &Instr) -> Option<bool> {
        let (program, types) = (self.program, &self.program.types);
        let args: Vec<_> =
            instr.args.iter().map(|&it| program.type_of(self.function, it)).collect();
        let dests: Vec<_> = instr.dests.iter().map(|&dest| self.function[dest].ty).collect();
        let part =
            |array, index| if index == TypeId::INT { types.element(array) } else { Some(array) };
        Some(match (&instr.op, &args[..], &dests[..]) {
            (Op::Copy | Op::Unary(_), [value], [dest]) => value == dest,
            (Op::Binary(op, _), [left, right], [dest]) => {
                use BinaryOp::*;
                match op {
                    And | Or => false,
                    Power | ShiftLeft | ShiftRight => left == dest,
                    Equal | NotEqual | Less | LessOrEqual | Greater | GreaterOrEqual => {
                        left == right && *dest == TypeId::BOOL
                    }
                    _ => left == right && left == dest,
                }
            }
            (Op::Format, _, [TypeId::STRING]) => true,
            (Op::Tuple, items, [tuple]) | (Op::Unpack, [tuple], items) => {
                types.items(*tuple)? == items
            }
            (Op::Field(index), [tuple], [item]) => types.items(*tuple)?.get(*index)? == item,
            (Op::SetField(index), [tuple, item], [dest]) => {
                types.items(*tuple)?.get(*index)? == item && tuple == dest
            }
            (Op::Array, items, [array]) => {
                items.iter().all(|&it| types.element(*array) == Some(it))
            }
            (Op::Repeat, [item, TypeId::INT], [array]) => types.element(*array)? == *item,
            (Op::Length, [array], [TypeId::INT]) => types.element(*array).is_some(),
            (Op::Index(_), &[array, index], &[dest]) => part(array, index)? == dest,
            (Op::Update(_), &[array, index, value], &[dest]) => {
                part(array, index)? == value && array == dest
            }
            (Op::Push, [array, item], [dest]) => types.element(*array)? == *item && array == dest,
            (Op::Extract, [whole, TypeId::INT], [rest, _]) => whole == rest,
            (Op::Closure(callable), captures, [_]) => program[*callable].captures == captures,
            (Op::Functor(_), [callee], [_]) => matches!(types[*callee], Type::Callable { .. }),
            (Op::Call(id), args, [dest]) => {
                let callee = &program[*id];
                callee.params.iter().map(|&param| &callee[param].ty).eq(args)
                    && program[callee.callable].output == *dest
            }
            (Op::CallValue(kind), [callee, args @ ..], [dest]) => {
                let Type::Callable { input, output } = types[*callee] else { return None };
                let mut params = types.spread(input);
                params.extend(kind.functors().controlled.then_some(TypeId::QUBITS));
                params == args && output == *dest
            }
            (Op::Gate(_, kind), [.., last], []) => {
                !kind.functors().controlled || *last == TypeId::QUBITS
            }
            (Op::Return, [value], []) => program[self.function.callable].output == *value,
            (Op::If { .. }, [TypeId::BOOL], []) | (Op::Loop, [], []) => instr.regions.len() == 2,
            (&Op::Unwind { innermost, count }, [], []) => {
                let holding = |index: u32| self.function.holdings.get(index as usize);
                let chain = std::iter::successors(holding(innermost), |it| holding(it.outer?));
                chain.take(count as usize).count() == count as usize
            }
            (Op::For { .. }, [array], [item]) => types.element(*array)? == *item,
            (Op::For { .. }, [TypeId::INT, TypeId::INT, TypeId::INT], [TypeId::INT])
            | (Op::CheckStep, [TypeId::INT], [])
            | (Op::Measure { .. }, [TypeId::QUBIT] | [_, TypeId::QUBITS], [TypeId::RESULT])
            | (Op::Reset | Op::Release(_), [TypeId::QUBIT | TypeId::QUBITS], [])
            | (Op::Allocate { .. }, [] | [TypeId::QUBIT], [TypeId::QUBIT])
            | (Op::Allocate { .. }, [TypeId::INT | TypeId::QUBITS], [TypeId::QUBITS])
            | (Op::Native(_), _, [] | [_])
            | (Op::Drop | Op::LogCall(..), _, [])
            | (Op::LogValueCall(_), [_], [])
            | (Op::Control(_), ..)
            | (Op::Fail, [TypeId::STRING], [])
            | (Op::Break | Op::Continue | Op::Tally { .. } | Op::Hit(_), [], []) => true,
            _ => false,
        })
    }
}
