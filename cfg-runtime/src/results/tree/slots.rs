//! The preorder index of a tree: the events that show as nodes and leaves, with their subtrees'
//! sizes.

use alloc::vec::Vec;

use crate::engine::log::{Event, Meaning};
use crate::engine::tables::{NameTables, Shape};

/// A node or a leaf. What is beneath it comes straight after it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slot {
    /// The index of its event.
    pub(super) event: u32,
    /// How many slots it fills, with all beneath it.
    pub(super) size: u32,
}

/// A production whose children are being read.
struct Open {
    event: u32,
    unread: u32,
    /// How many slots there were before its first.
    slots_before: u32,
}

/// How `event` shows.
#[inline]
pub(super) fn shape(names: &NameTables, event: Event) -> Shape {
    match Meaning::of(event.code, names) {
        Meaning::Production(production) => names.shape(names.head(production)),
        Meaning::Terminal(_) => Shape::Leaf,
    }
}

/// The slots of a derivation that is given children first.
///
/// Read backwards, a parent comes before its children, and those from right to left. Each slot is
/// written when all beneath it are, which gives the order wanted, reversed.
#[inline]
pub(super) fn of(names: &NameTables, events: &[Event]) -> Vec<Slot> {
    let (mut slots, mut open) = (Vec::new(), Vec::<Open>::new());
    for (index, event) in events.iter().enumerate().rev() {
        let unread = match Meaning::of(event.code, names) {
            Meaning::Production(production) => names.lengths.get(production.index()),
            Meaning::Terminal(_) => 0,
        };
        let mut last = Open { event: index as u32, unread, slots_before: slots.len() as u32 };
        while last.unread == 0 {
            let shape = shape(names, events[last.event as usize]);
            if shape == Shape::Leaf {
                slots.truncate(last.slots_before as usize);
            }
            if shape != Shape::Hidden {
                let size = slots.len() as u32 - last.slots_before + 1;
                slots.push(Slot { event: last.event, size });
            }
            let Some(parent) = open.pop() else { break };
            last = Open { unread: parent.unread - 1, ..parent };
        }
        open.push(last);
    }
    slots.reverse();
    slots
}
