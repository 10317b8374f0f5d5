//! Dataflow graphs in SDF3's XML, as SDF3 and Kiter write it.

mod file;
mod lists;
mod properties;
mod structure;

pub use file::{Reader, read};
