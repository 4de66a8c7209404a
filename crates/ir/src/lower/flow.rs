//! Blocks, branches, loops and the lifetimes of qubits.

use obelus_diagnostics::{Diagnostic, Span};
use obelus_hir::{
    self as hir, Expr, ExprKind, Pat, PatKind, QubitInit, ScratchStep, Stmt, StmtKind, Ty,
};

use super::builder::{Builder, Held, Loop};
use super::context::{Diverged, Lowered};
use super::tail::Tail;
use crate::{
    BinaryOp, Block, Bounds, Constant, Holding, Instr, Moment, Native, Op, Operand, Reg, RegSet,
    ReleaseRule, TypeId,
};

/// A jump that releases more allocations than this shares their code with other jumps.
const MOST_REPEATED_RELEASES: usize = 4;

impl Builder<'_, '_> {
    pub fn flow(&mut self, expr: &Expr) -> Lowered<Operand> {
        let span = expr.span;
        match &expr.kind {
            ExprKind::Block(block) => return self.block(block),
            ExprKind::If { arms, otherwise } => {
                let ty = if otherwise.is_some() { self.ty(&expr.ty) } else { TypeId::UNIT };
                let result = (ty != TypeId::UNIT).then(|| self.register(ty));
                self.arms(arms, otherwise.as_ref(), result)?;
                if let Some(result) = result {
                    return Ok(Operand::Copy(result));
                }
            }
            ExprKind::For { pat, iterable, body, backwards } => {
                self.for_loop(pat, iterable, body, *backwards)?;
            }
            ExprKind::While { condition, body } => self.endless(span, true, |builder| {
                let (body, _) = builder.region(|builder| {
                    builder.break_if(condition, false)?;
                    builder.block(body).map(drop)
                });
                [body, Block::new()]
            })?,
            ExprKind::Repeat { body, until, fixup, shared_scope } => {
                self.repeat(body, until, fixup.as_ref(), *shared_scope, span)?;
            }
            ExprKind::Return(value) => {
                let value = self.expr(value)?;
                let output = self.context.program[self.scope.callable].output;
                let value = self.expect_type(value, output, span)?;
                self.unwind_from(0, span);
                self.jump::<()>(Op::Return, vec![value], span)?;
            }
            ExprKind::Fail(message) => {
                let message = self.expr(message)?;
                self.jump::<()>(Op::Fail, vec![message], span)?;
            }
            ExprKind::Break => self.leave_iteration(Op::Break, span)?,
            ExprKind::Continue => self.leave_iteration(Op::Continue, span)?,
            _ => unreachable!("only control flow comes here"),
        }
        Ok(self.unit())
    }

    pub fn block(&mut self, block: &hir::Block) -> Lowered<Operand> {
        self.statements_then(&block.stmts, Tail::of(block))
    }

    pub fn statements_then(&mut self, stmts: &[Stmt], tail: Option<Tail>) -> Lowered<Operand> {
        self.releasing(|builder| {
            stmts.iter().try_for_each(|stmt| builder.stmt(stmt))?;
            match tail {
                Some(Tail { value, span }) => builder.counted(span, |it| it.expr(value)),
                None => Ok(builder.unit()),
            }
        })
    }

    /// Likewise, but the qubits of these statements are left to the session, which no one lends to.
    pub fn session_statement(&mut self, stmts: &[Stmt], tail: Option<Tail>) -> Lowered<Operand> {
        for stmt in stmts {
            match &stmt.kind {
                StmtKind::Qubits { pat, init, .. } => {
                    let outer = self.held.len();
                    self.qubits(pat, init, false, stmt.span)?;
                    self.held.truncate(outer);
                }
                _ => self.stmt(stmt)?,
            }
        }
        self.statements_then(&[], tail)
    }

    /// Releases what `scope` allocates, once it has ended.
    fn releasing<T>(&mut self, scope: impl FnOnce(&mut Self) -> Lowered<T>) -> Lowered<T> {
        let outer = self.held.len();
        let value = scope(self);
        if value.is_ok() {
            self.release_from(outer);
        }
        self.held.truncate(outer);
        value
    }

    fn release_from(&mut self, first: usize) {
        for index in (first..self.held.len()).rev() {
            let Held { qubits, rule, site, .. } = self.held[index];
            let (op, args) = (Op::Release(rule), vec![Operand::Copy(qubits)]);
            self.block.push(Instr { op, dests: Vec::new(), args, regions: Vec::new(), site });
        }
    }

    /// Releases what a jump leaves behind. Jumps share the code for that when it is long.
    fn unwind_from(&mut self, first: usize, span: Span) {
        let count = self.held.len() - first;
        if count <= MOST_REPEATED_RELEASES {
            return self.release_from(first);
        }
        let listed = self.held.partition_point(|held| held.holding.is_some());
        let mut outer = listed.checked_sub(1).and_then(|last| self.held[last].holding);
        for held in &mut self.held[listed..] {
            let Held { qubits, rule, site, .. } = *held;
            self.holdings.push(Holding { qubits, rule, site, outer });
            outer = Some(self.holdings.len() as u32 - 1);
            held.holding = outer;
        }
        let op = Op::Unwind { innermost: outer.expect("some are held"), count: count as u32 };
        self.emit(op, Vec::new(), Vec::new(), span);
    }

