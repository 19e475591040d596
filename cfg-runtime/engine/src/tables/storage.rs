//! The containers that tables are made of. Each borrows static bytes or owns its own.

use alloc::vec::Vec;
use core::hash::Hash;
use core::ops::Range;

use super::codec::Bytes;
use crate::util::map::IndexSet;

table! {
    /// Integers, each as narrow as the largest allows.
    pub struct Ints {
        /// Each takes `1 << shift` bytes.
        shift: u32,
        bytes: Bytes,
    }
}

impl Ints {
    /// The integer at `index`.
    #[inline(always)]
    #[must_use]
    pub fn get(&self, index: usize) -> u32 {
        let bytes = self.bytes.get();
        match self.shift {
            0 => bytes[index] as u32,
            1 => u16::from_le_bytes(bytes.as_chunks().0[index]) as u32,
            _ => u32::from_le_bytes(bytes.as_chunks().0[index]),
        }
    }

    /// How many there are.
    #[inline(always)]
    #[must_use]
    pub fn len(&self) -> usize {
        self.bytes.get().len() >> self.shift
    }

    /// Whether there are none.
    #[inline(always)]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Where they lie, if that is in static bytes.
    #[inline]
    pub(super) fn static_address(&self) -> Option<usize> {
        self.bytes.static_address()
    }

    /// All of them, in order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = u32> + ExactSizeIterator + Clone {
        (0..self.len()).map(|index| self.get(index))
    }

    /// Reads these as offsets: the range from the one at `index` to the next.
    #[inline(always)]
    #[must_use]
    pub fn range(&self, index: usize) -> Range<usize> {
        self.get(index) as usize..self.get(index + 1) as usize
    }

    /// The first index in `range`, which must be sorted, whose integer is at least `value`.
    #[inline]
    #[must_use]
    pub fn lower_bound(&self, mut range: Range<usize>, value: u32) -> usize {
        while range.start < range.end {
            let middle = range.start.midpoint(range.end);
            if self.get(middle) < value {
                range.start = middle + 1;
            } else {
                range.end = middle;
            }
        }
        range.start
    }

    /// The index of `value` in `range`, which must be sorted.
    #[inline]
    #[must_use]
    pub fn find(&self, range: Range<usize>, value: u32) -> Option<usize> {
        let index = self.lower_bound(range.clone(), value);
        (index < range.end && self.get(index) == value).then_some(index)
    }
}

impl From<&[u32]> for Ints {
    // Indexed loops: the macro runs this unoptimized on millions of entries.
    fn from(values: &[u32]) -> Self {
        let (mut all_bits, mut index) = (0, 0);
        while index < values.len() {
            all_bits |= values[index];
            index += 1;
        }
        let shift = u32::from(all_bits > 0xFF) + u32::from(all_bits > 0xFFFF);
        let mut owned = alloc::vec![0; values.len() << shift];
        let (bytes, mut index) = (owned.as_mut_slice(), 0);
        while index < bytes.len() {
            bytes[index] = (values[index >> shift] >> (8 * (index & ((1 << shift) - 1)))) as u8;
            index += 1;
        }
        Self { shift, bytes: Bytes(owned.into()) }
    }
}

impl FromIterator<u32> for Ints {
    fn from_iter<I: IntoIterator<Item = u32>>(values: I) -> Self {
        Self::from(Vec::from_iter(values).as_slice())
    }
}

/// Numbers the distinct rows in order of appearance, handing each to `store` once.
fn share<R: Hash + Eq>(rows: impl IntoIterator<Item = R>, store: impl FnMut(&R)) -> Ints {
    let mut distinct = IndexSet::new();
    let numbers = rows.into_iter().map(|row| distinct.intern(row) as u32).collect();
    distinct.as_slice().iter().for_each(store);
    numbers
}

table! {
    /// A list of integers for each row. Equal lists are stored once.
    pub struct Lists {
        list_of_row: Ints,
        offsets: Ints,
        items: Ints,
    }
}

impl Lists {
    /// The list of `row`.
    #[inline(always)]
    pub fn get(
        &self,
        row: usize,
    ) -> impl DoubleEndedIterator<Item = u32> + ExactSizeIterator + Clone + use<'_> {
        self.range(row).map(|index| self.items.get(index))
    }

    /// Where `value` stands in the list of `row`, which must be sorted.
    #[inline]
    #[must_use]
    pub fn position(&self, row: usize, value: u32) -> Option<usize> {
        let range = self.range(row);
        Some(self.items.find(range.clone(), value)? - range.start)
    }

    /// What stands at `position` in the list of `row`.
    #[inline]
    #[must_use]
    pub fn item(&self, row: usize, position: usize) -> u32 {
        self.items.get(self.range(row).start + position)
    }

    /// The number of rows.
    #[must_use]
    pub fn rows(&self) -> usize {
        self.list_of_row.len()
    }

    #[inline(always)]
    fn range(&self, row: usize) -> Range<usize> {
        self.offsets.range(self.list_of_row.get(row) as usize)
    }
}

