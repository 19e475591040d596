//! Soft tokens for the tools. A [`Cursor`] follows one reading at a time, so they backtrack where
//! the parser builds a lattice.

use cfg_engine::chart::Kernel;
use cfg_engine::tables::Tables;

/// `wanted`, unless a cursor may have to go back, which only one kernel can.
#[inline]
pub(super) fn kernel(tables: &Tables, wanted: Kernel) -> Kernel {
    if tables.lexer.has_soft_tokens() { Kernel::Earley } else { wanted }
}
