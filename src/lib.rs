//! Exact tropical linear algebra.

// In the order of the layers: a module uses only those before it.
mod cycle;
mod error;
mod limits;
mod threads;

mod scalar;

mod piecewise;

mod solver;

mod graph;

mod spectral;

mod matrix;

mod parametric;

pub mod check;
mod system;

#[cfg(feature = "io")]
pub mod io;
#[cfg(feature = "serde")]
mod serial;
mod text;
pub mod timetable;

pub use ndarray;

pub use cycle::Cycle;
pub use error::{Error, ParseError, Place, Result};
pub use graph::{Graph, GraphArc, ParametricGraph};
pub use matrix::{Determinant, MatMul, SparseMatrix, Subsolution, TropicalArray, TropicalMatrix};
pub use parametric::{
    Certificate, CriticalPiece, Method, Parametric, ParametricEigenpair, ParametricEigenvalue,
    ParametricMatrix, ParametricVector, ShortestPaths, Solver,
};
pub use piecewise::{Interval, IntoInterval, Line, Optimum, Piece, PiecewiseLinear};
pub use scalar::{
    Extended, Max, MaxPlus, Min, MinPlus, Rational, Semiring, ToRational, Tropical, Weight,
};
pub use solver::Progress;
pub use spectral::{
    CriticalGraph, Eigenpair, Eigenspace, Eigenvalue, FrobeniusForm, RatioMethod, Spectral,
};
pub use system::{EventGraph, LinearSystem, Step};

/// The types that most programs name, and the traits that give arrays their tropical methods.
pub mod prelude {
    #[doc(no_inline)]
    pub use crate::{
        EventGraph, Extended, Graph, LinearSystem, MatMul, Max, MaxPlus, Method, Min, MinPlus,
        Parametric, ParametricGraph, ParametricMatrix, PiecewiseLinear, RatioMethod, Rational,
        SparseMatrix, Spectral, TropicalArray, TropicalMatrix,
    };
}
