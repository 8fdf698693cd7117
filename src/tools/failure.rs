//! How a command ends.

use std::io;
use std::process::ExitCode;

use super::output::tell;
use crate::language::ReadError;

/// How a command went. It converts to the exit code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Status {
    /// 0.
    Success,
    /// 64: the arguments are wrong.
    Usage,
    /// 65: the source has errors.
    SourceErrors,
    /// 70: a program failed while it ran.
    RuntimeError,
    /// 74: a file could not be read, or the output not written.
    Unreadable,
    /// Any other code, such as one that a program chose.
    Code(u8),
}

/// What stops a command from doing its job.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// The arguments cannot be parsed, or they ask for help or the version.
    #[error(transparent)]
    Arguments(#[from] clap::Error),
    /// The arguments make no sense, for this reason.
    #[error("{0}")]
    Usage(String),
    /// A source file cannot be read.
    #[error(transparent)]
    Read(#[from] ReadError),
    /// Standard input cannot be read.
    #[error("cannot read the input: {0}")]
    Input(io::Error),
    /// Standard output cannot be written.
    #[error("cannot write the output: {0}")]
    Output(io::Error),
    /// A file cannot be written. The text is its name and the reason.
    #[error("cannot write {0}")]
    Write(String),
}

impl Failure {
    /// Tells the user, and gives the status to end with. A closed output pipe is a quiet success.
    pub fn report(self) -> Status {
        let status = match &self {
            Self::Arguments(error) => {
                error.print().ok();
                return if error.use_stderr() { Status::Usage } else { Status::Success };
            }
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return Status::Success;
            }
            Self::Usage(_) => Status::Usage,
            Self::Read(_) | Self::Input(_) | Self::Output(_) | Self::Write(_) => Status::Unreadable,
        };
        tell("error", &self.to_string());
        status
    }
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(match status {
            Status::Success => 0,
            Status::Usage => 64,
            Status::SourceErrors => 65,
            Status::RuntimeError => 70,
            Status::Unreadable => 74,
            Status::Code(code) => code,
        })
    }
}
