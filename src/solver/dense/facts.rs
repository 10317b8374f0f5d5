//! What one pass tells about a matrix of floats.

use super::minima::{LANES, lesser};
use crate::base::simd::vectorized;

/// What holds for the floats that are not +∞.
#[derive(Clone, Copy)]
pub(super) struct Facts {
    pub count: usize,
    pub are_finite: bool,
    pub are_integers: bool,
    pub least: f64,
    pub largest_size: f64,
}

impl Facts {
    pub const EMPTY: Self = Self {
        count: 0,
        are_finite: true,
        are_integers: true,
        least: f64::INFINITY,
        largest_size: 0.0,
    };

    /// With a whole number of chunks more.
    pub fn with(self, floats: &[f64]) -> Self {
        // The sum with this has no bits for a fraction.
        const ROUNDER: f64 = (1_u64 << 52) as f64;
        vectorized!({
            let (mut least, mut largest) = ([self.least; LANES], [self.largest_size; LANES]);
            for chunk in floats.as_chunks::<LANES>().0 {
                for lane in 0..LANES {
                    let size = if chunk[lane] == f64::INFINITY { 0.0 } else { chunk[lane].abs() };
                    least[lane] = lesser(least[lane], chunk[lane]);
                    largest[lane] = if size > largest[lane] { size } else { largest[lane] };
                }
            }
            // No early exit, so that the loop runs in vector instructions.
            let Self { mut count, mut are_finite, mut are_integers, .. } = self;
            for &float in floats {
                count += usize::from(float != f64::INFINITY);
                are_finite &= float > f64::NEG_INFINITY;
                are_integers &= float.abs() + ROUNDER - ROUNDER == float.abs();
            }
            let least = least.into_iter().fold(f64::INFINITY, lesser);
            let largest_size = -largest.into_iter().fold(0.0, |most, size| lesser(most, -size));
            Self { count, are_finite, are_integers, least, largest_size }
        })
    }
}
