//! Questions about a dense matrix for every t.

use std::collections::BTreeSet;

use super::part::Dense;
use super::proof::Proof;
use crate::base::{Extended, Result};
use crate::graph::solve::evidence::Evidence;
use crate::graph::solve::lazy_cycle::LazyCycle;
use crate::graph::solve::scaled::Scaled;
use crate::graph::solve::sweep::{Options, PathFunctions, RatioCurve, Side};
use crate::piecewise::{Interval, PiecewiseLinear};
use crate::scalar::Semiring;
use crate::solver::Found;

/// This many proofs are made and tested at a time, which bounds their memory.
const BATCH: usize = 64;

impl<S: Semiring> Dense<'_, S> {
    /// The eigenvalue bends one way, so potentials at the ends of its pieces prove it.
    pub fn curve(&mut self, options: &Options<'_>) -> Result<Option<RatioCurve>> {
        let ends = [options.range.start(), options.range.end()].map(Extended::to_f64);
        let mut proven = BTreeSet::new();
        let mut pays = self.start(ends).is_some();
        while pays {
            let scaled = Scaled::new::<S>(&self.part);
            let curve = scaled.curve(options)?;
            let Some(missing) = self.against_curve(&scaled, &curve.function, &mut proven) else {
                break;
            };
            if missing.is_empty() {
                return Ok(Some(self.curve_in_whole(curve)));
            }
            pays = self.take(missing).is_some();
        }
        Ok(None)
    }

    /// The curve and an eigenvector.
    pub fn eigenpair(
        mut self,
        options: &Options<'_>,
        side: Side,
    ) -> Result<Option<(RatioCurve, PathFunctions)>> {
        if self.curve(options)?.is_none() {
            return Ok(None);
        }
        // Each row needs its own best entries, and for a left vector each column does.
        let mut turned = if side == Side::Left { Some(self.floats.transposed()) } else { None };
        loop {
            let (curve, Some(paths)) = Scaled::new::<S>(&self.part).eigenpair(options, side)?
            else {
                return Ok(None);
            };
            let floats = turned.as_ref().unwrap_or(&self.floats);
            let shortcuts =
                paths.outlines().and_then(|pieces| floats.shortcuts(&pieces, self.quota()));
            let Some(mut missing) = shortcuts else { return Ok(None) };
            if missing.is_empty() {
                return Ok(Some((self.curve_in_whole(curve), paths)));
            }
            if let Some(turned) = &mut turned {
                for entry in &mut missing {
                    turned.hide(entry.row, entry.column);
                    std::mem::swap(&mut entry.row, &mut entry.column);
                }
            }
            if self.take(missing).is_none() {
                return Ok(None);
            }
        }
    }

    /// The entries that break the part's curve. Once a value of it holds on the whole matrix, it stays
    /// the part's, so each t is `proven` only once.
    fn against_curve(
        &self,
        scaled: &Scaled<'_>,
        function: &PiecewiseLinear,
        proven: &mut BTreeSet<Extended>,
    ) -> Option<Vec<Found>> {
        let mut points = vec![(function.domain().start().clone(), function.lines()[0].parts()?)];
        for (piece, line) in function.pieces().zip(function.lines()) {
            if *piece.range() == Interval::ALL {
                points.push((0.into(), line.parts()?));
            }
            points.push((piece.range().end().clone(), line.parts()?));
        }
        points.dedup_by(|a, b| a.0 == b.0);
        points.retain(|(t, _)| !proven.contains(t));

        let (evidence, mut missing) = (Evidence::new(scaled), Vec::new());
        for batch in points.chunks(BATCH) {
            let proofs: Vec<Proof> =
                batch.iter().map(|(t, line)| Proof::new(&evidence, t, *line)).collect();
            let found = self.breaking(&proofs)?;
            proven.extend(batch.iter().map(|(t, _)| t.clone()));
            for entry in &found {
                proven.remove(&batch[entry.test].0);
            }
            missing.extend(found);
        }
        Some(missing)
    }

    fn curve_in_whole(&self, curve: RatioCurve) -> RatioCurve {
        let in_whole = |cycle: LazyCycle| LazyCycle::Known(self.in_whole(cycle.get()));
        RatioCurve { cycles: curve.cycles.into_iter().map(in_whole).collect(), ..curve }
    }
}

#[cfg(test)]
mod tests {
    use ndarray::Array2;

    use super::*;
    use crate::graph::{ArcTable, ParametricMethod, Slopes};
    use crate::scalar::Min;

    /// The answers would be right too if every matrix fell back to the whole graph.
    #[test]
    fn a_random_matrix_is_solved_on_a_small_part() {
        let mut rng = fastrand::Rng::with_seed(1);
        let [a, b] =
            [0.0, 0.5].map(|low| Array2::from_shape_simple_fn((200, 200), || rng.f64() - low));
        let mut dense = Dense::<Min>::of_array(a.view()).unwrap();
        let lambda = dense.best_cycle().unwrap().ratio;
        assert!(dense.distances_to(0, &lambda).unwrap().len() == 200 && dense.part.len() < 1_000);
        assert!(Dense::<Min>::of_array(a.view()).unwrap().for_assignment().unwrap().len() < 300);

        let slopes = Slopes { array: b.view(), are_negated: false };
        let table = ArcTable::of_arrays::<f64, f64, Min>(a.view(), Some(slopes)).unwrap();
        let options =
            Options { range: Interval::ALL, method: ParametricMethod::Auto, callback: None };
        let mut dense = Dense::<Min>::of_table(&table).unwrap();
        assert!(dense.curve(&options).unwrap().is_some() && dense.part.len() < 4_000);
        for side in [Side::Right, Side::Left] {
            assert!(
                Dense::<Min>::of_table(&table)
                    .unwrap()
                    .eigenpair(&options, side)
                    .unwrap()
                    .is_some()
            );
        }
    }
}
