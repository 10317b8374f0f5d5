//! An order of the vertices in which most arcs lead to earlier ones.
//!
//! Labels travel against the arcs, from head to tail. In such an order one pass carries them along
//! a whole path, where a pass in an arbitrary order carries them a step or two. It is Kahn's
//! topological sort, which goes on past a cycle with the vertex that has waited longest.

use super::Problem;
use super::groups::Groups;

/// An arc, seen from its head.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Entering {
    pub tail: u32,
    /// The arc's number, plus [`LOOSE`] if the order need not respect it.
    pub tagged: u32,
}

const LOOSE: u32 = 1 << 31;

impl Entering {
    #[inline]
    pub fn arc(self) -> u32 {
        self.tagged & !LOOSE
    }

    #[inline]
    fn binds(self) -> bool {
        self.tagged < LOOSE
    }
}

/// The arcs by head. In a `schedule` those without transit bind the order, and otherwise all but
/// loops.
pub(super) fn group_by_head(problem: &Problem<'_>, schedule: bool) -> Groups<Entering> {
    let ends = problem.tails.iter().zip(&*problem.heads);
    let entering = (0..).zip(ends).map(|(arc, (&tail, &head))| {
        let binds = if schedule { problem.transit.is_zero(arc) } else { tail != head };
        Entering { tail, tagged: if binds { arc } else { arc | LOOSE } }
    });
    Groups::new(problem.vertices, &problem.heads, entering)
}

/// The arcs in their new order, by the new numbers of their ends.
pub(super) struct Ordered {
    /// The old number of each vertex.
    pub vertices: Vec<u32>,
    /// The new number of each vertex.
    pub ranks: Vec<u32>,
    /// The old number of each arc.
    pub arcs: Vec<u32>,
    pub tails: Vec<u32>,
    pub heads: Vec<u32>,
    /// Whether every arc that binds leads to an earlier vertex.
    pub is_acyclic: bool,
}

pub(super) fn sort(entering: &Groups<Entering>) -> Ordered {
    // Once a vertex is placed its count is out of the way, and never reaches 0 again.
    const PLACED: u32 = u32::MAX;
    let is_waiting = |count: u32| (1..LOOSE).contains(&count);
    let (n, m) = (entering.len(), entering.items().len());
    let mut waits = vec![0_u32; n];
    for arc in entering.items() {
        waits[arc.tail as usize] += u32::from(arc.binds());
    }
    // One place to spare: a vertex is written there before it is known to be ready.
    let mut vertices = vec![0; n + 1];
    let mut placed = 0;
    for (vertex, &count) in (0..).zip(&waits) {
        vertices[placed] = vertex;
        placed += usize::from(count == 0);
    }

    let (mut arcs, mut tails, mut heads) = (vec![0; m], vec![0; m], vec![0; m]);
    let (mut written, mut is_acyclic) = (0, true);
    // Where the search for a waiting vertex goes on: among the tails met, and then among all.
    let (mut oldest, mut least) = (0, 0);
    for rank in 0..n {
        if rank == placed {
            while oldest < written && !is_waiting(waits[tails[oldest] as usize]) {
                oldest += 1;
            }
            while oldest == written && !is_waiting(waits[least]) {
                least += 1;
            }
            let forced = if oldest < written { tails[oldest] } else { least as u32 };
            (waits[forced as usize], vertices[placed]) = (PLACED, forced);
            (placed, is_acyclic) = (placed + 1, false);
        }
        for arc in &entering[vertices[rank]] {
            (arcs[written], tails[written], heads[written]) = (arc.arc(), arc.tail, rank as u32);
            written += 1;
            let count = &mut waits[arc.tail as usize];
            *count -= u32::from(arc.binds());
            vertices[placed] = arc.tail;
            placed += usize::from(arc.binds() & (*count == 0));
        }
    }

    vertices.pop();
    let mut ranks = waits;
    for (rank, &vertex) in (0..).zip(&vertices) {
        ranks[vertex as usize] = rank;
    }
    for tail in &mut tails {
        *tail = ranks[*tail as usize];
    }
    Ordered { vertices, ranks, arcs, tails, heads, is_acyclic }
}

/// Whether paths are long enough for an order to pay. In a random graph each step of a search at
/// least doubles what it has reached; here a search of a small share takes more steps than that.
pub(super) fn looks_deep<N: Iterator<Item = u32>>(
    vertices: usize,
    neighbours: impl Fn(u32) -> N,
) -> bool {
    let wanted = (vertices / 32).max(64).min(vertices / 2);
    let most_steps = wanted.max(1).ilog2() + 2;
    let mut seen = vec![false; vertices];
    let mut reached: Vec<u32> = Vec::new();
    let mut done = 0;
    // The starts are spread out, since a file often begins with vertices that are not typical.
    for start in (vertices / 128..vertices).step_by(vertices / 64 + 1).rev() {
        if !std::mem::replace(&mut seen[start], true) {
            reached.push(start as u32);
        }
        let mut steps = 0;
        while done < reached.len() {
            steps += 1;
            if steps > most_steps {
                return true;
            }
            for place in done..reached.len() {
                for next in neighbours(reached[place]) {
                    if !std::mem::replace(&mut seen[next as usize], true) {
                        reached.push(next);
                    }
                }
                done += 1;
                if reached.len() >= wanted {
                    return false;
                }
            }
        }
    }
    false
}
