//! The alphabet to the lexer's tables.

use cfg_runtime::tables::LexerTables;

use crate::plain::Alphabet;

/// Why an alphabet has no lexer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LexerError {}

/// Builds the lexer, or gives every error.
pub fn build(_alphabet: &Alphabet) -> Result<LexerTables, Vec<LexerError>> {
    todo!()
}
