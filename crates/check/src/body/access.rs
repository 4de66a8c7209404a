//! Reads and replaces the parts of arrays and user-defined types.

use obelus_ast::{self as ast, Ident};
use obelus_diagnostics::spelling::nearest;
use obelus_diagnostics::{Diagnostic, Fix, Span};
use obelus_hir::{Expr, ExprKind, RangePart, Ty, TypeArguments, UdtId};
use rustc_hash::FxHashMap;

use super::Body;
use super::pending::Part;
use super::remedy::{Remedy, with_remedy};

impl Body<'_, '_> {
    pub(super) fn field(&mut self, record: Expr, name: &Ident, span: Span) -> Expr {
        if self.never_yields(&record) {
            return self.unreached(record, span);
        }
        let first = self.reported();
        let (part, ty) = self.named_part(&record.ty, name, true);
        if self.reported() > first {
            self.length_as_field(first, &record.ty, name, span);
        }
        Expr::new(ExprKind::Field(record.into(), part), ty, span)
    }

    pub(super) fn unwrap(&mut self, record: &ast::Expr, span: Span) -> Expr {
        let record = self.infer(record);
        if self.never_yields(&record) {
            return self.unreached(record, span);
        }
        let ty = self.derive(&record.ty, span, move |body, ty| match ty {
            Ty::Udt(id, arguments) => body.wrapped(id, &arguments),
            other => {
                let message = format!("`{}` cannot be unwrapped", body.type_name(&other));
                body.reject(
                    Diagnostic::error("E0305", message)
                        .label(span, "`!` applies only to a user-defined type"),
                )
            }
        });
        self.parts.push(Some(Part::Path(Vec::new())));
        Expr::new(ExprKind::Field(record.into(), vec![self.parts.len() - 1]), ty, span)
    }

    /// A stand-in for the path of the field `name`, and the field's type.
    fn named_part(&mut self, record: &Ty, name: &Ident, is_read: bool) -> (Vec<usize>, Ty) {
        let (slot, name) = (self.parts.len(), name.clone());
        self.parts.push(None);
        // The parser has asked for it.
        if name.is_missing() {
            return (vec![slot], self.faulty(name.span).ty);
        }
        let ty = self.derive(record, name.span, move |body, record| {
            let (start, end) = match record {
                Ty::Range => (true, true),
                Ty::OpenRange { has_start, has_end } => (has_start, has_end),
                _ => (false, false),
            };
            let found = match (&record, &*name.name) {
                (&Ty::Udt(id, ref arguments), wanted) => {
                    let position = body.items[id].fields.iter().position(|it| &*it.name == wanted);
                    position.map(|position| {
                        body.items.record_field(name.span, id, position);
                        let field = &body.items[id].fields[position];
                        (Part::Path(field.path.clone()), field.ty.substitute(arguments))
                    })
                }
                (_, "Start") if is_read && start => Some((Part::Range(RangePart::Start), Ty::Int)),
                (_, "End") if is_read && end => Some((Part::Range(RangePart::End), Ty::Int)),
                (Ty::Range | Ty::OpenRange { .. }, "Step") if is_read => {
                    Some((Part::Range(RangePart::Step), Ty::Int))
                }
                _ => None,
            };
            let Some((part, ty)) = found else { return body.no_such_field(&record, &name) };
            body.parts[slot] = Some(part);
            ty
        });
        (vec![slot], ty)
    }

