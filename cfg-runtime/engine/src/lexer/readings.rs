//! The lexing rule in full: every reading of the input at a position, longest first, and by
//! [`Rank`] among those of one length. This is the slow path of the scanners for text.

use smallvec::SmallVec;

use super::matches::{Match, Matches, Memo};
use super::{Source, Token, extended};
use crate::ids::TerminalId;
use crate::tables::{Accept, DfaTables, LexerTables, Lexing, Rank, Scopes};
use crate::util::sort::sort_by_key;

/// One way to read the input at a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reading {
    Token(Token),
    /// These scopes skip the text up to here.
    Skip(usize, Scopes),
}

/// The best reading at `start`, which is not the end of the input.
#[cold]
#[inline(never)]
pub(super) fn best(source: Source<'_>, memo: &mut Memo, start: usize) -> Reading {
    let scopes = source.tables.scopes.all();
    if source.tables.lexing() == Lexing::Words && source.ends_word(start) {
        return Reading::Skip(source.after_whitespace(start), scopes);
    }
    if source.comment(start).is_none()
        && let Some((entry, end)) = source.step(DfaTables::START, start)
        && let Some(class) = source.tables.automaton.exit(entry).and_then(|exit| exit.class())
    {
        return Reading::Token(Token::new(class, start, end));
    }
    Readings::at(source, memo, start, scopes)
        .next()
        .unwrap_or_else(|| Reading::Token(source.unknown(start)))
}

/// The reading that comes after `refused`.
#[inline(never)]
pub(super) fn after(source: Source<'_>, memo: &mut Memo, refused: Token) -> Option<Reading> {
    let readings = Readings::at(source, memo, refused.start as usize, source.tables.scopes.all());
    readings.skip_while(|&reading| reading != Reading::Token(refused)).nth(1)
}

/// The readings at a position, best first. A skip is the last reading of its scopes.
pub(super) struct Readings<'a> {
    tables: &'a LexerTables,
    start: usize,
    /// The scopes that have not come to a skip yet.
    scopes: Scopes,
    /// Sorted, with the best last.
    matches: Matches,
}

impl<'a> Readings<'a> {
    pub(super) fn at(source: Source<'a>, memo: &mut Memo, start: usize, scopes: Scopes) -> Self {
        let tables = source.tables;
        let state = tables.scopes.start(scopes);
        let mut matches = memo.longest_matches(source, state, start);
        if tables.lexing() == Lexing::Words {
            let end = source.word_end(start, tables.longest_word as usize).unwrap_or(start);
            for word in tables.find_word(&source.bytes[start..end]) {
                let terminal = TerminalId(tables.word_terminals.get(word));
                matches.push(Match::new(Accept::token(terminal, Rank::Literal), end));
            }
        }
        let comment = source.comment(start).map(|it| (it, tables.scopes.with_comment(it.kind)));
        let comment = comment.filter(|(_, skipping)| skipping.meets(scopes));
        let comment_len = comment.and_then(|(comment, _)| comment.len());
        matches.retain(|found| {
            found.scopes = tables.scopes.of(found.accept);
            if let Some((comment, skipping)) = comment {
                // Reading the opener of an unclosed comment as tokens would hide the mistake, and
                // take quadratic time.
                let competes = |terminal: TerminalId| {
                    tables.comment_tokens.position(comment.kind, terminal.0).is_some()
                };
                if comment_len.is_none() || !found.accept.terminal.is_some_and(competes) {
                    found.scopes.0 &= !skipping.0;
                }
            }
            found.scopes.meets(scopes)
                && extended::confirm(source, memo, state, start, found)
                && source.admits(found)
        });
        if let Some((_, scopes)) = comment {
            memo.bytes_read += comment_len.unwrap_or(source.bytes.len() - start);
            let skip = |len| Match { scopes, ..Match::new(Accept::SKIP, start + len) };
            matches.extend(comment_len.map(skip));
        }
        if memo.budget.is_spent() {
            matches.clear();
        }
        sort_by_key(&mut matches, |found| (found.end, found.accept.rank, found.accept.terminal));
        Self { tables, start, scopes, matches }
    }
}

impl Source<'_> {
    /// Whether the text after a match lets it stand. A keyword that does ranks as a literal.
    fn admits(self, found: &mut Match) -> bool {
        let end = found.end as usize;
        match found.accept.rank {
            Rank::Barred => false,
            Rank::Keyword => {
                found.accept.rank = Rank::Literal;
                !self.continues_word(end)
            }
            Rank::Skip => true,
            _ => self.tables.lexing() != Lexing::Words || self.ends_word(end),
        }
    }
}

impl Iterator for Readings<'_> {
    type Item = Reading;

    fn next(&mut self) -> Option<Reading> {
        loop {
            let Match { accept: Accept { rank, .. }, end, .. } = *self.matches.last()?;
            let tied = self.matches.partition_point(|at| (at.end, at.accept.rank) < (end, rank));
            let (mut terminals, mut scopes) = (SmallVec::<[TerminalId; 8]>::new(), Scopes::NONE);
            for found in self.matches[tied..].iter().filter(|it| it.scopes.meets(self.scopes)) {
                terminals.extend(found.accept.terminal);
                scopes.0 |= found.scopes.0 & self.scopes.0;
            }
            self.matches.truncate(tied);
            if !terminals.is_empty() {
                let class = self.tables.class_of(&terminals);
                return Some(Reading::Token(Token::new(class, self.start, end as usize)));
            }
            if scopes != Scopes::NONE {
                self.scopes.0 &= !scopes.0;
                return Some(Reading::Skip(end as usize, scopes));
            }
        }
    }
}
