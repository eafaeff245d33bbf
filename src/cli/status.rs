//! How a command ends, and what it then says.

use crate::api::{Error, ErrorKind};
use std::io::Write;

/// The exit statuses.
#[derive(Clone, Copy)]
pub(super) enum Status {
    Done = 0,
    Different = 1,
    Refused = 2,
    Stopped = 75,
    /// The same as that of a panic.
    Fault = 101,
}

pub(super) enum Failure {
    Job(Error),
    /// One of the command line's own, with its message.
    Usage(String),
}

pub(super) type Result<T = Status> = std::result::Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Job(error)
    }
}

/// Writes a line to standard error. If that is closed, nobody is left to tell.
pub(super) fn tell(line: std::fmt::Arguments) {
    std::io::stderr().write_all(format!("{line}\n").as_bytes()).ok();
}

impl Failure {
    /// `action` completes "cannot …".
    pub fn io(action: impl std::fmt::Display, cause: &std::io::Error) -> Self {
        Self::Usage(format!("cannot {action}: {cause}"))
    }

    pub fn report(self) -> Status {
        let (message, status) = match self {
            Self::Job(error) if error.is_closed_pipe() => return Status::Done,
            Self::Job(error) if error.kind() == ErrorKind::Cancelled => (error.to_string(), Status::Stopped),
            Self::Job(error) if error.kind() == ErrorKind::Internal => (format!("error: {error}"), Status::Fault),
            Self::Job(error) => (format!("error: {error}"), Status::Refused),
            Self::Usage(message) => (format!("error: {message}"), Status::Refused),
        };
        tell(format_args!("{message}"));
        status
    }
}
