//! The names of callables, and their calls.

use obelus_ast::{self as ast, CallableKind, ExprKind, Literal, Pauli};
use obelus_hir::{CallableId, Origin, Ty};

use super::expr::has_call;
use super::{Home, Writer};
use crate::library;

const CLASSIC_DIAGNOSTICS: &str = "Microsoft.Quantum.Diagnostics";

impl Writer<'_, '_> {
    /// The declaration that `expr` names, with its type arguments.
    pub(super) fn callee(&self, expr: &ast::Expr) -> Option<(CallableId, Vec<Ty>)> {
        let path = match &expr.kind {
            ExprKind::TypeArguments(path, _) => path,
            ExprKind::Name(_) | ExprKind::Field(..) => expr,
            _ => return None,
        };
        let (id, types) =
            self.facts.callees.get(&path.span).or(self.facts.callees.get(&expr.span))?;
        Some((*id, types.iter().map(|ty| ty.substitute(&self.frame.type_arguments)).collect()))
    }

    pub(super) fn is_library_item(&self, expr: &ast::Expr, namespace: &str, name: &str) -> bool {
        let item = self.callee(expr).map(|(id, _)| self.context.library.successor(id.0.item));
        item.is_some() && item == library::find(namespace, name)
    }

    /// In the QDK, a struct of one field is made from a tuple of one item.
    fn is_single_field_struct(&self, expr: &ast::Expr) -> bool {
        let program = self.context.input.program;
        self.callee(expr).is_some_and(|(id, _)| match program[id].origin {
            Origin::Constructor(udt) => program[udt].is_struct && program[udt].fields.len() == 1,
            _ => false,
        })
    }

    /// The name of such a struct, if that is what `callee` is.
    pub(super) fn single_field_constructor(&mut self, callee: &ast::Expr) -> Option<String> {
        let callee = callee.without_parentheses();
        self.is_single_field_struct(callee).then(|| self.item_name(callee))?
    }

    /// The callable that `expr` names, with the type that it has here.
    pub(super) fn item_value(&mut self, expr: &ast::Expr) -> Option<String> {
        let name = self.item_name(expr)?;
        if !self.is_single_field_struct(expr) {
            return Some(name);
        }
        let field = self.scoped(|this| this.fresh("field"));
        Some(format!("({field} -> {name}({field},))"))
    }

    fn item_name(&mut self, expr: &ast::Expr) -> Option<String> {
        let (id, types) = self.callee(expr)?;
        self.note_caveat(expr, id);
        if self.frame.is_counted && self.context.generics.instances(id).len() > 1 {
            self.note(
                expr.span,
                "this callable has several copies now, and only one of them is counted",
            );
        }
        if self.is_library_item(expr, "Std.Intrinsic", "ApplyUnitary") {
            return Some(self.helper("ApplyUnitaryCA"));
        }
        if self.may_measure_identity(expr) && !self.frame.is_counted {
            return Some(self.helper("MeasureJointly"));
        }
        let path = if let ExprKind::TypeArguments(path, _) = &expr.kind { path } else { expr };
        Some(self.name_as_written(id, &types, &self.source.text[path.span.range()]))
    }

    fn note_caveat(&mut self, expr: &ast::Expr, id: CallableId) {
        if let (Home::Program(_), Some(caveat)) = (self.home, library::caveat(id.0.item)) {
            self.note(expr.span, caveat);
        }
    }

    pub(super) fn call(
        &mut self,
        call: &ast::Expr,
        callee: &ast::Expr,
        argument: &ast::Expr,
    ) -> String {
        if argument.has_hole() {
            return self.partial_application(call, callee, argument);
        }
        if let Some(text) = self.special_call(call, callee, argument) {
            return text;
        }
        let is_operation = matches!(self.type_of(callee), Some(Ty::Arrow(it)) if it.kind == CallableKind::Operation);
        // `(Adjoint F)(x)` is how 2018 wrote it.
        let callee_text = match &callee.without_parentheses().kind {
            ExprKind::Functor(..) => self.expr(callee.without_parentheses()),
            _ if let Some(name) = self.single_field_constructor(callee) => name,
            // The QDK's own will do where no functor is asked of it.
            _ if self.frame.is_plain
                && self.frame.controls.is_empty()
                && self.is_library_item(callee, "Std.Intrinsic", "ApplyUnitary") =>
            {
                self.standard("Std.Intrinsic", "ApplyUnitary")
            }
            _ if self.may_measure_identity(callee) && has_real_bases(argument) => {
                self.standard("Std.Intrinsic", "Measure")
            }
            _ => self.expr(callee),
        };
        if is_operation && !self.frame.controls.is_empty() {
            let callee =
                if has_call(&callee.kind) { format!("({callee_text})") } else { callee_text };
            let (controls, argument) = (self.frame.controls.join(" + "), self.bare(argument));
            return format!("Controlled {callee}({controls}, {argument})");
        }
        let parts =
            vec![(callee.span, callee_text), (argument.span, self.argument(callee, argument))];
        let text = self.splice(call.span, parts);
        self.settled(call, text)
    }

