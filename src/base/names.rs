//! Numbers names in the order in which they first appear.

use std::hash::BuildHasher;

use hashbrown::HashTable;

/// A name's length and its first bytes, which are all of it unless it is long.
type Prefix = [u8; PREFIX];
const PREFIX: usize = 28;

#[derive(Clone, Debug)]
struct Slot {
    prefix: Prefix,
    place: u32,
}

impl Slot {
    fn name<'a>(&'a self, list: &'a [String]) -> &'a [u8] {
        match usize::from(self.prefix[0]) {
            PREFIX => list[self.place as usize].as_bytes(),
            length => &self.prefix[1..=length],
        }
    }
}

/// Looking names up is most of the time that a large file takes, and nearly all of that is cache
/// misses. So a name that is a small number indexes an array, and a short one sits in its slot.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    pub list: Vec<String>,
    /// One more than the place of each small number; 0 if it has not been seen.
    by_number: Vec<u32>,
    /// The array may grow to this length.
    most_numbers: usize,
    by_text: HashTable<Slot>,
    hasher: foldhash::fast::RandomState,
}

fn prefix(name: &str) -> Prefix {
    let mut prefix = [0; PREFIX];
    prefix[0] = name.len().min(PREFIX) as u8;
    let kept = name.len().min(PREFIX - 1);
    prefix[1..=kept].copy_from_slice(&name.as_bytes()[..kept]);
    prefix
}

impl Names {
    /// Names that are numbers below `most_numbers` take four bytes for each number up to them.
    pub fn new(most_numbers: usize) -> Self {
        Self { most_numbers, ..Self::default() }
    }

    #[inline]
    fn as_small_number(&self, name: &str) -> Option<usize> {
        // "007" and "+7" are other names than "7".
        if !name.starts_with(|c: char| matches!(c, '1'..='9')) {
            return None;
        }
        name.parse().ok().filter(|&number| number < self.most_numbers)
    }

    /// The place of a name in the list.
    #[inline]
    pub fn find(&self, name: &str) -> Option<usize> {
        if let Some(number) = self.as_small_number(name) {
            return (*self.by_number.get(number)? as usize).checked_sub(1);
        }
        let wanted = prefix(name);
        let is_same = |slot: &Slot| {
            slot.prefix == wanted && (name.len() < PREFIX || self.list[slot.place as usize] == name)
        };
        let slot = self.by_text.find(self.hasher.hash_one(name.as_bytes()), is_same)?;
        Some(slot.place as usize)
    }

    /// The same, after adding the name if it is new.
    #[inline]
    pub fn number(&mut self, name: &str) -> usize {
        self.find(name).unwrap_or_else(|| self.add(name))
    }

    /// Adds a name, and tells whether it was new.
    pub fn insert(&mut self, name: &str) -> bool {
        let next = self.list.len();
        self.number(name) == next
    }

    fn add(&mut self, name: &str) -> usize {
        let place = self.list.len();
        if let Some(number) = self.as_small_number(name) {
            self.by_number.resize(self.by_number.len().max(number + 1), 0);
            self.by_number[number] = place as u32 + 1;
        } else {
            let (list, hasher) = (&self.list, &self.hasher);
            let rehash = |slot: &Slot| hasher.hash_one(slot.name(list));
            let slot = Slot { prefix: prefix(name), place: place as u32 };
            self.by_text.insert_unique(hasher.hash_one(name.as_bytes()), slot, rehash);
        }
        self.list.push(name.to_owned());
        place
    }
}

/// The rest follows from the list.
impl PartialEq for Names {
    fn eq(&self, other: &Self) -> bool {
        self.list == other.list
    }
}

impl Eq for Names {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_of_every_length_keep_their_numbers_as_the_table_grows() {
        let name =
            |k: usize| format!("{}{}", "é".repeat(k % 20), k / 20).repeat(usize::from(k > 0));
        let mut names = Names::new(50);
        for _ in 0..2 {
            assert!((0..4_000).all(|k| names.number(&name(k)) == k));
        }
    }
}
