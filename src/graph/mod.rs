//! Layer 4, first part: graphs with exact weights, and the one way into and out of the solver.

mod arc_table;
pub(crate) mod components;
mod lazy_cycle;
mod numbers;
mod parametric;
mod plain;
mod scaled;

pub(crate) use arc_table::ArcTable;
pub use arc_table::GraphArc;
pub(crate) use components::Components;
pub(crate) use lazy_cycle::LazyCycle;
pub use parametric::ParametricGraph;
pub use plain::Graph;
pub(crate) use scaled::{Scaled, Units};
