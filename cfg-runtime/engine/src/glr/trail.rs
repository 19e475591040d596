//! The transitions that have been taken since the real stack and the log were up to date.

use alloc::vec::Vec;

use super::dfa::Dfa;
use crate::lexer::Token;
use crate::log::Detail;
use crate::progress::{Frame, Progress};

#[derive(Clone, Debug, Default)]
pub(super) struct Trail {
    /// Each transition's first edge, and the token that it took.
    steps: Vec<(u32, Token)>,
    /// How many of the first steps are known to leave several stacks.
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

    #[inline]
    pub(super) fn first_token(&self) -> Option<Token> {
        self.steps.first().map(|step| step.1)
    }

    #[cfg(feature = "std")]
    #[inline]
    pub(super) fn capacity(&self) -> usize {
        self.steps.capacity()
    }

    #[inline]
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
    #[inline]
    pub(super) fn replay(mut self, dfa: &Dfa, progress: &mut Progress, stack: usize) {
        replay(&mut self.steps, dfa, progress, stack);
    }
}

#[inline]
fn replay(steps: &mut [(u32, Token)], dfa: &Dfa, progress: &mut Progress, stack: usize) {
    let (edges, mut stack) = (&dfa.edges[..], stack as u32);
    for (edge, _) in steps.iter_mut().rev() {
        // Where there is one stack, no load has to wait for the one before.
        let first = &edges[*edge as usize];
        if first.settles {
            stack = first.source.into();
        } else {
            *edge += stack;
            stack = edges[*edge as usize].source.into();
        }
    }
    let kept = usize::from(progress.log.detail == Detail::Everything);
    let Progress { stack, log, has_merged, .. } = progress;
    for &(edge, token) in &*steps {
        let edge = &edges[edge as usize];
        *has_merged |= edge.is_merged;
        let (events, top) =
            (edge.events[kept] as usize..edge.events[kept + 1] as usize, stack.len());
        if !events.is_empty() {
            let start =
                |pops: u16| if pops == 0 { token.start } else { stack[top - pops as usize].start };
            for event in &dfa.events[events] {
                log.push_at(event.place, event.code, start(event.pops), token.end);
            }
        }
        if edge.pops == 0 {
            stack.push(Frame { state: edge.pushes, start: token.start });
        } else {
            let top = top - edge.pops as usize;
            stack[top].state = edge.pushes;
            stack.truncate(top + 1);
        }
    }
}
