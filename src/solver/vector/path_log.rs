//! Distances to a root as functions of t, stored as the pivots that changed them.
//!
//! A *run* covers the pieces that share a root. It holds its labels at its left end, one shift for
//! each pivot, and the [vertices](super::moves) that each moved. Fractions are made only when an entry
//! is asked for.

use super::distances::{Distances, VisitEnd};
use super::moves::Moves;
use super::outline::{FloatLine, Outline};
use crate::base::{Extended, Numbering, Rational, Result};
use crate::piecewise::{Interval, Line, PiecewiseLinear};
use crate::solver::numbers::{Int, Probe, Sums};
use crate::solver::sweep::Arithmetic;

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
    pub root: u32,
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
    pub bytes: usize,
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

/// `None` for a number that is so large or small that a quotient of two could leave the floats.
#[inline]
fn float_of<I: Int>(number: &I) -> Option<f64> {
    let float = number.to_float();
    if (1e-100..1e100).contains(&float.abs()) || number.is_zero() { Some(float) } else { None }
}

/// The line whose numbers are given times the cycle's transit.
#[inline]
fn float_line<I: Int>((constant, slope): (I, I), cycle: &Sums<I>) -> Option<FloatLine> {
    let transit = cycle.transit.to_float();
    Some(FloatLine { constant: float_of(&constant)? / transit, slope: float_of(&slope)? / transit })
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

    fn entry_on(&self, place: usize, range: &Interval) -> PiecewiseLinear {
        let piece = self.pieces.partition_point(|piece| piece.from <= *range.start()) - 1;
        let cycle = &self.pieces[piece].cycle;
        let mut label = self.arithmetic.sums(&self.labels[place]);
        let numbers = self.moves.of(place).into_iter();
        let mut moves = numbers.map(|number| &self.pivots[number as usize]).peekable();
        while let Some(pivot) = moves.next_if(|pivot| (pivot.piece as usize) < piece) {
            label += &self.arithmetic.sums(&pivot.shift);
        }
        let mut function = PiecewiseLinear::start(range.clone(), line(&label, cycle));
        for pivot in moves.take_while(|pivot| pivot.piece as usize == piece) {
            let shift = self.arithmetic.sums(&pivot.shift);
            label += &shift;
            function.continue_with(time(&shift, cycle), line(&label, cycle));
        }
        function
    }

    /// Visits the start of each piece, and `end` if it is given.
    fn for_each_end(
        &self,
        end: Option<&Rational>,
        numbering: &Numbering,
        visit: &mut VisitEnd<'_>,
    ) -> Result<()> {
        let mut labels: Vec<_> =
            self.labels.iter().map(|start| self.arithmetic.sums(start)).collect();
        let shifts: Vec<_> =
            self.pivots.iter().map(|pivot| self.arithmetic.sums(&pivot.shift)).collect();
        let vertices: Vec<u32> =
            self.moves.reached.iter().map(|&v| numbering.original(v)).collect();
        let mut distances = vec![f64::INFINITY; numbering.original_count()];
        let mut replay = self.moves.replay();
        for k in 0..=self.pieces.len() {
            let t = self.pieces.get(k).map_or(end, |piece| piece.from.finite());
            let Some(t) = t else { continue };
            let before = self.pivots.partition_point(|pivot| (pivot.piece as usize) < k);
            replay.until(before as u32, |place, pivot| labels[place] += &shifts[pivot as usize]);
            let cycle = &self.pieces[k.min(self.pieces.len() - 1)].cycle;
            let lambda = cycle.map(|sum| sum.clone().into()).ratio_at(t);
            // Beyond these sizes, a product could hide what an estimate has lost.
            let [t, lambda] = [t, &lambda].map(|number| float_of(number).unwrap_or(f64::NAN));
            let mut size = if (t + lambda).is_nan() { f64::INFINITY } else { 0.0 };
            for (&vertex, label) in vertices.iter().zip(&labels) {
                let Sums { constant, slope, transit } = label.map(Int::to_float);
                distances[vertex as usize] = constant + t * slope - lambda * transit;
                let terms = constant.abs() + (t * slope).abs() + (lambda * transit).abs();
                size = if terms > size { terms } else { size };
            }
            visit(&distances, size)?;
        }
        Ok(())
    }

    fn outlines(&self, end: &Extended, numbering: &Numbering) -> Option<Vec<Outline>> {
        let mut outlines = Vec::with_capacity(self.pieces.len());
        for (k, RunPiece { from, cycle }) in self.pieces.iter().enumerate() {
            let to = self.pieces.get(k + 1).map_or(end, |next| &next.from);
            let (mut ends, mut denominator) = ([f64::NEG_INFINITY, f64::INFINITY], 1.0_f64);
            for (float, end) in ends.iter_mut().zip([from, to]) {
                if let Some(t) = end.finite() {
                    *float = float_of(t)?;
                    denominator = denominator.max(t.denominator().estimate());
                }
            }
            outlines.push(Outline {
                ends,
                lambda: float_line((cycle.constant.clone(), cycle.slope.clone()), cycle)?,
                pivots: Vec::new(),
                length: cycle.transit.to_float(),
                denominator,
                lines: Vec::new(),
                spans: vec![0..0; numbering.original_count()],
            });
        }
        let (mut shifts, mut times) = (Vec::new(), Vec::new());
        for pivot in &self.pivots {
            let (shift, piece) = (self.arithmetic.sums(&pivot.shift), pivot.piece as usize);
            let (constant, slope) = reduced(&shift, &self.pieces[piece].cycle);
            let t = -float_of(&constant)? / float_of(&slope)?;
            outlines[piece].pivots.push(t);
            outlines[piece].denominator = outlines[piece].denominator.max(slope.to_float().abs());
            shifts.push(shift);
            times.push(t);
        }
        for (place, &vertex) in self.moves.reached.iter().enumerate() {
            let mut label = self.arithmetic.sums(&self.labels[place]);
            let mut moves = self.moves.of(place).into_iter().map(|pivot| pivot as usize).peekable();
            for (piece, (outline, RunPiece { cycle, .. })) in
                (0..).zip(outlines.iter_mut().zip(&self.pieces))
            {
                let first = outline.lines.len() as u32;
                outline.lines.push((outline.ends[0], float_line(reduced(&label, cycle), cycle)?));
                while let Some(pivot) = moves.next_if(|&pivot| self.pivots[pivot].piece == piece) {
                    label += &shifts[pivot];
                    outline.lines.push((times[pivot], float_line(reduced(&label, cycle), cycle)?));
                }
                outline.spans[numbering.original(vertex) as usize] =
                    first..outline.lines.len() as u32;
            }
        }
        Some(outlines)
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

impl<A: Arithmetic> Log<A> {
    fn run_at(&self, t: &Extended) -> &Run<A> {
        &self.runs[self.runs.partition_point(|run| run.pieces[0].from <= *t) - 1]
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

    fn function_on(&self, vertex: u32, piece: &Interval) -> PiecewiseLinear {
        let run = self.run_at(piece.start());
        let place = |vertex: u32| run.moves.reached.binary_search(&vertex).ok();
        match self.numbering.local(vertex).and_then(place) {
            Some(place) => run.entry_on(place, piece),
            None => PiecewiseLinear::start(piece.clone(), Extended::PosInf.into()),
        }
    }

    fn bytes(&self) -> usize {
        self.bytes
    }

    fn roots(&self) -> Vec<u32> {
        let mut roots = Vec::new();
        for run in &self.runs {
            roots.resize(roots.len() + run.pieces.len(), self.numbering.original(run.root));
        }
        roots
    }

    fn for_each_end(&self, visit: &mut VisitEnd<'_>) -> Result<()> {
        for (k, run) in self.runs.iter().enumerate() {
            let has_own_end = k + 1 == self.runs.len() && !self.domain.is_point();
            let end = if has_own_end { self.domain.end().finite() } else { None };
            run.for_each_end(end, &self.numbering, visit)?;
        }
        Ok(())
    }

    fn outlines(&self) -> Option<Vec<Outline>> {
        let mut outlines = Vec::new();
        for (k, run) in self.runs.iter().enumerate() {
            let end = self.runs.get(k + 1).map_or(self.domain.end(), |next| &next.pieces[0].from);
            outlines.extend(run.outlines(end, &self.numbering)?);
        }
        Some(outlines)
    }

    fn at(&self, t: &Rational) -> Vec<Option<Rational>> {
        let now = Extended::from(t.clone());
        let run = self.run_at(&now);
        let piece = &run.pieces[run.pieces.partition_point(|piece| piece.from <= now) - 1];
        let lambda = piece.cycle.map(|sum| sum.clone().into()).ratio_at(t);
        let probe = Probe::at(t.clone(), &lambda);
        let mut labels: Vec<_> =
            run.labels.iter().map(|start| run.arithmetic.sums(start)).collect();
        run.moves.replay().until(run.pivots_until(t), |place, pivot| {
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
