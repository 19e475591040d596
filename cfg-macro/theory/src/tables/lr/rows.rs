//! Compresses the rows of actions.
//!
//! The rows of one handle shift to the same few states, and differ in what they reduce. So each row
//! keeps its reduction, and each handle one list of all other actions. Which class takes which is a
//! *selector*, and many rows have the same. That costs the parser more loads, which a small table is
//! spared.

use cfg_engine::ids::BodyId;
use cfg_engine::tables::{Action, LrTables};
use cfg_engine::util::map::IndexSet;

/// The most actions that are stored as they are: 32 KiB.
const MAX_UNCOMPRESSED: usize = 1 << 13;

/// Stores `codes`, which are by row and class. `handles` is by row.
// Indexed loops: the macro runs this unoptimized.
pub(super) fn write(codes: &[u32], handles: &[BodyId], bodies: usize, lr: &mut LrTables) {
    if codes.len() <= MAX_UNCOMPRESSED {
        lr.actions = codes.into();
        return;
    }
    let (classes, error) = (lr.classes as usize, Action::Error.encode());
    let (mut lists, mut selectors) = (vec![vec![error]; bodies], IndexSet::new());
    let (mut reductions, mut row_selectors) = (Vec::new(), Vec::new());
    for (row, handle) in codes.chunks_exact(classes).zip(handles) {
        let list = &mut lists[handle.index()];
        let (mut selector, mut reduction, mut class) = (vec![1; classes], error, 0);
        while class < classes {
            let code = row[class];
            if code != error {
                if reduction == error && matches!(Action::decode(code), Action::Reduce(..)) {
                    reduction = code;
                }
                selector[class] = if code == reduction { 0 } else { 1 + place_in(list, code) };
            }
            class += 1;
        }
        reductions.push(reduction);
        row_selectors.push(selectors.intern(selector) as u32);
    }
    let (mut actions, mut offsets) = (Vec::new(), Vec::new());
    for list in &lists {
        offsets.push(actions.len() as u32);
        actions.extend_from_slice(list);
    }
    (lr.actions, lr.handle_offsets) = (actions[..].into(), offsets[..].into());
    (lr.reductions, lr.row_selectors) = (reductions[..].into(), row_selectors[..].into());
    lr.selectors = selectors.as_slice().concat()[..].into();
}

/// Where `code` stands in `list`, to which it is added if need be.
fn place_in(list: &mut Vec<u32>, code: u32) -> u32 {
    let mut place = 0;
    while place < list.len() && list[place] != code {
        place += 1;
    }
    if place == list.len() {
        list.push(code);
    }
    place as u32
}
