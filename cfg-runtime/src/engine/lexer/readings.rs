//! The whole lexing rule: every reading of the input at a position, in order.

use core::ops::Range;

use smallvec::SmallVec;

use super::matches::{Match, Matches, Memo};
use super::{Source, Token};
use crate::engine::ids::{ClassId, TerminalId};
use crate::engine::tables::{Accept, DfaTables, LexerTables, Lexing, Rank};

/// One way to read the input at a position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reading {
    Token(Token),
    /// The text up to here is skipped.
    Skip(usize),
}

/// The best reading at `start`, which is not the end of the input.
#[cold]
#[inline(never)]
pub(super) fn best(source: Source<'_>, memo: &mut Memo, start: usize) -> Reading {
    if source.tables.lexing() == Lexing::Words && source.ends_word(start) {
        return Reading::Skip(source.after_whitespace(start));
    }
    if source.comment(start).is_none()
        && let Some((entry, end)) = source.step(DfaTables::START, start)
        && let Some(class) = source.tables.automaton.exit(entry).and_then(|exit| exit.class())
    {
        return Reading::Token(Token::new(class, start, end));
    }
    let unknown = || Token::new(ClassId::UNKNOWN, start, source.unknown_end(start));
    Readings::at(source, memo, start).next().unwrap_or_else(|| Reading::Token(unknown()))
}

/// The reading that comes after `refused`.
#[inline(never)]
pub(super) fn after(source: Source<'_>, memo: &mut Memo, refused: Token) -> Option<Reading> {
    let readings = Readings::at(source, memo, refused.start as usize);
    readings.skip_while(|&reading| reading != Reading::Token(refused)).nth(1)
}

/// The readings at a position, best first.
struct Readings<'a> {
    tables: &'a LexerTables,
    start: usize,
    /// Sorted, with the best last.
    matches: Matches,
}

impl<'a> Readings<'a> {
    fn at(source: Source<'a>, memo: &mut Memo, start: usize) -> Self {
        let mut matches = memo.longest_matches(source, start);
        if source.tables.lexing() == Lexing::Words {
            matches.retain(|at| at.accept == Accept::SKIP || source.ends_word(at.end as usize));
            matches.extend(word_matches(source, start));
        }
        if let Some(comment) = source.comment(start) {
            let competes = |terminal: TerminalId| {
                source.tables.comment_tokens.position(comment.kind, terminal.0).is_some()
            };
            matches.retain(|found| found.accept.terminal.is_some_and(competes));
            let len = comment.len();
            memo.bytes_read += len.unwrap_or(source.bytes.len() - start);
            match len {
                Some(len) => {
                    matches.push(Match { accept: Accept::SKIP, end: (start + len) as u32 })
                }
                // Reading its opener as tokens would hide the mistake, and take quadratic time.
                None => matches.clear(),
            }
        }
        matches.retain(|Match { accept, end }| match accept.rank {
            Rank::Barred => false,
            Rank::Keyword => {
                accept.rank = Rank::Literal;
                !source.continues_word(*end as usize)
            }
            _ => true,
        });
        matches.sort_unstable_by_key(|found| (found.end, found.accept.rank, found.accept.terminal));
        Self { tables: source.tables, start, matches }
    }
}

impl Iterator for Readings<'_> {
    type Item = Reading;

    fn next(&mut self) -> Option<Reading> {
        let Match { accept, end } = *self.matches.last()?;
        let tied = self.matches.partition_point(|at| (at.end, at.accept.rank) < (end, accept.rank));
        let terminals: SmallVec<[TerminalId; 8]> =
            self.matches.drain(tied..).filter_map(|found| found.accept.terminal).collect();
        if terminals.is_empty() {
            return Some(Reading::Skip(end as usize));
        }
        let classes = 0..self.tables.terminals.rows();
        let class = partition_point(classes, |class| {
            self.tables.terminals_of(ClassId::new(class)).lt(terminals.iter().copied())
        });
        Some(Reading::Token(Token::new(ClassId::new(class), self.start, end as usize)))
    }
}

/// The literals of [`LexerTables::words`] that are the word at `start`.
fn word_matches(source: Source<'_>, start: usize) -> impl Iterator<Item = Match> {
    let LexerTables { words, word_terminals, longest_word, .. } = source.tables;
    let end = source.word_end(start, *longest_word as usize).unwrap_or(start);
    let word = &source.bytes[start..end];
    let first = partition_point(0..words.len(), |index| words.bytes(index) < word);
    (first..words.len()).take_while(move |&index| words.bytes(index) == word).map(move |index| {
        let terminal = Some(TerminalId(word_terminals.get(index)));
        Match { accept: Accept { terminal, rank: Rank::Literal }, end: end as u32 }
    })
}

/// The first index in `range` that is not `before`.
fn partition_point(mut range: Range<usize>, before: impl Fn(usize) -> bool) -> usize {
    while !range.is_empty() {
        let middle = range.start.midpoint(range.end);
        if before(middle) {
            range.start = middle + 1;
        } else {
            range.end = middle;
        }
    }
    range.start
}
