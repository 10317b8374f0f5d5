//! Exact numbers.

pub(crate) mod big;
mod extended;
mod rational;

pub use extended::Extended;
pub use rational::Rational;
