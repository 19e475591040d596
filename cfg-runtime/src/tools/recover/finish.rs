//! An input that ends too soon: the cheapest way to close all that is open, by Dijkstra's algorithm
//! over the stacks. What cannot be closed, as an operator without its operand, is taken back.

use alloc::collections::BinaryHeap;
use alloc::vec;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::race::{Edit, Run, Step};
use super::recoverer::Recoverer;
use super::roles::{Cost, FREE_TEXT, TOKEN};
use super::stacks::{Deduction, SetId};
use cfg_engine::Failure;
use cfg_engine::ids::{BodyId, ClassId, NonterminalId};
use cfg_engine::lexer::Token;
use cfg_engine::util::map::IndexSet;

/// The cost of taking back a token. It is above that of any token that closes something.
const TAKING_BACK: Cost = TOKEN + 1;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Goal {
    /// To finish with just this many of the steps.
    Keep(usize),
    /// To finish once this body is complete on top of this set.
    Reduce(BodyId, SetId),
    Done,
}

/// What is supplied on the way to a goal.
#[derive(Clone, Copy)]
enum Supplied {
    Nothing,
    /// A `#[recover]` alternative, for the steps that are not kept.
    Stretch(ClassId),
    Phrase(NonterminalId),
}

/// How many steps are kept, what stands for the others, and the tokens after that.
type Ending = (usize, Option<ClassId>, Vec<ClassId>);

