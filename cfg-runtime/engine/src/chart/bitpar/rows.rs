//! Sets of positions as rows of bits. A row covers only the words between its first and last bit,
//! so that work near one position costs the same however long the input is.

use alloc::vec::Vec;
use core::ops::Range;

use crate::util::bits::ones;

/// A borrowed row.
#[derive(Clone, Copy, Debug)]
pub(super) struct Row<'a> {
    /// The number of the first word.
    pub(super) first: usize,
    pub(super) words: &'a [u64],
}

impl<'a> Row<'a> {
    /// The row of one position, held in `word`.
    pub(super) fn single(position: u32, word: &'a mut u64) -> Self {
        *word = 1 << (position % 64);
        Self { first: position as usize / 64, words: core::slice::from_ref(word) }
    }

    /// The numbers of its words.
    #[inline]
    pub(super) fn extent(self) -> Range<usize> {
        self.first..self.first + self.words.len()
    }

    /// The word with this number, which may lie outside the row.
    #[inline]
    pub(super) fn word(self, number: usize) -> u64 {
        self.words.get(number.wrapping_sub(self.first)).copied().unwrap_or(0)
    }

    #[inline]
    pub(super) fn contains(self, position: u32) -> bool {
        self.word(position as usize / 64) >> (position % 64) & 1 != 0
    }

    /// Its positions, ascending.
    pub(super) fn positions(self) -> impl Iterator<Item = u32> + 'a {
        self.extent().flat_map(move |number| {
            ones(self.word(number)).map(move |bit| number as u32 * 64 + bit)
        })
    }
}

/// A row that can change.
#[derive(Clone, Debug, Default)]
pub(super) struct OpenRow {
    /// By number, from 0. All outside `extent` are zero.
    words: Vec<u64>,
    extent: Range<usize>,
}

impl OpenRow {
    #[inline]
    pub(super) fn row(&self) -> Row<'_> {
        Row { first: self.extent.start, words: &self.words[self.extent.clone()] }
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.extent.is_empty()
    }

    #[inline]
    pub(super) fn clear(&mut self) {
        self.words[core::mem::take(&mut self.extent)].fill(0);
    }

    pub(super) fn insert(&mut self, position: u32) {
        self.union(Row::single(position, &mut 0));
    }

    #[inline]
    pub(super) fn union(&mut self, other: Row<'_>) {
        for (word, more) in self.widen(other.extent()).iter_mut().zip(other.words) {
            *word |= more;
        }
    }

    /// Becomes `word(number)` for each number in `extent`.
    #[inline]
    pub(super) fn assign(&mut self, extent: Range<usize>, word: impl Fn(usize) -> u64) {
        self.clear();
        for (slot, number) in self.widen(extent.clone()).iter_mut().zip(extent) {
            *slot = word(number);
        }
        while !self.is_empty() && self.words[self.extent.start] == 0 {
            self.extent.start += 1;
        }
        while !self.is_empty() && self.words[self.extent.end - 1] == 0 {
            self.extent.end -= 1;
        }
    }

    /// Makes the row cover `extent` too, and lends those words.
    #[inline]
    fn widen(&mut self, extent: Range<usize>) -> &mut [u64] {
        if extent.is_empty() {
            return &mut [];
        }
        if self.words.len() < extent.end {
            self.words.resize(extent.end, 0);
        }
        self.extent = if self.is_empty() {
            extent.clone()
        } else {
            self.extent.start.min(extent.start)..self.extent.end.max(extent.end)
        };
        &mut self.words[extent]
    }
}

/// A row in a [`RowStore`].
#[derive(Clone, Copy, Debug)]
pub(super) struct StoredRow {
    offset: usize,
    first: u32,
    len: u32,
}

/// Rows that no longer change.
#[derive(Debug, Default)]
pub(super) struct RowStore {
    words: Vec<u64>,
}

impl RowStore {
    pub(super) fn push(&mut self, row: Row<'_>) -> StoredRow {
        let offset = self.words.len();
        self.words.extend_from_slice(row.words);
        StoredRow { offset, first: row.first as u32, len: row.words.len() as u32 }
    }

    #[inline]
    pub(super) fn get(&self, row: StoredRow) -> Row<'_> {
        Row { first: row.first as usize, words: &self.words[row.offset..][..row.len as usize] }
    }

    pub(super) fn clear(&mut self) {
        self.words.clear();
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.words)
    }
}

/// An open row for each of many keys, few of which are in use at once.
#[derive(Debug, Default)]
pub(super) struct RowMap {
    rows: Vec<OpenRow>,
    /// The keys whose rows are not empty.
    keys: Vec<usize>,
}

impl RowMap {
    pub(super) fn reset(&mut self, keys: usize) {
        self.clear();
        self.rows.resize_with(keys, OpenRow::default);
    }

    pub(super) fn clear(&mut self) {
        for key in self.keys.drain(..) {
            self.rows[key].clear();
        }
    }

    #[inline]
    pub(super) fn get(&self, key: usize) -> Row<'_> {
        self.rows[key].row()
    }

    /// Adds `row`, which is not empty, to that of `key`.
    #[inline]
    pub(super) fn union(&mut self, key: usize, row: Row<'_>) {
        if self.rows[key].is_empty() {
            self.keys.push(key);
        }
        self.rows[key].union(row);
    }

    /// Moves some row into `into`, and returns its key.
    pub(super) fn pop(&mut self, into: &mut OpenRow) -> Option<usize> {
        let key = self.keys.pop()?;
        into.clear();
        core::mem::swap(into, &mut self.rows[key]);
        Some(key)
    }

    /// The keys in use and their rows.
    pub(super) fn iter(&self) -> impl Iterator<Item = (usize, Row<'_>)> {
        self.keys.iter().map(|&key| (key, self.get(key)))
    }
}
