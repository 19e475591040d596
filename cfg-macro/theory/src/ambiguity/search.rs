//! Two parsers that part at a conflict, and an input on which they meet again.
//!
//! Both begin with only the state of the conflict on their stacks. What lies beneath is chosen when
//! a reduction needs it, and the input as they go; they shift together, a letter or a whole
//! nonterminal. Once their stacks are equal, every completion is a sentence with two trees. Every
//! pair of trees that part at the conflict is such a run, so a search that runs out of moves proves
//! the conflict harmless, however much lookahead that takes.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};
use std::rc::Rc;

use super::automaton::StateId;
use super::budget::{Budget, Spent};
use super::conflict::Conflict;
use super::items::ItemId;
use super::lookahead::Lookaheads;
use super::position::{Move, Plan, Position};

/// What visiting a position costs, in steps, before its size is counted.
const VISIT_STEPS: usize = 16;
/// What queueing a move costs.
const OFFER_STEPS: usize = 2;
/// The penalty, in tokens, when both parsers begin a phrase. They can usually shift it whole.
const DETOUR: usize = 3;

/// What one parser does.
pub(super) enum Action {
    /// It reads the symbol that leads into this state.
    Shift(StateId),
    Reduce(ItemId),
}

/// Two different ways from one stack to another on the same input.
pub(super) struct Meeting {
    /// The stack on which the parsers part, from the start state up.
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
    /// Each position reached, with the candidate that led there.
    reached: Vec<(Rc<Position>, Option<Candidate>)>,
    candidates: Vec<Candidate>,
    /// By the estimated length of the sentence. On a tie the latest goes first, to finish a line.
    queue: BinaryHeap<(Reverse<usize>, usize)>,
}

/// A meeting on a short input, or nothing if there is none on any.
pub(super) fn search(
    lookaheads: &Lookaheads,
    conflict: &Conflict,
    budget: &mut Budget,
) -> Result<Option<Meeting>, Spent> {
    let mut search = Search::new(lookaheads, conflict);
    Ok(search.run(usize::MAX, budget)?.then(|| search.meeting(conflict.state)))
}

/// Whether the parsers are shown never to meet, though they remember only `memory` states each.
///
/// Forgetting adds runs and loses none, and it leaves finitely many positions. So this ends where
/// [`search`] would follow a recursion for ever.
pub(super) fn never_meet(
    lookaheads: &Lookaheads,
    conflict: &Conflict,
    memory: usize,
    budget: &mut Budget,
) -> bool {
    matches!(Search::new(lookaheads, conflict).run(memory, budget), Ok(false))
}

impl<'a> Search<'a> {
    fn new(lookaheads: &'a Lookaheads<'a>, conflict: &Conflict) -> Self {
        let reached = vec![(Rc::new(Position::parting(conflict)), None)];
        Self { lookaheads, reached, candidates: Vec::new(), queue: BinaryHeap::new() }
    }

    /// Whether the parsers may meet. If so, that is the position reached last.
    fn run(&mut self, memory: usize, budget: &mut Budget) -> Result<bool, Spent> {
        let steps = VISIT_STEPS + self.lookaheads.automaton.items.letters() / 128;
        let mut seen = HashSet::new();
        budget.spend(self.offer_moves(0))?;
        while let Some((_, index)) = self.queue.pop() {
            let candidate = self.candidates[index];
            if let Move::Deepen { side, place } = candidate.next {
                self.offer_predecessor(candidate.from, side, place + 1, candidate.cost);
            }
            let mut position = Position::clone(&self.reached[candidate.from].0);
            position.make(self.lookaheads, candidate.next);
            budget.spend(steps + position.stacks[0].len() + position.stacks[1].len())?;
            let is_at_rest = position.pending().is_none();
            if is_at_rest {
                position.forget(memory);
            }
            let position = Rc::new(position);
            if is_at_rest && !seen.insert(position.clone()) {
                continue;
            }
            let may_meet = is_at_rest && position.may_meet();
            self.reached.push((position, Some(candidate)));
            if may_meet {
                return Ok(true);
            }
            budget.spend(self.offer_moves(candidate.cost))?;
        }
        Ok(false)
    }

