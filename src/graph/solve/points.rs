//! A graph with several parameters, solved at one point after another.

use super::scaled::Scaled;
use crate::base::{Cycle, Rational, Result};
use crate::graph::several::Multiparametric;
use crate::piecewise::Interval;
use crate::scalar::Semiring;
use crate::solver::ratio::best;
use crate::solver::shortest_paths::deadlock;
use crate::solver::{Column, Int, Layout, Problem};

/// Wider integers would leave no room for sums in `i128`.
const MOST_BITS: u64 = 110;

pub(crate) struct Points<'a, S> {
    graph: &'a Multiparametric<S>,
    scaled: Scaled<'a>,
    /// The weights and then the slopes, each with what it was multiplied by.
    columns: Vec<(Column<'a>, Rational)>,
}

impl<'a, S: Semiring> Points<'a, S> {
    pub fn new(graph: &'a Multiparametric<S>) -> Self {
        let mut columns = vec![graph.table.weights.scaled(S::IS_MAX)];
        columns.extend(graph.slopes.iter().map(|slopes| slopes.scaled(S::IS_MAX)));
        Self { graph, scaled: Scaled::new::<S>(&graph.table), columns }
    }

    /// A cycle with the best ratio, unless none has transit. A deadlock is an error, but is only
    /// looked for if the point `may_deadlock`.
    pub fn best_cycle(&self, point: &[Rational], may_deadlock: bool) -> Result<Option<Cycle>> {
        let problem = Problem { constant: self.costs_at(point), ..self.scaled.problem.borrowed() };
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

    /// Some positive multiple of the arcs' costs.
    fn costs_at(&self, point: &[Rational]) -> Column<'static> {
        let values = [&Rational::ONE].into_iter().chain(point);
        let mut factors: Vec<Rational> =
            values.zip(&self.columns).map(|(value, (_, scale))| value / scale.abs()).collect();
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
        let mut costs = vec![0_i128; arcs];
        for (factor, column) in terms {
            column.add_to(i128::from_exact(factor), &mut costs);
        }
        Column::wide(costs.into_iter(), bits)
    }
}
