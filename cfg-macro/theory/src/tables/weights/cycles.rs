//! Solving a graph of nonterminals one strongly connected component at a time.

use cfg_engine::util::scc::components;

use super::linear::Failure;
use crate::grammar::ProductionId;

/// A nonterminal that another's weight depends on.
#[derive(Clone, Copy)]
pub(super) struct Dependency {
    pub(super) on: usize,
    /// The original production that is the cause.
    pub(super) origin: Option<ProductionId>,
}

/// Nonterminals that all depend on each other.
pub(super) struct Component<'a> {
    pub(super) members: &'a [usize],
    /// By nonterminal: its place in its own component.
    places: &'a [usize],
}

impl Component<'_> {
    /// Where `nonterminal` is among the members.
    pub(super) fn place(&self, nonterminal: usize) -> Option<usize> {
        let place = self.places[nonterminal];
        (self.members.get(place) == Some(&nonterminal)).then_some(place)
    }

    /// The original productions behind the dependencies within it.
    fn origins(&self, dependencies: &[Vec<Dependency>]) -> Vec<ProductionId> {
        let mut origins = Vec::new();
        for &member in self.members {
            for edge in &dependencies[member] {
                if let (Some(_), Some(origin)) = (self.place(edge.on), edge.origin) {
                    origins.push(origin);
                }
            }
        }
        origins
    }
}

/// Why a graph has no solution.
pub(super) enum Unsolved {
    /// The original productions of each cycle that diverges.
    Cycles(Vec<Vec<ProductionId>>),
    TooLarge,
}

/// Calls `solve` on each component, after all that it depends on. It goes on past a component
/// that diverges, so that all are reported at once.
pub(super) fn solve_each(
    dependencies: &[Vec<Dependency>],
    solve: &mut dyn FnMut(&Component) -> Result<(), Failure>,
) -> Result<(), Unsolved> {
    let mut successors = vec![Vec::new(); dependencies.len()];
    for (nonterminal, edges) in dependencies.iter().enumerate() {
        for edge in edges {
            successors[nonterminal].push(edge.on);
        }
    }
    let (mut cycles, mut places) = (Vec::new(), vec![0; dependencies.len()]);
    for members in &components(&successors) {
        for (place, &member) in members.iter().enumerate() {
            places[member] = place;
        }
        let component = Component { members, places: &places };
        match solve(&component) {
            Ok(()) => {}
            Err(Failure::TooLarge) => return Err(Unsolved::TooLarge),
            Err(Failure::Diverges) => cycles.push(component.origins(dependencies)),
        }
    }
    if cycles.is_empty() { Ok(()) } else { Err(Unsolved::Cycles(cycles)) }
}
