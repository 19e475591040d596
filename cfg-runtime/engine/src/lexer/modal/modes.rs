//! The stack of modes, as a list through the marks of the scanner's history.

use super::super::history::History;
use super::network::Switch;

/// The most changes of mode at one position. More mean that empty matches go round in a circle.
const MAX_EMPTY_MATCHES: usize = 256;

/// The top of the stack.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Modes {
    pub(super) current: u32,
    /// The index of the mark that `popMode` goes back to.
    below: Option<u32>,
}

impl History<Modes> {
    /// Makes the mark after the one `at` an index, for a match that ends at `end` of the input.
    /// False if there is no mode to pop, or no end to the empty matches.
    pub(super) fn switch(&mut self, at: usize, switch: Switch, end: usize, pads: bool) -> bool {
        let modes = match (switch, self.marks[at].state.below) {
            (Switch::Set(current), below) => Modes { current, below },
            (Switch::Push(current), _) => Modes { current, below: Some(at as u32) },
            (Switch::Pop, Some(below)) => self.marks[below as usize].state,
            (Switch::Pop, None) => return false,
        };
        self.record(at, modes, end as u32, pads);
        at.checked_sub(MAX_EMPTY_MATCHES).is_none_or(|long_ago| self.marks[long_ago].end() < end)
    }
}
