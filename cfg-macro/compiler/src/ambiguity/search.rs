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

use super::automaton::{Automaton, StateId};
use super::budget::{Budget, Spent};
use super::conflict::Conflict;
use super::items::ItemId;
use super::lookahead::{Lookaheads, common};

/// What visiting a position costs, in steps, before its size is counted.
const VISIT_STEPS: usize = 16;

/// What one parser does.
#[derive(Clone, Copy)]
pub enum Action {
    /// It reads the symbol that leads into this state.
    Shift(StateId),
    Reduce(ItemId),
}

/// Two different ways from one stack to another on the same input.
pub struct Meeting {
    /// The stack on which the parsers part, from the start state up.
    pub before: Vec<StateId>,
    pub runs: [Vec<Action>; 2],
    /// The stack on which they meet.
    pub after: Vec<StateId>,
}

/// What a parser does next.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Plan {
    Undecided,
    Reduce(ItemId),
    Shift,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Position {
    /// The known tops of the stacks. They begin with the same state.
    stacks: [Vec<StateId>; 2],
    plans: [Plan; 2],
    /// What the next letter can be, given the plans since the last one; anything if there were none.
    letters: Option<Vec<u64>>,
}

#[derive(Clone, Copy)]
enum Move {
    Decide(usize, Plan),
    Reduce(usize, ItemId),
    /// Puts a predecessor beneath both stacks.
    Deepen(StateId),
    Shift([StateId; 2]),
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
    automaton: &'a Automaton<'a>,
    /// Each position reached, with the candidate that led there.
    reached: Vec<(Rc<Position>, Option<Candidate>)>,
    seen: HashSet<Rc<Position>>,
    candidates: Vec<Candidate>,
    /// By the estimated length of the sentence. On a tie the latest goes first, to finish a line.
    queue: BinaryHeap<(Reverse<usize>, usize)>,
}

/// A meeting on a short input, or nothing if there is none on any.
pub fn search(
    lookaheads: &Lookaheads,
    conflict: &Conflict,
    budget: &mut Budget,
) -> Result<Option<Meeting>, Spent> {
    let parting = Position {
        stacks: [vec![conflict.state], vec![conflict.state]],
        plans: [Plan::Reduce(conflict.reduction), conflict.rival.map_or(Plan::Shift, Plan::Reduce)],
        letters: Some(conflict.letters.clone()),
    };
    let mut search = Search {
        lookaheads,
        automaton: lookaheads.automaton,
        reached: vec![(Rc::new(parting), None)],
        seen: HashSet::new(),
        candidates: Vec::new(),
        queue: BinaryHeap::new(),
    };
    budget.spend(search.offer_moves(0))?;
    while let Some((_, index)) = search.queue.pop() {
        let candidate = search.candidates[index];
        let position = Rc::new(search.make(candidate));
        let [one, other] = &position.stacks;
        budget.spend(VISIT_STEPS + one.len() + other.len() + conflict.letters.len() / 2)?;
        if position.pending().is_none() {
            if one == other {
                return Ok(Some(search.meeting(candidate, conflict.state, one)));
            }
            if !search.seen.insert(position.clone()) {
                continue;
            }
        }
        search.reached.push((position, Some(candidate)));
        budget.spend(search.offer_moves(candidate.cost))?;
    }
    Ok(None)
}

impl Position {
    fn top(&self, side: usize) -> StateId {
        self.stacks[side][self.stacks[side].len() - 1]
    }

    /// A reduction that is decided on and not yet made.
    fn pending(&self) -> Option<(usize, ItemId)> {
        match self.plans {
            [Plan::Reduce(item), _] => Some((0, item)),
            [_, Plan::Reduce(item)] => Some((1, item)),
            _ => None,
        }
    }

    /// The parser to decide next. The taller stack goes first, which keeps the two level.
    fn undecided(&self) -> Option<usize> {
        let taller = usize::from(self.stacks[1].len() > self.stacks[0].len());
        [taller, 1 - taller].into_iter().find(|&side| self.plans[side] == Plan::Undecided)
    }
}

