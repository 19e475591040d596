//! A chart read as the hypergraph of all derivations in the binary grammar (Klein and Manning,
//! "Parsing and Hypergraphs", 2001). Forests, weights and the preferred tree all work on it.
//!
//! A [`Node`] is a nonterminal over a cell, and each of its [`Edge`]s is one way to derive it. Edges
//! are worked out on demand and never stored. Every node that edges lead to has a finite
//! derivation, and every cycle stays within one cell.

mod writer;

use alloc::vec::Vec;

use core::ops::Range;

use cfg_engine::closure::{Closures, Link, Via};
use cfg_engine::ids::BodyId;
pub(crate) use writer::Writer;

use cfg_engine::chart::{Cell, Chart};
use cfg_engine::ids::NonterminalId;
use cfg_engine::tables::{BinaryId, Form, Tables};

/// A nonterminal over a cell, which may be empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Node {
    pub(crate) nonterminal: NonterminalId,
    pub(crate) cell: Cell,
}

impl Node {
    #[inline]
    pub(crate) fn new(nonterminal: NonterminalId, from: u32, to: u32) -> Self {
        Self { nonterminal, cell: Cell { from, to } }
    }

    /// Whether it covers no token.
    #[inline]
    pub(crate) fn is_empty(self) -> bool {
        self.cell.from == self.cell.to
    }

    /// Whether it stands for a subtree that is in the log already. Such a node has no edges.
    #[inline]
    pub(crate) fn is_logged(self, chart: &Chart) -> bool {
        self.cell.to <= chart.logged() && !self.is_empty()
    }

    /// One node for all that have the same derivations: an empty node's place makes no difference.
    #[inline]
    pub(crate) fn canonical(self) -> Self {
        if self.is_empty() { Self::new(self.nonterminal, 0, 0) } else { self }
    }
}

/// One way to derive a node.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Edge {
    pub(crate) production: BinaryId,
    /// Where the first child ends: at the end of the cell, unless a second child covers tokens.
    pub(crate) split: u32,
}

impl Edge {
    /// The first and the second child that this edge gives a node over `cell`. Terminals are none.
    #[inline]
    pub(crate) fn children(self, tables: &Tables, cell: Cell) -> [Option<Node>; 2] {
        match tables.provenance.form(self.production) {
            Form::Empty | Form::Terminal(_) => [None, None],
            Form::Unit(nonterminal) => [Some(Node { nonterminal, cell }), None],
            Form::Pair(left, right) => [
                Some(Node::new(left, cell.from, self.split)),
                Some(Node::new(right, self.split, cell.to)),
            ],
        }
    }
}

/// The caches and buffers of a graph, which can serve one chart after another.
#[derive(Debug, Default)]
pub(crate) struct Scratch {
    closures: Closures,
    /// The last cell that was asked for, and its closure. A chain asks for one many times in a row.
    latest: Option<(Cell, Range<usize>)>,
    bodies: Vec<BodyId>,
    key: Vec<u32>,
    splits: Vec<u32>,
}

impl Scratch {
    /// A parser that reads input after input keeps no more than this between charts.
    const KEPT_BYTES: usize = 4 << 20;

    /// Where the closure of a nonempty cell lies.
    #[inline]
    fn closure(&mut self, tables: &Tables, chart: &Chart, cell: Cell) -> Range<usize> {
        if let Some((latest, closure)) = &self.latest
            && *latest == cell
        {
            return closure.clone();
        }
        chart.bodies(cell, &mut self.bodies);
        self.key.clear();
        self.bodies.iter().for_each(|body| self.key.push(body.0));
        let closure = self.closures.of(tables, &self.key);
        self.latest = Some((cell, closure.clone()));
        closure
    }
}

/// The graph of one chart.
#[derive(Debug)]
pub(crate) struct Graph<'a> {
    pub(crate) tables: &'a Tables,
    pub(crate) chart: &'a Chart,
    scratch: &'a mut Scratch,
}

impl<'a> Graph<'a> {
    /// `scratch` may have served other charts, but only of the same tables.
    pub(crate) fn new(tables: &'a Tables, chart: &'a Chart, scratch: &'a mut Scratch) -> Self {
        scratch.latest = None;
        if scratch.closures.bytes() > Scratch::KEPT_BYTES {
            *scratch = Scratch::default();
        }
        Self { tables, chart, scratch }
    }

    /// Appends the edges of `node`: by production, and within one, the longest first child first.
    pub(crate) fn edges(&mut self, node: Node, edges: &mut Vec<Edge>) {
        if node.is_empty() {
            let empties = self.tables.provenance.empties(node.nonterminal);
            edges.extend(empties.map(|production| Edge { production, split: node.cell.to }));
            return;
        }
        let closure = self.scratch.closure(self.tables, self.chart, node.cell);
        let links = self.scratch.closures.links(self.tables, closure, node.nonterminal);
        for &Link { production, via, .. } in links {
            match via {
                Via::First | Via::Token => edges.push(Edge { production, split: node.cell.to }),
                Via::Second => edges.push(Edge { production, split: node.cell.from }),
                Via::Pair(pair) => {
                    let splits = &mut self.scratch.splits;
                    self.chart.splits(&self.tables.cnf, pair, node.cell, splits);
                    edges.extend(splits.iter().rev().map(|&split| Edge { production, split }));
                }
            }
        }
    }

    /// Whether `edge` may lead round a cycle. The other edges form none, and derive every node.
    pub(crate) fn is_back_edge(&mut self, node: Node, edge: Edge) -> bool {
        let provenance = &self.tables.provenance;
        let children = edge.children(self.tables, node.cell).into_iter().flatten();
        children.filter(|child| child.cell == node.cell).any(|child| {
            provenance.share_cycle(node.nonterminal, child.nonterminal)
                && self.height(child) >= self.height(node)
        })
    }

    /// The height of the lowest tree of `node`, counting only what lies over the same cell.
    fn height(&mut self, node: Node) -> u32 {
        if node.is_empty() {
            return self.tables.provenance.empty_heights.get(node.nonterminal.index());
        }
        let closure = self.scratch.closure(self.tables, self.chart, node.cell);
        let links = self.scratch.closures.links(self.tables, closure, node.nonterminal);
        links.iter().map(|link| link.height).min().unwrap_or(0)
    }

    /// The bytes that the chart and the graph hold.
    pub(crate) fn bytes(&self) -> usize {
        self.chart.bytes() + self.scratch.closures.bytes()
    }
}
