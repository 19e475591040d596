//! Sets of small integers, one for each node of a graph, and their closure along its edges.
//!
//! The loops here are indexed rather than chained, because the macro runs them unoptimized.

use cfg_engine::util::scc::components;

/// Rows of bits, all equally long.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BitMatrix {
    rows: usize,
    words_per_row: usize,
    words: Vec<u64>,
}

impl BitMatrix {
    /// A matrix with no bit set.
    pub fn new(rows: usize, columns: usize) -> Self {
        let words_per_row = columns.div_ceil(64).max(1);
        Self { rows, words_per_row, words: vec![0; rows * words_per_row] }
    }

    /// Sets one bit.
    pub fn insert(&mut self, row: usize, column: usize) {
        self.words[row * self.words_per_row + column / 64] |= 1 << (column % 64);
    }

    /// Whether one bit is set.
    pub fn contains(&self, row: usize, column: usize) -> bool {
        self.words[row * self.words_per_row + column / 64] >> (column % 64) & 1 != 0
    }

    /// One row, 64 columns to a word.
    pub fn row(&self, row: usize) -> &[u64] {
        &self.words[row * self.words_per_row..(row + 1) * self.words_per_row]
    }

    /// All rows.
    pub fn rows(&self) -> impl Iterator<Item = &[u64]> {
        self.words.chunks_exact(self.words_per_row)
    }

    /// The columns that are set in one row, ascending.
    pub fn ones(&self, row: usize) -> impl Iterator<Item = usize> + use<'_> {
        ones(self.row(row))
    }

    /// Adds `words`, a row of a matrix as wide as this one, to `row`.
    pub fn union(&mut self, row: usize, words: &[u64]) {
        union(&mut self.words[row * self.words_per_row..], words);
    }

    /// Adds the row `from` to the row `into`.
    pub fn union_rows(&mut self, into: usize, from: usize) {
        let width = self.words_per_row;
        let (low, high) = self.words.split_at_mut(into.max(from) * width);
        if into < from {
            union(&mut low[into * width..], &high[..width]);
        } else if from < into {
            union(high, &low[from * width..(from + 1) * width]);
        }
    }

    /// Adds to each row those of all the nodes that it can reach, with one union for each edge.
    pub fn close(&mut self, successors: &[Vec<usize>]) {
        debug_assert_eq!(successors.len(), self.rows);
        for component in components(successors) {
            let root = component[0];
            for &member in &component {
                for &successor in &successors[member] {
                    self.union_rows(root, successor);
                }
            }
            for &member in &component[1..] {
                self.union_rows(member, root);
            }
        }
    }
}

/// Adds `from` to the first words of `into`.
pub fn union(into: &mut [u64], from: &[u64]) {
    let (len, mut index) = (from.len(), 0);
    while index < len {
        into[index] |= from[index];
        index += 1;
    }
}

/// The bits that are set in `words`, ascending.
pub fn ones(words: &[u64]) -> impl Iterator<Item = usize> + use<'_> {
    let (mut next_word, mut rest) = (0, cfg_engine::util::bits::ones(0));
    std::iter::from_fn(move || {
        loop {
            if let Some(bit) = rest.next() {
                return Some((next_word - 1) * 64 + bit as usize);
            }
            if next_word == words.len() {
                return None;
            }
            rest = cfg_engine::util::bits::ones(words[next_word]);
            next_word += 1;
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn closure_equals_reachability() {
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let nodes = rng.usize(1..80);
            let successors: Vec<Vec<usize>> = (0..nodes)
                .map(|_| (0..rng.usize(..3)).map(|_| rng.usize(..nodes)).collect())
                .collect();
            let mut matrix = BitMatrix::new(nodes, nodes);
            (0..nodes).for_each(|node| matrix.insert(node, node));
            matrix.close(&successors);
            for node in 0..nodes {
                let mut reached = std::collections::BTreeSet::new();
                let mut pending = vec![node];
                while let Some(next) = pending.pop() {
                    if reached.insert(next) {
                        pending.extend(&successors[next]);
                    }
                }
                assert!(matrix.ones(node).eq(reached));
            }
        }
    }
}
