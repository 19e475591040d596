//! Filling one tile.
//!
//! A cell of the tile starts in one band and ends in another, and can be split in three places:
//!
//! - In a band between them. Both parts are in finished tiles, so this is a product of matrices.
//! - In the band of its start. The right part is in a lower row of this tile, so rows are filled
//!   from the bottom up.
//! - In the band of its end. The left part is in the same row, so a row is filled stage by stage.

use alloc::vec::Vec;

use super::plan::{HalfId, Head, Pair, Plan};
use super::row::{Mask, Matrix, Row, members};
use super::tile::{Accumulator, Tile};
use crate::results::weights::semiring::{Semiring, WIDTH};
use cfg_engine::lexer::Token;
use cfg_engine::tables::Tables;

/// Which tile: the bands of positions in which its cells start and end.
#[derive(Clone, Copy)]
pub(super) struct Bands {
    pub(super) start: usize,
    pub(super) end: usize,
}

/// What a tile is filled from.
#[derive(Clone, Copy)]
pub(super) struct Job<'a, S: Semiring> {
    pub(super) tables: &'a Tables,
    pub(super) plan: &'a Plan<S>,
    pub(super) tokens: &'a [Token],
    /// By column and height. Those to the left of the tile and below it are finished.
    pub(super) tiles: &'a [Vec<Tile<S>>],
}

impl<'a, S: Semiring> Job<'a, S> {
    #[inline(always)]
    fn tile(&self, start: usize, end: usize) -> &'a Tile<S> {
        &self.tiles[end][end - start]
    }
}

/// The tiles of the cells that lie within the band of a tile's starts, and within that of its ends.
/// A tile of the main diagonal has none: it is both itself.
type Corners<'a, S> = Option<(&'a Tile<S>, &'a Tile<S>)>;

/// The buffers of one thread.
#[derive(Debug)]
pub(super) struct Worker<S: Semiring> {
    /// By half.
    accumulators: Vec<Accumulator<S>>,
    /// The scores of one pair over the tile.
    product: Accumulator<S>,
    /// By recursive pair of one stage: its scores over one row, if any.
    partials: Vec<Option<Row<S>>>,
    steps: u64,
}

impl<S: Semiring> Default for Worker<S> {
    fn default() -> Self {
        Self {
            accumulators: Vec::new(),
            product: Accumulator::default(),
            partials: Vec::new(),
            steps: 0,
        }
    }
}

impl<S: Semiring> Worker<S> {
    /// Fills a tile, and returns the steps that it took.
    #[inline(always)]
    pub(super) fn fill(&mut self, job: Job<'_, S>, bands: Bands, tile: &mut Tile<S>) -> u64 {
        self.steps = 0;
        self.accumulators.resize_with(job.plan.halves, Accumulator::default);
        self.accumulators.iter_mut().for_each(Accumulator::clear);
        self.add_tokens(job, bands);
        for stage in &job.plan.stages {
            for pair in stage.plain.iter().flatten().chain(&stage.recursive) {
                self.add_middle_splits(job, bands, pair);
            }
        }

        let Bands { start, end } = bands;
        let corners = (start < end).then(|| (job.tile(start, start), job.tile(end, end)));
        let starts = WIDTH.min(job.tokens.len() - start * WIDTH);
        let ends = WIDTH.min(job.tokens.len() + 1 - end * WIDTH);
        for row in (0..starts).rev() {
            for stage in &job.plan.stages {
                if !stage.recursive.is_empty() {
                    self.add_recursive(corners, row, ends, &stage.recursive);
                }
                for pairs in &stage.plain {
                    self.add_plain(corners, row, pairs);
                }
            }
        }
        tile.set(&self.accumulators);
        self.steps
    }

    pub(super) fn bytes(&self) -> usize {
        self.accumulators.iter().map(Accumulator::bytes).sum()
    }

    /// Scores the cells that are one token wide.
    fn add_tokens(&mut self, job: Job<'_, S>, bands: Bands) {
        for (from, token) in job.tokens.iter().enumerate().skip(bands.start * WIDTH).take(WIDTH) {
            if (from + 1) / WIDTH == bands.end {
                for Head { half, weight } in job.plan.heads(job.tables, token.class.body()) {
                    self.accumulators[half.index()]
                        .row_mut(from % WIDTH)
                        .add((from + 1) % WIDTH, weight);
                }
            }
        }
    }

    /// Adds the splits of `pair` in the bands between the tile's starts and its ends.
    #[inline(always)]
    fn add_middle_splits(&mut self, job: Job<'_, S>, bands: Bands, pair: &Pair<S>) {
        self.product.clear();
        self.steps += (bands.end - bands.start) as u64;
        for middle in bands.start + 1..bands.end {
            let left = job.tile(bands.start, middle);
            let right = job.tile(middle, bands.end).matrix(pair.right);
            if left.columns(pair.left) & right.used == 0 {
                continue;
            }
            for row in 0..WIDTH {
                let Some((left, columns)) = left.row(pair.left, row) else { continue };
                let splits = columns & right.used;
                if splits != 0 {
                    self.product.row_mut(row).add_product(left, right, splits);
                    self.steps += u64::from(splits.count_ones());
                }
            }
        }
        let product = self.product.matrix();
        for row in members(product.used) {
            for heads in [&pair.own_heads, &pair.later_heads] {
                self.steps += add_to_heads(&mut self.accumulators, heads, row, product.row(row));
            }
        }
    }

