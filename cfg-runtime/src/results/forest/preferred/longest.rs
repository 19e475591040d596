//! Where a `soft` token leaves several ways to cut a cell into tokens, prefers the one whose first
//! differing token is the longest.

use alloc::vec::Vec;

use super::Candidates;
use crate::results::graph::{Edge, Node};
use cfg_engine::chart::Cell;
use cfg_engine::limits::Exceeded;
use cfg_engine::tables::Form;
use cfg_engine::util::map::IndexMap;

/// The tokens of a derivation that start at a fork. Of two over one cell, the greater is preferred.
type Cut = Vec<Cell>;

#[derive(Debug, Default)]
pub(super) struct LongestTokens {
    /// By node with a fork in it: its best cut.
    best: IndexMap<Node, Cut>,
    bytes: usize,
}

impl LongestTokens {
    /// Keeps those of the `edges` of `node` that its best cut can go by.
    pub(super) fn retain(
        &mut self,
        candidates: &mut Candidates<'_, '_>,
        node: Node,
        edges: &mut Vec<Edge>,
    ) -> Result<(), Exceeded> {
        let mut pending = Vec::new();
        let mut cuts = Vec::new();
        for &edge in &*edges {
            cuts.push(loop {
                match self.cut(candidates, node, edge, &mut pending) {
                    Some(cut) => break cut,
                    None => self.solve(candidates, &mut pending)?,
                }
            });
        }
        let (best, mut cuts) = (cuts.iter().max(), cuts.iter());
        edges.retain(|_| cuts.next() == best);
        Ok(())
    }

    /// Finds the best cut of each of `pending`, and first of the shorter nodes that those need.
    fn solve(
        &mut self,
        candidates: &mut Candidates<'_, '_>,
        pending: &mut Vec<Node>,
    ) -> Result<(), Exceeded> {
        let mut edges = Vec::new();
        while let Some(&top) = pending.last() {
            // Unit productions may form cycles, so all that lies over this cell is taken at once.
            let (waiting, mut best) = (pending.len(), None);
            let (mut same_cell, mut next) = (alloc::vec![top], 0);
            while let Some(&node) = same_cell.get(next).filter(|_| !self.best.contains_key(&top)) {
                next += 1;
                candidates.heaviest_edges(node, &mut edges)?;
                for &edge in &edges {
                    let children = edge.children(candidates.graph.tables, node.cell);
                    match children.into_iter().flatten().find(|child| child.cell == top.cell) {
                        Some(child) if same_cell.contains(&child) => {}
                        Some(child) => same_cell.push(child),
                        None => best = best.max(self.cut(candidates, node, edge, pending)),
                    }
                }
            }
            if pending.len() == waiting {
                pending.pop();
                if let Some(best) = best {
                    self.bytes += size_of_val(&*best) + size_of::<(Node, Cut)>();
                    candidates.meter.hold(candidates.graph.bytes() + self.bytes)?;
                    self.best.insert(top, best);
                }
            }
        }
        Ok(())
    }

    /// The best cut that goes by `edge`, unless it has added children to `pending`.
    fn cut(
        &self,
        candidates: &Candidates<'_, '_>,
        node: Node,
        edge: Edge,
        pending: &mut Vec<Node>,
    ) -> Option<Cut> {
        let (tables, chart) = (candidates.graph.tables, candidates.graph.chart);
        let (mut cut, waiting) = (Cut::new(), pending.len());
        let starts_at_fork = chart.has_fork(Cell { to: node.cell.from + 1, ..node.cell });
        if starts_at_fork && matches!(tables.provenance.form(edge.production), Form::Terminal(_)) {
            cut.push(node.cell);
        }
        for child in edge.children(tables, node.cell).into_iter().flatten() {
            match self.best.get(&child) {
                Some(known) => cut.extend_from_slice(known),
                None if chart.has_fork(child.cell) => pending.push(child),
                None => {}
            }
        }
        (pending.len() == waiting).then_some(cut)
    }
}
