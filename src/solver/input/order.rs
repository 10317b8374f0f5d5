//! An order of the vertices in which most arcs lead to earlier ones.
//!
//! Labels travel against the arcs, from head to tail. In such an order one pass carries them along
//! a whole path, where a pass in an arbitrary order carries them a step or two. It is Kahn's
//! topological sort, which goes on past a cycle with the vertex that has waited longest.

use prefetch_index::prefetch_index;

use super::problem::Problem;
use crate::base::hint::rarely;
use crate::base::{Groups, Spans};
use crate::solver::numbers::Values;

/// An arc, seen from its head.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Entering {
    pub tail: u32,
    /// The arc's number, plus [`LOOSE`] if the order need not respect it.
    pub tagged: u32,
}

const LOOSE: u32 = 1 << 31;
/// How many vertices ahead the sort fetches arcs.
const AHEAD: usize = 3;
const VERTICES_BEYOND_CACHE: usize = 400_000;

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
pub(crate) fn group_by_head(problem: &Problem<'_>, schedule: bool) -> Groups<Entering> {
    fn group(problem: &Problem<'_>, binding: impl Iterator<Item = bool>) -> Groups<Entering> {
        let arcs = problem.tails.iter().zip(binding).enumerate();
        let entering = arcs.map(|(arc, (&tail, binds))| Entering {
            tail,
            tagged: arc as u32 | if binds { 0 } else { LOOSE },
        });
        Groups::new(problem.vertices, &problem.heads, entering)
    }
    let ends = problem.tails.iter().zip(&*problem.heads);
    if !schedule {
        return group(problem, ends.map(|(tail, head)| tail != head));
    }
    match problem.transit.values() {
        Values::I32(transits) => group(problem, transits.iter().map(|&transit| transit == 0)),
        _ => group(problem, (0..problem.arcs() as u32).map(|arc| problem.transit.is_zero(arc))),
    }
}

/// The arcs in their new order, by the new numbers of their ends.
pub(crate) struct Ordered {
    /// The old number of each vertex.
    pub vertices: Vec<u32>,
    /// The new number of each vertex.
    pub ranks: Vec<u32>,
    /// The old number of each arc.
    pub arcs: Vec<u32>,
    pub tails: Vec<u32>,
    pub heads: Vec<u32>,
    pub spans: Spans,
    /// The arcs that do not lead to an earlier vertex, in rising order.
    pub back_arcs: Vec<u32>,
    /// The arcs that do not bind.
    pub loose_arcs: Vec<u32>,
    /// Whether every arc that binds leads to an earlier vertex.
    pub is_acyclic: bool,
}

#[inline(never)]
pub(crate) fn sort(entering: &Groups<Entering>) -> Ordered {
    // Once a vertex is placed its count is out of the way, and never reaches 0 again.
    const PLACED: u32 = u32::MAX;
    let is_waiting = |count: u32| (1..LOOSE).contains(&count);
    let (n, m) = (entering.len(), entering.items().len());
    let mut waits = vec![0_u32; n];
    for arc in entering.items() {
        waits[arc.tail as usize] += u32::from(arc.binds());
    }
    // One place to spare: a vertex is written there before it is known to be ready, which saves a
    // branch that cannot be predicted.
    let mut vertices = vec![0; n + 1];
    let mut placed = 0;
    for (vertex, &count) in (0..).zip(&waits) {
        vertices[placed] = vertex;
        placed += usize::from(count == 0);
    }

    let (mut arcs, mut tails, mut first) = (vec![0; m], vec![0; m], Vec::with_capacity(n + 1));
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
            waits[forced as usize] = PLACED;
            vertices[placed] = forced;
            placed += 1;
            is_acyclic = false;
        }
        first.push(written as u32);
        if rank + AHEAD < placed {
            entering.prefetch(vertices[rank + AHEAD], vertices[placed - 1]);
        }
        entering.prefetch_after(vertices[rank]);
        let group = &entering[vertices[rank]];
        let places = written..written + group.len();
        written = places.end;
        for ((arc, number), tail) in
            group.iter().zip(&mut arcs[places.clone()]).zip(&mut tails[places])
        {
            (*number, *tail) = (arc.tagged, arc.tail);
            let count = &mut waits[arc.tail as usize];
            let is_ready = arc.binds() & (*count == 1);
            *count -= u32::from(arc.binds());
            vertices[placed] = arc.tail;
            placed += usize::from(is_ready);
        }
        if n >= VERTICES_BEYOND_CACHE {
            fetch_for_tails(entering, &waits, &tails[..written], group.len());
        }
    }

    first.push(m as u32);
    vertices.pop();
    let order = Ordered {
        vertices,
        ranks: waits,
        arcs,
        tails,
        heads: Vec::new(),
        spans: Spans::from_starts(first),
        back_arcs: Vec::new(),
        loose_arcs: Vec::new(),
        is_acyclic,
    };
    renumbered(order)
}

/// Works out the ranks and the heads, gives the tails their new numbers, and lists the arcs that
/// lead back or are loose.
fn renumbered(mut order: Ordered) -> Ordered {
    let Ordered { vertices, ranks, arcs, tails, heads, spans, back_arcs, loose_arcs, .. } =
        &mut order;
    for (rank, &vertex) in (0..).zip(&*vertices) {
        ranks[vertex as usize] = rank;
    }
    *heads = spans.keys();
    for (place, ((tail, &head), arc)) in tails.iter_mut().zip(&*heads).zip(arcs).enumerate() {
        *tail = ranks[*tail as usize];
        if *tail <= head {
            rarely();
            back_arcs.push(place as u32);
        }
        if *arc >= LOOSE {
            rarely();
            *arc -= LOOSE;
            loose_arcs.push(place as u32);
        }
    }
    order
}

/// A narrow front leaves too few ready vertices to fetch ahead for, but a tail is mostly met well
/// before it is ready. So for each of the `new` tails last met, one starts on its way: first the
/// place of its arcs, a little later those, and then their counts.
#[inline(never)]
fn fetch_for_tails(entering: &Groups<Entering>, waits: &[u32], tails: &[u32], new: usize) {
    const DELAY: usize = 8;
    for place in (tails.len() - new).max(2 * DELAY)..tails.len() {
        entering.prefetch(tails[place - DELAY], tails[place]);
        for arc in entering[tails[place - 2 * DELAY]].iter().take(8) {
            prefetch_index(waits, arc.tail as usize);
        }
    }
}
