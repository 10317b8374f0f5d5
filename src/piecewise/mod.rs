//! Exact piecewise-linear functions of t, with infinite pieces and jumps.

mod combine;
mod function;
mod interval;
mod line;
mod operators;
pub(crate) mod plane;
mod query;

pub use function::{Piece, PiecewiseLinear};
pub use interval::{Interval, IntoInterval};
pub use line::Line;
pub use plane::Plane;
pub use query::Optimum;
