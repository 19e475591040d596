//! The sparse kernel, after Graham, Harrison and Ruzzo: a list of items for each column.
//!
//! A column is filled cell by cell, shortest first, as in textbook CYK, but only the cells that
//! hold something are visited.

mod agenda;
mod leo;
mod read;

use alloc::vec::Vec;

use super::{Column, Outlook, Waiting};
use crate::engine::ids::{BodyId, ClassId, NonterminalId};
use crate::engine::limits::{Exceeded, Meter};
use crate::engine::tables::CnfTables;
use agenda::{Agenda, Finished};
use leo::Shortcuts;

/// A column with more cells than this looks for shortcuts. Below it they save less than they cost.
const CELLS_BEFORE_SHORTCUTS: u32 = 6;
/// A column with up to this many cells is ordinary.
const ORDINARY_CELLS: u32 = 12;
/// The chart is crowded once its latest columns have this many cells beyond the ordinary.
const CROWDED_CELLS: u32 = 128;

#[derive(Debug, Default)]
pub(super) struct Earley {
    start: NonterminalId,
    columns: Vec<Column>,
    /// Within a column, by origin, latest first.
    waiting: Vec<Waiting>,
    /// Within a column, by origin, latest first, and then by body.
    finished: Vec<Finished>,
    /// For each column, the groups of pairs that may start there.
    predicted: Vec<u64>,
    agenda: Agenda,
    /// The nonterminals of the cell at hand, and by nonterminal whether it is one.
    heads: Vec<NonterminalId>,
    is_head: Vec<bool>,
    shortcuts: Shortcuts,
    work: u64,
    /// How much of `work` a meter has seen. Each push hands it the rest.
    metered: u64,
    crowding: u32,
    /// The earliest column whose awaited nonterminal has turned up since this was last taken.
    earliest_answered: u32,
}

impl Earley {
    pub(super) fn reset(&mut self, cnf: &CnfTables, start: NonterminalId) {
        self.start = start;
        self.is_head.resize(cnf.nonterminals(), false);
        self.columns.clear();
        self.columns.push(Column::default());
        self.predicted.clear();
        self.predicted.resize(cnf.predicts.words_per_row(), 0);
        cnf.predict(start, &mut self.predicted);
        self.truncate(0);
    }

    /// Drops the columns after the first `len` tokens.
    pub(super) fn truncate(&mut self, len: u32) {
        let words = self.predicted.len() / self.columns.len();
        let kept = self.columns[len as usize];
        self.columns.truncate(len as usize + 1);
        self.predicted.truncate(self.columns.len() * words);
        self.waiting.truncate(kept.waiting);
        self.finished.truncate(kept.finished);
        self.shortcuts.truncate(len, kept.waiting);
    }

    pub(super) fn forget_cost(&mut self) {
        (self.work, self.metered, self.crowding) = (0, 0, 0);
    }

    /// Adds a column in which just `pairs` wait, each with its origin in the column before.
    pub(super) fn push_waiting(&mut self, cnf: &CnfTables, pairs: impl Iterator<Item = BodyId>) {
        let origin = self.len();
        self.waiting.extend(pairs.map(|pair| Waiting { pair, origin }));
        self.close_column(cnf);
    }

    /// Adds the column after a token of `class`, unless `next` cannot come there.
    pub(super) fn push(
        &mut self,
        cnf: &CnfTables,
        class: ClassId,
        next: ClassId,
        meter: &mut Meter,
    ) -> Result<bool, Exceeded> {
        let waiting = self.waiting.len();
        let is_sentence = self.fill_column(cnf, class, Some(next));
        let taken = if next == ClassId::END { is_sentence } else { self.waiting.len() > waiting };
        if taken {
            self.close_column(cnf);
        } else {
            self.truncate(self.len());
        }
        meter.spend(self.work - core::mem::replace(&mut self.metered, self.work))?;
        Ok(taken)
    }

    pub(super) fn outlook(&mut self, cnf: &CnfTables, class: ClassId) -> Outlook {
        let first = self.waiting.len();
        let is_sentence = self.fill_column(cnf, class, None);
        let awaited = self.waiting[first..].iter().map(|item| cnf.right(item.pair)).collect();
        self.truncate(self.len());
        Outlook { awaited, is_sentence }
    }

    pub(super) fn would_end_sentence(&mut self, cnf: &CnfTables, class: ClassId) -> bool {
        let is_sentence = self.fill_column(cnf, class, Some(ClassId::END));
        self.truncate(self.len());
        is_sentence
    }

