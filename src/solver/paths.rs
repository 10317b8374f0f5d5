//! Shortest paths to a critical root for every t: the eigenvector of section 4.1 of the paper.
//!
//! With the curve known, the range splits into *runs* of pieces whose critical cycles share a
//! vertex. That vertex is the run's root, and the root switches only between runs. A run builds its
//! tree at a simple t, and sweeps outwards from there. So runs do not depend on each other, and go
//! to different threads.

use std::ops::Range;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::{Arc, OnceLock};

use super::arithmetic::{Arithmetic, with_arithmetic};
use super::groups::Groups;
use super::int::{Int, Sums};
use super::motion::{Direction, Motion};
use super::network::Network;
use super::path_log::{Distances, Log, LoneRoot, Pivot, Run};
use super::sweep::{Step, Sweep};
use super::ties::Deadline;
use super::tree::{Root, Tree};
use super::{ABSENT, Curve, Layout, Probe, Segment, Watch, potentials};
use crate::error::Result;
use crate::piecewise::Interval;
use crate::scalar::Rational;
use crate::{limits, threads};

/// Labels and moves that all runs together may store: some gigabytes.
const MOST_RECORDS: usize = 1 << 29;

/// Distances under the costs reduced by the curve, which must not be empty. `tails` has the tail of
/// each of the curve's arcs.
pub(crate) fn to_critical_roots(
    layout: &Layout<'_>,
    curve: &Curve,
    tails: &[u32],
    watch: &Watch<'_>,
) -> Result<Box<dyn Distances>> {
    solve(layout, &curve.segments, choose_roots(layout, curve, tails), watch)
}

/// Distances under the plain costs. No cycle may be negative anywhere in `range`.
pub(crate) fn to_sink(
    layout: &Layout<'_>,
    range: &Interval,
    sink: u32,
    watch: &Watch<'_>,
) -> Result<Box<dyn Distances>> {
    let Some(root) = layout.numbering.local(sink) else {
        let vertices = layout.numbering.original_count();
        return Ok(Box::new(LoneRoot { root: sink, vertices, domain: range.clone() }));
    };
    let sums = Sums { transit: Rational::ONE, ..Sums::default() };
    let flat = Segment { from: range.start().clone(), to: range.end().clone(), sums, cycle: 0 };
    solve(layout, &[flat], vec![(0..1, root)], watch)
}

/// Keeps each root for as many pieces as possible, and among those takes the least vertex.
fn choose_roots(layout: &Layout<'_>, curve: &Curve, tails: &[u32]) -> Vec<(Range<usize>, u32)> {
    let numbering = &layout.numbering;
    // One more than the last piece up to which each vertex lies on every cycle of its run.
    let mut reach = vec![0; numbering.local_count()];
    let mut runs: Vec<(Range<usize>, u32)> = Vec::new();
    for (k, segment) in curve.segments.iter().enumerate() {
        let arcs = curve.cycles.spell(segment.cycle);
        let cycle = arcs.iter().filter_map(|&arc| numbering.local(tails[arc as usize]));
        let mut kept: Vec<u32> =
            cycle.clone().filter(|&v| k > 0 && reach[v as usize] == k).collect();
        let mut first = k;
        if kept.is_empty() {
            kept.extend(cycle);
        } else if let Some((pieces, _)) = runs.pop() {
            first = pieces.start;
        }
        for &vertex in &kept {
            reach[vertex as usize] = k + 1;
        }
        if let Some(root) = kept.into_iter().min_by_key(|&vertex| numbering.original(vertex)) {
            runs.push((first..k + 1, root));
        }
    }
    runs
}

fn solve(
    layout: &Layout<'_>,
    segments: &[Segment],
    runs: Vec<(Range<usize>, u32)>,
    watch: &Watch<'_>,
) -> Result<Box<dyn Distances>> {
    let domain = Interval::new(segments[0].from.clone(), segments[segments.len() - 1].to.clone())?;
    with_arithmetic!(layout.problem, |A| {
        let job = Job::<A> { layout, network: OnceLock::new(), watch, records: 0.into() };
        let runs = threads::map(layout.is_worth_threads(), runs, |(pieces, root)| {
            job.run(&segments[pieces], root)
        });
        let runs = runs.into_iter().collect::<Result<_>>()?;
        Ok(Box::new(Log { numbering: layout.numbering.clone(), domain, runs }))
    })
}

struct Job<'a, A: Arithmetic> {
    layout: &'a Layout<'a>,
    /// Not needed where no pivot can happen.
    network: OnceLock<Arc<Network<A>>>,
    watch: &'a Watch<'a>,
    records: AtomicUsize,
}

/// The pivots of a run, from left to right.
struct Moves<S> {
    pivots: Vec<Pivot<S>>,
    /// One place for each move: the vertex, and the number of its pivot.
    vertices: Vec<u32>,
    numbers: Vec<u32>,
}

