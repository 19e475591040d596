//! What one parse has found so far. The LR table, GLR and the chart each take it up and hand it on.

use alloc::vec::Vec;
use core::ops::Range;

use crate::Failure;
use crate::lexer::Token;
use crate::limits::Meter;
use crate::log::Log;
use crate::tables::StateId;

/// An entry of the LR stack: a state, and where the subtree that led to it starts in the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Frame {
    pub(crate) state: StateId,
    pub(crate) start: u32,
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
pub struct Progress {
    pub(crate) stack: Vec<Frame>,
    /// The events of the subtrees on the stack.
    pub log: Log,
    pub meter: Meter,
    /// Whether the log has a subtree that was preferred to another.
    pub(crate) has_merged: bool,
    /// Whether the log is of use only if the input has no other tree.
    pub(crate) wants_only_tree: bool,
    /// The detours so far, if `Engine::record_detours` has asked for them.
    pub detours: Option<Vec<Detour>>,
}

impl Progress {
    /// Counts `work`, and checks the memory with `held` bytes more. A failure blames `token`.
    #[inline]
    pub(crate) fn check(&mut self, work: u64, held: usize, token: Token) -> Result<(), Failure> {
        let bytes = size_of_val(&*self.stack) + self.log.bytes() + held;
        self.meter.spend(work).and(self.meter.hold(bytes)).map_err(Failure::limit_at(token))
    }

    #[inline]
    pub(crate) fn has_second_tree(&self) -> bool {
        self.wants_only_tree && self.has_merged
    }

    #[inline]
    pub(crate) fn note_detour(&mut self, start: u32, end: u32, took_chart: bool) {
        if let Some(detours) = &mut self.detours {
            detours.push(Detour { span: start as usize..end as usize, took_chart });
        }
    }
}
