//! What every other folder needs: errors, limits and threads, and the numbers and cycles that errors carry.

mod cycle;
pub(crate) mod error;
mod groups;
pub(crate) mod hint;
pub(crate) mod limits;
mod names;
pub(crate) mod number;
mod numbering;
mod progress;
mod sealed;
pub(crate) mod threads;

pub use cycle::Cycle;
pub use error::{Error, ParseError, Place, Result};
pub(crate) use groups::{Groups, Spans};
pub(crate) use names::Names;
pub use number::{Extended, Rational};
pub(crate) use numbering::Numbering;
pub use progress::Progress;
pub(crate) use progress::{Callback, Watch};
pub(crate) use sealed::Sealed;
