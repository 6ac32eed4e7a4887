//! Sorting, with one copy of the code in WebAssembly. A copy for each type of key would be a tenth of an exported page.

use alloc::vec::Vec;
use core::cmp::Ordering;

/// An unstable sort.
pub(crate) trait Sort<T> {
    fn put_in_order_of<K: Ord>(&mut self, key: impl Fn(&T) -> K);

    #[inline]
    fn put_in_order(&mut self)
    where
        T: Ord + Copy,
    {
        self.put_in_order_of(|&item| item);
    }
}

impl<T> Sort<T> for [T] {
    #[inline]
    fn put_in_order_of<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        if cfg!(target_family = "wasm") {
            let order = order_of(self.len(), &|a, b| key(&self[a]).cmp(&key(&self[b])));
            permute(order, &mut |a, b| self.swap(a, b));
        } else {
            self.sort_unstable_by_key(key);
        }
    }
}

/// The places of so many items, from the least to the greatest. It is empty if they are in order already.
#[inline(never)]
fn order_of(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let is_sorted = (1..length).all(|place| compare(place - 1, place).is_le());
    let mut order: Vec<usize> = (0..if is_sorted { 0 } else { length }).collect();
    order.sort_unstable_by(|&a, &b| compare(a, b));
    order
}

/// Brings to each place the item that `order` names for it, by following cycles.
#[inline(never)]
fn permute(mut order: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..order.len() {
        let mut place = start;
        while order[place] != start && order[place] != place {
            let from = core::mem::replace(&mut order[place], place);
            swap(place, from);
            place = from;
        }
        order[place] = place;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_shared_sort_gives_the_order_of_the_usual_one() {
        for length in 0..40 {
            let mut items: Vec<usize> = (0..length).map(|place| (place * place * 7 + length) % 11).collect();
            let mut expected = items.clone();
            expected.sort_unstable();
            permute(order_of(length, &|a, b| items[a].cmp(&items[b])), &mut |a, b| items.swap(a, b));
            assert_eq!(items, expected);
        }
    }
}
