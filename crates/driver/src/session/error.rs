//! The error of a session.

use std::fmt;

use obelus_project::Report;

use crate::{CircuitError, RunFailure};

/// Why a session could not do what it was asked. It stays usable either way.
#[derive(Clone)]
#[non_exhaustive]
pub enum SessionError {
    /// The code or an argument has errors, or a circuit cannot express it.
    Refused(Report),
    /// A run failed, passed a limit, or was interrupted.
    Failed(RunFailure),
}

impl From<Report> for SessionError {
    fn from(report: Report) -> Self {
        Self::Refused(report)
    }
}

impl From<RunFailure> for SessionError {
    fn from(failure: RunFailure) -> Self {
        Self::Failed(failure)
    }
}

impl From<CircuitError> for SessionError {
    fn from(error: CircuitError) -> Self {
        match error {
            CircuitError::Inexpressible(report) => Self::Refused(report),
            CircuitError::Failed(failure) => Self::Failed(failure),
        }
    }
}

impl fmt::Display for SessionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Refused(report) => report.fmt(f),
            Self::Failed(failure) => failure.fmt(f),
        }
    }
}

/// As `Display`, since this is what `unwrap` and a failing `main` print.
impl fmt::Debug for SessionError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for SessionError {}
