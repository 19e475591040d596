//! Rows of scores. Their loops have a fixed length and no branch, so they become vector code.

use crate::results::weights::semiring::{Semiring, WIDTH};
use cfg_engine::util::bits::ones;

/// A set of rows or columns of a tile.
pub(super) type Mask = u32;

const _: () = assert!(WIDTH == Mask::BITS as usize);

/// The members of `mask`, ascending.
#[inline(always)]
pub(super) fn members(mask: Mask) -> impl Iterator<Item = usize> {
    // The remainder changes nothing, but spares a row its bounds check.
    ones(mask.into()).map(|bit| bit as usize % WIDTH)
}

/// The scores of the cells that have one start, and their ends in one band.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub(super) struct Row<S: Semiring>(S::Lanes);

impl<S: Semiring> Row<S> {
    pub(super) const ZERO: Self = Self(S::ZERO_LANES);

    #[inline(always)]
    pub(super) fn get(&self, column: usize) -> S {
        S::lane(&self.0, column)
    }

    #[inline(always)]
    pub(super) fn add(&mut self, column: usize, score: S) {
        self.get(column).plus(score).set_lane(&mut self.0, column);
    }

    /// The columns that are not zero.
    #[inline(always)]
    pub(super) fn columns(&self) -> Mask {
        let mut mask = 0;
        for column in 0..WIDTH {
            mask |= Mask::from(!self.get(column).is_zero()) << column;
        }
        mask
    }

    /// Adds the derivations that put `left` before each of `right`.
    #[inline(always)]
    fn add_split(&mut self, left: S, right: &Self) {
        for column in 0..WIDTH {
            self.add(column, left.times(right.get(column)));
        }
    }

    /// Adds the product of a row and a matrix, over `splits`: columns of one and rows of the other.
    #[inline(always)]
    pub(super) fn add_product(&mut self, left: &Self, right: Matrix<'_, S>, splits: Mask) {
        let mut sum = *self;
        if splits == Mask::MAX {
            for (split, right) in right.rows[..WIDTH].iter().enumerate() {
                sum.add_split(left.get(split), right);
            }
        } else {
            for split in members(splits) {
                sum.add_split(left.get(split), right.row(split));
            }
        }
        *self = sum;
    }

    /// Adds the scores of `other`, each times `weight`.
    #[inline(always)]
    pub(super) fn add_weighted(&mut self, other: &Self, weight: S) {
        for column in 0..WIDTH {
            let sum = self.get(column).plus(other.get(column).weighted(weight));
            // A maximum that is stored as it is becomes a masked store, which is slow on AMD.
            sum.times(S::ONE).set_lane(&mut self.0, column);
        }
    }
}

/// The scores of one half over one tile.
#[derive(Clone, Copy, Debug)]
pub(super) struct Matrix<'a, S: Semiring> {
    /// The rows that are not zero.
    pub(super) used: Mask,
    /// The rows that are in `rows`, in order. All used ones are.
    pub(super) stored: Mask,
    pub(super) rows: &'a [Row<S>],
}

impl<'a, S: Semiring> Matrix<'a, S> {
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
