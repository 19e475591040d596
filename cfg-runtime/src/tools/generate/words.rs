//! Each sequence of classes of one length that is a sentence, once, however many trees it has.
//!
//! This parses from the top down with all derivations at once, and tries each class that can come
//! next. A goal knows where it must end, and the census says which goals can be met. So every class
//! tried leads to a sentence, and the time from one to the next is polynomial.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::{HashMap, HashSet};

use super::census::{Census, Step};
use super::condensed::ComponentId;
use crate::engine::ids::{ClassId, TerminalId};
use crate::engine::limits::{Exceeded, Meter};

crate::__define_ids! {
    struct GoalId;
}

/// A component that has to derive the tokens from its position up to `end`.
#[derive(Debug)]
struct Goal {
    end: usize,
    waiters: Vec<Waiter>,
}

/// What happens when a goal is met.
#[derive(Clone, Copy, Debug)]
struct Waiter {
    parent: GoalId,
    /// What has to derive the rest of the parent. Without it, the parent is met too.
    then: Option<ComponentId>,
}

/// The choice of one token.
#[derive(Debug)]
struct Position {
    first_goal: usize,
    /// The goals that one terminal meets.
    leaves: Vec<(TerminalId, GoalId)>,
    /// The classes that can come here and are not done with, descending. The last is chosen.
    classes: Vec<ClassId>,
    /// The bytes held for this position and all before it.
    bytes: usize,
}

#[derive(Debug)]
pub(super) struct Words {
    length: usize,
    goals: Vec<Goal>,
    positions: Vec<Position>,
}

/// What [`Words`] reads and does not change.
#[derive(Clone, Copy)]
pub(super) struct Language<'a> {
    pub(super) census: &'a Census,
    /// By terminal: the classes to try for it, ascending.
    pub(super) classes: &'a [Vec<ClassId>],
}

impl Words {
    /// The words of a `length` that the start has.
    pub(super) fn new(length: usize) -> Self {
        Self { length, goals: Vec::new(), positions: Vec::new() }
    }

    /// The next word, or none after the last.
    pub(super) fn next(
        &mut self,
        language: Language<'_>,
        meter: &mut Meter,
    ) -> Result<Option<Vec<ClassId>>, Exceeded> {
        meter.hold(self.length.saturating_mul(size_of::<Position>()))?;
        if self.positions.is_empty() {
            self.open(language, vec![(language.census.grammar.start, self.length, None)], meter)?;
        } else {
            while let Some(done) = self.positions.pop_if(|position| position.classes.len() == 1) {
                self.goals.truncate(done.first_goal);
            }
            let Some(position) = self.positions.last_mut() else { return Ok(None) };
            position.classes.pop();
        }
        while self.positions.len() < self.length {
            let wanted = self.take_class(language, meter)?;
            self.open(language, wanted, meter)?;
        }
        meter.spend(self.length as u64)?;
        Ok(Some(self.positions.iter().map(Position::class).collect()))
    }

    /// Meets the goals that the last class does, and returns those wanted next.
    fn take_class(&self, language: Language<'_>, meter: &mut Meter) -> Result<Vec<Want>, Exceeded> {
        let position = &self.positions[self.positions.len() - 1];
        let class = position.class();
        let fits = |terminal: TerminalId| language.classes[terminal.index()].contains(&class);
        let leaves = position.leaves.iter().filter(|leaf| fits(leaf.0));
        let mut met: Vec<GoalId> = leaves.map(|leaf| leaf.1).collect();
        let (mut seen, mut wanted) = (HashSet::new(), Vec::new());
        while let Some(goal) = met.pop() {
            if !seen.insert(goal) {
                continue;
            }
            let waiters = &self.goals[goal.index()].waiters;
            meter.spend(waiters.len() as u64)?;
            for &Waiter { parent, then } in waiters {
                let (end, waiter) = (self.goals[parent.index()].end, Waiter { parent, then: None });
                match then {
                    Some(right) => wanted.push((right, end, Some(waiter))),
                    None => met.push(parent),
                }
            }
        }
        Ok(wanted)
    }

    /// Adds a position with the goals that are `wanted` there, and all that can begin them.
    fn open(
        &mut self,
        language: Language<'_>,
        mut wanted: Vec<Want>,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        let (start, first_goal) = (self.positions.len(), self.goals.len());
        let before = self.positions.last().map_or(language.census.bytes(), |last| last.bytes);
        let mut bytes = before + size_of::<Position>();
        let (mut known, mut leaves) = (HashMap::new(), Vec::new());
        while let Some((component, end, waiter)) = wanted.pop() {
            let parent = *known.entry((component, end)).or_insert(GoalId::new(self.goals.len()));
            if parent.index() == self.goals.len() {
                self.goals.push(Goal { end, waiters: Vec::new() });
                bytes += size_of::<Goal>();
                for (step, _) in language.census.steps(component, end - start) {
                    let waiter = |then| Some(Waiter { parent, then });
                    match step {
                        Step::Terminal(terminal) => leaves.push((terminal, parent)),
                        Step::Lift(below) => wanted.push((below, end, waiter(None))),
                        Step::Split(left, length, right) => {
                            wanted.push((left, start + length, waiter(Some(right))));
                        }
                    }
                }
            }
            self.goals[parent.index()].waiters.extend(waiter);
            bytes += size_of::<Waiter>();
            meter.spend(1)?;
            meter.hold(bytes)?;
        }
        let mut classes: Vec<ClassId> =
            leaves.iter().flat_map(|leaf| &language.classes[leaf.0.index()]).copied().collect();
        classes.sort_unstable_by(|one, other| other.cmp(one));
        classes.dedup();
        bytes += size_of_val(&leaves[..]) + size_of_val(&classes[..]);
        self.positions.push(Position { first_goal, leaves, classes, bytes });
        Ok(())
    }
}

/// A component, where it must end, and what waits for it unless it is the start.
type Want = (ComponentId, usize, Option<Waiter>);

impl Position {
    fn class(&self) -> ClassId {
        self.classes[self.classes.len() - 1]
    }
}
