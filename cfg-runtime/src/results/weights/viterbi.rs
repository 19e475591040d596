//! Viterbi scores, and from them the edges that the heaviest trees use.
//!
//! No back-pointers are stored: an edge is best if its score ties with its node's. That keeps the
//! scoring loops vectorizable, and leaves ties for the grammar's preferences to break.

use alloc::vec::Vec;

use super::scores::Scores;
use super::semiring::{Semiring, ViterbiScore};
use crate::results::graph::{Edge, Node};
use cfg_engine::chart::{Cell, Chart};
use cfg_engine::limits::{Exceeded, Meter};
use cfg_engine::tables::{BinaryId, Form, Tables};

/// The best score of each node of one chart. It keeps its buffers from chart to chart.
#[derive(Debug, Default)]
pub(crate) struct Viterbi {
    scores: Scores<ViterbiScore>,
}

impl Viterbi {
    /// Scores everything below `root`, and tells whether any of its trees weighs more than zero.
    ///
    /// If none does then all tie, whatever their subtrees weigh, and [`Viterbi::retain_best`] must
    /// not be asked.
    #[inline]
    pub(crate) fn fill(
        &mut self,
        tables: &Tables,
        chart: &Chart,
        root: Node,
        meter: &mut Meter,
    ) -> Result<bool, Exceeded> {
        Ok(!self.scores.fill(tables, chart, root, meter)?.is_zero())
    }

    /// Keeps those of the `edges` of `node` that a heaviest derivation begins with.
    #[inline]
    pub(crate) fn retain_best(
        &mut self,
        tables: &Tables,
        chart: &Chart,
        node: Node,
        edges: &mut Vec<Edge>,
    ) {
        let best = self.node(tables, chart, node);
        let (mut kept, mut next) = (0, 0);
        while let Some(&Edge { production, .. }) = edges.get(next) {
            // Nearly all edges are the splits of a few pairs, so each production is looked up once.
            let (own, form) = (own_score(tables, production), tables.provenance.form(production));
            while let Some(&edge) = edges.get(next).filter(|edge| edge.production == production) {
                let Cell { from, to } = node.cell;
                let mut score =
                    |symbol, from, to| self.node(tables, chart, Node::new(symbol, from, to));
                let total = match form {
                    Form::Empty | Form::Terminal(_) => own,
                    Form::Unit(only) => own.times(score(only, from, to)),
                    Form::Pair(left, right) => {
                        own.times(score(left, from, edge.split)).times(score(right, edge.split, to))
                    }
                };
                edges[kept] = edge;
                (kept, next) = (kept + usize::from(total.ties(best)), next + 1);
            }
        }
        edges.truncate(kept);
    }

    /// The bytes that the scores fill.
    #[inline]
    pub(crate) fn bytes(&self) -> usize {
        self.scores.bytes()
    }

    #[inline]
    pub(super) fn node(&mut self, tables: &Tables, chart: &Chart, node: Node) -> ViterbiScore {
        self.scores.get(tables, chart, node)
    }
}

/// The score of a derivation that begins with `edge`, given those of its children.
#[cfg(feature = "forest")]
#[inline]
pub(super) fn edge_score(
    tables: &Tables,
    edge: Edge,
    children: [Option<ViterbiScore>; 2],
) -> ViterbiScore {
    children.into_iter().flatten().fold(own_score(tables, edge.production), ViterbiScore::times)
}

#[inline]
fn own_score(tables: &Tables, production: BinaryId) -> ViterbiScore {
    let origin = tables.provenance.origin(production);
    ViterbiScore::from_log(origin.map_or(0.0, |origin| tables.weights.production(origin)))
}
