//! Discrete-event systems: the first-order form, and timed event graphs.

mod chart;
mod composition;
mod event_graph;
mod linear;
mod varied_places;

pub use event_graph::{EventGraph, EventPlace};
pub use linear::{LinearSystem, Step};
