//! A graph as the solver takes it: scaled to integers, and negated for max-plus.

use super::units::Units;
use crate::base::Result;
use crate::graph::arc_table::ArcTable;
use crate::graph::plain::Graph;
use crate::piecewise::Interval;
use crate::scalar::Semiring;
use crate::solver::shortest_paths::deadlock;
use crate::solver::{Layout, Problem};

pub(crate) struct Scaled<'a> {
    pub(super) problem: Problem<'a>,
    pub(super) units: Units,
    pub table: &'a ArcTable,
}

/// A graph that has no deadlock, laid out for questions about its cycles.
pub(crate) struct Live<'a> {
    pub scaled: &'a Scaled<'a>,
    pub(super) layout: Layout<'a>,
}

impl<'a> Scaled<'a> {
    pub fn new<S: Semiring>(table: &'a ArcTable) -> Self {
        let (constant, weight_scale) = table.weights.scaled(S::IS_MAX);
        // Negating slopes that are all 0 would only cost a copy.
        let (slope, slope_scale) = table.slopes.scaled(S::IS_MAX && table.is_parametric());
        let (transit, transit_scale) = table.transits.scaled(false);
        let (tails, heads) = ((&table.tails).into(), (&table.heads).into());
        Self {
            problem: Problem { vertices: table.vertices, tails, heads, constant, slope, transit },
            units: Units::new(weight_scale, slope_scale, transit_scale),
            table,
        }
    }

    /// Checks that there is no deadlock anywhere in `range`.
    pub fn live_on(&self, range: &Interval) -> Result<Live<'_>> {
        let layout = Layout::for_cycles(&self.problem);
        let Some((arcs, time)) = deadlock::find(&layout, &self.units.range_in(range)) else {
            return Ok(Live { scaled: self, layout });
        };
        let t = self.units.time_out(&time.into()).finite().cloned();
        Err(self.table.deadlock(&arcs, if self.table.is_parametric() { t } else { None }))
    }

    /// The same for a graph without a parameter.
    pub fn live(&self) -> Result<Live<'_>> {
        self.live_on(&Interval::new(0, 0)?)
    }
}

impl<S: Semiring> Graph<S> {
    /// Fails with a deadlock, if there is one.
    pub(crate) fn require_live(&self) -> Result<()> {
        Scaled::new::<S>(&self.table).live()?;
        Ok(())
    }
}
