//! CYK on bit vectors, after Schmid's BitPar ("Efficient Parsing of Highly Ambiguous Context-Free
//! Grammars with Bit Vectors", 2004): one row of bits holds all the origins of an item.
//!
//! Completing a pair at one split is then one union of rows, which serves 64 cells a word.

mod active;
mod rows;

use alloc::vec::Vec;
use core::ops::Range;

use smallvec::SmallVec;

use super::{Active, Cell, SetEnd};
use crate::ids::{BodyId, ClassId, NonterminalId};
use crate::limits::{Exceeded, Meter};
use crate::tables::CnfTables;
use active::ActiveRows;
use rows::{OpenRow, Row, RowMap, RowStore, StoredRow};

#[derive(Debug, Default)]
pub(super) struct BitPar {
    /// What the first set awaits. Without it, every pair is predicted everywhere.
    start: Option<NonterminalId>,
    store: RowStore,
    sets: Vec<SetEnd>,
    active: Vec<(BodyId, StoredRow)>,
    /// Within a set, ascending.
    complete: Vec<(BodyId, StoredRow)>,
    /// By pair.
    by_pair: Vec<ActiveRows>,
    /// By nonterminal: the pairs that have awaited it.
    awaiting: Vec<Vec<BodyId>>,
    /// By group: the sets where its pairs may start.
    predicted: RowMap,
    /// The set at hand. By body, and by nonterminal: its origins.
    bodies: RowMap,
    heads: RowMap,
    /// By nonterminal: the origins that have yet to be tried as splits.
    untried: RowMap,
    scratch: Scratch,
    /// The bytes of the open rows, as last estimated.
    open_bytes: usize,
    work: u64,
    /// How much of `work` a meter has seen. Each push hands it the rest.
    metered: u64,
}

#[derive(Debug, Default)]
struct Scratch {
    splits: OpenRow,
    found: OpenRow,
    fresh: OpenRow,
    groups: Vec<u64>,
}

impl BitPar {
    pub(super) fn reset(&mut self, cnf: &CnfTables, start: Option<NonterminalId>) {
        (self.start, self.work, self.metered, self.open_bytes) = (start, 0, 0, 0);
        for (pair, _) in self.active.drain(..) {
            self.by_pair[pair.index()].clear();
            self.awaiting[cnf.right(pair).index()].clear();
        }
        self.by_pair.resize_with(cnf.bodies(), ActiveRows::default);
        self.awaiting.resize_with(cnf.nonterminals(), Vec::new);
        self.store.clear();
        self.sets.clear();
        self.complete.clear();
        self.predicted.reset(cnf.predicts.words_per_row() * 64);
        self.bodies.reset(cnf.bodies());
        self.heads.reset(cnf.nonterminals());
        self.untried.reset(cnf.nonterminals());
        self.close_set(cnf);
    }

    /// Adds a set in which just `pairs` are active, each with its origin in the set before.
    pub(super) fn push_active(&mut self, cnf: &CnfTables, pairs: impl Iterator<Item = BodyId>) {
        let origin = self.store.push(Row::single(self.len(), &mut 0));
        self.active.extend(pairs.map(|pair| (pair, origin)));
        self.close_set(cnf);
    }

    /// Adds the set after a token of `class`, unless `next` cannot come there.
    pub(super) fn push(
        &mut self,
        cnf: &CnfTables,
        class: ClassId,
        next: Option<ClassId>,
        meter: &mut Meter,
    ) -> Result<bool, Exceeded> {
        let active = self.active.len();
        let is_sentence = self.complete_pairs(cnf, class, next);
        self.advance_pairs(cnf, next);
        let taken = match next {
            Some(ClassId::END) => is_sentence,
            Some(_) => self.active.len() > active,
            None => true,
        };
        if taken {
            let first = self.complete.len();
            for (body, origins) in self.bodies.iter() {
                self.complete.push((BodyId::new(body), self.store.push(origins)));
            }
            crate::util::sort::sort_by_key(&mut self.complete[first..], |&(body, _)| body);
            self.close_set(cnf);
        }
        meter.spend(self.work - core::mem::replace(&mut self.metered, self.work))?;
        Ok(taken)
    }

    pub(super) fn active_after(&mut self, cnf: &CnfTables, class: ClassId) -> (Vec<Active>, bool) {
        let first = self.active.len();
        let is_sentence = self.complete_pairs(cnf, class, None);
        self.advance_pairs(cnf, None);
        let mut items = Vec::new();
        for (pair, origins) in self.active.drain(first..) {
            for origin in self.store.get(origins).positions() {
                items.push(Active { pair, origin });
            }
        }
        (items, is_sentence)
    }

    /// Finds the bodies that end with a token of `class`, as far as `next` suits them, and returns
    /// whether the start covers all tokens.
    pub(super) fn complete_pairs(
        &mut self,
        cnf: &CnfTables,
        class: ClassId,
        next: Option<ClassId>,
    ) -> bool {
        self.bodies.clear();
        self.heads.clear();
        self.scratch.found.clear();
        self.scratch.found.insert(self.sets.len() as u32 - 1);
        self.record_found(cnf, class.body());
        while let Some(right) = self.untried.pop(&mut self.scratch.splits) {
            for index in 0..self.awaiting[right].len() {
                let pair = self.awaiting[right][index];
                if next.is_none_or(|next| cnf.can_follow(pair, next)) {
                    let Scratch { splits, found, .. } = &mut self.scratch;
                    let known = self.bodies.get(pair.index());
                    self.work +=
                        self.by_pair[pair.index()].finish(splits.row(), known, &self.store, found);
                    self.record_found(cnf, pair);
                }
            }
        }
        self.start.is_some_and(|start| self.heads.get(start.index()).contains(0))
    }

