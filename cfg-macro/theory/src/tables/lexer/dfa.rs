//! The DFA, by the subset construction.
//!
//! It has several start states, which share no other state. The first has every terminal and skip.
//! If there are skip scopes, one for each follows. Last come those of the pieces of extended
//! regexes.

use std::rc::Rc;

use cfg_engine::util::map::IndexMap;
use cfg_engine::util::sort::sort;

use super::columns::Columns;
use super::error::{Culprit, MAX_REGEX_STATES, MAX_TRANSITIONS};
use super::nfa::{Nfa, Node, NodeId, Origin, PatternId};
use crate::plain::{Alphabet, Lexing, Scopes};

/// The most steps that regexes may add to the construction: about a second, unoptimized.
const MAX_REGEX_STEPS: usize = 10_000_000;

cfg_engine::__define_ids! {
    pub(super) struct StateId;
}

#[derive(Debug, Default)]
pub(super) struct Dfa {
    /// By state: its transitions, each a column and a state, ascending.
    pub(super) transitions: Vec<Vec<(usize, StateId)>>,
    /// By state: the patterns that have matched, ascending.
    pub(super) matched: Vec<Vec<PatternId>>,
    /// Ascending. The states up to the next start belong to each.
    pub(super) starts: Vec<StateId>,
}

impl Dfa {
    /// The automaton, or the declaration that does most to make it too large.
    pub(super) fn new(nfa: &Nfa, columns: &Columns, alphabet: &Alphabet) -> Result<Self, Culprit> {
        let starts = starts(nfa, alphabet);
        let of_literals = nfa.owners.iter().filter(|at| !nfa.patterns[at.index()].is_regex).count();
        let of_literals = of_literals * starts.len().min(2);
        let mut max_states = MAX_REGEX_STATES + of_literals;
        // Where each unit is a token, only the start has transitions.
        if alphabet.lexing != Lexing::Units {
            max_states = max_states.min(MAX_TRANSITIONS / columns.len());
        }
        let max_steps = MAX_REGEX_STEPS + of_literals * columns.len() * 4;

        let mut subsets = Subsets::new(nfa);
        let (mut dfa, mut starts) = (Self::default(), starts.iter());
        let mut targets: Vec<Vec<NodeId>> = vec![Vec::new(); columns.len()];
        loop {
            let Some(nodes) = subsets.nodes.get(dfa.matched.len()).cloned() else {
                let Some(start) = starts.next() else { return Ok(dfa) };
                subsets.states = IndexMap::new();
                dfa.starts.push(subsets.state_of(start));
                continue;
            };
            let (mut matched, mut live) = (Vec::new(), Vec::new());
            for &node in &*nodes {
                let Node::Read(set, next) = nfa.nodes[node.index()] else {
                    matched.push(nfa.owners[node.index()]);
                    continue;
                };
                subsets.steps += columns.of_set[set.index()].len();
                for &column in &columns.of_set[set.index()] {
                    if targets[column].is_empty() {
                        live.push(column);
                    }
                    targets[column].push(next);
                }
            }
            for &node in &*nodes {
                if matches!(nfa.nodes[node.index()], Node::Match) && nfa.pattern_of(node).is_sticky
                {
                    let is_earlier =
                        |it: &NodeId| nfa.owners[it.index()] <= nfa.owners[node.index()];
                    for &column in &live {
                        let place = targets[column].partition_point(is_earlier);
                        targets[column].insert(place, node);
                    }
                }
            }
            sort(&mut live);
            let mut transitions: Vec<(usize, StateId)> = Vec::with_capacity(live.len());
            for &column in &live {
                let state = match transitions.last() {
                    // Most columns go where the one before does: on along an identifier, say.
                    Some(&(before, state)) if targets[before] == targets[column] => state,
                    _ => subsets.state_of(&targets[column]),
                };
                if subsets.nodes.len() > max_states || subsets.steps > max_steps {
                    return Err(subsets.busiest());
                }
                transitions.push((column, state));
            }
            live.iter().for_each(|&column| targets[column].clear());
            dfa.transitions.push(transitions);
            dfa.matched.push(matched);
        }
    }

    /// The start state that leads to `state`.
    pub(super) fn start_of(&self, state: StateId) -> StateId {
        self.starts[self.starts.partition_point(|&start| start <= state) - 1]
    }

    pub(super) fn states(&self) -> impl Iterator<Item = StateId> + use<> {
        (0..self.matched.len()).map(StateId::new)
    }

