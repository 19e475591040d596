//! Reading cells and splits from the sparse kernel's lists.

use alloc::vec::Vec;

use super::{Earley, Finished};
use crate::engine::chart::Cell;
use crate::engine::ids::BodyId;
use crate::engine::tables::CnfTables;

impl Earley {
    pub(in crate::engine::chart) fn bodies(&self, cell: Cell, bodies: &mut Vec<BodyId>) {
        let (_, from_here) = self.finished_around(cell);
        let here = from_here.iter().take_while(|item| item.origin == cell.from);
        bodies.extend(here.map(|item| item.body));
        merge(bodies, self.shortcuts.restored(cell).map(|(body, _)| body));
    }

    pub(in crate::engine::chart) fn splits(
        &self,
        cnf: &CnfTables,
        pair: BodyId,
        cell: Cell,
        splits: &mut Vec<u32>,
    ) {
        let (shorter, from_here) = self.finished_around(cell);
        let before = from_here.partition_point(|item| item.origin == cell.from && item.body < pair);
        match from_here.get(before).filter(|item| item.origin == cell.from && item.body == pair) {
            Some(item) if item.first_split == item.last_split => splits.push(item.first_split),
            Some(&Finished { first_split, last_split, .. }) => {
                let right = cnf.right(pair);
                let between = shorter.partition_point(|item| item.origin > last_split)
                    ..shorter.partition_point(|item| item.origin >= first_split);
                for items in shorter[between].chunk_by(|a, b| a.origin == b.origin).rev() {
                    if self.waits(pair, Cell { from: cell.from, to: items[0].origin })
                        && items.iter().any(|item| cnf.has_head(item.body, right))
                    {
                        splits.push(items[0].origin);
                    }
                }
            }
            None => {}
        }
        let restored = self.shortcuts.restored(cell).filter(|&(body, _)| body == pair);
        merge(splits, restored.map(|(_, split)| split));
    }

    /// The finished items that end with `cell`: those that are shorter, and the rest.
    fn finished_around(&self, cell: Cell) -> (&[Finished], &[Finished]) {
        let to = cell.to as usize;
        let items = &self.finished[self.columns[to - 1].finished..self.columns[to].finished];
        items.split_at(items.partition_point(|item| item.origin > cell.from))
    }

    /// Whether `pair` waits with its left half over `cell`.
    fn waits(&self, pair: BodyId, cell: Cell) -> bool {
        let items = self.waiting(cell.to);
        let from_here = &items[items.partition_point(|item| item.origin > cell.from)..];
        from_here.iter().take_while(|item| item.origin == cell.from).any(|item| item.pair == pair)
    }
}

/// Adds `more` to a list that is ascending and stays so.
fn merge<T: Ord>(list: &mut Vec<T>, more: impl Iterator<Item = T>) {
    let len = list.len();
    list.extend(more);
    if list.len() > len {
        list.sort_unstable();
        list.dedup();
    }
}
