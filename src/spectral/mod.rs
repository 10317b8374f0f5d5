//! Spectral theory without a parameter, on anything that is a graph.

mod basis_vector;
pub(crate) mod best;
pub(crate) mod critical;
mod lazy;
mod problem;
mod reducible;
mod results;
mod spaces;

pub use basis_vector::BasisVector;
pub use lazy::{LazyEigenspace, LazySpectrum};
pub(crate) use problem::AsArcs;
pub use problem::Spectral;
pub use results::{CriticalGraph, Eigenpair, Eigenspace, Eigenvalue, FrobeniusForm};
