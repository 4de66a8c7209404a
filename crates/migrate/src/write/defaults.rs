//! `new T[n]` and `Default<T>()`, and the types that they and type arguments used to state.

use obelus_ast::{self as ast, CallableKind, ExprKind, Literal};
use obelus_diagnostics::Span;
use obelus_hir::{CallableId, Ty};

use super::Writer;
use super::ty::tuple;
use crate::identifiers::legal;

impl Writer<'_, '_> {
    pub(super) fn new_array(&mut self, expr: &ast::Expr, size: &ast::Expr) -> String {
        let Some(Ty::Array(element)) = self.type_of(expr) else { return self.copy(expr.span) };
        if is_zero(size) && (self.facts.determined.contains(&expr.span) || !is_plain(&element)) {
            return self.settled(expr, "[]".to_owned());
        }
        let size = self.expr(size);
        // An empty array can be made even where the variables hold no value to fill it with.
        let lacking =
            self.part_without_default(&element).filter(|ty| self.certain_value(ty).is_none());
        let text = match lacking.and_then(|ty| Some((self.all_values(&ty)?, ty))) {
            Some((values, ty)) => self.scoped(|this| {
                let unset = format!("{}({size}, {values})", this.helper("UnsetItems"));
                let name = this.fresh("unset");
                this.frame.locals.push((name.as_str().into(), Some(ty.clone())));
                let value = this.default_value(&element, expr.span);
                match *element == ty {
                    true => unset,
                    false => format!(
                        "{}({name} -> {value}, {unset})",
                        this.standard("Std.Arrays", "Mapped")
                    ),
                }
            }),
            None => format!("[{}, size = {size}]", self.default_value(&element, expr.span)),
        };
        self.settled(expr, text)
    }

    /// `text`, with its type stated if nothing else would show it.
    pub(super) fn settled(&mut self, expr: &ast::Expr, text: String) -> String {
        match self.type_of(expr) {
            Some(ty) if !self.facts.determined.contains(&expr.span) && self.is_vague(expr) => {
                self.ascribed(&text, &ty)
            }
            _ => text,
        }
    }

    /// Whether the modern form of `expr` does not show its type.
    pub(super) fn is_vague(&self, expr: &ast::Expr) -> bool {
        let expr = expr.without_parentheses();
        match &expr.kind {
            ExprKind::NewArray { size, .. } => {
                is_zero(size)
                    || matches!(self.type_of(expr), Some(Ty::Array(it)) if is_default_vague(&it))
            }
            ExprKind::Tuple(items) | ExprKind::Array(items) => {
                items.iter().any(|item| self.is_vague(item))
            }
            ExprKind::TypeArguments(..) => true,
            ExprKind::Call(callee, _)
                if self.is_library_item(callee, "Microsoft.Quantum.Core", "Default") =>
            {
                self.type_of(expr).is_some_and(|ty| is_default_vague(&ty))
            }
            ExprKind::Call(callee, argument)
                if matches!(callee.kind, ExprKind::TypeArguments(..)) =>
            {
                self.callee(callee).is_some_and(|(id, types)| {
                    let input = &self.context.input.program[id].params.ty;
                    argument.has_hole() || (0..types.len()).any(|at| !input.mentions(at))
                }) && !self.type_of(expr).is_some_and(|ty| is_plain(&ty))
            }
            _ => false,
        }
    }

    pub(super) fn default_value(&mut self, ty: &Ty, span: Span) -> String {
        let text = match ty {
            Ty::Int => "0",
            Ty::BigInt => "0L",
            Ty::Double => "0.0",
            Ty::Bool => "false",
            Ty::String => "\"\"",
            Ty::Result => "Zero",
            Ty::Pauli => "PauliI",
            Ty::Range | Ty::OpenRange { .. } => "(1..0)",
            Ty::Array(_) => "[]",
            Ty::Tuple(items) => {
                return tuple(items.iter().map(|it| self.default_value(it, span)).collect());
            }
            Ty::Udt(id, arguments) => {
                let udt = &self.context.input.program[*id];
                let wrapped = &udt.wrapped.substitute(arguments);
                let (name, value) =
                    (self.name_of(CallableId(id.0), arguments), self.default_value(wrapped, span));
                return match (wrapped, &udt.fields[..]) {
                    (_, [only]) if udt.is_struct => {
                        format!("new {name} {{ {} = {value} }}", legal(&only.name))
                    }
                    (Ty::Tuple(_), _) => name + &value,
                    _ => format!("{name}({value})"),
                };
            }
            Ty::Arrow(arrow) if arrow.kind == CallableKind::Function => {
                "(_ -> fail \"this function has not been set\")"
            }
            Ty::Arrow(_) => "(_ => fail \"this operation has not been set\")",
            Ty::Qubit | Ty::Param(_) | Ty::Infer(_) | Ty::Error => {
                return self.placeholder(ty, span);
            }
        };
        text.to_owned()
    }

    fn placeholder(&mut self, ty: &Ty, span: Span) -> String {
        const UNKNOWN: &str =
            "modern Q# has no default value of a type parameter, and no call shows the type";
        let value =
            self.certain_value(ty).or_else(|| Some(format!("({})[0]", self.all_values(ty)?)));
        match (value, ty) {
            (Some(value), Ty::Qubit) => value,
            (None, Ty::Qubit) => {
                let what = "a default `Qubit` with no other qubit in scope";
                self.refuse(span, what, "start from `[]`, and append the qubits")
            }
            (Some(value), _) => {
                self.note(span, &format!("{UNKNOWN}, so a value in scope stands for it"));
                value
            }
            (None, _) => {
                self.note(span, &format!("{UNKNOWN}, so this fails"));
                "(fail \"a type parameter has no default value\")".to_owned()
            }
        }
    }

    fn part_without_default(&self, ty: &Ty) -> Option<Ty> {
        match ty {
            Ty::Tuple(items) => items.iter().find_map(|item| self.part_without_default(item)),
            Ty::Udt(id, arguments) => self.part_without_default(&self.wrapped(*id, arguments)),
            other => matches!(other, Ty::Qubit | Ty::Param(_)).then(|| other.clone()),
        }
    }
}

fn is_zero(size: &ast::Expr) -> bool {
    matches!(size.without_parentheses().kind, ExprKind::Literal(Literal::Int(0)))
}

/// Whether one word is the type's default value.
fn is_plain(ty: &Ty) -> bool {
    matches!(ty, Ty::Int | Ty::BigInt | Ty::Double | Ty::Bool | Ty::String | Ty::Result | Ty::Pauli)
        || ty.is_unit()
}

fn is_default_vague(ty: &Ty) -> bool {
    match ty {
        Ty::Tuple(items) => items.iter().any(is_default_vague),
        other => matches!(other, Ty::Array(_) | Ty::Arrow(_) | Ty::Param(_)),
    }
}
