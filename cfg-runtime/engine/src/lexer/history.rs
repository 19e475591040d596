//! The state of a scanner at every position so far.
//!
//! A parser may scan at any position that it has reached before, so each token that changes the
//! state leaves a [`Mark`]. When a new mark does not agree with the history, that is cut off there.
//!
//! Such a token may have no text, but the engine needs every token to be nonempty. So the scanner's
//! positions run ahead of the input's by one for each such token so far.

use alloc::vec::Vec;
use core::ops::Range;

use super::SourceMap;

/// The state from one token's end up to the next mark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mark<S> {
    /// The token's end, as a position of the scanner's.
    pub(super) position: u32,
    /// How far the scanner's positions are ahead of the input's.
    pub ahead: u32,
    pub state: S,
}

impl<S> Mark<S> {
    /// The token's end in the input.
    #[inline(always)]
    pub(super) fn end(&self) -> usize {
        (self.position - self.ahead) as usize
    }
}

#[derive(Debug)]
pub(super) struct History<S> {
    /// Ascending by position. The first stands for the start of the input.
    pub(super) marks: Vec<Mark<S>>,
}

impl<S: Copy + PartialEq> History<S> {
    /// One without any mark, for a scanner that has no such state.
    pub(super) const UNUSED: Self = Self { marks: Vec::new() };

    #[inline]
    pub(super) fn new(state: S) -> Self {
        Self { marks: Vec::from([Mark { position: 0, ahead: 0, state }]) }
    }

    /// The index of the mark that holds at `position`.
    #[inline(always)]
    pub(super) fn at(&self, position: u32) -> usize {
        let last = self.marks.len() - 1;
        if self.marks[last].position <= position {
            return last;
        }
        self.marks.partition_point(|mark| mark.position <= position) - 1
    }

    /// Makes the mark after the one `at` an index, for a token that ends at `end` of the input.
    /// Returns that end as a position of the scanner's.
    #[inline(always)]
    pub(super) fn record(&mut self, at: usize, state: S, end: u32, is_empty: bool) -> u32 {
        let ahead = self.marks[at].ahead + u32::from(is_empty);
        let mark = Mark { position: end + ahead, ahead, state };
        if self.marks.get(at + 1) != Some(&mark) {
            self.marks.truncate(at + 1);
            self.marks.push(mark);
        }
        mark.position
    }

    /// The span of the input that `start..end` stands for.
    pub(super) fn span(&self, start: u32, end: u32) -> Range<usize> {
        let in_input = |position: u32| match self.marks.is_empty() {
            true => position as usize,
            false => (position - self.marks[self.at(position)].ahead) as usize,
        };
        in_input(start)..in_input(end)
    }

    /// None if the scanner's positions are the input's.
    #[inline]
    pub(super) fn source_map(&self) -> Option<SourceMap> {
        self.marks.last().filter(|last| last.ahead > 0)?;
        let mut map = SourceMap::default();
        for pair in self.marks.windows(2).filter(|pair| pair[0].ahead < pair[1].ahead) {
            let at = pair[1].end() as u32;
            map.push(pair[1].position - 1, at..at);
        }
        Some(map)
    }
}
