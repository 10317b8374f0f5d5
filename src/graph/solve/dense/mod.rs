//! Solves a dense matrix exactly on a few of its entries, and proves that the others cannot matter.
//!
//! The potentials of a solve on that *part* must hold on every entry. A scan in floats finds those
//! that break them, a few of which join the part for the next round. Each method gives `None` where
//! this does not pay, and the caller then solves the whole graph.

mod characteristic;
mod constant;
mod parametric;
mod part;
mod proof;

pub(crate) use part::Dense;
