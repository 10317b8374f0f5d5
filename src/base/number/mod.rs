//! Exact numbers.

pub(crate) mod big;
mod extended;
mod operators;
mod rational;

pub use extended::Extended;
pub use rational::Rational;
