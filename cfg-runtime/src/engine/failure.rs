//! Why a parse ended early, before that is put into words.

use super::chart::Outlook;
use super::lexer::Token;
use super::limits::{Exceeded, MAX_INPUT_LEN};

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
}
