//! The least slack of any cycle through each arc, and what slack leaves of a delay.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::evidence::Evidence;
use super::scaled::Scaled;
use crate::base::progress::report;
use crate::base::{Callback, Extended, Progress, Rational, Result};
use crate::graph::arc_table::{ArcTable, GraphArc};
use crate::graph::components::Components;
use crate::scalar::{Min, Semiring};
use crate::solver::Remainders;
use crate::solver::shortest_paths::{remainders, round_trips};

impl ArcTable {
    /// How far each weight can move towards the better side before some cycle has a ratio better
    /// than `lambda`. None may have one now. The table has no parameter.
    pub(crate) fn slacks<S: Semiring>(
        &self,
        lambda: &Rational,
        callback: Option<&Callback<'_>>,
    ) -> Result<Vec<Extended>> {
        let (compact, _) = self.without_lone_vertices();
        let topology = compact.topology();
        let class = Components::new(&topology).of;
        let inner = topology.arcs_where(|tail, head| class[tail] == class[head]);
        let potentials = Evidence::new(&Scaled::new::<S>(&compact)).at(&Rational::ZERO, lambda);

        let mut reduced = ArcTable::new(compact.vertices)?;
        for &arc in &inner {
            let GraphArc { from, to, weight, transit, .. } = compact.get(arc as usize);
            let cost = weight - lambda * transit + &potentials[to] - &potentials[from];
            reduced.add((from, to), cost.abs(), 0, 0)?;
        }
        let (done, total) = (AtomicUsize::new(0), compact.vertices);
        let advance = |more: usize| {
            let done = done.fetch_add(more, Ordering::Relaxed) + more;
            report(callback, Progress::Steps { done, total })
        };
        let scaled = Scaled::new::<Min>(&reduced);
        let mut slacks = vec![Extended::PosInf; self.len()];
        for (arc, trip) in inner.into_iter().zip(round_trips::solve(&scaled.problem, &advance)?) {
            if let Some(trip) = trip {
                slacks[arc as usize] = scaled.units.cost_out(trip).into();
            }
        }
        Ok(slacks)
    }

    /// What is left of an amount between each vertex and the others, if the weights use it up.
    pub(crate) fn remainders(
        mut self,
        amount: &Rational,
        groups: &[u32],
    ) -> Result<Vec<Remainders<Rational>>> {
        if self.vertices == 0 {
            return Ok(Vec::new());
        }
        // As a weight, the amount is scaled with the others.
        self.add((0, 0), amount, 0, 0)?;
        let scaled = Scaled::new::<Min>(&self);
        let in_user_units = |own: Remainders<Rational>| own.map(|sum| scaled.units.cost_out(sum));
        Ok(remainders::solve(&scaled.problem, groups).into_iter().map(in_user_units).collect())
    }
}
