//! `tropica dataflow`.

mod arguments;
mod run;

pub use arguments::{Arguments, EXAMPLES};
pub use run::run;
