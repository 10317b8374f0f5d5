//! An eigenvector for every t: on a part of a dense matrix if that pays, and else on all arcs.

use super::dense::Dense;
use super::lazy_cycle::LazyCycle;
use super::path_functions::PathFunctions;
use super::scaled::Scaled;
use super::sweep::{Options, RatioCurve, Side};
use crate::base::Result;
use crate::graph::methods::ParametricMethod;
use crate::scalar::Semiring;

impl Scaled<'_> {
    /// The curve and an eigenvector, which a graph without vertices lacks.
    pub fn curve_and_vector<S: Semiring>(
        &self,
        options: &Options<'_>,
        side: Side,
    ) -> Result<(RatioCurve, Option<PathFunctions>)> {
        self.eigenpair(options, side, |curve| self.on_a_part::<S>(curve, options, side))
    }

    /// The right eigenvector for a finite `curve` that no cycle beats.
    pub fn vector_for<S: Semiring>(
        &self,
        curve: &RatioCurve,
        options: &Options<'_>,
    ) -> Result<PathFunctions> {
        if let Some(paths) = self.on_a_part::<S>(curve, options, Side::Right)? {
            return Ok(paths);
        }
        let arcs = |cycle: &LazyCycle| cycle.get().arcs().iter().map(|&arc| arc as u32).collect();
        let cycles: Vec<Vec<u32>> = curve.cycles.iter().map(arcs).collect();
        self.paths_for(&curve.function, &cycles, options, Side::Right)
    }

    fn on_a_part<S: Semiring>(
        &self,
        curve: &RatioCurve,
        options: &Options<'_>,
        side: Side,
    ) -> Result<Option<PathFunctions>> {
        if options.method == ParametricMethod::Auto
            && self.sweeps_cheaply()
            && let Some(dense) = Dense::<S>::of_table(self.table)
        {
            return dense.eigenvector(curve, options, side);
        }
        Ok(None)
    }
}
