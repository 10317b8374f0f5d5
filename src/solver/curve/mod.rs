//! The least cycle ratio as a function of t.

pub(crate) mod cover;
mod cuts;
mod cycle_list;
mod eisner_severance;
mod lazy;
mod segments;
pub(crate) mod symbolic_karp;
mod walk;

pub(crate) use cover::Tactics;
pub(crate) use cycle_list::CycleList;
pub(crate) use lazy::{LazyCurve, Stretch};
pub(crate) use segments::{Curve, Segment};
