//! Ends inference, writes its results into the tree, and applies the rules that need them.

use obelus_diagnostics::{Diagnostic, Span};
use obelus_hir::{
    Callable, CallableId, Characteristics, Expr, ExprKind, FunctorSet, Functors, Local, Origin,
    Pat, SpecKind, Stmt, StmtKind, Ty, VisitMut,
};

use super::Body;
use super::pending::{Closure, Part};
use crate::infer::too_large;
use crate::items::generated;
use crate::rules::{Constructs, Member, Unit};
use crate::{lints, rules};

impl Body<'_, '_> {
    /// `inverted` lists the specializations whose adjoint is generated. The closures are defined,
    /// and the callable itself is given back.
    pub(super) fn finish(
        &mut self,
        id: CallableId,
        mut callable: Callable,
        inverted: Vec<(SpecKind, Span)>,
    ) -> Callable {
        self.apply_defaults();
        let solution = self.solve_functors();
        self.report_unknown_type();

        let closures = std::mem::take(&mut self.closures);
        let mut filler = Filler {
            body: self,
            solution: &solution,
            is_too_large: false,
            has: Constructs::default(),
        };
        filler.callable(&mut callable);
        let mut callables = vec![(id, callable, inverted)];
        callables.extend(closures.into_iter().map(|closure| filler.closure(closure)));

        let has = filler.has;
        let mut unit = Unit::new(callables, has, &*self.items, self.items.names.sources);
        let mut diagnostics = rules::apply(&mut unit);
        let is_sound = diagnostics.is_empty() && !self.has_errors && !self.table.saw_error;
        let is_linted = is_sound && self.items.names[self.scope].is_linted();
        if is_linted {
            let is_gate =
                |id: CallableId| &*self.items.names.scope_of(id.0).namespace == "Std.Intrinsic";
            diagnostics = lints::apply(&unit, &is_gate);
        }
        let next_local = self.locals.next_id();
        let mut finished =
            unit.callables.into_iter().map(|(id, it, _)| (id, Callable { next_local, ..it }));
        let (_, callable) = finished.next().expect("the callable comes before its closures");
        self.items.callables.extend(finished);
        for fix in
            diagnostics.iter_mut().filter(|it| it.code == "E0412").flat_map(|it| &mut it.fixes)
        {
            if let Some(pi) = self.spell(("Math", "PI")) {
                fix.edits[0].text = fix.edits[0].text.replace("PI", &pi.text);
                fix.edits.extend(pi.import);
            }
        }
        self.items.names.findings.diagnostics.append(&mut diagnostics);
        if is_linted {
            self.lint_variables();
        }
        callable
    }

    /// `expr` with its types filled in, as if each open set of functors were full.
    pub(super) fn with_all_functors(&mut self, mut expr: Expr) -> Expr {
        let solution = &vec![FunctorSet::BOTH.into(); self.table.functor_variables as usize];
        let has = Constructs::default();
        Filler { body: self, solution, is_too_large: false, has }.expr(&mut expr);
        expr
    }

    fn report_unknown_type(&mut self) {
        let Some(span) =
            self.table.first_unknown().filter(|_| !self.has_errors && !self.table.saw_error)
        else {
            return;
        };
        let help = match self.quote(span) {
            Some("[]") => {
                "give the variable a type, as in `let items : Int[] = [];`, or write `[0, size = 0]`"
            }
            _ => "use it in a way that fixes its type, or write the type out",
        };
        let message = format!("the type of {} cannot be inferred", self.mention(span, "this"));
        self.report(
            Diagnostic::error("E0308", message).label(span, "nothing decides it").help(help),
        );
    }
}

struct Filler<'f, 'b, 'a> {
    body: &'f mut Body<'b, 'a>,
    solution: &'f [Characteristics],
    is_too_large: bool,
    has: Constructs,
}

