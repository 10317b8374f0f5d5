//! Distances to a root as functions of t, stored as the pivots that changed them.
//!
//! A *run* covers the pieces that share a root. It holds its labels at its left end, one shift for
//! each pivot, and the [vertices](super::moves) that each moved. Fractions are made only when an entry
//! is asked for.

use super::moves::Moves;
use crate::base::{Extended, Numbering, Rational};
use crate::piecewise::{Interval, Line, PiecewiseLinear};
use crate::solver::numbers::{Int, Probe, Sums};
use crate::solver::sweep::Arithmetic;

/// Each vertex's distance to the root, +∞ where it has no path.
pub(crate) trait Distances: Send + Sync + std::panic::RefUnwindSafe {
    fn function(&self, vertex: u32) -> PiecewiseLinear;
    /// `t` must lie in the range.
    fn at(&self, t: &Rational) -> Vec<Option<Rational>>;
}

/// The root has no arcs, so that no other vertex reaches it.
pub(crate) struct LoneRoot {
    pub root: u32,
    pub vertices: usize,
    pub domain: Interval,
}

impl Distances for LoneRoot {
    fn function(&self, vertex: u32) -> PiecewiseLinear {
        let distance = if vertex == self.root { Extended::from(0) } else { Extended::PosInf };
        PiecewiseLinear::start(self.domain.clone(), distance.into())
    }

    fn at(&self, _: &Rational) -> Vec<Option<Rational>> {
        let mut distances = vec![None; self.vertices];
        distances[self.root as usize] = Some(Rational::ZERO);
        distances
    }
}

pub(crate) struct Pivot<S> {
    /// The piece in which it lies.
    pub piece: u32,
    pub shift: S,
}

pub(crate) struct RunPiece<I> {
    pub from: Extended,
    /// The sums of its critical cycle.
    pub cycle: Sums<I>,
}

pub(crate) struct Run<A: Arithmetic> {
    pub arithmetic: A,
    pub pieces: Vec<RunPiece<A::Int>>,
    /// The labels of the vertices that reach the root, as shifts from the empty path.
    pub labels: Vec<A::Shift>,
    pub moves: Moves,
    pub pivots: Vec<Pivot<A::Shift>>,
}

pub(crate) struct Log<A: Arithmetic> {
    pub numbering: Numbering,
    pub domain: Interval,
    pub runs: Vec<Run<A>>,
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

/// A pivot happens where the old and the new path cost the same.
fn time<I: Int>(shift: &Sums<I>, cycle: &Sums<I>) -> Rational {
    let (constant, slope) = reduced(shift, cycle);
    I::fraction(&-constant, &slope)
}

impl<A: Arithmetic> Run<A> {
    fn continue_entry(&self, place: usize, function: &mut PiecewiseLinear) {
        let mut label = self.arithmetic.sums(&self.labels[place]);
        let numbers = self.moves.of(place).into_iter();
        let mut moves = numbers.map(|number| &self.pivots[number as usize]).peekable();
        for (piece, RunPiece { from, cycle }) in (0..).zip(&self.pieces) {
            function.continue_from(from, line(&label, cycle));
            while let Some(pivot) = moves.next_if(|pivot| pivot.piece == piece) {
                let shift = self.arithmetic.sums(&pivot.shift);
                label += &shift;
                function.continue_with(time(&shift, cycle), line(&label, cycle));
            }
        }
    }

    /// The number of pivots up to `t`.
    fn pivots_until(&self, t: &Rational) -> u32 {
        let is_before = |pivot: &Pivot<A::Shift>| {
            time(&self.arithmetic.sums(&pivot.shift), &self.pieces[pivot.piece as usize].cycle)
                <= *t
        };
        self.pivots.partition_point(is_before) as u32
    }
}

impl<A: Arithmetic> Distances for Log<A> {
    fn function(&self, vertex: u32) -> PiecewiseLinear {
        let mut function = PiecewiseLinear::start(self.domain.clone(), Extended::PosInf.into());
        let Some(vertex) = self.numbering.local(vertex) else { return function };
        for run in &self.runs {
            match run.moves.reached.binary_search(&vertex) {
                Ok(place) => run.continue_entry(place, &mut function),
                Err(_) => function.continue_from(&run.pieces[0].from, Extended::PosInf.into()),
            }
        }
        function
    }

    fn at(&self, t: &Rational) -> Vec<Option<Rational>> {
        let now = Extended::from(t.clone());
        let run = &self.runs[self.runs.partition_point(|run| run.pieces[0].from <= now) - 1];
        let piece = &run.pieces[run.pieces.partition_point(|piece| piece.from <= now) - 1];
        let lambda = piece.cycle.map(|sum| sum.clone().into()).ratio_at(t);
        let probe = Probe::at(t.clone(), &lambda);
        let mut labels: Vec<_> =
            run.labels.iter().map(|start| run.arithmetic.sums(start)).collect();
        run.moves.for_each_before(run.pivots_until(t), |place, pivot| {
            labels[place] += &run.arithmetic.sums(&run.pivots[pivot as usize].shift);
        });
        let mut distances = vec![None; self.numbering.original_count()];
        for (&vertex, label) in run.moves.reached.iter().zip(labels) {
            let distance = probe.weigh(&label.map(|sum| sum.clone().into()));
            distances[self.numbering.original(vertex) as usize] = Some(distance);
        }
        distances
    }
}
