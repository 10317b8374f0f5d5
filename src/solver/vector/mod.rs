//! Distances to a root as functions of t.

mod distances;
mod moves;
mod outline;
mod path_log;
pub(crate) mod paths;
mod vertex_set;

pub(crate) use distances::Distances;
pub(crate) use outline::{FloatLine, Outline};
