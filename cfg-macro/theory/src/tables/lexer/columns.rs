//! Alphabet compression: the equivalence classes of units that no pattern tells apart. Each is one
//! column of the transition table.

use std::ops::Range;

use cfg_engine::util::sort::sort_dedup;

use super::sets::{self, Set};
use crate::plain::Unit;

const SURROGATES: Range<u32> = 0xD800..0xE000;

#[derive(Debug)]
pub(super) struct Columns {
    /// Where each range of like units starts, ascending from 0.
    pub(super) range_starts: Vec<u32>,
    /// By range: its column.
    pub(super) range_columns: Vec<usize>,
    /// By column, ascending: its least unit. A column lies within ASCII or beyond it, and within
    /// ASCII it holds only word characters or none.
    pub(super) least_units: Vec<u32>,
    /// By set: its columns.
    pub(super) of_set: Vec<Vec<usize>>,
}

impl Columns {
    pub(super) fn new(unit: Unit, sets: &[Set]) -> Self {
        let always_apart = [sets::between(0, 0x7F), sets::word(Unit::Byte)];
        let all_sets = || sets.iter().chain(&always_apart);
        // No text holds a surrogate, so they go with the character before them.
        let bound = |at: u32| if SURROGATES.contains(&at) { SURROGATES.end } else { at };
        let mut range_starts: Vec<u32> =
            all_sets().flatten().flat_map(|range| [bound(range.start), bound(range.end)]).collect();
        range_starts.retain(|&start| start < sets::limit(unit));
        sort_dedup(&mut range_starts);
        let ranges_of = |set: &Set| -> Vec<usize> {
            let index = |at: u32| range_starts.partition_point(|&start| start < bound(at));
            set.iter().flat_map(|range| index(range.start)..index(range.end)).collect()
        };
        let covered: Vec<Vec<usize>> = all_sets().map(ranges_of).collect();

        // Each set moves the ranges that it covers out of their blocks, into new ones.
        let mut blocks = vec![0; range_starts.len()];
        let mut moved_to = vec![0];
        for ranges in &covered {
            let first_new = moved_to.len();
            for &range in ranges {
                let block = blocks[range];
                if moved_to[block] < first_new {
                    moved_to[block] = moved_to.len();
                    moved_to.push(0);
                }
                blocks[range] = moved_to[block];
            }
        }

        let (mut column_of_block, mut least_units) = (vec![None; moved_to.len()], Vec::new());
        let column = |(&block, &start): (&usize, &u32)| {
            *column_of_block[block].get_or_insert_with(|| {
                least_units.push(start);
                least_units.len() - 1
            })
        };
        let range_columns: Vec<usize> = blocks.iter().zip(&range_starts).map(column).collect();
        // A set has a column if it has that column's first range.
        let columns_of = |ranges: &Vec<usize>| {
            let is_first = |&&at: &&usize| least_units[range_columns[at]] == range_starts[at];
            ranges.iter().filter(is_first).map(|&range| range_columns[range]).collect()
        };
        let of_set = covered[..sets.len()].iter().map(columns_of).collect();
        Self { range_starts, range_columns, least_units, of_set }
    }

    pub(super) fn len(&self) -> usize {
        self.least_units.len()
    }

    pub(super) fn of_unit(&self, unit: u32) -> usize {
        self.range_columns[self.range_starts.partition_point(|&start| start <= unit) - 1]
    }
}
