//! The one way into the solver and out. Everything that leaves here is in the user's units.

mod assignments;
mod columns;
mod dense;
mod distances;
mod eigenvector;
mod evidence;
mod lazy_cycle;
mod path_functions;
mod pieces;
mod points;
mod ratio;
mod scaled;
mod sieve;
mod slack;
mod strategies;
mod sweep;
mod units;

pub(crate) use assignments::Assignments;
pub(crate) use dense::Dense;
pub(crate) use distances::{Paths, Reached};
pub(crate) use evidence::Evidence;
pub(crate) use lazy_cycle::LazyCycle;
pub(crate) use path_functions::PathFunctions;
pub(crate) use pieces::Pieces;
pub(crate) use points::Points;
pub(crate) use ratio::BestCycle;
pub(crate) use scaled::{Live, Scaled};
pub(crate) use sieve::Suspects;
pub(crate) use sweep::{Options, RatioCurve, Side};
