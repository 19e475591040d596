//! Text or bytes, read a unit at a time.

use crate::tables::{DfaTables, LexerTables, Unit};

/// An input and the tables that read it.
#[derive(Clone, Copy, Debug)]
pub struct Source<'a> {
    pub tables: &'a LexerTables,
    pub bytes: &'a [u8],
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
    pub fn unit_end(self, position: usize) -> usize {
        self.unit(position).map_or(position + 1, |(_, end)| end)
    }

    /// Where the unit at `position` ends, if it is a character that passes `test`. Of bytes, only
    /// ASCII can.
    pub(super) fn pass(self, position: usize, test: impl Fn(char) -> bool) -> Option<usize> {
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

    /// Where the run of word characters at `start` ends, or else the unit there. It is cut at about
    /// `max_len` bytes.
    pub fn run_end(self, start: usize, max_len: usize) -> usize {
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

    /// How far the text from `start` could be the beginning of a token or a skip: the automaton's
    /// state there, and the position.
    pub fn longest_run(self, start: usize) -> (u32, usize) {
        let (mut state, mut position) = (DfaTables::START, start);
        while let Some((entry, end)) = self.step(state, position)
            && self.tables.automaton.exit(entry).is_none()
        {
            (state, position) = (entry, end);
        }
        (state, position)
    }
}
