//! Layer 4, third part: dense and sparse matrices without a parameter.

mod algebra;
mod closure;
mod dense;
mod determinant;
mod elementwise;
mod product;
mod residual;
pub(crate) mod sparse;
mod storage;
mod transient;

pub use algebra::TropicalMatrix;
pub use determinant::Determinant;
pub use elementwise::TropicalArray;
pub use product::MatMul;
pub use residual::Subsolution;
pub use sparse::SparseMatrix;