    pub(super) fn step(&self, state: StateId, column: usize) -> Option<StateId> {
        let transitions = &self.transitions[state.index()];
        let index = transitions.binary_search_by_key(&column, |&(column, _)| column).ok()?;
        Some(transitions[index].1)
    }

    /// The state that `columns` lead to from the start.
    pub(super) fn run(&self, mut columns: impl Iterator<Item = usize>) -> Option<StateId> {
        columns.try_fold(StateId(0), |state, column| self.step(state, column))
    }
}

/// The nodes of each start state.
fn starts(nfa: &Nfa, alphabet: &Alphabet) -> Vec<Vec<NodeId>> {
    let within = |scopes: Scopes| {
        let patterns = nfa.patterns.iter().filter(|pattern| match pattern.origin {
            Origin::Declared(culprit) | Origin::Exception(culprit) => match culprit {
                Culprit::Terminal(id) => alphabet.scope(id).meets(scopes),
                Culprit::Skip(skip) => alphabet.skip_scopes(skip).meets(scopes),
            },
            origin => origin != Origin::Piece,
        });
        patterns.map(|pattern| pattern.start).collect()
    };
    let count = alphabet.scopes();
    let mut starts = vec![within(Scopes((1 << count) - 1))];
    starts.extend((0..count).filter(|_| count > 1).map(|scope| within(Scopes(1 << scope))));
    starts.extend(nfa.pieces.iter().map(|&start| vec![start]));
    starts
}

/// Numbers the sets of nodes that the automaton can be in.
struct Subsets<'a> {
    nfa: &'a Nfa,
    /// By state: its nodes, without forks, pattern by pattern. Those of a lazy pattern are in order
    /// of preference.
    nodes: Vec<Rc<[NodeId]>>,
    states: IndexMap<Rc<[NodeId]>, StateId>,
    /// By node: the value of `steps` at the start of the last search that saw it.
    seen: Vec<usize>,
    steps: usize,
}

impl<'a> Subsets<'a> {
    fn new(nfa: &'a Nfa) -> Self {
        let seen = vec![0; nfa.nodes.len()];
        Self { nfa, nodes: Vec::new(), states: IndexMap::new(), seen, steps: 1 }
    }

    /// The state of all that forks lead to from `targets`.
    fn state_of(&mut self, targets: &[NodeId]) -> StateId {
        let (nfa, search) = (self.nfa, self.steps);
        let mut pending: Vec<NodeId> = targets.iter().rev().copied().collect();
        let (mut nodes, mut finished) = (Vec::new(), None);
        while let Some(node) = pending.pop() {
            // Weighed so that it also pays for sorting and hashing the node.
            self.steps += 4;
            let owner = Some(nfa.owners[node.index()]);
            if self.seen[node.index()] == search || owner == finished {
                continue;
            }
            self.seen[node.index()] = search;
            match nfa.nodes[node.index()] {
                Node::Fork(first, second) => pending.extend([second, first]),
                Node::Read(..) => nodes.push(node),
                Node::Match => {
                    nodes.push(node);
                    // A lazy pattern gives up the ways that it likes less than this match.
                    finished = owner.filter(|_| nfa.pattern_of(node).is_lazy);
                }
            }
        }
        for same in nodes.chunk_by_mut(|a, b| nfa.owners[a.index()] == nfa.owners[b.index()]) {
            if !nfa.pattern_of(same[0]).is_lazy {
                sort(same);
            }
        }
        let nodes: Rc<[NodeId]> = nodes.into();
        *self.states.get_or_insert_with(nodes.clone(), || {
            self.nodes.push(nodes);
            StateId::new(self.nodes.len() - 1)
        })
    }

    /// The declaration with the most different nodes in the latest states, regexes first.
    fn busiest(&self) -> Culprit {
        let mut is_used = vec![false; self.nfa.nodes.len()];
        let mut counts = vec![0; self.nfa.patterns.len()];
        for node in self.nodes.iter().rev().take(64).flat_map(|nodes| nodes.iter()) {
            if !std::mem::replace(&mut is_used[node.index()], true) {
                counts[self.nfa.owners[node.index()].index()] += 1;
            }
        }
        let mut last = None;
        let declared = self.nfa.patterns.iter().zip(counts).filter_map(|(pattern, count)| {
            match pattern.origin {
                Origin::Declared(culprit) => last = Some(culprit),
                Origin::Piece | Origin::Exception(_) => {}
                _ => return None,
            }
            Some((pattern.is_regex, count, last?))
        });
        declared.max().map_or(Culprit::Terminal(Default::default()), |(_, _, culprit)| culprit)
    }
}
