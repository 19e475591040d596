//! The scores of all halves over one tile: while they are added up, and once they are final.

use alloc::vec::Vec;

use super::plan::HalfId;
use super::row::{Mask, Matrix, Row, members, place};
use crate::results::weights::semiring::{Semiring, WIDTH};

/// A matrix that is being added up. A row is written only once something is added to it.
#[derive(Clone, Debug)]
pub(super) struct Accumulator<S: Semiring> {
    used: Mask,
    /// Empty until the first use. Rows that are not used hold leftovers.
    rows: Vec<Row<S>>,
}

impl<S: Semiring> Default for Accumulator<S> {
    fn default() -> Self {
        Self { used: 0, rows: Vec::new() }
    }
}

impl<S: Semiring> Accumulator<S> {
    pub(super) fn bytes(&self) -> usize {
        size_of::<Self>() + size_of_val(&*self.rows)
    }

    #[inline(always)]
    pub(super) fn clear(&mut self) {
        self.used = 0;
    }

    #[inline(always)]
    pub(super) fn matrix(&self) -> Matrix<'_, S> {
        Matrix { used: self.used, stored: Mask::MAX, rows: &self.rows }
    }

    /// A row, unless it is zero.
    #[inline(always)]
    pub(super) fn row(&self, index: usize) -> Option<&Row<S>> {
        if self.used >> index & 1 == 0 { None } else { Some(&self.rows[index]) }
    }

    /// A row to add to.
    #[inline(always)]
    pub(super) fn row_mut(&mut self, index: usize) -> &mut Row<S> {
        if self.used >> index & 1 == 0 {
            if self.rows.is_empty() {
                self.allocate();
            }
            self.used |= 1 << index;
            self.rows[index] = Row::ZERO;
        }
        &mut self.rows[index]
    }

    #[cold]
    fn allocate(&mut self) {
        self.rows.resize(WIDTH, Row::ZERO);
    }
}

/// What a tile holds of one half.
#[derive(Clone, Copy, Debug)]
struct Extent {
    first_row: u32,
    rows: Mask,
    columns: Mask,
}

/// Final scores. Rows that are zero take no room.
#[derive(Debug)]
pub(super) struct Tile<S: Semiring> {
    /// By half.
    extents: Vec<Extent>,
    rows: Vec<Row<S>>,
    /// By row: its columns that are not zero.
    columns: Vec<Mask>,
}

impl<S: Semiring> Default for Tile<S> {
    fn default() -> Self {
        Self { extents: Vec::new(), rows: Vec::new(), columns: Vec::new() }
    }
}

impl<S: Semiring> Tile<S> {
    /// Replaces the scores with those of `accumulators`, which are by half.
    #[inline(always)]
    pub(super) fn set(&mut self, accumulators: &[Accumulator<S>]) {
        let rows =
            accumulators.iter().map(|accumulator| accumulator.used.count_ones() as usize).sum();
        reset(&mut self.extents, accumulators.len());
        reset(&mut self.rows, rows);
        reset(&mut self.columns, rows);
        for accumulator in accumulators {
            let first_row = self.rows.len() as u32;
            let mut extent = Extent { first_row, rows: accumulator.used, columns: 0 };
            for index in members(accumulator.used) {
                let columns = accumulator.rows[index].columns();
                extent.columns |= columns;
                self.columns.push(columns);
                self.rows.push(accumulator.rows[index]);
            }
            self.extents.push(extent);
        }
    }

    #[inline(always)]
    pub(super) fn matrix(&self, half: HalfId) -> Matrix<'_, S> {
        let Extent { first_row, rows, .. } = self.extents[half.index()];
        Matrix { used: rows, stored: rows, rows: &self.rows[first_row as usize..] }
    }

    /// The columns in which some row of `half` is not zero.
    #[inline(always)]
    pub(super) fn columns(&self, half: HalfId) -> Mask {
        self.extents[half.index()].columns
    }

    /// A row of `half` and its columns that are not zero, if it has any.
    #[inline(always)]
    pub(super) fn row(&self, half: HalfId, index: usize) -> Option<(&Row<S>, Mask)> {
        let Extent { first_row, rows, .. } = self.extents[half.index()];
        if rows >> index & 1 == 0 {
            return None;
        }
        let place = first_row as usize + place(rows, index);
        Some((&self.rows[place], self.columns[place]))
    }

    pub(super) fn bytes(&self) -> usize {
        let (extents, rows, columns) = (&self.extents[..], &self.rows[..], &self.columns[..]);
        size_of::<Self>() + size_of_val(extents) + size_of_val(rows) + size_of_val(columns)
    }
}

/// Empties `buffer` and makes room for `len` items, no more.
fn reset<T>(buffer: &mut Vec<T>, len: usize) {
    buffer.clear();
    buffer.reserve_exact(len);
}
