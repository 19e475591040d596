//! Hash maps and sets that add little to a build, and iterate in the order of insertion.
//!
//! Each new key or value type of a standard map makes rustc generate over a thousand lines of IR.
//! Here keys and values lie in plain vectors, as in the `indexmap` crate, and the hash table holds
//! only their indices. So the table is not generic, and is compiled once. No one key can be removed.

use alloc::vec::Vec;
use core::borrow::Borrow;
use core::hash::{Hash, Hasher};
use core::ops::Index;

/// A set that numbers its members from 0, in the order of insertion.
#[derive(Clone, Debug)]
pub struct IndexSet<K> {
    table: Table,
    keys: Vec<K>,
}

impl<K> IndexSet<K> {
    /// An empty set. It allocates nothing.
    pub fn new() -> Self {
        Self { table: Table::default(), keys: Vec::new() }
    }

    /// How many members there are.
    pub fn len(&self) -> usize {
        self.keys.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.keys.is_empty()
    }

    /// The members, by index.
    pub fn as_slice(&self) -> &[K] {
        &self.keys
    }

    /// The members, by index.
    pub fn into_vec(self) -> Vec<K> {
        self.keys
    }

    /// The index of `key`, if it is a member.
    pub fn index_of<Q: ?Sized + Hash + Eq>(&self, key: &Q) -> Option<usize>
    where
        K: Borrow<Q>,
    {
        self.find(key, hash(key)).ok()
    }

    /// The index of `key`, or else the vacant slot where it belongs.
    #[inline]
    fn find<Q: ?Sized + Eq>(&self, key: &Q, hash: usize) -> Result<usize, usize>
    where
        K: Borrow<Q>,
    {
        let mut probe = hash;
        loop {
            let index = self.table.next_with_hash(hash, &mut probe)?;
            if self.keys[index].borrow() == key {
                return Ok(index);
            }
        }
    }

    /// Removes all members, and keeps the buffers.
    pub fn clear(&mut self) {
        self.table.slots.clear();
        self.table.hashes.clear();
        self.keys.clear();
    }

    /// The bytes that it fills, apart from what its members point to.
    pub fn bytes(&self) -> usize {
        (self.table.slots.len() + self.len()) * size_of::<usize>() + size_of_val(&*self.keys)
    }

    /// Whether `key` is a member.
    pub fn contains<Q: ?Sized + Hash + Eq>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.index_of(key).is_some()
    }
}

impl<K: Hash + Eq> IndexSet<K> {
    /// The index of `key`, which is added if it is new.
    pub fn intern(&mut self, key: K) -> usize {
        let hash = hash(&key);
        match self.find(&key, hash) {
            Ok(index) => index,
            Err(vacant) => {
                self.table.push(hash, vacant);
                self.keys.push(key);
                self.keys.len() - 1
            }
        }
    }

    /// Adds `key`, and tells whether it is new.
    pub fn insert(&mut self, key: K) -> bool {
        self.len() == self.intern(key)
    }
}

impl<K> Default for IndexSet<K> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: Hash + Eq> FromIterator<K> for IndexSet<K> {
    fn from_iter<I: IntoIterator<Item = K>>(keys: I) -> Self {
        let mut set = Self::new();
        for key in keys {
            set.intern(key);
        }
        set
    }
}

/// A map that keeps its keys in the order of insertion.
#[derive(Clone, Debug)]
pub struct IndexMap<K, V> {
    keys: IndexSet<K>,
    values: Vec<V>,
}

impl<K, V> IndexMap<K, V> {
    /// An empty map. It allocates nothing.
    pub fn new() -> Self {
        Self { keys: IndexSet::new(), values: Vec::new() }
    }

    /// How many keys there are.
    pub fn len(&self) -> usize {
        self.values.len()
    }

    /// Whether there are none.
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// The keys, in order.
    pub fn keys(&self) -> &[K] {
        self.keys.as_slice()
    }

    /// The values, in the order of their keys.
    pub fn values(&self) -> &[V] {
        &self.values
    }

    /// The values, in the order of their keys.
    pub fn into_values(self) -> Vec<V> {
        self.values
    }

    /// Whether `key` has a value.
    pub fn contains_key<Q: ?Sized + Hash + Eq>(&self, key: &Q) -> bool
    where
        K: Borrow<Q>,
    {
        self.keys.contains(key)
    }

    /// The value of `key`.
    pub fn get<Q: ?Sized + Hash + Eq>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        Some(&self.values[self.keys.index_of(key)?])
    }

    /// The value of `key`.
    pub fn get_mut<Q: ?Sized + Hash + Eq>(&mut self, key: &Q) -> Option<&mut V>
    where
        K: Borrow<Q>,
    {
        Some(&mut self.values[self.keys.index_of(key)?])
    }
}

impl<K: Hash + Eq, V> IndexMap<K, V> {
    /// Removes all keys, and keeps the buffers.
    pub fn clear(&mut self) {
        self.keys.clear();
        self.values.clear();
    }

