//! Why a parse ended early, before that is put into words.

use alloc::vec::Vec;

use crate::chart::Outlook;
use crate::error::{Error, Locator};
use crate::expected;
use crate::input::Input;
use crate::lex::Token;
use crate::limits::{Exceeded, MAX_INPUT_LEN};
use crate::tables::Tables;

#[derive(Debug)]
pub(crate) enum Failure {
    /// No sentence goes on with `found`.
    Syntax {
        found: Token,
        outlook: Outlook,
        /// At the end of the input: where a phrase starts that lacks its closing bracket.
        unclosed: Option<u32>,
    },
    Limit {
        position: u32,
        exceeded: Exceeded,
    },
}

impl Failure {
    pub(crate) fn limit_at(token: Token) -> impl Fn(Exceeded) -> Self {
        move |exceeded| Self::Limit { position: token.start, exceeded }
    }

    #[inline]
    pub(crate) fn check_length(length: usize) -> Result<(), Self> {
        if length > MAX_INPUT_LEN {
            return Err(Self::Limit { position: 0, exceeded: Exceeded::InputLength });
        }
        Ok(())
    }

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
