//! A dense matrix as floats, which finds the few entries that exact arithmetic must look at.

mod floats;
mod guess;
mod matching;
mod minima;
mod samples;
mod scan;

pub(crate) use floats::{Band, FloatMatrix};
pub(crate) use matching::Assignment;
pub(crate) use scan::{Claim, Found, Rough, Test};
