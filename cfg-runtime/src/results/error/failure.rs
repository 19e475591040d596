//! Puts the engine's failures into words.

use alloc::vec::Vec;

use super::{Error, Locator, expected};
use crate::engine::Failure;
use crate::engine::tables::Tables;
use crate::results::input::Input;

impl Failure {
    #[cold]
    pub(crate) fn into_error<I: ?Sized + Input>(self, tables: &Tables, input: &I) -> Error {
        match self {
            Self::Syntax { found, outlook, unclosed } => {
                let terminals = expected::terminals(&tables.names, &outlook);
                let names = expected::names(&tables.names, &terminals, outlook.is_sentence);
                let terminals: Vec<_> = terminals.iter().map(|&(terminal, _)| terminal).collect();
                Locator::new(tables, input).syntax(found, &terminals, names, unclosed)
            }
            Self::Limit { position, exceeded } => Error::limit(tables, input, position, exceeded),
        }
    }
}
