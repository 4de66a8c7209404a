//! OpenQASM 3 and 2.

mod decision;
mod returns;
mod three;
mod two;

use obelus_diagnostics::{Diagnostic, Span};
pub use three::qasm3;
pub use two::qasm2;

use crate::term::Kind;
use crate::{MAX_CASE_BITS, Term, codes};

/// Spelling out a condition case by case repeats what it guards, up to this many bytes in all.
const MAX_TEXT: usize = 1 << 28;

fn refusal(format: &str, span: Span, reason: impl Into<String>) -> Diagnostic {
    Diagnostic::error(codes::CONDITION, format!("{format} cannot express this condition"))
        .label(span, reason)
}

/// For a condition whose cases cannot be written out.
fn untestable(format: &str, condition: &Term, span: Span) -> Diagnostic {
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

fn too_long(span: Span) -> Diagnostic {
    Diagnostic::error(codes::TOO_LARGE, "the circuit is too large to write out")
        .label(span, "each case of this condition repeats what it guards")
        .help("test the results one at a time, or use `--emit qir`, which can compute with them")
}
