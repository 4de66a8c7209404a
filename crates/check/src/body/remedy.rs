//! What to do about a value of the wrong type.

use obelus_diagnostics::{Diagnostic, Fix, Span};
use obelus_grammar::respell::{as_operand, is_atom};
use obelus_hir::{CallableKind, Ty};

use super::Body;

pub(super) struct Remedy {
    pub help: String,
    pub fix: Option<Fix>,
}

impl Remedy {
    pub fn new(help: impl Into<String>, fix: impl Into<Option<Fix>>) -> Remedy {
        Remedy { help: help.into(), fix: fix.into() }
    }
}

pub(super) fn with_remedy(error: Diagnostic, remedy: Option<Remedy>) -> Diagnostic {
    match remedy {
        Some(Remedy { help, fix }) => error.help(help).maybe_fix(fix),
        None => error,
    }
}

impl Body<'_, '_> {
    pub(super) fn remedy(&mut self, found: &Ty, expected: &Ty, span: Span) -> Option<Remedy> {
        let mut remedy = (self.for_numbers(found, expected, span))
            .or_else(|| self.for_bits(found, expected, span))
            .or_else(|| self.for_shapes(found, expected, span))?;
        // The type may be that of a pattern, or of a block with no value.
        let (before, after) = self.text_around(span);
        let is_pattern =
            after.trim_start().starts_with("in ") || before.trim_end().ends_with("use");
        remedy.fix.take_if(|_| is_pattern || matches!(self.text(span), "" | "}"));
        Some(remedy)
    }

    fn for_numbers(&mut self, found: &Ty, expected: &Ty, span: Span) -> Option<Remedy> {
        let text = self.quote(span).unwrap_or("…").to_owned();
        let digits =
            |text: &str| text.trim_start_matches('-').bytes().all(|it| it.is_ascii_digit());
        let write = |new: String| {
            let fix = self.rewrite(span, &new).map(|fix| fix.safe_if(digits(&text)));
            Some(Remedy::new(format!("write `{new}`"), fix))
        };
        let conversion = match (found, expected) {
            (Ty::Int, Ty::BigInt) if digits(&text) => return write(format!("{text}L")),
            (Ty::Int, Ty::BigInt) => "IntAsBigInt",
            (Ty::Int, Ty::Double) => match with_points(&text) {
                Some(real) => return write(real),
                None => "IntAsDouble",
            },
            (Ty::Double, Ty::Int) => {
                return match text.strip_suffix(".0").filter(|whole| digits(whole)) {
                    Some(whole) => write(whole.into()),
                    None => Some(Remedy::new(
                        "convert it with `Round`, `Floor` or `Truncate`, or the other side with `IntAsDouble`",
                        None,
                    )),
                };
            }
            _ => return None,
        };
        let fix = self.passed_to(span, ("Convert", conversion));
        Some(Remedy::new(format!("convert it with `{conversion}({text})`"), fix))
    }

    /// Qubits, results, Booleans and the numbers 0 and 1 are four things in Q#.
    fn for_bits(&mut self, found: &Ty, expected: &Ty, span: Span) -> Option<Remedy> {
        let text = self.quote(span).unwrap_or("…").to_owned();
        let holds = |ty: &Ty, item: Ty| matches!(ty, Ty::Array(it) if self.head(it) == item);
        Some(match (found, expected) {
            (Ty::Result, Ty::Bool) => {
                Remedy::new(format!("compare it: `{text} == One`"), self.compared(span, "== One"))
            }
            (Ty::Int, Ty::Bool) => {
                Remedy::new(format!("compare it: `{text} != 0`"), self.compared(span, "!= 0"))
            }
            (Ty::Int | Ty::Bool, Ty::Result) => {
                let fix = match &*text {
                    "0" | "false" => self.rewrite(span, "Zero"),
                    "1" | "true" => self.rewrite(span, "One"),
                    _ => None,
                };
                Remedy::new("a `Result` is `Zero` or `One`", fix.map(|it| it.safe_if(true)))
            }
            (Ty::Result | Ty::Bool, Ty::Int) => {
                let test = if *found == Ty::Result { " == One" } else { "" };
                let number = |text| format!("({}{test} ? 1 | 0)", as_operand(text));
                let fix = self.rewrite(span, &number(self.text(span)));
                Remedy::new(format!("turn it into a number: `{}`", number(&text)), fix)
            }
            (Ty::Qubit, Ty::Bool) => Remedy::new(
                format!("measure it, as in `M({text}) == One`, or use `control ({text}) {{ }}`"),
                self.spell(("Intrinsic", "M")).map(|m| {
                    let [open, close] = if self.follows_not(span) { ["(", ")"] } else { [""; 2] };
                    let (before, after) =
                        (format!("{open}{}(", m.text), format!(") == One{close}"));
                    m.complete(Fix::guess("measure it").surround(span, &before, &after))
                }),
            ),
            (Ty::Qubit, Ty::Result) => Remedy::new(
                format!("a qubit has no value until it is measured: write `M({text})`"),
                self.passed_to(span, ("Intrinsic", "M")),
            ),
            _ if holds(found, Ty::Qubit) && holds(expected, Ty::Result) => {
                let item = self.measure_each();
                let help = format!(
                    "qubits have no values until they are measured: write `{}({text})`",
                    item.1
                );
                Remedy::new(help, self.passed_to(span, item))
            }
            (Ty::Int, Ty::Qubit) => Remedy::new(
                format!(
                    "qubits have no numbers: allocate them with `use qs = Qubit[n];`, and pass `qs[{text}]`"
                ),
                None,
            ),
            _ => return None,
        })
    }

