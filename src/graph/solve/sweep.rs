//! Questions for every t: the best cycle ratio, and best paths.

use super::lazy_cycle::LazyCycle;
use super::path_functions::PathFunctions;
use super::scaled::Scaled;
use crate::base::{Callback, Result, Watch};
use crate::graph::components;
use crate::graph::methods::ParametricMethod;
use crate::piecewise::{Interval, PiecewiseLinear};
use crate::solver::curve::{cover, symbolic_karp};
use crate::solver::vector::paths;
use crate::solver::{Candidate, Column, Curve, Layout, Problem, Tactics, Width};

/// What a caller has chosen for a parametric solve.
#[derive(Clone)]
pub(crate) struct Options<'a> {
    pub range: Interval,
    pub method: ParametricMethod,
    pub callback: Option<&'a Callback<'a>>,
}

/// The best cycle ratio as a function of t.
pub(crate) struct RatioCurve {
    pub function: PiecewiseLinear,
    /// One for each piece, or none if there is no cycle.
    pub cycles: Vec<LazyCycle>,
}

/// Which way an eigenvector's paths go: to its root for a right one, and from it for a left one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Right,
    Left,
}

impl Scaled<'_> {
    pub fn curve(&self, options: &Options<'_>) -> Result<RatioCurve> {
        let curve = self.solve_curve(&self.live_on(&options.range)?.layout, options)?;
        Ok(self.curve_out(curve, &options.range))
    }

    /// The curve and an eigenvector, which a graph without vertices lacks. `on_a_part` may find it first.
    pub(super) fn eigenpair(
        &self,
        options: &Options<'_>,
        side: Side,
        on_a_part: impl FnOnce(&RatioCurve) -> Result<Option<PathFunctions>>,
    ) -> Result<(RatioCurve, Option<PathFunctions>)> {
        let layout = self.live_on(&options.range)?.layout;
        let curve = self.solve_curve(&layout, options)?;
        let known = self.curve_out(curve.clone(), &options.range);
        let vector = if curve.segments.is_empty() {
            self.to_a_source(options, side)?
        } else if let Some(paths) = on_a_part(&known)? {
            Some(paths)
        } else {
            Some(self.to_critical_roots(&curve, Some(layout), options, side)?)
        };
        Ok((known, vector))
    }

    /// A part is swept several times, which pays in machine integers only.
    pub(super) fn sweeps_cheaply(&self) -> bool {
        self.problem.sweep_width() != Width::Big
    }

    /// The eigenvector for an eigenvalue that is known, with the arcs of a critical cycle for each piece.
    pub(super) fn paths_for(
        &self,
        function: &PiecewiseLinear,
        cycles: &[Vec<u32>],
        options: &Options<'_>,
        side: Side,
    ) -> Result<PathFunctions> {
        let mut curve = Curve::default();
        for (piece, arcs) in function.pieces().zip(cycles) {
            let range = self.units.range_in(piece.range());
            let cycle = Candidate::new(&self.problem, arcs.clone());
            curve.append(Curve::of_one(cycle, range.start().clone(), range.end().clone()));
        }
        self.to_critical_roots(&curve, None, options, side)
    }

    /// A `layout` that faces the right way is used.
    fn to_critical_roots(
        &self,
        curve: &Curve,
        layout: Option<Layout<'_>>,
        options: &Options<'_>,
        side: Side,
    ) -> Result<PathFunctions> {
        let problem = self.facing(side);
        let reusable = layout.filter(|layout| layout.is_turned() == (side == Side::Left));
        let layout = reusable.unwrap_or_else(|| Layout::new(&problem));
        let watch = &Watch::new(options.callback, Some(curve.segments.len()));
        let log = paths::to_critical_roots(&layout, curve, &problem.tails, watch)?;
        Ok(PathFunctions { log, units: self.units.clone() })
    }

    /// The best cycle mean of these arcs, whatever their transits.
    pub fn mean_of(&self, arcs: &[u32], options: &Options<'_>) -> Result<RatioCurve> {
        let part = with_unit_transits(&self.problem, arcs);
        let (range, watch) =
            (self.units.range_in(&options.range), Watch::new(options.callback, None));
        let curve = cover::solve(&Layout::new(&part), &range, Tactics::Fastest, &watch)?;
        Ok(self.curve_out(curve.restored(arcs), &options.range))
    }

    /// Best paths along these arcs, of which no cycle may be better than 0 anywhere in the range.
    pub fn paths_to(
        &self,
        sink: u32,
        arcs: &[u32],
        side: Side,
        options: &Options<'_>,
    ) -> Result<PathFunctions> {
        let problem = self.facing(side);
        let part = with_unit_transits(&problem, arcs);
        let (range, watch) =
            (self.units.range_in(&options.range), Watch::new(options.callback, Some(1)));
        let log = paths::to_sink(&Layout::new(&part), &range, sink, &watch)?;
        Ok(PathFunctions { log, units: self.units.clone() })
    }

    /// The eigenvector of a graph without a cycle ratio.
    fn to_a_source(&self, options: &Options<'_>, side: Side) -> Result<Option<PathFunctions>> {
        let topology = match side {
            Side::Right => self.table.topology(),
            Side::Left => self.table.topology().transposed(),
        };
        let Some(root) = components::first_source(&topology) else { return Ok(None) };
        self.paths_to(root, &topology.arcs_towards(root), side, options).map(Some)
    }

    fn facing(&self, side: Side) -> Problem<'_> {
        let mut problem = self.problem.borrowed();
        if side == Side::Left {
            problem.transpose();
        }
        problem
    }

    fn solve_curve(&self, layout: &Layout<'_>, options: &Options<'_>) -> Result<Curve> {
        let (range, watch) =
            (&self.units.range_in(&options.range), &Watch::new(options.callback, None));
        match options.method {
            ParametricMethod::Auto => cover::solve(layout, range, Tactics::Fastest, watch),
            ParametricMethod::Nishida => cover::solve(layout, range, Tactics::Sweep, watch),
            ParametricMethod::EisnerSeverance => cover::solve(layout, range, Tactics::Probe, watch),
            ParametricMethod::SymbolicKarp => symbolic_karp::solve(&self.problem, range, watch),
        }
    }

    fn curve_out(&self, curve: Curve, domain: &Interval) -> RatioCurve {
        let mut function = PiecewiseLinear::start(domain.clone(), self.units.zero_line());
        for segment in &curve.segments {
            let line = self.units.ratio_line_out(&segment.sums.ratio());
            function.continue_from(&self.units.time_out(&segment.from), line);
        }
        let numbers = curve.segments.iter().map(|segment| segment.cycle);
        let steps = curve.cycles.map(|arc| (self.table.tail(arc), arc));
        RatioCurve { function, cycles: LazyCycle::all(steps, numbers) }
    }
}

fn with_unit_transits<'a>(problem: &'a Problem<'_>, arcs: &[u32]) -> Problem<'a> {
    Problem { transit: Column::narrow(vec![1; arcs.len()], 1), ..problem.select(arcs) }
}
