//! Graphs with exact weights, and the one way into and out of the solver.

mod arc_table;
pub(crate) mod components;
mod conversions;
mod from_arrays;
#[cfg(feature = "petgraph")]
mod from_petgraph;
mod methods;
mod numbers;
mod parametric;
mod plain;
pub(crate) mod several;
mod solve;
mod subgraph;
mod topology;

pub(crate) use arc_table::ArcTable;
pub use arc_table::GraphArc;
pub(crate) use components::Components;
pub(crate) use from_arrays::Slopes;
pub use methods::{ParametricMethod, RatioMethod};
pub use parametric::ParametricGraph;
pub use plain::Graph;
pub use several::Multiparametric;
pub(crate) use solve::{
    Assignments, BestCycle, Dense, Evidence, LazyCycle, Live, Options, PathFunctions, Paths,
    Pieces, Points, RatioCurve, Reached, Scaled, Side, Suspects,
};
pub(crate) use subgraph::Subgraph;
pub(crate) use topology::Topology;
