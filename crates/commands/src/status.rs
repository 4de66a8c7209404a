//! The ways in which a command ends.

use std::io;

use clap::error::ErrorKind;
use obelus_driver::RunFailure;
use obelus_project::Report;

/// The exit codes. Scripts depend on them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Success = 0,
    /// Compile errors, failed tests, or unformatted files.
    Rejected = 1,
    /// Wrong usage, or a file that cannot be read or written.
    BadInput = 2,
    RunFailed = 3,
    Bug = 101,
}

impl Status {
    pub fn of(report: &Report) -> Status {
        match report {
            _ if report.is_input_error() => Status::BadInput,
            _ if report.has_errors() => Status::Rejected,
            _ => Status::Success,
        }
    }
}

impl From<u8> for Status {
    fn from(code: u8) -> Status {
        let all = [Status::Success, Status::Rejected, Status::BadInput, Status::RunFailed];
        all.into_iter().find(|&status| status as u8 == code).unwrap_or(Status::Bug)
    }
}

pub type Outcome = Result<Status, Error>;

/// What cuts a command short.
pub enum Error {
    Report(Report),
    Failed(RunFailure),
    /// Also a request for help.
    Usage(clap::Error),
    /// What was asked for does not exist, or cannot be done here.
    Refused {
        message: String,
        help: String,
    },
    Output(io::Error),
}

impl Error {
    /// For flags that do not go together.
    pub fn conflict(message: &str) -> Error {
        Error::Usage(clap::Error::raw(ErrorKind::ArgumentConflict, format!("{message}\n")))
    }
}

impl From<Report> for Error {
    fn from(report: Report) -> Error {
        Error::Report(report)
    }
}

impl From<clap::Error> for Error {
    fn from(usage: clap::Error) -> Error {
        Error::Usage(usage)
    }
}
