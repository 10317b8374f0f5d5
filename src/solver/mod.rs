//! The graph solver: min-plus only, and used by `graph` alone.
//!
//! A `Problem` is a list of arcs whose costs are `constant + slope·t`, each with a transit, and a
//! `Layout` arranges it for shortest paths. Every algorithm runs in the narrowest machine integers
//! that cannot overflow, or else on estimates that exact fractions back up. Arcs and vertices are
//! `u32`.
//!
//! Start reading at [`sweep`], the pivot loop. [`curve`] and [`vector`] drive it, from a start that
//! [`ratio`] finds with [`shortest_paths`].

pub(crate) mod assignment;
pub(crate) mod curve;
mod dense;
pub(crate) mod game;
pub(crate) mod input;
pub(crate) mod numbers;
mod pricing;
pub(crate) mod ratio;
pub(crate) mod shortest_paths;
pub(crate) mod sweep;
pub(crate) mod vector;

pub(crate) use assignment::{History, Stage};
pub(crate) use curve::{Curve, CycleList, LazyCurve, Stretch, Tactics};
pub(crate) use dense::{Assignment, Claim, FloatMatrix, Found, Rough, Row};
pub(crate) use game::Play;
pub(crate) use input::{Candidate, Layout, Problem, Width};
pub(crate) use numbers::{Column, Combination, Probe};
pub(crate) use shortest_paths::{HeadStart, Potentials, Remainders};
pub(crate) use vector::{Distances, Outline};
