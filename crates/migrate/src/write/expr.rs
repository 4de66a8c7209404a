//! Expressions, with the parentheses and the operators that keep their meaning in modern Q#.

use obelus_ast::{self as ast, BinaryOp, Edition, ExprKind, Literal, UnaryOp, descend};
use obelus_diagnostics::Span;
use obelus_grammar::Kind;
use obelus_hir::Ty;

use super::{Part, Writer};
use crate::analysis::is_plain_operation;

impl Writer<'_, '_> {
    pub(super) fn expr(&mut self, expr: &ast::Expr) -> String {
        let mut text = descend(|| self.node(expr));
        if let (Some(from), Some(to)) = (self.facts.converted.get(&expr.span), self.type_of(expr)) {
            let value = if is_tight(&expr.kind) { text } else { format!("({text})") };
            text = self.converted(value, &from.substitute(&self.frame.type_arguments), &to);
        }
        match self.facts.weakened.get(&expr.span) {
            Some(ty) => self.ascribed(&text, &ty.substitute(&self.frame.type_arguments)),
            None => text,
        }
    }

    fn part(&mut self, expr: &ast::Expr) -> Part {
        (expr.span, self.expr(expr))
    }

    /// In parentheses if `needs` says that modern Q# would group it otherwise.
    fn guarded(&mut self, expr: &ast::Expr, needs: impl Fn(&ExprKind) -> bool) -> Part {
        let text = self.expr(expr);
        (expr.span, if needs(&expr.kind) { format!("({text})") } else { text })
    }

    /// As the operand of any operator.
    pub(super) fn operand(&mut self, expr: &ast::Expr) -> String {
        self.guarded(expr, |kind| !is_tight(kind)).1
    }

    /// Without its outer parentheses, such as those that classic Q# once asked for round a condition.
    pub(super) fn bare(&mut self, expr: &ast::Expr) -> String {
        match &expr.kind {
            ExprKind::Paren(inner) if !self.source.text[expr.span.range()].contains('\n') => {
                self.expr(inner)
            }
            _ => self.expr(expr),
        }
    }

