//! The configurations and moves of the product parser: two LR parsers on one input.

use super::automaton::{Automaton, StateId};
use super::conflict::Conflict;
use super::items::ItemId;
use super::lookahead::{Lookaheads, common};

/// What a parser does next.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Decision {
    Undecided,
    Reduce(ItemId),
    Shift,
}

/// The first number is the side: which of the two parsers moves.
#[derive(Clone, Copy)]
pub(super) enum Move {
    Decide(usize, Decision),
    Reduce(usize, ItemId),
    /// Puts the predecessor with this place beneath a stack; beneath both if they are joined.
    Prepend {
        side: usize,
        place: usize,
    },
    Shift([StateId; 2]),
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Configuration {
    /// The known tops of the stacks.
    pub stacks: [Vec<StateId>; 2],
    /// Whether both begin at one and the same state, with the same unknown rest beneath.
    is_joined: bool,
    decisions: [Decision; 2],
    /// What the next class can be, given the decisions since the last shift; anything if none.
    classes: Option<Vec<u64>>,
}

impl Configuration {
    /// Each parser is about to take its side of `conflict`.
    pub fn at_conflict(conflict: &Conflict) -> Self {
        let rival = conflict.rival.map_or(Decision::Shift, Decision::Reduce);
        Self {
            stacks: [vec![conflict.state], vec![conflict.state]],
            is_joined: true,
            decisions: [Decision::Reduce(conflict.reduction), rival],
            classes: Some(conflict.classes.clone()),
        }
    }

    pub fn tops(&self) -> [StateId; 2] {
        let [one, other] = &self.stacks;
        [one[one.len() - 1], other[other.len() - 1]]
    }

    /// A reduction that is decided on and not yet made.
    pub fn pending(&self) -> Option<(usize, ItemId)> {
        match self.decisions {
            [Decision::Reduce(item), _] => Some((0, item)),
            [_, Decision::Reduce(item)] => Some((1, item)),
            _ => None,
        }
    }

    /// The parser to decide next. The taller stack goes first, which keeps the two level.
    pub fn undecided(&self) -> Option<usize> {
        let taller = usize::from(self.stacks[1].len() > self.stacks[0].len());
        let side = if self.decisions[taller] == Decision::Undecided { taller } else { 1 - taller };
        (self.decisions[side] == Decision::Undecided).then_some(side)
    }

    /// Whether the whole stacks can be equal. While they are joined, they then are.
    pub fn may_meet(&self) -> bool {
        let [one, other] = &self.stacks;
        if self.is_joined { one == other } else { one.ends_with(other) || other.ends_with(one) }
    }

    /// What the next class can be if one parser follows `decision`, unless nothing can.
    pub fn narrowed(
        &self,
        lookaheads: &Lookaheads,
        side: usize,
        decision: Decision,
    ) -> Option<Vec<u64>> {
        let classes = match decision {
            Decision::Reduce(item) => lookaheads.after(self.tops()[side], item),
            _ => lookaheads.readable(self.tops()[side]),
        };
        common(classes, self.classes.as_deref().unwrap_or(classes))
    }

    /// The states that the parsers can shift into together, once both have decided to.
    pub fn shifts(&self, automaton: &Automaton) -> Vec<[StateId; 2]> {
        let [one, other] = self.tops();
        let (one, mut other) = (&automaton.state(one).edges, &automaton.state(other).edges[..]);
        let classes = self.classes.as_deref().expect("a decision narrows the classes");
        let mut shifts = Vec::new();
        for &(label, target) in one {
            let is_possible = if label.index() < automaton.items.classes() {
                classes[label.index() / 64] >> (label.index() % 64) & 1 != 0
            } else {
                // Shifting a nullable nonterminal whole could make both parses the same again.
                automaton.state(target).length > 0
            };
            while let [(first, other_target), rest @ ..] = other {
                if first.0 > label.0 {
                    break;
                }
                if first.0 == label.0 && is_possible {
                    shifts.push([target, *other_target]);
                }
                other = rest;
            }
        }
        shifts
    }

    pub fn make(&mut self, lookaheads: &Lookaheads, next: Move) {
        match next {
            Move::Decide(side, decision) => {
                self.classes = self.narrowed(lookaheads, side, decision);
                self.decisions[side] = decision;
            }
            Move::Reduce(side, item) => {
                let (item, stack) = (lookaheads.automaton.items.item(item), &mut self.stacks[side]);
                stack.truncate(stack.len() - item.dot);
                stack.push(lookaheads.automaton.goto(stack[stack.len() - 1], item.head));
                self.decisions[side] = Decision::Undecided;
            }
            Move::Prepend { side, place } => {
                let below = lookaheads.automaton.state(self.stacks[side][0]).predecessors[place];
                self.stacks[side].insert(0, below);
                if self.is_joined {
                    self.stacks[1 - side].insert(0, below);
                }
            }
            Move::Shift(targets) => {
                self.stacks[0].push(targets[0]);
                self.stacks[1].push(targets[1]);
                (self.decisions, self.classes) = ([Decision::Undecided; 2], None);
            }
        }
    }

    /// Keeps only the top `depth` states of each stack.
    pub fn truncate_stacks(&mut self, depth: usize) {
        for stack in &mut self.stacks {
            if stack.len() > depth {
                *stack = stack[stack.len() - depth..].to_vec();
                self.is_joined = false;
            }
        }
    }
}
