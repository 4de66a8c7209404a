//! Notes what code demands of the operations that it uses, and solves for their functors.

use std::rc::Rc;

use obelus_diagnostics::{Diagnostic, Span};
use obelus_hir::{Characteristics, Expr, ExprKind, FunctorSet, Functors, Origin, Ty};
use rustc_hash::FxHashMap;

use super::Body;
use super::constraints::{Constraint, Context, Declared, Reason, Subject};
use super::functor_params::FunctorParams;
use crate::infer::{Subset, Violation, solve, upper_bounds};

impl Body<'_, '_> {
    pub(super) fn subject(&self, expr: &Expr) -> Subject {
        let declaration = match &expr.kind {
            ExprKind::Functor(_, inner) => return self.subject(inner),
            ExprKind::Local(id) => Some(Declared::Variable(*id)),
            ExprKind::Callable(id, _) => Some(match id.0.item.library_index() {
                Some(_) => Declared::InLibrary,
                None => Declared::Operation(id.0),
            }),
            _ => None,
        };
        Subject { span: expr.span, declaration }
    }

    pub(super) fn constrain(&mut self, subset: Subset, subject: Subject, reason: Reason) {
        let subset = Subset { have: self.functor_params.at(subject.span, subset.have), ..subset };
        if !subset.is_trivial() {
            self.constraints.push(Constraint { subset, subject, reason });
        } else if subset.have == Functors::Known(FunctorSet::BOTH) {
            self.functor_params.given_all.extend(subset.want.variable());
        }
    }

    pub(super) fn with_context<T>(
        &mut self,
        context: Context,
        check: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = std::mem::replace(&mut self.context, Rc::new(context));
        let result = check(self);
        self.context = outer;
        result
    }

    /// Reports `what`, such as "allocate qubits", if it happens in a function.
    pub(super) fn require_operation(&mut self, context: &Context, span: Span, what: &str) {
        let Some(function) = context.function else { return };
        let is_lambda = function.start <= span.start && span.end <= function.end;
        let error = Diagnostic::error("E0403", format!("a function cannot {what}"))
            .label(span, "only an operation can do this");
        self.report(match is_lambda {
            true => error
                .help("a lambda with `->` is a function: write `=>`")
                .maybe_fix(self.other_arrow(function)),
            false => error
                .label(function, "this is a function")
                .help("declare it with `operation`")
                .maybe_fix(self.items.as_operation(function)),
        });
    }

    pub(super) fn subsets(&self) -> Vec<Subset> {
        self.constraints.iter().map(|constraint| constraint.subset).collect()
    }

    /// The value of each functor variable.
    pub(super) fn solve_functors(&mut self) -> Vec<Characteristics> {
        let (subsets, constraints) = (self.subsets(), std::mem::take(&mut self.constraints));
        let (solution, violations) = solve(self.table.functor_variables, &subsets);
        // An operation that lacks both functors is one mistake.
        let mut merged: FxHashMap<Span, Violation> = FxHashMap::default();
        for violation in violations {
            let missing = violation.missing;
            let first =
                merged.entry(constraints[violation.broken].subject.span).or_insert(violation);
            first.missing = first.missing.union(missing);
        }
        if merged.is_empty() {
            return self.with_largest_params(solution, subsets);
        }
        for Violation { missing, broken, origin } in merged.into_values() {
            let error = self.missing_functor(missing, &constraints[broken], &constraints[origin]);
            self.report(error);
        }
        solution
    }

    /// Raises each `#C` from the `least` that its uses demand to the most that its arguments allow.
    fn with_largest_params(
        &self,
        least: Vec<Characteristics>,
        mut subsets: Vec<Subset>,
    ) -> Vec<Characteristics> {
        let FunctorParams { inferred, given_all, is_session, .. } = &self.functor_params;
        if inferred.is_empty() || *is_session {
            return least;
        }
        let all = Functors::Known(FunctorSet::BOTH);
        subsets.extend(given_all.iter().map(|&it| Subset { have: all, want: Functors::Infer(it) }));
        // A lambda keeps what is demanded of it, since its form may rule out more.
        for lambda in self.closures.iter().filter(|it| it.origin == Origin::Lambda) {
            if let Ty::Arrow(arrow) = &lambda.ty
                && let Some(variable) = arrow.functors.variable()
            {
                subsets
                    .push(Subset { have: least[variable as usize].into(), want: arrow.functors });
            }
        }
        let most = upper_bounds(self.table.functor_variables, &subsets);
        subsets.extend(inferred.iter().filter_map(|&(variable, ..)| {
            Some(Subset { have: Functors::Infer(variable), want: most[variable as usize]?.into() })
        }));
        solve(self.table.functor_variables, &subsets).0
    }
}
