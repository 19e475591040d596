//! Keeps a rule from lying beneath itself over the same span.
//!
//! Trying a child and backing out would take exponential time among many unit cycles. Instead a
//! child is allowed if it has any derivation that avoids its ancestors, since the lowest such
//! derivation repeats nothing itself.

use alloc::vec::Vec;

use super::Candidates;
use crate::results::graph::{Edge, Node};
use cfg_engine::ids::NonterminalId;
use cfg_engine::limits::Exceeded;
use cfg_engine::tables::{Part, ProvenanceTables};
use cfg_engine::util::map::{IndexMap, IndexSet};

/// What counts as the same rule.
#[derive(Clone, Copy, Debug, Default)]
pub(super) enum Identity {
    /// All that precedence made of one rule.
    #[default]
    Rule,
    /// One nonterminal.
    Nonterminal,
}

impl Identity {
    fn of(self, provenance: &ProvenanceTables, nonterminal: NonterminalId) -> Option<u32> {
        match (provenance.part(nonterminal), self) {
            (Part::Rule(rule), Self::Rule) => Some(rule),
            (Part::Rule(_), Self::Nonterminal) => Some(nonterminal.0),
            _ => None,
        }
    }
}

/// The open nodes of rules that lie on a cycle.
#[derive(Debug, Default)]
pub(super) struct Ancestors {
    pub(super) identity: Identity,
    /// Each with the writer's depth when it was entered.
    path: Vec<(Node, usize)>,
    avoided: IndexSet<u32>,
    /// The nonterminals that a search has met, and whether each is known to have a derivation.
    met: Vec<(NonterminalId, bool)>,
    place_in_met: IndexMap<NonterminalId, usize>,
    /// For each edge that a search has met: its node, and the children that it needs, in `met`.
    needs: Vec<(usize, [Option<usize>; 2])>,
    edges: Vec<Edge>,
}

impl Ancestors {
    pub(super) fn clear(&mut self) {
        self.path.clear();
    }

    /// Moves on to the next node of the tree, which the writer gave at `depth`.
    #[inline]
    pub(super) fn enter(
        &mut self,
        provenance: &ProvenanceTables,
        node: Node,
        part: Part,
        depth: usize,
    ) {
        while self.path.pop_if(|(_, entered_at)| *entered_at > depth).is_some() {}
        if matches!(part, Part::Rule(_)) && provenance.cycles.get(node.nonterminal.index()) != 0 {
            self.path.push((node, depth));
        }
    }

    /// Whether the children that `edge` gives `node` can be derived without repeating an ancestor.
    #[inline]
    pub(super) fn allow(
        &mut self,
        candidates: &mut Candidates<'_, '_>,
        node: Node,
        edge: Edge,
    ) -> Result<bool, Exceeded> {
        let Some(&(nearest, _)) = self.path.last() else { return Ok(true) };
        let tables = candidates.graph.tables;
        for child in edge.children(tables, node.cell).into_iter().flatten() {
            if can_meet(&tables.provenance, nearest, child) && !self.can_avoid(candidates, child)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn can_avoid(
        &mut self,
        candidates: &mut Candidates<'_, '_>,
        top: Node,
    ) -> Result<bool, Exceeded> {
        let tables = candidates.graph.tables;
        let (provenance, identity) = (&tables.provenance, self.identity);
        let above = self.path.iter().rev().take_while(|(node, _)| can_meet(provenance, *node, top));
        self.avoided.clear();
        for id in above.filter_map(|(node, _)| identity.of(provenance, node.nonterminal)) {
            self.avoided.insert(id);
        }
        candidates.meter.spend(self.avoided.len() as u64)?;

        self.met.clear();
        self.place_in_met.clear();
        self.needs.clear();
        self.meet(top.nonterminal);
        let mut next = 0;
        while let Some(&(nonterminal, _)) = self.met.get(next) {
            let place = next;
            next += 1;
            if identity.of(provenance, nonterminal).is_some_and(|id| self.avoided.contains(&id)) {
                continue;
            }
            candidates.edges(Node { nonterminal, ..top }, &mut self.edges)?;
            for index in 0..self.edges.len() {
                let needed = self.edges[index].children(tables, top.cell).map(|child| {
                    let child = child.filter(|&child| can_meet(provenance, top, child))?;
                    Some(self.meet(child.nonterminal))
                });
                // Only one child can cover a nonempty cell, so any way out is a whole derivation.
                if needed == [None, None] && (place == 0 || !top.is_empty()) {
                    return Ok(true);
                }
                self.needs.push((place, needed));
            }
        }

        let mut changed = top.is_empty();
        while core::mem::take(&mut changed) && !self.met[0].1 {
            candidates.meter.spend(self.needs.len() as u64)?;
            for &(place, needed) in self.needs.iter().rev() {
                if !self.met[place].1 && needed.iter().flatten().all(|&child| self.met[child].1) {
                    (self.met[place].1, changed) = (true, true);
                }
            }
        }
        Ok(self.met[0].1)
    }

    fn meet(&mut self, nonterminal: NonterminalId) -> usize {
        *self.place_in_met.get_or_insert_with(nonterminal, || {
            self.met.push((nonterminal, false));
            self.met.len() - 1
        })
    }
}

/// Whether the rule of `above` might come again at or beneath `below`, over the same span.
#[inline]
fn can_meet(provenance: &ProvenanceTables, above: Node, below: Node) -> bool {
    above.cell == below.cell && provenance.share_cycle(above.nonterminal, below.nonterminal)
}
