//! Sorting that adds little to a build.
//!
//! Each use of a standard sort with a new element type or closure makes rustc generate some two
//! thousand lines of IR. These two share one instantiation each among all their callers.

use alloc::vec::Vec;
use core::cmp::Ordering;

/// Up to this length, insertion sort is the fastest, and allocates nothing.
const SHORT: usize = 16;

/// Sorts `items`, stably.
#[inline]
pub fn sort<T: Ord>(items: &mut [T]) {
    sort_by(items, T::cmp);
}

/// Sorts `items` by a key, stably.
#[inline]
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    sort_by(items, |one, other| key(one).cmp(&key(other)));
}

/// Sorts `items` by a comparison, stably.
pub fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    if items.len() <= SHORT {
        let mut sorted = 1;
        while sorted < items.len() {
            let mut place = sorted;
            while place > 0 && compare(&items[place - 1], &items[place]).is_gt() {
                items.swap(place - 1, place);
                place -= 1;
            }
            sorted += 1;
        }
    } else {
        let order = sorted_order(items.len(), &|one, other| compare(&items[one], &items[other]));
        permute(order, &mut |one, other| items.swap(one, other));
    }
}

/// Sorts `items` and keeps one of each.
pub fn sort_dedup<T: Ord>(items: &mut Vec<T>) {
    sort(items);
    items.dedup();
}

/// The indices below `len`, in the order of `compare`.
fn sorted_order(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..len).collect();
    order.sort_by(|&one, &other| compare(one, other));
    order
}

/// Brings the item at `order[place]` to each `place`, one cycle of the permutation at a time.
fn permute(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for first in 0..order.len() {
        let mut place = first;
        loop {
            let source = core::mem::replace(&mut order[place], place);
            if source == first || source == place {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_the_standard_stable_sort() {
        let mut rng = fastrand::Rng::with_seed(1);
        for len in 0..200 {
            let mut ours: Vec<(u8, usize)> = (0..len).map(|index| (rng.u8(..20), index)).collect();
            let mut theirs = ours.clone();
            sort_by_key(&mut ours, |item| item.0);
            theirs.sort_by_key(|item| item.0);
            assert_eq!(ours, theirs);
        }
    }
}
