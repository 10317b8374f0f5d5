//! The graph solver: min-plus only, and private to the crate.
//!
//! A [`Problem`] is a list of arcs whose costs are `constant + slope·t`, each with a transit, and a
//! [`Layout`] arranges it for shortest paths. Every algorithm runs in the narrowest machine integers
//! that cannot overflow, or else on [estimates](estimate) that exact fractions back up. Arcs and
//! vertices are `u32`.
//!
//! Start reading at [`sweep`], the pivot loop. [`curve`] and [`paths`] drive it, from a start that
//! [`descent`] finds with [`bellman_ford`].

mod active;
mod agenda;
mod ancestry;
mod arithmetic;
pub(crate) mod assignment;
mod balance;
mod bellman_ford;
mod column;
pub(crate) mod components;
pub(crate) mod curve;
mod cuts;
pub(crate) mod deadlock;
mod depth;
mod descent;
mod dijkstra;
mod eisner_severance;
mod estimate;
mod filtered;
mod forecast;
mod fractions;
mod grid;
mod groups;
mod guess;
mod int;
mod integers;
pub(crate) mod karp;
mod layout;
mod lazy_curve;
mod motion;
mod moves;
mod network;
mod numbering;
mod order;
mod path_log;
pub(crate) mod paths;
pub(crate) mod potentials;
mod pricing;
mod probe;
mod problem;
mod queue;
pub(crate) mod ratio;
mod rounding;
mod sample;
mod segments;
mod subtree;
mod sweep;
pub(crate) mod symbolic_karp;
#[cfg(test)]
mod testing;
mod ties;
mod timing;
mod tree;
mod vertex_set;
mod walk;
mod watch;
mod weights;
mod wide;

pub(crate) use column::Column;
pub(crate) use groups::Groups;
pub(crate) use int::Sums;
pub(crate) use layout::Layout;
pub(crate) use lazy_curve::LazyCurve;
pub(crate) use numbering::Numbering;
pub(crate) use path_log::Distances;
pub(crate) use probe::Probe;
pub(crate) use problem::{Problem, restore};
pub(crate) use segments::{Curve, Segment};
pub use watch::Progress;
pub(crate) use watch::{Callback, Watch};

/// In a tree of arcs: this vertex is the root, or takes the free arc to the virtual root.
const ROOT: u32 = u32::MAX;
/// In a tree of arcs: this vertex cannot reach the root.
const ABSENT: u32 = u32::MAX - 1;
/// From this many arcs on, a second thread saves more than it costs to wake.
const ARCS_FOR_THREADS: usize = 5_000;

/// Tells the compiler that a branch is seldom taken.
#[cold]
#[inline(always)]
fn rarely() {}
