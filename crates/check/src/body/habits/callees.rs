//! Calls of things that Q# does not call: methods, functors and `range`.

use obelus_ast::{self as ast, ExprKind as Ast, Ident};
use obelus_diagnostics::{Diagnostic, Fix, Span};
use obelus_grammar::respell::as_term;
use obelus_grammar::respell::{shifted, without_parentheses};
use obelus_hir::{Expr, Functor, Stmt, Ty};

use crate::body::Body;
use crate::names::{Wanted, from_another_language};

const LENGTHS: [&str; 4] = ["length", "len", "size", "count"];

impl Body<'_, '_> {
    /// `range(3)` and `str(x)`, where nothing has that name.
    pub(in crate::body) fn foreign_function(
        &mut self,
        callee: &ast::Expr,
        argument: &ast::Expr,
        span: Span,
    ) -> Option<Expr> {
        let Ast::Name(Ident { name, .. }) = &callee.kind else { return None };
        if !matches!(&**name, "range" | "Range" | "str" | "String") || !self.is_unknown(name) {
            return None;
        }
        let parts: Vec<&str> = argument.items().iter().map(|it| self.text(it.span)).collect();
        let is_range = name.ends_with("ange");
        let (new, is_sure) = match parts[..] {
            [value] if !is_range => (format!("$\"{{{value}}}\""), true),
            _ if !is_range => return None,
            [end] => (format!("0..{}", shifted(end, -1)), true),
            [start, end] => (format!("{}..{}", as_term(start), shifted(end, -1)), true),
            [start, end, step] => {
                let last = shifted(end, if step.starts_with('-') { 1 } else { -1 });
                (
                    format!("{}..{}..{last}", as_term(start), as_term(step)),
                    step.parse::<i64>().is_ok(),
                )
            }
            _ => return None,
        };
        let shown = if new.len() <= 60 && !new.contains('\n') { &new } else { "first..last" };
        let (help, ty) = match is_range {
            true => (format!("write `{shown}`: a range includes both its ends"), Ty::Range),
            false => ("interpolate the value, as in `$\"{value}\"`".to_owned(), Ty::String),
        };
        // `Range(a, b)` takes a count in some languages, and an end in others.
        let is_sure = is_sure && &**name != "Range";
        let error = Diagnostic::error("E0201", format!("Q# has no `{name}(…)`"))
            .label(callee.span, "not found in this scope");
        self.report(
            error.help(help).maybe_fix(self.rewrite(span, &new).map(|it| it.safe_if(is_sure))),
        );
        let given =
            if argument.has_hole() { Vec::new() } else { vec![Stmt::of(self.infer(argument))] };
        Some(Expr::after(given, Expr { ty, ..self.faulty(span) }))
    }

    /// `Adjoint(S(q))` and `Adjoint(S, q)`.
    pub(in crate::body) fn functor_round_call(
        &mut self,
        functor: Functor,
        operand: &ast::Expr,
        span: Span,
    ) -> Option<Expr> {
        let (callee, arguments, fix) = match &operand.kind {
            Ast::Paren(inner) => {
                let Ast::Call(callee, argument) = &inner.kind else { return None };
                if argument.has_hole() || !self.returns_unit(callee) {
                    return None;
                }
                let source = &self.items.names.sources[span.file].text;
                let fix = Fix::safe("remove the outer parentheses");
                let is_closed = operand.span.end > inner.span.end;
                (
                    &**callee,
                    argument.items(),
                    is_closed.then(|| without_parentheses(source, operand.span, fix)),
                )
            }
            Ast::Tuple(items) if items.len() > 1 && self.returns_unit(&items[0]) => {
                let head = Span { end: items[1].span.start, ..span };
                let fix = self.rewrite(head, &format!("{functor:?} {}(", self.text(items[0].span)));
                (&items[0], &items[1..], fix.map(|it| it.safe_if(true)))
            }
            _ => return None,
        };
        let name = self.quote(callee.span).unwrap_or("…");
        let shown = if functor == Functor::Controlled { "controls, …" } else { "…" };
        let error = Diagnostic::error(
            "E0402",
            format!("`{functor:?}` applies to an operation, not to a call"),
        )
        .label(operand.span, "these parentheses hold the arguments too")
        .help(format!("write `{functor:?} {name}({shown})`"));
        self.report(error.maybe_fix(fix));
        let parts = [callee].into_iter().chain(arguments).filter(|it| !it.has_hole());
        Some(Expr::after(parts.map(|it| Stmt::of(self.infer(it))).collect(), self.faulty(span)))
    }

    /// Whether `callee` is plainly something that returns `Unit`, with any functors.
    fn returns_unit(&mut self, callee: &ast::Expr) -> bool {
        matches!(self.plain_type(callee), Some(Ty::Arrow(arrow)) if self.head(&arrow.output).is_unit())
    }

