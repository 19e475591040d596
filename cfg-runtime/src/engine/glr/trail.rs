//! The transitions that have been taken since the real stack and the log were up to date.

use alloc::vec::Vec;

use super::dfa::{Dfa, Edge};
use crate::engine::lexer::Token;
use crate::engine::log::Detail;
use crate::engine::progress::{Frame, Progress};

#[derive(Clone, Debug, Default)]
pub(super) struct Trail {
    /// Each transition's first edge, and the token that it took.
    steps: Vec<(u32, Token)>,
    /// So many of the first steps are known to leave several stacks.
    unsettled: usize,
}

impl Trail {
    #[inline(always)]
    pub(super) fn push(&mut self, first_edge: u32, token: Token) {
        self.steps.push((first_edge, token));
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.steps.clear();
        self.unsettled = 0;
    }

    pub(super) fn first_token(&self) -> Option<Token> {
        self.steps.first().map(|step| step.1)
    }

    #[cfg(feature = "std")]
    pub(super) fn capacity(&self) -> usize {
        self.steps.capacity()
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.steps)
    }

    /// Brings `progress` up to the last step that left one stack, and forgets the steps so far.
    #[inline]
    pub(super) fn replay_settled(&mut self, dfa: &Dfa, progress: &mut Progress) {
        let settles = |step: &(u32, Token)| dfa.edges[step.0 as usize].settles;
        if let Some(last) = self.steps[self.unsettled..].iter().rposition(settles) {
            let len = self.unsettled + last + 1;
            replay(&mut self.steps[..len], dfa, progress, 0);
            self.steps.drain(..len);
        }
        self.unsettled = self.steps.len();
    }

    /// Brings `progress` up to the stack with this index after the last step.
    pub(super) fn replay(mut self, dfa: &Dfa, progress: &mut Progress, stack: usize) {
        replay(&mut self.steps, dfa, progress, stack);
    }
}

fn replay(steps: &mut [(u32, Token)], dfa: &Dfa, progress: &mut Progress, stack: usize) {
    let mut stack = stack as u32;
    for (edge, _) in steps.iter_mut().rev() {
        *edge += stack;
        stack = dfa.edges[*edge as usize].source.into();
    }
    let kept = usize::from(progress.log.detail == Detail::Everything);
    let Progress { stack, log, has_merged, .. } = progress;
    for &(edge, token) in &*steps {
        let Edge { pops, pushes, events, is_merged, .. } = dfa.edges[edge as usize];
        *has_merged |= is_merged;
        let top = stack.len();
        stack.push(Frame { state: pushes, start: token.start });
        for event in &dfa.events[events[kept] as usize..events[kept + 1] as usize] {
            log.push_at(event.place, event.code, stack[top - event.pops as usize].start, token.end);
        }
        let top = top - pops as usize;
        stack[top].state = pushes;
        stack.truncate(top + 1);
    }
}
