//! Rows of scores. Their loops have a fixed length and no branch, so they become vector code.

use crate::weights::score::Score;

/// A set of rows or columns of a tile.
pub(super) type Mask = u32;

/// How many positions a band has, and so how many rows and columns a tile has.
pub(super) const WIDTH: usize = Mask::BITS as usize;

/// The members of `mask`, ascending.
#[inline(always)]
pub(super) fn members(mut mask: Mask) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let lowest = (mask != 0).then_some(mask.trailing_zeros() as usize % WIDTH);
        mask &= mask.wrapping_sub(1);
        lowest
    })
}

/// The scores of the cells that have one start, and their ends in one band.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub(super) struct Row<S>(pub(super) [S; WIDTH]);

impl<S: Score> Row<S> {
    pub(super) const ZERO: Self = Self([S::ZERO; WIDTH]);

    /// The columns that are not zero.
    #[inline(always)]
    pub(super) fn columns(&self) -> Mask {
        let mut mask = 0;
        for column in 0..WIDTH {
            mask |= Mask::from(!self.0[column].is_zero()) << column;
        }
        mask
    }

    /// Adds the derivations that put `left` before each of `right`.
    #[inline(always)]
    pub(super) fn add_split(&mut self, left: S, right: &Self) {
        for column in 0..WIDTH {
            self.0[column] = self.0[column].plus(left.times(right.0[column]));
        }
    }

    /// Adds the product of a row and a matrix, over `splits`: columns of one and rows of the other.
    #[inline(always)]
    pub(super) fn add_product(&mut self, left: &Self, right: Matrix<'_, S>, splits: Mask) {
        let mut sum = *self;
        if splits == Mask::MAX {
            for (&left, right) in left.0.iter().zip(right.rows) {
                sum.add_split(left, right);
            }
        } else {
            for split in members(splits) {
                sum.add_split(left.0[split], right.row(split));
            }
        }
        *self = sum;
    }

    /// Adds the scores of a body, each times the `weight` that it has under this row's head.
    #[inline(always)]
    pub(super) fn add_weighted(&mut self, body: &Self, weight: S) {
        for column in 0..WIDTH {
            self.0[column] = self.0[column].plus(body.0[column].weighted(weight));
        }
    }
}

/// The scores of one half over one tile.
#[derive(Clone, Copy, Debug)]
pub(super) struct Matrix<'a, S> {
    /// The rows that are not zero.
    pub(super) used: Mask,
    /// The rows that are in `rows`, in order. All used ones are.
    pub(super) stored: Mask,
    pub(super) rows: &'a [Row<S>],
}

impl<'a, S> Matrix<'a, S> {
    /// A stored row.
    #[inline(always)]
    pub(super) fn row(self, index: usize) -> &'a Row<S> {
        &self.rows[place(self.stored, index)]
    }
}

/// How many members of `mask` come before `index`.
#[inline(always)]
pub(super) fn place(mask: Mask, index: usize) -> usize {
    (mask & ((1 << index) - 1)).count_ones() as usize
}
