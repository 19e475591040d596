//! Soft tokens for the tools. A [`Cursor`] follows one reading at a time, so they backtrack where
//! the parser builds a lattice.

use crate::engine::chart::Kernel;
use crate::engine::lexer::{Scanner, Token};
use crate::engine::tables::Tables;
use crate::engine::{Cursor, Failure};

/// `wanted`, unless a cursor may have to go back, which only one kernel can.
#[inline]
pub(super) fn kernel(tables: &Tables, wanted: Kernel) -> Kernel {
    if tables.lexer.has_soft_tokens() { Kernel::Earley } else { wanted }
}

impl Cursor<'_> {
    /// Gives back `last`, and takes the next reading at its place that fits, if there is one.
    #[inline]
    pub(super) fn retake(
        &mut self,
        scanner: &mut dyn Scanner,
        mut last: Token,
    ) -> Result<Option<Token>, Failure> {
        self.rewind(self.len() - 1);
        while let Some(next) = scanner.rescan(last).filter(|next| next.start == last.start) {
            if self.take(next)? {
                return Ok(Some(next));
            }
            last = next;
        }
        Ok(None)
    }
}
