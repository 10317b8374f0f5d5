//! All integration tests, in one program so that the library is linked once.

mod families;
#[cfg(feature = "parallel")]
mod floats;
mod layout;
mod oracle;
#[cfg(feature = "cli")]
mod process;
mod support;

mod advice;
mod algebra;
#[cfg(feature = "parallel")]
mod arrays;
mod cases;
mod checker;
#[cfg(feature = "cli")]
mod command;
mod conversions;
#[cfg(feature = "io")]
mod data;
mod dataflow;
#[cfg(feature = "io")]
mod dataflow_files;
#[cfg(feature = "io")]
mod edge_lists;
mod equations;
mod guards;
mod large;
#[cfg(feature = "io")]
mod lintim;
#[cfg(feature = "io")]
mod netzgrafik;
#[cfg(feature = "io")]
mod notations;
#[cfg(all(feature = "cli", unix))]
mod outputs;
#[cfg(feature = "io")]
mod packed;
mod parametric;
mod piecewise;
mod polynomials;
mod printing;
#[cfg(feature = "io")]
mod reader_rules;
#[cfg(feature = "io")]
mod reading;
mod regions;
#[cfg(feature = "cli")]
#[path = "../release_0_2/stored.rs"]
mod release_0_2;
#[cfg(feature = "cli")]
mod sample_files;
mod scalar;
mod shortcuts;
#[cfg(feature = "cli")]
mod snapshots;
mod spectral;
mod spectrum;
#[cfg(feature = "serde")]
mod storing;
#[cfg(feature = "io")]
mod stray_tokens;
mod systems;
#[cfg(feature = "io")]
mod textbook;
mod timetable;
#[cfg(feature = "io")]
mod timetable_files;
#[cfg(feature = "io")]
mod writing;
