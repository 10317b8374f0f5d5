//! Eigenvalues and eigenvectors, in a form that Python can take.

use pyo3::prelude::*;
use tropica::prelude::*;
use tropica::{
    CriticalPiece, Cycle, Eigenspace, Eigenvalue, ParametricEigenvalue, Result, ShortestPaths,
    Solver,
};

use crate::function::Function;
use crate::numbers::{Ends, Number, ends};
use crate::operands::numbers;
use crate::vector::Vector;

/// A cycle's vertices and arcs.
pub type Steps = (Vec<usize>, Vec<usize>);

pub fn steps(cycle: &Cycle) -> Steps {
    (cycle.vertices().into(), cycle.arcs().into())
}

/// The critical cycles of a curve, each built when it is asked for.
#[pyclass(frozen, module = "tropica._core")]
pub struct Cycles(Vec<CriticalPiece>);

#[pymethods]
impl Cycles {
    fn __len__(&self) -> usize {
        self.0.len()
    }

    fn steps(&self, piece: usize) -> Option<Steps> {
        // The piece itself would keep its cycle.
        self.0.get(piece).cloned().map(|piece| steps(piece.cycle()))
    }
}

#[derive(IntoPyObject)]
pub struct Paths {
    distances: Vector,
    domain: Ends,
    below: Option<Steps>,
    above: Option<Steps>,
}

impl Paths {
    pub fn new<S: Semiring>(paths: &ShortestPaths<S>) -> Self {
        Self {
            distances: paths.distances().clone().into(),
            domain: ends(paths.distances().domain()),
            below: paths.cycle_below().map(steps),
            above: paths.cycle_above().map(steps),
        }
    }
}

/// Which eigenvector goes with a curve.
#[derive(Clone, Copy)]
pub enum Side {
    Neither,
    Right,
    Left,
}

#[derive(IntoPyObject)]
pub struct Curve {
    function: Function,
    cycles: Cycles,
    vector: Option<Vector>,
}

impl Curve {
    pub fn of<S: Semiring>(solver: &Solver<'_, S>, side: Side) -> Result<Self> {
        let pair = match side {
            Side::Neither => return Ok(Self::new(&solver.eigenvalue()?, None)),
            Side::Right => solver.eigenpair()?,
            Side::Left => solver.left_eigenpair()?,
        };
        Ok(Self::new(pair.eigenvalue(), Some(pair.eigenvector().clone().into())))
    }

    pub fn new<S: Semiring>(lambda: &ParametricEigenvalue<S>, vector: Option<Vector>) -> Self {
        let function = Function(lambda.function().clone());
        Self { function, cycles: Cycles(lambda.pieces().collect()), vector }
    }
}

/// An eigenvalue, with vectors and their critical cycles.
#[derive(IntoPyObject)]
pub struct Space {
    value: Number,
    basis: Vec<Vec<Number>>,
    cycles: Vec<Steps>,
}

impl Space {
    pub fn of<S: Semiring>(problem: &impl Spectral<S>, with_vector: bool) -> Result<Self> {
        if !with_vector {
            return Ok(Self::of_best(&problem.eigenvalue()?, Vec::new()));
        }
        let pair = problem.eigenpair()?;
        Ok(Self::of_best(pair.eigenvalue(), vec![numbers(pair.eigenvector())]))
    }

    pub fn of_best<S: Semiring>(best: &Eigenvalue<S>, basis: Vec<Vec<Number>>) -> Self {
        Self { value: best.value().into(), basis, cycles: vec![steps(best.cycle())] }
    }

    pub fn new<S: Semiring>(space: &Eigenspace<S>) -> Self {
        Self {
            value: space.eigenvalue().into(),
            basis: space.basis().iter().map(numbers).collect(),
            cycles: space.cycles().iter().map(steps).collect(),
        }
    }
}
