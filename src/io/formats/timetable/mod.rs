//! The readers of timetables.

mod columns;
mod config;
mod lintim;
mod netzgrafik;
mod reader;
mod records;
mod sheet;
mod times;

pub use reader::{Reader, read};
