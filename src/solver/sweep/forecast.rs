//! Each arc's last known difference in short floats. When λ bends, these give a time for every arc
//! in a pass that looks up no vertex, and runs in vector instructions.
//!
//! A difference is noted whenever the arc's time is found, and when the arc leaves the tree. It may
//! then stand for an earlier path of the arc's tail. That path is still there, and no shorter than
//! the tail's current one, so under any λ the forecast is not later than the key.

use std::hint::select_unpredictable;

use super::motion::Motion;
use super::queue::BLOCK;
use crate::base::Rational;
use crate::solver::numbers::{Int, Sums};

/// Far more than the relative error of a few operations on short floats.
const ROUNDING: f32 = 16.0 * f32::EPSILON;
/// Products of two numbers of at least this size do not underflow.
pub(crate) const LEAST: f64 = 1e-15;

/// It is empty, and notes nothing, until [`start`](Self::start) is called.
#[derive(Default)]
pub(crate) struct Forecast {
    blocks: Vec<Sums<[f32; BLOCK]>>,
}

/// A [`Motion`] divided by its `constant`.
#[derive(Clone, Copy)]
pub(crate) struct Rates {
    level: f32,
    slope: f32,
    rise: f32,
}

impl Rates {
    /// `None` if short floats cannot hold them.
    pub fn of<I: Int>(motion: &Motion<I>) -> Option<Self> {
        let estimate = |factor: &I| Into::<Rational>::into(factor.clone()).estimate();
        let rate = |factor: &I| {
            let rate = estimate(factor) / estimate(&motion.constant);
            let is_precise = estimate(factor).is_normal() && (LEAST..1e30).contains(&rate.abs());
            if factor.is_zero() || is_precise { Some(rate as f32) } else { None }
        };
        if !estimate(&motion.constant).is_normal() {
            return None;
        }
        Some(Self {
            level: rate(&motion.level)?,
            slope: rate(&motion.slope)?,
            rise: rate(&motion.rise)?,
        })
    }
}

impl Forecast {
    /// Every arc's difference must be noted next.
    pub fn start(&mut self, arcs: usize) {
        self.blocks.resize(arcs.div_ceil(BLOCK), Sums::default());
    }

    pub fn has_started(&self) -> bool {
        !self.blocks.is_empty()
    }

    /// Each part of the difference must be right to a float's precision, and 0 or not below
    /// [`LEAST`]; or else NaN.
    #[inline(always)]
    pub fn note(&mut self, arc: u32, difference: impl FnOnce() -> Sums<f32>) {
        if let Some(block) = self.blocks.get_mut(arc as usize / BLOCK) {
            let (place, Sums { constant, slope, transit }) = (arc as usize % BLOCK, difference());
            block.constant[place] = constant;
            block.slope[place] = slope;
            block.transit[place] = transit;
        }
    }

    /// Writes the times of a block of arcs, from `first` on. Where floats fail, an arc is due at once.
    #[inline(always)]
    pub fn times(&self, rates: &Rates, first: usize, times: &mut [f32; BLOCK]) {
        let Sums { constant, slope, transit } = &self.blocks[first / BLOCK];
        for k in 0..BLOCK {
            let (level, rise) = (transit[k] * rates.level, transit[k] * rates.rise);
            let least_slack = constant[k] - level - (constant[k].abs() + level.abs()) * ROUNDING;
            let fall = rise - slope[k] * rates.slope;
            let error = (rise.abs() + slope[k].abs()) * ROUNDING;
            let (least_fall, most_fall) = (fall - error, fall + error);
            // A negative slack over a fall that may be nearly 0 gives −∞, and so does NaN.
            let least_fall = if least_fall > 0.0 { least_fall } else { 0.0 };
            let time =
                least_slack / select_unpredictable(least_slack >= 0.0, most_fall, least_fall);
            let time = if time > f32::MIN { time } else { f32::MIN };
            let time = if time < f32::MAX { time } else { f32::MAX };
            times[k] = select_unpredictable(most_fall <= 0.0, f32::INFINITY, time);
        }
    }
}
