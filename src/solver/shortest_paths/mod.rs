//! Shortest paths and negative cycles under one fixed weighting of the arcs.

mod active;
mod ancestry;
mod bellman_ford;
pub(crate) mod deadlock;
mod dijkstra;
mod estimated;
mod linear;
pub(crate) mod parents;
pub(crate) mod potentials;
pub(crate) mod remainders;
mod repeated;
pub(crate) mod round_trips;
pub(crate) mod weighted;
mod weights;

pub(crate) use ancestry::Ancestry;
pub(crate) use bellman_ford::{HeadStart, Outcome, Search};
pub(crate) use potentials::Potentials;
pub(crate) use remainders::Remainders;
pub(crate) use weighted::Weighted;
