//! From the texts of tokens to an input that is read back as those tokens.

use alloc::borrow::ToOwned;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt::Display;
use core::mem;

use super::Speller;
use super::spell::Spelling;
use crate::results::entry::{Entry, Reads};
use crate::results::error::{Error, ErrorKind, Locator};
use crate::results::input::{Document, Text};
use crate::results::parser::Parser;
use cfg_engine::ids::TerminalId;
use cfg_engine::lexer::{TextScanner, Token};
use cfg_engine::limits::{Exceeded, Meter, check_length, max_input_len};
use cfg_engine::log::{Event, Meaning};
use cfg_engine::tables::{LayoutRole, Scopes, Tables};

/// Generation gives up after a run of misread sentences that passes both of these.
const MAX_MISREAD_SENTENCES: usize = 32;
const MAX_MISREAD_TOKENS: usize = 4_000;

/// How many blanks each block of a layout is indented by.
const INDENT: usize = 4;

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
    pub(super) fn join(&self, spellings: &[Spelling], meter: &Meter) -> Result<Joined, Exceeded> {
        let (tables, indentation) = (self.tables, self.indentation(spellings));
        let widest = self.separators.iter().map(|it| it.text.len()).max().unwrap_or(0);
        let len =
            spellings.iter().map(|at| at.text.len() + widest).chain(indentation.iter().copied());
        let len = len.fold(0, usize::saturating_add);
        meter.hold(len).and(check_length(len, max_input_len(tables)))?;
        let mut text = vec![b' '; len];
        let (mut start, mut is_plain) =
            (text.len(), !tables.has_context() && !tables.modal.exist());
        let mut tokens: Vec<Token> = Vec::with_capacity(spellings.len());
        for (index, spelling) in spellings.iter().enumerate().rev() {
            let (next, next_start) = (tokens.last().copied(), start);
            let next_scopes = next.map_or(Scopes::DEFAULT, |next| tables.scopes_of(next.class));
            let mut write = |(separator, is_strict): (&[u8], bool)| {
                let end = next_start - separator.len();
                start = end - spelling.text.len();
                text[start..end].copy_from_slice(&spelling.text);
                text[end..next_start].copy_from_slice(separator);
                let token = Token { class: spelling.class, start: start as u32, end: end as u32 };
                let mut scanner = TextScanner::new(tables, &text);
                let first = scanner.scan_in(tables.scopes_of(token.class), token.start);
                let is_meant = |read: Token| (read.start, read.end) == (token.start, token.end);
                let is_next = |read: Token| next.is_none_or(|next| read.start == next.start);
                let is_apart = match is_strict {
                    true => is_meant(first) && is_next(scanner.scan_in(next_scopes, token.end)),
                    false => {
                        let own = tables.terminals_of(token.class);
                        let is_own = |read: Token| {
                            is_meant(read)
                                && tables
                                    .terminals_of(read.class)
                                    .any(|it| own.clone().any(|own| own == it))
                        };
                        scanner.offers(tables.scopes_of(token.class), token.start, &is_own)
                            && scanner.offers(next_scopes, token.end, &is_next)
                    }
                };
                (token, is_apart, is_apart && first == token)
            };
            let separators = self.separators.iter().filter(|it| it.scopes.meets(next_scopes));
            let choices = [&[][..]].into_iter().chain(separators.map(|it| &it.text[..]));
            // First by first readings, which the parser is sure to take, and then by any.
            let choices = [true, false]
                .into_iter()
                .flat_map(|is_strict| choices.clone().map(move |it| (it, is_strict)));
            let is_made = |class| tables.layout.role(class).is_made();
            let is_free = !is_made(spelling.class) && !next.is_some_and(|it| is_made(it.class));
            let apart = choices.filter(|_| is_free).map(&mut write).find(|at| at.1);
            let (mut token, _, is_first) = apart.unwrap_or_else(|| write((&[], true)));
            let blanks = indentation.get(index).copied().unwrap_or(0);
            start -= blanks;
            text[start..start + blanks].fill(b' ');
            if tables.layout.role(token.class) == LayoutRole::Indent {
                token.start = start as u32;
            }
            is_plain &= is_first;
            tokens.push(token);
        }
        text.drain(..start);
        let shift = |at: &Token| Token {
            start: at.start - start as u32,
            end: at.end - start as u32,
            ..*at
        };
        Ok(Joined { text, tokens: tokens.iter().rev().map(shift).collect(), is_plain })
    }

    /// By token, if the grammar has a layout: how many blanks come before it, or make an indent.
    #[inline]
    fn indentation(&self, spellings: &[Spelling]) -> Vec<usize> {
        let (layout, mut width, mut starts_line) = (&self.tables.layout, 0_usize, true);
        let blanks = |spelling: &Spelling| {
            let role = layout.role(spelling.class);
            match role {
                LayoutRole::Indent => width += INDENT,
                LayoutRole::Dedent => width = width.saturating_sub(INDENT),
                _ => {}
            }
            let ends_line = matches!(role, LayoutRole::Newline | LayoutRole::Dedent);
            if mem::replace(&mut starts_line, ends_line) && !ends_line { width } else { 0 }
        };
        spellings.iter().filter(|_| layout.exists()).map(blanks).collect()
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
        Ok(leaves(tables, tree.events()).all(|(terminal, event)| {
            tokens.next().is_some_and(|token| {
                (token.start, token.end) == (event.start, event.end)
                    && tables.lexer.terminals_of(token.class).any(|other| other == terminal)
            })
        }) && tokens.next().is_none())
    }

    fn gave_up(&self, reason: impl Display) -> Error {
        Locator::new(&Document::new(self.entry.tables(), "", Some(&[]), None)).limit(0, &reason)
    }
}

/// The events that are tokens, each with its terminal.
#[inline]
pub(crate) fn leaves(
    tables: &Tables,
    events: &[Event],
) -> impl Iterator<Item = (TerminalId, Event)> {
    events.iter().filter_map(|&event| match Meaning::of(event.code, &tables.names) {
        Meaning::Terminal(terminal) => Some((terminal, event)),
        Meaning::Production(_) => None,
    })
}
