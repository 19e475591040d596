//! The scores of every cell, for charts where most cells are in use.
//!
//! For each half of a pair, its scores form a triangular matrix, by start and end, and a pair's
//! scores are the product of two such matrices. They are cut into square tiles, so that the product
//! of two stays in the first-level cache and a row of one stays in vector registers. A tile needs
//! only those to its left and below it, so all of one diagonal can be filled at once.

mod plan;
mod row;
mod tile;
mod vector;
mod worker;

use alloc::vec::Vec;

use self::plan::Plan;
use self::row::WIDTH;
use self::tile::Tile;
use self::vector::vectorized;
use self::worker::{Job, Worker};
use super::score::Score;
use crate::chart::Chart;
use crate::graph::Node;
use crate::limits::{Exceeded, Meter};
use crate::tables::Tables;

/// The scores of all halves of pairs over all cells. It keeps its buffers from chart to chart, so
/// all charts must be of the same tables.
#[derive(Debug)]
pub(super) struct Dense<S> {
    plan: Plan<S>,
    /// The tile of the starts in band `i` and the ends in band `j` is `diagonals[j - i][i]`.
    diagonals: Vec<Vec<Tile<S>>>,
    workers: Vec<Worker<S>>,
    bytes: usize,
}

impl<S: Score> Dense<S> {
    pub(super) fn new(tables: &Tables) -> Self {
        Self { plan: Plan::new(tables), diagonals: Vec::new(), workers: Vec::new(), bytes: 0 }
    }

    /// Scores the tokens of `chart`.
    pub(super) fn fill(
        &mut self,
        tables: &Tables,
        chart: &Chart,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        let bands = chart.tokens().len() / WIDTH + 1;
        self.diagonals.resize_with(bands, Vec::new);
        self.workers.resize_with(threads(bands), Worker::default);
        self.bytes = 0;
        for distance in 0..bands {
            let (done, rest) = self.diagonals.split_at_mut(distance);
            let tiles = &mut rest[0];
            tiles.resize_with(bands - distance, Tile::default);
            let held = chart.bytes() + self.bytes;
            let job = Job { tables, plan: &self.plan, tokens: chart.tokens(), done };

            // Each worker stops as soon as its own share passes a limit.
            let share = tiles.len().div_ceil(self.workers.len());
            let shares = tiles.chunks_mut(share).zip(&mut self.workers).enumerate().collect();
            let spent = map(shares, |(index, (tiles, worker))| {
                let (mut own_meter, mut bytes) = (meter.clone(), 0);
                for (band, tile) in (index * share..).zip(tiles) {
                    let steps = vectorized(
                        #[inline(always)]
                        || worker.fill(job, band, tile),
                    );
                    bytes += tile.bytes();
                    own_meter.spend(steps)?;
                    own_meter.hold(held + bytes)?;
                }
                Ok((own_meter.work() - meter.work(), bytes))
            });
            for outcome in spent {
                let (steps, bytes) = outcome?;
                self.bytes += bytes;
                meter.spend(steps)?;
            }
            meter.hold(chart.bytes() + self.bytes)?;
        }
        Ok(())
    }

    /// The score of a nonempty `node`, if its nonterminal is a half of a pair.
    #[inline]
    pub(super) fn get(&self, node: Node) -> Option<S> {
        let half = self.plan.half(node.nonterminal)?;
        let (from, to) = (node.cell.from as usize, node.cell.to as usize);
        let tile = &self.diagonals[to / WIDTH - from / WIDTH][from / WIDTH];
        Some(tile.row(half, from % WIDTH).map_or(S::ZERO, |(row, _)| row.0[to % WIDTH]))
    }

    /// The bytes that the scores fill.
    pub(super) fn bytes(&self) -> usize {
        self.bytes
    }
}

/// How many workers share a chart of so many bands.
fn threads(bands: usize) -> usize {
    /// Below this, waking a thread costs more than its share saves.
    const BANDS_PER_THREAD: usize = 4;
    match bands / BANDS_PER_THREAD {
        #[cfg(feature = "threads")]
        useful @ 2.. => useful.min(rayon::current_num_threads()),
        _ => 1,
    }
}

/// Does `work` on each of `shares`, at the same time if there are threads.
fn map<T: Send, R: Send>(shares: Vec<T>, work: impl Fn(T) -> R + Send + Sync) -> Vec<R> {
    #[cfg(feature = "threads")]
    if shares.len() > 1 {
        use rayon::prelude::*;
        return shares.into_par_iter().map(work).collect();
    }
    shares.into_iter().map(work).collect()
}
