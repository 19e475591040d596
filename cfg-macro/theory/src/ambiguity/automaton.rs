//! The LR(0) automaton. Its paths are the viable prefixes: each can be completed to a sentence.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use cfg_engine::util::map::IndexMap;
use cfg_engine::util::sort::sort;

use super::budget::Budget;
use super::items::{ItemId, Items, Label};
use crate::grammar::{NonterminalId, Symbol};

cfg_engine::__define_ids! {
    pub(super) struct StateId;
}

impl StateId {
    pub const START: Self = Self(0);
}

/// What hashing a kernel and making a state cost, in steps.
const LOOKUP_STEPS: usize = 3;

#[derive(Default)]
pub(super) struct State {
    /// The items that the edges into it advanced, ascending.
    pub kernel: Vec<ItemId>,
    /// The complete items, those of empty productions included.
    pub reductions: Vec<ItemId>,
    /// Ascending by label, so the classes come first.
    pub edges: Vec<(Label, StateId)>,
    /// Where the edges with nonterminals begin.
    pub first_goto: usize,
    /// Ascending by distance.
    pub predecessors: Vec<StateId>,
    /// The length of the shortest input that leads here.
    pub distance: usize,
    /// The state before this one on that input.
    parent: StateId,
    /// The length of the edges into it.
    pub length: usize,
    /// The length of the shortest input that finishes an item of the kernel.
    pub remaining: usize,
    /// Whether the edges into it only begin productions, and continue none.
    pub only_begins: bool,
}

pub(super) struct Automaton<'a> {
    pub items: &'a Items<'a>,
    pub states: Vec<State>,
    /// Whether every state has its edges. If the budget ran out, those nearest the start do.
    pub is_complete: bool,
}

impl<'a> Automaton<'a> {
    pub fn new(items: &'a Items<'a>, budget: &mut Budget) -> Self {
        let mut builder = Builder {
            automaton: Self { items, states: Vec::new(), is_complete: true },
            of_item: vec![None; items.len()],
            of_kernel: IndexMap::new(),
            queue: BinaryHeap::from([Reverse((0, StateId::START))]),
            advanced: vec![Vec::new(); items.labels()],
        };
        builder.intern(&[ItemId::START]);
        builder.automaton.states[0].distance = 0;
        while let Some(Reverse((distance, id))) = builder.queue.pop() {
            if distance == builder.automaton.state(id).distance {
                if budget.left() == 0 {
                    builder.automaton.is_complete = false;
                    break;
                }
                // A state is expanded whole or not at all, even if that overruns the budget.
                let _ = budget.spend(builder.expand(id));
            }
        }
        builder.automaton
    }

    #[inline(always)]
    pub fn state(&self, id: StateId) -> &State {
        &self.states[id.index()]
    }

    /// The place among the edges of `from` of the one with `label`, which it must have.
    pub fn edge(&self, from: StateId, label: Label) -> usize {
        let edges = &self.state(from).edges[..];
        // By hand, because this is the hot spot of an unoptimized build.
        let (mut low, mut high) = (0, edges.len());
        while high - low > 1 {
            let middle = (low + high) / 2;
            if edges[middle].0.0 <= label.0 { low = middle } else { high = middle }
        }
        debug_assert_eq!(edges[low].0.0, label.0);
        low
    }

    /// Where `from` goes once one of its productions of `head` is finished.
    pub fn goto(&self, from: StateId, head: NonterminalId) -> StateId {
        self.state(from).edges[self.edge(from, self.items.label(head))].1
    }

    /// A symbol that leads into `id`, which is not the start.
    pub fn entry(&self, id: StateId) -> Symbol {
        self.items.passed(self.state(id).kernel[0])
    }

    /// The states on the shortest input that leads to `id`, from the start to `id`.
    pub fn path_to(&self, mut id: StateId) -> Vec<StateId> {
        let mut path = vec![id];
        while id != StateId::START {
            id = self.state(id).parent;
            path.push(id);
        }
        path.reverse();
        path
    }
}

