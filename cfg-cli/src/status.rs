//! How a command ends.

use std::io;
use std::path::Path;

/// The exit status. That of many inputs is the greatest of theirs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Accepted = 0,
    Rejected = 1,
    Failed = 2,
}

/// Why a command stopped early.
#[derive(Debug)]
pub enum Failure {
    /// Whoever read the output has all that they want.
    ClosedPipe,
    /// The grammar's errors have been shown.
    BadGrammar,
    Message(String),
}

impl Failure {
    pub fn new(message: impl ToString) -> Self {
        Self::Message(message.to_string())
    }

    pub fn reading(path: &Path, error: &io::Error) -> Self {
        Self::new(format_args!("cannot read {}: {error}", path.display()))
    }
}

/// A failure to write. Failures to read name their file, through [`Failure::reading`].
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::new(format_args!("cannot write the output: {error}")),
        }
    }
}