    fn stmt(&mut self, stmt: &Stmt) -> Lowered<()> {
        self.counted(stmt.span, |builder| match &stmt.kind {
            StmtKind::Let { mutable, pat, value } => builder.let_statement(pat, value, *mutable),
            StmtKind::Qubits { borrow, pat, init } => builder.qubits(pat, init, *borrow, stmt.span),
            StmtKind::Expr(expr) => builder.expr(expr).map(drop),
        })
    }

    fn qubits(&mut self, pat: &Pat, init: &QubitInit, borrowed: bool, span: Span) -> Lowered<()> {
        if let (PatKind::Tuple(pats), QubitInit::Tuple(inits)) = (&pat.kind, init) {
            let mut pairs = pats.iter().zip(inits);
            return pairs.try_for_each(|(pat, init)| self.qubits(pat, init, borrowed, span));
        }
        let qubits = self.allocate(init, borrowed, span)?;
        self.bind(pat, qubits, false);
        Ok(())
    }

    fn allocate(&mut self, init: &QubitInit, borrowed: bool, span: Span) -> Lowered<Operand> {
        let (args, ty) = match init {
            QubitInit::Single => (Vec::new(), TypeId::QUBIT),
            QubitInit::Array(count) => (vec![self.expr(count)?], TypeId::QUBITS),
            QubitInit::Tuple(inits) => {
                let items = inits.iter().map(|init| self.allocate(init, borrowed, span));
                let items = items.collect::<Lowered<_>>()?;
                return Ok(self.tuple(items, span));
            }
        };
        let rule = self.release_rule(borrowed);
        let qubits = self.register(ty);
        let site = self.emit(Op::Allocate { borrowed }, vec![qubits], args, span).site;
        self.held.push(Held { qubits, rule, site, holding: None });
        Ok(Operand::Copy(qubits))
    }

    fn release_rule(&self, borrowed: bool) -> ReleaseRule {
        let declared = self.context.declaration(self.scope.callable);
        match self.bounds() {
            _ if declared.attribute(hir::KEEPS_QUBITS).is_some() => ReleaseRule::Any,
            Bounds::Classic => ReleaseRule::ZeroOrMeasured,
            Bounds::Modern if borrowed => ReleaseRule::Any,
            Bounds::Modern => ReleaseRule::Zero,
        }
    }

    pub fn scratch(
        &mut self,
        step: ScratchStep,
        operands: &[Expr],
        span: Span,
    ) -> Lowered<Operand> {
        let args = self.operands(operands)?;
        let (op, ty) = match step {
            ScratchStep::Reserve => (Op::Native(Native::ReserveQubits), TypeId::QUBITS),
            ScratchStep::Allocate { borrow } => {
                (Op::Allocate { borrowed: borrow }, self.type_of(args[0]))
            }
            ScratchStep::Release { borrow } => {
                (Op::Release(self.release_rule(borrow)), TypeId::UNIT)
            }
        };
        Ok(self.compute(op, args, ty, span))
    }

    /// Emits an `if`, which diverges if both of its regions do.
    pub fn branch(
        &mut self,
        condition: Operand,
        span: Span,
        then: impl FnOnce(&mut Self) -> Lowered<()>,
        otherwise: impl FnOnce(&mut Self) -> Lowered<()>,
    ) -> Lowered<()> {
        let (then, then_ends) = self.region(then);
        let (otherwise, otherwise_ends) = self.region(otherwise);
        let op = Op::If { live_after: RegSet::default() };
        self.emit(op, Vec::new(), vec![condition], span).regions = vec![then, otherwise];
        if then_ends || otherwise_ends { Ok(()) } else { Err(Diverged) }
    }

    fn arms(
        &mut self,
        arms: &[(Expr, hir::Block)],
        otherwise: Option<&hir::Block>,
        result: Option<Reg>,
    ) -> Lowered<()> {
        let Some(((condition, block), rest)) = arms.split_first() else {
            return otherwise.map_or(Ok(()), |block| self.arm(block, result));
        };
        let holds = self.test(condition, condition.span)?;
        let later = |builder: &mut Self| builder.arms(rest, otherwise, result);
        self.decide(holds, condition.span, |builder| builder.arm(block, result), later)
    }

    fn arm(&mut self, block: &hir::Block, result: Option<Reg>) -> Lowered<()> {
        let first_scratch = self.next_register();
        let value = self.block(block)?;
        if let Some(result) = result {
            let value = self.expect_type(value, self.type_of(Operand::Copy(result)), block.span)?;
            self.store(result, value, first_scratch, block.span);
        }
        Ok(())
    }

