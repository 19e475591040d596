//! The best-first search for a unifying counterexample: an input on which two parsers take
//! different actions at a conflict, and later have the same stack.
//!
//! Both begin with only the state of the conflict on their stacks. What lies beneath is chosen when
//! a reduction needs it, and the input as they go; they shift together, a token or a whole
//! nonterminal. Once their stacks are equal, every completion is a sentence with two trees. Every
//! pair of parses that first differ at the conflict is such a run, so a search that runs out of
//! moves proves the conflict harmless, however much lookahead that takes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use cfg_engine::util::map::IndexSet;

use super::automaton::StateId;
use super::budget::{Budget, Exhausted};
use super::configuration::{Configuration, Decision, Move};
use super::conflict::Conflict;
use super::items::ItemId;
use super::lookahead::Lookaheads;

/// What visiting a configuration costs, in steps, before its size is counted.
const VISIT_STEPS: usize = 16;
/// What queueing a move costs.
const ENQUEUE_STEPS: usize = 2;
/// The penalty, in tokens, when both parsers begin a phrase. They can usually shift it whole.
const PREDICTION_PENALTY: usize = 3;

/// What one parser does.
pub(super) enum Action {
    /// It reads the symbol that leads into this state.
    Shift(StateId),
    Reduce(ItemId),
}

/// Two different ways from one stack to another on the same input.
pub(super) struct Unification {
    /// The stack at the conflict, from the start state up.
    pub before: Vec<StateId>,
    pub runs: [Vec<Action>; 2],
    /// The stack on which they meet.
    pub after: Vec<StateId>,
}

/// A move that is not made until its turn comes.
#[derive(Clone, Copy)]
struct Candidate {
    from: usize,
    next: Move,
    /// The length of the input after it, and the penalties so far.
    cost: usize,
}

struct Search<'a> {
    lookaheads: &'a Lookaheads<'a>,
    /// Each configuration reached, with the candidate that led there.
    reached: Vec<(Rc<Configuration>, Option<Candidate>)>,
    candidates: Vec<Candidate>,
    /// By the estimated length of the sentence. On a tie the latest goes first: depth first.
    queue: BinaryHeap<(Reverse<usize>, usize)>,
}

/// A unification on a short input, or nothing if there is none on any.
pub(super) fn search(
    lookaheads: &Lookaheads,
    conflict: &Conflict,
    budget: &mut Budget,
) -> Result<Option<Unification>, Exhausted> {
    let mut search = Search::new(lookaheads, conflict);
    Ok(search.run(usize::MAX, budget)?.then(|| search.unification(conflict.state)))
}

/// Whether the parsers are shown never to meet, with each stack cut to `depth` states.
///
/// Cutting over-approximates the runs, and leaves finitely many configurations. So this ends where
/// [`search`] would follow a recursion for ever.
pub(super) fn proves_harmless(
    lookaheads: &Lookaheads,
    conflict: &Conflict,
    depth: usize,
    budget: &mut Budget,
) -> bool {
    matches!(Search::new(lookaheads, conflict).run(depth, budget), Ok(false))
}

impl<'a> Search<'a> {
    fn new(lookaheads: &'a Lookaheads<'a>, conflict: &Conflict) -> Self {
        let reached = vec![(Rc::new(Configuration::at_conflict(conflict)), None)];
        Self { lookaheads, reached, candidates: Vec::new(), queue: BinaryHeap::new() }
    }

    /// Whether the parsers may meet. If so, that is the configuration reached last.
    fn run(&mut self, depth: usize, budget: &mut Budget) -> Result<bool, Exhausted> {
        let steps = VISIT_STEPS + self.lookaheads.automaton.items.classes() / 128;
        let mut seen = IndexSet::new();
        budget.spend(self.enqueue_moves(0))?;
        while let Some((_, index)) = self.queue.pop() {
            let candidate = self.candidates[index];
            if let Move::Prepend { side, place } = candidate.next {
                self.enqueue_predecessor(candidate.from, side, place + 1, candidate.cost);
            }
            let mut configuration = Configuration::clone(&self.reached[candidate.from].0);
            configuration.make(self.lookaheads, candidate.next);
            budget.spend(steps + configuration.stacks[0].len() + configuration.stacks[1].len())?;
            let is_at_rest = configuration.pending().is_none();
            if is_at_rest {
                configuration.truncate_stacks(depth);
            }
            let configuration = Rc::new(configuration);
            if is_at_rest && !seen.insert(configuration.clone()) {
                continue;
            }
            let may_meet = is_at_rest && configuration.may_meet();
            self.reached.push((configuration, Some(candidate)));
            if may_meet {
                return Ok(true);
            }
            budget.spend(self.enqueue_moves(candidate.cost))?;
        }
        Ok(false)
    }

