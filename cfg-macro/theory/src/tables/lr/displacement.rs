//! Row displacement (Tarjan and Yao): sparse rows, laid over each other in one array.
//!
//! Only a body that a state predicts can be a handle on top of it. So no other entry of its row is
//! ever read, and those may belong to other rows with no check of whose they are.

/// How far back from the end of the array a row looks for a place. It bounds the search.
const REACH: usize = 256;

/// Entries are not zero.
#[derive(Default)]
pub(super) struct Displacement {
    pub(super) entries: Vec<u32>,
}

impl Displacement {
    /// Places a row of columns and their entries, and returns where its column 0 lies.
    // Indexed loops: the macro runs this unoptimized.
    pub(super) fn place(&mut self, row: &[(usize, u32)]) -> usize {
        let columns = || row.iter().map(|&(column, _)| column);
        let (first, last) = (columns().min().unwrap_or(0), columns().max().unwrap_or(0));
        let (len, entries) = (self.entries.len(), self.entries.as_slice());
        let mut base = len.saturating_sub(last + REACH);
        let (stride, mut next) = (1 + (last - first) / REACH, 0);
        while next < row.len() {
            let (at, wanted) = (base + row[next].0, row[next].1);
            if at < len && entries[at] != 0 && entries[at] != wanted {
                (base, next) = (base + stride, 0);
            } else {
                next += 1;
            }
        }
        self.entries.resize(len.max(base + last + 1), 0);
        row.iter().for_each(|&(column, entry)| self.entries[base + column] = entry);
        base
    }
}