    /// Adds the other splits of `pairs`, whose one left half is finished in this row.
    #[inline(always)]
    fn add_plain(&mut self, corners: Corners<'_, S>, row: usize, pairs: &[Pair<S>]) {
        self.steps += 1;
        let left = pairs[0].left;
        let early = early_left(corners, left, row);
        let early_columns = early.map_or(0, |(_, columns)| columns);
        let late_columns = match self.accumulators[left.index()].row(row) {
            Some(late) => late.columns(),
            None if early_columns == 0 => return,
            None => 0,
        };
        for pair in pairs {
            let early_right = self.accumulators[pair.right.index()].matrix();
            let late_right = late_right(corners, &self.accumulators, pair.right);
            let early_splits = early_columns & early_right.used;
            let late_splits = late_columns & late_right.used;
            if early_splits | late_splits == 0 {
                continue;
            }
            let mut sum = Row::ZERO;
            if let Some((early, _)) = early {
                sum.add_product(early, early_right, early_splits);
            }
            if let Some(late) = self.accumulators[left.index()].row(row) {
                sum.add_product(late, late_right, late_splits);
            }
            self.steps += u64::from(early_splits.count_ones() + late_splits.count_ones());
            self.steps += add_to_heads(&mut self.accumulators, &pair.later_heads, row, &sum);
        }
    }

    /// Adds the other splits of `pairs`, which finishes their left halves in this row.
    #[inline(always)]
    fn add_recursive(
        &mut self,
        corners: Corners<'_, S>,
        row: usize,
        ends: usize,
        pairs: &[Pair<S>],
    ) {
        let Self { accumulators, partials, steps, .. } = self;
        partials.resize(partials.len().max(pairs.len()), None);
        for (pair, partial) in pairs.iter().zip(&mut *partials) {
            *partial = None;
            let Some((left, columns)) = early_left(corners, pair.left, row) else { continue };
            let right = accumulators[pair.right.index()].matrix();
            let splits = columns & right.used;
            if splits != 0 {
                partial.insert(Row::ZERO).add_product(left, right, splits);
                *steps += u64::from(splits.count_ones());
            }
        }

        let first_end = if corners.is_some() { 0 } else { row + 1 };
        for end in first_end..ends {
            // All splits before `end` are in, so this column is complete.
            for (pair, partial) in pairs.iter().zip(&*partials) {
                let Some(partial) = partial else { continue };
                let score = partial.get(end);
                if !score.is_zero() {
                    for head in &pair.own_heads {
                        accumulators[head.half.index()]
                            .row_mut(row)
                            .add(end, score.weighted(head.weight));
                    }
                }
            }
            for (pair, partial) in pairs.iter().zip(&mut *partials) {
                let Some(left) = accumulators[pair.left.index()].row(row) else { continue };
                let right = late_right(corners, accumulators, pair.right);
                if !left.get(end).is_zero() && right.used >> end & 1 != 0 {
                    partial.get_or_insert(Row::ZERO).add_weighted(right.row(end), left.get(end));
                }
            }
            *steps += pairs.len() as u64;
        }

        for (pair, partial) in pairs.iter().zip(&*partials) {
            if let Some(partial) = partial {
                *steps += add_to_heads(accumulators, &pair.later_heads, row, partial);
            }
        }
    }
}

/// The left parts of the splits in the band of the starts, and which of them are not zero.
#[inline(always)]
fn early_left<S: Semiring>(
    corners: Corners<'_, S>,
    half: HalfId,
    row: usize,
) -> Option<(&Row<S>, Mask)> {
    corners?.0.row(half, row)
}

/// The right parts of the splits in the band of the ends.
#[inline(always)]
fn late_right<'a, S: Semiring>(
    corners: Corners<'a, S>,
    accumulators: &'a [Accumulator<S>],
    half: HalfId,
) -> Matrix<'a, S> {
    match corners {
        Some((_, ends)) => ends.matrix(half),
        None => accumulators[half.index()].matrix(),
    }
}

/// Adds one row of a pair's scores to those of its heads, and returns the steps that it took.
#[inline(always)]
fn add_to_heads<S: Semiring>(
    accumulators: &mut [Accumulator<S>],
    heads: &[Head<S>],
    row: usize,
    scores: &Row<S>,
) -> u64 {
    for head in heads {
        accumulators[head.half.index()].row_mut(row).add_weighted(scores, head.weight);
    }
    heads.len() as u64
}
