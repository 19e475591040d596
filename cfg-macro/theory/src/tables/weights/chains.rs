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
///
/// One that only leads on to others gets no weights, so a long chain takes linear time.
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
    // The nonterminals in the order solved, parents first, and the turn of each.
    let (mut solved, mut turns) = (Vec::new(), vec![0; binary.nonterminals()]);
    solve_each(&dependencies, |component| {
        for &member in &component.members {
            turns[member] = solved.len();
            solved.push(member);
            is_needed[member] |= parents[member].0.keys().any(|&up| component.place(up).is_some());
        }
        if !is_needed[component.members[0]] {
            return Ok(());
        }
        let mut equations = vec![Equation::default(); component.members.len()];
        for (equation, &member) in equations.iter_mut().zip(&component.members) {
            equation.constant.add(member, Weight::ONE);
            let mut above = Vector::default();
            for (&parent, &weight) in &parents[member].0 {
                match component.place(parent) {
                    Some(place) => equation.terms.add(place, weight),
                    None => above.add(turns[parent], weight),
                }
            }
            while let Some((turn, weight)) = above.0.pop_last() {
                let ancestor = solved[turn];
                if is_needed[ancestor] {
                    equation.constant.add_scaled(&chains[ancestor], weight, budget)?;
                    continue;
                }
                budget.spend(1 + parents[ancestor].0.len())?;
                equation.constant.add(ancestor, weight);
                for (&parent, &step) in &parents[ancestor].0 {
                    above.add(turns[parent], step * weight);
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
