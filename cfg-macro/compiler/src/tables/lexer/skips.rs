//! Whether skipped text can take the place of a literal.

use std::collections::HashSet;

use super::nfa::{Nfa, Node, NodeId};
use super::sets;
use crate::plain::{Alphabet, Unit};

/// The skips of a grammar, as an automaton of their own.
pub(crate) struct Skips {
    unit: Unit,
    nfa: Nfa,
}

impl Skips {
    /// None if a skip has an error.
    pub(crate) fn new(alphabet: &Alphabet) -> Option<Self> {
        let (unit, skips) = (alphabet.unit, alphabet.skips.clone());
        let nfa = Nfa::new(&Alphabet { unit, skips, ..Alphabet::default() }, &[]).ok()?;
        Some(Self { unit, nfa })
    }

    /// The index of a skip that matches `literal` and can go on, or that matches its beginning
    /// twice over and so runs on into it. A `/` is safe from comments that merely begin with one.
    pub(crate) fn swallowing(&self, literal: &[u8]) -> Option<usize> {
        let units = sets::units(self.unit, literal).ok()?;
        let first = *units.first()?;
        let matches = |nodes: &[Node]| nodes.iter().any(|node| matches!(node, Node::Match));
        self.nfa.patterns.iter().position(|skip| {
            let after = self.run(skip.start, &units);
            let goes_on = !skip.is_lazy && after.iter().any(|node| matches!(node, Node::Read(..)));
            matches(&after) && goes_on
                || matches(&self.run(skip.start, &[first]))
                    && matches(&self.run(skip.start, &[first, first]))
        })
    }

    /// The nodes that `units` lead to.
    fn run(&self, start: NodeId, units: &[u32]) -> Vec<Node> {
        units.iter().fold(self.past_forks(vec![start]), |nodes, unit| {
            let read = |node| match node {
                Node::Read(set, next) => {
                    self.nfa.sets[set.index()].iter().any(|it| it.contains(unit)).then_some(next)
                }
                Node::Fork(..) | Node::Match => None,
            };
            self.past_forks(nodes.into_iter().filter_map(read).collect())
        })
    }

    fn past_forks(&self, mut pending: Vec<NodeId>) -> Vec<Node> {
        let (mut nodes, mut seen) = (Vec::new(), HashSet::new());
        while let Some(id) = pending.pop() {
            match self.nfa.nodes[id.index()] {
                _ if !seen.insert(id) => {}
                Node::Fork(one, other) => pending.extend([one, other]),
                node => nodes.push(node),
            }
        }
        nodes
    }
}
