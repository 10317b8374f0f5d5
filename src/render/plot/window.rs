//! Chooses the range of t that a plot shows.

use super::axis::Axis;
use crate::base::{Extended, Rational};
use crate::piecewise::Interval;

/// Up to this many breakpoints are all kept in view.
const FEW: usize = 12;

/// Without the far outliers by Tukey's rule, which would squeeze the rest into a few pixels.
fn bulk(mut breakpoints: Vec<Rational>) -> Vec<Rational> {
    breakpoints.sort();
    breakpoints.dedup();
    let count = breakpoints.len();
    if count > FEW {
        let (lower, upper) = (breakpoints[count / 4].clone(), breakpoints[3 * count / 4].clone());
        let reach = &upper - &lower;
        breakpoints.retain(|t| (&lower - &reach..=&upper + &reach).contains(t));
    }
    breakpoints
}

/// The domain, with an infinite end replaced by a point a little beyond the breakpoints and the `marks`.
/// The breakpoints of the entries count only if the curve's are few.
pub(super) fn time_axis<'a>(
    domain: &Interval,
    mut marks: Vec<Rational>,
    of_curve: &[Rational],
    of_entries: impl Iterator<Item = &'a Rational>,
    pixels: (f64, f64),
) -> Axis {
    marks.extend(domain.start().finite().cloned());
    marks.extend(domain.end().finite().cloned());
    marks.extend(bulk(of_curve.to_vec()));
    if of_curve.len() <= FEW {
        marks.extend(bulk(of_entries.cloned().collect()));
    }
    let low = marks.iter().min().cloned().unwrap_or_default();
    let high = marks.into_iter().max().unwrap_or_default();
    let share = Rational::from(if of_curve.len() <= FEW { 4 } else { 20 });
    let margin = if low == high { low.abs().max(Rational::ONE) } else { (&high - &low) / share };
    let open = |end: &Extended| end.finite().is_none() || domain.start() == domain.end();
    let low = if open(domain.start()) { low - &margin } else { low };
    Axis::new(low, if open(domain.end()) { high + margin } else { high }, pixels)
}
