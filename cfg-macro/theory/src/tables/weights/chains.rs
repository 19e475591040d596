//! The weighted unit closure: what the chains of unit steps between two nonterminals weigh.
//!
//! A unit step goes from a head to one child that derives all of its input: the child is alone, or
//! its sibling is empty. Cycles make this a linear system, as in Stolcke, "An Efficient
//! Probabilistic Context-Free Parsing Algorithm that Computes Prefix Probabilities", 1995.

use std::collections::BinaryHeap;

use super::binary::Binary;
use super::cycles::{Dependency, Unsolved, solve_each};
use super::empty::Empty;
use super::linear::{Budget, Equation, ROUNDING_MARGIN, Vector, solve};
use super::weight::Weight;

/// The margin for cycles where [`Empty::is_critical`] says that few digits can be trusted.
const CRITICAL_MARGIN: f64 = 1e-6;

/// By nonterminal: what the chains down to it weigh, from each nonterminal that has any.
///
/// A nonterminal that has only unit productions and is on no cycle gets no vector of its own, so
/// that a long chain takes linear time.
pub(super) fn chains(
    binary: &Binary,
    empty: &Empty,
    budget: &mut Budget,
) -> Result<Vec<Vector>, Unsolved> {
    let mut parents = vec![Vector::default(); binary.nonterminals()];
    let mut dependencies = vec![Vec::new(); binary.nonterminals()];
    let mut is_needed = vec![false; binary.nonterminals()];
    for production in &binary.productions {
        is_needed[production.head] |=
            production.terminal.is_some() || production.children.len() == 2;
        for (child, weight) in production.unit_steps(&empty.weights) {
            if binary.reads_input[child] && !weight.is_zero() {
                let (on, origin) = (production.head, production.origin);
                parents[child].add(on, weight);
                dependencies[child].push(Dependency { on, origin });
            }
        }
    }

    let margin = if empty.is_critical { CRITICAL_MARGIN } else { ROUNDING_MARGIN };
    let mut chains = vec![Vector::default(); binary.nonterminals()];
    // The nonterminals in the order solved, parents first, and the rank of each in that order.
    let (mut solved, mut ranks) = (Vec::new(), vec![0; binary.nonterminals()]);
    solve_each(&dependencies, &mut |component| {
        for &member in component.members {
            ranks[member] = solved.len();
            solved.push(member);
            is_needed[member] |=
                parents[member].indices().iter().any(|&up| component.place(up).is_some());
        }
        if !is_needed[component.members[0]] {
            return Ok(());
        }
        let mut equations = vec![Equation::default(); component.members.len()];
        for (place, &member) in component.members.iter().enumerate() {
            let equation = &mut equations[place];
            equation.constant.add(member, Weight::ONE);
            // The ancestors outside the component, by rank. They are visited children first.
            let (mut above, mut unvisited) = (Vector::default(), BinaryHeap::new());
            for (&parent, &weight) in parents[member].entries() {
                if let Some(place) = component.place(parent) {
                    equation.terms.add(place, weight);
                } else if above.add(ranks[parent], weight) {
                    unvisited.push(ranks[parent]);
                }
            }
            while let Some(rank) = unvisited.pop() {
                let (ancestor, weight) = (solved[rank], above.get(rank));
                if is_needed[ancestor] {
                    equation.constant.add_scaled(&chains[ancestor], weight, budget)?;
                    continue;
                }
                budget.spend(1 + parents[ancestor].indices().len())?;
                equation.constant.add(ancestor, weight);
                for (&parent, &step) in parents[ancestor].entries() {
                    if above.add(ranks[parent], step * weight) {
                        unvisited.push(ranks[parent]);
                    }
                }
            }
        }
        for (place, solution) in solve(equations, margin, budget)?.into_iter().enumerate() {
            chains[component.members[place]] = solution;
        }
        Ok(())
    })?;
    Ok(chains)
}
