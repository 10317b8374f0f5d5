//! A graph with several parameters, solved at one point after another.

use super::scaled::Scaled;
use crate::base::{Cycle, Rational, Result};
use crate::graph::several::Multiparametric;
use crate::piecewise::Interval;
use crate::scalar::Semiring;
use crate::solver::ratio::best;
use crate::solver::shortest_paths::{deadlock, potentials};
use crate::solver::{Column, Combination, HeadStart, Layout, Probe, Problem};

pub(crate) struct Points<'a, S> {
    graph: &'a Multiparametric<S>,
    scaled: Scaled<'a>,
    /// The weights, the slopes and last the transits, each with what it was multiplied by.
    columns: Vec<(Column<'a>, Rational)>,
    /// From the last point at which no cycle beat the level. The next is mostly near it.
    start: HeadStart,
}

impl<'a, S: Semiring> Points<'a, S> {
    pub fn new(graph: &'a Multiparametric<S>) -> Self {
        let mut columns = vec![graph.table.weights.scaled(S::IS_MAX)];
        columns.extend(graph.slopes.iter().map(|slopes| slopes.scaled(S::IS_MAX)));
        columns.push(graph.table.transits.scaled(S::IS_MAX));
        Self { graph, scaled: Scaled::new::<S>(&graph.table), columns, start: HeadStart::default() }
    }

    /// A cycle with the best ratio, unless none has transit. A deadlock is an error, but is only
    /// looked for if the point `may_deadlock`.
    pub fn best_cycle(&self, point: &[Rational], may_deadlock: bool) -> Result<Option<Cycle>> {
        let problem = Problem {
            constant: self.costs_at(point, &Rational::ZERO),
            ..self.scaled.problem.borrowed()
        };
        let layout = Layout::for_cycles(&problem);
        if may_deadlock
            && let Some((arcs, _)) = deadlock::find(&layout, &Interval::point(&Rational::ZERO))
        {
            return Err(self
                .graph
                .table
                .deadlock(&arcs, None)
                .at_point(self.graph.parameters(), point));
        }
        Ok(best::minimum(&layout)?.map(|best| self.graph.table.cycle(&best.arcs)))
    }

    /// Whether some cycle has a ratio better than `level`. One search tells, where a solve takes several.
    pub fn beats(&mut self, point: &[Rational], level: &Rational) -> bool {
        let problem =
            Problem { constant: self.costs_at(point, level), ..self.scaled.problem.borrowed() };
        !potentials::exist(
            &Layout::for_cycles(&problem),
            &Probe::cost_at(&Rational::ZERO),
            &mut self.start,
        )
    }

    /// Some positive multiple of the arcs' costs, less `level` for each transit.
    fn costs_at(&self, point: &[Rational], level: &Rational) -> Column<'static> {
        let values = [&[Rational::ONE], point, &[-level]].concat();
        let terms = values
            .iter()
            .zip(&self.columns)
            .map(|(value, (column, scale))| (value / scale.abs(), column));
        Combination::new(terms.collect()).column
    }
}
