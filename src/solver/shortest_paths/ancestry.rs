//! Walks along parent arcs: finds their cycles, and an order in which parents come first.

use super::parents::ABSENT;

/// In a smaller tree, taking leaves off costs more to set up than it saves.
const VERTICES_FOR_LEAVES: usize = 256;

#[derive(Clone, Debug, Default)]
pub(crate) struct Ancestry {
    /// The number of the last walk that met each vertex.
    marks: Vec<u32>,
    walks: u32,
    /// The parent arcs that were met. Each comes after that of its parent, except on a cycle.
    pub arcs: Vec<u32>,
}

impl Ancestry {
    /// Walks up from each start, and returns the cycles met, with their arcs in the order walked.
    /// `tree` has each vertex's arc, or `ROOT` or `ABSENT`, and `parents` each arc's upper end.
    pub fn walk(
        &mut self,
        starts: impl Iterator<Item = u32>,
        tree: &[u32],
        parents: &[u32],
    ) -> Vec<Vec<u32>> {
        if self.marks.len() != tree.len() || self.walks > u32::MAX / 2 {
            (self.marks, self.walks) = (vec![0; tree.len()], 0);
        }
        self.arcs.clear();
        self.arcs.reserve(tree.len().min(VERTICES_FOR_LEAVES));
        let earlier_walks = self.walks;
        let mut cycles = Vec::new();
        for start in starts {
            self.walks += 1;
            let first = self.arcs.len();
            let mut vertex = start as usize;
            while self.marks[vertex] <= earlier_walks && tree[vertex] < ABSENT {
                self.marks[vertex] = self.walks;
                self.arcs.push(tree[vertex]);
                vertex = parents[tree[vertex] as usize] as usize;
            }
            let walked = &mut self.arcs[first..];
            if self.marks[vertex] == self.walks {
                let entry = walked.iter().position(|&arc| arc == tree[vertex]).unwrap_or(0);
                cycles.push(walked[entry..].to_vec());
            }
            walked.reverse();
        }
        cycles
    }

    /// The same from every vertex. Leaves are taken off until only cycles and roots are left, which
    /// needs few unpredictable branches.
    pub fn walk_all(&mut self, tree: &[u32], parents: &[u32]) -> Vec<Vec<u32>> {
        if tree.len() < VERTICES_FOR_LEAVES {
            return self.walk(0..tree.len() as u32, tree, parents);
        }
        // One more vertex stands for the parent of the roots, and is never taken off.
        let top = tree.len() as u32;
        let parent = |&arc: &u32| *parents.get(arc as usize).unwrap_or(&top);
        let above: Vec<u32> = tree.iter().map(parent).collect();
        let mut children = vec![0_u32; tree.len() + 1];
        children[top as usize] = 1;
        for &parent in &above {
            children[parent as usize] += 1;
        }
        // A vertex is written before it is known to be a leaf.
        let (mut leaves, mut count) = (vec![0; tree.len() + 1], 0);
        for vertex in 0..top {
            leaves[count] = vertex;
            count += usize::from(children[vertex as usize] == 0);
        }
        let mut done = 0;
        while done < count {
            let parent = above[leaves[done] as usize];
            children[parent as usize] -= 1;
            leaves[count] = parent;
            count += usize::from(children[parent as usize] == 0);
            done += 1;
        }

        let on_cycles = (0..top).filter(|&vertex| children[vertex as usize] > 0);
        let cycles = self.walk(on_cycles, tree, parents);
        let mut written = self.arcs.len();
        self.arcs.resize(written + count, 0);
        for &leaf in leaves[..count].iter().rev() {
            self.arcs[written] = tree[leaf as usize];
            written += usize::from(tree[leaf as usize] < ABSENT);
        }
        self.arcs.truncate(written);
        cycles
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn taking_off_leaves_finds_what_walking_does() {
        let mut rng = fastrand::Rng::with_seed(1);
        let tree: Vec<u32> = (0..1_000).collect();
        let parents: Vec<u32> = (0..1_000).map(|_| rng.u32(..1_000)).collect();
        let mut ancestry = Ancestry::default();
        let mut walked = ancestry.walk(0..1_000, &tree, &parents).concat();
        let mut found = ancestry.walk_all(&tree, &parents).concat();
        walked.sort_unstable();
        found.sort_unstable();
        assert!(found == walked && ancestry.arcs.len() == 1_000);

        let place = |vertex: u32| ancestry.arcs.iter().position(|&arc| arc == vertex).unwrap();
        for vertex in (0..1_000).filter(|vertex| !found.contains(vertex)) {
            assert!(place(parents[vertex as usize]) < place(vertex));
        }
    }
}
