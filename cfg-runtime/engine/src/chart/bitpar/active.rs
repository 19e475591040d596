//! The active items of one pair, over all Earley sets, indexed so that many splits are tried at once.

use alloc::vec::Vec;

use super::rows::{OpenRow, Row, RowStore, StoredRow};
use crate::util::bits::ones;

#[derive(Clone, Debug, Default)]
pub(super) struct ActiveRows {
    /// The sets where it is active.
    sets: OpenRow,
    /// By word of `sets`: how many sets come before it.
    ranks: Vec<u32>,
    /// For each of `sets`, its origins there.
    origins: Vec<StoredRow>,
    /// The sets where its left half is just the token before.
    after_token: OpenRow,
    /// The union of its origins at all other sets.
    other_origins: OpenRow,
}

impl ActiveRows {
    pub(super) fn clear(&mut self) {
        self.sets.clear();
        self.ranks.clear();
        self.origins.clear();
        self.after_token.clear();
        self.other_origins.clear();
    }

    pub(super) fn is_empty(&self) -> bool {
        self.origins.is_empty()
    }

    /// The words from position 0 to the latest set where it is active.
    pub(super) fn words_per_row(&self) -> usize {
        self.ranks.len()
    }

    /// Records its origins at a set later than all before.
    pub(super) fn push(&mut self, set: u32, origins: StoredRow, store: &RowStore) {
        self.sets.insert(set);
        self.ranks.resize(set as usize / 64 + 1, self.origins.len() as u32);
        self.origins.push(origins);
        if store.get(origins).positions().next() == Some(set - 1) {
            self.after_token.insert(set);
        } else {
            self.other_origins.union(store.get(origins));
        }
    }

    /// Those of the `sets` in the word `number` where it is active, each with its origins there.
    #[inline]
    pub(super) fn among(&self, number: usize, sets: u64) -> impl Iterator<Item = (u32, StoredRow)> {
        let active = self.sets.row().word(number);
        let first_rank = if sets & active == 0 { 0 } else { self.ranks[number] as usize };
        let ranked = ones(if sets == 0 { 0 } else { active }).zip(first_rank..);
        ranked
            .filter(move |&(bit, _)| sets >> bit & 1 != 0)
            .map(move |(bit, rank)| (number as u32 * 64 + bit, self.origins[rank]))
    }

    #[inline]
    fn rank(&self, set: u32) -> usize {
        let number = set as usize / 64;
        let earlier = self.sets.row().word(number) & ((1 << (set % 64)) - 1);
        (self.ranks[number] + earlier.count_ones()) as usize
    }

    /// Sets `found` to the origins that it has at any of `splits`, though perhaps not those in
    /// `known`. Returns the work done.
    ///
    /// This is the kernel's inner loop. It takes the latest split first, and stops once every
    /// origin that an earlier split could give has been found.
    #[inline]
    pub(super) fn finish(
        &self,
        splits: Row<'_>,
        known: Row<'_>,
        store: &RowStore,
        found: &mut OpenRow,
    ) -> u64 {
        let (sets, possible) = (self.sets.row(), self.other_origins.row());
        // Where the left half is one token, the origins are the splits moved down by one.
        let after_token = self.after_token.row();
        let near = |number: usize| splits.word(number) & after_token.word(number);
        let extent = splits.first.saturating_sub(1)..splits.extent().end;
        found.assign(extent, |number| near(number) >> 1 | near(number + 1) << 63);

        let (mut work, mut first_open) = (1 + splits.words.len() as u64 / 4, possible.first);
        for number in splits.extent().rev() {
            let mut rest = splits.word(number) & sets.word(number) & !after_token.word(number);
            while rest != 0 {
                let bit = rest.ilog2();
                rest ^= 1 << bit;
                let origins = store.get(self.origins[self.rank(number as u32 * 64 + bit)]);
                found.union(origins);
                work += 1 + origins.words.len() as u64 / 8;
                // The search for a missing origin stays near this row, or a short item would cost the
                // length of the input.
                if first_open >= origins.first {
                    let missing =
                        |at: usize| possible.word(at) & !known.word(at) & !found.row().word(at);
                    while first_open < number && missing(first_open) == 0 {
                        first_open += 1;
                    }
                    if first_open >= number && missing(number) & ((1 << bit) - 1) == 0 {
                        return work;
                    }
                }
            }
        }
        work
    }
}
