//! Earley's algorithm over the normal form, in the form of Graham, Harrison and Ruzzo ("An Improved
//! Context-Free Recognizer", 1980): a list of items for each set, and predictions as bits.
//!
//! A set is filled cell by cell, shortest first, as in textbook CYK, but only the cells that hold
//! something are visited. [`leo`] keeps right recursion linear.

mod agenda;
mod leo;
mod read;

use alloc::vec::Vec;

use super::{Active, Deduced, Expected, Scanned, SetEnd};
use crate::ids::{BodyId, ClassId, NonterminalId};
use crate::limits::{Exceeded, Meter};
use crate::tables::CnfTables;
use agenda::{Agenda, Complete};
use leo::LeoItems;

/// A set with more cells than this looks for Leo items. Below it they save less than they cost.
const CELLS_BEFORE_LEO: u32 = 6;
/// A set with up to this many cells is ordinary.
const ORDINARY_CELLS: u32 = 12;
/// The chart is crowded once its latest sets have this many cells beyond the ordinary.
const CROWDED_CELLS: u32 = 128;

#[derive(Debug, Default)]
pub(super) struct Earley {
    start: NonterminalId,
    sets: Vec<SetEnd>,
    /// Within a set, by origin, latest first.
    active: Vec<Active>,
    /// Within a set, by origin, latest first, and then by body.
    complete: Vec<Complete>,
    /// For each set, the groups of pairs that may start there.
    predicted: Vec<u64>,
    agenda: Agenda,
    /// The nonterminals of the cell at hand, and by nonterminal whether it is one.
    heads: Vec<NonterminalId>,
    is_head: Vec<bool>,
    leo: LeoItems,
    work: u64,
    /// How much of `work` a meter has seen. Each push hands it the rest.
    metered: u64,
    crowding: u32,
    /// The earliest set whose awaited nonterminal has turned up since this was last taken.
    earliest_completed: u32,
}

impl Earley {
    pub(super) fn reset(&mut self, cnf: &CnfTables, start: NonterminalId) {
        self.start = start;
        self.is_head.resize(cnf.nonterminals(), false);
        self.sets.clear();
        self.sets.push(SetEnd::default());
        self.predicted.clear();
        self.predicted.resize(cnf.predicts.words_per_row(), 0);
        cnf.predict(start, &mut self.predicted);
        self.truncate(0);
    }

    /// Drops the sets after the first `len` tokens.
    pub(super) fn truncate(&mut self, len: u32) {
        let words = self.predicted.len() / self.sets.len();
        let kept = self.sets[len as usize];
        self.sets.truncate(len as usize + 1);
        self.predicted.truncate(self.sets.len() * words);
        self.active.truncate(kept.active);
        self.complete.truncate(kept.complete);
        self.leo.truncate(len, kept.active);
    }

    pub(super) fn forget_cost(&mut self) {
        (self.work, self.metered, self.crowding) = (0, 0, 0);
    }

    /// Adds a set in which just `pairs` are active, each with its origin in the set before.
    pub(super) fn push_active(&mut self, cnf: &CnfTables, pairs: impl Iterator<Item = BodyId>) {
        let origin = self.len();
        self.active.extend(pairs.map(|pair| Active { pair, origin }));
        self.close_set(cnf);
    }

    /// Adds the set after a token of `class`, unless `next` cannot come there.
    pub(super) fn push(
        &mut self,
        cnf: &CnfTables,
        class: ClassId,
        next: ClassId,
        meter: &mut Meter,
    ) -> Result<bool, Exceeded> {
        let active = self.active.len();
        let is_sentence = self.scan(cnf, class, Some(next));
        let taken = if next == ClassId::END { is_sentence } else { self.active.len() > active };
        if taken {
            self.close_set(cnf);
        } else {
            self.truncate(self.len());
        }
        meter.spend(self.work - core::mem::replace(&mut self.metered, self.work))?;
        Ok(taken)
    }

