//! Dense and sparse matrices without a parameter.

mod algebra;
mod closure;
mod conversions;
mod dense;
mod determinant;
mod elementwise;
#[cfg(feature = "sprs")]
mod from_sprs;
mod ordinary;
mod power;
pub(crate) mod product;
mod residual;
mod sparse;
mod sparse_algebra;
mod star;
mod storage;
mod transient;
mod whole;

pub use algebra::TropicalMatrix;
pub use determinant::Determinant;
pub use elementwise::TropicalArray;
pub use ordinary::Ordinary;
pub use product::MatMul;
pub use residual::Subsolution;
pub use sparse::SparseMatrix;
pub(crate) use storage::Storage;
