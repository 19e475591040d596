//! Telling that two parses will go on alike.

use alloc::vec::Vec;

use hashbrown::HashMap;

use super::Chart;
use crate::engine::ids::{BodyId, NonterminalId};
use crate::engine::tables::CnfTables;

/// Stands for a column's waiting pairs and, through their origins, all that waits before them. Two
/// columns with the same signature, before the same token, take the same continuations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Signature {
    /// This column, which all the charts in question share.
    Shared(u32),
    Interned(u32),
}

/// What is awaited, the pair that it finishes in the end, and the signature of that pair's origin.
type Item = (NonterminalId, BodyId, Signature);

/// What an entry of the map takes beyond its items, in items.
const ENTRY_OVERHEAD: usize = 4;

/// The signatures of one chart's columns, numbered alike for all charts that it has seen.
#[derive(Debug, Default)]
pub(crate) struct Signatures {
    numbers: HashMap<Vec<Item>, u32>,
    items: usize,
    last_shared: u32,
    /// By column after `last_shared`.
    columns: Vec<Signature>,
}

impl Signatures {
    /// Turns to a chart that differs from the others only after the column `last_shared`.
    pub(crate) fn restart(&mut self, last_shared: u32) {
        self.last_shared = last_shared;
        self.columns.clear();
    }

    pub(crate) fn of(&mut self, cnf: &CnfTables, chart: &mut Chart, column: u32) -> Signature {
        for next in self.last_shared + self.columns.len() as u32 + 1..=column {
            // Skipping to the end of each chain makes right recursion look alike at any depth.
            let mut items: Vec<Item> = (chart.chain_ends(cnf, next).into_iter())
                .map(|(pair, last)| (cnf.right(pair), last.pair, self.known(last.origin)))
                .collect();
            items.sort_unstable();
            items.dedup();
            let fresh = self.numbers.len() as u32;
            let number = self.numbers.entry(items).or_insert_with_key(|items| {
                self.items += items.len() + ENTRY_OVERHEAD;
                fresh
            });
            self.columns.push(Signature::Interned(*number));
        }
        self.known(column)
    }

    fn known(&self, column: u32) -> Signature {
        match column.checked_sub(self.last_shared + 1) {
            Some(index) => self.columns[index as usize],
            None => Signature::Shared(column),
        }
    }

    pub(crate) fn bytes(&self) -> usize {
        self.items * size_of::<Item>()
    }
}
