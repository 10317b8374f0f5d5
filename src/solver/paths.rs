//! Shortest paths to a critical root for every t: the eigenvector of section 4.1 of the paper.
//!
//! With the curve known, the range splits into *runs* of pieces whose critical cycles share a
//! vertex. That vertex is the run's root, and the root switches only between runs. A run builds its
//! tree by Dijkstra's method over reduced costs, at a simple t, and sweeps outwards from there. So
//! runs do not depend on each other, and go to different threads.
//!
//! A run stores its labels at its left end, one shift for each pivot, and for each vertex the
//! pivots that moved it. Fractions are made only when an entry is asked for.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use super::curve::Segment;
use super::groups::Groups;
use super::int::{Coefficient, Int, Sums};
use super::network::Network;
use super::problem::with_width;
use super::queue::Deadline;
use super::sweep::{Direction, Motion, Step, Sweep};
use super::{ABSENT, ARCS_FOR_THREADS, Probe, Problem, Watch, potentials};
use crate::error::Result;
use crate::piecewise::{Interval, Line, PiecewiseLinear};
use crate::scalar::{Extended, Rational};
use crate::{limits, threads};

/// Labels and moves that all runs together may store: some gigabytes.
const MOST_RECORDS: usize = 1 << 29;

/// Each vertex's distance to the root, +∞ where it has no path.
pub(crate) trait Distances: Send + Sync + std::panic::RefUnwindSafe {
    fn function(&self, vertex: u32) -> PiecewiseLinear;
    /// `t` must lie in the range.
    fn at(&self, t: &Rational) -> Vec<Option<Rational>>;
}

/// Distances under the costs reduced by the curve, which must not be empty.
pub(crate) fn to_critical_roots(
    problem: &Problem<'_>,
    curve: &[Segment],
    watch: &Watch<'_>,
) -> Result<Box<dyn Distances>> {
    solve(problem, curve, choose_roots(problem, curve), watch)
}

/// Distances under the plain costs. No cycle may be negative anywhere in `range`.
pub(crate) fn to_sink(
    problem: &Problem<'_>,
    range: &Interval,
    sink: u32,
    watch: &Watch<'_>,
) -> Result<Box<dyn Distances>> {
    let zero = Sums { transit: Rational::ONE, ..Sums::default() };
    let flat = Segment { sums: zero, ..Segment::new(problem, range, Vec::new()) };
    solve(problem, &[flat], vec![(0..1, sink)], watch)
}

/// Keeps each root for as many pieces as possible.
fn choose_roots(problem: &Problem<'_>, curve: &[Segment]) -> Vec<(Range<usize>, u32)> {
    // How many cycles in a row, from the run's first, pass through each vertex.
    let mut reach = vec![0; problem.vertices];
    let mut runs: Vec<(Range<usize>, u32)> = Vec::new();
    for (k, segment) in curve.iter().enumerate() {
        let cycle = segment.arcs.iter().map(|&arc| problem.tails[arc as usize]);
        let mut kept: Vec<u32> =
            cycle.clone().filter(|&v| k > 0 && reach[v as usize] == k).collect();
        let mut first = k;
        if kept.is_empty() {
            kept.extend(cycle);
        } else if let Some((pieces, _)) = runs.pop() {
            first = pieces.start;
        }
        kept.iter().for_each(|&vertex| reach[vertex as usize] = k + 1);
        runs.extend(kept.into_iter().min().map(|root| (first..k + 1, root)));
    }
    runs
}

fn solve(
    problem: &Problem<'_>,
    curve: &[Segment],
    runs: Vec<(Range<usize>, u32)>,
    watch: &Watch<'_>,
) -> Result<Box<dyn Distances>> {
    // Every run groups the arcs by head, which is free once they are in that order.
    let problem = &problem.select(&problem.by_head());
    let domain = Interval::new(curve[0].from.clone(), curve[curve.len() - 1].to.clone())?;
    let records = AtomicUsize::new(0);
    with_width!(problem.width(), |C| {
        let network = Arc::new(Network::<C>::new(problem));
        let large = problem.arcs() >= ARCS_FOR_THREADS;
        let runs = threads::map(large, runs, |(pieces, root)| {
            let job = Job { problem, network: &network, watch, records: &records };
            job.run(&curve[pieces], root)
        });
        let runs = runs.into_iter().collect::<Result<_>>()?;
        Ok(Box::new(Log { vertices: problem.vertices, domain, runs }))
    })
}

