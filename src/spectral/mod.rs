//! Spectral theory without a parameter, on anything that is a graph.

mod analysis;
mod critical;
mod lazy;
mod problem;
mod reducible;
mod results;

pub use lazy::{BasisVector, LazyEigenspace, LazySpectrum};
pub(crate) use problem::AsArcs;
pub use problem::{RatioMethod, Spectral};
pub use results::{CriticalGraph, Eigenpair, Eigenspace, Eigenvalue, FrobeniusForm};
