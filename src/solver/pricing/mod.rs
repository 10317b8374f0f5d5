//! Solves a dense problem on a few promising arcs.

mod depth;
mod grid;
mod rounds;

pub(crate) use depth::Depth;
pub(crate) use rounds::Pricing;
