//! The residual graph of an assignment, whose cycles are the ways to change it.

use crate::base::{Groups, Rational, Result, Watch};
use crate::solver::input::{Layout, Problem};
use crate::solver::numbers::{Column, Probe};
use crate::solver::shortest_paths::parents::{ABSENT, ROOT};
use crate::solver::shortest_paths::potentials;

/// Tail i of the problem is vertex i here, and head j is vertex n + j. Arc i < n leads back along
/// the matched arc of tail i, at minus its cost. All the problem's arcs follow, sorted by head.
pub(super) struct Residual {
    pub problem: Problem<'static>,
    /// The problem's own number for each arc from n on.
    originals: Vec<u32>,
    /// The matched arc of each tail, by its number here.
    pub matched: Vec<u32>,
    /// The arcs that leave each vertex, at first.
    pub leaving: Groups<u32>,
}

impl Residual {
    /// The columns must be integers. `assignment` has the arc of each tail.
    pub fn new(problem: &Problem<'_>, assignment: &[u32]) -> Self {
        let n = problem.vertices as u32;
        let originals = Groups::positions(problem.vertices, &problem.heads).into_items();
        let (tail, head) = (
            |&arc: &u32| problem.tails[arc as usize],
            |&arc: &u32| n + problem.heads[arc as usize],
        );
        let column = |column: &Column<'_>| {
            let values = column.view::<i128>();
            let back = assignment.iter().map(|&arc| -values[arc as usize]);
            Column::wide(
                back.chain(originals.iter().map(|&arc| values[arc as usize])),
                column.bits(),
            )
        };
        let mut matched = vec![0; assignment.len()];
        for (own, arc) in (n..).zip(&originals) {
            if assignment[tail(arc) as usize] == *arc {
                matched[tail(arc) as usize] = own;
            }
        }
        let problem = Problem {
            vertices: 2 * problem.vertices,
            tails: assignment.iter().map(head).chain(originals.iter().map(tail)).collect(),
            heads: (0..n).chain(originals.iter().map(head)).collect(),
            constant: column(&problem.constant),
            slope: column(&problem.slope),
            transit: Column::narrow(vec![0; assignment.len() + originals.len()], 0),
        };
        let leaving = Groups::positions(problem.vertices, &problem.tails);
        Self { problem, originals, matched, leaving }
    }

    /// The number of tails, which is that of the arcs that lead back.
    pub fn size(&self) -> u32 {
        self.matched.len() as u32
    }

    pub fn original(&self, arc: u32) -> u32 {
        self.originals[(arc - self.size()) as usize]
    }

    /// Each vertex's arc on a shortest path to the virtual root. The assignment must be a best one at `t`.
    pub fn tree_at(&self, t: &Rational, watch: &Watch<'_>) -> Result<Vec<u32>> {
        // Without transits, a layout would take this for a schedule and sort it.
        let transit = Column::narrow(vec![1; self.problem.arcs()], 1);
        let with_transits = Problem { transit, ..self.problem.borrowed() };
        let layout = Layout::new(&with_transits);
        let mut tree = vec![ROOT; self.problem.vertices];
        for arc in potentials::tree(&layout, &Probe::cost_at(t), None, watch)? {
            if arc < ABSENT {
                let arc = layout.original_arc(arc);
                tree[self.problem.tails[arc as usize] as usize] = arc;
            }
        }
        Ok(tree)
    }
}
