//! A sweep's arithmetic for numbers that no machine integers hold. [`Estimate`]s order nearly all
//! keys, and exact fractions the few that lie too close.

use std::cell::LazyCell;
use std::hint::select_unpredictable;
use std::sync::{Arc, Mutex, PoisonError};

use super::arithmetic::{Arithmetic, Span};
use super::forecast;
use super::motion::{Key, Motion};
use super::queue::{self, FAR};
use crate::base::Rational;
use crate::solver::input::Problem;
use crate::solver::numbers::estimate::{ROUNDING, UNDERFLOW, rounding};
use crate::solver::numbers::{Column, Estimate, Path, Records, Sums};

/// A sweep starts its records anew when there are this many for each vertex.
const RECORDS_FOR_A_VERTEX: usize = 32;

pub(crate) struct Filtered {
    columns: Arc<Sums<Column<'static>>>,
    /// An eigenvector's entries may be asked for from any thread.
    records: Mutex<Records>,
}

impl Clone for Filtered {
    fn clone(&self) -> Self {
        let records = self.records.lock().unwrap_or_else(PoisonError::into_inner).clone();
        Self { columns: self.columns.clone(), records: Mutex::new(records) }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Numbers {
    values: Sums<f64>,
    /// False for a small integer. Sums of those are exact as floats, and need no records.
    is_rough: Sums<bool>,
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Label {
    sums: Sums<Estimate>,
    is_rough: Sums<bool>,
    path: Path,
}

/// A [`Motion`] divided by its `constant`, which leaves a `slope` of 0 or ±1.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rates {
    level: f64,
    slope: f64,
    rise: f64,
    /// Bounds on the sizes of the true `level` and `rise`, which underflow may have cut short.
    most_level: f64,
    most_rise: f64,
    /// Bounds what underflow takes from a slack or a fall.
    underflow: f64,
}

impl Filtered {
    #[inline]
    fn is_free(&self, arc: u32) -> bool {
        arc as usize >= self.columns.constant.len()
    }

    fn records(&mut self) -> &mut Records {
        self.records.get_mut().unwrap_or_else(PoisonError::into_inner)
    }

    /// Each error is so much more than its sum's that it also covers a product with a rate.
    #[inline(always)]
    fn difference(span: &Span<'_, Self>) -> Sums<Estimate> {
        let own = span.numbers.values.map(|&value| Estimate { value, error: rounding(value) });
        let (head, tail) = (&span.head.sums, &span.tail.sums);
        Sums {
            constant: own.constant.between(head.constant, tail.constant),
            slope: own.slope.between(head.slope, tail.slope),
            transit: own.transit.between(head.transit, tail.transit),
        }
    }

    /// Which parts of the difference may be inexact.
    #[inline(always)]
    fn roughness(span: &Span<'_, Self>) -> Sums<bool> {
        let at_ends = span.head.is_rough.zip(&span.tail.is_rough, |head, tail| head | tail);
        at_ends.zip(&span.numbers.is_rough, |ends, own| ends | own)
    }

    #[inline(always)]
    fn slack_and_fall(rates: &Rates, span: &Span<'_, Self>) -> Key<Estimate> {
        let Sums { constant, slope, transit } = Self::difference(span);
        Key {
            slack: Estimate::computed(
                constant.value - transit.value * rates.level,
                constant.error + transit.error * rates.most_level + rates.underflow,
            ),
            fall: Estimate::computed(
                transit.value * rates.rise - slope.value * rates.slope,
                slope.error + transit.error * rates.most_rise + rates.underflow,
            ),
        }
    }
}

impl Arithmetic for Filtered {
    type Int = Rational;
    type Numbers = Numbers;
    type Label = Label;
    type Shift = (Path, Path);
    type Rates = Rates;
    const SEES_TIES: bool = false;

    fn new(problem: &Problem<'_>) -> Self {
        Self {
            columns: Arc::new(problem.columns().map(Column::detached)),
            records: Mutex::default(),
        }
    }

    fn reader(problem: &Problem<'_>) -> impl Fn(usize) -> Numbers {
        let columns =
            Sums { constant: &problem.constant, slope: &problem.slope, transit: &problem.transit };
        let estimates = columns.map(|&column| column.estimates());
        move |arc| Numbers {
            values: estimates.map(|values| values[arc]),
            is_rough: columns.map(|column| !column.is_small(arc as u32)),
        }
    }

    #[inline]
    fn extend(&mut self, arc: u32, numbers: &Numbers, rest: &Label) -> Label {
        if self.is_free(arc) {
            return Label::default();
        }
        Label {
            sums: numbers.values.zip(&rest.sums, |&own, &rest| Estimate::of(own).plus(rest)),
            is_rough: numbers.is_rough.zip(&rest.is_rough, |own, rest| own | rest),
            path: self.records().extend(arc, rest.path),
        }
    }

    fn estimate(label: &Label) -> Sums<Estimate> {
        let exact_if_small = |sum: &Estimate, &is_rough: &bool| {
            if is_rough { *sum } else { Estimate { error: 0.0, ..*sum } }
        };
        label.sums.zip(&label.is_rough, exact_if_small)
    }

    fn rates(motion: &Motion<Rational>) -> Rates {
        let part = |factor: &Rational| (factor / &motion.constant).estimate();
        let (level, rise) = (part(&motion.level), part(&motion.rise));
        let most = |rate: f64| rate.abs() + Estimate::of(rate).error / ROUNDING;
        let (most_level, most_rise) = (most(level), most(rise));
        let underflow = UNDERFLOW * (1.0 + most_level + most_rise);
        Rates { level, slope: part(&motion.slope), rise, most_level, most_rise, underflow }
    }

    #[inline(always)]
    fn earliest(rates: &Rates, span: Span<'_, Self>, is_in_tree: bool) -> f64 {
        let Key { slack, fall } = Self::slack_and_fall(rates, &span);
        let (least_slack, least_fall, most_fall) = (slack.low(), fall.low(), fall.high());
        // A negative slack over a fall that may be nearly 0 gives −∞, and so does NaN.
        let least_fall = if least_fall > 0.0 { least_fall } else { 0.0 };
        let time = least_slack / choose(least_slack >= 0.0, most_fall, least_fall);
        let time = if time > -FAR { time } else { -FAR };
        let time = if time < FAR { time } else { FAR };
        choose(is_in_tree | (most_fall <= 0.0), f64::INFINITY, time)
    }

    #[inline(always)]
    fn short(time: f64) -> f32 {
        queue::short(time)
    }

    #[inline]
    fn latest(rates: &Rates, span: Span<'_, Self>, _: f64) -> f64 {
        let Key { slack, fall } = Self::slack_and_fall(rates, &span);
        let time = slack.high() / if slack.high() >= 0.0 { fall.low() } else { fall.high() };
        if fall.low() > 0.0 && !time.is_nan() { time.max(-FAR) } else { f64::INFINITY }
    }

    fn key(
        &self,
        motion: &Motion<Rational>,
        arc: u32,
        span: Span<'_, Self>,
    ) -> Option<(Key<Rational>, f64)> {
        let recorded = LazyCell::new(|| {
            let between = self.sums(&Self::shift(span.tail, span.head));
            if self.is_free(arc) { between } else { between + &self.columns.get(arc) }
        });
        let is_rough = Self::roughness(&span);
        let estimates = Self::difference(&span);
        let small = |estimate: Estimate| Rational::from(estimate.value as i64);

        let transit =
            if is_rough.transit { recorded.transit.clone() } else { small(estimates.transit) };
        let slope = if is_rough.slope { recorded.slope.clone() } else { small(estimates.slope) };
        let fall = motion.fall(slope, transit.clone());
        if fall <= 0 {
            return None;
        }
        let constant =
            if is_rough.constant { recorded.constant.clone() } else { small(estimates.constant) };
        let slack = motion.slack(constant, transit);
        let time = quotient(&slack, &fall).clamp(-FAR, FAR);
        Some((Key { slack, fall }, time))
    }

    #[inline(always)]
    fn short_difference(span: Span<'_, Self>) -> Sums<f32> {
        Self::difference(&span).zip(&Self::roughness(&span), |part, &is_rough| {
            let is_precise = (part.error * 1e7 + forecast::LEAST) < part.value.abs();
            choose(!is_rough | is_precise, part.value, f64::NAN) as f32
        })
    }

    #[inline]
    fn shift(from: &Label, to: &Label) -> (Path, Path) {
        (from.path, to.path)
    }

    fn sums(&self, &(from, to): &(Path, Path)) -> Sums<Rational> {
        let mut records = self.records.lock().unwrap_or_else(PoisonError::into_inner);
        records.sums(&self.columns, to).clone() - records.sums(&self.columns, from)
    }

    fn is_large(&mut self, vertices: usize) -> bool {
        self.records().len() > RECORDS_FOR_A_VERTEX * vertices
    }
}

/// A choice without a branch, which the compiler makes only for integers.
#[inline(always)]
fn choose(condition: bool, first: f64, second: f64) -> f64 {
    f64::from_bits(select_unpredictable(condition, first.to_bits(), second.to_bits()))
}

/// Without an exact division, unless floats cannot hold the parts.
fn quotient(numer: &Rational, denom: &Rational) -> f64 {
    let (top, bottom) = (numer.estimate(), denom.estimate());
    if (top.is_normal() || top == 0.0) && bottom.is_normal() {
        top / bottom
    } else {
        (numer / denom).estimate()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::input::testing::ten_to;
    use crate::solver::sweep::motion::Direction;

    #[test]
    fn a_quotient_is_found_where_floats_cannot_hold_its_parts() {
        for (numer, denom) in [(1, 0), (309, 308), (310, 309), (-320, -321), (-399, -400)] {
            assert!((quotient(&ten_to(numer), &ten_to(denom)) - 10.0).abs() < 1e-14, "{numer}");
        }
    }

    /// The paths of the head and the tail are nearly equal, so that most digits cancel.
    #[test]
    fn the_estimates_of_a_time_enclose_it_closely() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut draw = |bits: u32| {
            let mut part = || Rational::from(rng.i64(1..1_000) << rng.u32(..=bits)) / 7_919;
            Sums { constant: part(), slope: part(), transit: part() }
        };
        for round in 0..600 {
            let bits = [0, 50][round % 2];
            let (mut own, mut head, mut cycle) = (draw(0), draw(bits), draw(20));
            let mut tail = head.clone() + &draw(0);
            if round % 4 == 1 {
                // The level of λ underflows, but its product with a transit does not.
                for sums in [&mut own, &mut head, &mut tail] {
                    sums.constant *= ten_to(-40);
                    sums.transit *= ten_to(290);
                }
                cycle.constant *= ten_to(-330);
                cycle.slope *= ten_to(-290);
            }
            let difference = own.clone() + &head - &tail;
            let column = |part: usize| {
                let values = [&own, &head, &tail].map(|sums| sums.clone().parts()[part].clone());
                Column::fractions(values.to_vec(), false)
            };
            let (constant, slope, transit) = (column(0), column(1), column(2));
            let ends = || vec![0; 3].into();
            let problem =
                Problem { vertices: 1, tails: ends(), heads: ends(), constant, slope, transit };
            let (mut filtered, numbers) = (Filtered::new(&problem), Filtered::reader(&problem));
            let [head, tail] =
                [1, 2].map(|arc| filtered.extend(arc, &numbers(arc as usize), &Label::default()));
            let span = Span { numbers: &numbers(0), head: &head, tail: &tail };

            let short = Filtered::short_difference(span).zip(&difference, |&short, exact| {
                (f64::from(short) - exact.estimate()).abs() <= 1e-6 * exact.estimate().abs()
                    || (!short.is_finite() && (bits > 0 || *exact == 0))
            });
            assert_eq!(short.parts(), [true; 3], "{round}");

            let motion = Motion::<Rational>::along(&cycle, Direction::Right);
            let fall = motion.fall(difference.slope, difference.transit.clone());
            if fall > 0 {
                let exact =
                    (motion.slack(difference.constant, difference.transit) / fall).estimate();
                let rates = Filtered::rates(&motion);
                let earliest = Filtered::earliest(&rates, span, false);
                let latest = Filtered::latest(&rates, span, earliest);
                assert!((earliest..=latest).contains(&exact), "{round}");
                assert!(bits > 0 || latest - earliest < 1e-6 * exact.abs().max(1.0), "{round}");
            }
        }
    }
}
