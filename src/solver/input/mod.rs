//! A problem, and its layout for shortest paths.

pub(crate) mod balance;
mod candidate;
mod depth_test;
pub(crate) mod integers;
pub(crate) mod layout;
mod order;
pub(crate) mod problem;
pub(crate) mod sample;
#[cfg(test)]
pub(crate) mod testing;

pub(crate) use balance::Goal;
pub(crate) use candidate::Candidate;
pub(crate) use layout::Layout;
pub(crate) use problem::{Problem, Width};
