//! The one way into the solver and out. Everything that leaves here is in the user's units.

mod distances;
mod evidence;
mod pieces;
mod ratio;
mod scaled;
mod sweep;
mod units;

pub(crate) use distances::{Paths, Reached};
pub(crate) use evidence::Evidence;
pub(crate) use pieces::Pieces;
pub(crate) use scaled::{Live, Scaled};
pub(crate) use sweep::{Options, PathFunctions, RatioCurve, Side};
