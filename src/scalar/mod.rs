//! The tropical scalars, and the exact values of ordinary numbers.

mod convert;
mod element;
mod ops;
mod semiring;
mod tropical;
mod weight;

pub(crate) use convert::AsFloat;
pub use convert::ToRational;
pub(crate) use element::Element;
pub use semiring::{Max, Min, Semiring};
pub use tropical::{MaxPlus, MinPlus, Tropical};
pub use weight::Weight;
pub(crate) use weight::{Arithmetic, Kind};
