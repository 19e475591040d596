//! The extent of a stretch of text that matches no token.

use super::{Source, Token};
use crate::ids::ClassId;
use crate::tables::{DfaTables, Exit, Lexing};

/// The most bytes that are taken as one unknown token, unless words are all there is.
pub(super) const MAX_UNKNOWN_RUN: usize = 64;

/// The most bytes of a token that goes wrong. Looking further at each error could take quadratic
/// time.
const MAX_BROKEN_TOKEN: usize = 4_096;

impl Source<'_> {
    pub(super) fn unknown(self, start: usize) -> Token {
        Token::new(ClassId::UNKNOWN, start, self.unknown_end(start))
    }

    /// Where the unknown token at `start` ends. A misspelt word, a run of stray marks or a comment
    /// that is never closed is one mistake, so one token.
    pub fn unknown_end(self, start: usize) -> usize {
        match self.tables.lexing() {
            Lexing::Units => self.unit_end(start),
            Lexing::Words => self.word_end(start, usize::MAX).unwrap_or(self.unit_end(start)),
            Lexing::LongestMatch if self.comment(start).is_some() => self.bytes.len(),
            Lexing::LongestMatch => {
                let word = self.overrun_keyword(start).unwrap_or(start);
                let mut end = self.run_end(word, MAX_UNKNOWN_RUN);
                if self.is_stray(start) {
                    while end - start < MAX_UNKNOWN_RUN && self.is_stray(end) {
                        end = self.unit_end(end);
                    }
                }
                end
            }
        }
    }

    /// Where a keyword such as `#t` ends, if it stands at `start` and a word character follows.
    fn overrun_keyword(self, start: usize) -> Option<usize> {
        let near = &self.bytes[..self.bytes.len().min(start + MAX_UNKNOWN_RUN)];
        let (state, end) = Self { bytes: near, ..self }.longest_run(start);
        (self.tables.automaton.accepts_number(state) != 0 && self.continues_word(end))
            .then_some(end)
    }

    /// Whether the unit at `position` is visible, and begins no token, skip or comment.
    fn is_stray(self, position: usize) -> bool {
        let begins_nothing =
            |(entry, _)| self.tables.automaton.exit(entry) == Some(Exit::UNDECIDED);
        self.step(DfaTables::START, position).is_some_and(begins_nothing)
            && self.pass(position, char::is_whitespace).is_none()
            && self.comment(position).is_none()
    }

    /// Where the token at `start` would end, if it is one that goes wrong, as a string may. It
    /// goes on after a fault as it did before it, but not past the end of a line.
    pub fn broken_end(self, start: usize) -> Option<usize> {
        let automaton = &self.tables.automaton;
        let (mut state, mut position) = (DfaTables::START, start);
        // The last state that a unit left as it was: the inside of the string.
        let mut inside = None;
        while position < self.bytes.len() {
            if position - start > MAX_BROKEN_TOKEN {
                return None;
            }
            let step = self.step(state, position);
            match step.map(|(entry, end)| (entry, end, automaton.exit(entry))) {
                Some((entry, end, None)) => {
                    inside = (entry == state).then_some(state).or(inside);
                    (state, position) = (entry, end);
                }
                Some((_, end, Some(exit))) if exit.takes_unit() => return Some(end),
                _ if automaton.accepts_number(state) != 0 || self.bytes[position] == b'\n' => break,
                _ => (state, position) = (inside?, self.unit_end(position)),
            }
        }
        Some(start + self.bytes[start..position].trim_ascii_end().len())
    }
}
