//! Eigenvalues and eigenvectors, in a form that Python can take.

use pyo3::prelude::*;
use tropica::ndarray::Array1;
use tropica::prelude::*;
use tropica::{CriticalPiece, Cycle, Eigenspace, Eigenvalue, ParametricEigenvalue, Result, Solver};

use crate::function::Function;
use crate::numbers::Number;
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

    fn of_best<S: Semiring>(best: &Eigenvalue<S>, basis: Vec<Vec<Number>>) -> Self {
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

fn numbers<S: Semiring>(vector: &Array1<Tropical<Rational, S>>) -> Vec<Number> {
    vector.iter().map(Number::from).collect()
}
