//! The forms in which values are stored.

mod form;
mod functions;
mod inputs;
mod numbers;
mod results;

pub(crate) use form::Version;
pub(crate) use results::CriticalPieces;