impl<S> Moves<S> {
    fn reverse(&mut self) {
        self.pivots.reverse();
        self.vertices.reverse();
        self.numbers.reverse();
        for number in &mut self.numbers {
            *number = self.pivots.len() as u32 - 1 - *number;
        }
    }
}

impl<A: Arithmetic> Job<'_, A> {
    fn run(&self, pieces: &[Segment], root: u32) -> Result<Run<A>> {
        self.count(0)?;
        let (problem, middle) = (&self.layout.problem, pieces.len() / 2);
        let Segment { from, to, sums, .. } = &pieces[middle];
        let t = Interval::new(from.clone(), to.clone())?.inner_point();
        let probe = Probe::at(t.clone(), &sums.ratio_at(&t));
        let arcs = potentials::tree(self.layout, &probe, Some(root), self.watch)?;

        let mut moves = Moves { pivots: Vec::new(), vertices: Vec::new(), numbers: Vec::new() };
        let leftmost = if from == to || problem.slope.bits() == 0 {
            Tree::of(problem, &arcs)
        } else {
            let network = self.network.get_or_init(|| Arc::new(Network::new(self.layout)));
            let tree = Tree::on(network, Root::Real, &arcs);
            let nodes = tree.nodes.clone();
            // The leftward sweep, played backwards, is the first half of the log.
            let left = self.sweep(network, tree, pieces, Direction::Left, &mut moves)?;
            moves.reverse();
            let tree = Tree { arithmetic: left.arithmetic, nodes, pivots: 0 };
            let right = self.sweep(network, tree, pieces, Direction::Right, &mut moves)?;
            Tree { nodes: left.nodes, ..right }
        };

        let (mut reached, mut labels, mut places) = (Vec::new(), Vec::new(), arcs);
        for (vertex, node) in leftmost.vertices().iter().enumerate() {
            if node.arc != ABSENT {
                places[vertex] = reached.len() as u32;
                reached.push(vertex as u32);
                labels.push(A::shift(&Default::default(), &node.label));
            }
        }
        if reached.len() < places.len() {
            for vertex in &mut moves.vertices {
                *vertex = places[*vertex as usize];
            }
        }
        self.count(8 * reached.len())?;
        self.watch.advance(pieces.len())?;
        moves.pivots.shrink_to_fit();
        labels.shrink_to_fit();
        Ok(Run {
            arithmetic: leftmost.arithmetic,
            pieces: pieces.iter().map(|p| (p.from.clone(), p.sums.map(Int::from_exact))).collect(),
            moves: Groups::new(reached.len(), &moves.vertices, moves.numbers.into_iter()),
            pivots: moves.pivots,
            labels,
            reached,
        })
    }

    /// Sweeps from the middle piece to one end of the run, and returns the tree there.
    fn sweep(
        &self,
        network: &Arc<Network<A>>,
        tree: Tree<A>,
        pieces: &[Segment],
        direction: Direction,
        moves: &mut Moves<A::Shift>,
    ) -> Result<Tree<A>> {
        let middle = pieces.len() / 2;
        let order: Vec<usize> = match direction {
            Direction::Left => (0..=middle).rev().collect(),
            Direction::Right => (middle..pieces.len()).collect(),
        };
        let motion = |piece: usize| Motion::along(&pieces[piece].sums, direction);
        let mut sweep = Sweep::new(network.clone(), tree, Root::Real, motion(middle));
        let (mut report_due, mut counted) = (0, moves.vertices.len());
        for piece in order {
            if piece != middle {
                sweep.bend(motion(piece));
            }
            let Segment { from, to, .. } = &pieces[piece];
            let end = if direction == Direction::Left { from } else { to };
            let deadline = Deadline::new(direction.orient(end.clone()));
            // No cycle can close before the piece ends.
            while let Step::Pivot { from, to } = sweep.step(&deadline) {
                let shift = match direction {
                    Direction::Left => A::shift(&to, &from),
                    Direction::Right => A::shift(&from, &to),
                };
                moves.vertices.extend(sweep.moved());
                moves.numbers.resize(moves.vertices.len(), moves.pivots.len() as u32);
                moves.pivots.push(Pivot { piece: piece as u32, shift });
                if sweep.work() >= report_due {
                    self.count(moves.vertices.len() - counted)?;
                    counted = moves.vertices.len();
                    self.watch.poll(sweep.work(), &mut report_due)?;
                }
            }
        }
        self.count(moves.vertices.len() - counted)?;
        Ok(sweep.tree)
    }

    fn count(&self, records: usize) -> Result<()> {
        let total = self.records.fetch_add(records, Relaxed) + records;
        limits::require("the size of the eigenvector", total, MOST_RECORDS, "narrow the range of t")
    }
}
