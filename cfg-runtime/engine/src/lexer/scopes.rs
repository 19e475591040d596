//! The readings of several skip scopes at once: the slow path of the
//! [`ContextScanner`](super::ContextScanner).
//!
//! Each scope reads as a grammar with just its own terminals and skips would. So a skip competes
//! only with the tokens of its scopes. Scopes that stand at one position are read together, which
//! puts the copies of a terminal in one class, and the earliest position comes first.

use alloc::vec::Vec;

use super::matches::Memo;
use super::readings::{Reading, Readings};
use super::{Lexer, Scanner, Source, TextScanner, Token, layout};
use crate::ids::ClassId;
use crate::tables::{LayoutRole, Scopes};

/// Where the gap before a token begins, and how it may be read.
#[derive(Clone, Copy, Debug)]
pub(super) struct Gap {
    pub(super) start: usize,
    pub(super) scopes: Scopes,
    /// Whether a line end in it makes a token.
    pub(super) ends_lines: bool,
}

/// The first reading after `gap`, or the one that follows `refused`. If the input `is_open`, any
/// scope may skip to its end.
#[inline]
pub(super) fn reading(
    source: Source<'_>,
    memo: &mut Memo,
    gap: Gap,
    refused: Option<Token>,
    is_open: bool,
) -> Option<Token> {
    let mut to_pass = refused;
    let mut is_wanted = |token: &Token| {
        let is_past = to_pass.is_none();
        to_pass.take_if(|refused| refused == token);
        is_past
    };
    // The scopes that have not been read to their end, and where they stand.
    let mut pending = Vec::from([(gap.start, gap.scopes)]);
    let (mut line_end, mut last) = (None, None);
    while let Some(start) = pending.iter().map(|&(start, _)| start).min() {
        let mut scopes = Scopes::NONE;
        pending.retain(|&(at, more)| {
            scopes.0 |= if at == start { more.0 } else { 0 };
            at != start
        });
        if start == source.bytes.len() {
            // Only the default scope holds at the end. But a scan must give something.
            let is_only_reading = scopes == gap.scopes && refused.is_none();
            if scopes.meets(Scopes::DEFAULT) || is_only_reading || is_open {
                last = Some(Token::new(ClassId::END, start, start));
            }
            break;
        }
        // A comment can be long, so it is not read before the scopes without it have been.
        let comment = source.comment(start).map(|it| source.tables.scopes.with_comment(it.kind));
        if let Some(skipping) = comment.filter(|it| it.meets(scopes) && scopes.0 & !it.0 != 0) {
            pending.push((start, Scopes(scopes.0 & skipping.0)));
            scopes.0 &= !skipping.0;
        }
        let mut is_unknown = true;
        for reading in Readings::at(source, memo, start, scopes) {
            is_unknown = false;
            match reading {
                Reading::Token(token) if is_wanted(&token) => return Some(token),
                Reading::Token(_) => last = None,
                Reading::Skip(end, skipping) => {
                    match gap.ends_lines.then(|| layout::line_end(source, start..end)).flatten() {
                        Some(at) => line_end.get_or_insert((at, Scopes::NONE)).1.0 |= skipping.0,
                        None => pending.push((end, skipping)),
                    }
                }
            }
        }
        if is_unknown {
            last = Some(source.unknown(start));
        }
    }
    let newline = line_end.map(|(at, scopes)| newline(source, gap.start, at, scopes));
    newline.filter(&mut is_wanted).or(last.filter(is_wanted))
}

/// The token for the line feed `at` a position, with a carriage return if the gap has one there.
/// It is unknown if none of `scopes` has a use for it.
#[inline(always)]
pub(super) fn newline(source: Source<'_>, gap_start: usize, at: usize, scopes: Scopes) -> Token {
    let class = source.tables.within(source.tables.layout.class(LayoutRole::Newline), scopes);
    Token::new(class, at - usize::from(at > gap_start && source.bytes[at - 1] == b'\r'), at + 1)
}

impl<'a, L: Lexer<'a>> TextScanner<'a, L> {
    /// As `scan`, but with only the terminals and skips of `scopes`, and with no layout.
    pub fn scan_in(&mut self, scopes: Scopes, position: u32) -> Token {
        if !self.lexer.tables().scopes.exist() {
            return self.scan(position);
        }
        let gap = Gap { start: position as usize, scopes, ends_lines: false };
        self.with_memo(|source, memo| {
            reading(source, memo, gap, None, false).unwrap_or_else(|| source.unknown(gap.start))
        })
    }

    /// Whether `scopes` have a reading at `position` that `is_wanted`. Later readings count only in a
    /// grammar with skip scopes, where the first is often the text of a string, out of its place.
    pub fn offers(
        &mut self,
        scopes: Scopes,
        position: u32,
        is_wanted: &dyn Fn(Token) -> bool,
    ) -> bool {
        let gap = Gap { start: position as usize, scopes, ends_lines: false };
        let mut next = Some(self.scan_in(scopes, position));
        while next.is_some_and(|token| !is_wanted(token)) && self.lexer.tables().scopes.exist() {
            next = self.with_memo(|source, memo| reading(source, memo, gap, next, true));
        }
        next.is_some_and(is_wanted)
    }

    /// The scopes that skip the whole input.
    pub fn skipping_scopes(&mut self) -> Scopes {
        let mut skipping = self.lexer.tables().scopes.all();
        for scope in (0..skipping.0.count_ones()).map(|scope| 1 << scope) {
            if !self.offers(Scopes(scope), 0, &|token| token.class == ClassId::END) {
                skipping.0 &= !scope;
            }
        }
        skipping
    }
}
