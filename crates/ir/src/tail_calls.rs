//! Turns a function that ends by calling itself into a loop, which a circuit can hold.

use crate::{
    Block, Function, FunctionId, Instr, Op, Operand, Program, Reg, Register, TypeId, liveness,
};

impl Program {
    /// `None` if no function has such a call.
    pub fn with_tail_calls_as_loops(&self) -> Option<Self> {
        let mut changed: Option<Self> = None;
        for (index, function) in self.functions.iter().enumerate() {
            if let Some(function) = as_loop(self, FunctionId(index as u32), function) {
                changed.get_or_insert_with(|| self.clone()).functions[index] = function;
            }
        }
        changed
    }
}

struct Rewriter<'p> {
    program: &'p Program,
    id: FunctionId,
    registers: Vec<Register>,
    has_found_one: bool,
}

fn as_loop(program: &Program, id: FunctionId, function: &Function) -> Option<Function> {
    function.body.iter().flat_map(Instr::with_nested).find(|it| it.op == Op::Call(id))?;
    let mut rewriter =
        Rewriter { program, id, registers: function.registers.clone(), has_found_one: false };
    let regions = vec![rewriter.block(&function.body, &mut Vec::new()), Block::new()];
    let (dests, args) = Default::default();
    let body = vec![Instr { op: Op::Loop, dests, args, regions, site: function.site }];
    let mut function = Function { body, registers: rewriter.registers, ..function.clone() };
    liveness::mark_last_uses(&mut function, |_| false);
    rewriter.has_found_one.then_some(function)
}

impl<'p> Rewriter<'p> {
    /// `later` is what follows the block in each of those around it, outermost first.
    fn block(&mut self, block: &'p [Instr], later: &mut Vec<&'p [Instr]>) -> Block {
        let mut rewritten = Block::new();
        for (at, instr) in block.iter().enumerate() {
            later.push(&block[at + 1..]);
            let releases =
                (instr.op == Op::Call(self.id)).then(|| self.releases_after(instr, later));
            let regions = match instr.op {
                Op::If { .. } => instr
                    .regions
                    .iter()
                    .map(|it| crate::descend(|| self.block(it, later)))
                    .collect(),
                _ => instr.regions.clone(),
            };
            later.pop();
            if let Some(releases) = releases.flatten() {
                rewritten.extend(releases);
                self.start_again(instr, &mut rewritten);
                break;
            }
            let (op, dests, args) = (instr.op.clone(), instr.dests.clone(), instr.args.clone());
            rewritten.push(Instr { op, dests, args, regions, site: instr.site });
        }
        rewritten
    }

    /// `None` unless the function then only releases qubits, which the call cannot reach, and
    /// returns the call's value.
    fn releases_after(&self, call: &Instr, later: &[&[Instr]]) -> Option<Block> {
        let function = &self.program[self.id];
        let is_unit = self.program[function.callable].output == TypeId::UNIT;
        let is_apart = |&arg: &Operand| {
            arg.reg().is_none_or(|reg| {
                function.params.contains(&reg)
                    || !self.program.types.may_reach_qubits(function[reg].ty)
            })
        };
        let (mut value, mut releases) = (call.dests.first().copied(), Block::new());
        for instr in later.iter().rev().copied().flatten() {
            let is_of_value = || is_unit || instr.args[0].reg() == value;
            match instr.op {
                Op::Drop => {}
                Op::Copy if is_of_value() => value = Some(instr.dests[0]),
                Op::Release(_) if call.args.iter().all(is_apart) => releases.push(instr.clone()),
                Op::Return if is_of_value() => return Some(releases),
                _ => return None,
            }
        }
        None
    }

    /// The arguments go by way of new registers, since each may be another parameter.
    fn start_again(&mut self, call: &Instr, block: &mut Block) {
        let function = &self.program[self.id];
        let instr =
            |op, dests, args| Instr { op, dests, args, regions: Vec::new(), site: call.site };
        let first = self.registers.len() as u32;
        for (&param, &arg) in function.params.iter().zip(&call.args) {
            block.push(instr(Op::Copy, vec![Reg(self.registers.len() as u32)], vec![arg]));
            self.registers.push(Register { ty: function[param].ty, name: None });
        }
        for (&param, held) in function.params.iter().zip(first..) {
            block.push(instr(Op::Copy, vec![param], vec![Operand::Copy(Reg(held))]));
        }
        block.push(instr(Op::Continue, Vec::new(), Vec::new()));
        self.has_found_one = true;
    }
}
