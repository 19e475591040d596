//! The stack of modes at every position so far.
//!
//! A parser may scan at any position that it has reached before, so each change of mode leaves a
//! [`Mark`]. When a change does not agree with the history, the history is cut off there.
//!
//! A token that changes the mode may be empty, but the engine needs every token to be nonempty. So
//! the scanner's positions run ahead of the input's by one for each such token so far.

use alloc::vec::Vec;

use super::super::SourceMap;
use super::network::Switch;

/// The most changes of mode at one position. More mean that empty matches go round in a circle.
const MAX_EMPTY_MATCHES: usize = 256;

/// The state from one change of mode up to the next.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Mark {
    /// Where it begins, as a position of the scanner's.
    position: u32,
    /// How far the scanner's positions are ahead of the input's.
    pub(super) ahead: u32,
    pub(super) mode: u32,
    /// The index of the mark that `popMode` goes back to.
    below: Option<u32>,
}

#[derive(Debug)]
pub(super) struct History {
    /// Ascending by position. The first stands for the start of the input.
    pub(super) marks: Vec<Mark>,
}

impl History {
    pub(super) fn new() -> Self {
        Self { marks: Vec::from([Mark::default()]) }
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

    /// Makes the mark after the one `at` an index, for a match that ends at `end` of the input.
    /// False if there is no mode to pop, or no end to the empty matches.
    pub(super) fn switch(&mut self, at: usize, switch: Switch, end: usize, pads: bool) -> bool {
        let mut mark = self.marks[at];
        match (switch, mark.below) {
            (Switch::Set(mode), _) => mark.mode = mode,
            (Switch::Push(mode), _) => (mark.mode, mark.below) = (mode, Some(at as u32)),
            (Switch::Pop, Some(below)) => {
                mark = Mark { ahead: mark.ahead, ..self.marks[below as usize] };
            }
            (Switch::Pop, None) => return false,
        }
        mark.ahead += u32::from(pads);
        mark.position = end as u32 + mark.ahead;
        if self.marks.get(at + 1) != Some(&mark) {
            self.marks.truncate(at + 1);
            self.marks.push(mark);
        }
        let long_ago = at.checked_sub(MAX_EMPTY_MATCHES).map(|index| self.marks[index]);
        long_ago.is_none_or(|old| old.position - old.ahead < end as u32)
    }

    pub(super) fn source_map(&self) -> Option<SourceMap> {
        self.marks.last().filter(|last| last.ahead > 0)?;
        let mut map = SourceMap::default();
        for pair in self.marks.windows(2).filter(|pair| pair[0].ahead < pair[1].ahead) {
            let at = pair[1].position - pair[1].ahead;
            map.push(pair[1].position - 1, at..at);
        }
        Some(map)
    }
}