impl Filler<'_, '_, '_> {
    fn fill(&mut self, ty: &mut Ty, span: Span) {
        if is_plain(ty) {
            return;
        }
        *ty = match self.is_too_large {
            true => Ty::Error,
            false => self.body.finished_type(ty, self.solution).unwrap_or_else(|_| {
                self.is_too_large = true;
                if self.body.has_errors { Ty::Error } else { self.body.reject(too_large(span)) }
            }),
        };
    }

    fn callable(&mut self, callable: &mut Callable) {
        self.pat(&mut callable.params);
        self.fill(&mut callable.output, callable.span);
        callable.captures.iter_mut().for_each(|Local { ty, span, .. }| self.fill(ty, *span));
        callable.blocks_mut().for_each(|block| self.block(block));
    }

    fn closure(&mut self, closure: Closure) -> Member {
        let Closure { id, origin, mut ty, captures, params, body, span } = closure;
        let name = if origin == Origin::Lambda { "<lambda>" } else { "<partial>" };
        let mut callable = Callable {
            span,
            item_span: span,
            ..self.body.plain_callable(name.into(), origin, params, body)
        };
        callable.captures = captures.into_iter().map(|id| self.body.locals[id].clone()).collect();
        self.fill(&mut ty, span);
        if let Ty::Arrow(arrow) = ty {
            (callable.kind, callable.output) = (arrow.kind, arrow.output.clone());
            let set = arrow.functors.settled().possible();
            if !set.is_empty() {
                // A partial application passes on what its callee has, whose result may be `Unit`.
                let may_be_unit = origin == Origin::Partial && matches!(arrow.output, Ty::Param(_));
                if arrow.output.is_unit() || may_be_unit {
                    callable.functors = set;
                    if let Functors::Generic(generic) = arrow.functors {
                        callable.generic_functors = Some(generic);
                    }
                } else if origin == Origin::Lambda && !self.body.has_errors {
                    self.body.check_unit_result(&arrow.output, span);
                }
            }
        }
        let functors = callable.functors;
        let derive = |kind: SpecKind| {
            kind.functors().without(functors).is_empty().then(|| generated(kind, span))
        };
        callable.adjoint = derive(SpecKind::Adjoint);
        callable.controlled = derive(SpecKind::Controlled);
        callable.controlled_adjoint = derive(SpecKind::ControlledAdjoint);
        self.callable(&mut callable);
        (id, callable, functors.adjoint.then_some((SpecKind::Body, span)).into_iter().collect())
    }
}

/// Most types are as small as these, and have nothing to fill in.
fn is_plain(ty: &Ty) -> bool {
    match ty {
        Ty::Tuple(items) => items.is_empty(),
        Ty::Array(element) => !matches!(**element, Ty::Array(_)) && is_plain(element),
        Ty::Udt(_, arguments) => arguments.is_empty(),
        Ty::Arrow(_) | Ty::Infer(_) => false,
        _ => true,
    }
}

impl VisitMut for Filler<'_, '_, '_> {
    fn pat(&mut self, pat: &mut Pat) {
        self.fill(&mut pat.ty, pat.span);
        self.walk_pat(pat);
    }

    fn stmt(&mut self, stmt: &mut Stmt) {
        self.has.allocation |= matches!(stmt.kind, StmtKind::Qubits { .. });
        self.walk_stmt(stmt);
    }

    fn expr(&mut self, expr: &mut Expr) {
        self.walk_expr(expr);
        self.fill(&mut expr.ty, expr.span);
        match &mut expr.kind {
            ExprKind::Control(_) => self.has.control = true,
            ExprKind::Conjugate { .. } => self.has.conjugation = true,
            ExprKind::Break | ExprKind::Continue => self.has.loop_jump = true,
            ExprKind::Callable(_, arguments) => {
                arguments.iter_mut().for_each(|ty| self.fill(ty, expr.span))
            }
            ExprKind::Field(record, path) | ExprKind::UpdateField { record, path, .. } => {
                match self.body.parts[path[0]].clone() {
                    Some(Part::Path(found)) => *path = found,
                    Some(Part::Range(part)) => {
                        let range = std::mem::replace(record, Expr::unit(expr.span).into());
                        expr.kind = ExprKind::RangeField(range, part);
                    }
                    // An editor still asks for the type of the record.
                    None => {
                        let record = std::mem::replace(&mut **record, Expr::unit(expr.span));
                        let fault = Expr::new(ExprKind::Error, Ty::Error, expr.span);
                        expr.kind = Expr::after(vec![Stmt::of(record)], fault).kind;
                    }
                }
            }
            _ => {}
        }
    }
}
