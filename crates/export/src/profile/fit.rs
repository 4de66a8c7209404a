//! Checks that a circuit needs no more than a profile has.

use obelus_diagnostics::Diagnostic;

use super::{FAILURE, LOOP, Profile, base};
use crate::{Circuit, Event, Output, Scalar, Statement, Term};

impl Profile {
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
            match parts.iter().filter(|it| it.as_constant().is_none()).any(|it| is_real(it)) {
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
        let returns_real = |part: &Output| matches!(part, Output::Scalar(it) if is_real(it));
        if records_output {
            check_reals(&circuit.output.terms(), circuit.entry)?;
            if self == Self::AdaptiveRi && circuit.output.parts().any(returns_real) {
                return Err(self.lacks("way to return a `Double`", circuit.entry));
            }
        }
        Ok(circuit)
    }
}

fn is_real(term: &Term) -> bool {
    matches!(term.example(), Scalar::Double(_))
}
