//! Compresses the rows of actions.
//!
//! A row has few distinct actions, and many rows divide the classes among theirs in the same way.
//! So each such division, a *selector*, is stored once. That costs the parser one more load, which
//! a small table is spared.

use cfg_runtime::engine::tables::LrTables;
use cfg_runtime::util::map::IndexSet;

/// The most actions that are stored as they are: 32 KiB.
const MAX_UNCOMPRESSED: usize = 1 << 13;

/// Stores `codes`, which are by row and class.
// Indexed loops: the macro runs this unoptimized.
pub(super) fn write(codes: &[u32], lr: &mut LrTables) {
    if codes.len() <= MAX_UNCOMPRESSED {
        lr.actions = codes.into();
        return;
    }
    let classes = lr.classes as usize;
    let (mut actions, mut offsets, mut row_selectors) = (Vec::new(), Vec::new(), Vec::new());
    let mut selectors = IndexSet::new();
    for row in codes.chunks_exact(classes) {
        let (first, mut selector, mut class) = (actions.len(), vec![0; classes], 0);
        while class < classes {
            if class > 0 && row[class] == row[class - 1] {
                selector[class] = selector[class - 1];
            } else {
                let place = actions[first..].iter().position(|&code| code == row[class]);
                selector[class] = place.unwrap_or(actions.len() - first) as u32;
                actions.extend(place.is_none().then_some(row[class]));
            }
            class += 1;
        }
        offsets.push(first as u32);
        row_selectors.push(selectors.intern(selector) as u32);
    }
    (lr.actions, lr.row_offsets) = (actions[..].into(), offsets[..].into());
    lr.selectors = selectors.as_slice().concat()[..].into();
    lr.row_selectors = row_selectors[..].into();
}
