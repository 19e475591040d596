//! Prediction and lookahead: the bit tables that keep the chart sparse.
//!
//! Each is a closure over one graph. Its nodes are the nonterminals and the distinct sets of heads,
//! so that the many bodies that share their heads are handled once.

use std::fmt;

use cfg_engine::ids::ClassId;
use cfg_engine::tables::{BitRows, Ints};
use cfg_engine::util::map::IndexSet;
use cfg_engine::util::sort::sort_dedup;

use super::bodies::Bodies;
use crate::bits::{self, BitMatrix};

/// The most bits in one filter before equal rows are shared: 256 MiB.
const MAX_BITS: usize = 1 << 31;

/// A grammar has so many nonterminals and terminals that its filters would not fit in memory.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FiltersTooLarge {
    rows: usize,
    columns: usize,
}

impl fmt::Display for FiltersTooLarge {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { rows, columns } = self;
        write!(
            f,
            "the grammar needs a table of {rows} by {columns} bits; the limit is {MAX_BITS} bits"
        )
    }
}

impl std::error::Error for FiltersTooLarge {}

/// The fields of the same names in `CnfTables`.
pub(super) struct Filters {
    pub(super) first: BitRows,
    pub(super) follow: BitRows,
    pub(super) group: Ints,
    pub(super) predicts: BitRows,
}

pub(super) fn build(bodies: &Bodies) -> Result<Filters, FiltersTooLarge> {
    let graph = Graph::new(bodies);
    let first = graph.first()?;
    let follow = graph.follow(&first)?;
    let (group, predicts) = graph.prediction()?;
    Ok(Filters {
        first: BitRows::new(first.rows().take(bodies.nonterminals)),
        follow: BitRows::new(graph.node_of_body.iter().map(|&node| follow.row(node))),
        group,
        predicts,
    })
}

fn matrix(rows: usize, columns: usize) -> Result<BitMatrix, FiltersTooLarge> {
    if rows.saturating_mul(columns) > MAX_BITS {
        return Err(FiltersTooLarge { rows, columns });
    }
    Ok(BitMatrix::new(rows, columns))
}

struct Graph<'a> {
    bodies: &'a Bodies,
    /// By body: the node of its heads.
    node_of_body: Vec<usize>,
    /// By node: an edge from each set of heads to its members.
    members: Vec<Vec<usize>>,
}

impl<'a> Graph<'a> {
    fn new(bodies: &'a Bodies) -> Self {
        let mut sets = IndexSet::new();
        let node_of_body =
            bodies.heads.iter().map(|heads| bodies.nonterminals + sets.intern(heads)).collect();
        let mut members = vec![Vec::new(); bodies.nonterminals];
        members.extend(
            sets.as_slice().iter().map(|set| set.iter().map(|&head| head as usize).collect()),
        );
        Self { bodies, node_of_body, members }
    }

    /// Each pair's left half, right half, and the node of its heads.
    fn pairs(&self) -> impl Iterator<Item = (usize, usize, usize)> {
        let nodes = &self.node_of_body[self.bodies.classes..];
        self.bodies.pairs.iter().zip(nodes).map(|(&(left, right), &heads)| (left, right, heads))
    }

    /// By node: the classes that it can begin with.
    fn first(&self) -> Result<BitMatrix, FiltersTooLarge> {
        let mut first = matrix(self.members.len(), self.bodies.classes)?;
        let mut edges = vec![Vec::new(); self.members.len()];
        for (set, heads) in self.members.iter().enumerate() {
            heads.iter().for_each(|&head| edges[head].push(set));
        }
        for class in 0..self.bodies.classes {
            first.insert(self.node_of_body[class], class);
        }
        self.pairs().for_each(|(left, _, heads)| edges[heads].push(left));
        first.close(&edges);
        Ok(first)
    }

    /// By node: the classes that can follow it.
    fn follow(&self, first: &BitMatrix) -> Result<BitMatrix, FiltersTooLarge> {
        let mut follow = matrix(self.members.len(), self.bodies.classes)?;
        let mut edges = self.members.clone();
        for &start in &self.bodies.starts {
            follow.insert(start, ClassId::END.index());
        }
        for (left, right, heads) in self.pairs() {
            follow.union(left, first.row(right));
            edges[right].push(heads);
        }
        follow.close(&edges);
        Ok(follow)
    }

    /// The group of each body, and the groups that each nonterminal predicts. A group is the pairs
    /// that exactly the same nonterminals predict.
    fn prediction(&self) -> Result<(Ints, BitRows), FiltersTooLarge> {
        let mut awaited: Vec<usize> = self.pairs().map(|(_, right, _)| right).collect();
        awaited.extend(&self.bodies.starts);
        sort_dedup(&mut awaited);

        let mut predictors = matrix(self.members.len(), awaited.len())?;
        let mut edges = self.members.clone();
        awaited.iter().enumerate().for_each(|(column, &node)| predictors.insert(node, column));
        self.pairs().for_each(|(left, _, heads)| edges[left].push(heads));
        predictors.close(&edges);

        let mut groups = IndexSet::new();
        let mut group_of_node = vec![None; self.members.len()];
        let mut group = vec![0; self.bodies.classes];
        for (_, _, heads) in self.pairs() {
            let number = || groups.intern(predictors.row(heads)) as u32;
            group.push(*group_of_node[heads].get_or_insert_with(number));
        }
        let mut predicts = matrix(self.bodies.nonterminals, groups.as_slice().len())?;
        for (number, predictors) in groups.as_slice().iter().enumerate() {
            bits::ones(predictors).for_each(|column| predicts.insert(awaited[column], number));
        }
        Ok((group[..].into(), BitRows::new(predicts.rows())))
    }
}
