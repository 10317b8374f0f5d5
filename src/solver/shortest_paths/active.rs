//! The set of vertices whose labels have yet to be passed on, as bits in the vertices' order.

/// The vertices in one word.
pub(crate) const BLOCK: usize = 64;

pub(crate) struct Active {
    blocks: Vec<u64>,
    /// A bit for each block that may have a member, so that a pass over few members is short.
    summary: Vec<u64>,
}

impl Active {
    pub fn none(vertices: usize) -> Self {
        let blocks = vertices.div_ceil(BLOCK);
        Self { blocks: vec![0; blocks], summary: vec![0; blocks.div_ceil(BLOCK)] }
    }

    pub fn all(vertices: usize) -> Self {
        let ones = |count: usize| {
            let mut words = vec![u64::MAX; count / BLOCK];
            if !count.is_multiple_of(BLOCK) {
                words.push((1 << (count % BLOCK)) - 1);
            }
            words
        };
        Self { blocks: ones(vertices), summary: ones(vertices.div_ceil(BLOCK)) }
    }

    #[inline]
    pub fn insert(&mut self, vertex: u32) {
        let block = vertex as usize / BLOCK;
        self.blocks[block] |= 1 << (vertex as usize % BLOCK);
        self.summary[block / BLOCK] |= 1 << (block % BLOCK);
    }

    pub fn contains(&self, vertex: u32) -> bool {
        self.blocks[vertex as usize / BLOCK] & 1 << (vertex as usize % BLOCK) != 0
    }

    pub fn clear_block(&mut self, block: usize) {
        self.blocks[block] = 0;
    }

    /// Removes the members of a vertex's block that come after it.
    pub fn clear_after(&mut self, vertex: usize) {
        self.blocks[vertex / BLOCK] &= u64::MAX >> (BLOCK - 1 - vertex % BLOCK);
    }

    /// The bits of a block that stand for `vertices`, of which it must have some.
    #[inline]
    pub fn mask(block: usize, vertices: &std::ops::Range<usize>) -> u64 {
        let before = vertices.start.saturating_sub(block * BLOCK);
        let after = ((block + 1) * BLOCK).saturating_sub(vertices.end);
        (u64::MAX << before) & (u64::MAX >> after)
    }

    /// Removes and returns the first member of `block` within `mask`, which then starts after it.
    #[inline]
    pub fn take(&mut self, block: usize, mask: &mut u64) -> Option<usize> {
        let members = self.blocks[block] & *mask;
        if members == 0 {
            return None;
        }
        let bit = members.trailing_zeros();
        self.blocks[block] ^= 1 << bit;
        *mask &= !1 << bit;
        Some(block * BLOCK + bit as usize)
    }

    /// The first block from `least` on that has a member.
    pub fn next_block(&mut self, least: usize) -> Option<usize> {
        let mut mask = u64::MAX << (least % BLOCK);
        for (place, word) in self.summary.iter_mut().enumerate().skip(least / BLOCK) {
            while *word & mask != 0 {
                let bit = (*word & mask).trailing_zeros() as usize;
                if self.blocks[place * BLOCK + bit] != 0 {
                    return Some(place * BLOCK + bit);
                }
                *word ^= 1 << bit;
            }
            mask = u64::MAX;
        }
        None
    }

    pub fn members(&mut self) -> Vec<u32> {
        let (mut members, mut least) = (Vec::new(), 0);
        while let Some(block) = self.next_block(least) {
            let mut rest = self.blocks[block];
            while rest != 0 {
                members.push((block * BLOCK) as u32 + rest.trailing_zeros());
                rest &= rest - 1;
            }
            least = block + 1;
        }
        members
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_members_are_those_that_were_inserted_and_not_cleared() {
        let mut active = Active::none(10_000);
        for vertex in [3, 70, 75, 130, 4_000, 4_100, 9_999] {
            active.insert(vertex);
        }
        active.clear_after(70);
        active.clear_block(130 / BLOCK);
        assert_eq!(active.members(), [3, 70, 4_000, 4_100, 9_999]);
    }
}
