//! The items and alternatives that the readers of all formats build.

use super::cursor::Read;
use crate::diagnostic::{Diagnostic, Location};
use crate::surface::{Alternative, Item, ItemKind, MAX_NESTING};

/// Refuses a bracket that opens inside `depth` others. A bracket with a repeat on it makes up to
/// three levels of items.
pub(super) fn check_depth(depth: usize, bracket: &Location) -> Read<()> {
    const MAX_BRACKETS: usize = MAX_NESTING / 3 - 1;
    if depth < MAX_BRACKETS {
        return Ok(());
    }
    let message = format!("brackets nest deeper than the limit of {MAX_BRACKETS}");
    Err(Diagnostic::error(bracket, message).with_help("make a rule of the inner part").into())
}

/// The alternative of `items`, which stands at `gap` if there are none.
pub(super) fn alternative(items: Vec<Item>, gap: &Location) -> Alternative {
    let ends = items.first().zip(items.last());
    let location =
        ends.map_or_else(|| gap.clone(), |(first, last)| first.location.to(&last.location));
    Alternative::new(items, location)
}

/// `item`, from `min` to `max` times.
pub(super) fn repeat(item: Item, min: u32, max: Option<u32>, location: Location) -> Item {
    Item::new(ItemKind::repeat(item, min, max, None), location)
}

pub(super) fn optional(item: Item, location: Location) -> Item {
    Item::new(ItemKind::Optional(Box::new(item)), location)
}

/// `items` in brackets.
pub(super) fn sequence(items: Vec<Item>, location: Location) -> Item {
    Item::new(ItemKind::Group(vec![alternative(items, &location)]), location)
}

/// What stands for a rule's text that could not be read, so that its uses cause no further errors.
pub(super) fn unreadable(location: &Location) -> Vec<Alternative> {
    vec![alternative(vec![Item::new(ItemKind::Invalid, location.clone())], location)]
}

/// Whether `alternative` is that of [`unreadable`].
pub(super) fn is_unreadable(alternative: &Alternative) -> bool {
    matches!(alternative.items[..], [Item { kind: ItemKind::Invalid, .. }])
}
