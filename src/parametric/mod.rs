//! Matrices that depend on t, and their eigenvalues and eigenvectors.

mod certificate;
pub mod check;
mod critical_graphs;
mod determinant;
mod eigenpair;
mod eigenvalue;
mod matrix;
mod problem;
mod several;
mod shortest_paths;
mod solver;
mod spectrum;
mod vector;
mod within;

pub use certificate::Certificate;
pub use critical_graphs::CriticalGraphs;
pub use determinant::ParametricDeterminant;
pub use eigenpair::ParametricEigenpair;
pub use eigenvalue::{CriticalPiece, ParametricEigenvalue};
pub use matrix::ParametricMatrix;
pub use problem::Parametric;
pub(crate) use several::Domain;
pub use several::{FeasibleRegion, Region, RegionSolver, Regions};
pub use shortest_paths::ShortestPaths;
pub use solver::Solver;
pub use spectrum::{Branch, ParametricSpectrum};
pub use vector::ParametricVector;
pub use within::Within;
