//! The two trees of a meeting, completed to a whole sentence.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashMap};
use std::ops::Range;

use super::automaton::{Automaton, StateId};
use super::budget::{Budget, Spent};
use super::items::{ItemId, Items};
use super::search::{Action, Meeting};
use crate::grammar::{ProductionId, Symbol, TerminalId};

cfg_runtime::__define_ids! {
    pub(super) struct NodeId;
}

/// What making a node costs, in steps.
const NODE_STEPS: usize = 16;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Node {
    /// None for a token.
    pub production: Option<ProductionId>,
    pub children: Vec<NodeId>,
    pub tokens: Range<usize>,
}

/// Two trees of one sentence. A subtree that both have in the same place is one node.
#[derive(Default)]
pub(super) struct Trees {
    pub nodes: Vec<Node>,
    pub roots: [NodeId; 2],
    /// The productions of each tree, children first.
    pub postorders: [Vec<ProductionId>; 2],
    /// By node: whether each tree has it.
    pub owners: Vec<[bool; 2]>,
    /// By token: the terminal that each tree takes it for.
    pub terminals: Vec<[TerminalId; 2]>,
}

impl Trees {
    pub fn new(
        automaton: &Automaton,
        meeting: &Meeting,
        budget: &mut Budget,
    ) -> Result<Self, Spent> {
        let items = automaton.items;
        let shift = |&state: &StateId| Task::Derive(automaton.entry(state));
        let ending = ending(automaton, &meeting.after);
        let (mut trees, mut ids) = (Self::default(), HashMap::new());
        for (side, run) in meeting.runs.iter().enumerate() {
            let mut tasks: Vec<_> = meeting.before[1..].iter().map(shift).collect();
            for action in run {
                match action {
                    Action::Shift(state) => tasks.push(shift(state)),
                    Action::Reduce(item) => finish(items, *item, &mut tasks),
                }
            }
            ending.iter().for_each(|&item| finish(items, item, &mut tasks));
            tasks.reverse();
            let builder =
                Builder { trees: &mut trees, ids: &mut ids, side, stack: Vec::new(), read: 0 };
            trees.roots[side] = builder.run(items, tasks, budget)?;
        }
        Ok(trees)
    }

    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.index()]
    }

    /// The pairs of nodes from the roots down to the first that take another production or split.
    pub fn descent(&self) -> impl Iterator<Item = [NodeId; 2]> {
        std::iter::successors(Some(self.roots), |&[one, other]| {
            let (one, other) = (self.node(one), self.node(other));
            let mut children = one.children.iter().zip(&other.children);
            let is_alike = one.production == other.production
                && children.clone().all(|(&a, &b)| self.node(a).tokens == self.node(b).tokens);
            children.find(|(a, b)| is_alike && a != b).map(|(&a, &b)| [a, b])
        })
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
    let rest = &items.grammar.production(production).symbols()[item.dot..];
    tasks.extend(rest.iter().copied().map(Task::Derive));
    tasks.push(Task::Reduce(production));
}

/// The items to finish, innermost first, that take `stack` to the end of a sentence on the shortest
/// input. This is Dijkstra's algorithm, over the height of the stack and the state on top.
fn ending(automaton: &Automaton, stack: &[StateId]) -> Vec<ItemId> {
    let mut queue = BinaryHeap::from([Reverse((0, (stack.len(), stack[stack.len() - 1]), None))]);
    let mut came_by = HashMap::new();
    while let Some(Reverse((length, here, step))) = queue.pop() {
        if came_by.contains_key(&here) {
            continue;
        }
        came_by.insert(here, step);
        let (height, top) = here;
        for &id in &automaton.state(top).kernel {
            let item = automaton.items.item(id);
            if item.production.is_none() {
                let steps = std::iter::successors(step, |(_, earlier)| came_by[earlier]);
                let mut ending: Vec<ItemId> = steps.map(|(item, _)| item).collect();
                ending.reverse();
                return ending;
            }
            let below = height - item.dot;
            let there = (below + 1, automaton.goto(stack[below - 1], item.head));
            queue.push(Reverse((length + item.remaining, there, Some((id, here)))));
        }
    }
    unreachable!("every viable prefix can be completed")
}

struct Builder<'a> {
    trees: &'a mut Trees,
    ids: &'a mut HashMap<Node, NodeId>,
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
    ) -> Result<NodeId, Spent> {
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
                    tasks.extend(symbols.iter().rev().copied().map(Task::Derive));
                }
                Task::Reduce(id) => self.reduce(id, items.grammar.production(id).symbols()),
            }
        }
        Ok(self.stack[0])
    }

    fn reduce(&mut self, production: ProductionId, symbols: &[Symbol]) {
        let children = self.stack.split_off(self.stack.len() - symbols.len());
        let Trees { nodes, terminals, postorders, .. } = self.trees;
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
        let id = *self.ids.entry(node).or_insert_with_key(|node| {
            self.trees.nodes.push(node.clone());
            self.trees.owners.push([false; 2]);
            NodeId::new(self.trees.nodes.len() - 1)
        });
        self.trees.owners[id.index()][self.side] = true;
        self.stack.push(id);
    }
}
