//! Sparse linear systems `x = M x + c` over weights, solved by elimination.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};
use std::mem::take;

use super::weight::Weight;

/// The most multiplications that the weights of one grammar may take.
pub(super) const MAX_STEPS: usize = 20_000_000;

/// A cycle this close to weighing 1 counts as 1: `0.7 + 0.2 + 0.1` rounds to less.
pub(super) const ROUNDING_MARGIN: f64 = 1e-9;

/// Why a system has no solution.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Failure {
    Diverges,
    TooLarge,
}

/// Counts steps towards [`MAX_STEPS`].
#[derive(Debug, Default)]
pub(super) struct Budget(usize);

impl Budget {
    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Failure> {
        self.0 += steps;
        if self.0 > MAX_STEPS { Err(Failure::TooLarge) } else { Ok(()) }
    }
}

/// A sparse vector.
#[derive(Clone, Debug, Default)]
pub(super) struct Vector(pub(super) BTreeMap<usize, Weight>);

impl Vector {
    pub(super) fn get(&self, index: usize) -> Weight {
        self.0.get(&index).copied().unwrap_or_default()
    }

    pub(super) fn add(&mut self, index: usize, weight: Weight) {
        if !weight.is_zero() {
            *self.0.entry(index).or_default() += weight;
        }
    }

    pub(super) fn add_scaled(
        &mut self,
        other: &Self,
        factor: Weight,
        budget: &mut Budget,
    ) -> Result<(), Failure> {
        budget.spend(other.0.len())?;
        other.0.iter().for_each(|(&index, &weight)| self.add(index, factor * weight));
        Ok(())
    }
}

/// What one unknown equals. The constants are vectors, so many systems can share one matrix.
#[derive(Clone, Debug, Default)]
pub(super) struct Equation {
    /// By unknown: its coefficient.
    pub(super) terms: Vector,
    pub(super) constant: Vector,
}

/// The least solution, by unknown. Cycles within `margin` of weighing 1 diverge.
pub(super) fn solve(
    mut equations: Vec<Equation>,
    margin: f64,
    budget: &mut Budget,
) -> Result<Vec<Vector>, Failure> {
    let mut users = vec![BTreeSet::new(); equations.len()];
    for (user, equation) in equations.iter().enumerate() {
        for &unknown in equation.terms.0.keys() {
            users[unknown].insert(user);
        }
    }

    // Taking the unknown that makes the fewest new terms first keeps the system sparse.
    let mut queue: BinaryHeap<_> = (0..equations.len()).map(|id| Reverse((0, id))).collect();
    let mut eliminated = Vec::new();
    while let Some(Reverse((queued_cost, pivot))) = queue.pop() {
        let cost = users[pivot].len() * equations[pivot].terms.0.len();
        if cost > queued_cost {
            queue.push(Reverse((cost, pivot)));
            continue;
        }
        let mut equation = take(&mut equations[pivot]);
        for &unknown in equation.terms.0.keys() {
            users[unknown].remove(&pivot);
        }
        if let Some(cycle) = equation.terms.0.remove(&pivot) {
            let rounds = cycle.repeated(margin).ok_or(Failure::Diverges)?;
            for weight in equation.terms.0.values_mut().chain(equation.constant.0.values_mut()) {
                *weight = rounds * *weight;
            }
        }
        for user in take(&mut users[pivot]) {
            let Equation { terms, constant } = &mut equations[user];
            let factor = terms.0.remove(&pivot).unwrap_or_default();
            terms.add_scaled(&equation.terms, factor, budget)?;
            constant.add_scaled(&equation.constant, factor, budget)?;
            for &unknown in equation.terms.0.keys() {
                users[unknown].insert(user);
            }
        }
        eliminated.push((pivot, equation));
    }

    let mut solution = vec![Vector::default(); equations.len()];
    for (pivot, Equation { terms, mut constant }) in eliminated.into_iter().rev() {
        for (unknown, factor) in terms.0 {
            constant.add_scaled(&solution[unknown], factor, budget)?;
        }
        solution[pivot] = constant;
    }
    Ok(solution)
}
