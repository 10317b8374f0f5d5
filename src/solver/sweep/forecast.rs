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
    /// [`LEAST`]; or else not finite.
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::sweep::motion::Direction;

    /// Some arcs are nearly a multiple of the cycle, so that their slack or their fall cancels.
    #[test]
    fn a_forecast_is_never_late_and_seldom_early() {
        let (mut rng, mut forecast, mut close) =
            (fastrand::Rng::with_seed(1), Forecast::default(), 0);
        forecast.start(1);
        for _ in 0..4_000 {
            let [constant, slope] = [(); 2].map(|_| rng.i128(-1 << 30..1 << 30));
            let cycle = Sums { constant, slope, transit: rng.i128(1..100) };
            let motion = Motion::<i128>::along(&cycle.map(|&sum| sum.into()), Direction::Right);
            let transit = rng.i128(-100..100);
            let [constant, slope] = [constant, slope].map(|sum| {
                let bits = rng.u32(..40);
                sum * transit / cycle.transit + rng.i128(-1 << bits..1 << bits)
            });
            forecast.note(0, || Sums { constant, slope, transit }.map(|&sum| sum as f32));
            let mut times = [0.0; BLOCK];
            forecast.times(&Rates::of(&motion).unwrap(), 0, &mut times);

            let fall = motion.fall(slope, transit);
            if fall > 0 {
                let exact = motion.slack(constant, transit) as f64 / fall as f64;
                assert!(f64::from(times[0]) <= exact, "{cycle:?} {constant} {slope} {transit}");
                close += usize::from(exact - f64::from(times[0]) < 1e-3 * exact.abs());
            }
        }
        assert!(close > 300, "{close}");
    }

    #[test]
    fn rates_that_short_floats_cannot_hold_are_refused() {
        let holds = |constant: i128, level: i128| {
            Rates::of(&Motion { constant, level, slope: constant, rise: 0 }).is_some()
        };
        assert!(
            holds(1 << 40, 1) && holds(1, 1 << 90) && !holds(1 << 60, 1) && !holds(1, 1 << 110)
        );
    }
}