    /// Queues `next`, after which the stacks have these tops and the first has this bottom.
    fn enqueue(&mut self, next: Candidate, bottom: StateId, [one, other]: [StateId; 2]) {
        let automaton = self.lookaheads.automaton;
        let remaining = automaton.state(one).remaining.max(automaton.state(other).remaining);
        let estimate = automaton.state(bottom).distance + next.cost + remaining;
        self.queue.push((Reverse(estimate), self.candidates.len()));
        self.candidates.push(next);
    }

    /// Queues the moves from the configuration reached last, and returns the steps that this took.
    fn enqueue_moves(&mut self, cost: usize) -> usize {
        let (automaton, from) = (self.lookaheads.automaton, self.reached.len() - 1);
        let configuration = self.reached[from].0.clone();
        let (bottom, tops) = (configuration.stacks[0][0], configuration.tops());
        if let Some((side, item)) = configuration.pending() {
            let length = automaton.items.item(item).dot;
            if length < configuration.stacks[side].len() {
                // Empty productions could otherwise grow a stack for nothing, without end.
                let cost = cost + usize::from(length == 0);
                self.enqueue(
                    Candidate { from, next: Move::Reduce(side, item), cost },
                    bottom,
                    tops,
                );
            } else {
                let cost = cost + automaton.state(configuration.stacks[side][0]).length.max(1);
                self.enqueue_predecessor(from, side, 0, cost);
            }
            ENQUEUE_STEPS
        } else if let Some(side) = configuration.undecided() {
            let reductions = &automaton.state(tops[side]).reductions;
            for place in 0..=reductions.len() {
                let decision = if place == 0 {
                    Decision::Shift
                } else {
                    Decision::Reduce(reductions[place - 1])
                };
                if configuration.narrowed(self.lookaheads, side, decision).is_some() {
                    self.enqueue(
                        Candidate { from, next: Move::Decide(side, decision), cost },
                        bottom,
                        tops,
                    );
                }
            }
            ENQUEUE_STEPS * (1 + reductions.len())
        } else {
            let shifts = configuration.shifts(automaton);
            for &targets in &shifts {
                let (one, other) = (automaton.state(targets[0]), automaton.state(targets[1]));
                let cost = cost
                    + one.length
                    + if one.only_begins && other.only_begins { PREDICTION_PENALTY } else { 0 };
                self.enqueue(Candidate { from, next: Move::Shift(targets), cost }, bottom, targets);
            }
            let edges = automaton.state(tops[0]).edges.len() + automaton.state(tops[1]).edges.len();
            ENQUEUE_STEPS * shifts.len() + edges / 8
        }
    }

    /// A state can have thousands of predecessors, so each is queued once the last is tried.
    fn enqueue_predecessor(&mut self, from: usize, side: usize, place: usize, cost: usize) {
        let configuration = &self.reached[from].0;
        let bottom = self.lookaheads.automaton.state(configuration.stacks[side][0]);
        if let Some(&below) = bottom.predecessors.get(place) {
            let next = Move::Prepend { side, place };
            self.enqueue(Candidate { from, next, cost }, below, configuration.tops());
        }
    }

    fn unification(&self, at_conflict: StateId) -> Unification {
        let mut here = self.reached.len() - 1;
        let stack = &self.reached[here].0.stacks[0][..];
        let mut before = self.lookaheads.automaton.path_to(stack[0]);
        before.pop();
        let after = [&before, stack].concat();
        let mut runs = [Vec::new(), Vec::new()];
        while let (configuration, Some(candidate)) = &self.reached[here] {
            here = candidate.from;
            match candidate.next {
                Move::Decide(..) => {}
                Move::Reduce(side, item) => runs[side].push(Action::Reduce(item)),
                Move::Prepend { .. } => before.push(configuration.stacks[0][0]),
                Move::Shift(targets) => {
                    runs[0].push(Action::Shift(targets[0]));
                    runs[1].push(Action::Shift(targets[1]));
                }
            }
        }
        before.push(at_conflict);
        for run in &mut runs {
            run.reverse();
        }
        Unification { before, runs, after }
    }
}
