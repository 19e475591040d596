//! Reading cells and splits from the Earley kernel's lists.

use alloc::vec::Vec;

use super::{Complete, Earley};
use crate::chart::Cell;
use crate::ids::BodyId;
use crate::tables::CnfTables;

impl Earley {
    pub(in crate::chart) fn bodies(&self, cell: Cell, bodies: &mut Vec<BodyId>) {
        let (_, from_here) = self.complete_around(cell);
        let here = from_here.iter().take_while(|item| item.origin == cell.from);
        bodies.extend(here.map(|item| item.body));
        merge(bodies, self.leo.restored(cell).map(|(body, _)| body));
    }

    pub(in crate::chart) fn splits(
        &self,
        cnf: &CnfTables,
        pair: BodyId,
        cell: Cell,
        splits: &mut Vec<u32>,
    ) {
        let (shorter, from_here) = self.complete_around(cell);
        let before = from_here.partition_point(|item| item.origin == cell.from && item.body < pair);
        match from_here.get(before).filter(|item| item.origin == cell.from && item.body == pair) {
            Some(item) if item.first_split == item.last_split => splits.push(item.first_split),
            Some(&Complete { first_split, last_split, .. }) => {
                let right = cnf.right(pair);
                let between = shorter.partition_point(|item| item.origin > last_split)
                    ..shorter.partition_point(|item| item.origin >= first_split);
                for items in shorter[between].chunk_by(|a, b| a.origin == b.origin).rev() {
                    if self.is_active(pair, Cell { from: cell.from, to: items[0].origin })
                        && items.iter().any(|item| cnf.has_head(item.body, right))
                    {
                        splits.push(items[0].origin);
                    }
                }
            }
            None => {}
        }
        let restored = self.leo.restored(cell).filter(|&(body, _)| body == pair);
        merge(splits, restored.map(|(_, split)| split));
    }

    /// The complete items that end with `cell`: those that are shorter, and the rest.
    fn complete_around(&self, cell: Cell) -> (&[Complete], &[Complete]) {
        let to = cell.to as usize;
        let items = &self.complete[self.sets[to - 1].complete..self.sets[to].complete];
        items.split_at(items.partition_point(|item| item.origin > cell.from))
    }

    /// Whether `pair` is active with its left half over `cell`.
    fn is_active(&self, pair: BodyId, cell: Cell) -> bool {
        let items = self.active(cell.to);
        let from_here = &items[items.partition_point(|item| item.origin > cell.from)..];
        from_here.iter().take_while(|item| item.origin == cell.from).any(|item| item.pair == pair)
    }
}

/// Adds `more` to a list that is ascending and stays so.
fn merge<T: Ord>(list: &mut Vec<T>, more: impl Iterator<Item = T>) {
    let len = list.len();
    list.extend(more);
    if list.len() > len {
        crate::util::sort::sort_dedup(list);
    }
}