    /// Adds the set at which all of `arrivals` end, without lookahead.
    pub(super) fn push_arrivals(
        &mut self,
        cnf: &CnfTables,
        arrivals: &[Scanned],
        meter: &mut Meter,
    ) -> Result<Expected, Exceeded> {
        self.agenda.open(self.len());
        for arrival in arrivals {
            self.agenda.push(Complete::token(arrival.token.class, arrival.origin));
        }
        let is_sentence = self.fill_set(cnf, None);
        let expected = Expected::of(cnf, self.filling(), is_sentence);
        self.close_set(cnf);
        meter.spend(self.work - core::mem::replace(&mut self.metered, self.work))?;
        Ok(expected)
    }

    pub(super) fn active_after(&mut self, cnf: &CnfTables, class: ClassId) -> (Vec<Active>, bool) {
        let is_sentence = self.scan(cnf, class, None);
        let items = self.filling().to_vec();
        self.truncate(self.len());
        (items, is_sentence)
    }

    /// The active items of the set that is being filled.
    fn filling(&self) -> &[Active] {
        &self.active[self.sets[self.sets.len() - 1].active..]
    }

    pub(super) fn would_end_sentence(&mut self, cnf: &CnfTables, class: ClassId) -> bool {
        let is_sentence = self.scan(cnf, class, Some(ClassId::END));
        self.truncate(self.len());
        is_sentence
    }

    pub(super) fn take_earliest_completed(&mut self) -> u32 {
        core::mem::replace(&mut self.earliest_completed, u32::MAX)
    }

    /// Finds the items that end with a token of `class`, as far as `next` suits them, and returns
    /// whether the start covers all tokens.
    fn scan(&mut self, cnf: &CnfTables, class: ClassId, next: Option<ClassId>) -> bool {
        self.agenda.open(self.len());
        self.agenda.push(Complete::token(class, self.len()));
        self.fill_set(cnf, next)
    }

    /// The same, from the tokens on the agenda.
    fn fill_set(&mut self, cnf: &CnfTables, next: Option<ClassId>) -> bool {
        let (mut cells, mut is_sentence) = (0, false);
        loop {
            let first = self.complete.len();
            let Some(origin) = self.agenda.pop_cell(&mut self.complete) else { break };
            cells += 1;
            for item in &self.complete[first..] {
                for head in cnf.heads(item.body) {
                    if !core::mem::replace(&mut self.is_head[head.index()], true) {
                        self.heads.push(head);
                    }
                }
            }
            is_sentence = origin == 0 && self.is_head[self.start.index()];
            let started = self.advance_pairs(cnf, origin, next);
            self.complete_pairs(cnf, origin, next, !started && cells > CELLS_BEFORE_LEO);
            for head in self.heads.drain(..) {
                self.is_head[head.index()] = false;
            }
        }
        self.crowding = (self.crowding.saturating_add(cells)).saturating_sub(ORDINARY_CELLS);
        is_sentence
    }

    /// Activates the predicted pairs whose left half the cell at hand derives. Returns whether
    /// there are any.
    fn advance_pairs(&mut self, cnf: &CnfTables, origin: u32, next: Option<ClassId>) -> bool {
        let predicted = predictions(cnf, &self.predicted, origin);
        let before = self.active.len();
        for &head in &self.heads {
            for pair in cnf.predicted_pairs(head, predicted) {
                if next.is_none_or(|next| cnf.can_begin(cnf.right(pair), next)) {
                    self.active.push(Active { pair, origin });
                }
            }
        }
        self.work += 1 + (self.active.len() - before) as u64;
        self.active.len() > before
    }

