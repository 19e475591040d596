//! The labelling automaton as tables. Each symbol of a production has a *role*, which is its place
//! in a state's row, and is the same in all the copies that later passes make of the production.

use cfg_theory::grammar::Symbol;

use super::fields::{Automaton, Target};
use crate::draft::Draft;
use crate::node::Node;

/// The roles in a repetition. A role past the end of a state's row leaves the state as it is.
const ITEM: u32 = 0;
const SEPARATOR: u32 = 1;
const SAME_STATE: u32 = 4;

impl Automaton<'_, '_> {
    /// Gives `draft` the automaton's tables.
    pub(super) fn write(&self, draft: &mut Draft) {
        // By alternative of the first state: where it starts in the row.
        let mut starts = vec![0];
        for targets in &self.states[0].alternatives {
            starts.push(starts[starts.len() - 1] + targets.len());
        }
        for state in &self.states {
            let mut row = Vec::new();
            for target in state.alternatives.concat() {
                row.push(match target {
                    Target::Unlabelled => 0,
                    Target::Labelled(field) => self.code(field.label),
                    Target::State(state) => state as u32,
                });
            }
            draft.plain.transitions.push(row);
        }
        let nodes = &self.expansion.nodes;
        for (id, production) in draft.plain.grammar.productions() {
            let alternative = draft.plain.productions[id.index()].alternative as usize;
            let head = &nodes[draft.nodes[production.head().index()]].node;
            let mut start = 0;
            if let Node::Rule(rule) = head {
                let instance = &self.expansion.instances[rule.index()];
                if self.kind(instance).is_some() {
                    start = starts[self.first_alternatives[rule.index()] + alternative];
                } else {
                    instance.alternatives[..alternative]
                        .iter()
                        .for_each(|it| start += it.items.len());
                }
            } else if let Node::Group { branches, .. } = head {
                branches[..alternative].iter().for_each(|it| start += it.items.len());
            }
            let mut roles = Vec::new();
            for (index, symbol) in production.symbols().iter().enumerate() {
                let node = match symbol {
                    Symbol::Nonterminal(id) => Some(draft.nodes[id.index()]),
                    Symbol::Terminal(_) => None,
                };
                // A later pass removes these.
                if node.is_some_and(|node| matches!(nodes[node].node, Node::Lookahead(_))) {
                    continue;
                }
                roles.push(match (head, draft.recipes[id.index()].places[index]) {
                    (Node::Repeat(it), 0) if node.is_some_and(|node| node != it.item) => SAME_STATE,
                    (Node::Repeat(it), 1) if it.separator.is_some() => SEPARATOR,
                    (Node::Repeat(_), _) => ITEM,
                    (_, place) => (start + place) as u32,
                });
            }
            draft.plain.roles.push(roles);
        }
    }
}
