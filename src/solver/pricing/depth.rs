//! The labels at one t, as a test of the arcs that were left out.
//!
//! With a virtual root, every label lies between −D and 0, where D is the tree's *depth*. An arc
//! whose reduced weight is at least D therefore improves no label, whatever its ends. Floats make
//! the test, with margins on the side of failing an arc.

use crate::base::Rational;
use crate::solver::input::Layout;
use crate::solver::numbers::{Probe, Sums};
use crate::solver::sweep::{Arithmetic, Tree};

/// Above this size of a number, a test's floats could overflow.
pub(crate) const LARGEST: f64 = 1e100;
/// Far more than the relative error of the few float operations in a test.
pub(super) const MARGIN: f64 = 1e-12;

/// An arc may matter if its weight under `probe` is less than `depth`.
#[derive(Clone, Debug)]
pub(crate) struct Depth {
    pub probe: Sums<f64>,
    pub depth: f64,
    /// Whether the probe's numbers and those that it weighs are integers, so that small weights
    /// carry no error.
    integral: bool,
    /// Each vertex's label, unless they were dropped, and a bound on the error of any.
    labels: Vec<f64>,
    label_error: f64,
}

impl Depth {
    /// Passes the arcs whose ratio at `t` is below `lambda`.
    pub fn below(t: f64, lambda: f64) -> Self {
        let probe = Sums { constant: 1.0, slope: t, transit: -lambda };
        Self { probe, depth: 0.0, integral: false, labels: Vec::new(), label_error: 0.0 }
    }

    pub fn of<A: Arithmetic>(layout: &Layout<'_>, tree: &Tree<A>, probe: &Probe) -> Self {
        // Towards an infinite end ties are the rule, so they must be told exactly.
        let problem = &layout.problem;
        let integral =
            probe.constant == 0 && problem.slope.is_integral() && problem.transit.is_integral();
        let scale = if integral { probe.transit.denominator() } else { Rational::ONE };
        let probe = probe.map(|factor| (factor * &scale).estimate());
        let labels = vec![0.0; layout.numbering.original_count()];
        let mut found = Self { probe, depth: 0.0, integral, labels, label_error: 0.0 };
        for (vertex, node) in (0..).zip(tree.vertices()) {
            let sums = A::estimate(&node.label);
            let values = sums.map(|sum| sum.value);
            let errors = sums.zip(&probe, |sum, factor| sum.error * factor.abs());
            let error = found.error(&values) + errors.parts().iter().sum::<f64>();
            let label = found.weigh(&values);
            found.labels[layout.numbering.original(vertex) as usize] = label;
            found.label_error = found.label_error.max(error);
            found.depth = found.depth.max(error - label);
        }
        found
    }

    /// Saves memory, at the price of a coarser [`allows`](Self::allows).
    pub fn drop_labels(&mut self) {
        self.labels = Vec::new();
    }

    pub fn fits_floats(&self) -> bool {
        self.probe.parts().iter().all(|factor| factor.abs() < LARGEST)
    }

    /// Whether the labels are sure to hold on this arc.
    pub fn allows(&self, tail: u32, head: u32, numbers: &Sums<f64>) -> bool {
        let least_weight = self.weigh(numbers) - self.error(numbers);
        match (self.labels.get(tail as usize), self.labels.get(head as usize)) {
            (Some(tail), Some(head)) => least_weight >= tail - head + 2.0 * self.label_error,
            _ => least_weight >= self.depth,
        }
    }

    pub fn weigh(&self, x: &Sums<f64>) -> f64 {
        self.probe.constant * x.constant
            + self.probe.slope * x.slope
            + self.probe.transit * x.transit
    }

    /// Bounds the error of weighing numbers that are no larger than `x`.
    pub fn error(&self, x: &Sums<f64>) -> f64 {
        let size = (self.probe.constant * x.constant).abs()
            + (self.probe.slope * x.slope).abs()
            + (self.probe.transit * x.transit).abs();
        if self.integral && size < 1e15 { 0.0 } else { size * MARGIN + LARGEST.powi(-2) }
    }
}
