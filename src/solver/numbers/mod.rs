//! The numbers on arcs and along paths, in the narrowest types that hold them.

pub(crate) mod column;
mod combination;
pub(crate) mod estimate;
mod fractions;
mod int;
mod probe;
mod sums;

pub(crate) use column::{Column, Values};
pub(crate) use combination::Combination;
pub(crate) use estimate::{Estimate, Path, Records};
pub(crate) use int::{Coefficient, Int, Machine};
pub(crate) use probe::Probe;
pub(crate) use sums::Sums;
