//! Numbers names in the order in which they first appear.

use std::hash::BuildHasher;

use hashbrown::HashTable;

use crate::scalar::parse::plain_integer;

/// Looking names up is most of the time that an arc list takes, and nearly all of that is cache
/// misses. So a name that is a small number indexes an array, and a short one sits in its slot.
#[derive(Default)]
pub(super) struct Names {
    pub list: Vec<String>,
    /// One more than the vertex of each small number; 0 if it has not been seen.
    by_number: Vec<u32>,
    /// The array may grow to this length, which keeps it linear in the size of the file.
    most_numbers: usize,
    by_text: HashTable<([u8; 12], u32)>,
    hasher: foldhash::fast::RandomState,
}

/// A name's length and its first bytes: all of it, if it is short.
fn prefix(name: &str) -> [u8; 12] {
    let mut prefix = [name.len().min(12) as u8; 12];
    prefix[1..].iter_mut().zip(name.bytes()).for_each(|(slot, byte)| *slot = byte);
    prefix
}

impl Names {
    pub fn new(file_size: usize) -> Self {
        Self { most_numbers: file_size, ..Self::default() }
    }

    #[inline]
    pub fn number(&mut self, name: &str) -> usize {
        let next = self.list.len() as u32;
        // "007" and "-0" are other names than "7" and "0".
        let small = plain_integer(name)
            .filter(|&n| !name.starts_with(['0', '-']) && n < self.most_numbers as i64);
        let vertex = if let Some(small) = small.map(|small| small as usize) {
            if small >= self.by_number.len() {
                self.by_number.resize(small + 1, 0);
            }
            let slot = &mut self.by_number[small];
            *slot = if *slot == 0 { next + 1 } else { *slot };
            *slot - 1
        } else {
            let (list, hasher, short) = (&self.list, &self.hasher, prefix(name));
            let same = |slot: &([u8; 12], u32)| {
                slot.0 == short && (name.len() < 12 || list[slot.1 as usize] == name)
            };
            let rehash = |slot: &([u8; 12], u32)| hasher.hash_one(list[slot.1 as usize].as_str());
            self.by_text.entry(hasher.hash_one(name), same, rehash).or_insert((short, next)).get().1
        };
        if vertex == next {
            self.list.push(name.to_owned());
        }
        vertex as usize
    }
}
