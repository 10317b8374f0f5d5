//! The least cycle ratio at one t.

pub(crate) mod best;
pub(crate) mod descent;
mod guess;
pub(crate) mod karp;
pub(crate) mod rising;
mod rounding;

pub(crate) use descent::Optimum;
