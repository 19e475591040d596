//! The scores of every cell, for charts where most cells are in use.
//!
//! For each half of a pair, its scores form a triangular matrix, by start and end, and a pair's
//! scores are the product of two such matrices. Positions are cut into bands of [`WIDTH`], and so
//! the matrices into square tiles: the product of two stays in the first-level cache, and a row of
//! one in vector registers. A tile needs only those to its left and below it, so those of one
//! diagonal can be filled at the same time.

mod plan;
mod row;
mod tile;
mod vector;
mod worker;

use alloc::vec::Vec;
use core::iter::repeat_with;
use core::mem::take;
use core::ops::Range;

use self::plan::Plan;
use self::tile::Tile;
use self::vector::vectorized;
use self::worker::{Bands, Job, Worker};
use super::semiring::{Semiring, WIDTH};
use crate::results::graph::Node;
use cfg_engine::chart::Chart;
use cfg_engine::limits::{Exceeded, Meter};
use cfg_engine::tables::Tables;

/// The scores of all halves of pairs over all cells. It keeps its buffers from chart to chart, so
/// all charts must be of the same tables.
#[derive(Debug)]
pub(super) struct Dense<S: Semiring> {
    plan: Plan<S>,
    /// By column, which is the band of the ends, and then by height above the main diagonal.
    tiles: Vec<Vec<Tile<S>>>,
    workers: Vec<Worker<S>>,
    bytes: usize,
}

impl<S: Semiring> Dense<S> {
    pub(super) fn new(tables: &Tables) -> Self {
        Self { plan: Plan::new(tables), tiles: Vec::new(), workers: Vec::new(), bytes: 0 }
    }

    /// Scores the tokens of `chart`.
    pub(super) fn fill(
        &mut self,
        tables: &Tables,
        chart: &Chart,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        let bands = chart.tokens().len() / WIDTH + 1;
        self.workers.resize_with(threads(bands), Worker::default);
        self.tiles.truncate(bands);
        self.bytes = 0;
        // Filling a column to its top keeps the right parts of all its splits in the cache. Threads
        // go up several columns abreast.
        let abreast = if self.workers.len() == 1 { 1 } else { SHARE * self.workers.len() };
        for first in (0..bands).step_by(abreast) {
            let end = bands.min(first + abreast);
            for column in self.tiles.len()..end {
                self.tiles.push(repeat_with(Tile::default).take(column + 1).collect());
            }
            for height in 0..end {
                let steps = self.fill_abreast(tables, chart, first.max(height)..end, height);
                meter.spend(steps)?;
                let accumulators: usize = self.workers.iter().map(Worker::bytes).sum();
                meter.hold(chart.bytes() + self.bytes + accumulators)?;
            }
        }
        Ok(())
    }

    /// Fills the tiles at one height in `columns`, and returns the steps that it took.
    fn fill_abreast(
        &mut self,
        tables: &Tables,
        chart: &Chart,
        columns: Range<usize>,
        height: usize,
    ) -> u64 {
        let mut batch: Vec<_> =
            columns.map(|column| (column, take(&mut self.tiles[column][height]))).collect();
        let job = Job { tables, plan: &self.plan, tokens: chart.tokens(), tiles: &self.tiles };
        let share = batch.len().div_ceil(self.workers.len());
        let steps = sum(batch.chunks_mut(share).zip(&mut self.workers), |(share, worker)| {
            let fill = |(column, tile): &mut (usize, Tile<S>)| {
                let bands = Bands { start: *column - height, end: *column };
                vectorized(
                    #[inline(always)]
                    || worker.fill(job, bands, tile),
                )
            };
            share.iter_mut().map(fill).sum()
        });
        for (column, tile) in batch {
            self.bytes += tile.bytes();
            self.tiles[column][height] = tile;
        }
        steps
    }

    /// The score of a nonempty `node`, if its nonterminal is a half of a pair.
    #[inline]
    pub(super) fn get(&self, node: Node) -> Option<S> {
        let half = self.plan.half(node.nonterminal)?;
        let (from, to) = (node.cell.from as usize, node.cell.to as usize);
        let tile = &self.tiles[to / WIDTH][to / WIDTH - from / WIDTH];
        Some(tile.row(half, from % WIDTH).map_or(S::ZERO, |(row, _)| row.get(to % WIDTH)))
    }

    /// The bytes that the scores fill.
    pub(super) fn bytes(&self) -> usize {
        self.bytes
    }
}

/// How many tiles a thread fills before it waits for the others. A chart that has fewer in a
/// diagonal is not worth waking it for.
const SHARE: usize = 4;

/// How many workers share a chart of so many bands.
#[inline]
fn threads(bands: usize) -> usize {
    match bands / SHARE {
        #[cfg(feature = "threads")]
        useful @ 2.. => useful.min(rayon::current_num_threads()),
        _ => 1,
    }
}

/// The sum of `work` over `shares`, which are done at the same time if there are threads.
fn sum<T: Send>(
    shares: impl ExactSizeIterator<Item = T>,
    work: impl Fn(T) -> u64 + Send + Sync,
) -> u64 {
    #[cfg(feature = "threads")]
    if shares.len() > 1 {
        use rayon::prelude::*;
        return Vec::from_iter(shares).into_par_iter().map(work).sum();
    }
    shares.map(work).sum()
}
