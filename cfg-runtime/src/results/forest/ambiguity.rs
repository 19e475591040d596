//! Where trees differ: the nodes of the forest that have more than one edge.
//!
//! The forest is over the binary grammar, so an ambiguity at a helper nonterminal is reported at
//! the nearest rule above it that shows in trees.

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;
use core::ops::Range;

use crate::results::entry::Kind;
use crate::results::graph::{Edge, Graph, Node};
use cfg_engine::chart::{Cell, Chart};
use cfg_engine::ids::KindId;
use cfg_engine::limits::{Exceeded, Meter};
use cfg_engine::tables::{Shape, Tables};
use cfg_engine::util::map::{IndexMap, IndexSet};
use cfg_engine::util::sort::sort_dedup;

/// A rule that matches a span in more than one way: by several alternatives, or by one whose items
/// can divide the span differently.
///
/// What is ambiguous inside a group, a repetition or a hidden rule counts for the rule around it.
///
/// ```
/// cfg_cyk::grammar! {
///     mod code;
///     input words;
///     pub Stmt = "if" Stmt | "if" Stmt "else" Stmt | "go";
/// }
///
/// let forest = code::Stmt::forest("if if go else go")?;
/// let ambiguity = forest.ambiguities().next().unwrap();
/// assert_eq!((ambiguity.name(), ambiguity.span()), ("Stmt", 0..16));
/// assert_eq!(ambiguity.alternatives(), [0, 1]);
/// assert_eq!(ambiguity.to_string(), "`Stmt` matches 0..16 by its 1st and 2nd alternatives");
/// # Ok::<(), cfg_cyk::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Ambiguity<'a, K> {
    id: KindId,
    name: &'a str,
    pub(super) span: Range<usize>,
    alternatives: Vec<usize>,
    kind: PhantomData<fn() -> K>,
}

impl<'a, K> Ambiguity<'a, K> {
    /// The rule.
    #[must_use]
    pub fn kind(&self) -> K
    where
        K: Kind,
    {
        K::from_id(self.id)
    }

    /// The rule's name.
    #[must_use]
    pub fn name(&self) -> &'a str {
        self.name
    }

    /// The input that it matches. An empty match lies at the end of the token before it.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.span.clone()
    }

    /// The alternatives that match, by their place in the rule from 0, ascending. If there is only
    /// one, it matches in several ways.
    #[must_use]
    pub fn alternatives(&self) -> &[usize] {
        &self.alternatives
    }
}

impl<K> fmt::Display for Ambiguity<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "`{}` matches {:?} by its ", self.name, self.span)?;
        let last = self.alternatives.len() - 1;
        for (place, alternative) in self.alternatives.iter().enumerate() {
            let separator = match place {
                0 => "",
                _ if place == last => " and ",
                _ => ", ",
            };
            let number = alternative + 1;
            let suffix = match (number % 100, number % 10) {
                (11..=13, _) => "th",
                (_, 1) => "st",
                (_, 2) => "nd",
                (_, 3) => "rd",
                _ => "th",
            };
            write!(f, "{separator}{number}{suffix}")?;
        }
        f.write_str(if last == 0 { " alternative in more than one way" } else { " alternatives" })
    }
}

impl<K> fmt::Debug for Ambiguity<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Ambiguity")
            .field("name", &self.name)
            .field("span", &self.span)
            .field("alternatives", &self.alternatives)
            .finish()
    }
}

/// A walk over all nodes of a forest, from the root down.
#[derive(Debug)]
pub(super) struct AmbiguitySearch {
    unvisited: Vec<Node>,
    seen: IndexSet<Node>,
    /// The levels that precedence makes of a rule can each have the same ambiguity.
    reported: IndexSet<(KindId, Cell, Vec<usize>)>,
    /// By node: whether it has several edges, or a helper below it in the same rule has.
    has_choice: IndexMap<Node, bool>,
    undecided: Vec<Node>,
    edges: Vec<Edge>,
}

