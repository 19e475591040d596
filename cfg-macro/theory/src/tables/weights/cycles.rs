//! Solving a graph of nonterminals one strongly connected component at a time.

use std::collections::BTreeMap;

use cfg_runtime::util::scc::components;

use super::linear::Failure;
use crate::grammar::ProductionId;

/// A nonterminal that another's weight depends on.
#[derive(Clone, Copy, Debug)]
pub(super) struct Dependency {
    pub(super) on: usize,
    /// The original production that is the cause.
    pub(super) origin: Option<ProductionId>,
}

/// Nonterminals that all depend on each other.
#[derive(Debug)]
pub(super) struct Component {
    pub(super) members: Vec<usize>,
    places: BTreeMap<usize, usize>,
}

impl Component {
    /// Where `nonterminal` is among the members.
    pub(super) fn place(&self, nonterminal: usize) -> Option<usize> {
        self.places.get(&nonterminal).copied()
    }
}

/// Why a graph has no solution.
#[derive(Debug)]
pub(super) enum Unsolved {
    /// The original productions of each cycle that diverges.
    Cycles(Vec<Vec<ProductionId>>),
    TooLarge,
}

/// Calls `solve` on each component, after all that it depends on. It goes on past a component
/// that diverges, so that all are reported at once.
pub(super) fn solve_each(
    dependencies: &[Vec<Dependency>],
    mut solve: impl FnMut(&Component) -> Result<(), Failure>,
) -> Result<(), Unsolved> {
    let successors: Vec<Vec<usize>> =
        dependencies.iter().map(|edges| edges.iter().map(|edge| edge.on).collect()).collect();
    let mut cycles = Vec::new();
    for members in components(&successors) {
        let component = Component { places: members.iter().copied().zip(0..).collect(), members };
        match solve(&component) {
            Ok(()) => {}
            Err(Failure::TooLarge) => return Err(Unsolved::TooLarge),
            Err(Failure::Diverges) => {
                let edges = component.members.iter().flat_map(|&member| &dependencies[member]);
                let inner = edges.filter(|edge| component.place(edge.on).is_some());
                cycles.push(inner.filter_map(|edge| edge.origin).collect());
            }
        }
    }
    if cycles.is_empty() { Ok(()) } else { Err(Unsolved::Cycles(cycles)) }
}
