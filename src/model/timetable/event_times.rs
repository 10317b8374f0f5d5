//! The [compressed timetable](super::schedule) as a function of t.

use super::plan::Timetable;
use super::schedule::no_circuit;
use super::sensitivity::Sensitivity;
use super::what_if::WhatIf;
use crate::base::{Extended, Result};
use crate::graph::ParametricGraph;
use crate::parametric::{Parametric, ParametricVector};
use crate::piecewise::{Line, PiecewiseLinear};
use crate::scalar::Max;

impl Timetable {
    /// For each event, its [compressed](Self::compressed) time as a function of t. Times count from
    /// an event on the bottleneck, and may jump where that changes. Takes one parametric eigenpair,
    /// and as much again if some events are not driven.
    ///
    /// # Errors
    /// [`Error::UnknownName`](crate::Error::UnknownName) for a type, line or stop;
    /// [`Error::Invalid`](crate::Error::Invalid) without a circuit, or if a selection is empty or a
    /// duration turns negative; [`Error::EmptyRange`](crate::Error::EmptyRange);
    /// [`Error::Deadlock`](crate::Error::Deadlock).
    ///
    /// ```
    /// # #[cfg(feature = "io")] {
    /// use tropica::timetable::{Selection, WhatIf};
    ///
    /// let railway = tropica::timetable::read("examples/railway.csv")?;
    /// let times = railway.event_times(&WhatIf::new().scale(Selection::of("drive")))?;
    /// assert_eq!(times.eval("0.1")?.len(), railway.events().len());
    /// # }
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn event_times(&self, what_if: &WhatIf) -> Result<ParametricVector<Max>> {
        Ok(self.event_times_and_sensitivity(what_if)?.0)
    }

    /// The cycle time comes out of the same solve.
    pub(crate) fn event_times_and_sensitivity(
        &self,
        what_if: &WhatIf,
    ) -> Result<(ParametricVector<Max>, Sensitivity)> {
        let legs = self.legs();
        let (graph, range) = what_if.apply(self, &legs)?;
        let pair = graph.solver().range(range).left_eigenpair().map_err(|e| self.explain(e))?;
        let cycle_time = pair.eigenvalue().function();
        if !cycle_time.is_finite() {
            return Err(no_circuit());
        }
        let mut times = pair.eigenvector().clone();
        if !times.entries().all(|entry| entry.is_finite()) {
            times = with_undriven_events(&times, &earliest_times(&graph, cycle_time)?)?;
        }
        Ok((times, self.sensitivity_from(what_if, pair.eigenvalue().clone(), legs)?))
    }
}

/// max(v, z + c) for the eigenvector v and the earliest times z, where c is the least of v − z.
fn with_undriven_events(
    driven: &ParametricVector<Max>,
    earliest: &[PiecewiseLinear],
) -> Result<ParametricVector<Max>> {
    let range = driven.domain();
    let driven: Vec<PiecewiseLinear> = driven.entries().collect();
    let unbounded = Line::from(Extended::PosInf);
    let mut shift = PiecewiseLinear::linear(unbounded.clone(), range)?;
    for (v, z) in driven.iter().zip(earliest) {
        // Where an event is not driven, it puts no bound on c.
        let bound = v
            .sub(z)?
            .map_lines(|line| if line.is_finite() { line.clone() } else { unbounded.clone() });
        shift = shift.min(&bound)?;
    }
    let mut times = Vec::with_capacity(driven.len());
    for (v, z) in driven.iter().zip(earliest) {
        times.push(v.max(&z.add(&shift)?)?);
    }
    ParametricVector::new(range.clone(), times)
}

/// The longest paths from one more vertex, under the costs reduced by each piece of `lambda`.
fn earliest_times(
    graph: &ParametricGraph<Max>,
    lambda: &PiecewiseLinear,
) -> Result<Vec<PiecewiseLinear>> {
    let start = graph.vertex_count();
    let mut times =
        vec![PiecewiseLinear::linear(Extended::from(0).into(), lambda.domain())?; start];
    for piece in lambda.pieces() {
        let (constant, slope) = piece.line().parts().ok_or_else(no_circuit)?;
        let from_start = (0..start).map(|event| (event, start, 0, 0, 1));
        let mut turned = ParametricGraph::<Max>::from_arcs(start + 1, from_start)?;
        for arc in graph.arcs() {
            let weight = arc.weight - constant * &arc.transit;
            turned.add_arc(arc.to, arc.from, weight, arc.slope - slope * &arc.transit, 1)?;
        }
        let paths = turned.solver().range(piece.range()).shortest_paths(start)?;
        for (time, part) in times.iter_mut().zip(paths.distances().entries()) {
            for own in part.pieces() {
                time.continue_from(own.range().start(), own.line().clone());
            }
        }
    }
    Ok(times)
}
