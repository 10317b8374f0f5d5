//! A dense matrix as floats, which finds the few entries that exact arithmetic must look at.

mod facts;
mod floats;
mod guess;
mod matching;
mod minima;
mod samples;
mod scan;
mod threshold;

pub(crate) use floats::{FloatMatrix, Row};
pub(crate) use matching::Assignment;
pub(crate) use scan::{Claim, Found, Rough};
