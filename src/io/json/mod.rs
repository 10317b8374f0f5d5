//! The one JSON writer: reports, and the forms in which values are stored. It is all serde, so other
//! formats work too.

#[cfg(feature = "io")]
mod advice;
#[cfg(feature = "io")]
mod dataflow;
#[cfg(feature = "io")]
mod eigen;
#[cfg(feature = "io")]
mod ids;
mod stored;
mod streamed;
#[cfg(feature = "io")]
mod timetable;
#[cfg(feature = "io")]
pub mod writer;
