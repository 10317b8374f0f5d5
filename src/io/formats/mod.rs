//! File readers, one file for each format.

mod arc_list;
mod decode;
mod dimacs;
mod input;
mod matrix_market;
mod reader;
mod table;
pub mod timetable;

pub use input::Input;
pub use reader::{Format, Reader, read};
