//! `tropica eigen`.

mod arguments;
mod curve;
mod job;
mod regions;
mod run;
mod spectrum;

pub use arguments::{Arguments, EXAMPLES};
pub use run::run;
