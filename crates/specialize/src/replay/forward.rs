//! Replaces each quantum step of a block by a note of it, and appends the backward pass.

use obelus_diagnostics::Span;
use obelus_hir::{
    BinaryOp, Block, Expr, ExprKind, Functor, Local, LocalId, Pat, PatKind, Program, QubitInit,
    ScratchStep, Stmt, StmtKind, Ty, VisitMut,
};
use rustc_hash::FxHashMap;

use super::backward;
use super::build::Build;
use super::site::{Site, Undo};
use crate::caching::without_caching;
use crate::locals::Locals;
use crate::variables::outer_variables;

/// `block` has no `within` left, and its calls have their controls. New code gets the span `at`,
/// which is that of no statement, so that coverage counts none twice.
pub(crate) fn replay(program: &Program, locals: &mut Locals, block: &mut Block, at: Span) {
    let build = Build(at);
    let order = locals.fresh("order", Ty::array(Ty::Int), at);
    let (forward, sites) = pass(program, locals, block, &order, build);
    let mut stmts = vec![build.variable(&order, build.array(&order.ty, Vec::new()))];
    for Site { notes, count, undo } in &sites {
        stmts.push(build.variable(notes, build.array(&notes.ty, Vec::new())));
        stmts.push(build.variable(count, build.int(0)));
        if let Undo::Release { is_live, .. } = undo {
            stmts.push(build.variable(is_live, build.bool(false)));
        }
    }
    stmts.push(Stmt::of(build.block(forward)));
    stmts.extend(backward::pass(locals, &order, sites, build));
    *block = Block { stmts, value: None, span: block.span };
}

fn pass(
    program: &Program,
    locals: &mut Locals,
    block: &mut Block,
    order: &Local,
    build: Build,
) -> (Vec<Stmt>, Vec<Site>) {
    let returned = locals.fresh("returned", Ty::Bool, build.0);
    let (sites, scopes, declared, returns) = Default::default();
    let mut forward =
        Forward { program, locals, order, build, sites, scopes, declared, returned, returns };
    forward.block(block);
    let block = std::mem::replace(block, Block { span: block.span, ..build.body(Vec::new()) });
    let mut stmts = vec![build.action(ExprKind::Block(block))];
    if forward.returns > 0 {
        // A `return` ends only the forward pass, so it breaks out of a loop that runs once. In a
        // `while`, an estimate would take its condition for the test of a loop on results.
        let zero = || Some(build.int(0).into());
        let range =
            build.expr(ExprKind::Range { start: zero(), step: None, end: zero() }, Ty::Range);
        let pat = Pat { kind: PatKind::Discard, ty: Ty::Int, span: build.0 }.into();
        let once = ExprKind::For {
            pat,
            iterable: range.into(),
            body: build.body(stmts),
            backwards: false,
        };
        stmts = vec![build.variable(&forward.returned, build.bool(false)), build.action(once)];
    }
    (stmts, forward.sites)
}

struct Forward<'a> {
    program: &'a Program,
    locals: &'a mut Locals,
    order: &'a Local,
    build: Build,
    sites: Vec<Site>,
    /// For each `use` in scope: its site, and the number of qubits that are reserved with it.
    scopes: Vec<(usize, Local)>,
    /// The variables that the backward pass cannot see.
    declared: FxHashMap<LocalId, Local>,
    returned: Local,
    /// How many `return`s have been met.
    returns: usize,
}

