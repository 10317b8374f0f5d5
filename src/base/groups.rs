//! Items grouped by vertex in one array: the layout of every adjacency list here.

use std::ops::{Index, Range};

use prefetch_index::prefetch_index;

/// Where each group lies, once the items are sorted by their keys.
#[derive(Clone, Debug)]
pub(crate) struct Spans {
    /// Group k is `first[k]..first[k + 1]`.
    first: Vec<u32>,
}

impl Spans {
    pub fn new(groups: usize, keys: &[u32]) -> Self {
        let mut first = vec![0_u32; groups + 1];
        for &key in keys {
            first[key as usize + 1] += 1;
        }
        let mut total = 0;
        for count in &mut first {
            total += *count;
            *count = total;
        }
        Self { first }
    }

    /// The same for keys that are sorted. Counting those is slow, as each step waits for the last.
    pub fn of_sorted(groups: usize, keys: &[u32]) -> Self {
        if keys.len() > 64 * groups {
            let start = |group: u32| keys.partition_point(|&key| key < group) as u32;
            return Self { first: (0..=groups as u32).map(start).collect() };
        }
        let mut first = vec![0_u32; groups + 1];
        for (end, &key) in (1..).zip(keys) {
            first[key as usize + 1] = end;
        }
        let mut latest = 0;
        for end in &mut first {
            latest = latest.max(*end);
            *end = latest;
        }
        Self { first }
    }

    /// `first` has the start of each group, and then the number of items.
    pub fn from_starts(first: Vec<u32>) -> Self {
        Self { first }
    }

    /// The group of each item.
    pub fn keys(&self) -> Vec<u32> {
        // Most groups are short. Each writes this many keys, and the next writes over the rest.
        const USUAL: usize = 8;
        let items = self.first[self.len()] as usize;
        let mut keys = vec![0; items + USUAL];
        for group in 0..self.len() as u32 {
            let span = self.of(group);
            keys[span.start..][..USUAL].fill(group);
            if span.len() > USUAL {
                keys[span].fill(group);
            }
        }
        keys.truncate(items);
        keys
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
        if keys.is_sorted() {
            return Self { spans: Spans::of_sorted(groups, keys), items: items.collect() };
        }
        let spans = Spans::new(groups, keys);
        let (mut sorted, mut free) = (vec![T::default(); keys.len()], spans.first.clone());
        for (item, &key) in items.zip(keys) {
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
    pub fn items(&self) -> &[T] {
        &self.items
    }

    /// Starts to fetch the items of `group`, and the place of those of `later`.
    #[inline]
    pub(crate) fn prefetch(&self, group: u32, later: u32) {
        prefetch_index(&self.items, self.spans.first[group as usize] as usize);
        prefetch_index(&self.spans.first, later as usize);
    }

    /// Starts to fetch what follows `group`, for a caller that goes along many rows of groups at
    /// once: more than the processor can follow.
    #[inline]
    pub(crate) fn prefetch_after(&self, group: u32) {
        prefetch_index(&self.items, self.spans.of(group).end + 64 / size_of::<T>());
        prefetch_index(&self.spans.first, group as usize + 16);
    }

    pub fn into_items(self) -> Vec<T> {
        self.items
    }

    pub(crate) fn into_spans(self) -> Spans {
        self.spans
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
