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

use super::distances::{Distances, LoneRoot};
use super::moves::Recorder;
use super::path_log::{Log, Pivot, Run, RunPiece};
use crate::base::{Rational, Result, Watch, limits, threads};
use crate::piecewise::Interval;
use crate::solver::curve::{Curve, Segment};
use crate::solver::input::Layout;
use crate::solver::numbers::{Int, Probe, Sums};
use crate::solver::shortest_paths::parents::ABSENT;
use crate::solver::shortest_paths::potentials;
use crate::solver::sweep::choice::with_arithmetic;
use crate::solver::sweep::{
    Arithmetic, Deadline, Direction, Motion, Network, Root, Step, Sweep, Tree,
};

const BYTES_FOR_A_LABEL: usize = 32;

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
    solve(layout, &[flat], vec![Rooted { pieces: 0..1, root }], watch)
}

/// The pieces of a run, and their root.
struct Rooted {
    pieces: Range<usize>,
    root: u32,
}

/// Keeps each root for as many pieces as possible, and among those takes the least vertex.
fn choose_roots(layout: &Layout<'_>, curve: &Curve, tails: &[u32]) -> Vec<Rooted> {
    let numbering = &layout.numbering;
    // The last piece up to which each vertex lies on every cycle of its run.
    let mut kept_until: Vec<Option<usize>> = vec![None; numbering.local_count()];
    let mut runs: Vec<Rooted> = Vec::new();
    for (k, segment) in curve.segments.iter().enumerate() {
        let arcs = curve.cycles.spell(segment.cycle);
        let cycle = arcs.iter().filter_map(|&arc| numbering.local(tails[arc as usize]));
        let is_shared = |&vertex: &u32| k > 0 && kept_until[vertex as usize] == Some(k - 1);
        let mut kept: Vec<u32> = cycle.clone().filter(is_shared).collect();
        let mut first = k;
        if kept.is_empty() {
            kept.extend(cycle);
        } else if let Some(run) = runs.pop() {
            first = run.pieces.start;
        }
        for &vertex in &kept {
            kept_until[vertex as usize] = Some(k);
        }
        if let Some(root) = kept.into_iter().min_by_key(|&vertex| numbering.original(vertex)) {
            runs.push(Rooted { pieces: first..k + 1, root });
        }
    }
    runs
}

fn solve(
    layout: &Layout<'_>,
    segments: &[Segment],
    runs: Vec<Rooted>,
    watch: &Watch<'_>,
) -> Result<Box<dyn Distances>> {
    let domain = Interval::new(segments[0].from.clone(), segments[segments.len() - 1].to.clone())?;
    with_arithmetic!(layout.problem, |A| {
        let job = Job::<A> { layout, network: OnceLock::new(), watch, bytes: 0.into() };
        let runs = threads::map(layout.is_worth_threads(), runs, |run| {
            job.run(&segments[run.pieces], run.root)
        });
        let runs = runs.into_iter().collect::<Result<_>>()?;
        Ok(Box::new(Log {
            numbering: layout.numbering.clone(),
            domain,
            runs,
            bytes: job.bytes.into_inner(),
        }))
    })
}

struct Job<'a, A: Arithmetic> {
    layout: &'a Layout<'a>,
    /// Not needed where no pivot can happen.
    network: OnceLock<Arc<Network<A>>>,
    watch: &'a Watch<'a>,
    bytes: AtomicUsize,
}

/// The pivots of a run, from left to right.
struct History<S> {
    pivots: Vec<Pivot<S>>,
    moves: Recorder,
}

impl<A: Arithmetic> Job<'_, A> {
    fn run(&self, pieces: &[Segment], root: u32) -> Result<Run<A>> {
        self.count(0)?;
        let (problem, middle) = (&self.layout.problem, pieces.len() / 2);
        let Segment { from, to, sums, .. } = &pieces[middle];
        let t = Interval::new(from.clone(), to.clone())?.inner_point();
        let probe = Probe::at(t.clone(), &sums.ratio_at(&t));
        let arcs = potentials::tree(self.layout, &probe, Some(root), self.watch)?;

        let mut history = History { pivots: Vec::new(), moves: Recorder::new(problem.vertices) };
        let leftmost = if from == to || problem.slope.bits() == 0 {
            Tree::of(problem, &arcs)
        } else {
            let network = self.network.get_or_init(|| Arc::new(Network::new(self.layout)));
            let tree = Tree::on(network, Root::Real, &arcs);
            let nodes = tree.nodes.clone();
            // The leftward sweep, played backwards, is the first half of the log.
            let left = self.sweep(network, tree, pieces, Direction::Left, &mut history)?;
            history.pivots.reverse();
            history.moves.reverse();
            let tree = Tree { arithmetic: left.arithmetic, nodes, pivots: 0 };
            let right = self.sweep(network, tree, pieces, Direction::Right, &mut history)?;
            Tree { nodes: left.nodes, ..right }
        };

        let (mut reached, mut labels) = (Vec::new(), Vec::new());
        for (vertex, node) in (0..).zip(leftmost.vertices()) {
            if node.arc != ABSENT {
                reached.push(vertex);
                labels.push(A::shift(&Default::default(), &node.label));
            }
        }
        self.count(BYTES_FOR_A_LABEL * reached.len())?;
        self.watch.advance(pieces.len())?;
        history.pivots.shrink_to_fit();
        labels.shrink_to_fit();
        let stored = |piece: &Segment| RunPiece {
            from: piece.from.clone(),
            cycle: piece.sums.map(Int::from_exact),
        };
        Ok(Run {
            arithmetic: leftmost.arithmetic,
            root,
            pieces: pieces.iter().map(stored).collect(),
            labels,
            moves: history.moves.finish(reached),
            pivots: history.pivots,
        })
    }

    /// Sweeps from the middle piece to one end of the run, and returns the tree there.
    fn sweep(
        &self,
        network: &Arc<Network<A>>,
        tree: Tree<A>,
        pieces: &[Segment],
        direction: Direction,
        history: &mut History<A::Shift>,
    ) -> Result<Tree<A>> {
        let middle = pieces.len() / 2;
        let order: Vec<usize> = match direction {
            Direction::Left => (0..=middle).rev().collect(),
            Direction::Right => (middle..pieces.len()).collect(),
        };
        let motion = |piece: usize| Motion::along(&pieces[piece].sums, direction);
        let mut sweep = Sweep::new(network.clone(), tree, Root::Real, motion(middle));
        let (mut report_due, mut counted) = (0, history.moves.size);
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
                history.moves.record(sweep.moved());
                history.pivots.push(Pivot { piece: piece as u32, shift });
                if sweep.work() >= report_due {
                    self.count(history.moves.size - counted)?;
                    counted = history.moves.size;
                    self.watch.poll(sweep.work(), &mut report_due)?;
                }
            }
        }
        self.count(history.moves.size - counted)?;
        Ok(sweep.tree)
    }

    fn count(&self, bytes: usize) -> Result<()> {
        let total = self.bytes.fetch_add(bytes, Relaxed) + bytes;
        let what = "the size of the eigenvector in bytes";
        limits::require(what, total, limits::VECTOR_BYTES, "narrow the range of t")
    }
}
