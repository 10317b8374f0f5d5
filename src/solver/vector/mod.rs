//! Distances to a root as functions of t.

mod moves;
mod outline;
mod path_log;
pub(crate) mod paths;
mod vertex_set;

pub(crate) use outline::{FloatLine, Outline};
pub(crate) use path_log::Distances;