impl Forward<'_> {
    /// Adds a site, and gives the statements that note a visit to it.
    fn note(&mut self, value: Expr, undo: Undo) -> Vec<Stmt> {
        let build = self.build;
        let note = self.locals.fresh("note", value.ty.clone(), build.0);
        let notes = self.locals.fresh("notes", Ty::array(value.ty.clone()), build.0);
        let count = self.locals.fresh("count", Ty::Int, build.0);
        let stmts = vec![
            build.bind(note.pat(), value),
            build.push(&notes, build.read(&note)),
            build.update(&count, BinaryOp::Add, build.int(1)),
            build.push(self.order, build.int(self.sites.len())),
        ];
        self.sites.push(Site { notes, count, undo });
        stmts
    }

    fn call(&mut self, callee: Expr, argument: Expr, span: Span) -> Vec<Stmt> {
        let input = self.locals.fresh("input", argument.ty.clone(), argument.span);
        let (value, pat, callee) = if is_declared(&callee) {
            (argument, input.pat(), callee)
        } else {
            let operation = self.locals.fresh("operation", callee.ty.clone(), callee.span);
            let value = self.build.tuple(vec![callee, argument]);
            let pat = Pat::tuple(vec![operation.pat(), input.pat()], span);
            (value, pat, operation.read(operation.span))
        };
        let (ty, callee_span) = (callee.ty.clone(), callee.span);
        let adjoint =
            Expr::new(ExprKind::Functor(Functor::Adjoint, callee.into()), ty, callee_span);
        let call = ExprKind::Call(adjoint.into(), input.read(input.span).into());
        self.note(value, Undo::Run(pat, Expr::new(call, Ty::unit(), span)))
    }

    /// Nothing jumps out of a `control` statement, and it assigns no outer variable. So it is noted
    /// whole, by the variables that it reads, and its blocks are replays of their own.
    fn control(&mut self, mut statement: Expr) -> Vec<Stmt> {
        let outer = outer_variables(self.program, &statement);
        let read = Vec::from_iter(outer.iter().filter_map(|id| self.declared.get(id)));
        let value = self.build.tuple(read.iter().map(|it| self.build.read(it)).collect());
        let pat = Pat::tuple(read.iter().map(|it| it.pat()).collect(), statement.span);
        if let ExprKind::Control(control) = &mut statement.kind {
            for arm in &mut control.arms {
                replay(self.program, self.locals, &mut arm.block, self.build.0);
            }
        }
        self.note(value, Undo::Run(pat, statement))
    }

    /// Adds the statements that reserve and note the qubits of `init`, and gives their handles.
    fn reserve(
        &mut self,
        (pat, init): (Option<&Pat>, QubitInit),
        (borrow, span): (bool, Span),
        stmts: &mut Vec<Stmt>,
    ) -> Expr {
        let build = self.build;
        let (size, ty) = match init {
            QubitInit::Single => (build.int(1), Ty::Qubit),
            QubitInit::Array(mut size) => {
                self.expr(&mut size);
                (*size, Ty::array(Ty::Qubit))
            }
            QubitInit::Tuple(inits) => {
                let part = |index| match &pat?.kind {
                    PatKind::Tuple(pats) => pats.get(index),
                    _ => None,
                };
                let parts = inits.into_iter().enumerate().map(|(index, init)| (part(index), init));
                return build
                    .tuple(parts.map(|it| self.reserve(it, (borrow, span), stmts)).collect());
            }
        };
        let name = match pat.map(|pat| &pat.kind) {
            Some(PatKind::Bind(_, name)) => name,
            _ => "scratch",
        };
        let qubits = self.locals.fresh(name, ty, span);
        let [count, held] = ["size", "held"].map(|name| self.locals.fresh(name, Ty::Int, span));
        let before = self.scopes.last().map_or_else(|| build.int(0), |(_, held)| build.read(held));
        let step =
            ExprKind::Scratch(ScratchStep::Reserve, vec![before.clone(), build.read(&count)]);
        let mut handles = Expr::new(step, Ty::array(Ty::Qubit), span);
        if qubits.ty == Ty::Qubit {
            handles = build.item(handles, build.int(0), &Ty::Qubit);
        }
        stmts.push(build.bind(count.pat(), size));
        stmts.push(build.bind(qubits.pat(), handles));
        stmts.push(build.bind(held.pat(), build.arithmetic(&count, BinaryOp::Add, before)));

        let (site, is_live) = (self.sites.len(), self.locals.fresh("live", Ty::Bool, span));
        let handles = build.read(&qubits);
        stmts.extend(
            self.note(handles.clone(), Undo::Release { qubits, borrow, is_live, last: site }),
        );
        self.scopes.push((site, held));
        handles
    }

    /// The qubits of the block stay in scope.
    fn statements(&mut self, block: &mut Block) {
        for mut stmt in std::mem::take(&mut block.stmts) {
            if let StmtKind::Qubits { borrow, mut pat, init } = stmt.kind {
                let value = self.reserve((Some(&pat), init), (borrow, stmt.span), &mut block.stmts);
                self.pat(&mut pat);
                stmt.kind = StmtKind::Let { mutable: false, pat, value };
            } else {
                self.stmt(&mut stmt);
            }
            block.stmts.push(stmt);
        }
        block.value.iter_mut().for_each(|value| self.expr(value));
    }

    fn scoped(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = self.scopes.len();
        visit(self);
        let latest = self.sites.len().saturating_sub(1);
        for (site, _) in self.scopes.drain(outer..) {
            if let Undo::Release { last, .. } = &mut self.sites[site].undo {
                *last = latest;
            }
        }
    }

    fn operands(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            ExprKind::Repeat { body, until, fixup, shared_scope: true } => self.scoped(|this| {
                obelus_hir::descend(|| this.statements(body));
                this.expr(until);
                fixup.iter_mut().for_each(|fixup| this.block(fixup));
            }),
            _ => self.walk_expr(expr),
        }
    }
}

impl VisitMut for Forward<'_> {
    fn block(&mut self, block: &mut Block) {
        self.scoped(|this| this.statements(block));
    }

    fn pat(&mut self, pat: &mut Pat) {
        pat.for_each_binding(&mut |id, name, pat| {
            self.declared
                .insert(id, Local { id, name: name.clone(), ty: pat.ty.clone(), span: pat.span });
        });
    }

    fn expr(&mut self, expr: &mut Expr) {
        let (build, returns, is_call) = (self.build, self.returns, expr.is_operation_call());
        if let Some(kind) = without_caching(self.program, expr) {
            return expr.kind = kind;
        }
        if !matches!(expr.kind, ExprKind::Control(_)) {
            self.operands(expr);
        }
        let stmts = match &mut expr.kind {
            ExprKind::Call(callee, argument) if is_call => {
                self.call(callee.take(), argument.take(), expr.span)
            }
            ExprKind::Control(_) => obelus_hir::descend(|| self.control(expr.take())),
            ExprKind::Return(value) => {
                self.returns += 1;
                let flag = build.assign(&self.returned, build.bool(true));
                vec![build.stmt(value.take()), flag, build.action(ExprKind::Break)]
            }
            ExprKind::For { .. } | ExprKind::While { .. } | ExprKind::Repeat { .. }
                if self.returns > returns =>
            {
                let leave = vec![build.action(ExprKind::Break)];
                let go_on = build.branch(build.read(&self.returned), leave, Vec::new());
                vec![build.stmt(expr.take()), go_on]
            }
            _ => return,
        };
        expr.kind = ExprKind::Block(build.body(stmts));
    }
}

/// Whether it names a declaration, which needs no note.
fn is_declared(callee: &Expr) -> bool {
    match &callee.kind {
        ExprKind::Functor(_, inner) => is_declared(inner),
        kind => matches!(kind, ExprKind::Callable(..)),
    }
}
