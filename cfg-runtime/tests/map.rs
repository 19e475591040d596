//! The insertion-ordered map and set, against the standard map.

use std::cell::Cell;
use std::collections::HashMap;
use std::hash::{Hash, Hasher};

use cfg_runtime::util::map::{IndexMap, IndexSet};

#[test]
fn a_map_agrees_with_the_standard_one_and_keeps_its_order() {
    let mut rng = fastrand::Rng::with_seed(1);
    let (mut ours, mut theirs, mut order) = (IndexMap::new(), HashMap::new(), Vec::new());
    for value in 0..20_000 {
        let key = rng.u32(..2000).to_string().repeat(rng.usize(..4));
        assert_eq!(ours.get(key.as_str()), theirs.get(&key));
        if !theirs.contains_key(&key) {
            order.push(key.clone());
        }
        if rng.bool() {
            assert_eq!(ours.insert(key.clone(), value), theirs.insert(key, value));
        } else {
            assert_eq!(ours.get_or_insert(key.clone(), value), theirs.entry(key).or_insert(value));
        }
    }
    assert_eq!(ours.keys(), order);
    assert!(ours.values().iter().eq(order.iter().map(|key| &theirs[key])));
}

/// A number that hashes as its remainder by `modulus`, and counts its comparisons.
struct Key<'a> {
    number: u64,
    modulus: u64,
    comparisons: &'a Cell<usize>,
}

impl Hash for Key<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.number % self.modulus).hash(state);
    }
}

impl PartialEq for Key<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.comparisons.set(self.comparisons.get() + 1);
        self.number == other.number
    }
}

impl Eq for Key<'_> {}

#[test]
fn keys_are_compared_only_if_their_hashes_are_equal_and_then_kept_apart() {
    for (modulus, expected) in [(u64::MAX, 0), (1, 100 * 99 / 2)] {
        let (comparisons, mut set) = (&Cell::new(0), IndexSet::new());
        for number in 0..100 {
            assert_eq!(set.intern(Key { number, modulus, comparisons }), number as usize);
        }
        assert_eq!(comparisons.get(), expected);
        assert!(!set.insert(Key { number: 7, modulus, comparisons }));
    }
}
