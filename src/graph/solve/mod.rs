//! The one way into the solver and out. Everything that leaves here is in the user's units.

mod columns;
mod dense;
mod distances;
mod evidence;
mod lazy_cycle;
mod pieces;
mod ratio;
mod scaled;
mod slack;
mod sweep;
mod units;

pub(crate) use dense::Dense;
pub(crate) use distances::{Paths, Reached};
pub(crate) use evidence::Evidence;
pub(crate) use lazy_cycle::LazyCycle;
pub(crate) use pieces::Pieces;
pub(crate) use scaled::{Live, Scaled};
pub(crate) use sweep::{Options, PathFunctions, RatioCurve, Side};
