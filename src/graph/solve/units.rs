//! Converts between the solver's numbers and the user's.

use crate::base::{Extended, Rational};
use crate::piecewise::{Interval, Line, PiecewiseLinear};
use crate::solver::Probe;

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
    /// Each argument is what the numbers of that kind were multiplied by.
    pub fn new(weight: Rational, slope: Rational, transit: Rational) -> Self {
        Self { time: (&weight / slope).abs(), cost: weight, transit }
    }

    /// The tropical zero, which is the solver's +∞.
    pub fn zero_line(&self) -> Line {
        self.cost_line_out(&Extended::PosInf.into())
    }

    /// The solver's weighting for `weight − lambda·transit` at t = 0.
    pub fn reduced_by(&self, lambda: &Rational) -> Probe {
        Probe::at(Rational::ZERO, &self.ratio_in(lambda))
    }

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

    pub fn cost_out(&self, cost: Rational) -> Rational {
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
        self.cost_out(ratio.clone()) * &self.transit
    }

    /// The size of the solver's cost for a cost of 1, and its t for t = 1.
    pub fn estimates(&self) -> (f64, f64) {
        (self.cost.estimate().abs(), self.time.estimate())
    }

    /// The solver's transit for a transit of 1.
    pub fn transit(&self) -> &Rational {
        &self.transit
    }

    pub fn cost_line_out(&self, line: &Line) -> Line {
        match line.parts() {
            Some((a, b)) => {
                Line::exact(self.cost_out(a.clone()), self.cost_out(b.clone()) * &self.time)
            }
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
