//! One step of GLR parsing: every reduction that a token allows on every stack, and then the shift.

use alloc::vec::Vec;

use super::lr0::Lr0;
use super::preference::{RightEdge, compare_frames, compare_subtrees};
use super::stacks::{AbstractFrame, Stack};
use crate::closure::{Closures, Link, Via, chain_events};
use crate::ids::{BodyId, ClassId, NonterminalId};
use crate::tables::{Place, StateId, Tables};

/// Past these, the input is ambiguous enough that a chart does better.
const MAX_REDUCTIONS: usize = 1024;
const MAX_SHIFTS: usize = 96;
const MAX_CHAINS: usize = 8;

/// Why a step has no result.
pub(super) enum Stuck {
    /// A reduction reaches below the frames that are known.
    NeedsFrame,
    TooAmbiguous,
}

/// How one of the stacks after a step came about.
pub(super) struct Successor {
    pub(super) stack: Stack,
    /// The stack before the step, by its index.
    pub(super) source: usize,
    /// How many of its frames were reduced into the new one.
    pub(super) pops: usize,
    /// The nodes of the new subtree, children first, each with how many frames it takes in.
    pub(super) events: Vec<(Place, u32, usize)>,
    /// Whether another derivation led to the same stack.
    pub(super) is_merged: bool,
    /// The right edge of the new subtree.
    links: Vec<Link>,
}

/// A body that ends with the token, on top of the first `depth` frames of a stack.
#[derive(Clone, Copy)]
struct Handle {
    source: usize,
    depth: usize,
    body: BodyId,
    /// For a pair: the handle that is its right half.
    right: Option<usize>,
}

pub(super) struct Step<'a> {
    pub(super) tables: &'a Tables,
    pub(super) lr0: &'a mut Lr0,
    /// None if only recognizing, which needs no subtrees and no preference.
    pub(super) closures: Option<&'a mut Closures>,
    pub(super) stacks: &'a [Stack],
}

