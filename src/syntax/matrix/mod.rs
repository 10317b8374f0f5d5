//! Matrix text, as people type it and programs print it.

mod brackets;
pub(crate) mod entries;
mod environment;
mod grid;
mod headings;
mod labels;
mod rows;
mod shape;

pub(crate) use entries::{Entries, Entry, Hints};
pub(crate) use shape::Shape;
