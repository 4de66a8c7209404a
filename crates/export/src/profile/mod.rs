//! What a target machine can do, and circuits made to fit that.

mod base;

use obelus_diagnostics::{Diagnostic, Span};

use crate::{Circuit, Event, Output, Scalar, Statement, Term, codes};

/// The profiles of QIR.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Profile {
    /// Gates, and then measurements.
    Base,
    /// Also resets, branches and arithmetic on integers.
    AdaptiveRi,
    /// Also arithmetic on real numbers.
    AdaptiveRif,
    /// Also loops and failures.
    Adaptive,
}

impl Profile {
    const NAMED: [(&str, Self); 4] = [
        ("Base", Self::Base),
        ("Adaptive_RI", Self::AdaptiveRi),
        ("Adaptive_RIF", Self::AdaptiveRif),
        ("Adaptive", Self::Adaptive),
    ];

    /// By its name in `@EntryPoint(…)`, in any case of letters.
    pub fn named(name: &str) -> Option<Self> {
        Self::NAMED.iter().find(|it| it.0.eq_ignore_ascii_case(name)).map(|it| it.1)
    }

    /// The same circuit within the profile. If `records_output`, the machine itself must compute
    /// the returned value.
    #[doc(hidden)]
    pub fn fit(self, circuit: Circuit, records_output: bool) -> Result<Circuit, Diagnostic> {
        match self {
            Self::Base => return base::defer_measurements(circuit, records_output),
            Self::Adaptive => return Ok(circuit),
            Self::AdaptiveRi | Self::AdaptiveRif => {}
        }
        let mut seen = rustc_hash::FxHashSet::default();
        let mut check_reals = |terms: &[&Term], span| {
            let parts =
                Term::new_parts(terms, |it| self != Self::AdaptiveRi || seen.contains(&it.id()));
            seen.extend(parts.iter().map(|it| it.id()));
            let is_real = |it: &&Term| matches!(it.example(), Scalar::Double(_));
            match parts.iter().filter(|it| it.as_constant().is_none()).any(is_real) {
                true => {
                    Err(self.lacks("arithmetic on a `Double` that depends on measurements", span))
                }
                false => Ok(()),
            }
        };
        for event in &circuit.events {
            let span = match (event, event.statement()) {
                (_, Some(&Statement::Loop(_, span))) => return Err(self.lacks(LOOP, span)),
                (_, Some(&Statement::Fail(span))) => return Err(self.lacks(FAILURE, span)),
                (&Event::If(_, span), _) | (_, Some(&Statement::Turn(.., span))) => span,
                (_, Some(Statement::Call(call))) => call.span,
                _ => continue,
            };
            check_reals(&event.terms(), span)?;
        }
        let is_real = |part: &Output| matches!(part, Output::Scalar(it) if matches!(it.example(), Scalar::Double(_)));
        if records_output {
            check_reals(&circuit.output.terms(), circuit.entry)?;
            if self == Self::AdaptiveRi && circuit.output.parts().any(is_real) {
                return Err(self.lacks("way to return a `Double`", circuit.entry));
            }
        }
        Ok(circuit)
    }

    fn lacks(self, what: &str, span: Span) -> Diagnostic {
        let name = Self::NAMED.iter().find(|it| it.1 == self).map_or("", |it| it.0);
        Diagnostic::error(codes::BEYOND_PROFILE, format!("the `{name}` profile has no {what}"))
            .label(span, "this needs it")
            .help("choose the `Adaptive` profile, as with `--profile adaptive`")
    }
}

const LOOP: &str = "loop on a measurement";
const FAILURE: &str = "way to fail for some outcomes";