struct Builder<'a> {
    automaton: Automaton<'a>,
    /// The states whose kernel is one item. Most edges lead to one, and they need no hashing.
    of_item: Vec<Option<StateId>>,
    of_kernel: IndexMap<Vec<ItemId>, StateId>,
    /// The states to expand, by distance.
    queue: BinaryHeap<Reverse<(usize, StateId)>>,
    /// By label: the kernel that it leads to from the state being expanded.
    advanced: Vec<Vec<ItemId>>,
}

impl Builder<'_> {
    /// Gives a state its edges, and returns the steps that this and its lookaheads take.
    fn expand(&mut self, id: StateId) -> usize {
        let items = self.automaton.items;
        let mut closure = self.automaton.state(id).kernel.clone();
        let (kernel_len, mut labels, mut index) = (closure.len(), Vec::new(), 0);
        while index < closure.len() {
            let item = closure[index];
            let next = items.next_labels(item);
            if next.is_empty() && index >= kernel_len {
                self.automaton.states[id.index()].reductions.push(item);
            }
            for &label in next {
                let kernel = &mut self.advanced[label.index()];
                if kernel.is_empty() {
                    labels.push(label.0);
                    closure.extend_from_slice(items.initial(label));
                }
                kernel.push(item.advanced());
            }
            index += 1;
        }
        sort(&mut labels);

        let (mut steps, words) = (closure.len(), items.classes().div_ceil(64));
        let mut edges = Vec::with_capacity(labels.len());
        for label in labels {
            let mut kernel = std::mem::take(&mut self.advanced[label as usize]);
            sort(&mut kernel);
            let known = self.automaton.states.len();
            let target = self.intern(&kernel);
            steps += LOOKUP_STEPS + kernel.len() * (1 + words / 8);
            if target.index() == known {
                // A new state has a row of lookaheads for itself and for each item.
                steps += (1 + kernel.len()) * (LOOKUP_STEPS + words / 2);
            }
            self.connect(id, target);
            edges.push((Label(label), target));
            kernel.clear();
            self.advanced[label as usize] = kernel;
        }
        let state = &mut self.automaton.states[id.index()];
        state.first_goto = edges.partition_point(|edge| edge.0.index() < items.classes());
        state.edges = edges;
        // Each goto has a row of lookaheads too.
        steps + (state.edges.len() - state.first_goto) * (words / 2)
    }

    fn intern(&mut self, kernel: &[ItemId]) -> StateId {
        let Automaton { items, states, .. } = &mut self.automaton;
        let new = StateId::new(states.len());
        let id = match kernel {
            [only] => *self.of_item[only.index()].get_or_insert(new),
            _ => *self.of_kernel.get_or_insert(kernel.to_vec(), new),
        };
        if id == new {
            let length =
                if id == StateId::START { 0 } else { items.length(items.passed(kernel[0])) };
            let mut state = State {
                kernel: kernel.to_vec(),
                distance: usize::MAX,
                length,
                remaining: usize::MAX,
                only_begins: true,
                ..State::default()
            };
            for &id in kernel {
                let item = items.item(id);
                if item.next.is_none() {
                    state.reductions.push(id);
                }
                state.remaining = state.remaining.min(item.remaining);
                state.only_begins &= item.dot == 1;
            }
            states.push(state);
        }
        id
    }

    fn connect(&mut self, from: StateId, to: StateId) {
        let states = &mut self.automaton.states[..];
        let distance = states[from.index()].distance + states[to.index()].length;
        let target = &mut states[to.index()];
        if target.predecessors.last() != Some(&from) {
            target.predecessors.push(from);
        }
        if distance < target.distance {
            (target.distance, target.parent) = (distance, from);
            self.queue.push(Reverse((distance, to)));
        }
    }
}