    /// Adds the origins just found to `body` and its heads.
    fn record_found(&mut self, cnf: &CnfTables, body: BodyId) {
        let (found, fresh) = (self.scratch.found.row(), &mut self.scratch.fresh);
        if found.words.is_empty() {
            return;
        }
        self.bodies.union(body.index(), found);
        for head in cnf.heads(body) {
            let known = self.heads.get(head.index());
            fresh.assign(found.extent(), |number| found.word(number) & !known.word(number));
            if !fresh.is_empty() {
                self.heads.union(head.index(), fresh.row());
                self.untried.union(head.index(), fresh.row());
            }
            self.work += 2 + found.words.len() as u64 / 4;
        }
    }

    /// Activates the predicted pairs whose left half ends at the set at hand.
    fn advance_pairs(&mut self, cnf: &CnfTables, next: Option<ClassId>) {
        let allowed = &mut self.scratch.fresh;
        for (left, origins) in self.heads.iter() {
            for pair in cnf.pairs_from(NonterminalId::new(left)) {
                if next.is_none_or(|next| cnf.can_begin(cnf.right(pair), next)) {
                    let predicted = self.predicted.get(cnf.group.get(pair.index()) as usize);
                    allowed.assign(origins.extent(), |number| {
                        origins.word(number) & predicted.word(number)
                    });
                    if !allowed.is_empty() {
                        self.active.push((pair, self.store.push(allowed.row())));
                    }
                    self.work += 2 + origins.words.len() as u64 / 4;
                }
            }
        }
    }

    fn close_set(&mut self, cnf: &CnfTables) {
        let set = self.sets.len() as u32;
        self.sets.push(SetEnd { active: self.active.len(), complete: self.complete.len() });
        let active = self.range(set, |set| set.active);
        let groups = &mut self.scratch.groups;
        groups.clear();
        groups.resize(cnf.predicts.words_per_row(), 0);
        match self.start {
            Some(start) if set == 0 => cnf.predict(start, groups),
            Some(_) => {}
            None => groups.fill(u64::MAX),
        }
        for &(pair, origins) in &self.active[active] {
            if self.by_pair[pair.index()].is_empty() {
                self.awaiting[cnf.right(pair).index()].push(pair);
            }
            self.by_pair[pair.index()].push(set, origins, &self.store);
            cnf.predict(cnf.right(pair), groups);
        }
        for group in (Row { first: 0, words: groups }).positions() {
            self.predicted.union(group as usize, Row::single(set, &mut 0));
            self.work += 1;
        }
        // Rows grow by a word only this often.
        if set % 64 == 63 {
            self.open_bytes = self.estimate_open_bytes();
        }
    }

    /// An open row takes room from position 0 on, however few of its words are in use.
    #[cold]
    fn estimate_open_bytes(&self) -> usize {
        // Three in its `ActiveRows`, and about one each in `bodies`, `heads` and `untried`.
        const ROWS_PER_PAIR: usize = 6;
        let pairs: usize = self.by_pair.iter().map(ActiveRows::words_per_row).sum();
        let groups: usize = self.predicted.iter().map(|(_, sets)| sets.extent().end).sum();
        (ROWS_PER_PAIR * pairs + groups) * size_of::<u64>()
    }

    fn range(&self, set: u32, end: impl Fn(SetEnd) -> usize) -> Range<usize> {
        end(self.sets[(set as usize).saturating_sub(1)])..end(self.sets[set as usize])
    }

    fn complete(&self, set: u32) -> impl Iterator<Item = (BodyId, Row<'_>)> {
        let rows = &self.complete[self.range(set, |set| set.complete)];
        rows.iter().map(|&(body, origins)| (body, self.store.get(origins)))
    }

    pub(super) fn active(&self, set: u32) -> impl Iterator<Item = Active> {
        self.active[self.range(set, |set| set.active)].iter().flat_map(|&(pair, origins)| {
            self.store.get(origins).positions().map(move |origin| Active { pair, origin })
        })
    }

    pub(super) fn bodies(&self, cell: Cell, bodies: &mut Vec<BodyId>) {
        let here = self.complete(cell.to).filter(|(_, origins)| origins.contains(cell.from));
        bodies.extend(here.map(|(body, _)| body));
    }

    pub(super) fn splits(&self, cnf: &CnfTables, pair: BodyId, cell: Cell, splits: &mut Vec<u32>) {
        let (by_pair, right) = (&self.by_pair[pair.index()], cnf.right(pair));
        let is_right = |&(body, _): &(BodyId, Row<'_>)| cnf.has_head(body, right);
        let rights: SmallVec<[_; 8]> = self.complete(cell.to).filter(is_right).collect();
        for number in cell.from as usize / 64..=cell.to as usize / 64 {
            let origins = rights.iter().fold(0, |all, (_, origins)| all | origins.word(number));
            let reach = |&(split, row): &(u32, StoredRow)| {
                split > cell.from && self.store.get(row).contains(cell.from)
            };
            splits.extend(by_pair.among(number, origins).filter(reach).map(|(split, _)| split));
        }
    }

    /// The number of tokens.
    pub(super) fn len(&self) -> u32 {
        self.sets.len() as u32 - 1
    }

    pub(super) fn work(&self) -> u64 {
        self.work
    }

    pub(super) fn bytes(&self) -> usize {
        // Each active row is listed twice: by set and by pair.
        self.store.bytes()
            + self.open_bytes
            + size_of_val(&*self.sets)
            + 2 * size_of_val(&*self.active)
            + size_of_val(&*self.complete)
    }
}
