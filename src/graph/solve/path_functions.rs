//! Best paths for every t, in the user's units.

use super::units::Units;
use crate::base::Rational;
use crate::piecewise::{Interval, PiecewiseLinear};
use crate::solver::{Distances, Outline};

/// Each vertex's distance to a root as a function of t, made when it is asked for.
pub(crate) struct PathFunctions {
    pub(super) log: Box<dyn Distances>,
    pub(super) units: Units,
}

impl PathFunctions {
    pub fn of(&self, vertex: usize) -> PiecewiseLinear {
        self.units.cost_function_out(self.log.function(vertex as u32))
    }

    /// On one piece of the eigenvalue with both its ends.
    pub fn on_piece(&self, vertex: usize, piece: &Interval) -> PiecewiseLinear {
        let piece = self.units.range_in(piece);
        self.units.cost_function_out(self.log.function_on(vertex as u32, &piece))
    }

    /// The root on each piece of the eigenvalue.
    pub fn roots(&self) -> Vec<u32> {
        self.log.roots()
    }

    pub fn bytes(&self) -> usize {
        self.log.bytes()
    }

    /// As costs of min-plus, for arcs whose transits are all 1.
    pub(super) fn outlines(&self) -> Option<Vec<Outline>> {
        let mut outlines = self.log.outlines()?;
        let (cost, time) = self.units.estimates();
        for outline in &mut outlines {
            outline.rescale(cost, time);
        }
        Some(outlines)
    }

    /// `None` for a vertex without a path. `t` must lie in the range.
    pub fn at(&self, t: &Rational) -> Vec<Option<Rational>> {
        let distances = self.log.at(&self.units.time_in(t)).into_iter();
        distances.map(|distance| distance.map(|x| self.units.cost_out(x))).collect()
    }
}
