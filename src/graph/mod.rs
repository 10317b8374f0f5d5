//! Layer 4, first part: graphs with exact weights, and the one way into and out of the solver.

mod arc_table;
mod numbers;
mod parametric;
mod plain;
mod scaled;

pub(crate) use arc_table::ArcTable;
pub use arc_table::GraphArc;
pub use parametric::ParametricGraph;
pub use plain::Graph;
pub(crate) use scaled::{Scaled, Units};
