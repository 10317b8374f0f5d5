//! File readers, one file for each format.

mod arc_list;
mod counts;
mod decode;
mod dimacs;
mod format;
mod input;
mod matrix_market;
mod reader;
mod table;
pub mod timetable;

pub use format::Format;
pub use input::Input;
pub use reader::{Reader, read};
