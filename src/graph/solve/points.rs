//! A graph with several parameters, solved at one point after another.

use super::scaled::Scaled;
use crate::base::{Cycle, Rational, Result};
use crate::graph::several::Multiparametric;
use crate::piecewise::Interval;
use crate::scalar::Semiring;
use crate::solver::ratio::best;
use crate::solver::shortest_paths::{deadlock, potentials};
use crate::solver::{Column, HeadStart, Layout, Machine, Probe, Problem};

/// Wider integers would leave no room for sums in `i128`.
const MOST_BITS: u64 = 110;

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
        let mut factors: Vec<Rational> = values
            .iter()
            .zip(&self.columns)
            .map(|(value, (_, scale))| value / scale.abs())
            .collect();
        let mut common = Rational::ONE;
        for factor in &factors {
            common *= (factor * &common).denominator();
        }
        let mut terms = Vec::new();
        for (factor, (column, _)) in factors.iter_mut().zip(&self.columns) {
            *factor *= &common;
            if *factor != 0 && column.bits() > 0 {
                terms.push((&*factor, column));
            }
        }
        let widest =
            terms.iter().map(|(factor, column)| factor.numerator_bits() + column.bits()).max();
        let bits = widest.unwrap_or(0) + u64::from(terms.len().next_power_of_two().ilog2());
        let arcs = self.graph.table.len();
        if bits > MOST_BITS {
            let cost =
                |arc: u32| terms.iter().map(|(factor, column)| *factor * column.get(arc)).sum();
            return Column::fractions((0..arcs as u32).map(cost).collect::<Vec<Rational>>(), false);
        }
        if bits < 63 {
            added_up::<i64>(&terms, arcs, bits)
        } else {
            added_up::<i128>(&terms, arcs, bits)
        }
    }
}

fn added_up<I: Machine>(
    terms: &[(&Rational, &Column<'_>)],
    arcs: usize,
    bits: u64,
) -> Column<'static> {
    let mut sums = vec![I::ZERO; arcs];
    for (factor, column) in terms {
        column.add_to(I::from_exact(factor), &mut sums);
    }
    Column::wide(sums.into_iter().map(I::to_i128), bits)
}
