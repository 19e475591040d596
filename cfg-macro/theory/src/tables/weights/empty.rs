//! What each nonterminal's derivations of the empty word weigh.
//!
//! This is the least solution of a quadratic system. Plain iteration can need 10^14 rounds to get
//! near it, so we use Newton's method, which gains at least a bit a round. Round `k` adds the
//! derivations of Strahler number `k`; read that way it needs no subtraction, works in log space,
//! and finds the heaviest derivation on the way (Esparza, Kiefer and Luttenberger, "Newtonian
//! Program Analysis", 2010).

use super::binary::{Binary, Weighted};
use super::cycles::{Component, Dependency, Unsolved, solve_each};
use super::linear::{Budget, Equation, Failure, ROUNDING_MARGIN, solve};
use super::weight::Weight;

/// The share of a total that may still be unaccounted for when a solution counts as found.
const TOLERANCE: f64 = 1e-15;

/// The same, if the next round diverges. Rounding alone can push a critical system over the edge.
const CRITICAL_TOLERANCE: f64 = 1e-12;

/// An ordinary system doubles its correct digits each round; a critical one converges only after
/// some 25 rounds, and then to half the digits.
const CRITICAL_ROUNDS: usize = 20;

/// The weights of the empty word.
pub(super) struct Empty {
    /// By nonterminal.
    pub(super) weights: Vec<Weight>,
    /// Whether some total is on the very edge of diverging, as that of `S -> S S | ε` with weights
    /// of 1/2 is, and so is known to about seven digits only.
    pub(super) is_critical: bool,
}

impl Empty {
    pub(super) fn new(binary: &Binary, budget: &mut Budget) -> Result<Self, Unsolved> {
        let mut productions_of = vec![Vec::new(); binary.nonterminals()];
        let mut dependencies = vec![Vec::new(); binary.nonterminals()];
        for production in &binary.productions {
            let Weighted { head, terminal, ref children, origin, .. } = *production;
            if terminal.is_none() && children.iter().all(|&child| binary.nullable[child]) {
                productions_of[head].push(production);
                for &on in children.iter() {
                    dependencies[head].push(Dependency { on, origin });
                }
            }
        }
        let weights = vec![Weight::ZERO; binary.nonterminals()];
        let mut empty = Self { weights, is_critical: false };
        solve_each(&dependencies, &mut |component| {
            empty.newton(component, &productions_of, budget)
        })?;
        Ok(empty)
    }

    /// Finds the weights of a component, given those below it and each nonterminal's productions.
    fn newton(
        &mut self,
        component: &Component,
        productions_of: &[Vec<&Weighted>],
        budget: &mut Budget,
    ) -> Result<(), Failure> {
        // By member: the derivations that are new, though their children are all accounted for.
        let mut residual = sum_each(component, productions_of, &|production| {
            let children = production.children.iter();
            children.fold(production.weight, |product, &child| product * self.weights[child])
        });
        let mut rounds = 0;
        while !self.has_converged(component, &residual, TOLERANCE) {
            let mut equations = Vec::new();
            for (place, &member) in component.members.iter().enumerate() {
                equations.push(self.linearize(component, &productions_of[member]));
                equations[place].constant.add(0, residual[place]);
            }
            let gains = match solve(equations, ROUNDING_MARGIN, budget) {
                Err(Failure::Diverges)
                    if self.has_converged(component, &residual, CRITICAL_TOLERANCE) =>
                {
                    self.is_critical = true;
                    break;
                }
                gains => gains?,
            };
            for (place, &member) in component.members.iter().enumerate() {
                self.weights[member] += gains[place].get(0);
            }
            let gain = |child| component.place(child).map_or(Weight::ZERO, |at| gains[at].get(0));
            residual =
                sum_each(component, productions_of, &|production| match production.children[..] {
                    [left, right] => production.weight * gain(left) * gain(right),
                    _ => Weight::ZERO,
                });
            budget.spend(residual.len())?;
            rounds += 1;
        }
        self.is_critical |= rounds >= CRITICAL_ROUNDS;
        // Only a derivation of astronomical size can overflow a logarithm.
        let overflows = |&member: &usize| self.weights[member].total > f64::from(f32::MAX);
        if component.members.iter().any(overflows) { Err(Failure::TooLarge) } else { Ok(()) }
    }

    /// One row of the Jacobian: the derivative of `productions` by each member, at the weights so
    /// far.
    fn linearize(&self, component: &Component, productions: &[&Weighted]) -> Equation {
        let mut equation = Equation::default();
        for production in productions {
            for (child, weight) in production.unit_steps(&self.weights) {
                if let Some(place) = component.place(child) {
                    equation.terms.add(place, weight);
                }
            }
        }
        equation
    }

    /// Whether `residual` beats no best derivation, and adds at most `share` to each total.
    fn has_converged(&self, component: &Component, residual: &[Weight], share: f64) -> bool {
        (0..residual.len()).all(|place| {
            let (residual, known) = (residual[place], self.weights[component.members[place]]);
            residual.best <= known.best && residual.total <= known.total + share.ln()
        })
    }
}

/// By member: the sum of `term` over its productions.
fn sum_each(
    component: &Component,
    productions_of: &[Vec<&Weighted>],
    term: &dyn Fn(&Weighted) -> Weight,
) -> Vec<Weight> {
    let mut sums = vec![Weight::ZERO; component.members.len()];
    for (place, &member) in component.members.iter().enumerate() {
        for production in &productions_of[member] {
            sums[place] += term(production);
        }
    }
    sums
}