struct Job<'a, C> {
    problem: &'a Problem<'a>,
    network: &'a Arc<Network<C>>,
    watch: &'a Watch<'a>,
    records: &'a AtomicUsize,
}

/// The pivots of one sweep, in the order met.
#[derive(Default)]
struct Pivots<I> {
    /// The piece in which each lies, and its shift.
    shifts: Vec<(u32, Sums<I>)>,
    /// One place for each move: the vertex, and its pivot.
    vertices: Vec<u32>,
    pivots: Vec<u32>,
}

impl<C: Coefficient> Job<'_, C> {
    fn run(&self, pieces: &[Segment], root: u32) -> Result<Run<C::Int>> {
        self.count(0)?;
        let middle = pieces.len() / 2;
        let Segment { from, to, sums, .. } = &pieces[middle];
        let t = Interval::new(from.clone(), to.clone())?.inner_point();
        let tree = potentials::find(self.problem, &Probe::at(t.clone(), &sums.ratio_at(&t)))
            .expect("no cycle lies below the curve")
            .tree_to(root);
        let mut right = Sweep::new(self.network.clone(), &tree, false);
        let mut left = right.clone();

        // The leftward sweep, played backwards, is the first half of the log.
        let mut log = Pivots::default();
        self.sweep(&mut left, pieces, (0..=middle).rev(), Direction::Left, &mut log)?;
        log.shifts.reverse();
        log.shifts.iter_mut().for_each(|(_, shift)| *shift = shift.map(|sum| -sum.clone()));
        log.vertices.reverse();
        log.pivots.reverse();
        log.pivots.iter_mut().for_each(|pivot| *pivot = log.shifts.len() as u32 - 1 - *pivot);
        self.sweep(&mut right, pieces, middle..pieces.len(), Direction::Right, &mut log)?;

        let reached: Vec<u32> =
            (0..).zip(&tree).filter(|(_, a)| **a != ABSENT).map(|(v, _)| v).collect();
        if reached.len() < tree.len() {
            let mut places = tree;
            reached.iter().zip(0..).for_each(|(&vertex, place)| places[vertex as usize] = place);
            log.vertices.iter_mut().for_each(|vertex| *vertex = places[*vertex as usize]);
        }
        self.count(8 * reached.len())?;
        self.watch.advance(pieces.len())?;
        log.shifts.shrink_to_fit();
        Ok(Run {
            pieces: pieces.iter().map(|p| (p.from.clone(), p.sums.map(Int::from_exact))).collect(),
            labels: reached.iter().map(|&v| left.nodes()[v as usize].sums.clone()).collect(),
            moves: Groups::new(reached.len(), &log.vertices, log.pivots.into_iter()),
            shifts: log.shifts,
            reached,
        })
    }

    fn sweep(
        &self,
        sweep: &mut Sweep<C>,
        pieces: &[Segment],
        order: impl Iterator<Item = usize>,
        direction: Direction,
        log: &mut Pivots<C::Int>,
    ) -> Result<()> {
        let (mut due, mut counted) = (0, log.vertices.len());
        for (step, piece) in order.enumerate() {
            let Segment { from, to, sums, .. } = &pieces[piece];
            let motion = Motion::along(&sums.map(Int::from_exact), direction);
            if step == 0 {
                sweep.aim(motion)
            } else {
                sweep.bend(motion)
            }
            let end = if direction == Direction::Left { from } else { to };
            let deadline = Deadline::new(direction.orient(end.clone()));
            // No cycle can close before the piece ends.
            while let Step::Pivot(shift) = sweep.step(&deadline) {
                log.vertices.extend(sweep.moved());
                log.pivots.resize(log.vertices.len(), log.shifts.len() as u32);
                log.shifts.push((piece as u32, shift));
                if sweep.work() >= due {
                    self.count(
                        log.vertices.len() - std::mem::replace(&mut counted, log.vertices.len()),
                    )?;
                    self.watch.poll(sweep.work(), &mut due)?;
                }
            }
        }
        self.count(log.vertices.len() - counted)
    }

    fn count(&self, records: usize) -> Result<()> {
        let total = self.records.fetch_add(records, Relaxed) + records;
        limits::require("the size of the eigenvector", total, MOST_RECORDS, "narrow the range of t")
    }
}

