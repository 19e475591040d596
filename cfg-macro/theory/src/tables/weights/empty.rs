//! What each nonterminal's derivations of the empty word weigh.
//!
//! This is the least solution of a quadratic system. Plain iteration can need 10^14 rounds to get
//! near it, so we use Newton's method, which gains at least a bit a round. Round `k` adds the
//! derivations of Strahler number `k`; read that way it needs no subtraction, works in log space,
//! and finds the heaviest derivation on the way.

use super::binary::{Binary, Weighted};
use super::cycles::{Component, Dependency, Unsolved, solve_each};
use super::linear::{Budget, Equation, Failure, ROUNDING_MARGIN, solve};
use super::weight::Weight;

/// The share of a total that may still be unaccounted for when a solution counts as found.
const SETTLED: f64 = 1e-15;

/// The same, if the next round diverges. Rounding alone can push a critical system over the edge.
const NEARLY_SETTLED: f64 = 1e-12;

/// An ordinary system doubles its correct digits each round; a critical one is settled only after
/// some 25 rounds, and then to half the digits.
const CRITICAL_ROUNDS: usize = 20;

/// The weights of the empty word.
#[derive(Debug)]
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
                dependencies[head].extend(children.iter().map(|&on| Dependency { on, origin }));
            }
        }
        let weights = vec![Weight::ZERO; binary.nonterminals()];
        let mut empty = Self { weights, is_critical: false };
        solve_each(&dependencies, |component| {
            let productions: Vec<_> =
                component.members.iter().map(|&member| &productions_of[member][..]).collect();
            empty.settle(component, &productions, budget)
        })?;
        Ok(empty)
    }

    /// Finds the weights of a component, given those below it and each member's productions.
    fn settle(
        &mut self,
        component: &Component,
        productions: &[&[&Weighted]],
        budget: &mut Budget,
    ) -> Result<(), Failure> {
        // By member: the derivations that are new, though their children are all accounted for.
        let mut fresh = sum_each(productions, |production| {
            let children = production.children.iter();
            children.fold(production.weight, |product, &child| product * self.weights[child])
        });
        let mut rounds = 0;
        while !self.is_settled(component, &fresh, SETTLED) {
            let equations = productions.iter().zip(&fresh).map(|(productions, &fresh)| {
                let mut equation = self.linearize(component, productions);
                equation.constant.add(0, fresh);
                equation
            });
            let gains = match solve(equations.collect(), ROUNDING_MARGIN, budget) {
                Err(Failure::Diverges) if self.is_settled(component, &fresh, NEARLY_SETTLED) => {
                    self.is_critical = true;
                    break;
                }
                gains => gains?,
            };
            for (&member, gain) in component.members.iter().zip(&gains) {
                self.weights[member] += gain.get(0);
            }
            let gain = |child| component.place(child).map_or(Weight::ZERO, |at| gains[at].get(0));
            fresh = sum_each(productions, |production| match production.children[..] {
                [left, right] => production.weight * gain(left) * gain(right),
                _ => Weight::ZERO,
            });
            budget.spend(fresh.len())?;
            rounds += 1;
        }
        self.is_critical |= rounds >= CRITICAL_ROUNDS;
        // Only a derivation of astronomical size can overflow a logarithm.
        let overflows = |&member: &usize| self.weights[member].total > f64::from(f32::MAX);
        if component.members.iter().any(overflows) { Err(Failure::TooLarge) } else { Ok(()) }
    }

    /// The ways to put a member below one of `productions`, beside a sibling accounted for.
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

    /// Whether `fresh` beats no best derivation, and adds at most `share` to each total.
    fn is_settled(&self, component: &Component, fresh: &[Weight], share: f64) -> bool {
        component.members.iter().zip(fresh).all(|(&member, fresh)| {
            let known = self.weights[member];
            fresh.best <= known.best && fresh.total <= known.total + share.ln()
        })
    }
}

/// By member: the sum of `term` over its productions.
fn sum_each(productions: &[&[&Weighted]], term: impl Fn(&Weighted) -> Weight) -> Vec<Weight> {
    let mut sums = vec![Weight::ZERO; productions.len()];
    for (sum, productions) in sums.iter_mut().zip(productions) {
        productions.iter().for_each(|production| *sum += term(production));
    }
    sums
}
