//! Exact min-plus and max-plus linear algebra. For a matrix whose entries are linear in a parameter
//! t, it gives the eigenvalue and an eigenvector for every t at once.
//!
//! ```
//! use tropica::prelude::*;
//!
//! let a: ParametricMatrix<Min> = "2+t 1; 2 3-2t".parse()?;
//! let pair = a.eigenpair()?;
//! assert_eq!(pair.eigenvalue().function().breakpoints().len(), 2);
//! assert_eq!(pair.eigenvector().entry(1)?.eval(0)?.to_string(), "1/2");
//! # Ok::<(), tropica::Error>(())
//! ```
//!
//! | To | Start at |
//! | --- | --- |
//! | compute with scalars | [`MinPlus`], [`MaxPlus`], [`Rational`] |
//! | multiply, take stars, solve equations | [`MatMul`], [`TropicalMatrix`], [`TropicalArray`], [`SparseMatrix`], [`Ordinary`] |
//! | find a cycle mean, a cycle ratio or a spectrum | [`Spectral`], [`Graph`] |
//! | do that for every t | [`Parametric`], [`ParametricMatrix`], [`ParametricGraph`], [`PiecewiseLinear`] |
//! | find every eigenvalue for every t, or vary several parameters | [`ParametricSpectrum`], [`Multiparametric`] |
//! | find roots, algebraic eigenvalues and singular values | [`Polynomial`], [`Algebraic`], [`MatrixPolynomial`] |
//! | solve two-sided systems, or work with spans | [`Equations`], [`TwoSided`] |
//! | prove an answer right | [`check`] |
//! | model and simulate a system | [`EventGraph`], [`LinearSystem`] |
//! | analyse a periodic timetable | [`timetable`] |
//! | find the throughput of a dataflow graph | [`dataflow`] |
//! | read files, write tables and plots | `io` |
//!
//! Entry (i, j) of a matrix is the arc i → j, and means "i waits for j". Every fallible call
//! returns an [`Error`] that names the place and the remedy. The [`manual`] has the file formats,
//! a walk through a timetable, and the names that other toolboxes use.
//!
//! | Feature | Adds | Default |
//! | --- | --- | --- |
//! | `parallel` | threads for large inputs, by rayon | yes |
//! | `io` | file readers, text writers, plots and timetable reports | by `cli` |
//! | `serde` | storing matrices and answers | by `cli` |
//! | `cli` | the `tropica` command | yes |
//! | `petgraph`, `sprs` | graphs from petgraph 0.8, and sparse matrices from sprs 0.11 and back | no |

// Much is there for files and reports alone. A build with all features finds what is truly unused.
#![cfg_attr(not(all(feature = "io", feature = "serde")), allow(dead_code, unused_imports))]

// A folder uses only those before it in docs/design.md, and `tests/suite/layout.rs` checks that.
mod base;
pub mod dataflow;
mod equations;
mod graph;
#[cfg(feature = "io")]
pub mod io;
#[cfg(all(feature = "serde", not(feature = "io")))]
mod io;
mod matrix;
mod model;
mod parametric;
mod piecewise;
mod polynomial;
mod render;
mod scalar;
mod solver;
mod spectral;
mod syntax;
pub mod timetable;

pub use {ndarray, num_rational};

#[doc(hidden)]
pub use base::interrupt::set_interrupt;
pub use base::{
    Choice, Cycle, DeadlockDetails, Error, Extended, Note, ParseError, Place, Progress, Rational,
    Result, Setting,
};
pub use equations::{Equations, TwoSided};
pub use graph::{Graph, GraphArc, Multiparametric, ParametricGraph, ParametricMethod, RatioMethod};
pub use matrix::{
    Determinant, MatMul, Ordinary, SparseMatrix, Subsolution, TropicalArray, TropicalMatrix,
};
pub use model::gantt::Gantt;
pub use model::system::{EventGraph, EventPlace, LinearSystem, Step};
pub use parametric::{
    Branch, Certificate, CriticalGraphs, CriticalPiece, FeasibleRegion, Parametric,
    ParametricDeterminant, ParametricEigenpair, ParametricEigenvalue, ParametricMatrix,
    ParametricSpectrum, ParametricVector, Region, RegionSolver, Regions, ShortestPaths, Solver,
    Within, check,
};
pub use piecewise::{Interval, IntoInterval, Line, Optimum, Piece, PiecewiseLinear, Plane};
pub use polynomial::{Algebraic, Factored, MatrixPolynomial, Polynomial};
pub use scalar::{Max, MaxPlus, Min, MinPlus, Semiring, ToRational, Tropical, Weight};
pub use spectral::{
    BasisVector, CriticalGraph, Eigenpair, Eigenspace, Eigenvalue, FrobeniusForm, LazyEigenspace,
    LazySpectrum, Spectral,
};

/// Pages of the manual.
#[cfg(any(doc, doctest))]
pub mod manual {
    #[doc = include_str!("../docs/algebra.md")]
    pub mod algebra {}
    #[doc = include_str!("../docs/dataflow.md")]
    pub mod dataflow {}
    #[doc = include_str!("../docs/formats.md")]
    pub mod formats {}
    #[doc = include_str!("../docs/parameters.md")]
    pub mod parameters {}
    #[doc = include_str!("../docs/timetables.md")]
    pub mod timetables {}
    #[doc = include_str!("../docs/toolboxes.md")]
    pub mod toolboxes {}
}

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
mod readme {}

/// The types that most programs name, and the traits that give arrays their tropical methods.
pub mod prelude {
    #[doc(no_inline)]
    pub use crate::{
        Algebraic, Equations, EventGraph, Extended, Graph, LinearSystem, MatMul, Max, MaxPlus, Min,
        MinPlus, Multiparametric, Parametric, ParametricGraph, ParametricMatrix, ParametricMethod,
        PiecewiseLinear, Polynomial, RatioMethod, Rational, Semiring, SparseMatrix, Spectral,
        Tropical, TropicalArray, TropicalMatrix, Weight,
    };
}
