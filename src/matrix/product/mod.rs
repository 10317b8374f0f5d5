//! The tropical product.

mod blocked;
mod choice;
mod kernel;
mod lane_types;
mod lanes;
mod plain;
mod small;

pub use choice::MatMul;
