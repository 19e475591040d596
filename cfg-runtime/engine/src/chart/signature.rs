//! Telling that two parses will go on alike, by hash-consing their Earley sets. Search and repair
//! use it to try each continuation only once.

use alloc::vec::Vec;

use super::Chart;
use crate::ids::{BodyId, NonterminalId};
use crate::tables::CnfTables;
use crate::util::map::IndexSet;

/// Stands for a set's active pairs and, through their origins, all that is active before them. Two
/// sets with the same signature, before the same token, take the same continuations.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Signature {
    /// This set, which all the charts in question share.
    Shared(u32),
    Interned(u32),
}

/// What is awaited, the pair that it completes in the end, and the signature of that pair's origin.
type Item = (NonterminalId, BodyId, Signature);

/// What an entry of the map takes beyond its items, in items.
const ENTRY_OVERHEAD: usize = 4;

/// The signatures of one chart's sets, numbered alike for all charts that it has seen.
#[derive(Debug, Default)]
pub struct Signatures {
    numbers: IndexSet<Vec<Item>>,
    items: usize,
    last_shared: u32,
    /// By set after `last_shared`.
    sets: Vec<Signature>,
}

impl Signatures {
    /// Turns to a chart that differs from the others only after the set `last_shared`.
    pub fn restart(&mut self, last_shared: u32) {
        self.last_shared = last_shared;
        self.sets.clear();
    }

    #[inline]
    pub fn of(&mut self, cnf: &CnfTables, chart: &mut Chart, set: u32) -> Signature {
        for next in self.last_shared + self.sets.len() as u32 + 1..=set {
            // Leo items make right recursion look alike at any depth.
            let mut items: Vec<Item> = (chart.leo_items(cnf, next).into_iter())
                .map(|(pair, last)| (cnf.right(pair), last.pair, self.known(last.origin)))
                .collect();
            crate::util::sort::sort_dedup(&mut items);
            let (known, len) = (self.numbers.len(), items.len());
            let number = self.numbers.intern(items);
            if number == known {
                self.items += len + ENTRY_OVERHEAD;
            }
            self.sets.push(Signature::Interned(number as u32));
        }
        self.known(set)
    }

    fn known(&self, set: u32) -> Signature {
        match set.checked_sub(self.last_shared + 1) {
            Some(index) => self.sets[index as usize],
            None => Signature::Shared(set),
        }
    }

    pub fn bytes(&self) -> usize {
        self.items * size_of::<Item>()
    }
}
