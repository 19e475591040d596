//! Splits a long alternative or a repetition among its items, greedily from the first.
//!
//! Both nest to the left, so the graph shows their *last* item first. Their spine is the chain of
//! first children: states that all start at one token, each an item longer than the next. One pass
//! down from the top finds the states from which the rest can be completed, and for each only its
//! longest next item. One pass up then follows those.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;

use super::Candidates;
use super::ancestors::Ancestors;
use crate::results::graph::{Edge, Node};
use cfg_engine::limits::Exceeded;
use cfg_engine::tables::{Form, Part, Tables};
use cfg_engine::util::map::IndexMap;

/// Whether `first`, a first child, is more of the same spine rather than an item.
#[inline]
pub(super) fn continues(tables: &Tables, first: Node, repetition: Option<u32>) -> bool {
    match tables.provenance.part(first.nonterminal) {
        Part::Prefix(_) => true,
        Part::Repetition(number) => repetition == Some(number),
        Part::Rule(_) | Part::Group => false,
    }
}

/// The state before any item.
const BOTTOM: usize = 0;
/// The state after all of them.
const TOP: usize = 1;

/// Some first items.
#[derive(Clone, Copy, Debug)]
struct State {
    node: Node,
    /// The latest of the moves from here.
    moves: Option<usize>,
    /// Where the longest next item ends.
    reach: u32,
    /// The move by which the pass up came here.
    entered_by: Option<usize>,
}

#[derive(Clone, Copy, Debug)]
struct Move {
    source: usize,
    target: usize,
    /// The target's edge, unless the target is the first item itself.
    edge: Option<Edge>,
    takes_item: bool,
    /// The move from the same source that was found before this one.
    earlier: Option<usize>,
}

#[derive(Debug, Default)]
pub(super) struct Spine {
    states: Vec<State>,
    moves: Vec<Move>,
    state_of: IndexMap<Node, usize>,
    /// By end, the last first: so the first move found from a state has its longest item.
    unexplored: BinaryHeap<(u32, usize)>,
    /// The states that the pass up has entered, in order.
    entered: Vec<usize>,
}

impl Spine {
    /// The pass down from `top`, which may use `edges`. It leaves `edges` changed.
    pub(super) fn explore(
        &mut self,
        candidates: &mut Candidates<'_, '_>,
        ancestors: &mut Ancestors,
        top: Node,
        repetition: Option<u32>,
        edges: &mut Vec<Edge>,
    ) -> Result<(), Exceeded> {
        self.states.clear();
        self.moves.clear();
        self.state_of.clear();
        self.unexplored.clear();
        self.add_state(Node::new(top.nonterminal, top.cell.from, top.cell.from));
        self.add_state(top);
        self.state_of.insert(top, TOP);

        let (tables, chart) = (candidates.graph.tables, candidates.graph.chart);
        let mut target = TOP;
        loop {
            let node = self.states[target].node;
            for &edge in edges.iter() {
                let [first, second] = edge.children(tables, node.cell);
                let is_item =
                    |first| !continues(tables, first, repetition) || first.is_logged(chart);
                let is_outrun = |first: Node| first.cell.to < self.states[BOTTOM].reach;
                if first.is_some_and(|first| is_outrun(first) && is_item(first))
                    || target != TOP && !ancestors.allow(candidates, node, edge)?
                {
                    continue;
                }
                let (source, takes_item) = match first {
                    Some(first) => (self.find_state(first, is_item(first)), second.is_some()),
                    None => (BOTTOM, tables.provenance.form(edge.production) != Form::Empty),
                };
                self.add_move(source, target, Some(edge), takes_item);
            }
            let Some((_, next)) = self.unexplored.pop() else { return Ok(()) };
            target = next;
            candidates.meter.hold(candidates.graph.bytes() + self.bytes())?;
            candidates.edges(self.states[target].node, edges)?;
        }
    }

    /// The pass up. Appends the edges of the chosen spine, the top's last, if there is one.
    pub(super) fn plan(&mut self, planned: &mut Vec<Edge>) {
        self.entered.clear();
        self.entered.push(BOTTOM);
        // The states from here on in `entered` have all taken the same items.
        let mut level = 0;
        while level < self.entered.len() {
            let mut next = level;
            while let Some(&state) = self.entered.get(next) {
                self.follow(state, |step, _| !step.takes_item);
                next += 1;
            }
            if self.states[TOP].entered_by.is_some() {
                break;
            }
            let reach = self.entered[level..].iter().map(|&state| self.states[state].reach).max();
            for index in level..next {
                self.follow(self.entered[index], |_, end| Some(end) == reach);
            }
            level = next;
        }

        let mut state = TOP;
        while let Some(step) = self.states[state].entered_by {
            planned.extend(self.moves[step].edge);
            state = self.moves[step].source;
        }
        planned.reverse();
    }

    /// Enters the new targets of the moves from `source` that, with their end, are `wanted`.
    fn follow(&mut self, source: usize, wanted: impl Fn(Move, u32) -> bool) {
        let mut next = self.states[source].moves;
        while let Some(index) = next {
            let step = self.moves[index];
            let target = &mut self.states[step.target];
            if target.entered_by.is_none() && wanted(step, target.node.cell.to) {
                target.entered_by = Some(index);
                self.entered.push(step.target);
            }
            next = step.earlier;
        }
    }

    fn find_state(&mut self, node: Node, is_item: bool) -> usize {
        let new = self.states.len();
        let state = *self.state_of.get_or_insert(node, new);
        if state == new {
            self.add_state(node);
            if is_item {
                self.add_move(BOTTOM, state, None, true);
            } else {
                self.unexplored.push((node.cell.to, state));
            }
        }
        state
    }

    fn add_state(&mut self, node: Node) {
        self.states.push(State { node, moves: None, reach: node.cell.to, entered_by: None });
    }

    fn add_move(&mut self, source: usize, target: usize, edge: Option<Edge>, takes_item: bool) {
        let end = self.states[target].node.cell.to;
        let state = &mut self.states[source];
        if !takes_item || end >= state.reach {
            state.reach = state.reach.max(end);
            let earlier = state.moves.replace(self.moves.len());
            self.moves.push(Move { source, target, edge, takes_item, earlier });
        }
    }

    fn bytes(&self) -> usize {
        self.states.len() * (size_of::<State>() + size_of::<(Node, usize)>())
            + size_of_val(&self.moves[..])
    }
}
