//! The stages of the check, and each one's share of the budget.

use super::automaton::Automaton;
use super::budget::{Budget, Spent};
use super::conflict::{self, Conflict};
use super::items::Items;
use super::lookahead::Lookaheads;
use super::report;
use super::search::search;
use super::trees::Trees;
use super::verdict::{Doubt, Verdict};
use crate::plain::Plain;

/// What each round of searches may spend on one conflict, as a divisor of the round's budget. Early
/// rounds try many conflicts briefly, so that a hard one cannot hide an easy one.
const ROUNDS: [usize; 4] = [512, 64, 8, 1];

pub fn decide(plain: &Plain, items: &Items, steps: usize) -> Verdict {
    let automaton = Automaton::new(items, &mut Budget::new(steps / 2));
    let lookaheads = Lookaheads::new(&automaton);
    let mut conflicts = Vec::new();
    let has_all = conflict::find(&lookaheads, &mut conflicts, &mut Budget::new(steps / 16)).is_ok();

    let mut budget = Budget::new(steps / 8);
    conflicts.retain(|conflict| {
        conflict.rival.is_none() || !matches!(conflict.occasion(&lookaheads, &mut budget), Ok(None))
    });
    let mut budget = Budget::new(steps / 2);
    for (round, divisor) in ROUNDS.into_iter().enumerate() {
        let share = budget.left() / (ROUNDS.len() - round);
        let found = budget
            .lend(share, |budget| search_all(&lookaheads, &mut conflicts, share / divisor, budget));
        if let Some(trees) = found {
            return Verdict::Ambiguous(report::witness(plain, &trees));
        }
    }
    if conflicts.is_empty() && has_all && automaton.is_complete {
        return Verdict::Unambiguous;
    }
    let mut budget = Budget::new(steps / 16);
    let choice = conflicts.iter().find_map(|conflict| {
        let occasion = conflict.occasion(&lookaheads, &mut budget).ok()??;
        Some(report::choice(plain, &automaton, conflict, &occasion))
    });
    Verdict::Unknown(Doubt { choice })
}

/// Gives each conflict `steps`, drops the harmless ones, and returns the shortest ambiguity.
fn search_all(
    lookaheads: &Lookaheads,
    conflicts: &mut Vec<Conflict>,
    steps: usize,
    budget: &mut Budget,
) -> Option<Trees> {
    let mut found: Vec<Trees> = Vec::new();
    conflicts.retain(|conflict| {
        if budget.left() == 0 {
            return true;
        }
        match budget.lend(steps, |budget| search(lookaheads, conflict, budget)) {
            Ok(None) => return false,
            Ok(Some(meeting)) => {
                found.extend(Trees::new(lookaheads.automaton, &meeting, budget).ok())
            }
            Err(Spent) => {}
        }
        true
    });
    found.into_iter().min_by_key(|trees| (trees.terminals.len(), trees.nodes.len()))
}
