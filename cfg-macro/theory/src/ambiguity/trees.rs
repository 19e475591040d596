//! The two trees of a unifying counterexample, completed to a whole sentence.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use cfg_engine::util::map::{IndexMap, IndexSet};

use super::automaton::{Automaton, StateId};
use super::budget::{Budget, Exhausted};
use super::items::{ItemId, Items};
use super::search::{Action, Unification};
use crate::grammar::{ProductionId, Symbol, TerminalId};

cfg_engine::__define_ids! {
    pub(super) struct NodeId;
}

/// What making a node costs, in steps.
const NODE_STEPS: usize = 16;

#[derive(PartialEq, Eq, Hash)]
pub(super) struct Node {
    /// None for a token.
    pub production: Option<ProductionId>,
    pub children: Vec<NodeId>,
    pub tokens: Range<usize>,
}

/// Two trees of one sentence. A subtree that both have in the same place is one node.
#[derive(Default)]
pub(super) struct TreePair {
    pub nodes: IndexSet<Node>,
    pub roots: [NodeId; 2],
    /// The productions of each tree, children first.
    pub postorders: [Vec<ProductionId>; 2],
    /// By node: whether each tree has it.
    pub owners: Vec<[bool; 2]>,
    /// By token: the terminal that each tree takes it for.
    pub terminals: Vec<[TerminalId; 2]>,
}

impl TreePair {
    pub fn new(
        automaton: &Automaton,
        unification: &Unification,
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        let items = automaton.items;
        let shift = |&state: &StateId| Task::Derive(automaton.entry(state));
        let shortest_completion = shortest_completion(automaton, &unification.after);
        let mut trees = Self::default();
        for (side, run) in unification.runs.iter().enumerate() {
            let mut tasks = Vec::new();
            for state in &unification.before[1..] {
                tasks.push(shift(state));
            }
            for action in run {
                match action {
                    Action::Shift(state) => tasks.push(shift(state)),
                    Action::Reduce(item) => finish(items, *item, &mut tasks),
                }
            }
            for &item in &shortest_completion {
                finish(items, item, &mut tasks);
            }
            tasks.reverse();
            let builder = Builder { trees: &mut trees, side, stack: Vec::new(), read: 0 };
            trees.roots[side] = builder.run(items, tasks, budget)?;
        }
        Ok(trees)
    }

    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes.as_slice()[id.index()]
    }

    /// The pairs of nodes from the roots down to the first that take another production or split.
    pub fn descent(&self) -> Vec<[NodeId; 2]> {
        let mut pairs = vec![self.roots];
        while let Some(pair) = self.differing_children(pairs[pairs.len() - 1]) {
            pairs.push(pair);
        }
        pairs
    }

    /// The first children that differ, if the nodes have the same production and split.
    fn differing_children(&self, [one, other]: [NodeId; 2]) -> Option<[NodeId; 2]> {
        let (one, other, mut first) = (self.node(one), self.node(other), None);
        if one.production != other.production {
            return None;
        }
        for (&a, &b) in one.children.iter().zip(&other.children) {
            if self.node(a).tokens != self.node(b).tokens {
                return None;
            }
            if a != b && first.is_none() {
                first = Some([a, b]);
            }
        }
        first
    }
}

#[derive(Clone, Copy)]
enum Task {
    /// Pushes the shortest tree of a symbol.
    Derive(Symbol),
    Reduce(ProductionId),
}

/// Adds the tasks that finish an item in the shortest way.
fn finish(items: &Items, id: ItemId, tasks: &mut Vec<Task>) {
    let item = items.item(id);
    let production = item.production.expect("the added production is never finished");
    for &symbol in &items.grammar.production(production).symbols()[item.dot..] {
        tasks.push(Task::Derive(symbol));
    }
    tasks.push(Task::Reduce(production));
}

/// The items to finish, innermost first, that take `stack` to the end of a sentence on the shortest
/// input. This is Dijkstra's algorithm, over the height of the stack and the state on top.
fn shortest_completion(automaton: &Automaton, stack: &[StateId]) -> Vec<ItemId> {
    let mut queue = BinaryHeap::from([Reverse((0, (stack.len(), stack[stack.len() - 1]), None))]);
    let mut came_by = IndexMap::new();
    while let Some(Reverse((length, here, step))) = queue.pop() {
        if came_by.contains_key(&here) {
            continue;
        }
        came_by.insert(here, step);
        let (height, top) = here;
        for &id in &automaton.state(top).kernel {
            let item = automaton.items.item(id);
            if item.production.is_none() {
                let (mut shortest_completion, mut step) = (Vec::new(), step);
                while let Some((item, earlier)) = step {
                    shortest_completion.push(item);
                    step = came_by[&earlier];
                }
                shortest_completion.reverse();
                return shortest_completion;
            }
            let below = height - item.dot;
            let there = (below + 1, automaton.goto(stack[below - 1], item.head));
            queue.push(Reverse((length + item.remaining, there, Some((id, here)))));
        }
    }
    unreachable!("every viable prefix can be completed")
}

struct Builder<'a> {
    trees: &'a mut TreePair,
    side: usize,
    stack: Vec<NodeId>,
    /// The number of tokens so far.
    read: usize,
}

impl Builder<'_> {
    /// Does `tasks` from the last to the first, and returns the root.
    fn run(
        mut self,
        items: &Items,
        mut tasks: Vec<Task>,
        budget: &mut Budget,
    ) -> Result<NodeId, Exhausted> {
        while let Some(task) = tasks.pop() {
            // A shortest tree can be exponentially large.
            budget.spend(NODE_STEPS)?;
            match task {
                Task::Derive(Symbol::Terminal(_)) => {
                    self.read += 1;
                    self.push(None, Vec::new(), self.read - 1);
                }
                Task::Derive(Symbol::Nonterminal(id)) => {
                    let symbols = items.grammar.production(items.shortest(id)).symbols();
                    tasks.push(Task::Reduce(items.shortest(id)));
                    for &symbol in symbols.iter().rev() {
                        tasks.push(Task::Derive(symbol));
                    }
                }
                Task::Reduce(id) => self.reduce(id, items.grammar.production(id).symbols()),
            }
        }
        Ok(self.stack[0])
    }

    fn reduce(&mut self, production: ProductionId, symbols: &[Symbol]) {
        let children = self.stack.split_off(self.stack.len() - symbols.len());
        let TreePair { nodes, terminals, postorders, .. } = self.trees;
        let nodes = nodes.as_slice();
        postorders[self.side].push(production);
        terminals.resize(terminals.len().max(self.read), Default::default());
        for (symbol, child) in symbols.iter().zip(&children) {
            if let Symbol::Terminal(id) = *symbol {
                terminals[nodes[child.index()].tokens.start][self.side] = id;
            }
        }
        let start = children.first().map_or(self.read, |first| nodes[first.index()].tokens.start);
        self.push(Some(production), children, start);
    }

    fn push(&mut self, production: Option<ProductionId>, children: Vec<NodeId>, start: usize) {
        let node = Node { production, children, tokens: start..self.read };
        let id = NodeId::new(self.trees.nodes.intern(node));
        if id.index() == self.trees.owners.len() {
            self.trees.owners.push([false; 2]);
        }
        self.trees.owners[id.index()][self.side] = true;
        self.stack.push(id);
    }
}