impl Recoverer<'_> {
    /// Mends the error at `end`, the end of the input. Gives the parse after an edit further back, or
    /// else whether it has made the steps a sentence.
    #[inline]
    pub(super) fn finish(&mut self, end: Token) -> Result<Result<Run, bool>, Failure> {
        let (len, ending) = (self.steps.len(), self.cheapest_ending(end)?);
        if let Some((base, None, classes)) = &ending
            && let (true, &[only]) = (*base == len, &classes[..])
            && let Some(run) = self.close_by_indentation(only, end)?
        {
            return Ok(Ok(run));
        }
        let is_sentence = ending.is_some();
        let (base, stretch, classes) = ending.unwrap_or((len, None, Vec::new()));
        let last = self.end(len).max(self.edit.dropped.map_or(0, |dropped| dropped.end));
        let dropped = self.steps.get(base).map(|step| Token { end: last, ..step.token });
        let mut edit = Edit { base, dropped, supplied: None, ..self.edit };
        // What is still open after the last edit is a part of that error.
        if len > self.edited || self.faults.is_empty() {
            let only = classes.first().copied().filter(|_| classes.len() == 1 && base == len);
            self.report(&Edit { base: len, dropped: None, supplied: only, ..edit }, end);
        }
        edit.supplied = stretch;
        self.apply(edit);
        let at = self.end(self.steps.len());
        for class in classes {
            self.steps.push(Step { token: Token { class, start: at, end: at }, after: edit.after });
        }
        Ok(Err(is_sentence))
    }

    #[inline]
    fn cheapest_ending(&mut self, end: Token) -> Result<Option<Ending>, Failure> {
        let (tables, phrases) = (self.reader.tables, self.cheapest_phrases());
        // Each with the one before it.
        let mut goals = vec![(Goal::Keep(self.steps.len()), Supplied::Nothing, 0)];
        let (mut queue, mut seen) = (BinaryHeap::from([Reverse((0_u64, 0))]), IndexSet::new());
        let (cost, mut index) = loop {
            let Some(Reverse((cost, index))) = queue.pop() else { return Ok(None) };
            let goal = goals[index].0;
            let mut reach = |goal, price: Cost, supplied| {
                queue.push(Reverse((cost + u64::from(price), goals.len())));
                goals.push((goal, supplied, index));
            };
            match goal {
                Goal::Done => break (cost, index),
                _ if !seen.insert(goal) => {}
                Goal::Keep(count) => self.keep(count, &mut reach),
                Goal::Reduce(body, set) => {
                    let (stacks, mut shifts) = (&mut self.reader.stacks, Vec::new());
                    stacks.deduce(body, set, None, &mut |deduction| match deduction {
                        Deduction::Accept => reach(Goal::Done, 0, Supplied::Nothing),
                        Deduction::Reduce(pair, origin) => {
                            reach(Goal::Reduce(pair, origin), 0, Supplied::Nothing);
                        }
                        Deduction::Shift(state) => shifts.push(state),
                    });
                    for pair in shifts.into_iter().flat_map(|it| stacks.lr0.pairs(tables, it)) {
                        let right = tables.cnf.right(pair);
                        if let Some((price, _)) = phrases[right.index()] {
                            reach(Goal::Reduce(pair, set), price, Supplied::Phrase(right));
                        }
                    }
                }
            }
            self.reader.check(size_of_val(&*goals), end)?;
        };
        // A grammar's shortest phrase can be far longer than any memory.
        self.reader.check((cost as usize / 2).saturating_mul(size_of::<Step>()), end)?;
        let (mut pending, mut stretch) = (Vec::new(), None);
        let base = loop {
            match goals[index] {
                (Goal::Keep(base), ..) => break base,
                (_, Supplied::Nothing, _) => {}
                (_, Supplied::Stretch(class), _) => stretch = Some(class),
                (_, Supplied::Phrase(phrase), _) => pending.push(phrase),
            }
            index = goals[index].2;
        };
        let mut classes = Vec::new();
        while let Some((_, body)) = pending.pop().and_then(|phrase| phrases[phrase.index()]) {
            match tables.cnf.is_pair(body) {
                true => pending.extend([tables.cnf.right(body), tables.cnf.left(body)]),
                false => classes.push(ClassId(body.0)),
            }
        }
        Ok(Some((base, stretch, classes)))
    }

    /// Hands `reach` what follows from keeping the first `count` steps.
    #[inline]
    fn keep(&mut self, count: usize, reach: &mut dyn FnMut(Goal, Cost, Supplied)) {
        let (at, reader) = (self.point(count), &mut self.reader);
        for index in 0..reader.roles.stretches.len() {
            let class = reader.roles.stretches[index];
            if let Some(after) = reader.supply(at, class).filter(|_| count < self.steps.len()) {
                reach(Goal::Reduce(class.body(), after.set), 0, Supplied::Stretch(class));
            }
        }
        if count > 0 {
            reach(Goal::Reduce(at.last.body(), at.set), 1, Supplied::Nothing);
            let price = TAKING_BACK + Cost::from(reader.is_free_text(at.last)) * FREE_TEXT;
            reach(Goal::Keep(count - 1), price, Supplied::Nothing);
        } else if reader.tables.cnf.accepts_empty(reader.entry) {
            reach(Goal::Done, 1, Supplied::Nothing);
        }
    }

    /// By nonterminal: the least cost of supplying it, and the body by which it derives that phrase.
    #[inline]
    fn cheapest_phrases(&self) -> Vec<Option<(Cost, BodyId)>> {
        let (cnf, roles) = (&self.reader.tables.cnf, &self.reader.roles);
        let mut phrases: Vec<Option<(Cost, BodyId)>> = vec![None; cnf.nonterminals()];
        let offer = |phrases: &mut [Option<(Cost, BodyId)>], body, cost| {
            let mut is_better = false;
            for head in cnf.heads(body) {
                if phrases[head.index()].is_none_or(|(least, _)| cost < least) {
                    (phrases[head.index()], is_better) = (Some((cost, body)), true);
                }
            }
            is_better
        };
        for &class in &roles.spare {
            offer(&mut phrases, class.body(), roles.of(class).cost_to_supply());
        }
        let mut has_changed = true;
        while core::mem::take(&mut has_changed) {
            for pair in (cnf.classes as usize..cnf.bodies()).map(BodyId::new) {
                let halves = phrases[cnf.left(pair).index()].zip(phrases[cnf.right(pair).index()]);
                if let Some(cost) = halves.and_then(|(left, right)| left.0.checked_add(right.0)) {
                    has_changed |= offer(&mut phrases, pair, cost);
                }
            }
        }
        phrases
    }
}
