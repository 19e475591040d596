//! Two LR parsers on one input, and their moves.

use super::automaton::{Automaton, StateId};
use super::conflict::Conflict;
use super::items::ItemId;
use super::lookahead::{Lookaheads, common};

/// What a parser does next.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Plan {
    Undecided,
    Reduce(ItemId),
    Shift,
}

/// The first number is the side: which of the two parsers moves.
#[derive(Clone, Copy)]
pub(super) enum Move {
    Decide(usize, Plan),
    Reduce(usize, ItemId),
    /// Puts the predecessor with this place beneath a stack; beneath both if they are joined.
    Deepen {
        side: usize,
        place: usize,
    },
    Shift([StateId; 2]),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Position {
    /// The known tops of the stacks.
    pub stacks: [Vec<StateId>; 2],
    /// Whether both begin at one and the same state, with the same unknown rest beneath.
    is_joined: bool,
    plans: [Plan; 2],
    /// What the next letter can be, given the plans since the last shift; anything if none.
    letters: Option<Vec<u64>>,
}

impl Position {
    /// Each parser is about to take its side of `conflict`.
    pub fn parting(conflict: &Conflict) -> Self {
        let rival = conflict.rival.map_or(Plan::Shift, Plan::Reduce);
        Self {
            stacks: [vec![conflict.state], vec![conflict.state]],
            is_joined: true,
            plans: [Plan::Reduce(conflict.reduction), rival],
            letters: Some(conflict.letters.clone()),
        }
    }

    pub fn tops(&self) -> [StateId; 2] {
        let [one, other] = &self.stacks;
        [one[one.len() - 1], other[other.len() - 1]]
    }

    /// A reduction that is decided on and not yet made.
    pub fn pending(&self) -> Option<(usize, ItemId)> {
        match self.plans {
            [Plan::Reduce(item), _] => Some((0, item)),
            [_, Plan::Reduce(item)] => Some((1, item)),
            _ => None,
        }
    }

    /// The parser to decide next. The taller stack goes first, which keeps the two level.
    pub fn undecided(&self) -> Option<usize> {
        let taller = usize::from(self.stacks[1].len() > self.stacks[0].len());
        [taller, 1 - taller].into_iter().find(|&side| self.plans[side] == Plan::Undecided)
    }

    /// Whether the whole stacks can be equal. While they are joined, they then are.
    pub fn may_meet(&self) -> bool {
        let [one, other] = &self.stacks;
        if self.is_joined { one == other } else { one.ends_with(other) || other.ends_with(one) }
    }

    /// What the next letter can be if one parser follows `plan`, unless nothing can.
    pub fn narrowed(&self, lookaheads: &Lookaheads, side: usize, plan: Plan) -> Option<Vec<u64>> {
        let letters = match plan {
            Plan::Reduce(item) => lookaheads.after(self.tops()[side], item),
            _ => lookaheads.readable(self.tops()[side]),
        };
        common(letters, self.letters.as_deref().unwrap_or(letters))
    }

    /// The states that the parsers can shift into together, once both plan to.
    pub fn shifts(&self, automaton: &Automaton) -> Vec<[StateId; 2]> {
        let [one, mut other] = self.tops().map(|top| &automaton.state(top).edges[..]);
        let letters = self.letters.as_deref().expect("a decision narrows the letters");
        let mut shifts = Vec::new();
        for &(label, target) in one {
            let is_possible = if label.index() < automaton.items.letters() {
                letters[label.index() / 64] >> (label.index() % 64) & 1 != 0
            } else {
                // Shifting an empty phrase could undo the parting, so those are only ever reduced.
                automaton.state(target).length > 0
            };
            while let [(first, twin), rest @ ..] = other {
                if first.0 > label.0 {
                    break;
                }
                if first.0 == label.0 && is_possible {
                    shifts.push([target, *twin]);
                }
                other = rest;
            }
        }
        shifts
    }

    pub fn make(&mut self, lookaheads: &Lookaheads, next: Move) {
        match next {
            Move::Decide(side, plan) => {
                self.letters = self.narrowed(lookaheads, side, plan);
                self.plans[side] = plan;
            }
            Move::Reduce(side, item) => {
                let (item, stack) = (lookaheads.automaton.items.item(item), &mut self.stacks[side]);
                stack.truncate(stack.len() - item.dot);
                stack.push(lookaheads.automaton.goto(stack[stack.len() - 1], item.head));
                self.plans[side] = Plan::Undecided;
            }
            Move::Deepen { side, place } => {
                let below = lookaheads.automaton.state(self.stacks[side][0]).predecessors[place];
                self.stacks[side].insert(0, below);
                if self.is_joined {
                    self.stacks[1 - side].insert(0, below);
                }
            }
            Move::Shift(targets) => {
                self.stacks.iter_mut().zip(targets).for_each(|(stack, top)| stack.push(top));
                (self.plans, self.letters) = ([Plan::Undecided; 2], None);
            }
        }
    }

    /// Keeps only the top `memory` states of each stack.
    pub fn forget(&mut self, memory: usize) {
        for stack in &mut self.stacks {
            if stack.len() > memory {
                stack.drain(..stack.len() - memory);
                self.is_joined = false;
            }
        }
    }
}
