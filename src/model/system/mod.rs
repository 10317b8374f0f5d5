//! Discrete-event systems: the first-order form, and timed event graphs.

mod chart;
mod event_graph;
mod linear;

pub use event_graph::EventGraph;
pub use linear::{LinearSystem, Step};
