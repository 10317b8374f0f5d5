//! The tropical scalars, and the exact values of ordinary numbers.

mod convert;
mod ops;
mod semiring;
mod tropical;
mod weight;

pub use convert::ToRational;
pub use semiring::{Max, Min, Semiring};
pub use tropical::{MaxPlus, MinPlus, Tropical};
pub(crate) use weight::Kind;
pub use weight::Weight;
