//! Layer 3: the graph solver. Integers only, min-plus only, and private to the crate.
//!
//! A [`Problem`] is a list of arcs whose costs are `constant + slope·t`, each with a transit.
//! Every algorithm is generic over its integers and is entered through `with_width!`, which
//! picks the narrowest ones that cannot overflow. Arcs and vertices are `u32`.
//!
//! Start reading at [`sweep`], the pivot loop. [`curve`] and [`paths`] drive it, from a start that
//! [`descent`] finds.

pub(crate) mod assignment;
mod bellman_ford;
mod column;
pub(crate) mod components;
pub(crate) mod curve;
pub(crate) mod deadlock;
mod descent;
mod dijkstra;
pub(crate) mod eisner_severance;
mod groups;
mod int;
pub(crate) mod karp;
mod network;
pub(crate) mod paths;
pub(crate) mod potentials;
mod pricing;
mod problem;
mod queue;
pub(crate) mod ratio;
mod sweep;
pub(crate) mod symbolic_karp;
mod watch;

pub(crate) use column::Column;
pub(crate) use groups::Groups;
pub(crate) use problem::{Probe, Problem, restore};
pub use watch::Progress;
pub(crate) use watch::{Callback, Watch};

/// In a tree of arcs: this vertex is the root, or takes the free arc to the virtual root.
const ROOT: u32 = u32::MAX;
/// In a tree of arcs: this vertex cannot reach the root.
const ABSENT: u32 = u32::MAX - 1;
/// From this many arcs on, a second thread saves more than it costs to wake.
const ARCS_FOR_THREADS: usize = 5_000;