impl Search<'_> {
    /// Queues the moves from the position reached last, and returns the steps that this took.
    fn offer_moves(&mut self, cost: usize) -> usize {
        let (automaton, from) = (self.automaton, self.reached.len() - 1);
        let position = self.reached[from].0.clone();
        let (bottom, tops) = (position.stacks[0][0], [position.top(0), position.top(1)]);
        let (mut steps, offered) = (0, self.candidates.len());
        let (candidates, queue) = (&mut self.candidates, &mut self.queue);
        let mut offer = |next: Move, extra: usize, bottom: StateId, [one, other]: [StateId; 2]| {
            let remaining = automaton.state(one).remaining.max(automaton.state(other).remaining);
            let estimate = cost + extra + automaton.state(bottom).distance + remaining;
            queue.push((Reverse(estimate), candidates.len()));
            candidates.push(Candidate { from, next, cost: cost + extra });
        };

        if let Some((side, item)) = position.pending() {
            let length = automaton.items.item(item).dot;
            if length < position.stacks[side].len() {
                // Empty productions could otherwise grow a stack for nothing, without end.
                offer(Move::Reduce(side, item), usize::from(length == 0), bottom, tops);
            } else {
                for &below in automaton.state(bottom).predecessors.iter().rev() {
                    offer(Move::Deepen(below), automaton.state(bottom).length.max(1), below, tops);
                }
            }
        } else if let Some(side) = position.undecided() {
            let reductions = &automaton.state(tops[side]).reductions;
            steps += reductions.len();
            for plan in
                [Plan::Shift].into_iter().chain(reductions.iter().map(|&id| Plan::Reduce(id)))
            {
                if narrow(self.lookaheads, &position, side, plan).is_some() {
                    offer(Move::Decide(side, plan), 0, bottom, tops);
                }
            }
        } else {
            let [one, other] = tops.map(|top| &automaton.state(top).edges[..]);
            let letters = position.letters.as_deref().expect("a decision narrows the letters");
            let mut place = 0;
            steps += (one.len() + other.len()) / 8;
            for &(label, target) in one {
                while place < other.len() && other[place].0.0 < label.0 {
                    place += 1;
                }
                if place == other.len() || other[place].0.0 != label.0 {
                    continue;
                }
                let targets = [target, other[place].1];
                let (one, other) = (automaton.state(targets[0]), automaton.state(targets[1]));
                // Shifting an empty phrase could undo the parting, so those are only ever reduced.
                let is_possible = if label.index() < automaton.items.letters() {
                    letters[label.index() / 64] >> (label.index() % 64) & 1 != 0
                } else {
                    one.length > 0
                };
                if is_possible {
                    // Where both only begin a phrase, shifting all of it at once is the quicker way.
                    let detour = usize::from(one.opens && other.opens);
                    offer(Move::Shift(targets), one.length + detour, bottom, targets);
                }
            }
        }
        steps + 2 * (self.candidates.len() - offered)
    }

    fn make(&self, Candidate { from, next, .. }: Candidate) -> Position {
        let mut position = Position::clone(&self.reached[from].0);
        match next {
            Move::Decide(side, plan) => {
                position.letters = narrow(self.lookaheads, &position, side, plan);
                position.plans[side] = plan;
            }
            Move::Reduce(side, item) => {
                let (item, stack) = (self.automaton.items.item(item), &mut position.stacks[side]);
                stack.truncate(stack.len() - item.dot);
                stack.push(self.automaton.goto(stack[stack.len() - 1], item.head));
                position.plans[side] = Plan::Undecided;
            }
            Move::Deepen(below) => {
                position.stacks.iter_mut().for_each(|stack| stack.insert(0, below))
            }
            Move::Shift(targets) => {
                position.stacks.iter_mut().zip(targets).for_each(|(stack, top)| stack.push(top));
                (position.plans, position.letters) = ([Plan::Undecided; 2], None);
            }
        }
        position
    }

    fn meeting(&self, last: Candidate, parting: StateId, stack: &[StateId]) -> Meeting {
        let mut before = self.automaton.path_to(stack[0]);
        before.pop();
        let after = [&before, stack].concat();
        let mut runs = [Vec::new(), Vec::new()];
        for candidate in std::iter::successors(Some(last), |later| self.reached[later.from].1) {
            match candidate.next {
                Move::Decide(..) => {}
                Move::Reduce(side, item) => runs[side].push(Action::Reduce(item)),
                Move::Deepen(below) => before.push(below),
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

/// What the next letter can be if one parser follows `plan`, unless nothing can.
fn narrow(
    lookaheads: &Lookaheads,
    position: &Position,
    side: usize,
    plan: Plan,
) -> Option<Vec<u64>> {
    let letters = match plan {
        Plan::Reduce(item) => lookaheads.after(position.top(side), item),
        _ => lookaheads.readable(position.top(side)),
    };
    common(letters, position.letters.as_deref().unwrap_or(letters))
}
