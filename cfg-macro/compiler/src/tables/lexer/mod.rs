//! The alphabet to the lexer's tables.

mod error;

use cfg_runtime::tables::LexerTables;
pub use error::{Culprit, LexerError, Problem};

use crate::plain::Alphabet;

/// Builds the lexer, or gives every error.
pub fn build(_alphabet: &Alphabet) -> Result<LexerTables, Vec<LexerError>> {
    todo!()
}