    /// Queues `next`, after which the stacks have these tops and the first has this bottom.
    fn offer(&mut self, next: Candidate, bottom: StateId, [one, other]: [StateId; 2]) {
        let automaton = self.lookaheads.automaton;
        let remaining = automaton.state(one).remaining.max(automaton.state(other).remaining);
        let estimate = automaton.state(bottom).distance + next.cost + remaining;
        self.queue.push((Reverse(estimate), self.candidates.len()));
        self.candidates.push(next);
    }

    /// Queues the moves from the position reached last, and returns the steps that this took.
    fn offer_moves(&mut self, cost: usize) -> usize {
        let (automaton, from) = (self.lookaheads.automaton, self.reached.len() - 1);
        let position = self.reached[from].0.clone();
        let (bottom, tops) = (position.stacks[0][0], position.tops());
        if let Some((side, item)) = position.pending() {
            let length = automaton.items.item(item).dot;
            if length < position.stacks[side].len() {
                // Empty productions could otherwise grow a stack for nothing, without end.
                let cost = cost + usize::from(length == 0);
                self.offer(Candidate { from, next: Move::Reduce(side, item), cost }, bottom, tops);
            } else {
                let cost = cost + automaton.state(position.stacks[side][0]).length.max(1);
                self.offer_predecessor(from, side, 0, cost);
            }
            OFFER_STEPS
        } else if let Some(side) = position.undecided() {
            let reductions = &automaton.state(tops[side]).reductions;
            for plan in
                [Plan::Shift].into_iter().chain(reductions.iter().map(|&id| Plan::Reduce(id)))
            {
                if position.narrowed(self.lookaheads, side, plan).is_some() {
                    self.offer(
                        Candidate { from, next: Move::Decide(side, plan), cost },
                        bottom,
                        tops,
                    );
                }
            }
            OFFER_STEPS * (1 + reductions.len())
        } else {
            let shifts = position.shifts(automaton);
            for &targets in &shifts {
                let (one, other) = (automaton.state(targets[0]), automaton.state(targets[1]));
                let cost = cost + one.length + if one.opens && other.opens { DETOUR } else { 0 };
                self.offer(Candidate { from, next: Move::Shift(targets), cost }, bottom, targets);
            }
            let edges: usize = tops.iter().map(|&top| automaton.state(top).edges.len()).sum();
            OFFER_STEPS * shifts.len() + edges / 8
        }
    }

    /// A state can have thousands of predecessors, so each is queued once the last is tried.
    fn offer_predecessor(&mut self, from: usize, side: usize, place: usize, cost: usize) {
        let position = &self.reached[from].0;
        let bottom = self.lookaheads.automaton.state(position.stacks[side][0]);
        if let Some(&below) = bottom.predecessors.get(place) {
            let next = Move::Deepen { side, place };
            self.offer(Candidate { from, next, cost }, below, position.tops());
        }
    }

    fn meeting(&self, parting: StateId) -> Meeting {
        let mut here = self.reached.len() - 1;
        let stack = &self.reached[here].0.stacks[0][..];
        let mut before = self.lookaheads.automaton.path_to(stack[0]);
        before.pop();
        let after = [&before, stack].concat();
        let mut runs = [Vec::new(), Vec::new()];
        while let (position, Some(candidate)) = &self.reached[here] {
            here = candidate.from;
            match candidate.next {
                Move::Decide(..) => {}
                Move::Reduce(side, item) => runs[side].push(Action::Reduce(item)),
                Move::Deepen { .. } => before.push(position.stacks[0][0]),
                Move::Shift(targets) => {
                    runs.iter_mut()
                        .zip(targets)
                        .for_each(|(run, top)| run.push(Action::Shift(top)));
                }
            }
        }
        before.push(parting);
        runs.iter_mut().for_each(|run| run.reverse());
        Meeting { before, runs, after }
    }
}
