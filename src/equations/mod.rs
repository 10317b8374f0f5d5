//! Two-sided systems, the generalized eigenproblem, and the span of a matrix's columns.

mod levels;
mod methods;
mod span;
mod system;
mod two_sided;

pub use methods::Equations;
pub use two_sided::TwoSided;
