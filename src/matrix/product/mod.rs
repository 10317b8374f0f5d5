//! The tropical product.

mod blocked;
mod choice;
mod kernel;
mod lanes;
mod plain;
mod small;

pub use choice::MatMul;
