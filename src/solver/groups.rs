//! Items grouped by vertex in one array: the layout of every adjacency list here.

use std::ops::Index;

#[derive(Clone, Debug)]
pub(crate) struct Groups<T> {
    /// Group k is `items[first[k]..first[k + 1]]`.
    first: Vec<u32>,
    items: Vec<T>,
}

impl<T: Clone + Default> Groups<T> {
    /// Puts the k-th item into group `keys[k]`, by a counting sort that keeps their order.
    pub fn new(groups: usize, keys: &[u32], items: impl Iterator<Item = T>) -> Self {
        // Counts sit two places up, so that filling moves each group's start into its own place.
        let mut first = vec![0_u32; groups + 2];
        keys.iter().for_each(|&key| first[key as usize + 2] += 1);
        for k in 2..first.len() {
            first[k] += first[k - 1];
        }
        if keys.is_sorted() {
            first.remove(0);
            return Self { first, items: items.collect() };
        }
        let mut sorted = vec![T::default(); keys.len()];
        for (&key, item) in keys.iter().zip(items) {
            let next = &mut first[key as usize + 1];
            sorted[*next as usize] = item;
            *next += 1;
        }
        first.pop();
        Self { first, items: sorted }
    }
}

impl Groups<u32> {
    /// The positions in `keys`, grouped by their key.
    pub fn positions(groups: usize, keys: &[u32]) -> Self {
        Self::new(groups, keys, 0..keys.len() as u32)
    }
}

impl<T> Groups<T> {
    pub fn len(&self) -> usize {
        self.first.len() - 1
    }

    /// All items, group after group.
    pub fn items(&self) -> &[T] {
        &self.items
    }

    pub fn iter(&self) -> impl Iterator<Item = &[T]> {
        (0..self.len() as u32).map(|group| &self[group])
    }
}

impl<T> Index<u32> for Groups<T> {
    type Output = [T];
    #[inline]
    fn index(&self, group: u32) -> &[T] {
        let group = group as usize;
        &self.items[self.first[group] as usize..self.first[group + 1] as usize]
    }
}
