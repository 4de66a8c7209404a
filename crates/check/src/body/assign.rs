//! Assignments, which all become a plain store in variables.

use obelus_ast::{self as ast, ExprKind as Ast};
use obelus_diagnostics::{Diagnostic, Fix, Span};
use obelus_hir::{BinaryOp, Expr, ExprKind, Stmt, StmtKind, Ty};

use super::Body;

impl Body<'_, '_> {
    /// `target = value`, or `target op= value`.
    pub(super) fn assign(
        &mut self,
        target: &ast::Expr,
        op: Option<BinaryOp>,
        value: &ast::Expr,
        span: Span,
    ) -> Expr {
        if let Ast::Index(..) = target.without_parentheses().kind {
            return self.assign_element(target, op, value, span);
        }
        let Some(op) = op else {
            let (first, written) = (self.reported(), target);
            let target = self.target(target);
            if self.reported() > first {
                self.field_assignment(first, written, value.span);
            }
            let value = self.check(value, &target.ty);
            return store(target, value, span);
        };
        let variable = self.variable(target);
        let value = self.binary(op, variable.clone(), value, span);
        self.coerce(&value, &variable.ty);
        store(variable, value, span)
    }

    /// `target w/= index <- value`
    pub(super) fn assign_update(
        &mut self,
        target: &ast::Expr,
        index: &ast::Expr,
        value: &ast::Expr,
        span: Span,
    ) -> Expr {
        let variable = self.variable(target);
        let value = self.update(variable.clone(), index, value, span);
        self.coerce(&value, &variable.ty);
        store(variable, value, span)
    }

    /// Gives its fix to the error about `record.Field = value`.
    fn field_assignment(&mut self, first: usize, target: &ast::Expr, value: Span) {
        let (Ast::Field(record, name) | Ast::NamedItem(record, name)) = &target.kind else {
            return;
        };
        let between = Span { start: record.span.end, end: value.start, ..value };
        let fix = self.rewrite(between, &format!(" w/= {} <- ", name.name));
        let fix =
            fix.map(|it| Fix::safe("update it with `w/=`").replace(between, &it.edits[0].text));
        if let (Ast::Name(_), Some(error)) = (&record.kind, self.reported_at(first, target.span)) {
            error.fixes.extend(fix.filter(|_| error.code == "E0313"));
        }
    }

    fn target(&mut self, target: &ast::Expr) -> Expr {
        match &target.without_parentheses().kind {
            Ast::Hole => Expr::new(ExprKind::Hole, self.table.fresh(target.span), target.span),
            Ast::Tuple(items) => {
                Expr::tuple(items.iter().map(|item| self.target(item)).collect(), target.span)
            }
            _ => self.variable(target),
        }
    }

    fn variable(&mut self, target: &ast::Expr) -> Expr {
        let (target, span) = (target.without_parentheses(), target.span);
        if let Ast::Name(name) = &target.kind
            && let Some(id) = self.locals.find(&name.name)
        {
            self.mark_assigned(id, span);
            self.locals.assignments.push((id, name.span));
            return self.locals[id].read(span);
        }
        let is_faulty = !matches!(target.kind, Ast::Hole) && self.infer(target).ty == Ty::Error;
        if !is_faulty {
            let mut error = Diagnostic::error("E0313", "only a variable can be assigned")
                .label(span, "this is not one");
            if let Ast::Field(record, name) | Ast::NamedItem(record, name) = &target.kind {
                let record = self.quote(record.span).unwrap_or("…");
                error = error
                    .help(format!("replace the field: `set {record} w/= {} <- …;`", name.name));
            }
            self.report(error);
        }
        self.faulty(span)
    }

    /// `a[i][j] = value`, or with an operator. Each index is evaluated once.
    fn assign_element(
        &mut self,
        target: &ast::Expr,
        op: Option<BinaryOp>,
        value: &ast::Expr,
        span: Span,
    ) -> Expr {
        let (mut root, mut written) = (target.without_parentheses(), Vec::new());
        while let Ast::Index(array, index) = &root.kind {
            written.push(index);
            root = array.without_parentheses();
        }
        let variable = self.variable(root);
        let (is_nested, mut stmts) = (written.len() > 1, Vec::new());
        // Each index, with the type of what it selects.
        let mut steps: Vec<(Expr, Ty)> = Vec::new();
        for index in written.into_iter().rev() {
            let array = steps.last().map_or(&variable.ty, |(_, ty)| ty).clone();
            let mut index = self.operand(index);
            let selected = self.indexed_type(&array, root.span.to(index.span), &index);
            if is_nested || op.is_some() {
                index = self.hold("index", index, false, &mut stmts);
            }
            steps.push((index, selected));
        }
        let Some((last_index, element)) = steps.pop() else { return self.faulty(span) };
        let mut value = if op.is_some() { self.infer(value) } else { self.check(value, &element) };
        if is_nested {
            value = self.hold("value", value, false, &mut stmts);
        }

        let (mut array, mut put_back) = (variable, Vec::new());
        for (index, ty) in steps {
            let row = Expr::new(
                ExprKind::Index(array.clone().into(), index.clone().into()),
                ty.clone(),
                span,
            );
            let row = self.hold("row", row, true, &mut stmts);
            // Taking the row out leaves it unshared, so that it is changed in place.
            if self.head(&index.ty) == Ty::Int {
                let empty = Expr::new(ExprKind::Array(Vec::new()), ty, span);
                stmts.push(Stmt::of(store_at(&array, index.clone(), empty, span)));
            }
            put_back.push(store_at(&array, index, row.clone(), span));
            array = row;
        }
        if let Some(op) = op {
            let old = Expr::new(
                ExprKind::Index(array.clone().into(), last_index.clone().into()),
                element.clone(),
                target.span,
            );
            value = self.combine(op, old, value, span);
            self.coerce(&value, &element);
        }
        let mut last = store_at(&array, last_index, value, span);
        for next in put_back.into_iter().rev() {
            stmts.push(Stmt::of(std::mem::replace(&mut last, next)));
        }
        Expr::after(stmts, last)
    }

    /// Binds `value` in `stmts`, and gives the expression that reads it.
    fn hold(&mut self, name: &str, value: Expr, mutable: bool, stmts: &mut Vec<Stmt>) -> Expr {
        let span = value.span;
        let local = self.locals.temporary(name, value.ty.clone(), span);
        stmts.push(Stmt { kind: StmtKind::Let { mutable, pat: local.pat(), value }, span });
        local.read(span)
    }
}

fn store(target: Expr, value: Expr, span: Span) -> Expr {
    Expr::new(ExprKind::Assign(target.into(), value.into()), Ty::unit(), span)
}

fn store_at(array: &Expr, index: Expr, value: Expr, span: Span) -> Expr {
    let updated = ExprKind::UpdateIndex {
        array: array.clone().into(),
        index: index.into(),
        value: value.into(),
    };
    store(array.clone(), Expr::new(updated, array.ty.clone(), span), span)
}
