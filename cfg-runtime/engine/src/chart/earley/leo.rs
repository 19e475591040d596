//! Leo items, which keep right recursion linear (Leo, "A general context-free parsing algorithm
//! running in linear time on every LR(k) grammar without using lookahead", 1991).
//!
//! Where completing an item can do nothing but complete one other, and so on up a deterministic
//! reduction path, the kernel jumps to the last of them: the first one's Leo item. The items
//! between are put back afterwards, and only on the paths that a tree uses.

use alloc::vec::Vec;

use super::Earley;
use crate::chart::{Active, Cell};
use crate::ids::{BodyId, NonterminalId};
use crate::limits::{Exceeded, Meter};
use crate::tables::CnfTables;
use crate::util::map::{IndexMap, IndexSet};

/// An active item, by its index among all, and the set that holds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Link {
    index: usize,
    set: u32,
}

/// A jump to a Leo item, made while filling `set`.
#[derive(Clone, Copy, Debug)]
struct Jump {
    set: u32,
    first: Link,
    last: Active,
}

#[derive(Debug, Default)]
pub(super) struct LeoItems {
    /// By active item: its Leo item, once known.
    ends: Vec<Option<Link>>,
    path: Vec<usize>,
    /// By set.
    jumps: Vec<Jump>,
    /// By cell: the skipped items that were put back, once for each split, sorted.
    restored: IndexMap<Cell, Vec<(BodyId, u32)>>,
}

impl LeoItems {
    /// Forgets all about the sets after `set`, whose items end at `active`.
    pub(super) fn truncate(&mut self, set: u32, active: usize) {
        self.ends.truncate(active);
        while self.jumps.pop_if(|jump| jump.set > set).is_some() {}
        self.restored.clear();
    }

    /// The restored bodies of `cell`, ascending, once for each split.
    pub(super) fn restored(&self, cell: Cell) -> impl Iterator<Item = (BodyId, u32)> {
        self.restored.get(&cell).map_or(&[][..], Vec::as_slice).iter().copied()
    }

    /// The jumps that end within `cell`.
    fn within(&self, cell: Cell) -> &[Jump] {
        let through = |set: u32| self.jumps.partition_point(|jump| jump.set <= set);
        &self.jumps[through(cell.from)..through(cell.to)]
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.ends) + size_of_val(&*self.jumps) + 2 * self.restored.bytes()
    }
}

impl Earley {
    /// The Leo item of the one at `index`, which is active in `set`, and its split.
    pub(super) fn take_leo_item(
        &mut self,
        cnf: &CnfTables,
        index: usize,
        set: u32,
    ) -> (Active, u32) {
        let first = Link { index, set };
        let end = self.last_link(cnf, first);
        let last = self.active[end.index];
        if end != first {
            self.leo.jumps.push(Jump { set: self.len() + 1, first, last });
        }
        (last, end.set)
    }

    /// For each item active at `set`: its pair, and its Leo item.
    #[inline]
    pub(in crate::chart) fn leo_items(
        &mut self,
        cnf: &CnfTables,
        set: u32,
    ) -> Vec<(BodyId, Active)> {
        let range = self.active_range(set);
        let end = |index| {
            let last = self.last_link(cnf, Link { index, set });
            (self.active[index].pair, self.active[last.index])
        };
        range.map(end).collect()
    }

    fn last_link(&mut self, cnf: &CnfTables, first: Link) -> Link {
        if self.leo.ends.len() <= first.index {
            self.leo.ends.resize(first.index + 1, None);
        }
        let mut link = first;
        let end = loop {
            if let Some(end) = self.leo.ends[link.index] {
                break end;
            }
            self.work += 1;
            self.leo.path.push(link.index);
            match self.next_link(cnf, link) {
                Some(next) => link = next,
                None => break link,
            }
        };
        for index in self.leo.path.drain(..) {
            self.leo.ends[index] = Some(end);
        }
        end
    }

    /// The one item that completing `link` completes in turn, if that is all it can ever do.
    fn next_link(&self, cnf: &CnfTables, link: Link) -> Option<Link> {
        let Active { pair, origin } = self.active[link.index];
        let mut users = self.completed_by(cnf, pair, origin);
        let index = users.next().filter(|_| users.next().is_none())?;
        self.activated_by(cnf, pair, origin).next().is_none().then_some(Link { index, set: origin })
    }

    /// Walks down from `root`. A skipped item has no user but the next link of its path, so the
    /// walk meets the Leo item before any other.
    pub(in crate::chart) fn restore(
        &mut self,
        cnf: &CnfTables,
        root: NonterminalId,
        cell: Cell,
        meter: &mut Meter,
    ) -> Result<(), Exceeded> {
        let (mut seen, mut pending) = (IndexSet::new(), Vec::new());
        let (mut bodies, mut splits) = (Vec::new(), Vec::new());
        let mut next = Some((root, cell));
        while let Some((head, cell)) = next.take().or_else(|| pending.pop()) {
            if self.leo.within(cell).is_empty() {
                continue;
            }
            bodies.clear();
            self.bodies(cell, &mut bodies);
            for &pair in &bodies {
                if !cnf.is_pair(pair) || !cnf.has_head(pair, head) || !seen.insert((pair, cell)) {
                    continue;
                }
                self.restore_paths(cnf, Active { pair, origin: cell.from }, cell.to);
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

    /// Puts back the paths that were skipped to complete `last` at the set `to`.
    fn restore_paths(&mut self, cnf: &CnfTables, last: Active, to: u32) {
        let jumps = self.leo.within(Cell { from: to - 1, to }).iter();
        let firsts: Vec<Link> =
            jumps.filter(|jump| jump.last == last).map(|jump| jump.first).collect();
        for first in firsts {
            // The last link is put back too: its item is there, but may not know this split.
            let mut next = Some(first);
            while let Some(link) = next {
                let Active { pair, origin } = self.active[link.index];
                let items = self.leo.restored.get_or_default(Cell { from: origin, to });
                let Err(place) = items.binary_search(&(pair, link.set)) else { break };
                items.insert(place, (pair, link.set));
                next = self.next_link(cnf, link);
            }
        }
    }
}
