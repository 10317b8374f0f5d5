//! Numbers names in the order in which they first appear.

use std::hash::BuildHasher;

use hashbrown::HashTable;

use crate::scalar::parse::plain_integer;

/// Looking names up is most of the time that a large file takes, and nearly all of that is cache
/// misses. So a name that is a small number indexes an array, and a short one sits in its slot.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    pub list: Vec<String>,
    /// One more than the place of each small number; 0 if it has not been seen.
    by_number: Vec<u32>,
    /// The array may grow to this length.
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
    /// Names that are numbers below `most_numbers` take four bytes for each number up to them.
    pub fn new(most_numbers: usize) -> Self {
        Self { most_numbers, ..Self::default() }
    }

    #[inline]
    fn as_small_number(&self, name: &str) -> Option<usize> {
        // "007" and "-0" are other names than "7" and "0".
        let number = plain_integer(name).filter(|_| !name.starts_with(['0', '-']))?;
        usize::try_from(number).ok().filter(|&number| number < self.most_numbers)
    }

    /// The place of a name in the list.
    #[inline]
    pub fn find(&self, name: &str) -> Option<usize> {
        if let Some(number) = self.as_small_number(name) {
            return (*self.by_number.get(number)? as usize).checked_sub(1);
        }
        let short = prefix(name);
        let same = |slot: &([u8; 12], u32)| {
            slot.0 == short && (name.len() < 12 || self.list[slot.1 as usize] == name)
        };
        self.by_text.find(self.hasher.hash_one(name), same).map(|slot| slot.1 as usize)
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
            let rehash = |slot: &([u8; 12], u32)| hasher.hash_one(list[slot.1 as usize].as_str());
            self.by_text.insert_unique(hasher.hash_one(name), (prefix(name), place as u32), rehash);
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
