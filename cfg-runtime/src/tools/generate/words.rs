//! Enumerates the words of one length, each once however many trees it has. A word is a sentence as
//! a sequence of token classes.
//!
//! This is an Earley-style parser that backtracks over its own input: at each position it tries
//! every class that it could scan. Each goal is predicted together with where it must end, and only
//! if the counts say that it can. So every class tried leads to a sentence, and the delay from one
//! word to the next is polynomial.

use alloc::vec;
use alloc::vec::Vec;

use super::condensed::ComponentId;
use super::counts::{Counts, Expansion};
use cfg_engine::ids::{ClassId, TerminalId};
use cfg_engine::limits::{Exceeded, Meter};
use cfg_engine::util::map::{IndexMap, IndexSet};
use cfg_engine::util::sort::sort_dedup;

cfg_engine::__define_ids! {
    struct GoalId;
}

/// A component that has to derive the tokens from its position up to `end`.
#[derive(Debug)]
struct Goal {
    end: usize,
    continuations: Vec<Continuation>,
}

/// What happens when a goal is completed.
#[derive(Clone, Copy, Debug)]
struct Continuation {
    parent: GoalId,
    /// What has to derive the rest of the parent. Without it, the parent is completed too.
    then: Option<ComponentId>,
}

/// The choice of one token.
#[derive(Debug)]
struct Position {
    first_goal: usize,
    /// The goals that one terminal completes.
    leaves: Vec<(TerminalId, GoalId)>,
    /// The classes that can come here and are not yet exhausted, descending. The last is chosen.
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
    pub(super) counts: &'a Counts,
    /// By terminal: the classes to try for it, ascending.
    pub(super) classes: &'a [Vec<ClassId>],
}

impl Words {
    /// The words of a `length` that the start has.
    #[inline]
    pub(super) fn new(length: usize) -> Self {
        Self { length, goals: Vec::new(), positions: Vec::new() }
    }

    /// The next word, or none after the last.
    #[inline]
    pub(super) fn next(
        &mut self,
        language: Language<'_>,
        meter: &mut Meter,
    ) -> Result<Option<Vec<ClassId>>, Exceeded> {
        meter.hold(self.length.saturating_mul(size_of::<Position>()))?;
        if self.positions.is_empty() {
            self.predict(
                language,
                vec![(language.counts.grammar.start, self.length, None)],
                meter,
            )?;
        } else {
            while let Some(done) = self.positions.pop_if(|position| position.classes.len() == 1) {
                self.goals.truncate(done.first_goal);
            }
            let Some(position) = self.positions.last_mut() else { return Ok(None) };
            position.classes.pop();
        }
        while self.positions.len() < self.length {
            let predictions = self.scan(language, meter)?;
            self.predict(language, predictions, meter)?;
        }
        meter.spend(self.length as u64)?;
        Ok(Some(self.positions.iter().map(Position::class).collect()))
    }

    /// Scans the last class chosen, completes goals, and returns what they predict next.
    #[inline]
    fn scan(&self, language: Language<'_>, meter: &mut Meter) -> Result<Vec<Prediction>, Exceeded> {
        let position = &self.positions[self.positions.len() - 1];
        let class = position.class();
        let fits = |terminal: TerminalId| language.classes[terminal.index()].contains(&class);
        let leaves = position.leaves.iter().filter(|leaf| fits(leaf.0));
        let mut completed: Vec<GoalId> = leaves.map(|leaf| leaf.1).collect();
        let (mut seen, mut predictions) = (IndexSet::new(), Vec::new());
        while let Some(goal) = completed.pop() {
            if !seen.insert(goal) {
                continue;
            }
            let continuations = &self.goals[goal.index()].continuations;
            meter.spend(continuations.len() as u64)?;
            for &Continuation { parent, then } in continuations {
                let (end, continuation) =
                    (self.goals[parent.index()].end, Continuation { parent, then: None });
                match then {
                    Some(right) => predictions.push((right, end, Some(continuation))),
                    None => completed.push(parent),
                }
            }
        }
        Ok(predictions)
    }

    /// Adds a position with the goals in `predictions`, and all their left corners.
    #[inline]
    fn predict(
        &mut self,
        language: Language<'_>,
        mut predictions: Vec<Prediction>,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        let (start, first_goal) = (self.positions.len(), self.goals.len());
        let before = self.positions.last().map_or(language.counts.bytes(), |last| last.bytes);
        let mut bytes = before + size_of::<Position>();
        let (mut known, mut leaves) = (IndexMap::new(), Vec::new());
        while let Some((component, end, continuation)) = predictions.pop() {
            let parent = *known.get_or_insert((component, end), GoalId::new(self.goals.len()));
            if parent.index() == self.goals.len() {
                self.goals.push(Goal { end, continuations: Vec::new() });
                bytes += size_of::<Goal>();
                for (expansion, _) in language.counts.expansions(component, end - start) {
                    let continuation = |then| Some(Continuation { parent, then });
                    match expansion {
                        Expansion::Terminal(terminal) => leaves.push((terminal, parent)),
                        Expansion::Unit(below) => {
                            predictions.push((below, end, continuation(None)))
                        }
                        Expansion::Split(left, length, right) => {
                            predictions.push((left, start + length, continuation(Some(right))));
                        }
                    }
                }
            }
            self.goals[parent.index()].continuations.extend(continuation);
            bytes += size_of::<Continuation>();
            meter.spend(1)?;
            meter.hold(bytes)?;
        }
        let mut classes: Vec<ClassId> =
            leaves.iter().flat_map(|leaf| &language.classes[leaf.0.index()]).copied().collect();
        sort_dedup(&mut classes);
        classes.reverse();
        bytes += size_of_val(&leaves[..]) + size_of_val(&classes[..]);
        self.positions.push(Position { first_goal, leaves, classes, bytes });
        Ok(())
    }
}

/// A component, where it must end, and its continuation unless it is the start.
type Prediction = (ComponentId, usize, Option<Continuation>);

impl Position {
    #[inline]
    fn class(&self) -> ClassId {
        self.classes[self.classes.len() - 1]
    }
}
