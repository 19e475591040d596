//! Edit scripts: what becomes of each token of the input.

use cfg_engine::ids::TerminalId;
use cfg_engine::lexer::Token;

/// The number of edits times [`EDIT`], plus small amounts that decide between equally many.
pub(super) type Cost = u64;
pub(super) const EDIT: Cost = 1 << 32;
/// The cost of what cannot be done. Sums saturate at it.
pub(super) const INFINITE: Cost = Cost::MAX;
/// For each token between an edit and the place where the error showed.
pub(super) const DISTANCE: Cost = 1 << 8;

/// One step of a repair.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Move {
    Keep(Token),
    Delete(Token),
    /// At this position, which is the end of the token before.
    Insert(u32, TerminalId),
    Replace(Token, TerminalId),
}

impl Move {
    /// The start and end of the input that it uses up.
    #[inline]
    pub(super) fn span(self) -> (u32, u32) {
        match self {
            Self::Keep(token) | Self::Delete(token) | Self::Replace(token, _) => {
                (token.start, token.end)
            }
            Self::Insert(position, _) => (position, position),
        }
    }

    /// Where the rest of the input begins.
    #[inline]
    pub(super) fn end(self) -> u32 {
        self.span().1
    }

    #[inline]
    pub(super) fn is_edit(self) -> bool {
        !matches!(self, Self::Keep(_))
    }
}
