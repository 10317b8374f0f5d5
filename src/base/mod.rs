//! What every other folder needs: errors, limits and threads, and the numbers and cycles that errors carry.

pub(crate) mod choice;
pub(crate) mod copy;
mod cycle;
pub(crate) mod error;
mod groups;
pub(crate) mod hint;
pub(crate) mod limits;
mod names;
mod note;
pub(crate) mod number;
mod numbering;
pub(crate) mod parse_error;
mod place;
pub(crate) mod progress;
pub(crate) mod sealed;
mod setting;
pub(crate) mod simd;
pub(crate) mod text;
pub(crate) mod threads;

pub use choice::Choice;
pub use cycle::Cycle;
pub use error::{Error, Result};
pub(crate) use groups::{Groups, Spans};
pub(crate) use names::Names;
pub use note::Note;
pub(crate) use note::Repeated;
pub use number::{Extended, Rational};
pub(crate) use numbering::Numbering;
pub use parse_error::ParseError;
pub use place::Place;
pub use progress::Progress;
pub(crate) use progress::{Callback, Watch};
pub(crate) use sealed::Sealed;
pub(crate) use setting::Reason;
pub use setting::Setting;
pub(crate) use simd::Aligned;
