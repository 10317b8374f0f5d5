//! The least-weight perfect matching of tails to heads, at one t or for every t.

pub(crate) mod augment;
mod history;
pub(crate) mod partial;
pub(crate) mod probing;
mod residual;
pub(crate) mod swaps;
mod tournament;

pub(crate) use history::{History, Stage};
pub(crate) use swaps::Extremes;