    pub(super) fn take_earliest_answered(&mut self) -> u32 {
        core::mem::replace(&mut self.earliest_answered, u32::MAX)
    }

    /// Finds the items that end with a token of `class`, as far as `next` suits them, and returns
    /// whether the start covers all tokens.
    fn fill_column(&mut self, cnf: &CnfTables, class: ClassId, next: Option<ClassId>) -> bool {
        let (mut cells, mut is_sentence) = (0, false);
        self.agenda.open(Finished::token(class, self.len()));
        loop {
            let first = self.finished.len();
            let Some(origin) = self.agenda.pop_cell(&mut self.finished) else { break };
            cells += 1;
            for item in &self.finished[first..] {
                for head in cnf.heads(item.body) {
                    if !core::mem::replace(&mut self.is_head[head.index()], true) {
                        self.heads.push(head);
                    }
                }
            }
            is_sentence = origin == 0 && self.is_head[self.start.index()];
            let started = self.start_pairs(cnf, origin, next);
            self.finish_pairs(cnf, origin, next, !started && cells > CELLS_BEFORE_SHORTCUTS);
            for head in self.heads.drain(..) {
                self.is_head[head.index()] = false;
            }
        }
        self.crowding = (self.crowding.saturating_add(cells)).saturating_sub(ORDINARY_CELLS);
        is_sentence
    }

    /// Lets the pairs wait whose left half the cell at hand derives. Returns whether there are any.
    fn start_pairs(&mut self, cnf: &CnfTables, origin: u32, next: Option<ClassId>) -> bool {
        let words = cnf.predicts.words_per_row();
        let predicted = &self.predicted[origin as usize * words..][..words];
        let before = self.waiting.len();
        for &head in &self.heads {
            for pair in cnf.pairs_from(head) {
                if cnf.is_predicted(pair, predicted)
                    && next.is_none_or(|next| cnf.can_begin(cnf.right(pair), next))
                {
                    self.waiting.push(Waiting { pair, origin });
                }
            }
        }
        self.work += 1 + (self.waiting.len() - before) as u64;
        self.waiting.len() > before
    }

    /// Finishes the pairs, waiting at `split`, whose right half the cell at hand derives.
    fn finish_pairs(&mut self, cnf: &CnfTables, split: u32, next: Option<ClassId>, skip: bool) {
        let candidates = self.waiting_range(split);
        self.work += candidates.len() as u64;
        for index in candidates {
            let (mut item, mut split) = (self.waiting[index], split);
            if !self.is_head[cnf.right(item.pair).index()] {
                continue;
            }
            if next.is_none_or(|next| cnf.can_follow(item.pair, next)) {
                if skip {
                    (item, split) = self.skip_ahead(cnf, index, split);
                }
                self.agenda.push(Finished::new(item.pair, item.origin, split));
            }
            self.earliest_answered = self.earliest_answered.min(split);
        }
    }

    fn close_column(&mut self, cnf: &CnfTables) {
        let first_waiting = self.columns[self.columns.len() - 1].waiting;
        let first_word = self.predicted.len();
        self.predicted.resize(first_word + cnf.predicts.words_per_row(), 0);
        let awaited = || self.waiting[first_waiting..].iter().map(|item| cnf.right(item.pair));
        // The marks are free between cells; here they keep each row from being added twice.
        for right in awaited() {
            if !core::mem::replace(&mut self.is_head[right.index()], true) {
                cnf.predict(right, &mut self.predicted[first_word..]);
            }
        }
        awaited().for_each(|right| self.is_head[right.index()] = false);
        self.columns.push(Column { waiting: self.waiting.len(), finished: self.finished.len() });
    }

    fn waiting_range(&self, column: u32) -> core::ops::Range<usize> {
        let column = column as usize;
        self.columns[column.saturating_sub(1)].waiting..self.columns[column].waiting
    }

    pub(super) fn waiting(&self, column: u32) -> &[Waiting] {
        &self.waiting[self.waiting_range(column)]
    }

    pub(super) fn start(&self) -> NonterminalId {
        self.start
    }

    /// The number of tokens.
    pub(super) fn len(&self) -> u32 {
        self.columns.len() as u32 - 1
    }

    pub(super) fn work(&self) -> u64 {
        self.work
    }

    pub(super) fn is_crowded(&self) -> bool {
        self.crowding > CROWDED_CELLS
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.columns)
            + size_of_val(&*self.waiting)
            + size_of_val(&*self.finished)
            + size_of_val(&*self.predicted)
            + self.agenda.bytes()
            + self.shortcuts.bytes()
    }
}