    fn no_such_field(&mut self, record: &Ty, name: &Ident) -> Ty {
        self.unknown_field = Some((name.span, record.clone()));
        let message = format!("`{}` has no field `{}`", self.type_name(record), name.name);
        let mut error = Diagnostic::error("E0305", message).label(name.span, "unknown field");
        error.help = match record {
            Ty::Udt(id, _) => {
                let fields = self.items[*id].fields.iter().map(|field| &*field.name);
                Some(
                    match (nearest(&name.name, fields.clone()), fields.take(12).collect::<Vec<_>>())
                    {
                        (Some(near), _) => {
                            error.fixes.push(
                                Fix::guess(format!("write `{near}`")).replace(name.span, near),
                            );
                            format!("did you mean `{near}`?")
                        }
                        (None, all) if all.is_empty() => {
                            "its items have no names: unwrap it with `!`".to_owned()
                        }
                        (None, all) => format!("it has `{}`", all.join("`, `")),
                    },
                )
            }
            Ty::Tuple(_) => Some("take a tuple apart with a pattern: `let (a, b) = …;`".to_owned()),
            _ => None,
        };
        self.reject(error)
    }

    pub(super) fn index(&mut self, array: Expr, index: Expr, span: Span) -> Expr {
        let ty = self.indexed_type(&array.ty, array.span, &index);
        Expr::new(ExprKind::Index(array.into(), index.into()), ty, span)
    }

    /// An element for an `Int`, and a slice for a range.
    pub(super) fn indexed_type(&mut self, array: &Ty, array_span: Span, index: &Expr) -> Ty {
        let element = match self.head(array) {
            Ty::Array(element) => (*element).clone(),
            Ty::Error => return Ty::Error,
            Ty::Infer(_) => {
                let element = self.table.fresh(array_span);
                self.fit(array, &Ty::array(element.clone()), array_span);
                element
            }
            other => {
                let name = self.type_name(&other);
                let error = Diagnostic::error("E0306", format!("`{name}` cannot be indexed"));
                let remedy = match other {
                    Ty::Udt(..) => Some(self.unwrap_it("unwrap it first", array_span)),
                    Ty::Tuple(_) => Some(Remedy::new(
                        "take a tuple apart with a pattern: `let (a, b) = …;`",
                        None,
                    )),
                    Ty::Arrow(_) => {
                        let fix =
                            self.other_brackets(array_span, index.span, ["[", "]"], ["(", ")"]);
                        Some(Remedy::new("the arguments of a call stand between parentheses", fix))
                    }
                    _ => None,
                };
                return self
                    .reject(with_remedy(error, remedy).label(array_span, "this is not an array"));
            }
        };
        let span = index.span;
        if self.never_yields(index) {
            self.fit(&Ty::Int, &index.ty, span);
        }
        self.default_to(&index.ty, Ty::Int, span);
        self.derive(&index.ty, span, move |body, index| match index {
            Ty::Int => element,
            Ty::Range | Ty::OpenRange { .. } => Ty::array(element),
            other => {
                let label = format!("this is `{}`", body.type_name(&other));
                body.reject(
                    Diagnostic::error("E0306", "an index is an `Int` or a `Range`")
                        .label(span, label),
                )
            }
        })
    }

    /// `record w/ index <- value`
    pub(super) fn update(
        &mut self,
        record: Expr,
        index: &ast::Expr,
        value: &ast::Expr,
        span: Span,
    ) -> Expr {
        let names_field = |name: &Ident| match self.head(&record.ty) {
            Ty::Udt(..) => true,
            Ty::Array(_) => false,
            _ => self.locals.find(&name.name).is_none(),
        };
        if let ast::ExprKind::Name(name) = &index.kind
            && names_field(name)
        {
            return self.update_field(record, name, value, span);
        }
        let (ty, index) = (self.widen(&record.ty, record.span), self.infer(index));
        let expected = self.indexed_type(&ty, record.span, &index);
        let value = self.check(value, &expected).into();
        Expr::new(
            ExprKind::UpdateIndex { array: record.into(), index: index.into(), value },
            ty,
            span,
        )
    }

    fn update_field(&mut self, record: Expr, name: &Ident, value: &ast::Expr, span: Span) -> Expr {
        let (path, expected) = self.named_part(&record.ty, name, false);
        let (ty, value) = (record.ty.clone(), self.check(value, &expected).into());
        Expr::new(ExprKind::UpdateField { record: record.into(), path, value }, ty, span)
    }

