//! The call of an intrinsic, which becomes an instruction or a failure.

use obelus_diagnostics::Span;
use obelus_hir::Implementation;

use super::builder::Builder;
use super::context::Lowered;
use super::provided::{counter, instruction, qir_instruction};
use crate::{CallableId, Constant, Native, Op, Operand, SpecKind, Type};

impl Builder<'_, '_> {
    pub fn intrinsic(
        &mut self,
        callable: CallableId,
        kind: SpecKind,
        mut args: Vec<Operand>,
        span: Span,
    ) -> Lowered<Operand> {
        let declared = self.context.declaration(callable);
        if declared.from_library && &*declared.name == "HostSettings" {
            return Ok(self.settings(callable, span));
        }
        if let Some(native) = counter(declared) {
            return self.use_ledger(native, args, self.context.program[callable].output, span);
        }
        let op = match declared.from_library {
            true => instruction(&declared.name, kind),
            false => {
                let types: Vec<_> = args.iter().map(|&arg| self.type_of(arg)).collect();
                let output = self.context.program[callable].output;
                qir_instruction(&declared.name, &types, output).filter(|_| kind == SpecKind::Body)
            }
        };
        let Some(op) = op else {
            let name = &declared.name;
            let mut message = format!("`{name}` is intrinsic, but obelus does not provide it");
            let is_qsharp =
                !self.context.memo.sources[callable.0 as usize].0.0.item.is_of_openqasm();
            if is_qsharp
                && !declared.from_library
                && matches!(declared.body.implementation, Implementation::Intrinsic)
            {
                message += "; give it a body with `--stub FILE.qs`";
            }
            return self.fail(&message, span);
        };
        self.context.program.can_lose_qubits |= op == Op::Native(Native::ConfigureQubitLoss);
        self.context.program.counts_calls |= op == Op::Native(Native::StartCountingCalls);
        if kind.functors().controlled && !matches!(op, Op::Gate(..)) {
            args.pop();
        }
        let is_step = matches!(op, Op::Gate(..) | Op::Measure { .. } | Op::Reset);
        let shown = (is_step && self.context.memo.substitutions.shows_steps).then(|| args.clone());
        let value = self.compute(op, args, self.context.program[callable].output, span);
        if let Some(args) = shown {
            self.show_step(&declared.name, kind, &args, value, span);
        }
        Ok(value)
    }

    /// Each name, with an array that holds its value if that has the callable's type argument.
    fn settings(&mut self, callable: CallableId, span: Span) -> Operand {
        let wanted = self.context.memo.sources[callable.0 as usize].1[0];
        let values = self.types().intern(Type::Array(wanted));
        let mut pairs = Vec::new();
        for (name, value) in self.context.memo.settings.clone().iter() {
            let mut constant = |it| Operand::Constant(self.context.constant(it));
            let name = constant(Constant::String(name.as_str().into()));
            let value = (value.ty() == wanted).then(|| constant(value.clone()));
            let value = self.compute(Op::Array, Vec::from_iter(value), values, span);
            pairs.push(self.tuple(vec![name, value], span));
        }
        self.compute(Op::Array, pairs, self.context.program[callable].output, span)
    }
}