impl AmbiguitySearch {
    #[inline]
    pub(super) fn new(root: Node) -> Self {
        Self {
            unvisited: alloc::vec![root],
            seen: IndexSet::new(),
            reported: IndexSet::new(),
            has_choice: IndexMap::new(),
            undecided: Vec::new(),
            edges: Vec::new(),
        }
    }

    pub(super) fn next<'a, K>(
        &mut self,
        tables: &'a Tables,
        graph: &mut Graph<'_>,
        meter: &mut Meter,
    ) -> Result<Option<Ambiguity<'a, K>>, Exceeded> {
        while let Some(node) = self.unvisited.pop() {
            self.load_edges(graph, node, meter)?;
            let children = self.edges.iter().flat_map(|edge| edge.children(tables, node.cell));
            self.unvisited
                .extend(children.rev().flatten().filter(|&child| self.seen.insert(child)));

            let Some(id) = kind_of(tables, node) else { continue };
            let origins =
                self.edges.iter().filter_map(|edge| tables.provenance.origin(edge.production));
            let mut alternatives: Vec<usize> = origins
                .map(|origin| tables.names.alternatives.get(origin.index()) as usize)
                .collect();
            if alternatives.len() == 1 && !self.has_choice(graph, node, meter)? {
                continue;
            }
            sort_dedup(&mut alternatives);
            if self.reported.insert((id, node.cell, alternatives.clone())) {
                let (name, span) =
                    (tables.names.kinds.get(id.index()), span(graph.chart, node.cell));
                return Ok(Some(Ambiguity { id, name, span, alternatives, kind: PhantomData }));
            }
        }
        Ok(None)
    }

    /// This ends, since it descends only through nodes with one edge, and those form no cycle.
    #[inline]
    fn has_choice(
        &mut self,
        graph: &mut Graph<'_>,
        top: Node,
        meter: &mut Meter,
    ) -> Result<bool, Exceeded> {
        self.undecided.push(top);
        let mut has_choice = false;
        while let Some(&node) = self.undecided.last() {
            self.load_edges(graph, node, meter)?;
            let waiting = self.undecided.len();
            has_choice = self.edges.len() > 1;
            if let [only] = self.edges[..] {
                let children = only.children(graph.tables, node.cell).into_iter().flatten();
                for child in children.filter(|&child| kind_of(graph.tables, child).is_none()) {
                    match self.has_choice.get(&child.canonical()) {
                        Some(child_has_choice) => has_choice |= child_has_choice,
                        None => self.undecided.push(child),
                    }
                }
            }
            // If a child was undecided, the node comes up once more after it.
            if self.undecided.len() == waiting {
                self.undecided.pop();
                self.has_choice.insert(node.canonical(), has_choice);
            }
        }
        Ok(has_choice)
    }

    #[inline]
    fn load_edges(
        &mut self,
        graph: &mut Graph<'_>,
        node: Node,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        self.edges.clear();
        graph.edges(node, &mut self.edges);
        meter.spend(self.edges.len() as u64)?;
        let sets = self.seen.bytes() + self.reported.bytes() + self.has_choice.bytes();
        let stacks = size_of_val(&self.unvisited[..]) + size_of_val(&self.undecided[..]);
        meter.hold(graph.bytes() + sets + stacks)
    }
}

/// The kind of the tree node that `node` shows as, if it does.
#[inline]
fn kind_of(tables: &Tables, node: Node) -> Option<KindId> {
    let is_plain = node.nonterminal.index() < tables.names.shapes.len();
    match is_plain.then(|| tables.names.shape(node.nonterminal))? {
        Shape::Node(kind) => Some(kind),
        Shape::Hidden | Shape::Leaf => None,
    }
}

#[inline]
fn span(chart: &Chart, cell: Cell) -> Range<usize> {
    let tokens = &chart.tokens()[..cell.to as usize];
    let end = tokens.last().map_or(0, |token| token.end);
    let start = tokens.get(cell.from as usize).map_or(end, |token| token.start);
    start as usize..end as usize
}