    fn node(&mut self, expr: &ast::Expr) -> String {
        use ExprKind::*;
        if let Some(name) = self.item_value(expr) {
            return name;
        }
        if let Some(statements) = self.expansion(expr) {
            return format!("{{\n{statements}\n}}");
        }
        let span = expr.span;
        if let Some(regrouped) =
            self.facts.functors.get(&span).and_then(|_| expr.functors_after_call())
        {
            return self.node(&regrouped);
        }
        let parts = match &expr.kind {
            Literal(literal) => return self.literal(literal, span),
            Interpolated(parts) => return self.interpolated(parts),
            NewArray { size, .. } => return self.new_array(expr, size),
            Call(callee, argument) => return self.call(expr, callee, argument),
            TypeArguments(callable, _) => return self.expr(callable),
            NamedItem(record, name) => {
                return format!("{}.{}", self.operand(record), self.copy(name.span));
            }
            Unary(UnaryOp::Not, operand) => return format!(" not {}", self.expr(operand)),
            Binary(op, left, right) => return self.binary(span, *op, left, right),
            Update { record, index, value } => return self.update(span, record, index, value),
            Assign { .. } | AssignOp { .. } | AssignUpdate { .. } => return self.assignment(expr),
            Block(block) => return self.block(block),
            For { pat, iterable, body } => {
                let iterable = self.bare(iterable);
                return self.scoped(|this| {
                    format!("for {} in {iterable} {}", this.pat(pat, false), this.block(body))
                });
            }
            Unwrap(record) if let Some(field) = self.only_field(record, expr) => {
                return format!("{}.{field}", self.operand(record));
            }
            Name(_) | Hole | Break | Continue | Error => Vec::new(),
            Paren(inner)
            | Field(inner, _)
            | Unwrap(inner)
            | Unary(_, inner)
            | Return(inner)
            | Fail(inner) => {
                vec![self.part(inner)]
            }
            // The QDK takes no comma after an only item.
            Array(items)
                if items.len() == 1
                    && self
                        .source
                        .token_after(items[0].span)
                        .is_some_and(|it| it.kind == Kind::Comma) =>
            {
                return format!("[{}]", self.expr(&items[0]));
            }
            Tuple(items) | Array(items) => items.iter().map(|item| self.part(item)).collect(),
            ArrayRepeat { value: first, size: second } | Index(first, second) => {
                vec![self.part(first), self.part(second)]
            }
            NewStruct { name, type_arguments, base, fields } => {
                let mut parts = vec![self.type_of_literal(expr, name, type_arguments)];
                let values =
                    base.as_deref().into_iter().chain(fields.iter().map(|(_, value)| value));
                parts.extend(values.map(|value| self.part(value)));
                parts
            }
            Functor(_, operation) => vec![self.guarded(operation, has_call)],
            Conditional(condition, then, otherwise) => {
                let is_looser = |kind: &ExprKind| matches!(kind, Range { .. } | Update { .. });
                let is_classic = self.source.edition == Edition::Classic;
                vec![
                    self.part(condition),
                    self.part(then),
                    self.guarded(otherwise, |it| is_classic && is_looser(it)),
                ]
            }
            Range { start, step, end } => [start, step, end]
                .into_iter()
                .flatten()
                .map(|bound| self.guarded(bound, is_loose))
                .collect(),
            Lambda { params, body, .. } => self.lambda(expr, params, body),
            If { arms, otherwise } | Control { arms, otherwise } => {
                let mut parts = Vec::new();
                for (condition, block) in arms {
                    parts.extend([
                        (condition.span, format!(" {}", self.bare(condition))),
                        (block.span, self.block(block)),
                    ]);
                }
                parts.extend(otherwise.as_ref().map(|block| (block.span, self.block(block))));
                parts
            }
            While { condition, body } => {
                vec![
                    (condition.span, format!(" {}", self.bare(condition))),
                    (body.span, self.block(body)),
                ]
            }
            Repeat { body, until, fixup } => {
                let mut parts = self.repeat_parts(body, until, fixup.as_ref());
                parts[1].1 += if fixup.is_some() { " " } else { "" };
                parts
            }
            Conjugate { within, apply } => {
                let within = (within.span, self.uncontrolled(false, |this| this.block(within)));
                vec![within, (apply.span, self.block(apply))]
            }
            Parallel { limit, body } => {
                limit.iter().chain([body]).map(|it| self.part(it)).collect()
            }
        };
        self.splice(span, parts)
    }

    fn literal(&mut self, literal: &Literal, span: Span) -> String {
        match literal {
            Literal::String(text) if self.source.text[span.range()].starts_with('$') => {
                super::strings::quoted(text)
            }
            Literal::Int(i64::MIN) => "9223372036854775808".to_owned(),
            _ => self.copy(span),
        }
    }

    /// Writes code that the controls of an enclosing `control` do not reach.
    pub(super) fn uncontrolled<T>(
        &mut self,
        is_plain: bool,
        write: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = (std::mem::take(&mut self.frame.controls), self.frame.is_plain);
        self.frame.is_plain = is_plain;
        let result = write(self);
        (self.frame.controls, self.frame.is_plain) = outer;
        result
    }

    fn lambda(&mut self, lambda: &ast::Expr, params: &ast::Pat, body: &ast::Expr) -> Vec<Part> {
        let is_plain = self.type_of(lambda).is_some_and(|ty| is_plain_operation(&ty));
        self.uncontrolled(is_plain, |this| {
            this.scoped(|this| vec![(params.span, this.pat(params, false)), this.part(body)])
        })
    }

    /// The name of the field that `record!` gives, where the QDK would give a tuple of it.
    fn only_field(&self, record: &ast::Expr, unwrapped: &ast::Expr) -> Option<String> {
        let Ty::Udt(id, arguments) = self.type_of(record)? else { return None };
        let udt = &self.context.input.program[id];
        let is_field = udt.is_struct
            && udt.fields.len() == 1
            && self.type_of(unwrapped)? == udt.wrapped.substitute(&arguments);
        is_field.then(|| udt.fields[0].name.to_string())
    }

    fn binary(&mut self, span: Span, op: BinaryOp, left: &ast::Expr, right: &ast::Expr) -> String {
        use BinaryOp::*;
        if op == Power && self.facts.wild_exponents.contains(&right.without_parentheses().span) {
            return self.wrapping_power(left, right);
        }
        // All comparisons have one precedence in modern Q#.
        let is_ordering = |kind: &ExprKind| {
            matches!(kind, ExprKind::Binary(Less | LessOrEqual | Greater | GreaterOrEqual, ..))
        };
        let left = self.part(left);
        let right = match op {
            ShiftLeft | ShiftRight => self.shift_count(right),
            _ => self.guarded(right, |kind| matches!(op, Equal | NotEqual) && is_ordering(kind)),
        };
        self.splice(span, vec![left, right])
    }

