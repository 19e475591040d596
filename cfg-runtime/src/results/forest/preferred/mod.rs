//! The preferred tree: from the root down, the earliest alternative that derives the span, its
//! first item as long as it can be, then its second, and no rule beneath itself over one span.
//! Weights come before that, and so do the choices of [`yacc`] in a grammar that was written for it.
//! An ANTLR grammar has the order of `antlr` in its place.

mod ancestors;
#[cfg(feature = "antlr")]
mod antlr;
mod longest;
mod spine;
mod winners;
mod yacc;

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::fmt::Debug;
use core::panic::{RefUnwindSafe, UnwindSafe};

use self::ancestors::{Ancestors, Identity};
use self::longest::LongestTokens;
use self::spine::Spine;
use self::yacc::Yacc;
use crate::results::graph::{Edge, Graph, Node, Scratch, Writer};
use crate::results::weights::Viterbi;
use cfg_engine::Choose;
use cfg_engine::chart::{Cell, Chart};
use cfg_engine::ids::NonterminalId;
use cfg_engine::limits::{Exceeded, Meter};
use cfg_engine::log::{Detail, Log};
use cfg_engine::tables::{Part, Tables};

/// Finds preferred trees, and keeps its buffers between calls on the same tables.
#[derive(Debug, Default)]
pub(crate) struct Chooser {
    scratch: Scratch,
    search: Search,
}

impl Chooser {
    /// For a grammar without weights or ranks.
    pub(crate) fn plain() -> Box<dyn Choose> {
        Box::new(Self::default())
    }

    /// For any grammar.
    #[inline]
    pub(crate) fn weighted() -> Box<dyn Choose> {
        Box::new(Self { scratch: Scratch::default(), search: Search::weighted() })
    }
}

impl Choose for Chooser {
    fn log_preferred(
        &mut self,
        tables: &Tables,
        chart: &Chart,
        root: NonterminalId,
        cell: Cell,
        log: &mut Log,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        let graph = &mut Graph::new(tables, chart, &mut self.scratch);
        self.search.run(graph, Node { nonterminal: root, cell }, log, meter, &mut |_| {})
    }
}

/// The edges of the preferred tree, parents and first children first.
#[inline]
pub(super) fn edges(
    graph: &mut Graph<'_>,
    root: Node,
    meter: &mut Meter,
) -> Result<Vec<Edge>, Exceeded> {
    let (mut edges, mut log) = (Vec::new(), Log::default());
    log.reset(Detail::Nothing);
    Search::weighted().run(graph, root, &mut log, meter, &mut |edge| edges.push(edge))?;
    Ok(edges)
}

/// The weights or ranks of a chart. The walk sees them through this, and so needs none of their code.
trait Weigh: Debug + Send + Sync + UnwindSafe + RefUnwindSafe {
    /// Scores all below `root`, and tells whether any of its trees weighs more than zero.
    fn weigh(
        &mut self,
        graph: &mut Graph<'_>,
        root: Node,
        meter: &mut Meter,
    ) -> Result<bool, Exceeded>;
    /// Keeps those of the `edges` of `node` that a heaviest derivation begins with.
    fn retain_heaviest(&mut self, graph: &Graph<'_>, node: Node, edges: &mut Vec<Edge>);
    fn bytes(&self) -> usize;
}

impl Weigh for Viterbi {
    #[inline]
    fn weigh(
        &mut self,
        graph: &mut Graph<'_>,
        root: Node,
        meter: &mut Meter,
    ) -> Result<bool, Exceeded> {
        self.fill(graph.tables, graph.chart, root, meter)
    }
    #[inline]
    fn retain_heaviest(&mut self, graph: &Graph<'_>, node: Node, edges: &mut Vec<Edge>) {
        self.retain_best(graph.tables, graph.chart, node, edges);
    }

    #[inline]
    fn bytes(&self) -> usize {
        Self::bytes(self)
    }
}

/// The edges that the preferred tree may use: those of the heaviest trees, and of those the ones
/// with the longest tokens.
struct Candidates<'a, 'g> {
    graph: &'a mut Graph<'g>,
    meter: &'a mut Meter,
    weights: Option<&'a mut dyn Weigh>,
    longest: Option<LongestTokens>,
}

impl Candidates<'_, '_> {
    /// Sets `edges` to those of `node`, in the graph's order.
    #[inline]
    fn edges(&mut self, node: Node, edges: &mut Vec<Edge>) -> Result<(), Exceeded> {
        self.heaviest_edges(node, edges)?;
        if edges.len() > 1 && self.graph.chart.has_fork(node.cell) {
            let mut longest = self.longest.take().unwrap_or_default();
            longest.retain(self, node, edges)?;
            self.longest = Some(longest);
        }
        Ok(())
    }

