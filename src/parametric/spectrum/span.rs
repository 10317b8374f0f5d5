//! A range of t on which the curve of a class is an eigenvalue, with one of its eigenvectors.

use std::sync::Arc;

use crate::base::Result;
use crate::graph::{
    ArcTable, LazyCycle, Options, PathFunctions, RatioCurve, Scaled, Side, Subgraph,
};
use crate::piecewise::{Interval, PiecewiseLinear};
use crate::scalar::Semiring;

/// Vertices and arcs have the numbers of the graph on which it was solved.
pub(super) struct Span {
    pub curve: RatioCurve,
    pub paths: Arc<PathFunctions>,
}

impl Span {
    /// For a class that nothing else reaches, on the whole range.
    pub fn of_source<S: Semiring>(class: &Subgraph<'_>, options: &Options<'_>) -> Result<Self> {
        let (curve, paths) =
            Scaled::new::<S>(&class.table).curve_and_vector::<S>(options, Side::Right)?;
        Ok(Self { curve, paths: Arc::new(paths.expect("a class has a vertex")) })
    }

    /// No cycle of `table` may beat the curve.
    pub fn new<S: Semiring>(
        table: &ArcTable,
        curve: RatioCurve,
        options: &Options<'_>,
    ) -> Result<Self> {
        let options = Options { range: curve.function.domain().clone(), ..options.clone() };
        let paths = Scaled::new::<S>(table).vector_for::<S>(&curve, &options)?;
        Ok(Self { curve, paths: Arc::new(paths) })
    }
}

/// The part of the curve of a `class` on each of the `ranges`, in the numbers of `upstream`.
pub(super) fn parts_at(
    curve: &RatioCurve,
    ranges: &[Interval],
    class: &Subgraph<'_>,
    upstream: &Subgraph<'_>,
) -> Result<Vec<RatioCurve>> {
    let mut parts = Vec::new();
    for range in ranges {
        let function = curve.function.restrict(range)?;
        let mut cycles = Vec::new();
        for piece in function.pieces() {
            let own = curve.cycles[curve.function.index_at(&piece.range().inner_point())].clone();
            cycles.push(LazyCycle::Known(upstream.local_cycle(&class.original_cycle(own.get()))));
        }
        parts.push(RatioCurve { function, cycles });
    }
    Ok(parts)
}

/// The closed ranges on which a finite curve is as good as `best`, which is nowhere worse.
pub(super) fn where_best<S: Semiring>(
    curve: &PiecewiseLinear,
    best: &PiecewiseLinear,
) -> Result<Vec<Interval>> {
    let gap = if S::IS_MAX { best.sub(curve)? } else { curve.sub(best)? };
    gap.where_at_most(0)
}