    fn wrapping_power(&mut self, base: &ast::Expr, exponent: &ast::Expr) -> String {
        format!("{}({}, {})", self.helper("WrappingPow"), self.bare(base), self.bare(exponent))
    }

    /// Classic Q# takes the count modulo 64.
    fn shift_count(&mut self, count: &ast::Expr) -> Part {
        match self.facts.wild_counts.contains(&count.without_parentheses().span) {
            true => (count.span, format!("({} &&& 63)", self.operand(count))),
            false => self.part(count),
        }
    }

    fn update(
        &mut self,
        span: Span,
        record: &ast::Expr,
        index: &ast::Expr,
        value: &ast::Expr,
    ) -> String {
        let is_effectful =
            |expr: &ast::Expr| self.facts.effectful.contains(&expr.without_parentheses().span);
        // The QDK evaluates the record last.
        let is_raced = is_effectful(record) && (is_effectful(index) || is_effectful(value));
        let is_looser =
            |kind: &ExprKind| is_loose(kind) && !matches!(kind, ExprKind::Update { .. });
        let mut parts =
            vec![self.guarded(record, is_looser), self.part(index), self.guarded(value, is_loose)];
        if !is_raced {
            return self.splice(span, parts);
        }
        let name = self.scoped(|this| this.fresh("original"));
        let record = std::mem::replace(&mut parts[0].1, name.clone());
        format!("({{ let {name} = {record}; {} }})", self.splice(span, parts))
    }

    /// Without `set`, which modern Q# has no need of.
    fn assignment(&mut self, expr: &ast::Expr) -> String {
        let (target, parts) = match &expr.kind {
            ExprKind::AssignOp { op: BinaryOp::Power, target, value }
                if self.facts.wild_exponents.contains(&value.without_parentheses().span) =>
            {
                return format!("{} = {}", self.expr(target), self.wrapping_power(target, value));
            }
            ExprKind::AssignOp {
                op: BinaryOp::ShiftLeft | BinaryOp::ShiftRight,
                target,
                value,
            } => (target, vec![self.part(target), self.shift_count(value)]),
            ExprKind::Assign { target, value } | ExprKind::AssignOp { target, value, .. } => {
                (target, vec![self.part(target), self.part(value)])
            }
            ExprKind::AssignUpdate { target, index, value }
                if matches!(self.type_of(target), Some(Ty::Array(_))) =>
            {
                return format!(
                    "{}[{}] = {}",
                    self.expr(target),
                    self.bare(index),
                    self.expr(value)
                );
            }
            ExprKind::AssignUpdate { target, index, value } => {
                (target, vec![self.part(target), self.part(index), self.part(value)])
            }
            _ => return self.copy(expr.span),
        };
        self.splice(Span { start: target.span.start, ..expr.span }, parts)
    }
}

/// The forms that no operator takes apart.
fn is_tight(kind: &ExprKind) -> bool {
    use ExprKind::*;
    matches!(
        kind,
        Literal(_)
            | Interpolated(_)
            | Name(_)
            | Paren(_)
            | Tuple(_)
            | Array(_)
            | ArrayRepeat { .. }
    ) || matches!(
        kind,
        Field(..) | NamedItem(..) | Unwrap(_) | Index(..) | Call(..) | TypeArguments(..)
    )
}

/// The forms that have one precedence in modern Q#, and several in classic Q#.
fn is_loose(kind: &ExprKind) -> bool {
    use ExprKind::*;
    matches!(kind, Conditional(..) | Range { .. } | Update { .. } | Lambda { .. })
}

/// Whether a functor before it would, in modern Q#, apply to less than all of it.
pub(super) fn has_call(mut kind: &ExprKind) -> bool {
    use ExprKind::*;
    while let Field(inner, _) | NamedItem(inner, _) | Unwrap(inner) | Index(inner, _) = kind {
        kind = &inner.kind;
    }
    matches!(kind, Call(..))
}
