//! Fits a found type to an expected one, and says what to do when it does not fit.

use obelus_diagnostics::{Diagnostic, Span};
use obelus_hir::{CallableKind, Expr, Ty};

use super::Body;
use super::constraints::{Reason, Subject};
use crate::infer::{Conflict, too_large};

impl Body<'_, '_> {
    pub(super) fn coerce(&mut self, expr: &Expr, expected: &Ty) -> bool {
        self.fit_subject(&expr.ty, expected, self.subject(expr))
    }

    /// Returns whether the shapes agree. Functors are judged when the callable is finished.
    pub(super) fn fit(&mut self, found: &Ty, expected: &Ty, span: Span) -> bool {
        self.fit_subject(found, expected, Subject { span, declaration: None })
    }

    fn fit_subject(&mut self, found: &Ty, expected: &Ty, subject: Subject) -> bool {
        let outcome = self.table.fit(found, expected);
        for (subset, in_input) in std::mem::take(&mut self.table.new_subsets) {
            if outcome.is_ok() {
                self.constrain(
                    subset,
                    subject,
                    Reason::Expected { ty: expected.clone(), in_input },
                );
            }
        }
        if let Err(conflict) = outcome {
            let error = self.conflict(conflict, found, expected, subject.span);
            self.report(error);
        }
        self.wake();
        outcome.is_ok()
    }

    fn conflict(
        &mut self,
        conflict: Conflict,
        found: &Ty,
        expected: &Ty,
        span: Span,
    ) -> Diagnostic {
        match conflict {
            Conflict::TooLarge => too_large(span),
            Conflict::Infinite => {
                Diagnostic::error("E0309", "the type of this would have to contain itself")
                    .label(span, "used both as a value and as a part of that value")
            }
            Conflict::Shape => {
                let (mut wanted, mut got) = (self.type_name(expected), self.type_name(found));
                let mut earlier = None;
                if wanted == got
                    && let (Ty::Udt(a), Ty::Udt(b)) = (self.head(expected), self.head(found))
                {
                    let (a, b) = (&self.items[a], &self.items[b]);
                    match a.namespace == b.namespace {
                        true => earlier = Some([a.span, b.span]),
                        false => (wanted, got) = (a.full_name(), b.full_name()),
                    }
                }
                let mut error =
                    Diagnostic::error("E0301", format!("expected `{wanted}`, found `{got}`"));
                if let Some([wanted, found]) = earlier {
                    return error
                        .label(span, format!("this is another `{got}`"))
                        .label(wanted, "the expected one is declared here")
                        .label(found, "the found one is declared here")
                        .help("code keeps the type that it named, even if that is declared again");
                }
                error.help = self.remedy(&self.head(found), &self.head(expected), span);
                error.label(span, format!("this is `{got}`"))
            }
        }
    }

    pub(super) fn remedy(&mut self, found: &Ty, expected: &Ty, span: Span) -> Option<String> {
        let text = self.quote(span).unwrap_or("…").to_owned();
        let digits =
            |text: &str| text.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit());
        let is_atom = text.chars().all(|c| c.is_alphanumeric() || "_.[]:!…".contains(c));
        let atom = if is_atom { text.clone() } else { format!("({text})") };
        let wrapped = |id: &obelus_hir::UdtId| &self.items[*id].wrapped;
        Some(match (found, expected) {
            (Ty::Int, Ty::Double) if digits(&text) => format!("write `{text}.0`"),
            (Ty::Int, Ty::BigInt) if digits(&text) => format!("write `{text}L`"),
            (Ty::Int, Ty::Double) => format!("convert it with `IntAsDouble({text})`"),
            (Ty::Int, Ty::BigInt) => format!("convert it with `IntAsBigInt({text})`"),
            (Ty::Double, Ty::Int) => match text.strip_suffix(".0").filter(|whole| digits(whole)) {
                Some(whole) => format!("write `{whole}`"),
                None => "convert it with `Round`, `Floor` or `Truncate`, or the other side with `IntAsDouble`".to_owned(),
            },
            (Ty::Result, Ty::Bool) => format!("compare it: `{text} == One`"),
            (Ty::Int, Ty::Bool) => format!("compare it: `{text} != 0`"),
            (Ty::Int | Ty::Bool, Ty::Result) => "a `Result` is `Zero` or `One`".to_owned(),
            (Ty::Qubit, Ty::Bool) => format!("measure it, as in `M({text}) == One`, or use `control ({text}) {{ }}`"),
            (Ty::Udt(id), _) if self.resembles(wrapped(id), expected) => format!("unwrap it: `{atom}!`"),
            (_, Ty::Udt(id)) if self.resembles(found, wrapped(id)) => {
                format!("wrap it: `{}({text})`", self.items[*id].name)
            }
            (Ty::Arrow(a), Ty::Arrow(b)) if a.kind != b.kind => match b.kind {
                CallableKind::Operation => "a function (`->`) is not an operation (`=>`): wrap it in a lambda with `=>`, or expect `->`".to_owned(),
                CallableKind::Function => "an operation (`=>`) is not a function (`->`): write the expected type with `=>`".to_owned(),
            },
            (Ty::Arrow(arrow), _) if self.resembles(&arrow.output, expected) => {
                format!("call it: `{atom}({})`", if arrow.input.is_unit() { "" } else { "…" })
            }
            (_, Ty::Array(element)) if self.resembles(found, element) => format!("make it an array: `[{text}]`"),
            (Ty::Array(element), _) if self.resembles(element, expected) => {
                format!("pick one item, as in `{atom}[0]`, or loop over them")
            }
            (Ty::Range, Ty::Array(_)) => "a range is not an array: convert it with `RangeAsIntArray`".to_owned(),
            (_, Ty::String) => format!("interpolate it: `$\"{{{text}}}\"`"),
            (_, Ty::Tuple(items)) if items.is_empty() => "end the statement with `;` to discard its value".to_owned(),
            _ => return None,
        })
    }

    /// Whether two types agree as far as they are known, looking only a few levels deep.
    pub(super) fn resembles(&self, a: &Ty, b: &Ty) -> bool {
        let same_kind = |a: &Ty, b: &Ty| match (self.table.head(a), self.table.head(b)) {
            (Ty::Infer(_), _) | (_, Ty::Infer(_)) => true,
            (Ty::Udt(a), Ty::Udt(b)) => a == b,
            (a, b) => std::mem::discriminant(a) == std::mem::discriminant(b),
        };
        match (self.table.head(a), self.table.head(b)) {
            (Ty::Array(a), Ty::Array(b)) => same_kind(a, b),
            (Ty::Tuple(a), Ty::Tuple(b)) => {
                a.len() == b.len() && a.iter().zip(&**b).all(|(a, b)| same_kind(a, b))
            }
            (a, b) => same_kind(a, b),
        }
    }
}
