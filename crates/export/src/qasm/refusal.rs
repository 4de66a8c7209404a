//! The errors for conditions that OpenQASM cannot hold.

use obelus_diagnostics::{Diagnostic, Span};

use crate::term::Kind;
use crate::{MAX_CASE_BITS, Term, codes};

/// Spelling out a condition case by case repeats what it guards, up to this many bytes in all.
pub(super) const MAX_TEXT: usize = 1 << 28;

pub(super) fn refusal(format: &str, span: Span, reason: impl Into<String>) -> Diagnostic {
    Diagnostic::error(codes::CONDITION, format!("{format} cannot express this condition"))
        .label(span, reason)
}

/// For a condition whose cases cannot be written out.
pub(super) fn untestable(format: &str, condition: &Term, span: Span) -> Diagnostic {
    if Term::parts(&[condition]).iter().any(|part| matches!(part.0.kind, Kind::Unknown)) {
        return refusal(
            format,
            span,
            "it is computed from measurements in a way that has no formula",
        )
        .help("decide it with `Bool`, `Int` and `Double` operators alone");
    }
    refusal(format, span, format!("it depends on more than {MAX_CASE_BITS} measurements"))
        .help("test the results one at a time, or use `--emit qir`, which can compute with them")
}

pub(super) fn too_long(span: Span) -> Diagnostic {
    Diagnostic::error(codes::TOO_LARGE, "the circuit is too large to write out")
        .label(span, "each case of this condition repeats what it guards")
        .help("test the results one at a time, or use `--emit qir`, which can compute with them")
}