struct Run<I> {
    /// Where each piece starts, and the sums of its cycle.
    pieces: Vec<(Extended, Sums<I>)>,
    /// The vertices that reach the root, in rising order. `labels` and `moves` follow it.
    reached: Vec<u32>,
    labels: Vec<Sums<I>>,
    moves: Groups<u32>,
    shifts: Vec<(u32, Sums<I>)>,
}

struct Log<I> {
    vertices: usize,
    domain: Interval,
    runs: Vec<Run<I>>,
}

/// Constant and slope of a path's reduced cost, both times the cycle's transit.
fn reduced<I: Int>(path: &Sums<I>, cycle: &Sums<I>) -> (I, I) {
    let part = |own: &I, cycles: &I| own.clone() * &cycle.transit - path.transit.clone() * cycles;
    (part(&path.constant, &cycle.constant), part(&path.slope, &cycle.slope))
}

fn line<I: Int>(path: &Sums<I>, cycle: &Sums<I>) -> Line {
    let (constant, slope) = reduced(path, cycle);
    Line::exact(I::fraction(&constant, &cycle.transit), I::fraction(&slope, &cycle.transit))
}

impl<I: Int> Run<I> {
    /// A pivot happens where the old and the new path cost the same.
    fn time(&self, (piece, shift): &(u32, Sums<I>)) -> Rational {
        let (constant, slope) = reduced(shift, &self.pieces[*piece as usize].1);
        I::fraction(&-constant, &slope)
    }
}

impl<I: Int + std::panic::RefUnwindSafe> Distances for Log<I> {
    fn function(&self, vertex: u32) -> PiecewiseLinear {
        let mut function = PiecewiseLinear::start(self.domain.clone(), Extended::PosInf.into());
        for run in &self.runs {
            let Ok(place) = run.reached.binary_search(&vertex) else {
                function.continue_from(&run.pieces[0].0, Extended::PosInf.into());
                continue;
            };
            let mut label = run.labels[place].clone();
            let mut moves =
                run.moves[place as u32].iter().map(|&k| &run.shifts[k as usize]).peekable();
            for (piece, (from, cycle)) in (0..).zip(&run.pieces) {
                function.continue_from(from, line(&label, cycle));
                while let Some(pivot) = moves.next_if(|pivot| pivot.0 == piece) {
                    label += &pivot.1;
                    function.continue_with(run.time(pivot), line(&label, cycle));
                }
            }
        }
        function
    }

    fn at(&self, t: &Rational) -> Vec<Option<Rational>> {
        let now = Extended::from(t.clone());
        let run = &self.runs[self.runs.partition_point(|run| run.pieces[0].0 <= now) - 1];
        let cycle = &run.pieces[run.pieces.partition_point(|(from, _)| *from <= now) - 1].1;
        let past = run.shifts.partition_point(|pivot| run.time(pivot) <= *t) as u32;
        let mut distances = vec![None; self.vertices];
        for ((&vertex, label), moves) in run.reached.iter().zip(&run.labels).zip(run.moves.iter()) {
            let shifts =
                moves.iter().take_while(|&&k| k < past).map(|&k| &run.shifts[k as usize].1);
            let label = shifts.fold(label.clone(), |label, shift| label + shift);
            distances[vertex as usize] = line(&label, cycle).at(t).finite().cloned();
        }
        distances
    }
}
