//! Every eigenvalue with a basis of its eigenvectors, for every t.
//!
//! A strongly connected class has a curve of its own. That is an eigenvalue exactly where no class
//! that reaches it has a better one, and each component of its critical graph then gives a basis
//! vector: the best paths to one of its vertices.

mod branch;
pub(crate) mod classes;
mod rivals;
pub(crate) mod solve;
mod span;
pub(crate) mod support;

pub use branch::{Branch, ParametricSpectrum};
