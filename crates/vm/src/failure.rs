//! How a run goes wrong.

use std::fmt;

use obelus_diagnostics::{Label, Span};

/// The code of each kind of failure.
pub mod codes {
    pub const FAIL: &str = "R0001";
    pub const DIVISION_BY_ZERO: &str = "R0002";
    pub const INDEX_OUT_OF_RANGE: &str = "R0003";
    pub const INVALID_ARGUMENT: &str = "R0004";
    pub const OVERFLOW: &str = "R0005";
    pub const DIRTY_RELEASE: &str = "R0006";
    pub const RELEASED_QUBIT: &str = "R0007";
    pub const REPEATED_QUBIT: &str = "R0008";
    pub const PLACEHOLDER: &str = "R0009";
    pub const ENTANGLED_DUMP: &str = "R0010";
    pub const RECURSION_LIMIT: &str = "R0011";
    pub const SIZE_LIMIT: &str = "R0012";
    pub const MEMORY_LIMIT: &str = "R0013";
    pub const BRANCH_LIMIT: &str = "R0014";
    pub const TIMEOUT: &str = "R0015";
    /// Only a caller's monitor causes it, so it has no explanation.
    pub const INTERRUPTED: &str = "interrupted";
    pub const CONTINUOUS_DRAW: &str = "R0017";
    pub const NOT_CLIFFORD: &str = "R0018";
    pub const RETURNED_FALSE: &str = "R0019";
    pub const WRONG_SPECIALIZATION: &str = "R0020";
    pub const BORROWED_QUBIT_CHANGED: &str = "R0021";
    pub const LOCKED_QUBIT: &str = "R0022";
    pub const INVALID_CONDITION: &str = "R0023";
    pub const LOST_RESULT: &str = "R0024";
    pub const RANKS_DIFFER: &str = "R0025";
    /// Only a recording causes it.
    pub const NEEDS_SIMULATOR: &str = "E0603";

    /// Whether the run was stopped from outside, which says nothing about the program.
    pub fn is_stop(code: &str) -> bool {
        code == TIMEOUT || code == INTERRUPTED
    }
}

/// What went wrong, before it is known where.
#[derive(Clone, Debug, PartialEq)]
pub struct Fault(Box<Failure>);

impl Fault {
    #[cold]
    pub fn new(code: &'static str, message: impl Into<String>) -> Self {
        Self(Box::new(Failure {
            kind: FailureKind::Runtime,
            code,
            message: message.into(),
            help: None,
            related: None,
            stack: Vec::new(),
            omitted_frames: 0,
            branch: None,
            messages: Vec::new(),
        }))
    }

    /// For what the program may do, but a circuit cannot.
    #[cold]
    pub fn inexpressible(code: &'static str, message: impl Into<String>) -> Self {
        let mut fault = Self::new(code, message);
        fault.0.kind = FailureKind::Inexpressible;
        fault
    }

    #[must_use]
    pub fn help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }

    #[must_use]
    pub fn related(mut self, span: Span, message: impl Into<String>) -> Self {
        self.0.related = Some(Label { span, message: message.into() });
        self
    }

    pub fn code(&self) -> &'static str {
        self.0.code
    }

    /// `stack` starts at the innermost frame.
    pub fn at(self, mut stack: Vec<Frame>) -> Box<Failure> {
        let omitted_frames = stack.len().saturating_sub(crate::limits::REPORTED_FRAMES);
        if omitted_frames > 0 {
            let first = crate::limits::REPORTED_FRAMES / 2;
            stack.drain(first..first + omitted_frames);
        }
        Box::new(Failure { stack, omitted_frames, ..*self.0 })
    }
}

impl From<obelus_sim::Error> for Fault {
    fn from(error: obelus_sim::Error) -> Self {
        let fault = |code| Self::new(code, error.to_string());
        match error {
            obelus_sim::Error::NotClifford { .. } => fault(codes::NOT_CLIFFORD)
                .help("leave out `--backend`, and a fitting one is chosen"),
            obelus_sim::Error::Interrupted => fault(codes::INTERRUPTED),
            obelus_sim::Error::NoRoom(ref shortage) => {
                fault(codes::MEMORY_LIMIT).help(remedies(shortage))
            }
            obelus_sim::Error::OutOfMemory { .. } => fault(codes::MEMORY_LIMIT),
        }
    }
}

/// What was tried for a state that does not fit, and what could help.
fn remedies(shortage: &obelus_sim::Shortage) -> String {
    use obelus_sim::Backend;
    let backend = shortage.asked_for();
    let lines = [
        match backend {
            Backend::Auto => Some(format!("no form has room: {}", shortage.attempts().join(", "))),
            _ => Some("leave out `--backend`, and every other form is tried".to_owned()),
        },
        shortage
            .would_fit_in_single_precision()
            .then(|| "`--precision f32` halves a dense array".to_owned()),
        matches!(backend, Backend::Auto | Backend::Mps).then(|| {
            "`run --max-bond N` approximates the state, and reports what it discards".to_owned()
        }),
        Some("more memory would make room, or a higher `--max-memory` if one is set".to_owned()),
    ];
    lines.into_iter().flatten().collect::<Vec<_>>().join("\n")
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FailureKind {
    /// The program failed, passed a limit or was stopped.
    Runtime,
    /// The program may be right, but the circuit that is being recorded cannot express it.
    Inexpressible,
}

/// A run that did not return.
#[derive(Clone, Debug, PartialEq)]
pub struct Failure {
    pub kind: FailureKind,
    pub code: &'static str,
    pub message: String,
    pub help: Option<String>,
    /// A second place that has a part in it.
    pub related: Option<Label>,
    /// Innermost first, and never empty.
    pub stack: Vec<Frame>,
    /// The frames left out of the middle of a deep stack.
    pub omitted_frames: usize,
    /// The way that led here, in a run that follows every branch.
    pub branch: Option<Branch>,
    /// What the failing branch printed, in an exhaustive run.
    pub messages: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Frame {
    pub callable: String,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Branch {
    /// Each uncertain measurement, reset and draw, in order: `One`, `Zero`, `true`, `3`.
    pub outcomes: Vec<String>,
    pub probability: f64,
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Failure {}