    fn argument(&mut self, callee: &ast::Expr, argument: &ast::Expr) -> String {
        let counts = self.callee(callee).is_some_and(|(id, _)| {
            let name = &self.context.input.program[id].name;
            name.ends_with("CountingOperation") || &**name == "AllowAtMostNCallsCA"
        });
        let outer = std::mem::replace(&mut self.frame.is_counted, counts);
        let text = self.expr(argument);
        self.frame.is_counted = outer;
        let program = self.context.input.program;
        let ty = self.type_of(argument);
        let named = callee.without_parentheses();
        match (self.callee(named).map(|(id, types)| (program[id].origin, types)), ty) {
            (Some((Origin::Constructor(udt), types)), Some(ty))
                if self.is_single_field_struct(named)
                    && ty.without_functors() == self.wrapped(udt, &types).without_functors()
                    && !is_single_tuple(argument) =>
            {
                format!("({text},)")
            }
            (_, Some(ty))
                if matches!(callee.kind, ExprKind::TypeArguments(..))
                    && has_empty_array(argument) =>
            {
                self.ascribed(&text, &ty)
            }
            _ => text,
        }
    }

    /// The classic calls that have a modern form with other arguments.
    fn special_call(
        &mut self,
        call: &ast::Expr,
        callee: &ast::Expr,
        argument: &ast::Expr,
    ) -> Option<String> {
        let is_unit = |expr: &ast::Expr| matches!(&expr.without_parentheses().kind, ExprKind::Tuple(items) if items.is_empty());
        if self.is_library_item(callee, "Microsoft.Quantum.Core", "Default") {
            let value = self.default_value(&self.type_of(call)?, call.span);
            return Some(self.settled(call, value));
        }
        if self.is_library_item(callee, CLASSIC_DIAGNOSTICS, "DumpMachine") && is_unit(argument) {
            return Some(self.standard("Std.Diagnostics", "DumpMachine") + "()");
        }
        let ExprKind::Tuple(items) = &argument.kind else { return None };
        let [location, qubits] = &items[..] else { return None };
        (self.is_library_item(callee, CLASSIC_DIAGNOSTICS, "DumpRegister") && is_unit(location))
            .then(|| {
                self.callee(callee).iter().for_each(|(id, _)| self.note_caveat(callee, *id));
                format!(
                    "{}({})",
                    self.standard("Std.Diagnostics", "DumpRegister"),
                    self.expr(qubits)
                )
            })
    }

    /// The QDK's `Measure` fails on `[PauliI]`.
    fn may_measure_identity(&self, callee: &ast::Expr) -> bool {
        let is_helper =
            matches!(self.home, Home::Library(file) if file.path.starts_with("migration/"));
        let is_modern =
            matches!(self.home, Home::Program(file) if file.edition == ast::Edition::Modern);
        !is_helper && !is_modern && self.is_library_item(callee, "Std.Intrinsic", "Measure")
    }
}

/// Whether the first argument is evidently not `[PauliI]`.
fn has_real_bases(argument: &ast::Expr) -> bool {
    let ExprKind::Tuple(items) = &argument.kind else { return false };
    let is_axis = |basis: &ast::Expr| matches!(basis.kind, ExprKind::Literal(Literal::Pauli(it)) if it != Pauli::I);
    items.first().is_some_and(|bases| match &bases.kind {
        ExprKind::Array(items) => items.len() != 1 || is_axis(&items[0]),
        ExprKind::ArrayRepeat { value, .. } => is_axis(value),
        _ => false,
    })
}

pub(super) fn is_single_tuple(argument: &ast::Expr) -> bool {
    matches!(&argument.kind, ExprKind::Tuple(items) if items.len() == 1)
}

fn has_empty_array(argument: &ast::Expr) -> bool {
    match &argument.without_parentheses().kind {
        ExprKind::Array(items) => items.iter().all(has_empty_array),
        ExprKind::Tuple(items) => items.iter().any(has_empty_array),
        _ => false,
    }
}
