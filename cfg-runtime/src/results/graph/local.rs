//! What a cell's bodies derive through unit productions and empty subtrees. That depends on the set
//! of bodies alone, so it is worked out once for each set.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use hashbrown::HashMap;

use super::Node;
use crate::engine::chart::{Cell, Chart};
use crate::engine::ids::BodyId;
use crate::engine::tables::{BinaryId, Tables};

/// How a production covers a nonempty cell, from the longest first child to the shortest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Via {
    /// Its terminal is the cell's token.
    Token,
    /// Its first or only nonterminal covers it all.
    First,
    /// Both halves cover tokens.
    Pair(BodyId),
    /// Its second nonterminal covers it all.
    Second,
}

/// The edges of one production that differ only in their split.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Way {
    pub(crate) production: BinaryId,
    pub(crate) via: Via,
    /// The fewest lifts between a body and here.
    pub(crate) height: u32,
}

/// The ways of each set of bodies seen so far.
#[derive(Debug, Default)]
pub(crate) struct Locals {
    /// Each set's ways lie together, sorted.
    ways: Vec<Way>,
    of_bodies: HashMap<Box<[BodyId]>, Range<usize>>,
    key_bytes: usize,
    /// Chains of lifts ask for one cell many times in a row.
    latest: Option<(Cell, Range<usize>)>,
    /// By nonterminal: the number of the last set found to derive it.
    reached_by: Vec<usize>,
    bodies: Vec<BodyId>,
    pub(super) splits: Vec<u32>,
}

impl Locals {
    /// A parser that reads input after input keeps no more than this between charts.
    const KEPT_BYTES: usize = 4 << 20;

    pub(super) fn leave_chart(&mut self) {
        self.latest = None;
        if self.bytes() > Self::KEPT_BYTES {
            *self = Self::default();
        }
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&self.ways[..]) + self.key_bytes
    }

    #[inline]
    pub(super) fn way(&self, index: usize) -> Way {
        self.ways[index]
    }

    /// Where the ways of a nonempty `node` lie.
    #[inline]
    pub(super) fn ways_of(&mut self, tables: &Tables, chart: &Chart, node: Node) -> Range<usize> {
        let all = match &self.latest {
            Some((cell, all)) if *cell == node.cell => all.clone(),
            _ => self.look_up(tables, chart, node.cell),
        };
        let productions = tables.provenance.productions_of(node.nonterminal);
        let ways = &self.ways[all.clone()];
        let before = ways.partition_point(|way| way.production.index() < productions.start);
        let own = ways[before..].iter().take_while(|way| way.production.index() < productions.end);
        all.start + before..all.start + before + own.count()
    }

    fn look_up(&mut self, tables: &Tables, chart: &Chart, cell: Cell) -> Range<usize> {
        chart.bodies(cell, &mut self.bodies);
        let all = match self.of_bodies.get(&self.bodies[..]) {
            Some(all) => all.clone(),
            None => self.close(tables),
        };
        self.latest = Some((cell, all.clone()));
        all
    }

    /// Follows lifts upwards from `self.bodies`, breadth first.
    #[cold]
    fn close(&mut self, tables: &Tables) -> Range<usize> {
        let provenance = &tables.provenance;
        let start = self.ways.len();
        for &body in &self.bodies {
            let way = |via| move |id| Way { production: BinaryId(id), via, height: 0 };
            if tables.cnf.is_pair(body) {
                self.ways.extend(provenance.of_pair.get(body.index()).map(way(Via::Pair(body))));
            } else {
                for terminal in tables.lexer.terminals.get(body.index()) {
                    let productions = provenance.of_terminal.get(terminal as usize);
                    self.ways.extend(productions.map(way(Via::Token)));
                }
            }
        }

        let set = self.of_bodies.len() + 1;
        self.reached_by.resize(provenance.parts.len(), 0);
        let mut next = start;
        while let Some(&Way { production, height, .. }) = self.ways.get(next) {
            next += 1;
            let head = provenance.head(production);
            if core::mem::replace(&mut self.reached_by[head.index()], set) != set {
                self.ways.extend(provenance.lifts.get(head.index()).map(|lift| Way {
                    production: BinaryId(lift / 2),
                    via: if lift % 2 == 0 { Via::First } else { Via::Second },
                    height: height + 1,
                }));
            }
        }
        self.ways[start..].sort_unstable();

        self.key_bytes += size_of_val(&self.bodies[..]) + size_of::<(&[BodyId], Range<usize>)>();
        self.of_bodies.insert(self.bodies[..].into(), start..next);
        start..next
    }
}
