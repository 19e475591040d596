//! Which accessor of a typed tree each node and leaf belongs to.
//!
//! The compiler's top-down tree automaton tells. It starts afresh at each node that shows, and the
//! state in which it reaches a child of that node is the child's label.

use alloc::vec::Vec;

use cfg_engine::log::Event;
use cfg_engine::tables::NameTables;

/// The state of each event of a derivation that is given children first.
#[inline]
pub(super) fn of(names: &NameTables, events: &[Event]) -> Vec<u32> {
    let NameTables { roles, transitions, .. } = names;
    let mut labels = alloc::vec![0; events.len()];
    // The states of the subtrees that are still to come, the rightmost last.
    let mut unread = Vec::new();
    for (label, event) in labels.iter_mut().zip(events).rev() {
        let (code, outline) = (event.code as usize, names.outline(event.code));
        let own_roles = (code < roles.rows()).then(|| roles.get(code)).filter(|it| it.len() > 0);
        // The tail of a longer production, which has given the states of these children already.
        if own_roles.is_none() && outline.children > 0 {
            continue;
        }
        *label = unread.pop().unwrap_or(0);
        let state = if outline.shows { 0 } else { *label };
        for role in own_roles.into_iter().flatten() {
            let (row, role) = (state as usize, role as usize);
            let moves = row < transitions.rows() && role < transitions.get(row).len();
            unread.push(if moves { transitions.item(row, role) } else { state });
        }
    }
    labels
}
