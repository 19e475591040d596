//! The stages of the check, and each one's share of the budget.

use super::automaton::Automaton;
use super::budget::{Budget, Exhausted};
use super::conflict::{self, Conflict};
use super::inline;
use super::items::Items;
use super::lookahead::Lookaheads;
use super::report;
use super::search::{proves_harmless, search};
use super::trees::TreePair;
use super::verdict::{Doubt, Verdict};
use crate::grammar::{NonterminalId, TerminalId};
use crate::plain::Plain;

/// A pass over the conflicts that are left.
#[derive(Clone, Copy)]
struct Round {
    /// The budget is shared among about this many conflicts.
    conflicts: usize,
    /// How many states of each stack an attempt at a proof keeps.
    depth: usize,
}

/// Early rounds try many conflicts briefly, so that a hard one cannot hide an easy one.
const ROUNDS: [Round; 4] = [
    Round { conflicts: 256, depth: 2 },
    Round { conflicts: 32, depth: 4 },
    Round { conflicts: 8, depth: 8 },
    Round { conflicts: 2, depth: 16 },
];

pub(super) fn decide(
    plain: &Plain,
    classes: &[Vec<TerminalId>],
    start: NonterminalId,
    steps: usize,
) -> Verdict {
    let attempt = |plain: &Plain, steps| match Items::new(&plain.grammar, classes.to_vec(), start) {
        Some(items) => attempt(plain, &items, steps),
        None => Verdict::Unambiguous,
    };
    // A very ambiguous grammar has a huge automaton, but its first states suffice for a witness.
    let verdict = attempt(plain, steps / 16);
    if !matches!(verdict, Verdict::Unknown(_)) {
        return verdict;
    }
    // Only a proof carries over: a witness must be in the user's grammar.
    if let Some(inlined) = inline::empty_productions(&plain.grammar, start)
        && matches!(attempt(&Plain::of(inlined), steps / 4), Verdict::Unambiguous)
    {
        return Verdict::Unambiguous;
    }
    attempt(plain, steps)
}

fn attempt(plain: &Plain, items: &Items, steps: usize) -> Verdict {
    let automaton = Automaton::new(items, &mut Budget::new(steps / 2));
    let lookaheads = Lookaheads::new(&automaton);
    let mut conflicts = Vec::new();
    let has_all = conflict::find(&lookaheads, &mut conflicts, &mut Budget::new(steps / 16)).is_ok();

    let mut budget = Budget::new(steps / 8);
    conflicts.retain(|conflict| {
        conflict.rival.is_none()
            || !matches!(conflict.viable_prefix(&lookaheads, &mut budget), Ok(None))
    });
    let mut budget = Budget::new(steps / 3);
    for (done, round) in ROUNDS.into_iter().enumerate() {
        let share = budget.left() / (ROUNDS.len() - done);
        let found =
            budget.lend(share, |budget| run_round(&lookaheads, &mut conflicts, round, budget));
        if let Some(trees) = found {
            return Verdict::Ambiguous(report::witness(plain, &trees));
        }
    }
    if conflicts.is_empty() && has_all && automaton.is_complete {
        return Verdict::Unambiguous;
    }
    let mut budget = Budget::new(steps / 16);
    let choice = conflicts.iter().find_map(|conflict| {
        let viable_prefix = conflict.viable_prefix(&lookaheads, &mut budget).ok()??;
        Some(report::choice(plain, &automaton, conflict, &viable_prefix))
    });
    Verdict::Unknown(Doubt { choice, soft: None })
}

/// Drops the conflicts that prove harmless, and returns the shortest ambiguity that it finds.
fn run_round(
    lookaheads: &Lookaheads,
    conflicts: &mut Vec<Conflict>,
    round: Round,
    budget: &mut Budget,
) -> Option<TreePair> {
    let steps = budget.left() / round.conflicts;
    let mut shortest: Option<TreePair> = None;
    let size = |trees: &TreePair| (trees.terminals.len(), trees.nodes.len());
    conflicts.retain(|conflict| {
        if budget.left() == 0 {
            return true;
        }
        if budget
            .lend(steps / 3, |budget| proves_harmless(lookaheads, conflict, round.depth, budget))
        {
            return false;
        }
        match budget.lend(steps, |budget| search(lookaheads, conflict, budget)) {
            Ok(None) => return false,
            Ok(Some(unification)) => {
                if let Ok(trees) = TreePair::new(lookaheads.automaton, &unification, budget)
                    && shortest.as_ref().is_none_or(|best| size(&trees) < size(best))
                {
                    shortest = Some(trees);
                }
            }
            Err(Exhausted) => {}
        }
        true
    });
    shortest
}