    pub(super) fn new_struct(
        &mut self,
        (name, type_arguments): (&ast::Path, &[ast::Ty]),
        base: Option<&ast::Expr>,
        fields: &[(Ident, ast::Expr)],
        span: Span,
    ) -> Expr {
        let ty = self.type_of_literal(name, type_arguments, span);
        let mut seen = FxHashMap::default();
        for (field, _) in fields {
            if let Some(first) = seen.insert(&field.name, field.span) {
                let error = Diagnostic::error(
                    "E0317",
                    format!("the field `{}` is given twice", field.name),
                );
                self.report(
                    error.label(field.span, "given again here").label(first, "first given here"),
                );
            }
        }
        let instance = match ty.clone() {
            Ty::Udt(id, arguments) if self.is_flat(id) => (id, arguments),
            other => {
                if other != Ty::Error {
                    let error = Diagnostic::error("E0317", format!("`{name}` is not a struct"));
                    self.report(error.label(name.span, "`new` needs a flat list of named fields"));
                }
                fields.iter().for_each(|(_, value)| _ = self.check(value, &Ty::Error));
                return self.faulty(span);
            }
        };
        match base {
            Some(base) => {
                let base = self.check(base, &ty);
                fields.iter().fold(base, |record, (field, value)| {
                    self.update_field(record, field, value, span)
                })
            }
            None => self.whole_struct(instance, fields, span),
        }
    }

    fn is_flat(&self, id: UdtId) -> bool {
        let udt = &self.items[id];
        match (&udt.fields[..], &udt.wrapped) {
            ([only], _) => only.path.is_empty(),
            (fields, Ty::Tuple(items)) => {
                fields.len() == items.len() && fields.iter().all(|field| field.path.len() == 1)
            }
            _ => false,
        }
    }

    fn whole_struct(
        &mut self,
        (id, arguments): (UdtId, TypeArguments),
        given: &[(Ident, ast::Expr)],
        span: Span,
    ) -> Expr {
        let ty = Ty::Udt(id, arguments.clone());
        let declared = self.items[id].fields.clone();
        let positions: FxHashMap<_, _> =
            declared.iter().enumerate().map(|(at, field)| (&field.name, at)).collect();
        let is_in_order =
            given.iter().map(|(name, _)| &name.name).eq(declared.iter().map(|field| &field.name));
        let (mut values, mut bindings, mut has_unknown) =
            (vec![None; declared.len()], Vec::new(), false);
        for (name, value) in given {
            let Some(&position) = positions.get(&name.name) else {
                let expected = self.no_such_field(&ty, name);
                self.check(value, &expected);
                has_unknown = true;
                continue;
            };
            self.items.record_field(name.span, id, position);
            let mut value = self.check(value, &declared[position].ty.substitute(&arguments));
            // Fields are evaluated in the order in which they are written.
            if !is_in_order {
                let copy = self.locals.temporary(&name.name, value.ty.clone(), value.span);
                let read = copy.read(value.span);
                bindings.push(copy.bind(std::mem::replace(&mut value, read)));
            }
            values[position] = Some(value);
        }
        let missing: Vec<&str> = declared
            .iter()
            .zip(&values)
            .filter(|(_, value)| value.is_none())
            .map(|(field, _)| &*field.name)
            .collect();
        if !missing.is_empty() && !has_unknown {
            let error = Diagnostic::error(
                "E0317",
                format!("no value is given for `{}`", missing.join("`, `")),
            );
            self.report(
                error
                    .label(span, "every field needs one")
                    .help("add it, or copy the rest from another value with `...other`"),
            );
        }
        let wrapped = match <[Expr; 1]>::try_from(values.into_iter().flatten().collect::<Vec<_>>())
        {
            Ok([only]) => only,
            Err(values) => Expr::tuple(values, span),
        };
        Expr::after(bindings, Expr::new(ExprKind::Wrap(wrapped.into()), ty, span))
    }
}
