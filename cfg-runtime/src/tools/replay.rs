//! Parses a list of tokens that a repair or a recovery has made, whatever the lexer would read.

use alloc::vec::Vec;
use core::ops::Range;

use cfg_engine::ids::{ClassId, EntryId};
use cfg_engine::lexer::{Scanner, Token};
use cfg_engine::log::{Detail, Event};
use cfg_engine::tables::Tables;
use cfg_engine::{Engine, Failure};

/// The events of the preferred tree of `tokens`, which are a sentence. A token may have no text.
#[inline]
pub(super) fn events(
    engine: &mut Engine,
    tables: &Tables,
    entry: EntryId,
    tokens: &[Token],
) -> Result<Vec<Event>, Failure> {
    Failure::check_length(tokens.len().saturating_mul(2))?;
    let mut replay = Replay(tokens);
    let parsed = engine.parse::<true>(tables, entry, &mut replay, Detail::Everything);
    parsed.map_err(|failure| failure.moved(|start, end| replay.span(start, end)))?;
    let mut events = core::mem::take(&mut engine.progress.log.events);
    for event in &mut events {
        Range { start: event.start, end: event.end } = replay.span(event.start, event.end);
    }
    Ok(events)
}

/// Offers just these tokens. The engine needs them nonempty, so each gets an odd position for its
/// start and the next one for its end.
struct Replay<'a>(&'a [Token]);

impl Replay<'_> {
    /// The span of the tokens' own positions that `start..end` stands for.
    #[inline]
    fn span(&self, start: u32, end: u32) -> Range<u32> {
        let own = |position: u32| {
            let Some(before) = position.checked_sub(1) else { return 0 };
            let token = self.0[before as usize / 2];
            if position % 2 == 1 { token.start } else { token.end }
        };
        own(start)..own(end)
    }
}

impl Scanner for Replay<'_> {
    #[inline]
    fn scan(&mut self, position: u32) -> Token {
        match self.0.get(position as usize / 2) {
            Some(token) => Token { class: token.class, start: position + 1, end: position + 2 },
            None => Token { class: ClassId::END, start: position, end: position },
        }
    }

    #[inline]
    fn rescan(&mut self, _: Token) -> Option<Token> {
        None
    }
}
