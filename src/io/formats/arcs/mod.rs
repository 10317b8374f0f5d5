//! Graphs that list their arcs by the names of their ends.

mod attributes;
mod banner;
mod bare;
mod builder;
pub(crate) mod evidence;
pub(crate) mod graphml;
pub(crate) mod list;
mod networkx;
mod order;
mod roles;

pub use order::Columns;
