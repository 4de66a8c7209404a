//! OpenQASM 3 and 2.

mod returns;
mod three;
mod two;

use obelus_diagnostics::{Diagnostic, Span};
pub use three::qasm3;
pub use two::qasm2;

use crate::{MAX_CASE_BITS, codes};

/// Spelling out a condition case by case repeats what it guards, up to this many bytes in all.
const MAX_TEXT: usize = 1 << 28;

fn too_many_cases(format: &str, span: Span) -> Diagnostic {
    Diagnostic::error(codes::CONDITION, format!("{format} cannot express this condition"))
        .label(span, format!("it depends on more than {MAX_CASE_BITS} measurements"))
        .help("test the results one at a time, or use `--emit qir`, which can compute with them")
}

fn too_long(span: Span) -> Diagnostic {
    Diagnostic::error(codes::TOO_LARGE, "the circuit is too large to write out")
        .label(span, "each case of this condition repeats what it guards")
        .help("test the results one at a time, or use `--emit qir`, which can compute with them")
}
