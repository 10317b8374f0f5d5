//! Matrix text, as people type it and programs print it.

mod blocks;
mod brackets;
pub(crate) mod entries;
mod environment;
mod formula;
mod grid;
mod headings;
pub(crate) mod labels;
mod markup;
mod naming;
mod rows;
mod session;
mod shape;
mod surroundings;
pub(crate) mod titles;

pub(crate) use entries::{Entries, Entry, Hints};
pub(crate) use shape::Shape;