    /// The bytes that it fills, apart from what its keys and values point to.
    pub fn bytes(&self) -> usize {
        self.keys.bytes() + size_of_val(&*self.values)
    }
    /// Sets the value of `key`, and returns the one that it had.
    pub fn insert(&mut self, key: K, value: V) -> Option<V> {
        let index = self.keys.intern(key);
        if index < self.values.len() {
            return Some(core::mem::replace(&mut self.values[index], value));
        }
        self.values.push(value);
        None
    }

    /// The value of `key`, which `make` gives if the key is new.
    pub fn get_or_insert_with(&mut self, key: K, make: impl FnOnce() -> V) -> &mut V {
        let index = self.keys.intern(key);
        if index == self.values.len() {
            self.values.push(make());
        }
        &mut self.values[index]
    }

    /// The value of `key`, which is `value` if the key is new.
    pub fn get_or_insert(&mut self, key: K, value: V) -> &mut V {
        self.get_or_insert_with(key, || value)
    }

    /// The value of `key`, which is the default if the key is new.
    pub fn get_or_default(&mut self, key: K) -> &mut V
    where
        V: Default,
    {
        self.get_or_insert_with(key, V::default)
    }
}

impl<K, V> Default for IndexMap<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: Borrow<Q>, Q: ?Sized + Hash + Eq, V> Index<&Q> for IndexMap<K, V> {
    type Output = V;

    fn index(&self, key: &Q) -> &V {
        self.get(key).expect("the key is in the map")
    }
}

impl<K: Hash + Eq, V> FromIterator<(K, V)> for IndexMap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(pairs: I) -> Self {
        let mut map = Self::new();
        for (key, value) in pairs {
            map.insert(key, value);
        }
        map
    }
}

/// A hash table of indices, with linear probing. It is at most half full.
#[derive(Clone, Debug, Default)]
struct Table {
    /// Each an index or [`VACANT`]. There are none, or a power of two.
    slots: Vec<usize>,
    /// By index.
    hashes: Vec<usize>,
}

const VACANT: usize = usize::MAX;

impl Table {
    /// The next index with this hash from `probe` on, or else the vacant slot that ends the search.
    #[inline]
    fn next_with_hash(&self, hash: usize, probe: &mut usize) -> Result<usize, usize> {
        let (slots, hashes) = (self.slots.as_slice(), self.hashes.as_slice());
        if slots.is_empty() {
            return Err(0);
        }
        loop {
            let slot = *probe & (slots.len() - 1);
            *probe = slot + 1;
            match slots[slot] {
                VACANT => return Err(slot),
                index if hashes[index] == hash => return Ok(index),
                _ => {}
            }
        }
    }

    /// Adds the next index, whose search ended at `vacant`.
    fn push(&mut self, hash: usize, vacant: usize) {
        self.hashes.push(hash);
        if 2 * self.hashes.len() <= self.slots.len() {
            self.slots[vacant] = self.hashes.len() - 1;
            return;
        }
        let len = 16.max(2 * self.slots.len());
        self.slots.clear();
        self.slots.resize(len, VACANT);
        for (index, &hash) in self.hashes.iter().enumerate() {
            let mut slot = hash & (len - 1);
            while self.slots[slot] != VACANT {
                slot = (slot + 1) & (len - 1);
            }
            self.slots[slot] = index;
        }
    }
}

fn hash<Q: ?Sized + Hash>(key: &Q) -> usize {
    // Where addresses are randomized, no grammar can be written to make its keys collide.
    static SEED: u8 = 0;
    let mut hasher = FoldHasher((&raw const SEED).addr() as u64);
    key.hash(&mut hasher);
    hasher.finish() as usize
}

/// Multiplies each word in, and folds the high half of the product onto the low half.
struct FoldHasher(u64);

impl Hasher for FoldHasher {
    #[inline]
    fn write_u64(&mut self, word: u64) {
        /// 2^64 divided by the golden ratio.
        const FACTOR: u128 = 0x9E37_79B9_7F4A_7C15;
        let product = (self.0 ^ word) as u128 * FACTOR;
        self.0 = product as u64 ^ (product >> 64) as u64;
    }

    #[inline]
    fn write_u32(&mut self, word: u32) {
        self.write_u64(word as u64);
    }

    #[inline]
    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }

    fn write(&mut self, mut bytes: &[u8]) {
        while let [a, b, c, d, e, f, g, h, ref rest @ ..] = *bytes {
            self.write_u64(u64::from_le_bytes([a, b, c, d, e, f, g, h]));
            bytes = rest;
        }
        while let [byte, ref rest @ ..] = *bytes {
            self.write_u64(byte as u64);
            bytes = rest;
        }
    }

    #[inline]
    fn finish(&self) -> u64 {
        let mut last = Self(self.0);
        last.write_u64(0);
        last.0
    }
}
