//! Layer 1: exact numbers, and the tropical scalars over them.

pub(crate) mod big;
mod convert;
mod extended;
mod ops;
pub(crate) mod parse;
mod rational;
mod semiring;
mod tropical;
mod weight;

pub use convert::ToRational;
pub use extended::Extended;
pub use rational::Rational;
pub use semiring::{Max, Min, Semiring};
pub use tropical::{MaxPlus, MinPlus, Tropical};
pub(crate) use weight::Kind;
pub use weight::Weight;

/// Outside code cannot name this trait, so it cannot implement those that require it.
pub trait Sealed {}