    pub fn short_circuit(
        &mut self,
        op: BinaryOp,
        left: &Expr,
        right: &Expr,
        span: Span,
    ) -> Lowered<Operand> {
        let left = self.test(left, left.span)?;
        let result = self.register(TypeId::BOOL);
        let first_scratch = self.next_register();
        let evaluate = |builder: &mut Self| {
            let right = builder.expr(right)?;
            builder.store(result, right, first_scratch, span);
            Ok(())
        };
        let skip = |builder: &mut Self| {
            let answer = builder.constant(Constant::Bool(op == BinaryOp::Or));
            builder.store(result, answer, first_scratch, span);
            Ok(())
        };
        match op {
            BinaryOp::And => self.decide(left, span, evaluate, skip)?,
            _ => self.decide(left, span, skip, evaluate)?,
        }
        Ok(Operand::Copy(result))
    }

    fn for_loop(
        &mut self,
        pat: &Pat,
        iterable: &Expr,
        body: &hir::Block,
        backwards: bool,
    ) -> Lowered<()> {
        let span = iterable.span;
        self.hit(Moment::Test, span);
        let args = match iterable.ty {
            Ty::Range => self.range_parts(iterable)?,
            _ => match self.expr(iterable)? {
                range if self.type_of(range) == TypeId::RANGE => self.unpack(range, span),
                array => vec![array],
            },
        };
        let ty = if let [array] = args[..] { self.element_type(array) } else { TypeId::INT };
        let item = self.register(ty);
        let (held, iterable) = (self.held.len(), Some(span));
        self.loops.push(Loop { held, has_break: false, allows_continue: true, iterable });
        let (body, _) = self.region(|builder| {
            builder.hit(Moment::Holds, span);
            builder.bind(pat, Operand::Copy(item), false);
            builder.block(body).map(drop)
        });
        self.loops.pop();
        self.emit(Op::For { backwards }, vec![item], args, span).regions = vec![body];
        self.hit(Moment::Fails, span);
        Ok(())
    }

    fn repeat(
        &mut self,
        body: &hir::Block,
        until: &Expr,
        fixup: Option<&hir::Block>,
        shared_scope: bool,
        span: Span,
    ) -> Lowered<()> {
        let test = |builder: &mut Self| {
            builder.break_if(until, true)?;
            fixup.map_or(Ok(()), |fixup| builder.block(fixup).map(drop))
        };
        self.endless(span, !shared_scope, |builder| {
            if !shared_scope {
                let (body, _) = builder.region(|builder| builder.block(body).map(drop));
                return [body, builder.region(test).0];
            }
            let (whole, _) = builder.region(|builder| {
                builder.releasing(|builder| {
                    body.stmts.iter().try_for_each(|stmt| builder.stmt(stmt))?;
                    test(builder)
                })
            });
            [whole, Block::new()]
        })
    }

    /// Emits a loop that only a jump can leave.
    fn endless(
        &mut self,
        span: Span,
        allows_continue: bool,
        regions: impl FnOnce(&mut Self) -> [Block; 2],
    ) -> Lowered<()> {
        let held = self.held.len();
        self.loops.push(Loop { held, has_break: false, allows_continue, iterable: None });
        let regions = regions(self).into();
        self.emit(Op::Loop, Vec::new(), Vec::new(), span).regions = regions;
        if self.loops.pop().is_some_and(|it| it.has_break) { Ok(()) } else { Err(Diverged) }
    }

    fn break_if(&mut self, condition: &Expr, value: bool) -> Lowered<()> {
        let (holds, span) = (self.test(condition, condition.span)?, condition.span);
        let leave = |builder: &mut Self| builder.leave_iteration(Op::Break, span);
        match value {
            true => self.decide(holds, span, leave, |_| Ok(())),
            false => self.decide(holds, span, |_| Ok(()), leave),
        }
    }

    fn leave_iteration(&mut self, op: Op, span: Span) -> Lowered<()> {
        let innermost = self.loops.last_mut().expect("the checker allows it only in a loop");
        innermost.has_break |= op == Op::Break;
        let Loop { held: outlives, iterable, .. } = *innermost;
        if op == Op::Continue && !innermost.allows_continue {
            return Err(self.context.refuse(continue_in_classic_repeat(span)));
        }
        // Nothing may come between the jump and the releases that it shares with others.
        if let (Op::Break, Some(iterable)) = (&op, iterable) {
            self.hit(Moment::Break, iterable);
        }
        self.unwind_from(outlives, span);
        self.jump(op, Vec::new(), span)
    }
}

fn continue_in_classic_repeat(span: Span) -> Diagnostic {
    Diagnostic::error("E0502", "`continue` cannot be used in a classic `repeat` loop")
        .label(span, "this would skip variables that `until` and `fixup` may read")
        .help("put the rest of the body under an `if`, or use `--edition modern`")
}
