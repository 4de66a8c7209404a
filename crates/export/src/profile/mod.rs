//! What a target machine can do, and circuits made to fit that.

mod base;
mod fit;

use obelus_diagnostics::{Diagnostic, Span};

use crate::codes;

const LOOP: &str = "loop on a measurement";
const FAILURE: &str = "way to fail for some outcomes";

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

    fn lacks(self, what: &str, span: Span) -> Diagnostic {
        let name = Self::NAMED.iter().find(|it| it.1 == self).map_or("", |it| it.0);
        Diagnostic::error(codes::BEYOND_PROFILE, format!("the `{name}` profile has no {what}"))
            .label(span, "this needs it")
            .help("choose the `Adaptive` profile, as with `--profile adaptive`")
    }
}
