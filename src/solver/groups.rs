//! Items grouped by vertex in one array: the layout of every adjacency list here.

use std::ops::{Index, Range};

/// Where each group lies, once the items are sorted by their keys.
#[derive(Clone, Debug)]
pub(super) struct Spans {
    /// Group k is `first[k]..first[k + 1]`.
    first: Vec<u32>,
}

impl Spans {
    pub fn new(groups: usize, keys: &[u32]) -> Self {
        let mut first = vec![0_u32; groups + 1];
        keys.iter().for_each(|&key| first[key as usize + 1] += 1);
        let mut total = 0;
        first.iter_mut().for_each(|count| (total, *count) = (total + *count, total + *count));
        Self { first }
    }

    pub fn len(&self) -> usize {
        self.first.len() - 1
    }

    #[inline]
    pub fn of(&self, group: u32) -> Range<usize> {
        self.first[group as usize] as usize..self.first[group as usize + 1] as usize
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Groups<T> {
    spans: Spans,
    items: Vec<T>,
}

impl<T: Clone + Default> Groups<T> {
    /// Puts the k-th item into group `keys[k]`, by a counting sort that keeps their order.
    pub fn new(groups: usize, keys: &[u32], items: impl Iterator<Item = T>) -> Self {
        let spans = Spans::new(groups, keys);
        if keys.is_sorted() {
            return Self { spans, items: items.collect() };
        }
        let (mut sorted, mut free) = (vec![T::default(); keys.len()], spans.first.clone());
        for (&key, item) in keys.iter().zip(items) {
            let next = &mut free[key as usize];
            sorted[*next as usize] = item;
            *next += 1;
        }
        Self { spans, items: sorted }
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
        self.spans.len()
    }

    /// All items, group after group.
    pub fn into_items(self) -> Vec<T> {
        self.items
    }

    pub fn iter(&self) -> impl Iterator<Item = &[T]> {
        (0..self.len() as u32).map(|group| &self[group])
    }
}

impl<T> Index<u32> for Groups<T> {
    type Output = [T];
    #[inline]
    fn index(&self, group: u32) -> &[T] {
        &self.items[self.spans.of(group)]
    }
}
