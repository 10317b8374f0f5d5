//! Small problems for the unit tests.

use super::problem::Problem;
use crate::base::Rational;
use crate::solver::numbers::Column;

/// Each arc is (tail, head, constant, slope, transit).
pub(crate) fn problem(arcs: impl Iterator<Item = (u32, u32, i32, i32, i32)>) -> Problem<'static> {
    let (tails, heads, constants, slopes, transits): (Vec<_>, Vec<_>, _, _, _) = arcs.collect();
    let column = |values: Vec<i32>| {
        let largest = values.iter().map(|value| value.unsigned_abs()).max().unwrap_or(0);
        Column::narrow(values, (u32::BITS - largest.leading_zeros()).into())
    };
    Problem {
        vertices: tails.iter().chain(&heads).max().map_or(0, |&last| last as usize + 1),
        tails: tails.into(),
        heads: heads.into(),
        constant: column(constants),
        slope: column(slopes),
        transit: column(transits),
    }
}

/// `degree` arcs leave each vertex, with constants in 1..=10⁴, slopes within ±100 and transits of 1.
/// `head` gives the head of a vertex's k-th arc.
pub(crate) fn drawn(
    vertices: u32,
    degree: u32,
    mut head: impl FnMut(&mut fastrand::Rng, u32, u32) -> u32,
) -> Problem<'static> {
    let rng = &mut fastrand::Rng::with_seed(1);
    problem((0..vertices * degree).map(|arc| {
        let head = head(rng, arc / degree, arc % degree) % vertices;
        (arc / degree, head, rng.i32(1..=10_000), rng.i32(-100..=100), 1)
    }))
}

pub(crate) fn ten_to(exponent: i32) -> Rational {
    format!("1e{exponent}").parse().unwrap()
}
