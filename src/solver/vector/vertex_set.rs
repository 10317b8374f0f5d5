//! A large set of vertices in little memory.

const WORD: u32 = u64::BITS;

/// A bit for each vertex, stored as the words that differ from the word before. A subtree of a deep
/// layout is nearly a range of vertices, and takes a few such words however large it is.
pub(crate) struct VertexSet {
    /// The last has no bit set.
    changes: Box<[Change]>,
}

/// The words from `place` up to the next change all have these bits.
struct Change {
    place: u32,
    bits: u64,
}

impl VertexSet {
    /// The `members` must lie below `vertices`.
    pub fn new(vertices: usize, members: impl Iterator<Item = u32>) -> Self {
        let mut words = vec![0_u64; vertices.div_ceil(WORD as usize) + 1];
        for vertex in members {
            words[(vertex / WORD) as usize] |= 1 << (vertex % WORD);
        }
        let (mut changes, mut before) = (Vec::new(), 0);
        for (place, word) in (0..).zip(words) {
            if word != before {
                changes.push(Change { place, bits: word });
                before = word;
            }
        }
        Self { changes: changes.into() }
    }

    pub fn contains(&self, vertex: u32) -> bool {
        let passed = self.changes.partition_point(|change| change.place <= vertex / WORD);
        passed > 0 && self.changes[passed - 1].bits & (1 << (vertex % WORD)) != 0
    }

    pub fn visit(&self, mut visit: impl FnMut(u32)) {
        for (change, next) in self.changes.iter().zip(self.changes.iter().skip(1)) {
            for place in change.place..next.place {
                let mut rest = change.bits;
                while rest != 0 {
                    visit(place * WORD + rest.trailing_zeros());
                    rest &= rest - 1;
                }
            }
        }
    }

    /// The memory that it takes, in bytes.
    pub fn size(&self) -> usize {
        size_of_val(&*self.changes)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_holds_its_members_and_a_range_is_small() {
        let rng = &mut fastrand::Rng::with_seed(1);
        for _ in 0..200 {
            let vertices = rng.u32(1..700);
            let range = rng.u32(..vertices)..rng.u32(..=vertices);
            let stray = rng.u32(1..500);
            let is_member = |v: &u32| range.contains(v) != (v % stray == stray - 1);
            let members: Vec<u32> = (0..vertices).filter(is_member).collect();
            let set = VertexSet::new(vertices as usize, members.iter().rev().copied());
            let mut listed = Vec::new();
            set.visit(|vertex| listed.push(vertex));
            assert_eq!(listed, members);
            assert!((0..vertices).all(|v| set.contains(v) == is_member(&v)));
        }
        assert!(VertexSet::new(1_000_000, 77..900_000).size() <= 64);
    }
}
