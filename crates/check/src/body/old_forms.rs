//! The fixes of deprecated forms that take types or arguments to work out.

use obelus_ast::{self as ast, ExprKind as Ast};
use obelus_diagnostics::{Fix, Span};
use obelus_grammar::old_array;
use obelus_grammar::respell::{as_operand, keeping_comments, shifted};
use obelus_hir::{Expr, ExprKind, Ty};

use super::Body;
use crate::names::reshaped_call;

impl Body<'_, '_> {
    /// `new T[n]`. `is_decided` says that its type could be told without the `T`.
    pub(super) fn new_array(&mut self, expr: &ast::Expr, is_decided: bool) -> Expr {
        let (Ast::NewArray { element, size }, span) = (&expr.kind, expr.span) else {
            return self.infer(expr);
        };
        let element = self.written_type(element);
        if self.items.names[self.scope].is_linted() {
            self.offer_literal(&element, size.span, span, is_decided);
        }
        let value = Expr::new(ExprKind::Default, element.clone(), span).into();
        let size = self.check(size, &Ty::Int).into();
        Expr::new(ExprKind::ArrayRepeat { value, size }, Ty::array(element), span)
    }

    fn offer_literal(&mut self, element: &Ty, size: Span, span: Span, is_decided: bool) {
        let source = &self.items.names.sources[span.file].text;
        let (count, shown) = (self.text(size), self.quote(size).unwrap_or("…").to_owned());
        let sized = |value: String| {
            let fix = Fix::safe(format!("write `[{value}, size = {shown}]`"));
            fix.replace(Span { end: size.start, ..span }, format!("[{value}, size = "))
        };
        let short = match count {
            "0" => Some(Fix::safe("write `[]`").replace(span, "[]")),
            _ => self.default_value(element, false).map(sized),
        };
        // The uses of a variable give it a type, but an operand may have nothing to go by.
        let is_inferred = is_decided
            || self.items.names.sources[span.file].text[..span.start as usize]
                .trim_end()
                .ends_with('=');
        let typed = self.default_value(element, true).map(sized);
        let is_typed = short == typed;
        let short = short.map(|fix| fix.safe_if(is_inferred || is_typed));
        let fixes = if is_decided { [short, typed] } else { [typed, short] };
        let mut fixes: Vec<_> =
            fixes.into_iter().flatten().filter_map(|it| keeping_comments(source, it)).collect();
        fixes.dedup();
        if let Some(first) = fixes.first() {
            let mut warning = old_array(span, first.message.trim_start_matches("write "));
            warning.fixes = fixes;
            self.report(warning);
        }
    }

    /// What `new` fills an array with, if that can be written. With `is_typed`, in a form that
    /// needs no inference.
    fn default_value(&mut self, ty: &Ty, is_typed: bool) -> Option<String> {
        let mut of = |ty: &Ty| ast::descend(|| self.default_value(ty, is_typed));
        Some(match ty {
            Ty::Int => "0".into(),
            Ty::BigInt => "0L".into(),
            Ty::Double => "0.0".into(),
            Ty::Bool => "false".into(),
            Ty::String => "\"\"".into(),
            Ty::Result => "Zero".into(),
            Ty::Pauli => "PauliI".into(),
            Ty::Range => "1..0".into(),
            Ty::Array(element) if is_typed => format!("[{}, size = 0]", of(element)?),
            Ty::Array(_) => "[]".into(),
            Ty::Tuple(items) => {
                let values = items.iter().map(of).collect::<Option<Vec<_>>>()?;
                format!("({}{})", values.join(", "), if values.len() == 1 { "," } else { "" })
            }
            Ty::Udt(id, arguments) => {
                let declared = &self.items[*id].wrapped;
                (0..arguments.len()).all(|at| declared.mentions(at)).then_some(())?;
                let wrapped = declared.substitute(arguments);
                // The constructor of a plain type decides the types of its arguments.
                let value = ast::descend(|| self.default_value(&wrapped, !arguments.is_empty()))?;
                let path = self
                    .items
                    .names
                    .path_to(self.scope, id.0)
                    .filter(|it| self.locals.find(it).is_none())?;
                if let Ty::Tuple(_) = wrapped { path + &value } else { format!("{path}({value})") }
            }
            _ => return None,
        })
    }

    /// Gives its fix to the warning about a call whose successor takes other arguments.
    pub(super) fn reshape_call(
        &mut self,
        first: usize,
        callee: &Expr,
        written: &ast::Expr,
        checked: &Expr,
    ) -> Option<()> {
        let (path, is_inverted) = match &callee.kind {
            ExprKind::Functor(obelus_hir::Functor::Adjoint, inner) => (&**inner, true),
            _ => (callee, false),
        };
        let ExprKind::Callable(id, _) = path.kind else { return None };
        let name = &self.items.names[id.0].name.name;
        let (template, is_alike) = reshaped_call(name).filter(|it| !it.0.is_empty())?;
        let warned = Span { start: path.span.end.checked_sub(name.len() as u32)?, ..path.span };
        let span = path.span.to(written.span);
        self.reported_at(first, warned).filter(|it| !it.is_error())?;
        let is_direct = self.text_around(path.span).1.trim_start().len()
            == self.text_around(written.span).1.len() + written.span.range().len();
        if id.0.item.library_index().is_none()
            || !is_direct
            || (is_inverted && !template.starts_with('{'))
        {
            return None;
        }
        let arguments: Vec<&str> = written.items().iter().map(|it| self.text(it.span)).collect();
        let (mut text, mut rest, mut imports) = (String::new(), template, Vec::new());
        while let Some(at) = rest.find(['{', '$', '#']) {
            text += &rest[..at];
            let (mark, after) = rest[at..].split_at(1);
            if mark == "{" {
                let item;
                (item, rest) = after.split_once('}')?;
                let spelling = self.spell(item.split_once('.')?)?;
                text += &spelling.text;
                imports.extend(spelling.import.filter(|it| !imports.contains(it)));
                continue;
            }
            let argument = *arguments.get(after[..1].parse::<usize>().ok()?)?;
            (text, rest) = match (mark, after[1..].strip_prefix(" - 1")) {
                ("$", _) => (text + argument, &after[1..]),
                (_, Some(rest)) => (text + &shifted(argument, -1), rest),
                (_, None) => (text + &as_operand(argument), &after[1..]),
            };
        }
        let mut fix = self.rewrite(span, &(text + rest))?;
        fix.edits.extend(imports);
        // Arguments that change places are evaluated in another order.
        let keeps_order = !template.contains("$2") || !checked.contains(Expr::is_operation_call);
        self.reported_at(first, warned)?.fixes.push(fix.safe_if(is_alike && keeps_order));
        Some(())
    }
}
