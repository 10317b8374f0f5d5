//! The readers of timetables.

mod config;
mod lintim;
mod reader;
mod sheet;

pub use reader::{Reader, read};
