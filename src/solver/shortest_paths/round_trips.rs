//! The cheapest cycle through each arc, where no arc costs less than 0.
//!
//! One search by Dijkstra's method for each vertex serves all arcs that enter it. It stops once it
//! has reached their tails, so it is fastest if every arc lies on a cycle.

use super::repeated::Search;
use crate::base::{Groups, Rational, Result, threads};
use crate::solver::input::{Problem, Width};
use crate::solver::numbers::Int;

/// A thread takes this many vertices at a time.
const BATCH: usize = 32;
const ARCS_FOR_THREADS: usize = 1_000;

/// Is told how many more vertices are done.
type Advance<'a> = dyn Fn(usize) -> Result<()> + Sync + 'a;

/// Only the constants count. `None` for an arc on no cycle.
pub(crate) fn solve(problem: &Problem<'_>, advance: &Advance<'_>) -> Result<Vec<Option<Rational>>> {
    match Width::of(0, problem.constant.bits() + problem.path_bits() + 1) {
        Width::I32InI64 | Width::I64 => solve_in::<i64>(problem, advance),
        Width::I128 => solve_in::<i128>(problem, advance),
        Width::Big => solve_in::<Rational>(problem, advance),
    }
}

fn solve_in<I: Int>(problem: &Problem<'_>, advance: &Advance<'_>) -> Result<Vec<Option<Rational>>> {
    let n = problem.vertices;
    let cost = |arc: u32| I::from_exact(&problem.constant.get(arc));
    let steps = (0..).zip(&*problem.heads).map(|(arc, &head)| (head, cost(arc)));
    let leaving = Groups::new(n, &problem.tails, steps);
    let entering = Groups::positions(n, &problem.heads);
    let is_large = problem.arcs() >= ARCS_FOR_THREADS;
    // Each share needs a search of its own, whose memory follows all vertices.
    let shares = if is_large { threads::count() } else { 1 };
    let found = threads::map(is_large, (0..shares).collect(), |share| {
        let (mut search, mut trips) = (Search::new(&leaving), Vec::new());
        for first in (share * BATCH..n).step_by(shares * BATCH) {
            let batch = first as u32..n.min(first + BATCH) as u32;
            for vertex in batch.clone() {
                let tail = |&arc: &u32| problem.tails[arc as usize];
                search.run(vertex, entering[vertex].iter().map(tail));
                for arc in &entering[vertex] {
                    if let Some(back) = &search.distances[tail(arc) as usize] {
                        trips.push((*arc, cost(*arc) + back));
                    }
                }
            }
            advance(batch.len())?;
        }
        Ok(trips)
    });
    let mut trips = vec![None; problem.arcs()];
    for share in found {
        for (arc, trip) in share? {
            trips[arc as usize] = Some(trip.into());
        }
    }
    Ok(trips)
}
