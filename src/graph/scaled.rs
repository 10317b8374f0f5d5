//! The conversion into the solver, which scales to integers and negates for max-plus, and the
//! conversion out.

use super::arc_table::ArcTable;
use crate::base::{Cycle, Error, Extended, Rational, Result};
use crate::piecewise::{Interval, Line, PiecewiseLinear};
use crate::scalar::Semiring;
use crate::solver::shortest_paths::deadlock;
use crate::solver::{Layout, Problem};

/// How the solver's numbers relate to the user's. Weights, slopes and transits are each scaled on
/// their own, which keeps all three short and amounts to a change of unit in t.
#[derive(Clone, Debug)]
pub(crate) struct Units {
    /// The solver's cost for a cost of 1; negative for max-plus.
    cost: Rational,
    /// The solver's t for t = 1; positive.
    time: Rational,
    /// The solver's transit for a transit of 1; positive.
    transit: Rational,
}

impl Units {
    pub fn time_in(&self, t: &Rational) -> Rational {
        t * &self.time
    }

    pub fn range_in(&self, range: &Interval) -> Interval {
        let end = |end: &Extended| end.map(|t| self.time_in(t));
        Interval::span(end(range.start()), end(range.end()), true)
    }

    pub fn time_out(&self, t: &Extended) -> Extended {
        t.map(|t| t / &self.time)
    }

    pub fn cost_out(&self, cost: &Rational) -> Rational {
        self.owned_cost_out(cost.clone())
    }

    /// The same without a copy, which counts where the fractions are long.
    pub fn owned_cost_out(&self, cost: Rational) -> Rational {
        match self.cost.to_i64() {
            Some(1) => cost,
            Some(-1) => -cost,
            _ => cost / &self.cost,
        }
    }

    pub fn ratio_in(&self, ratio: &Rational) -> Rational {
        ratio * &self.cost / &self.transit
    }

    pub fn ratio_out(&self, ratio: &Rational) -> Rational {
        self.cost_out(ratio) * &self.transit
    }

    /// The solver's transit for a transit of 1.
    pub fn transit(&self) -> &Rational {
        &self.transit
    }

    fn cost_line_out(&self, line: &Line) -> Line {
        match line.parts() {
            Some((a, b)) => Line::exact(self.cost_out(a), self.cost_out(b) * &self.time),
            None => line.times(&self.cost),
        }
    }

    pub fn ratio_line_out(&self, line: &Line) -> Line {
        self.cost_line_out(line).times(&self.transit)
    }

    pub fn cost_function_out(&self, function: PiecewiseLinear) -> PiecewiseLinear {
        if self.cost == 1 && self.time == 1 {
            return function;
        }
        let (from, to) = (function.domain().start(), function.domain().end());
        let domain = Interval::span(self.time_out(from), self.time_out(to), true);
        let mut converted =
            PiecewiseLinear::start(domain, self.cost_line_out(&function.lines()[0]));
        for (t, line) in function.breakpoints().iter().zip(&function.lines()[1..]) {
            converted.continue_with(t / &self.time, self.cost_line_out(line));
        }
        converted
    }
}

/// A graph as the solver takes it.
pub(crate) struct Scaled<'a> {
    pub problem: Problem<'a>,
    pub units: Units,
    table: &'a ArcTable,
}

impl<'a> Scaled<'a> {
    pub fn new<S: Semiring>(table: &'a ArcTable) -> Self {
        let (constant, cost) = table.weights.scaled(S::IS_MAX);
        let (slope, slope_scale) = table.slopes.scaled(S::IS_MAX && table.is_parametric());
        let (transit, transit_scale) = table.transits.scaled(false);
        let (tails, heads) = ((&table.tails).into(), (&table.heads).into());
        Self {
            problem: Problem { vertices: table.vertices, tails, heads, constant, slope, transit },
            units: Units { time: (&cost / slope_scale).abs(), cost, transit: transit_scale },
            table,
        }
    }

    /// The layout for cycles, of a graph that must have a cycle ratio on all of `range`.
    pub fn live_layout(&self, range: &Interval) -> Result<Layout<'_>> {
        let layout = Layout::for_cycles(&self.problem);
        let Some((arcs, t)) = deadlock::find(&layout, &self.units.range_in(range)) else {
            return Ok(layout);
        };
        let t = self.table.is_parametric().then(|| t / &self.units.time);
        let remedy = "give one of its arcs a transit";
        Err(Error::Deadlock { cycle: self.cycle(&arcs), t, names: Vec::new(), remedy })
    }

    /// The vertex that an arc leaves.
    pub fn tail(&self, arc: u32) -> u32 {
        self.table.tails[arc as usize]
    }

    pub fn cycle(&self, arcs: &[u32]) -> Cycle {
        Cycle::from_steps(arcs.iter().map(|&arc| (self.tail(arc) as usize, arc as usize)))
    }
}
