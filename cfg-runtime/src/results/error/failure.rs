//! Puts the engine's failures into words.

use alloc::vec::Vec;

use super::{Error, Locator, expected};
use crate::engine::Failure;
use crate::results::input::{Document, Input};

impl<I: ?Sized + Input> Document<'_, I> {
    #[cold]
    pub(crate) fn error(self, failure: Failure) -> Error {
        Locator::new(self).failure(failure)
    }
}

impl Locator<'_> {
    fn failure(&mut self, failure: Failure) -> Error {
        match failure {
            Failure::Syntax { found, outlook, unclosed } => {
                let labelled = expected::terminals(&self.tables.names, &outlook);
                let names = expected::names(&self.tables.names, &labelled, outlook.is_sentence);
                let mut terminals = Vec::new();
                for &(terminal, _) in &labelled {
                    terminals.push(terminal);
                }
                self.syntax(found, &terminals, names, unclosed)
            }
            Failure::Limit { position, exceeded } => self.limit(position, &exceeded),
        }
    }
}
