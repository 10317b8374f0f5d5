//! Walks along parent arcs: finds their cycles, and an order in which parents come first.

use super::ABSENT;

#[derive(Clone, Debug, Default)]
pub(super) struct Ancestry {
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
}
