//! What the chains of unit steps weigh. A unit step goes from a head to one child that reads all
//! of its input: the child is alone, or its sibling is empty.

use super::binary::Binary;
use super::cycles::{Dependency, Unsolved, solve_each};
use super::empty::Empty;
use super::linear::{Budget, Equation, ROUNDING_MARGIN, Vector, solve};
use super::weight::Weight;

/// The margin for cycles where [`Empty::is_critical`] says that few digits can be trusted.
const CRITICAL_MARGIN: f64 = 1e-6;

/// By nonterminal: what the chains down to it weigh, from each nonterminal that has any.
pub(super) fn chains(
    binary: &Binary,
    empty: &Empty,
    budget: &mut Budget,
) -> Result<Vec<Vector>, Unsolved> {
    let mut parents = vec![Vector::default(); binary.nonterminals()];
    let mut dependencies = vec![Vec::new(); binary.nonterminals()];
    for production in &binary.productions {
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
    solve_each(&dependencies, |component| {
        let mut equations = vec![Equation::default(); component.members.len()];
        for (equation, &member) in equations.iter_mut().zip(&component.members) {
            equation.constant.add(member, Weight::ONE);
            for (&parent, &weight) in &parents[member].0 {
                match component.place(parent) {
                    Some(place) => equation.terms.add(place, weight),
                    None => equation.constant.add_scaled(&chains[parent], weight, budget)?,
                }
            }
        }
        for (&member, solution) in component.members.iter().zip(solve(equations, margin, budget)?) {
            chains[member] = solution;
        }
        Ok(())
    })?;
    Ok(chains)
}
