//! All integration tests, in one program so that the library is linked once.

mod families;
mod layout;
mod oracle;
#[cfg(feature = "cli")]
mod process;
mod support;

mod algebra;
mod cases;
mod checker;
#[cfg(feature = "cli")]
mod command;
#[cfg(feature = "io")]
mod data;
mod large;
mod parametric;
mod piecewise;
#[cfg(feature = "io")]
mod reading;
mod scalar;
mod shortcuts;
#[cfg(feature = "cli")]
mod snapshots;
mod spectral;
#[cfg(feature = "serde")]
mod storing;
mod systems;
mod timetable;
#[cfg(feature = "io")]
mod timetable_files;
#[cfg(feature = "io")]
mod writing;