    #[inline]
    fn heaviest_edges(&mut self, node: Node, edges: &mut Vec<Edge>) -> Result<(), Exceeded> {
        edges.clear();
        self.graph.edges(node, edges);
        self.meter.spend(edges.len() as u64)?;
        if let (Some(weights), 2..) = (&mut self.weights, edges.len()) {
            weights.retain_heaviest(self.graph, node, edges);
            self.meter.hold(self.graph.bytes() + weights.bytes())?;
        }
        Ok(())
    }
}

#[derive(Debug, Default)]
struct Search {
    weights: Option<Box<dyn Weigh>>,
    ranks: Option<Box<dyn Weigh>>,
    walk: Walk,
    #[cfg(feature = "antlr")]
    antlr: antlr::Antlr,
}

impl Search {
    #[inline]
    fn weighted() -> Self {
        Self {
            weights: Some(Box::new(Viterbi::default())),
            ranks: Some(Box::new(Yacc::default())),
            ..Self::default()
        }
    }

    /// Logs the preferred tree of `root`, and shows `trace` each of its edges.
    fn run(
        &mut self,
        graph: &mut Graph<'_>,
        root: Node,
        log: &mut Log,
        meter: &mut Meter,
        trace: &mut dyn FnMut(Edge),
    ) -> Result<(), Exceeded> {
        #[cfg(feature = "antlr")]
        if !graph.tables.provenance.decisions.is_empty() {
            return self.antlr.run(graph, root, log, meter, trace);
        }
        let mut weights: Option<&mut dyn Weigh> = None;
        if let Some(viterbi) = &mut self.weights
            && graph.tables.weights.is_weighted()
            && viterbi.weigh(graph, root, meter)?
        {
            weights = Some(&mut **viterbi);
        } else if let Some(yacc) = &mut self.ranks
            && !graph.tables.provenance.ranks.is_empty()
            && yacc.weigh(graph, root, meter)?
        {
            weights = Some(&mut **yacc);
        }
        self.walk.run(&mut Candidates { graph, meter, weights, longest: None }, root, log, trace)
    }
}

/// The way down the tree, one choice at a time.
#[derive(Debug, Default)]
struct Walk {
    writer: Writer,
    ancestors: Ancestors,
    spine: Spine,
    edges: Vec<Edge>,
    allowed: Vec<Edge>,
    /// The edges of the next nodes, each the first child of the one before. The next is last.
    planned: Vec<Edge>,
}

impl Walk {
    fn run(
        &mut self,
        candidates: &mut Candidates<'_, '_>,
        root: Node,
        log: &mut Log,
        trace: &mut dyn FnMut(Edge),
    ) -> Result<(), Exceeded> {
        let provenance = &candidates.graph.tables.provenance;
        self.planned.clear();
        self.ancestors.clear();
        self.writer.begin(candidates.graph, root);
        // The repetition whose spine the node is on. A prefix follows the node that it begins.
        let mut repetition = match provenance.part(root.nonterminal) {
            Part::Prefix(repetition) => repetition,
            _ => None,
        };
        while let Some(node) = self.writer.next(candidates.graph, log) {
            let part = provenance.part(node.nonterminal);
            repetition = match part {
                Part::Prefix(_) => repetition,
                Part::Repetition(number) => Some(number),
                Part::Rule(_) | Part::Group => None,
            };
            self.ancestors.enter(provenance, node, part, self.writer.depth());
            let edge = match self.planned.pop() {
                Some(edge) => edge,
                None => self.choose(candidates, node, repetition)?,
            };
            trace(edge);
            self.writer.take(candidates.graph, edge, log, candidates.meter)?;
        }
        Ok(())
    }

    #[inline]
    fn choose(
        &mut self,
        candidates: &mut Candidates<'_, '_>,
        node: Node,
        repetition: Option<u32>,
    ) -> Result<Edge, Exceeded> {
        candidates.edges(node, &mut self.edges)?;
        if let [only] = self.edges[..] {
            return Ok(only);
        }
        // Precedence can leave a rule no way to its span but through another of its own levels.
        for identity in [Identity::Rule, Identity::Nonterminal] {
            self.ancestors.identity = identity;
            if let Some(edge) = self.choose_among_edges(candidates, node, repetition)? {
                return Ok(edge);
            }
        }
        unreachable!("a node is entered only if it has a derivation that avoids its ancestors")
    }

    fn choose_among_edges(
        &mut self,
        candidates: &mut Candidates<'_, '_>,
        node: Node,
        repetition: Option<u32>,
    ) -> Result<Option<Edge>, Exceeded> {
        // The productions of a repetition are not alternatives: they compete as one.
        let is_same_alternative =
            |one: &Edge, other: &Edge| repetition.is_some() || one.production == other.production;
        for alternative in self.edges.chunk_by(is_same_alternative) {
            let has_spine = repetition.is_some() || {
                let tables = candidates.graph.tables;
                let [first, _] = alternative[0].children(tables, node.cell);
                first.is_some_and(|first| spine::continues(tables, first, None))
            };
            self.allowed.clear();
            for &edge in alternative {
                if self.ancestors.allow(candidates, node, edge)? {
                    if !has_spine {
                        return Ok(Some(edge));
                    }
                    self.allowed.push(edge);
                }
            }
            match self.allowed[..] {
                [] => continue,
                [only] => return Ok(Some(only)),
                _ => {}
            }
            let (ancestors, edges) = (&mut self.ancestors, &mut self.allowed);
            self.spine.explore(candidates, ancestors, node, repetition, edges)?;
            self.spine.plan(&mut self.planned);
            if let Some(edge) = self.planned.pop() {
                return Ok(Some(edge));
            }
        }
        Ok(None)
    }
}
