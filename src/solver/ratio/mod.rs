//! The least cycle ratio at one t.

pub(crate) mod best;
pub(crate) mod descent;
mod guess;
pub(crate) mod karp;
mod rounding;

pub(crate) use best::Best;
pub(crate) use descent::{Candidate, Optimum};
