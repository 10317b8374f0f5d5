//! Matrix text, as people type it and programs print it.

mod grid;
mod rows;
pub(crate) mod text;

pub(crate) use text::{Entries, Hints};
