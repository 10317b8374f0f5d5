//! The eigenvector of a dense matrix for every t.

use std::collections::HashMap;

use super::part::Dense;
use crate::base::{Extended, Result};
use crate::graph::solve::path_functions::PathFunctions;
use crate::graph::solve::scaled::Scaled;
use crate::graph::solve::sweep::{Options, RatioCurve, Side};
use crate::scalar::Semiring;

impl<S: Semiring> Dense<'_, S> {
    /// An eigenvector with the roots of the matrix's `curve`.
    pub fn eigenvector(
        mut self,
        curve: &RatioCurve,
        options: &Options<'_>,
        side: Side,
    ) -> Result<Option<PathFunctions>> {
        let Some(cycles) = self.start_from(curve) else { return Ok(None) };
        // Each row needs its own best entries, and for a left vector each column does.
        let mut turned = if side == Side::Left { Some(self.floats.transposed()) } else { None };
        for round in 0.. {
            let paths =
                Scaled::new::<S>(&self.part).paths_for(&curve.function, &cycles, options, side)?;
            let Some(pieces) = paths.outlines() else { break };
            let floats = turned.as_ref().unwrap_or(&self.floats);
            // The first distances are far too long, so that many entries which hold now will not later.
            let missing = if round == 0 {
                floats.near_shortcuts(&pieces)
            } else {
                floats.shortcuts(&pieces, self.quota())
            };
            let Some(mut missing) = missing else { break };
            if missing.is_empty() && round > 0 {
                return Ok(Some(paths));
            }
            if let Some(turned) = &mut turned {
                for entry in &mut missing {
                    turned.hide(entry.row, entry.column);
                    std::mem::swap(&mut entry.row, &mut entry.column);
                }
            }
            if self.take(missing).is_none() {
                break;
            }
        }
        Ok(None)
    }

    /// Gives the part the critical cycle of each piece, and returns their arcs there.
    fn start_from(&mut self, curve: &RatioCurve) -> Option<Vec<Vec<u32>>> {
        let (mut arcs, mut cycles) = (HashMap::new(), Vec::new());
        for cycle in &curve.cycles {
            // The curve's own cycle would keep what is spelled out.
            let cycle = cycle.clone();
            let (vertices, mut own) = (cycle.get().vertices(), Vec::new());
            for (k, &row) in vertices.iter().enumerate() {
                let column = vertices[(k + 1) % vertices.len()];
                own.push(*arcs.entry((row, column)).or_insert(self.part.len() as u32));
                self.add(row, column)?;
            }
            cycles.push(own);
        }
        let domain = curve.function.domain();
        self.start([domain.start(), domain.end()].map(Extended::to_f64))?;
        if cycles.is_empty() { None } else { Some(cycles) }
    }
}

#[cfg(test)]
mod tests {
    use ndarray::Array2;

    use super::*;
    use crate::graph::{ArcTable, ParametricMethod, Slopes};
    use crate::piecewise::Interval;
    use crate::scalar::Min;

    /// The answers would be right too if every matrix fell back to the whole graph.
    #[test]
    fn a_random_matrix_is_solved_on_a_small_part() {
        let mut rng = fastrand::Rng::with_seed(1);
        let [mut a, b] =
            [0.0, 0.5].map(|low| Array2::from_shape_simple_fn((200, 200), || rng.f64() - low));
        let mut dense = Dense::<Min>::of_array(a.view()).unwrap();
        let lambda = dense.best_cycle().unwrap().ratio;
        assert!(dense.distances_to(0, &lambda).unwrap().len() == 200 && dense.part.len() < 1_000);
        drop(dense);
        assert!(Dense::<Min>::of_array(a.view()).unwrap().for_assignment().unwrap().len() < 300);

        // Some rows have gaps.
        a.slice_mut(ndarray::s![..;2, ..;7]).fill(f64::INFINITY);
        let slopes = Slopes { array: b.view(), are_negated: false };
        let table = ArcTable::of_arrays::<f64, f64, Min>(a.view(), Some(slopes)).unwrap();
        let options =
            Options { range: Interval::ALL, method: ParametricMethod::Auto, callback: None };
        let curve = Scaled::new::<Min>(&table).curve(&options).unwrap();
        for side in [Side::Right, Side::Left] {
            let dense = Dense::<Min>::of_table(&table).unwrap();
            assert!(dense.eigenvector(&curve, &options, side).unwrap().is_some());
        }
    }

    /// The search for shortcuts rests on both.
    #[test]
    fn an_outline_has_its_corners_at_its_pivots_and_knows_their_denominators() {
        let mut rng = fastrand::Rng::with_seed(1);
        for unit in [1.0, 0.25] {
            let mut table = ArcTable::new(12).unwrap();
            for ends in ndarray::indices((12, 12)) {
                table.add(ends, f64::from(rng.i32(0..999)) * unit, rng.i32(-99..99), 1).unwrap();
            }
            let options =
                Options { range: Interval::ALL, method: ParametricMethod::Auto, callback: None };
            let (_, paths) =
                Scaled::new::<Min>(&table).curve_and_vector::<Min>(&options, Side::Right).unwrap();
            for piece in paths.unwrap().outlines().unwrap() {
                let mut corners = (0..12).flat_map(|vertex| &piece.lines_of(vertex)[1..]);
                assert!(corners.all(|(t, _)| piece.pivots.contains(t)));
                for t in piece.pivots.iter().chain(&piece.ends).filter(|t| t.is_finite()) {
                    let mut multiples =
                        (1..=piece.denominator as u32).map(|k| f64::from(k) * t / unit);
                    assert!(multiples.any(|x| (x - x.round()).abs() < 1e-9), "{t}");
                }
            }
        }
    }
}
