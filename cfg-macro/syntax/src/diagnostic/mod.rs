//! Errors and warnings about a grammar, each with the place that it is about.
//!
//! Every pass adds to one list and goes on, so a user sees all faults at once. A diagnostic is plain
//! data: the macro turns it into tokens for rustc, and the command line draws its source lines.

mod location;
mod suggest;

use std::fmt;

pub use location::{Location, SourceFile};
pub use suggest::did_you_mean;

/// Whether a diagnostic stops the build.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Severity {
    /// The grammar works, but probably not as meant.
    Warning,
    /// The grammar is refused.
    Error,
}

/// One error or warning.
///
/// ```
/// use cfg_syntax::diagnostic::{Diagnostic, Location, SourceFile};
///
/// let file = SourceFile::new("list.cyk", "List = Iten*;");
/// let error = Diagnostic::error(&Location::in_file(&file, 7..11), "`Iten` is not defined")
///     .with_help("did you mean `Item`?");
/// assert_eq!(
///     error.to_string(),
///     "list.cyk:1:8: error: `Iten` is not defined\n  help: did you mean `Item`?",
/// );
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnostic {
    /// Whether it stops the build.
    pub severity: Severity,
    /// What is wrong, in one line.
    pub message: String,
    /// Where.
    pub location: Location,
    /// What else bears on it.
    pub notes: Vec<Note>,
    /// What to do.
    pub help: Option<String>,
}

/// A further fact about a [`Diagnostic`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Note {
    /// The fact.
    pub message: String,
    /// The place that it is about, if any.
    pub location: Option<Location>,
}

impl Diagnostic {
    /// A diagnostic without notes or help.
    pub fn new(severity: Severity, location: &Location, message: impl Into<String>) -> Self {
        let (message, location) = (message.into(), location.clone());
        Self { severity, message, location, notes: Vec::new(), help: None }
    }

    /// An error.
    pub fn error(location: &Location, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, location, message)
    }

    /// A warning.
    pub fn warning(location: &Location, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, location, message)
    }

    /// Adds a note.
    #[must_use]
    pub fn with_note(mut self, message: impl Into<String>) -> Self {
        self.notes.push(Note { message: message.into(), location: None });
        self
    }

    /// Adds a note about another place.
    #[must_use]
    pub fn with_note_at(mut self, location: &Location, message: impl Into<String>) -> Self {
        self.notes.push(Note { message: message.into(), location: Some(location.clone()) });
        self
    }

    /// Says what to do.
    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// Whether it stops the build.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Warning => "warning",
            Self::Error => "error",
        })
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let prefix = |location: &Location| location.position().map(|place| place + ": ");
        let place = prefix(&self.location).unwrap_or_default();
        write!(f, "{place}{}: {}", self.severity, self.message)?;
        for note in &self.notes {
            let place = note.location.as_ref().and_then(prefix).unwrap_or_default();
            write!(f, "\n  note: {place}{}", note.message)?;
        }
        self.help.iter().try_for_each(|help| write!(f, "\n  help: {help}"))
    }
}
