//! The preorder index of a tree: the events that show as nodes and leaves, with their subtrees'
//! sizes.

use alloc::vec::Vec;

use cfg_engine::log::{Event, Meaning};
use cfg_engine::tables::{NameTables, Outline, Shape};

/// A node or a leaf. What is beneath it comes straight after it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slot {
    /// The index of its event.
    pub(super) event: u32,
    /// How many slots it fills, with all beneath it.
    pub(super) size: u32,
}

/// A node that shows, and whose descendants are being read.
struct Open {
    event: u32,
    is_leaf: bool,
    /// How many slots there were before its first.
    slots_before: usize,
    /// How many subtrees are unread once it is complete.
    unread_after: usize,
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
    // Counting the subtrees that are still to come spares hidden nodes a place in `open`.
    let mut unread = 1;
    for (index, event) in events.iter().enumerate().rev() {
        let Outline { children, shows, is_leaf } = names.outline(event.code);
        unread += children as usize;
        unread -= 1;
        if children > 0 {
            if shows {
                let (slots_before, unread_after) = (slots.len(), unread - children as usize);
                open.push(Open { event: index as u32, is_leaf, slots_before, unread_after });
            }
            continue;
        }
        if shows {
            slots.push(Slot { event: index as u32, size: 1 });
        }
        while let Some(node) = open.pop_if(|node| node.unread_after == unread) {
            if node.is_leaf {
                slots.truncate(node.slots_before);
            }
            slots.push(Slot {
                event: node.event,
                size: (slots.len() - node.slots_before + 1) as u32,
            });
        }
    }
    slots.reverse();
    slots
}
