//! Why an alphabet has no lexer.

use std::fmt;

use crate::grammar::TerminalId;

/// Why an alphabet has no lexer. It displays as a message that stands alone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LexerError {
    /// The declaration to point at.
    pub culprit: Culprit,
    /// Its name in messages.
    pub(super) name: String,
    /// What is wrong with it.
    pub problem: Problem,
}

/// A declaration in an [`Alphabet`](crate::plain::Alphabet).
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Culprit {
    /// A terminal.
    Terminal(TerminalId),
    /// The skip with this index.
    Skip(usize),
}

/// What is wrong with a terminal or a skip.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Problem {
    /// Its regex does not parse, for this reason.
    Syntax(String),
}

impl fmt::Display for LexerError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = &self.name;
        match &self.problem {
            Problem::Syntax(reason) => write!(f, "{name} is not a valid regex: {reason}"),
        }
    }
}

impl std::error::Error for LexerError {}
