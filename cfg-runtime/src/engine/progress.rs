//! What one parse has found so far. The LR table, GLR and the chart each take it up and hand it on.

use alloc::vec::Vec;
use core::ops::Range;

use super::Failure;
use super::lexer::Token;
use super::limits::Meter;
use super::log::Log;
use super::tables::StateId;

/// An entry of the LR stack: a state, and where the subtree that led to it starts in the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Frame {
    pub(super) state: StateId,
    pub(super) start: u32,
}

/// A stretch of input that the LR table could not parse alone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Detour {
    /// From the token before the conflict to the token that settled it.
    pub span: Range<usize>,
    /// Whether it took a chart, and not only GLR parsing.
    pub took_chart: bool,
}

#[derive(Debug, Default)]
pub(crate) struct Progress {
    pub(super) stack: Vec<Frame>,
    /// The subtrees of the stack.
    pub(crate) log: Log,
    pub(crate) meter: Meter,
    /// Whether the log has a subtree that was preferred to another.
    pub(super) has_merged: bool,
    /// Whether the log is of use only if the input has no other tree.
    pub(super) wants_only_tree: bool,
    /// Present if they are to be recorded.
    pub(crate) detours: Option<Vec<Detour>>,
}

impl Progress {
    /// Counts `work`, and checks the memory with `held` bytes more. A failure blames `token`.
    #[inline]
    pub(super) fn check(&mut self, work: u64, held: usize, token: Token) -> Result<(), Failure> {
        let bytes = size_of_val(&*self.stack) + self.log.bytes() + held;
        self.meter.spend(work).and(self.meter.hold(bytes)).map_err(Failure::limit_at(token))
    }

    #[inline]
    pub(super) fn has_second_tree(&self) -> bool {
        self.wants_only_tree && self.has_merged
    }

    #[inline]
    pub(super) fn note_detour(&mut self, start: u32, end: u32, took_chart: bool) {
        if let Some(detours) = &mut self.detours {
            detours.push(Detour { span: start as usize..end as usize, took_chart });
        }
    }
}
