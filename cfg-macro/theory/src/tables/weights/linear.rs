//! Sparse linear systems `x = M x + c` over a semiring, solved by Gaussian elimination.
//!
//! The Kleene star takes the place of division, so nothing is subtracted (Lehmann, "Algebraic
//! Structures for Transitive Closure", 1977).

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::mem::take;

use cfg_engine::util::map::IndexMap;

use super::weight::Weight;

/// The most multiplications that the weights of one grammar may take.
pub(super) const MAX_STEPS: usize = 20_000_000;

/// A cycle this close to weighing 1 counts as 1: `0.7 + 0.2 + 0.1` rounds to less.
pub(super) const ROUNDING_MARGIN: f64 = 1e-9;

/// Why a system has no solution.
#[derive(Clone, Copy)]
pub(super) enum Failure {
    Diverges,
    TooLarge,
}

/// Counts steps towards [`MAX_STEPS`].
#[derive(Default)]
pub(super) struct Budget(usize);

impl Budget {
    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Failure> {
        self.0 += steps;
        if self.0 > MAX_STEPS { Err(Failure::TooLarge) } else { Ok(()) }
    }
}

/// A sparse vector. Its entries are in the order in which they were made.
#[derive(Clone, Default)]
pub(super) struct Vector(IndexMap<usize, Weight>);

impl Vector {
    /// The indices whose weights are not zero.
    pub(super) fn indices(&self) -> &[usize] {
        self.0.keys()
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = (&usize, &Weight)> {
        self.0.keys().iter().zip(self.0.values())
    }

    pub(super) fn get(&self, index: usize) -> Weight {
        self.0.get(&index).copied().unwrap_or(Weight::ZERO)
    }

    /// Adds to one entry, and tells whether that made a new one.
    pub(super) fn add(&mut self, index: usize, weight: Weight) -> bool {
        let len = self.0.len();
        if !weight.is_zero() {
            *self.0.get_or_insert(index, Weight::ZERO) += weight;
        }
        self.0.len() > len
    }

    pub(super) fn add_scaled(
        &mut self,
        other: &Self,
        factor: Weight,
        budget: &mut Budget,
    ) -> Result<(), Failure> {
        budget.spend(other.0.len())?;
        for (&index, &weight) in other.entries() {
            self.add(index, factor * weight);
        }
        Ok(())
    }

    /// The entries whose indices are `kept`, each times `factor`.
    fn scaled(&self, factor: Weight, kept: &dyn Fn(usize) -> bool) -> Self {
        let mut scaled = Self::default();
        for (&index, &weight) in self.entries() {
            if kept(index) {
                scaled.add(index, factor * weight);
            }
        }
        scaled
    }
}

/// What one unknown equals. The constants are vectors, so many systems can share one matrix.
#[derive(Clone, Default)]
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
    // By unknown: the equations with a term in it. An eliminated unknown stays in these lists and
    // in the terms, and is skipped. The counts leave it out.
    let mut users = vec![Vec::new(); equations.len()];
    let (mut user_counts, mut term_counts) = (vec![0; equations.len()], Vec::new());
    let mut queue = BinaryHeap::new();
    for (user, equation) in equations.iter().enumerate() {
        for &unknown in equation.terms.indices() {
            users[unknown].push(user);
            user_counts[unknown] += 1;
        }
        term_counts.push(equation.terms.indices().len());
        queue.push(Reverse((0, user)));
    }

    let (mut order, mut is_eliminated) = (Vec::new(), vec![false; equations.len()]);
    while let Some(Reverse((queued_cost, pivot))) = queue.pop() {
        // Markowitz's rule: the pivot that can make the fewest new terms keeps the system sparse.
        let cost = user_counts[pivot] * term_counts[pivot];
        if cost > queued_cost {
            queue.push(Reverse((cost, pivot)));
            continue;
        }
        is_eliminated[pivot] = true;
        let Equation { terms, constant } = take(&mut equations[pivot]);
        let star = terms.get(pivot).star(margin).ok_or(Failure::Diverges)?;
        let terms = terms.scaled(star, &|unknown| !is_eliminated[unknown]);
        let constant = constant.scaled(star, &|_| true);
        for &unknown in terms.indices() {
            user_counts[unknown] -= 1;
        }
        for user in take(&mut users[pivot]) {
            if is_eliminated[user] {
                continue;
            }
            let equation = &mut equations[user];
            let (factor, old_terms) = (equation.terms.get(pivot), equation.terms.indices().len());
            equation.terms.add_scaled(&terms, factor, budget)?;
            equation.constant.add_scaled(&constant, factor, budget)?;
            term_counts[user] -= 1;
            for &unknown in &equation.terms.indices()[old_terms..] {
                users[unknown].push(user);
                user_counts[unknown] += 1;
                term_counts[user] += 1;
            }
        }
        equations[pivot] = Equation { terms, constant };
        order.push(pivot);
    }

    let mut solution = vec![Vector::default(); equations.len()];
    while let Some(pivot) = order.pop() {
        let Equation { terms, mut constant } = take(&mut equations[pivot]);
        for (&unknown, &factor) in terms.entries() {
            constant.add_scaled(&solution[unknown], factor, budget)?;
        }
        solution[pivot] = constant;
    }
    Ok(solution)
}
