//! `tropica timetable`.

mod arguments;
mod meaning;
mod run;

pub use arguments::{Arguments, EXAMPLES};
pub use run::run;
