//! Bit sets for the checker. The loops are indexed, because the macro runs them unoptimized.

use cfg_engine::tables::BitRows;

pub(super) fn row(table: &BitRows, index: usize) -> Vec<u64> {
    table.words(index).collect()
}

/// The wanted rows; the others are left empty.
pub(super) fn rows(table: &BitRows, wanted: &[bool]) -> Vec<Vec<u64>> {
    let row = |index| if wanted[index] { row(table, index) } else { Vec::new() };
    (0..wanted.len()).map(row).collect()
}

#[inline(always)]
pub(super) fn holds(set: &[u64], bit: usize) -> bool {
    set[bit / 64] >> (bit % 64) & 1 != 0
}

pub(super) fn add(set: &mut [u64], more: &[u64]) {
    let (len, mut index) = (more.len(), 0);
    while index < len {
        set[index] |= more[index];
        index += 1;
    }
}

pub(super) fn includes(set: &[u64], subset: &[u64]) -> bool {
    let (len, mut index, mut outside) = (subset.len(), 0, 0);
    while index < len {
        outside |= subset[index] & !set[index];
        index += 1;
    }
    outside == 0
}
