//! Text or bytes, read a unit at a time.

use crate::tables::{Automaton, Exit, LexerTables, Lexing, Unit};

/// The most bytes that are taken as one unknown token, unless words are all there is.
const MAX_UNKNOWN_RUN: usize = 64;

/// The most bytes of a token that goes wrong. Looking further at each error could take quadratic
/// time.
const MAX_BROKEN_TOKEN: usize = 4_096;

/// An input and the tables that read it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Source<'a> {
    pub(crate) tables: &'a LexerTables,
    pub(crate) bytes: &'a [u8],
}

impl Source<'_> {
    /// The character or byte at `position`, and where it ends. None at the end of the input, and
    /// where a character should start and does not.
    #[inline]
    pub(super) fn unit(self, position: usize) -> Option<(u32, usize)> {
        let first = *self.bytes.get(position)?;
        if first.is_ascii() || self.tables.unit() == Unit::Byte {
            return Some((first.into(), position + 1));
        }
        let end = position + first.leading_ones() as usize;
        let character = str::from_utf8(self.bytes.get(position..end)?).ok()?.chars().next()?;
        Some((character.into(), end))
    }

    /// Where the unit at `position` ends. A stray byte is one unit.
    pub(crate) fn unit_end(self, position: usize) -> usize {
        self.unit(position).map_or(position + 1, |(_, end)| end)
    }

    /// Where the unit at `position` ends, if it is a character that passes `test`. Of bytes, only
    /// ASCII can.
    fn pass(self, position: usize, test: impl Fn(char) -> bool) -> Option<usize> {
        let (unit, end) = self.unit(position)?;
        let is_character = unit < 0x80 || self.tables.unit() == Unit::Char;
        char::from_u32(unit).is_some_and(|unit| is_character && test(unit)).then_some(end)
    }

    /// Whether the unit at `position` keeps a keyword that ends there from matching.
    pub(super) fn continues_word(self, position: usize) -> bool {
        let bounds = &self.tables.word_bounds;
        let is_word = |(unit, _)| bounds.lower_bound(0..bounds.len(), unit + 1) % 2 == 1;
        self.unit(position).is_some_and(is_word)
    }

    /// The first position from `position` on that holds no whitespace.
    pub(super) fn after_whitespace(self, mut position: usize) -> usize {
        while let Some(end) = self.pass(position, char::is_whitespace) {
            position = end;
        }
        position
    }

    /// Whether whitespace or the end of the input is at `position`.
    pub(super) fn ends_word(self, position: usize) -> bool {
        position == self.bytes.len() || self.pass(position, char::is_whitespace).is_some()
    }

    /// Where the word at `start` ends, if it has at most `max_len` bytes.
    pub(super) fn word_end(self, start: usize, max_len: usize) -> Option<usize> {
        (start + 1..=self.bytes.len()).take(max_len).find(|&end| self.ends_word(end))
    }

    /// Where the unknown token at `start` ends. A misspelt word, a run of stray marks or a comment
    /// that is never closed is one mistake, so one token.
    pub(crate) fn unknown_end(self, start: usize) -> usize {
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
        self.step(Automaton::START, position).is_some_and(begins_nothing)
            && self.pass(position, char::is_whitespace).is_none()
            && self.comment(position).is_none()
    }

    /// Where the run of word characters at `start` ends, or else the unit there. It is cut at about
    /// `max_len` bytes.
    pub(crate) fn run_end(self, start: usize, max_len: usize) -> usize {
        let mut end = start;
        while end - start < max_len
            && let Some(next) = self.pass(end, |unit| unit.is_alphanumeric() || unit == '_')
        {
            end = next;
        }
        end.max(self.unit_end(start))
    }

    /// The entry of `state` for the unit at `position`, and where that unit ends.
    #[inline]
    pub(super) fn step(self, state: u32, position: usize) -> Option<(u32, usize)> {
        let automaton = &self.tables.automaton;
        let (unit, end) = self.unit(position)?;
        Some((automaton.entry(state, automaton.unit_column(unit)), end))
    }

    /// Where the token at `start` would end, if it is one that goes wrong, as a string may. It
    /// goes on after a fault as it did before it, but not past the end of a line.
    pub(crate) fn broken_end(self, start: usize) -> Option<usize> {
        let automaton = &self.tables.automaton;
        let (mut state, mut position) = (Automaton::START, start);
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

    /// How far the text from `start` could be the beginning of a token or a skip: the automaton's
    /// state there, and the position.
    pub(crate) fn longest_run(self, start: usize) -> (u32, usize) {
        let (mut state, mut position) = (Automaton::START, start);
        while let Some((entry, end)) = self.step(state, position)
            && self.tables.automaton.exit(entry).is_none()
        {
            (state, position) = (entry, end);
        }
        (state, position)
    }
}
