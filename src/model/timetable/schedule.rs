//! Event times at the minimum cycle time λ.
//!
//! A leg asks for `x[to] ≥ x[from] + minimum − λ·tokens`. The eigenvector v meets that, but is −∞
//! on events that no critical circuit drives. The earliest times z from a common start meet it too,
//! and are finite. So does max(v, z + c); with c the least of v − z, it is v wherever v is finite.

use ndarray::Array1;

use super::model::Timetable;
use super::what_if::WhatIf;
use crate::base::{Error, Extended, Rational, Result};
use crate::graph::ParametricGraph;
use crate::matrix::{SparseMatrix, TropicalMatrix};
use crate::parametric::{Parametric, ParametricVector};
use crate::piecewise::PiecewiseLinear;
use crate::scalar::{Max, MaxPlus};
use crate::spectral::Spectral;

/// When one event happens in the timetable that runs at the minimum cycle time.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct CompressedTime {
    /// Its time in the cycle that takes the place of period 0. It may lie outside that cycle.
    pub time: Rational,
    /// The same modulo the cycle time, as a printed timetable would have it.
    pub time_in_cycle: Rational,
    /// Whether it waits, through others, for a critical circuit. If not, its time is feasible but
    /// could as well be earlier.
    pub is_driven: bool,
}

fn no_circuit() -> Error {
    Error::invalid(
        "the network has no circuit, so there is no cycle time to run at; add turnarounds, or \
         keep more transfers",
    )
}

impl Timetable {
    /// For each event, its time when the network runs at its minimum cycle time and every event
    /// happens as soon as those before it allow: the max-plus eigenvector. Takes a few
    /// shortest-path solves.
    ///
    /// # Errors
    /// [`Error::Invalid`] without a circuit; [`Error::Deadlock`].
    ///
    /// ```
    /// let times = tropica::timetable::read("examples/railway.csv")?.compressed()?;
    /// assert!(times.iter().all(|event| event.time_in_cycle < 56));
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn compressed(&self) -> Result<Vec<CompressedTime>> {
        let (n, legs) = (self.events.len(), self.legs());
        let graph = self.graph(&legs)?;
        let critical = graph.eigenvalue().map_err(|error| self.explain(error))?;
        let lambda = critical.value().value().ok_or_else(no_circuit)?;
        let reduced = legs
            .iter()
            .map(|leg| (leg.to, leg.from, &leg.minimum - lambda * Rational::from(leg.tokens)));
        let waits = SparseMatrix::<Rational, Max>::from_triplets((n, n), reduced)?;

        let mut roots = Array1::default(n);
        graph.critical_graph()?.classes().iter().for_each(|class| roots[class[0]] = MaxPlus::one());
        let (driven, earliest) = (waits.star_solve(&roots)?, waits.star_solve(&Array1::ones(n))?);
        let pairs = driven.iter().zip(&earliest).filter_map(|(v, z)| Some((v.value(), z.value()?)));
        let shift = pairs.clone().filter_map(|(v, z)| Some(v? - z)).min().unwrap_or_default();
        let time = |(v, z): (Option<&Rational>, &Rational)| {
            let time = v.cloned().unwrap_or_else(|| z + &shift);
            let time_in_cycle = if *lambda == 0 { Rational::ZERO } else { time.rem_euclid(lambda) };
            CompressedTime { time, time_in_cycle, is_driven: v.is_some() }
        };
        Ok(pairs.map(time).collect())
    }

    /// For each event, its [compressed](Self::compressed) time as a function of t. Times count from
    /// an event on the bottleneck, and may jump where that changes. Takes one parametric eigenpair,
    /// and as much again if some events are not driven.
    ///
    /// # Errors
    /// Those of [`sensitivity`](Self::sensitivity) and of [`compressed`](Self::compressed).
    ///
    /// ```
    /// use tropica::timetable::{Selection, WhatIf};
    ///
    /// let railway = tropica::timetable::read("examples/railway.csv")?;
    /// let times = railway.event_times(&WhatIf::new().scale(Selection::of("drive")))?;
    /// assert_eq!(times.eval("0.1")?.len(), railway.events().len());
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn event_times(&self, what_if: &WhatIf) -> Result<ParametricVector<Max>> {
        let (graph, range) = what_if.apply(self, &self.legs())?;
        let pair = graph.solver().range(&range).left_eigenpair().map_err(|e| self.explain(e))?;
        let lambda = pair.eigenvalue().function();
        lambda.lines()[0].parts().ok_or_else(no_circuit)?;
        let driven: Vec<PiecewiseLinear> = pair.eigenvector().entries().collect();
        if driven.iter().flat_map(PiecewiseLinear::lines).all(|line| line.parts().is_some()) {
            return Ok(pair.eigenvector().clone());
        }
        let earliest = earliest_times(&graph, lambda)?;
        let never = PiecewiseLinear::linear(Extended::PosInf.into(), &range)?;
        let mut shift = never.clone();
        for (v, z) in driven.iter().zip(&earliest) {
            let mut room = never.clone();
            for piece in v.sub(z)?.pieces() {
                let line =
                    if piece.line().parts().is_some() { piece.line() } else { &never.lines()[0] };
                room.continue_from(piece.range().start(), line.clone());
            }
            shift = shift.min(&room)?;
        }
        let times = driven.iter().zip(&earliest).map(|(v, z)| v.max(&z.add(&shift)?));
        ParametricVector::new(range, times.collect::<Result<_>>()?)
    }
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
            let (weight, rate) =
                (arc.weight - constant * &arc.transit, arc.slope - slope * &arc.transit);
            turned.add_arc(arc.to, arc.from, weight, rate, 1)?;
        }
        let paths = turned.solver().range(piece.range()).shortest_paths(start)?;
        for (time, part) in times.iter_mut().zip(paths.distances().entries()) {
            part.pieces().for_each(|p| time.continue_from(p.range().start(), p.line().clone()));
        }
    }
    Ok(times)
}