    fn for_shapes(&mut self, found: &Ty, expected: &Ty, span: Span) -> Option<Remedy> {
        let text = self.quote(span).unwrap_or("…").to_owned();
        let atom = as_operand(&text);
        Some(match (found, expected) {
            (Ty::Udt(a, _), Ty::Udt(b, _)) if a == b => return None,
            (Ty::Udt(id, arguments), _)
                if self.resembles(&self.wrapped(*id, arguments), expected) =>
            {
                self.unwrap_it("unwrap it", span)
            }
            (_, Ty::Udt(id, arguments)) if self.resembles(found, &self.wrapped(*id, arguments)) => {
                let path = self.items.names.path_to(self.scope, id.0);
                let fix = path.map(|it| {
                    Fix::guess(format!("wrap it in `{it}`")).surround(span, &format!("{it}("), ")")
                });
                Remedy::new(format!("wrap it: `{}({text})`", self.items[*id].name), fix)
            }
            (Ty::Arrow(a), Ty::Arrow(b)) if a.kind != b.kind => Remedy::new(
                match b.kind {
                    CallableKind::Operation => {
                        "a function (`->`) is not an operation (`=>`): wrap it in a lambda with `=>`, or expect `->`"
                    }
                    CallableKind::Function => {
                        "an operation (`=>`) is not a function (`->`): write the expected type with `=>`"
                    }
                },
                None,
            ),
            (Ty::Arrow(_), Ty::Arrow(_)) => return None,
            (Ty::Arrow(arrow), _)
                if arrow.input.is_unit() && (!arrow.output.is_unit() || expected.is_unit()) =>
            {
                self.call_it(span)
            }
            (Ty::Arrow(arrow), _) if self.resembles(&arrow.output, expected) => {
                Remedy::new(format!("call it: `{atom}(…)`"), None)
            }
            (_, Ty::Array(element)) if self.resembles(found, element) => Remedy::new(
                format!("make it an array: `[{text}]`"),
                Fix::guess("put it between `[` and `]`").surround(span, "[", "]"),
            ),
            (Ty::Array(element), _) if self.resembles(element, expected) => {
                Remedy::new(format!("pick one item, as in `{atom}[0]`, or loop over them"), None)
            }
            (Ty::Range, Ty::Array(_)) => Remedy::new(
                "a range is not an array: convert it with `RangeAsIntArray`",
                self.passed_to(span, ("Convert", "RangeAsIntArray")),
            ),
            (_, Ty::String) => Remedy::new(
                format!("interpolate it: `$\"{{{text}}}\"`"),
                Fix::guess("interpolate it").surround(span, "$\"{", "}\""),
            ),
            (_, Ty::Tuple(items)) if items.is_empty() => {
                let is_last = self.text_around(span).1.trim_start().starts_with('}');
                let fix = is_last.then(|| Fix::guess("add `;`").insert_after(span, ";"));
                Remedy::new("end the statement with `;` to discard its value", fix)
            }
            _ => return None,
        })
    }

    /// For a callable without parameters that stands where its result belongs.
    pub(super) fn call_it(&self, span: Span) -> Remedy {
        let atom = as_operand(self.quote(span).unwrap_or("…"));
        let help = match atom.rsplit('.').next() {
            Some("PI" | "E") => format!("Q# has no constants, so call it: `{atom}()`"),
            _ => format!("call it: `{atom}()`"),
        };
        Remedy::new(help, self.with_suffix(span, "()").safe_if(true))
    }

    pub(super) fn unwrap_it(&self, advice: &str, span: Span) -> Remedy {
        let atom = as_operand(self.quote(span).unwrap_or("…"));
        Remedy::new(format!("{advice}: `{atom}!`"), self.with_suffix(span, "!"))
    }

    /// The item that measures each qubit of an array.
    pub(super) fn measure_each(&self) -> (&'static str, &'static str) {
        match self.items.names[self.scope].edition {
            obelus_hir::Edition::Classic => ("Measurement", "MultiM"),
            obelus_hir::Edition::Modern => ("Measurement", "MeasureEachZ"),
        }
    }

    fn compared(&self, span: Span, test: &str) -> Fix {
        let operand = if is_atom(self.text(span)) { [""; 2] } else { ["(", ")"] };
        let whole = if self.follows_not(span) { ["(", ")"] } else { [""; 2] };
        let after = format!("{} {test}{}", operand[1], whole[1]);
        Fix::guess(format!("add `{test}`")).surround(span, &[whole[0], operand[0]].concat(), &after)
    }

    /// `not` binds more tightly than a comparison.
    fn follows_not(&self, span: Span) -> bool {
        let before = self.text_around(span).0.trim_end();
        before.ends_with("not") || before.ends_with('!')
    }
}

/// Arithmetic on whole numbers alone, such as `1 / 2`, with each as a `Double`.
fn with_points(text: &str) -> Option<String> {
    let (mut real, mut characters) = (String::new(), text.chars().peekable());
    while let Some(c) = characters.next() {
        real.push(Some(c).filter(|&c| c.is_ascii_digit() || " +-*/^()".contains(c))?);
        if c.is_ascii_digit() && !characters.peek().is_some_and(char::is_ascii_digit) {
            real += ".0";
        }
    }
    Some(real)
}
