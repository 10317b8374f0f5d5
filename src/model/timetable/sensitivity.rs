//! The cycle time as a function of t.

use std::fmt;
use std::sync::OnceLock;

use super::circuit::{Circuit, Leg};
use super::plan::Timetable;
use super::what_if::WhatIf;
use crate::base::{Extended, Result};
use crate::parametric::{Parametric, ParametricEigenvalue};
use crate::piecewise::PiecewiseLinear;
use crate::scalar::Max;

/// The answer of [`Timetable::sensitivity`].
#[derive(Clone)]
pub struct Sensitivity {
    pub(crate) question: WhatIf,
    /// The arcs of its cycles are the `legs`.
    cycle_time: ParametricEigenvalue<Max>,
    legs: Vec<Leg>,
    /// All circuits at once, if someone asks.
    bottlenecks: OnceLock<Vec<Circuit>>,
    stable_until: Option<Extended>,
}

impl Sensitivity {
    /// The minimum cycle time as a function of t; −∞ without a circuit.
    pub fn cycle_time(&self) -> &PiecewiseLinear {
        self.cycle_time.function()
    }

    /// A critical circuit for each piece of the cycle time. Its legs have the times of t = 0.
    pub fn bottlenecks(&self) -> &[Circuit] {
        self.bottlenecks.get_or_init(|| self.each_bottleneck().collect())
    }

    /// The same [`bottlenecks`](Self::bottlenecks), each made when the iterator reaches it. Many
    /// long circuits then take little memory.
    pub fn each_bottleneck(&self) -> impl ExactSizeIterator<Item = Circuit> + Clone {
        self.cycle_time.pieces().map(|piece| Circuit::new(piece.cycle(), &self.legs))
    }

    /// The largest t in the range at which the cycle time is within the period. This is the range's
    /// upper end if that holds throughout, and `None` if it holds nowhere.
    pub fn stable_until(&self) -> Option<&Extended> {
        self.stable_until.as_ref()
    }

    /// Whether the cycle time is within the period on the whole range, so that
    /// [`stable_until`](Self::stable_until) is the range's end and not a real limit.
    pub fn stable_throughout(&self) -> bool {
        self.stable_until() == Some(self.cycle_time().domain().end())
    }
}

impl PartialEq for Sensitivity {
    fn eq(&self, other: &Self) -> bool {
        self.question == other.question
            && self.cycle_time() == other.cycle_time()
            && self.stable_until == other.stable_until
            && self.each_bottleneck().eq(other.each_bottleneck())
    }
}

impl Eq for Sensitivity {}

impl fmt::Debug for Sensitivity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sensitivity")
            .field("question", &self.question)
            .field("cycle_time", self.cycle_time())
            .field("bottlenecks", &self.bottlenecks())
            .field("stable_until", &self.stable_until)
            .finish()
    }
}

impl Timetable {
    /// The cycle time for every t at once, by one parametric solve.
    ///
    /// # Errors
    /// If a type, line or stop is unknown, a selection or the range is empty, a duration turns
    /// negative, or a circuit deadlocks.
    ///
    /// ```
    /// # #[cfg(feature = "io")] {
    /// use tropica::timetable::{Selection, WhatIf};
    ///
    /// let railway = tropica::timetable::read("examples/railway.csv")?;
    /// let answer = railway.sensitivity(&WhatIf::new().add(Selection::of("turnaround")))?;
    /// assert_eq!(answer.cycle_time().eval(0)?, 56.into());
    /// assert!(answer.stable_until() > Some(&1.into()));
    /// # }
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn sensitivity(&self, what_if: &WhatIf) -> Result<Sensitivity> {
        let legs = self.legs();
        let (graph, range) = what_if.apply(self, &legs)?;
        let lambda = graph.solver().range(range).eigenvalue().map_err(|e| self.explain(e))?;
        self.sensitivity_from(what_if, lambda, legs)
    }

    /// The same, where the cycle time of the what-if on these `legs` is known.
    pub(super) fn sensitivity_from(
        &self,
        what_if: &WhatIf,
        cycle_time: ParametricEigenvalue<Max>,
        legs: Vec<Leg>,
    ) -> Result<Sensitivity> {
        let within = cycle_time.function().where_at_most(&self.period)?;
        let stable_until = within.last().map(|range| range.end().clone());
        Ok(Sensitivity {
            question: what_if.clone(),
            cycle_time,
            legs,
            bottlenecks: OnceLock::new(),
            stable_until,
        })
    }
}
