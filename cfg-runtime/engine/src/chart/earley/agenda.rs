//! The complete items of a set that have yet to be looked at, shortest first.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;

use crate::ids::{BodyId, ClassId};

/// A body that runs from `origin` to the set that holds it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Complete {
    pub(super) body: BodyId,
    pub(super) origin: u32,
    /// The first and the last place where its halves meet. Keeping all would take cubic memory.
    pub(super) first_split: u32,
    pub(super) last_split: u32,
}

impl Complete {
    #[inline]
    pub(super) fn new(body: BodyId, origin: u32, split: u32) -> Self {
        Self { body, origin, first_split: split, last_split: split }
    }

    pub(super) fn token(class: ClassId, origin: u32) -> Self {
        Self::new(class.body(), origin, origin)
    }
}

const NONE: u32 = u32::MAX;

#[derive(Debug, Default)]
pub(super) struct Agenda {
    /// Each item, and the one before it with the same origin.
    items: Vec<(Complete, u32)>,
    /// By distance from the set: the latest item with that origin.
    latest: Vec<u32>,
    last_origin: u32,
    origins: BinaryHeap<u32>,
    /// By body: its place in the cell being gathered, if it is there.
    places: Vec<u32>,
}

impl Agenda {
    /// Begins the set after `last_origin`.
    pub(super) fn open(&mut self, last_origin: u32) {
        self.items.clear();
        self.last_origin = last_origin;
    }

    #[inline]
    pub(super) fn push(&mut self, item: Complete) {
        let latest = grown(&mut self.latest, (self.last_origin - item.origin) as usize);
        if *latest == NONE {
            self.origins.push(item.origin);
        }
        self.items.push((item, *latest));
        *latest = self.items.len() as u32 - 1;
    }

    /// Moves the items of the latest origin to `out`, one for each body, ascending.
    #[inline]
    pub(super) fn pop_cell(&mut self, out: &mut Vec<Complete>) -> Option<u32> {
        let origin = self.origins.pop()?;
        let first = out.len();
        let latest = &mut self.latest[(self.last_origin - origin) as usize];
        let mut next = core::mem::replace(latest, NONE);
        while let Some(&(item, earlier)) = self.items.get(next as usize) {
            let place = grown(&mut self.places, item.body.index());
            match out[first..].get_mut(*place as usize) {
                Some(known) if known.body == item.body => {
                    known.first_split = known.first_split.min(item.first_split);
                    known.last_split = known.last_split.max(item.last_split);
                }
                _ => {
                    *place = (out.len() - first) as u32;
                    out.push(item);
                }
            }
            next = earlier;
        }
        crate::util::sort::sort_by_key(&mut out[first..], |item| item.body);
        Some(origin)
    }

    pub(super) fn bytes(&self) -> usize {
        size_of_val(&*self.items) + size_of_val(&*self.latest)
    }
}

#[inline]
fn grown(slots: &mut Vec<u32>, index: usize) -> &mut u32 {
    if index >= slots.len() {
        slots.resize(index + 1, NONE);
    }
    &mut slots[index]
}
