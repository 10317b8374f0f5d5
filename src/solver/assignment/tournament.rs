//! The least of some keys that change far more often than the least is asked for.
//!
//! A binary heap would keep every old key until it comes up.

pub(super) struct Tournament<K> {
    /// Node k has the lesser of nodes 2k and 2k + 1. The second half are the keys, with their places.
    nodes: Vec<Option<(K, u32)>>,
}

impl<K: Ord + Clone> Tournament<K> {
    pub fn new(places: usize) -> Self {
        Self { nodes: vec![None; 2 * places.max(1)] }
    }

    /// The least key, and its place.
    pub fn least(&self) -> Option<(K, u32)> {
        self.nodes[1].clone()
    }

    /// The key must be below any that the place has.
    #[inline]
    pub fn lower(&mut self, place: u32, key: K) {
        let (mut node, entry) = (self.nodes.len() / 2 + place as usize, (key, place));
        while node > 0 && self.nodes[node].as_ref().is_none_or(|known| entry < *known) {
            self.nodes[node] = Some(entry.clone());
            node /= 2;
        }
    }

    pub fn remove(&mut self, place: u32) {
        let mut node = self.nodes.len() / 2 + place as usize;
        self.nodes[node] = None;
        while node > 1 {
            node /= 2;
            self.nodes[node] = self.nodes[2 * node..][..2].iter().flatten().min().cloned();
        }
    }
}
