//! From the texts of tokens to an input that is read back as those tokens.

use alloc::borrow::ToOwned;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt::Display;

use super::Speller;
use super::spell::Spelling;
use crate::engine::lexer::{Scanner, TextScanner, Token};
use crate::engine::limits::Exceeded;
use crate::engine::log::Meaning;
use crate::results::entry::{Entry, Reads};
use crate::results::error::{Error, ErrorKind, Locator};
use crate::results::input::{Document, Text};
use crate::results::parser::Parser;

/// Generation gives up after a run of misread sentences that passes both of these.
const MAX_MISREAD_SENTENCES: usize = 32;
const MAX_MISREAD_TOKENS: usize = 4_000;

/// Tokens, written out.
pub(super) struct Joined {
    text: Vec<u8>,
    tokens: Vec<Token>,
    /// Whether each token is the lexer's first reading, so that the parser is sure to take it.
    is_plain: bool,
}

impl Speller<'_> {
    /// Writes `spellings` with a separator wherever one keeps two tokens apart.
    ///
    /// It goes from right to left, because how a token is read depends only on what follows it.
    #[inline]
    pub(super) fn join(&self, spellings: &[Spelling]) -> Joined {
        let widest = self.separators.iter().map(Vec::len).max().unwrap_or(0);
        let mut text = vec![0; spellings.iter().map(|at| at.text.len() + widest).sum()];
        let (mut start, mut is_plain) = (text.len(), true);
        let mut tokens: Vec<Token> = Vec::with_capacity(spellings.len());
        for spelling in spellings.iter().rev() {
            let (next, next_start) = (tokens.last().copied(), start);
            let mut write = |separator: &[u8]| {
                let end = next_start - separator.len();
                start = end - spelling.text.len();
                text[start..end].copy_from_slice(&spelling.text);
                text[end..next_start].copy_from_slice(separator);
                let token = Token { class: spelling.class, start: start as u32, end: end as u32 };
                let mut scanner = TextScanner::new(self.tables, &text);
                let first = scanner.scan(token.start);
                let is_apart = (first.start, first.end) == (token.start, token.end)
                    && next.is_none_or(|next| scanner.scan(token.end).start == next.start);
                (token, is_apart, is_apart && first == token)
            };
            let separators = self.separators.iter().map(Vec::as_slice);
            let apart = [&[][..]].into_iter().chain(separators).map(&mut write).find(|at| at.1);
            let (token, _, is_first) = apart.unwrap_or_else(|| write(&[]));
            is_plain &= is_first;
            tokens.push(token);
        }
        text.drain(..start);
        let shift = |at: &Token| Token {
            start: at.start - start as u32,
            end: at.end - start as u32,
            ..*at
        };
        Joined { text, tokens: tokens.iter().rev().map(shift).collect(), is_plain }
    }
}

impl<E: Entry> Parser<E> {
    /// The first of the `candidates` that parses as the tokens that it was made from. Where the
    /// lexer has nothing to skip, two tokens can run together into another.
    pub(super) fn first_readable<I: ?Sized + Text>(
        &mut self,
        mut candidates: impl FnMut() -> Result<Option<Joined>, Exceeded>,
    ) -> Result<Option<I::Owned>, Error>
    where
        E: Reads<I>,
    {
        let (mut sentences, mut tokens) = (0, 0);
        while sentences < MAX_MISREAD_SENTENCES || tokens < MAX_MISREAD_TOKENS {
            let candidate = candidates().map_err(|exceeded| self.gave_up(exceeded))?;
            let Some(joined) = candidate else { return Ok(None) };
            if let Some(input) = I::from_raw_bytes(&joined.text)
                && (joined.is_plain || self.reads_as(input, &joined.tokens)?)
            {
                return Ok(Some(ToOwned::to_owned(input)));
            }
            (sentences, tokens) = (sentences + 1, tokens + joined.tokens.len());
        }
        Err(self.gave_up(format_args!(
            "the tokens of {sentences} sentences in a row run together when they are written; \
             the grammar needs a `skip` that can stand between them"
        )))
    }

    fn reads_as<I: ?Sized + Text>(&mut self, input: &I, tokens: &[Token]) -> Result<bool, Error>
    where
        E: Reads<I>,
    {
        let tables = self.entry.tables();
        let tree = match self.tree(input) {
            Err(error) if error.kind() == ErrorKind::Syntax => return Ok(false),
            parsed => parsed?,
        };
        let mut tokens = tokens.iter();
        Ok(tree.events().iter().all(|event| match Meaning::of(event.code, &tables.names) {
            Meaning::Production(_) => true,
            Meaning::Terminal(terminal) => tokens.next().is_some_and(|token| {
                (token.start, token.end) == (event.start, event.end)
                    && tables.lexer.terminals_of(token.class).any(|other| other == terminal)
            }),
        }) && tokens.next().is_none())
    }

    fn gave_up(&self, reason: impl Display) -> Error {
        Locator::new(Document::new(self.entry.tables(), "", Some(&[]))).limit(0, &reason)
    }
}