    /// The type of a name, a path or an element, found without checking it. Functors are left out.
    fn plain_type(&mut self, expr: &ast::Expr) -> Option<Ty> {
        match &expr.kind {
            Ast::Functor(_, inner) | Ast::Paren(inner) => ast::descend(|| self.plain_type(inner)),
            Ast::Index(array, _) => match ast::descend(|| self.plain_type(array))? {
                Ty::Array(element) => Some(self.head(&element)),
                _ => None,
            },
            Ast::Name(_) | Ast::Field(..) => {
                let path = self.text(expr.span);
                let (qualifier, name) = path.rsplit_once('.').unwrap_or(("", path));
                if let Some(id) = self.locals.find(path.split('.').next()?) {
                    return qualifier.is_empty().then(|| self.head(&self.locals[id].ty));
                }
                let item = self.items.names.probe(self.scope, qualifier, name)?;
                Some(self.items.signature(item)?.ty())
            }
            _ => None,
        }
    }

    /// Gives its fix to the error about `items.Length`, which is at `span`.
    pub(in crate::body) fn length_as_field(
        &mut self,
        first: usize,
        record: &Ty,
        name: &Ident,
        span: Span,
    ) {
        if !matches!(self.head(record), Ty::Array(_))
            || !LENGTHS.contains(&&*name.name.to_lowercase())
        {
            return;
        }
        let array = self.text(Span { end: name.span.start, ..span }).trim_end_matches(['.', ':']);
        let fix = self.rewrite(span, &format!("Length({array})")).map(|it| it.safe_if(true));
        if let Some(error) = self.reported_at(first, name.span) {
            (error.help, error.fixes) = (Some("call `Length(…)`".to_owned()), Vec::from_iter(fix));
        }
    }

    /// Words the error about `q.H()`, if the callee has just been found to be no field.
    pub(in crate::body) fn method_call(
        &mut self,
        first: usize,
        callee: &ast::Expr,
        argument: &ast::Expr,
        span: Span,
    ) -> Option<()> {
        let Ast::Field(receiver, name) = &callee.kind else { return None };
        let (_, ty) = self.unknown_field.take().filter(|it| it.0 == name.span)?;
        let arguments = argument.items().iter().map(|it| self.text(it.span)).collect();
        let fix = self.as_plain_call((self.text(receiver.span), &ty), &name.name, arguments, span);
        let error = self.reported_at(first, name.span)?;
        // A field may hold a callable.
        if fix.is_none() && matches!(ty, Ty::Udt(..)) {
            return None;
        }
        error.message = "Q# has no methods".into();
        error.labels[0].message = "this is called as one".into();
        let general = || "pass the value as an argument, as in `H(q)`".into();
        error.help = Some(fix.as_ref().map_or_else(general, |it| it.message.clone()));
        error.fixes = Vec::from_iter(fix);
        Some(())
    }

    fn as_plain_call<'t>(
        &mut self,
        (receiver, ty): (&'t str, &Ty),
        name: &str,
        mut arguments: Vec<&'t str>,
        span: Span,
    ) -> Option<Fix> {
        let lower = name.to_lowercase();
        let meant = match (ty, &*lower, &arguments[..]) {
            (Ty::Array(_), "append" | "push" | "add" | "push_back", [item]) => {
                return self.rewrite(span, &format!("set {receiver} += [{item}]"));
            }
            (_, "tostring" | "to_string", []) => {
                return self.rewrite(span, &format!("$\"{{{receiver}}}\""));
            }
            (Ty::Array(_), _, []) if LENGTHS.contains(&&*lower) => "Length",
            (_, "measure", []) => "M",
            _ => from_another_language(name, Wanted::Value, true).unwrap_or(name),
        };
        let (functor, meant) = meant.split_at(meant.find(' ').map_or(0, |at| at + 1));
        let capitalized =
            meant.chars().take(1).flat_map(char::to_uppercase).chain(meant.chars().skip(1));
        let names = [meant.to_owned(), capitalized.collect(), meant.to_uppercase()];
        let (item, spelling) =
            names.iter().find_map(|it| self.items.names.reachable(self.scope, it))?;
        let params = match &self.items.signature(item)?.input {
            Ty::Tuple(params) => params.to_vec(),
            only => vec![only.clone()],
        };
        if params.len() != arguments.len() + 1 {
            return None;
        }
        let fitting: Vec<usize> =
            (0..params.len()).filter(|&at| self.may_fit(ty, &params[at])).collect();
        // A gate on a whole register gets its own error next.
        let for_each = || params.iter().position(|it| self.may_fit(ty, &Ty::array(it.clone())));
        arguments.insert(fitting.first().copied().or_else(for_each)?, receiver);
        let fix =
            self.rewrite(span, &format!("{functor}{}({})", spelling.text, arguments.join(", ")))?;
        let is_sure = fitting.len() == 1 && spelling.text.eq_ignore_ascii_case(name);
        Some(spelling.complete(fix.safe_if(is_sure)))
    }
}
