//! Answers with names, as documents and as exports.

mod eigen;
mod names;
mod spectrum;
pub mod timetable;

pub use eigen::Report;
pub use spectrum::SpectrumReport;
