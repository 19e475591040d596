//! A state of the GLR automaton: every LR stack that the input so far allows.
//!
//! To be one of finitely many, a state forgets all that cannot matter later. It holds only the top
//! of the stacks, and of positions only their order.

use alloc::vec::Vec;

use crate::tables::StateId;
use crate::util::sort::{sort_by, sort_dedup};

/// A place between two tokens, as its rank among those that the stacks name.
pub(super) type Boundary = u32;

/// An LR state, and as much of the subtree under it as can decide between two trees.
#[derive(Clone)]
pub(super) struct AbstractFrame {
    pub(super) state: StateId,
    /// Where the subtree ends. It starts where the frame below ends.
    pub(super) end: Boundary,
    /// If the subtree is the first items of an alternative or a repetition: where each ends.
    pub(super) item_ends: Vec<Boundary>,
}

#[derive(Clone)]
pub(super) struct Stack {
    /// From the bottom. The first frame is the same in all stacks.
    pub(super) frames: Vec<AbstractFrame>,
    /// Whether it stands for several derivations, of which only a chart can tell the preferred.
    pub(super) is_undecided: bool,
}

impl AbstractFrame {
    /// A frame whose subtree is the same in all stacks, so that its inside decides nothing.
    #[inline]
    pub(super) fn opaque(state: StateId, end: Boundary) -> Self {
        Self { state, end, item_ends: alloc::vec![end] }
    }
}

impl Stack {
    #[inline]
    pub(super) fn top(&self) -> &AbstractFrame {
        &self.frames[self.frames.len() - 1]
    }

    /// Orders stacks by their LR states alone. Those that are equal so have the same future.
    #[inline]
    pub(super) fn compare_states(&self, other: &Self) -> core::cmp::Ordering {
        for (one, other) in self.frames.iter().zip(&other.frames) {
            if one.state != other.state {
                return one.state.cmp(&other.state);
            }
        }
        self.frames.len().cmp(&other.frames.len())
    }
}

/// How many frames at the bottom are the same subtrees in all `stacks`.
#[inline]
pub(super) fn shared_depth(stacks: &[Stack]) -> usize {
    let is_shared = |depth: usize| {
        let Some(first) = stacks[0].frames.get(depth) else { return false };
        let is_same = |frame: &AbstractFrame| (frame.state, frame.end) == (first.state, first.end);
        stacks.iter().all(|stack| stack.frames.get(depth).is_some_and(is_same))
    };
    let mut depth = 0;
    while is_shared(depth) {
        depth += 1;
    }
    depth
}

/// Drops the item ends that no comparison can reach, and renumbers the boundaries from 0.
#[inline]
pub(super) fn canonicalize(stacks: &mut [Stack]) {
    let shared = shared_depth(stacks);
    // Each unshared subtree's start and item ends; also its end alone, as it may become an item.
    let mut lists: Vec<(Boundary, Vec<Boundary>)> = Vec::new();
    for stack in &*stacks {
        for depth in shared..stack.frames.len() {
            let (start, frame) = (stack.frames[depth - 1].end, &stack.frames[depth]);
            lists.push((start, frame.item_ends.clone()));
            lists.push((start, alloc::vec![frame.end]));
        }
    }
    sort_by(&mut lists, |one, other| one.0.cmp(&other.0));

    let mut boundaries = Vec::new();
    for stack in &mut *stacks {
        let mut start = 0;
        for (depth, frame) in stack.frames.iter_mut().enumerate() {
            if depth < shared {
                *frame = AbstractFrame::opaque(frame.state, frame.end);
            } else {
                let rivals = &lists[lists.partition_point(|list| list.0 < start)..];
                let rivals = &rivals[..rivals.partition_point(|list| list.0 == start)];
                frame.item_ends = deciding_ends(&frame.item_ends, start, rivals);
            }
            boundaries.push(frame.end);
            boundaries.extend_from_slice(&frame.item_ends);
            start = frame.end;
        }
    }
    sort_dedup(&mut boundaries);
    let rank = |boundary: &mut Boundary| {
        *boundary = boundaries.partition_point(|other| other < boundary) as Boundary;
    };
    for stack in stacks {
        for frame in &mut stack.frames {
            rank(&mut frame.end);
            frame.item_ends.iter_mut().for_each(rank);
        }
    }
}

/// Lists of item ends are compared by their first difference. So an end matters only where one of
/// the `rivals` parts from `ends`, or after empty items alone, where a new list may.
#[inline]
fn deciding_ends(
    ends: &[Boundary],
    start: Boundary,
    rivals: &[(Boundary, Vec<Boundary>)],
) -> Vec<Boundary> {
    let mut kept = Vec::new();
    for (index, end) in ends.iter().enumerate() {
        let before = &ends[..index];
        let parts_here = |(_, rival): &(Boundary, Vec<Boundary>)| {
            rival.starts_with(before) && rival.get(index) != Some(end)
        };
        if before.last().is_none_or(|&last| last == start) || rivals.iter().any(parts_here) {
            kept.push(*end);
        }
    }
    kept
}

/// Appends the stacks to `words`, in the form that [`decode`] reads.
#[inline]
pub(super) fn encode(stacks: &[Stack], words: &mut Vec<u32>) {
    words.push(stacks.len() as u32);
    for stack in stacks {
        words.extend_from_slice(&[stack.is_undecided.into(), stack.frames.len() as u32]);
        for frame in &stack.frames {
            words.extend_from_slice(&[frame.state.0, frame.end, frame.item_ends.len() as u32]);
            words.extend_from_slice(&frame.item_ends);
        }
    }
}

/// The stacks at the start of `words`.
#[inline]
pub(super) fn decode(mut words: &[u32]) -> Vec<Stack> {
    let mut take = |len: usize| {
        let taken;
        (taken, words) = words.split_at(len);
        taken
    };
    let mut stacks = Vec::new();
    for _ in 0..take(1)[0] {
        let mut stack = Stack { is_undecided: take(1)[0] != 0, frames: Vec::new() };
        for _ in 0..take(1)[0] {
            let fields = take(3);
            let item_ends = take(fields[2] as usize).to_vec();
            stack.frames.push(AbstractFrame {
                state: StateId(fields[0]),
                end: fields[1],
                item_ends,
            });
        }
        stacks.push(stack);
    }
    stacks
}
