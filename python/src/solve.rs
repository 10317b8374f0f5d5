//! The eigenproblems of a graph of either semiring, with answers that Python can take.

use std::marker::PhantomData;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};

use pyo3::prelude::*;
use tropica::ndarray::Array1;
use tropica::prelude::*;
use tropica::{
    CriticalPiece, Cycle, Eigenspace, Eigenvalue, Interval, ParametricEigenvalue, Result,
};

use crate::function::Function;
use crate::numbers::Number;
use crate::vector::Vector;

/// A cycle's vertices and arcs.
type Steps = (Vec<usize>, Vec<usize>);
/// An arc's ends, weight, slope and transit, as `Graph.arcs` lists them.
pub type ArcRow = (usize, usize, Number, Number, Number);

fn steps(cycle: &Cycle) -> Steps {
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
    fn new<S: Semiring>(lambda: &ParametricEigenvalue<S>, vector: Option<Vector>) -> Self {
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

    fn new<S: Semiring>(space: &Eigenspace<S>) -> Self {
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

/// All but `curve` are at t = 0.
pub trait Solve: Send + Sync {
    fn arc_rows(&self) -> Vec<ArcRow>;
    fn matrix_text(&self) -> Result<String>;
    fn curve(
        &self,
        range: Interval,
        method: ParametricMethod,
        side: Side,
        stop: &AtomicBool,
    ) -> Result<Curve>;
    fn best(&self, with_vector: bool) -> Result<Space>;
    fn spaces(&self) -> Result<Vec<Space>>;
}

/// A parametric graph or matrix.
pub struct Problem<P, S>(pub P, pub PhantomData<S>);

impl<P: Parametric<S> + Send + Sync, S: Semiring> Solve for Problem<P, S> {
    fn arc_rows(&self) -> Vec<ArcRow> {
        self.0
            .graph()
            .arcs()
            .map(|arc| (arc.from, arc.to, arc.weight.into(), arc.slope.into(), arc.transit.into()))
            .collect()
    }

    fn matrix_text(&self) -> Result<String> {
        let entries = self.0.graph().arcs().map(|arc| (arc.from, arc.to, (arc.weight, arc.slope)));
        Ok(ParametricMatrix::<S>::from_triplets(self.0.graph().vertex_count(), entries)?
            .to_string())
    }

    fn curve(
        &self,
        range: Interval,
        method: ParametricMethod,
        side: Side,
        stop: &AtomicBool,
    ) -> Result<Curve> {
        let go_on = |_| {
            if stop.load(Ordering::Relaxed) {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            }
        };
        let solver = self.0.solver().range(range).method(method).on_progress(go_on);
        let pair = match side {
            Side::Neither => return Ok(Curve::new(&solver.eigenvalue()?, None)),
            Side::Right => solver.eigenpair()?,
            Side::Left => solver.left_eigenpair()?,
        };
        Ok(Curve::new(pair.eigenvalue(), Some(pair.eigenvector().clone().into())))
    }

    fn best(&self, with_vector: bool) -> Result<Space> {
        Space::of(&self.0.graph().eval(0)?, with_vector)
    }

    fn spaces(&self) -> Result<Vec<Space>> {
        Ok(self.0.graph().eval(0)?.spectrum()?.iter().map(Space::new).collect())
    }
}
