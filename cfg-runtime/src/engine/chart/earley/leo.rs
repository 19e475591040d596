//! Leo's shortcut, which keeps right recursion linear.
//!
//! Where finishing a pair can do nothing but finish one other, and so on down a long chain, the
//! kernel goes straight to the last of them. The items between are put back afterwards, and only
//! for the chains that a tree uses.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use hashbrown::HashSet;

use super::Earley;
use crate::engine::chart::{Cell, Waiting};
use crate::engine::ids::{BodyId, NonterminalId};
use crate::engine::limits::{Exceeded, Meter};
use crate::engine::tables::CnfTables;

/// A waiting item, by its index among all, and the column that holds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Link {
    index: usize,
    column: u32,
}

/// A shortcut that was taken while filling `column`.
#[derive(Clone, Copy, Debug)]
struct Taken {
    column: u32,
    first: Link,
    last: Waiting,
}

#[derive(Debug, Default)]
pub(super) struct Shortcuts {
    /// By waiting item: the last link of its chain, once known.
    ends: Vec<Option<Link>>,
    path: Vec<usize>,
    /// By column.
    taken: Vec<Taken>,
    /// Skipped items that were put back, each with one of its splits.
    restored: BTreeSet<(Cell, BodyId, u32)>,
}

impl Shortcuts {
    /// Forgets all about the columns after `column`, whose items end at `waiting`.
    pub(super) fn truncate(&mut self, column: u32, waiting: usize) {
        self.ends.truncate(waiting);
        while self.taken.pop_if(|taken| taken.column > column).is_some() {}
        self.restored.clear();
    }

    /// The restored bodies of `cell`, ascending, once for each split.
    pub(super) fn restored(&self, cell: Cell) -> impl Iterator<Item = (BodyId, u32)> {
        let all = (cell, BodyId(0), 0)..(cell, BodyId(u32::MAX), 0);
        self.restored.range(all).map(|&(_, body, split)| (body, split))
    }

    /// The shortcuts that end within `cell`.
    fn within(&self, cell: Cell) -> &[Taken] {
        let through = |column: u32| self.taken.partition_point(|taken| taken.column <= column);
        &self.taken[through(cell.from)..through(cell.to)]
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.ends)
            + size_of_val(&*self.taken)
            + 2 * self.restored.len() * size_of::<(Cell, BodyId, u32)>()
    }
}

impl Earley {
    /// The item to finish in place of the one at `index`, which waits at `column`, and its split.
    pub(super) fn skip_ahead(
        &mut self,
        cnf: &CnfTables,
        index: usize,
        column: u32,
    ) -> (Waiting, u32) {
        let first = Link { index, column };
        let end = self.last_link(cnf, first);
        let last = self.waiting[end.index];
        if end != first {
            self.shortcuts.taken.push(Taken { column: self.len() + 1, first, last });
        }
        (last, end.column)
    }

    /// For each item waiting at `column`: its pair, and the item that finishing it comes down to.
    pub(in crate::engine::chart) fn chain_ends(
        &mut self,
        cnf: &CnfTables,
        column: u32,
    ) -> Vec<(BodyId, Waiting)> {
        let range = self.waiting_range(column);
        let end = |index| {
            let last = self.last_link(cnf, Link { index, column });
            (self.waiting[index].pair, self.waiting[last.index])
        };
        range.map(end).collect()
    }

    fn last_link(&mut self, cnf: &CnfTables, first: Link) -> Link {
        if self.shortcuts.ends.len() <= first.index {
            self.shortcuts.ends.resize(first.index + 1, None);
        }
        let mut link = first;
        let end = loop {
            if let Some(end) = self.shortcuts.ends[link.index] {
                break end;
            }
            self.work += 1;
            self.shortcuts.path.push(link.index);
            match self.next_link(cnf, link) {
                Some(next) => link = next,
                None => break link,
            }
        };
        for index in self.shortcuts.path.drain(..) {
            self.shortcuts.ends[index] = Some(end);
        }
        end
    }

    /// The one item that finishing `link` finishes in turn, if that is all it can ever do.
    fn next_link(&self, cnf: &CnfTables, link: Link) -> Option<Link> {
        let Waiting { pair, origin } = self.waiting[link.index];
        let mut users = (self.waiting_range(origin))
            .filter(|&index| cnf.has_head(pair, cnf.right(self.waiting[index].pair)));
        let index = users.next().filter(|_| users.next().is_none())?;
        let words = cnf.predicts.words_per_row();
        let predicted = &self.predicted[origin as usize * words..][..words];
        let mut started = cnf.heads(pair).flat_map(|head| cnf.pairs_from(head));
        (!started.any(|pair| cnf.is_predicted(pair, predicted)))
            .then_some(Link { index, column: origin })
    }

    /// Walks down from `root`. A skipped item has no user but the next link of its chain, so the
    /// walk meets the chain's last item before any other.
    pub(in crate::engine::chart) fn restore(
        &mut self,
        cnf: &CnfTables,
        root: NonterminalId,
        cell: Cell,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        let (mut seen, mut pending) = (HashSet::new(), Vec::new());
        let (mut bodies, mut splits) = (Vec::new(), Vec::new());
        let mut next = Some((root, cell));
        while let Some((head, cell)) = next.take().or_else(|| pending.pop()) {
            if self.shortcuts.within(cell).is_empty() {
                continue;
            }
            bodies.clear();
            self.bodies(cell, &mut bodies);
            for &pair in &bodies {
                if !cnf.is_pair(pair) || !cnf.has_head(pair, head) || !seen.insert((pair, cell)) {
                    continue;
                }
                self.restore_chains(cnf, Waiting { pair, origin: cell.from }, cell.to);
                splits.clear();
                self.splits(cnf, pair, cell, &mut splits);
                for &split in &splits {
                    pending.push((cnf.left(pair), Cell { from: cell.from, to: split }));
                    pending.push((cnf.right(pair), Cell { from: split, to: cell.to }));
                }
                meter.spend(splits.len() as u64)?;
            }
            let walk = size_of_val(&*pending) + seen.len() * size_of::<(BodyId, Cell)>();
            meter.hold(self.bytes() + walk)?;
        }
        Ok(())
    }

    /// Puts back the chains that were skipped to finish `last` at the column `to`.
    fn restore_chains(&mut self, cnf: &CnfTables, last: Waiting, to: u32) {
        let chains = self.shortcuts.within(Cell { from: to - 1, to }).iter();
        let firsts: Vec<Link> =
            chains.filter(|taken| taken.last == last).map(|taken| taken.first).collect();
        for first in firsts {
            // The last link is put back too: its item is there, but may not know this split.
            let mut next = Some(first);
            while let Some(link) = next {
                let Waiting { pair, origin } = self.waiting[link.index];
                let item = (Cell { from: origin, to }, pair, link.column);
                next = if self.shortcuts.restored.insert(item) {
                    self.next_link(cnf, link)
                } else {
                    None
                };
            }
        }
    }
}
