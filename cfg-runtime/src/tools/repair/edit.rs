//! Edits as users see them.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use super::script::Move;
use crate::results::error::{Error, Locator};
use cfg_engine::ids::TerminalId;

/// One token that a [`Repair`](crate::Repair) inserts, deletes or replaces, with its diagnostic.
///
/// ```
/// cfg_cyk::grammar! { mod dyck; pub S = "(" S ")" S | (); }
///
/// let repair = dyck::S::parser().repair("(()")?;
/// let edit = &repair.edits()[0];
/// assert_eq!((edit.kind(), edit.span()), (cfg_cyk::EditKind::Insert, 3..3));
/// assert_eq!(edit.to_string(), r#"missing ")" at line 1, column 4"#);
/// # Ok::<(), cfg_cyk::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    kind: EditKind,
    token: Option<String>,
    diagnostic: Error,
}

/// What an [`Edit`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EditKind {
    /// It adds a token.
    Insert,
    /// It removes a token.
    Delete,
    /// It puts one token in the place of another.
    Replace,
}

impl Edit {
    /// What it does.
    #[inline]
    #[must_use]
    pub fn kind(&self) -> EditKind {
        self.kind
    }

    /// What it removes from the input. An insertion's is empty, at the end of the token before.
    #[inline]
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.diagnostic.span()
    }

    /// The token that it adds, as the grammar writes it.
    #[inline]
    #[must_use]
    pub fn token(&self) -> Option<&str> {
        self.token.as_deref()
    }

    /// As [`Error::line_col`].
    #[inline]
    #[must_use]
    pub fn line_col(&self) -> (usize, usize) {
        self.diagnostic.line_col()
    }

    /// What `Display` gives, without the position. A new token that is all of a rule with a
    /// `#[label]` goes by that label.
    #[inline]
    #[must_use]
    pub fn message(&self) -> String {
        self.diagnostic.message()
    }

    /// As [`Error::render`]. `source` is the input as it was before the repair.
    #[must_use]
    pub fn render(&self, source: impl AsRef<[u8]>) -> String {
        self.diagnostic.render(source)
    }

    /// As [`Error::render_in`].
    #[must_use]
    pub fn render_in(&self, file: impl fmt::Display, source: impl AsRef<[u8]>) -> String {
        self.diagnostic.render_in(file, source)
    }
}

impl fmt::Display for Edit {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.diagnostic.fmt(f)
    }
}

/// `labels` has one entry for each token that the script adds.
#[inline]
pub(super) fn describe(
    mut locator: Locator<'_>,
    script: &[Move],
    labels: &[Option<&str>],
) -> Vec<Edit> {
    let (tables, mut labels) = (locator.tables, labels.iter());
    let name = |terminal: TerminalId| String::from(tables.names.terminals.get(terminal.index()));
    let mut wanted =
        |terminal| labels.next().copied().flatten().map_or_else(|| name(terminal), String::from);
    let edit = |&step: &Move| {
        let (kind, token, diagnostic) = match step {
            Move::Keep(_) => return None,
            Move::Insert(at, terminal) => {
                (EditKind::Insert, Some(name(terminal)), locator.missing(at, &wanted(terminal)))
            }
            Move::Delete(found) => (EditKind::Delete, None, locator.unexpected(found, Vec::new())),
            Move::Replace(found, terminal) => {
                (EditKind::Replace, Some(name(terminal)), locator.replaced(found, wanted(terminal)))
            }
        };
        Some(Edit { kind, token, diagnostic })
    };
    script.iter().filter_map(edit).collect()
}
