//! The spectrum for every t, critical graphs and bounds.

use pyo3::prelude::*;
use tropica::{Branch, CriticalGraph, Semiring};

use crate::errors::OrRaise;
use crate::function::optimum;
use crate::numbers::{Ends, Number, ends};
use crate::semirings::either;
use crate::solve::{Curve, Space, Steps, steps};
use crate::stored::stored_class;
use crate::vector::Vector;
use crate::worker;

#[derive(IntoPyObject)]
pub struct BranchRow {
    range: Ends,
    constant: Number,
    slope: Number,
    cycle: Steps,
    support: Vec<usize>,
    vector: Vector,
}

impl BranchRow {
    fn new<S: Semiring>(branch: &Branch<S>) -> Self {
        Self {
            range: ends(branch.range()),
            constant: Number(branch.line().constant().clone()),
            slope: branch.line().slope().into(),
            cycle: steps(branch.cycle()),
            support: branch.support(),
            vector: branch.eigenvector().clone().into(),
        }
    }
}

stored_class!(Spectrum(ParametricSpectrum) {
    fn __len__(&self) -> usize {
        either!(&*self.0, |spectrum| spectrum.branches().len())
    }

    fn domain(&self) -> Ends {
        either!(&*self.0, |spectrum| ends(spectrum.domain()))
    }

    fn branches(&self) -> Vec<BranchRow> {
        either!(&*self.0, |spectrum| spectrum.branches().iter().map(BranchRow::new).collect())
    }

    fn eval(&self, py: Python<'_>, t: Number) -> PyResult<Vec<Space>> {
        let (spectrum, t) = (self.0.clone(), t.finite()?);
        worker::run(py, usize::MAX, move || {
            Ok(either!(&*spectrum, |own| own.eval(t)?.iter().map(Space::new).collect()))
        })
    }
});

/// Its arcs as (number, from, to), and its classes.
pub type CriticalRow = (Vec<(usize, usize, usize)>, Vec<Vec<usize>>);

pub fn critical_row(graph: &CriticalGraph) -> CriticalRow {
    (graph.arcs().into(), graph.classes().into())
}

stored_class!(CriticalGraphs(CriticalGraphs) {
    fn curve(&self) -> Curve {
        either!(&*self.0, |graphs| Curve::new(graphs.eigenvalue(), None))
    }

    fn on_pieces(&self) -> Vec<CriticalRow> {
        either!(&*self.0, |graphs| graphs.on_pieces()).iter().map(critical_row).collect()
    }

    fn at_ends(&self) -> Vec<(Number, CriticalRow)> {
        let ends = either!(&*self.0, |graphs| graphs.at_ends());
        ends.iter().map(|(t, graph)| (t.into(), critical_row(graph))).collect()
    }

    fn eval(&self, t: Number) -> PyResult<CriticalRow> {
        let t = t.finite()?;
        either!(&*self.0, |graphs| graphs.eval(t)).or_raise().map(critical_row)
    }
});

#[derive(IntoPyObject)]
pub struct Within {
    bound: Number,
    range: Option<Ends>,
    below: Option<Steps>,
    above: Option<Steps>,
    optimum: (Number, Number, bool),
}

impl Within {
    pub fn new(within: tropica::Within) -> Self {
        Self {
            bound: within.bound().into(),
            range: within.range().map(ends),
            below: within.cycle_below().map(steps),
            above: within.cycle_above().map(steps),
            optimum: optimum(within.optimum()),
        }
    }
}
