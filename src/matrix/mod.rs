//! Dense and sparse matrices without a parameter.

mod algebra;
mod closure;
mod dense;
mod determinant;
mod elementwise;
mod power;
mod product;
mod residual;
mod sparse;
mod sparse_algebra;
mod storage;
mod transient;

pub use algebra::TropicalMatrix;
pub use determinant::Determinant;
pub use elementwise::TropicalArray;
pub use product::MatMul;
pub use residual::Subsolution;
pub use sparse::SparseMatrix;
