//! The tropical product.

mod blocked;
pub(crate) mod choice;
pub(crate) mod fast;
mod kernel;
mod lane_types;
pub(crate) mod lanes;
mod mixed;
mod plain;
mod rounding;
mod small;
mod thin;

pub use choice::MatMul;