    /// Completes the pairs, active at `split`, whose right half the cell at hand derives.
    fn complete_pairs(&mut self, cnf: &CnfTables, split: u32, next: Option<ClassId>, skip: bool) {
        let candidates = self.active_range(split);
        self.work += candidates.len() as u64;
        for index in candidates {
            let (mut item, mut split) = (self.active[index], split);
            if !self.is_head[cnf.right(item.pair).index()] {
                continue;
            }
            if next.is_none_or(|next| cnf.can_follow(item.pair, next)) {
                if skip {
                    (item, split) = self.take_leo_item(cnf, index, split);
                }
                self.agenda.push(Complete::new(item.pair, item.origin, split));
            }
            self.earliest_completed = self.earliest_completed.min(split);
        }
    }

    /// What `complete_pairs` and `advance_pairs` would deduce from one item, without lookahead.
    pub(super) fn deduce(
        &self,
        cnf: &CnfTables,
        body: BodyId,
        origin: u32,
        mut visit: impl FnMut(Deduced),
    ) {
        if origin == 0 && cnf.has_head(body, self.start) {
            visit(Deduced::Sentence);
        }
        for index in self.completed_by(cnf, body, origin) {
            visit(Deduced::Complete(self.active[index]));
        }
        for pair in self.activated_by(cnf, body, origin) {
            visit(Deduced::Active(Active { pair, origin }));
        }
    }

    /// The indices of the active items whose right half is `body` from `origin` on.
    fn completed_by(
        &self,
        cnf: &CnfTables,
        body: BodyId,
        origin: u32,
    ) -> impl Iterator<Item = usize> {
        let awaits = move |&index: &usize| cnf.has_head(body, cnf.right(self.active[index].pair));
        self.active_range(origin).filter(awaits)
    }

    /// The predicted pairs whose left half is `body` from `origin` on.
    fn activated_by(
        &self,
        cnf: &CnfTables,
        body: BodyId,
        origin: u32,
    ) -> impl Iterator<Item = BodyId> {
        let predicted = predictions(cnf, &self.predicted, origin);
        cnf.heads(body).flat_map(move |head| cnf.predicted_pairs(head, predicted))
    }

    fn close_set(&mut self, cnf: &CnfTables) {
        let first_active = self.sets[self.sets.len() - 1].active;
        let first_word = self.predicted.len();
        self.predicted.resize(first_word + cnf.predicts.words_per_row(), 0);
        let awaited = || self.active[first_active..].iter().map(|item| cnf.right(item.pair));
        // `is_head` is unused between cells. Here it keeps a row from being added twice.
        for right in awaited() {
            if !core::mem::replace(&mut self.is_head[right.index()], true) {
                cnf.predict(right, &mut self.predicted[first_word..]);
            }
        }
        awaited().for_each(|right| self.is_head[right.index()] = false);
        self.sets.push(SetEnd { active: self.active.len(), complete: self.complete.len() });
    }

    fn active_range(&self, set: u32) -> core::ops::Range<usize> {
        let set = set as usize;
        self.sets[set.saturating_sub(1)].active..self.sets[set].active
    }

    pub(super) fn active(&self, set: u32) -> &[Active] {
        &self.active[self.active_range(set)]
    }

    pub(super) fn start(&self) -> NonterminalId {
        self.start
    }

    /// The number of tokens.
    pub(super) fn len(&self) -> u32 {
        self.sets.len() as u32 - 1
    }

    pub(super) fn work(&self) -> u64 {
        self.work
    }

    pub(super) fn is_crowded(&self) -> bool {
        self.crowding > CROWDED_CELLS
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.sets)
            + size_of_val(&*self.active)
            + size_of_val(&*self.complete)
            + size_of_val(&*self.predicted)
            + self.agenda.bytes()
            + self.leo.bytes()
    }
}

/// The row of `set` among the predictions of all sets.
#[inline]
fn predictions<'a>(cnf: &CnfTables, predicted: &'a [u64], set: u32) -> &'a [u64] {
    let words = cnf.predicts.words_per_row();
    &predicted[set as usize * words..][..words]
}