impl FromIterator<Vec<u32>> for Lists {
    fn from_iter<I: IntoIterator<Item = Vec<u32>>>(rows: I) -> Self {
        let (mut offsets, mut items) = (alloc::vec![0], Vec::new());
        let list_of_row = share(rows, |list| {
            items.extend_from_slice(list);
            offsets.push(items.len() as u32);
        });
        Self { list_of_row, offsets: offsets[..].into(), items: items[..].into() }
    }
}

table! {
    /// A set of small integers for each row. Equal sets are stored once.
    pub struct BitRows {
        set_of_row: Ints,
        words_per_set: u32,
        bytes: Bytes,
    }
}

impl BitRows {
    /// Stores rows of equally many words. Bit `i` is bit `i % 64` of word `i / 64`.
    pub fn new<'a>(rows: impl IntoIterator<Item = &'a [u64]>) -> Self {
        let (mut words_per_set, mut bytes) = (0, Vec::new());
        let set_of_row = share(rows, |words| {
            words_per_set = words.len() as u32;
            for word in *words {
                bytes.extend_from_slice(&word.to_le_bytes());
            }
        });
        Self { set_of_row, words_per_set, bytes: Bytes(bytes.into()) }
    }

    /// Whether the set of `row` holds `bit`.
    #[inline(always)]
    #[must_use]
    pub fn contains(&self, row: usize, bit: usize) -> bool {
        self.bytes.get()[self.first_word(row) * 8 + bit / 8] >> (bit % 8) & 1 != 0
    }

    /// The set of `row`, 64 bits at a time.
    #[inline(always)]
    pub fn words(&self, row: usize) -> impl ExactSizeIterator<Item = u64> + use<'_> {
        let words = &self.bytes.get().as_chunks().0[self.first_word(row)..][..self.words_per_row()];
        words.iter().map(|word| u64::from_le_bytes(*word))
    }

    /// The number of rows.
    #[must_use]
    pub fn rows(&self) -> usize {
        self.set_of_row.len()
    }

    /// How many words [`BitRows::words`] gives.
    #[inline(always)]
    #[must_use]
    pub fn words_per_row(&self) -> usize {
        self.words_per_set as usize
    }

    #[inline(always)]
    fn first_word(&self, row: usize) -> usize {
        self.set_of_row.get(row) as usize * self.words_per_row()
    }
}

table! {
    /// Floating-point numbers.
    pub struct Floats {
        bytes: Bytes,
    }
}

impl Floats {
    /// The number at `index`.
    #[inline(always)]
    #[must_use]
    pub fn get(&self, index: usize) -> f64 {
        f64::from_le_bytes(self.bytes.get().as_chunks().0[index])
    }

    /// Whether there are none.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.bytes.get().is_empty()
    }
}

impl FromIterator<f64> for Floats {
    fn from_iter<I: IntoIterator<Item = f64>>(values: I) -> Self {
        Self { bytes: Bytes(values.into_iter().flat_map(f64::to_le_bytes).collect()) }
    }
}

table! {
    /// Strings.
    pub struct Texts {
        offsets: Ints,
        bytes: Bytes,
    }
}

impl Texts {
    /// The string at `index`.
    #[must_use]
    pub fn get(&self, index: usize) -> &str {
        str::from_utf8(self.bytes(index)).expect("`Texts` is built from strings")
    }

    /// The string at `index`, without the check that it is UTF-8.
    #[inline]
    #[must_use]
    pub fn bytes(&self, index: usize) -> &[u8] {
        &self.bytes.get()[self.offsets.range(index)]
    }

    /// How many there are.
    #[must_use]
    pub fn len(&self) -> usize {
        self.offsets.len().saturating_sub(1)
    }

    /// Whether there are none.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }
}

impl<S: AsRef<str>> FromIterator<S> for Texts {
    fn from_iter<I: IntoIterator<Item = S>>(texts: I) -> Self {
        let (mut offsets, mut bytes) = (alloc::vec![0], Vec::new());
        for text in texts {
            bytes.extend_from_slice(text.as_ref().as_bytes());
            offsets.push(bytes.len() as u32);
        }
        Self { offsets: offsets[..].into(), bytes: Bytes(bytes.into()) }
    }
}
