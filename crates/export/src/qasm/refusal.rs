//! The errors for conditions and calls that OpenQASM cannot hold.

use obelus_diagnostics::{Diagnostic, Span};

use crate::{Circuit, Event, Kind, MAX_CASE_BITS, Statement, Term, codes};

/// Spelling out a condition case by case repeats what it guards, up to this many bytes in all.
pub(super) const MAX_TEXT: usize = 1 << 28;

pub(super) fn refusal(format: &str, span: Span, reason: impl Into<String>) -> Diagnostic {
    Diagnostic::error(codes::CONDITION, format!("{format} cannot express this condition"))
        .label(span, reason)
}

/// For a condition whose cases cannot be written out.
pub(super) fn untestable(format: &str, condition: &Term, span: Span) -> Diagnostic {
    if Term::parts(&[condition]).iter().any(|part| matches!(part.kind(), Kind::Unknown)) {
        return refusal(
            format,
            span,
            "it is computed from measurements in a way that has no formula",
        )
        .help("decide it with `Bool`, `Int` and `Double` operators, and arrays of a fixed length");
    }
    refusal(format, span, format!("it depends on more than {MAX_CASE_BITS} measurements"))
        .help("test the results one at a time, or compute with them in `--emit qasm3` or `qir`")
}

pub(super) fn too_long(span: Span) -> Diagnostic {
    Diagnostic::error(codes::TOO_LARGE, "the circuit is too large to write out")
        .label(span, "each case of this condition repeats what it guards")
        .help("test the results one at a time, or compute with them in `--emit qasm3` or `qir`")
}

/// OpenQASM cannot declare an operation without saying what it does.
pub(super) fn refuse_external_calls(circuit: &Circuit) -> Result<(), Diagnostic> {
    for statement in circuit.events.iter().filter_map(Event::statement) {
        if let Statement::Call(call) = statement {
            let message = format!("OpenQASM cannot call the intrinsic `{}`", call.name);
            return Err(Diagnostic::error(codes::EXTERNAL_CALL, message)
                .label(call.span, "only its name is known")
                .help("give it a body with `--stub FILE.qs`, or use `--emit qir`, which leaves it to the target"));
        }
    }
    Ok(())
}
