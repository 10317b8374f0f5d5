//! Answers with names, as documents and as exports.

mod branches;
mod csv_writer;
pub(crate) mod dataflow;
pub(crate) mod eigen;
mod names;
mod regions;
mod rows;
mod spectrum;
pub mod timetable;

pub use eigen::Report;
pub(crate) use names::VertexNames;
pub use regions::RegionReport;
pub(crate) use spectrum::Spectrum;
pub use spectrum::SpectrumReport;
