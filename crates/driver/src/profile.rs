//! The language and the profile of an export, and what it may therefore leave to the machine.

use obelus_diagnostics::Diagnostic;
use obelus_export::{GateSet, Profile, codes};
use obelus_hir::{Callable, Literal};
use obelus_recording::{Loss, Target};
use obelus_vm::Externals;

/// A language that a circuit can be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExportFormat {
    Qasm3,
    Qasm2,
    Qir,
}

impl ExportFormat {
    pub(crate) fn gate_set(self) -> GateSet {
        if self == Self::Qasm3 { GateSet::Controlled } else { GateSet::Elementary }
    }
}

/// The one in `@EntryPoint(…)`.
pub(crate) fn declared_profile(entry: &Callable) -> Result<Option<Profile>, Diagnostic> {
    let Some(attribute) = entry.attribute("EntryPoint") else { return Ok(None) };
    let profile = match &attribute.arguments[..] {
        [] => return Ok(None),
        [Literal::String(name)] if name.eq_ignore_ascii_case("Unrestricted") => return Ok(None),
        [Literal::String(name)] => Profile::named(name),
        _ => None,
    };
    profile.map(Some).ok_or_else(|| {
        Diagnostic::error(codes::BEYOND_PROFILE, "this entry point names no known profile")
            .label(attribute.span, "an export would have to keep to it")
            .help("write `Base`, `Adaptive_RI`, `Adaptive_RIF`, `Adaptive` or `Unrestricted`")
    })
}

/// In the order in which they are tried. More machines can run a circuit that only tests bits, so
/// that comes first, unless the profile promises all the rest.
pub(crate) fn targets(format: ExportFormat, profile: Option<Profile>) -> Vec<Target> {
    let (externals, loss) = match (format, profile) {
        (ExportFormat::Qir, None) => (Externals::Intrinsic, Loss::Read),
        (ExportFormat::Qir, Some(Profile::Base)) => (Externals::Simulatable, Loss::Refused),
        (ExportFormat::Qir, Some(_)) => (Externals::Simulatable, Loss::Read),
        (_, None) => (Externals::Intrinsic, Loss::Impossible),
        (_, Some(_)) => (Externals::Intrinsic, Loss::Refused),
    };
    let plain = Target { externals, loss, ..Target::default() };
    let computing = Target { computes: true, ..plain };
    match (format, profile) {
        (ExportFormat::Qasm2, _) => vec![plain],
        (_, Some(Profile::Adaptive)) => vec![Target { may_fail: true, ..computing }, plain],
        _ => vec![plain, computing],
    }
}