impl Step<'_> {
    /// The stacks after `token`, each of which can go on with `next`. No two have the same states.
    #[inline]
    pub(super) fn take(&mut self, token: ClassId, next: ClassId) -> Result<Vec<Successor>, Stuck> {
        let (tables, cnf) = (self.tables, &self.tables.cnf);
        let mut handles = Vec::new();
        for (source, stack) in self.stacks.iter().enumerate() {
            let depth = stack.frames.len();
            handles.push(Handle { source, depth, body: token.body(), right: None });
        }
        let (mut shifts, mut index) = (Vec::new(), 0);
        while let Some(&Handle { source, depth, body, .. }) = handles.get(index) {
            let state = self.stacks[source].frames[depth - 1].state;
            for pair in self.lr0.pairs(tables, state) {
                if cnf.can_follow(pair, next) && cnf.has_head(body, cnf.right(pair)) {
                    if depth == 1 {
                        return Err(Stuck::NeedsFrame);
                    }
                    handles.push(Handle {
                        source,
                        depth: depth - 1,
                        body: pair,
                        right: Some(index),
                    });
                }
            }
            for head in cnf.heads(body) {
                if let Some(target) = self.shift(state, head, next) {
                    shifts.push((index, head, target));
                }
            }
            if handles.len() > MAX_REDUCTIONS || shifts.len() > MAX_SHIFTS {
                return Err(Stuck::TooAmbiguous);
            }
            index += 1;
        }
        let mut successors = Vec::new();
        for (handle, head, target) in shifts {
            for successor in self.derive(&handles, handle, head, target) {
                self.merge(successor, &mut successors);
            }
        }
        Ok(successors)
    }

    /// The state to push for `head`, if `next` can follow it there. Accepting pushes `state` again.
    #[inline]
    fn shift(&mut self, state: StateId, head: NonterminalId, next: ClassId) -> Option<StateId> {
        let (tables, cnf) = (self.tables, &self.tables.cnf);
        if next == ClassId::END {
            return (Lr0::start(tables, state) == Some(head)).then_some(state);
        }
        let goes_on = (cnf.predicted_pairs(head, self.lr0.predictions(tables, state)))
            .any(|pair| cnf.can_begin(cnf.right(pair), next));
        goes_on.then(|| self.lr0.goto(tables, state, head))
    }

    /// A successor for each way in which `head` derives a handle.
    #[inline]
    fn derive(
        &mut self,
        handles: &[Handle],
        index: usize,
        head: NonterminalId,
        target: StateId,
    ) -> Vec<Successor> {
        let Handle { source, depth, .. } = handles[index];
        let before = &self.stacks[source];
        let edges =
            self.right_edges(handles, index, head).unwrap_or_else(|| alloc::vec![Vec::new()]);
        let mut successors = Vec::new();
        for links in edges {
            let pops = before.frames.len() - depth;
            let mut frame = AbstractFrame::opaque(target, 0);
            let mut events = Some(Vec::new());
            if self.closures.is_some() {
                frame = AbstractFrame::opaque(target, before.top().end + 1);
                events = self.events(&links);
                if events.is_some() {
                    let edge = RightEdge { links: &links, frames: &before.frames[depth - 1..] };
                    frame.item_ends = edge.item_ends(&self.tables.provenance, frame.end);
                }
            }
            let mut frames = before.frames[..depth].to_vec();
            frames.push(frame);
            let stack = Stack { frames, is_undecided: before.is_undecided || events.is_none() };
            let events = events.unwrap_or_default();
            successors.push(Successor { stack, source, pops, events, is_merged: false, links });
        }
        successors
    }

    /// Each right edge from `head` down through a handle to the token, unless there are too many.
    #[inline]
    fn right_edges(
        &mut self,
        handles: &[Handle],
        index: usize,
        head: NonterminalId,
    ) -> Option<Vec<Vec<Link>>> {
        let closures = self.closures.as_deref_mut()?;
        let (mut edges, mut next) = (alloc::vec![Vec::new()], Some((index, head)));
        while let Some((index, head)) = next {
            let Handle { body, right, .. } = handles[index];
            let chains = closures.chains(self.tables, body, head, MAX_CHAINS / edges.len())?;
            for above in core::mem::take(&mut edges) {
                for chain in &chains {
                    edges.push([&above[..], chain].concat());
                }
            }
            next = right.map(|right| (right, self.tables.cnf.right(body)));
        }
        Some(edges)
    }

    /// None if there is no right edge, or it leaves an empty subtree to be chosen.
    #[inline]
    fn events(&self, links: &[Link]) -> Option<Vec<(Place, u32, usize)>> {
        let mut events = Vec::new();
        let chains = links.split_inclusive(|link| matches!(link.via, Via::Pair(_)));
        for (pops, chain) in chains.rev().enumerate() {
            for (place, code) in chain_events(self.tables, chain)? {
                events.push((place, code, pops));
            }
        }
        (!links.is_empty()).then_some(events)
    }

    /// Adds `new` to `successors`, which are sorted by their states, unless it loses to one of them.
    #[inline]
    fn merge(&self, mut new: Successor, successors: &mut Vec<Successor>) {
        match successors.binary_search_by(|old| old.stack.compare_states(&new.stack)) {
            Err(place) => successors.insert(place, new),
            Ok(_) if self.closures.is_none() => {}
            Ok(place) => {
                let old = &mut successors[place];
                match self.compare(&new, old) {
                    Some(order) if order.is_gt() => core::mem::swap(old, &mut new),
                    Some(_) => {}
                    None => old.stack.is_undecided = true,
                }
                old.is_merged = true;
            }
        }
    }

    /// The greater is preferred. None if that takes more than a state knows.
    #[inline]
    fn compare(&self, one: &Successor, other: &Successor) -> Option<core::cmp::Ordering> {
        let provenance = &self.tables.provenance;
        if one.stack.is_undecided || other.stack.is_undecided || provenance.prefers_locally == 0 {
            return None;
        }
        let (frames, other_frames) = (&one.stack.frames, &other.stack.frames);
        if let Some(depth) = (0..frames.len()).find(|&at| frames[at].end != other_frames[at].end) {
            return compare_frames(self.tables, self.lr0, &frames[depth], &other_frames[depth]);
        }
        let [edge, other_edge] = [one, other].map(|successor| RightEdge {
            links: &successor.links,
            frames: &self.stacks[successor.source].frames[frames.len() - 2..],
        });
        compare_subtrees(provenance, edge, other_edge, one.stack.top().end)
    }
}
