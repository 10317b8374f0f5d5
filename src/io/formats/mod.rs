//! File readers, one file for each format.

mod arcs;
mod counts;
mod dimacs;
mod format;
mod header;
mod input;
mod matrix_market;
mod reader;
pub(crate) mod sdf3;
mod source;
mod table;
pub mod timetable;
mod xml;

pub use arcs::Columns;
pub use format::Format;
pub use input::Input;
pub use reader::{Reader, read};
pub use source::Encoding;
