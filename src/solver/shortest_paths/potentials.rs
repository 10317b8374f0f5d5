//! Shortest paths under one fixed weighting of the arcs, behind types that hide its numbers.
//!
//! All but [`tree`] use the problem's own numbers for vertices and arcs. A layout that is
//! turned gives the right cycles and tight arcs, but no values or distances.

use super::bellman_ford::{HeadStart, Outcome, Search};
use super::dijkstra::Dijkstra;
use super::parents::ABSENT;
use super::weighted::{Weighted, with_weights};
use super::weights::Weights;
use crate::base::{Rational, Result, Watch};
use crate::solver::input::Layout;
use crate::solver::numbers::Probe;

/// A deep layout is read this often at most before Dijkstra's method takes over.
const READINGS_TO_ROOT: usize = 5;
const NO_NEGATIVE_CYCLE: &str = "no cycle lies below the least ratio";

/// The vertices that reach a root, each with its distance.
type Reached = Vec<(u32, Rational)>;

/// Numbers x with `x[tail] ≤ weight + x[head]` on every arc: proof that no cycle is negative.
pub(crate) trait Potentials<'a> {
    fn values(&self) -> Vec<Rational>;
    /// The arcs on which equality holds, in rising order.
    fn tight_arcs(&self) -> Vec<u32>;
    /// A function from a root to the vertices that reach it. A call costs only as much as those
    /// vertices and their arcs.
    fn distances(self: Box<Self>) -> Box<dyn FnMut(u32) -> Reached + 'a>;
}

/// Potentials for the arcs as `probe` weighs them, or the arcs of a negative cycle.
pub(crate) fn find<'a>(
    layout: &'a Layout<'a>,
    probe: &Probe,
) -> Result<Box<dyn Potentials<'a> + 'a>, Vec<u32>> {
    with_weights!(Weighted::new(&layout.problem, probe), |weights| {
        match settle(layout, &weights, &Watch::default()).expect("nothing can cancel it") {
            Ok(Paths { labels, .. }) => Ok(Box::new(Solved { layout, weights, labels })),
            Err(cycle) => Err(layout.original_cycle(cycle)),
        }
    })
}

/// Whether no cycle is negative. If so, `start` becomes a good one for similar weights.
pub(crate) fn exist(layout: &Layout<'_>, probe: &Probe, start: &mut HeadStart) -> bool {
    with_weights!(&Weighted::new(&layout.problem, probe), |weights| {
        let mut search = Search::to_virtual_root(layout, weights, start);
        let is_settled = matches!(search.run(usize::MAX, &Watch::default()), Ok(Outcome::Settled));
        if is_settled {
            *start = search.into_tree_start();
        }
        is_settled
    })
}

/// The distances to one root. No cycle may be negative.
pub(crate) fn distances_to(layout: &Layout<'_>, probe: &Probe, root: u32) -> Reached {
    let Some(local) = layout.numbering.local(root) else { return vec![(root, Rational::ZERO)] };
    with_weights!(Weighted::new(&layout.problem, probe), |weights| {
        let (weights, paths) =
            to_root(layout, weights, local, &Watch::default()).expect("nothing can cancel it");
        let mut reached = Vec::with_capacity(paths.tree.len());
        let mut known = weights.exact_on_tree(&layout.problem, &paths.tree);
        for (vertex, (&label, &arc)) in paths.labels.iter().zip(&paths.tree).enumerate() {
            if arc != ABSENT {
                let distance = match &mut known {
                    Some(known) => std::mem::take(&mut known[vertex]),
                    None => weights.exact(label),
                };
                reached.push((layout.numbering.original(vertex as u32), distance));
            }
        }
        reached
    })
}

/// Each vertex's arc on a shortest path to `root`, or to the virtual root. No cycle may be negative.
pub(crate) fn tree(
    layout: &Layout<'_>,
    probe: &Probe,
    root: Option<u32>,
    watch: &Watch<'_>,
) -> Result<Vec<u32>> {
    with_weights!(Weighted::new(&layout.problem, probe), |weights| match root {
        Some(root) => {
            let (_, paths) = to_root(layout, weights, root, watch)?;
            Ok(paths.tree)
        }
        None => Ok(settle(layout, &weights, watch)?.expect(NO_NEGATIVE_CYCLE).tree),
    })
}

struct Paths<L> {
    labels: Vec<L>,
    tree: Vec<u32>,
}

/// The shortest paths to the virtual root, or a negative cycle.
fn settle<W: Weights>(
    layout: &Layout<'_>,
    weights: &W,
    watch: &Watch<'_>,
) -> Result<Result<Paths<W::Label>, Vec<u32>>> {
    let mut search = Search::to_virtual_root(layout, weights, &HeadStart::default());
    Ok(match search.run(usize::MAX, watch)? {
        Outcome::Negative(mut cycles) => Err(cycles.swap_remove(0)),
        _ => Ok(Paths { labels: search.labels, tree: search.tree }),
    })
}

/// Returns the weights too, which the labels belong to.
fn to_root<W: Weights>(
    layout: &Layout<'_>,
    weights: W,
    root: u32,
    watch: &Watch<'_>,
) -> Result<(W, Paths<W::Label>)> {
    if layout.is_deep {
        let mut search = Search::to_root(layout, &weights, root);
        if let Outcome::Settled = search.run(READINGS_TO_ROOT * layout.size(), watch)? {
            let paths = Paths { labels: search.labels, tree: search.tree };
            return Ok((weights, paths));
        }
    }
    let potentials = settle(layout, &weights, watch)?.expect(NO_NEGATIVE_CYCLE).labels;
    let mut search = Dijkstra::new(layout, weights, potentials);
    search.run(root);
    Ok((search.weights, Paths { labels: search.labels, tree: search.tree }))
}

struct Solved<'a, W: Weights> {
    layout: &'a Layout<'a>,
    weights: W,
    labels: Vec<W::Label>,
}

impl<'a, W: Weights + 'a> Potentials<'a> for Solved<'a, W> {
    fn values(&self) -> Vec<Rational> {
        let numbering = &self.layout.numbering;
        let mut values = vec![Rational::ZERO; numbering.original_count()];
        for (vertex, &label) in (0..).zip(&self.labels) {
            values[numbering.original(vertex) as usize] = self.weights.exact(label);
        }
        values
    }

    fn tight_arcs(&self) -> Vec<u32> {
        let problem = &self.layout.problem;
        let mut arcs = Vec::new();
        for (arc, (&tail, &head)) in (0..).zip(problem.tails.iter().zip(&*problem.heads)) {
            if self.weights.is_tight(arc, self.labels[head as usize], self.labels[tail as usize]) {
                arcs.push(self.layout.original_arc(arc));
            }
        }
        arcs.sort_unstable();
        arcs
    }

    fn distances(self: Box<Self>) -> Box<dyn FnMut(u32) -> Reached + 'a> {
        let numbering = &self.layout.numbering;
        let mut search = Dijkstra::new(self.layout, self.weights, self.labels);
        Box::new(move |root| {
            let Some(local) = numbering.local(root) else { return vec![(root, Rational::ZERO)] };
            search.run(local);
            let distance = |vertex: u32| search.weights.exact(search.labels[vertex as usize]);
            search.reached.iter().map(|&v| (numbering.original(v), distance(v))).collect()
        })
    }
}
