//! Statements, and the flow of control between them.

use obelus_diagnostics::Span;
use obelus_hir::{BinaryOp, Block, Expr, ExprKind, FunctorSet, Stmt, Ty};
use rustc_hash::FxHashMap;

use super::Reader;
use super::casts::Cast;
use super::expressions::is_among;
use super::numbers::with_int;
use super::state::{Place, Value};
use crate::problems::{
    DUPLICATE, Lowered, MISMATCH, MISPLACED, OUT_OF_RANGE, Problem, SYNTAX, UNSUPPORTED,
};
use crate::syntax::ast::{self, Assignment, Index, StmtKind};
use crate::types::Type;
use crate::{emit, limits};

impl Reader<'_> {
    pub(super) fn statement(&mut self, stmt: &ast::Stmt, out: &mut Vec<Stmt>) {
        let outcome = self.lower(stmt, out);
        self.reported(outcome);
    }

    fn lower(&mut self, stmt: &ast::Stmt, out: &mut Vec<Stmt>) -> Lowered<()> {
        let span = stmt.span;
        let kind = match &stmt.kind {
            StmtKind::Version(_) => {
                let message = "the version must be the first statement";
                return Err(Problem::new(MISPLACED, message, span, "this is later"));
            }
            StmtKind::Include(path) => return self.include(*path, out),
            StmtKind::Directive(line) => return self.directive(line, span),
            StmtKind::Pulse(word) => {
                self.files.is_incomplete = true;
                return Err(pulse_level(*word));
            }
            StmtKind::Idle(time, qubits) => {
                self.duration(time.as_deref())?;
                return qubits.iter().try_for_each(|it| self.qubits(it).map(drop));
            }
            StmtKind::Declare(declaration) => return self.declaration(declaration, out),
            StmtKind::Alias(name, value) => return self.alias(*name, value, out),
            StmtKind::Gate(gate) => return self.define_gate(gate, span),
            StmtKind::Def(def) => return self.define_def(def, span),
            StmtKind::Expr(ast::Expr { kind: ast::ExprKind::Apply(callee, qubits), .. })
                if matches!(callee.kind, ast::ExprKind::Name("nop"))
                    && !self.routines.contains_key("nop") =>
            {
                return qubits.iter().try_for_each(|it| self.qubits(it).map(drop));
            }
            StmtKind::Expr(expr) if self.is_gate(expr) => {
                return self.apply_gate(&[], expr, span, out);
            }
            StmtKind::Modified(modifiers, gate) => {
                return self.apply_gate(modifiers, gate, span, out);
            }
            StmtKind::Expr(expr) => {
                out.push(Stmt::of(self.value(expr)?.expr));
                return Ok(());
            }
            StmtKind::Assign(assignment) => return self.assignment(assignment, span, out),
            StmtKind::Reset(qubits) => {
                self.lose(FunctorSet::BOTH, "reset", span)?;
                let qubits = self.qubits(qubits)?;
                let name = if qubits.ty == Type::Qubit { "Reset" } else { "ResetAll" };
                self.library.operation(name, qubits.expr, Ty::unit(), span).kind
            }
            StmtKind::Block(time, _) => {
                self.duration(time.as_deref())?;
                ExprKind::Block(self.block(stmt))
            }
            StmtKind::If(arms, otherwise) => {
                let arms =
                    arms.iter().rev().map(|(test, then)| (self.condition(test), self.block(then)));
                ExprKind::If {
                    arms: arms.collect(),
                    otherwise: otherwise.as_ref().map(|it| self.block(it)),
                }
            }
            StmtKind::For(header) => return self.for_loop(header, span, out),
            StmtKind::While(condition, body) => {
                self.lose(FunctorSet::ADJ, "have a `while` loop", condition.span)?;
                let condition = self.condition(condition).into();
                ExprKind::While { condition, body: self.loop_body(|this| this.block(body)) }
            }
            StmtKind::Switch(value, cases) => self.switch(value, cases, out)?,
            StmtKind::Break | StmtKind::Continue if self.body.loops == 0 => {
                return Err(Problem::new(
                    MISPLACED,
                    "there is no loop round this statement",
                    span,
                    "here",
                ));
            }
            StmtKind::Break | StmtKind::Continue => {
                self.lose(FunctorSet::ADJ, "leave a loop early", span)?;
                if let StmtKind::Break = stmt.kind { ExprKind::Break } else { ExprKind::Continue }
            }
            StmtKind::Return(value) => self.return_statement(value.as_ref(), span)?,
            StmtKind::End => self.end(span)?,
            StmtKind::Error => return Ok(()),
        };
        out.push(emit::statement(kind, span));
        Ok(())
    }

    /// It is only checked, since a simulator has no clock.
    fn duration(&mut self, time: Option<&ast::Expr>) -> Lowered<()> {
        time.map_or(Ok(()), |time| self.value_as(time, &Type::Duration).map(drop))
    }

    /// After an error, the code that it guards is still checked.
    fn condition(&mut self, test: &ast::Expr) -> Expr {
        let value = self.value_as(test, &Type::Bool);
        self.reported(value).unwrap_or_else(|| emit::boolean(false, test.span))
    }

    /// A body is a scope, with braces or without.
    fn block(&mut self, body: &ast::Stmt) -> Block {
        self.scoped(|this| emit::block(this.unscoped(body), body.span))
    }

    fn unscoped(&mut self, body: &ast::Stmt) -> Vec<Stmt> {
        match &body.kind {
            StmtKind::Block(_, stmts) => self.statements(stmts),
            _ => self.statements(std::slice::from_ref(body)),
        }
    }

    pub(super) fn statements(&mut self, stmts: &[ast::Stmt]) -> Vec<Stmt> {
        let mut out = Vec::with_capacity(stmts.len());
        stmts.iter().for_each(|stmt| self.statement(stmt, &mut out));
        out
    }

    fn loop_body<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        self.body.loops += 1;
        let body = lower(self);
        self.body.loops -= 1;
        body
    }

    fn assignment(
        &mut self,
        assignment: &Assignment,
        span: Span,
        out: &mut Vec<Stmt>,
    ) -> Lowered<()> {
        let Assignment { target, operator, value } = assignment;
        let place = self.place(target, out)?;
        let value = match *operator {
            None => self.value_as(value, &place.ty)?,
            Some(operator) => {
                let (old, mut change) = (self.read(&place)?, self.value(value)?);
                // As floats, a wide angle would lose its last bits.
                if let (BinaryOp::Add | BinaryOp::Subtract, Type::Angle(_), Type::Float(_)) =
                    (operator, &place.ty, &change.ty)
                {
                    change = Value::new(
                        self.convert(change, &place.ty, Cast::Implicit)?,
                        place.ty.clone(),
                    );
                }
                let new = self.infix(operator, [old, change], span)?;
                self.convert(new, &place.ty, Cast::Implicit)?
            }
        };
        // A slice whose length only a run can tell would take any number of items.
        let value = match place.ty.items() {
            Some((_, None)) => {
                let length = self.length(&place, out)?;
                self.sized(value, length)
            }
            _ => value,
        };
        self.write(&place, value, out)
    }

    fn for_loop(&mut self, header: &ast::For, span: Span, out: &mut Vec<Stmt>) -> Lowered<()> {
        let declared = header.ty.as_ref().map(|ty| self.ty(ty)).transpose()?;
        let (values, found) = self.iterated(&header.values, declared.as_ref())?;
        let (ty, name) = (declared.unwrap_or_else(|| found.clone()), header.name);
        let item = self.local("item", found.held_as(), name.span);
        let variable = self.local(name.text, ty.held_as(), name.span);
        let initial =
            self.convert(Value::new(item.read(values.span), found), &ty, Cast::Implicit)?;
        let mut body = vec![emit::variable(&variable, initial)];
        self.scoped(|this| {
            this.declare(name, Ok(Place::of_variable(variable, ty, true)))?;
            body.extend(this.loop_body(|this| this.unscoped(&header.body)));
            Lowered::Ok(())
        })?;
        out.push(emit::for_each(&item, values, body, span));
        Ok(())
    }

    /// With the type of an item.
    fn iterated(&mut self, values: &Index, declared: Option<&Type>) -> Lowered<(Expr, Type)> {
        match values {
            Index::Set(items) => {
                let ty = declared.cloned().unwrap_or(Type::INT);
                let span = items[0].span;
                let items =
                    items.iter().map(|it| self.value_as(it, &ty)).collect::<Lowered<_>>()?;
                Ok((emit::array(items, ty.held_as(), span), ty))
            }
            Index::Range(parts, span) => {
                let [Some(start), step, Some(end)] = &**parts else {
                    return Err(Problem::new(
                        SYNTAX,
                        "the range of a loop needs both its ends",
                        *span,
                        "here",
                    ));
                };
                let (start, step) =
                    (self.integer(start)?, step.as_ref().map(|it| self.integer(it)).transpose()?);
                let (step, message) =
                    (step.unwrap_or_else(|| emit::int(1, *span)), "the step of a range is zero");
                if emit::as_int(&step) == Some(0) {
                    return Err(Problem::new(OUT_OF_RANGE, message, step.span, "here"));
                }
                let step = self.sharing([step], |_, [step]| {
                    let moves = with_int(BinaryOp::NotEqual, step.clone(), 0);
                    emit::choose(moves, step, emit::fail(message, Ty::Int, *span))
                });
                Ok((
                    Expr { span: *span, ..emit::range(start, step, self.integer(end)?) },
                    Type::INT,
                ))
            }
            Index::One(values) => {
                let Value { expr, ty } = self.value(values)?;
                match ty.items() {
                    Some((item, _)) if !item.is_quantum() && item.items().is_none() => {
                        Ok((expr, item))
                    }
                    _ => Err(Problem::new(
                        MISMATCH,
                        format!("a loop cannot go through `{ty}`"),
                        values.span,
                        "here",
                    )
                    .help("it takes a range, a set, bits, or an array of one dimension")),
                }
            }
        }
    }

    fn switch(
        &mut self,
        written: &ast::Expr,
        cases: &[(Vec<ast::Expr>, ast::Stmt)],
        out: &mut Vec<Stmt>,
    ) -> Lowered<ExprKind> {
        if cases.len() > limits::DEPTH as usize {
            return Err(Problem::limit(limits::DEPTH, "cases of a `switch`", written.span));
        }
        let value = self.integer(written)?;
        let value = self.share(value, out);
        let (mut arms, mut otherwise, mut seen) = (Vec::new(), None, FxHashMap::default());
        for (labels, body) in cases {
            if otherwise.is_some() {
                return Err(Problem::new(
                    MISPLACED,
                    "nothing can follow the `default` of a `switch`",
                    body.span,
                    "here",
                ));
            }
            let mut set = Vec::new();
            for label in labels {
                let number = self.constant(label, "the label of a `case`")?;
                if let Some(first) = seen.insert(number, label.span) {
                    let message = format!("this `switch` has two cases for {number}");
                    return Err(Problem::new(DUPLICATE, message, label.span, "again here")
                        .label(first, "first here"));
                }
                set.push(emit::int(number, label.span));
            }
            match set.is_empty() {
                true => otherwise = Some(self.block(body)),
                false => arms.push((is_among(&value, set), self.block(body))),
            }
        }
        Ok(match (arms.is_empty(), otherwise) {
            (true, None) => {
                return Err(Problem::new(
                    SYNTAX,
                    "a `switch` needs a `case`",
                    written.span,
                    "this has none",
                ));
            }
            (true, Some(only)) => ExprKind::Block(only),
            (false, otherwise) => ExprKind::If { arms, otherwise },
        })
    }
}

fn pulse_level(ast::Ident { text, span }: ast::Ident) -> Problem {
    let keyword = Span { end: span.start + text.len() as u32, ..span };
    Problem::new(
        UNSUPPORTED,
        format!("obelus cannot run `{text}`"),
        keyword,
        "this describes pulses",
    )
    .help("a simulator has only gates: remove it, and define with `gate` what it calibrates")
}
