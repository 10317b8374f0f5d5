//! The cycle time as minimum times grow with a parameter t.

use std::fmt;
use std::sync::OnceLock;

use super::circuit::{Circuit, Leg};
use super::model::Timetable;
use super::selection::Selection;
use crate::base::{Error, Extended, Rational, Result};
use crate::graph::ParametricGraph;
use crate::parametric::{Parametric, ParametricEigenvalue};
use crate::piecewise::{Interval, IntoInterval, Line, PiecewiseLinear};
use crate::scalar::Max;

/// A change of minimum times that grows with t, for [`Timetable::sensitivity`].
///
/// ```
/// use tropica::timetable::{Selection, WhatIf};
///
/// let question = WhatIf::new().scale(Selection::of("drive")).add(Selection::of("wait").stop("Quay"));
/// assert_eq!(question.range(0..=2).to_string(), "drive × (1 + t); wait at Quay + t");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct WhatIf {
    pub(crate) scaled: Vec<Selection>,
    pub(crate) added: Vec<Selection>,
    /// A bad range is reported by the solve, so that options chain without `?`.
    range: Result<Interval>,
}

impl Default for WhatIf {
    fn default() -> Self {
        Self::new()
    }
}

impl WhatIf {
    /// No change yet, for every t from 0 on.
    pub fn new() -> Self {
        Self { scaled: Vec::new(), added: Vec::new(), range: (0..).into_interval() }
    }

    /// Multiplies these activities' minimum times by 1 + t.
    pub fn scale(mut self, activities: Selection) -> Self {
        self.scaled.push(activities);
        self
    }

    /// Adds t to these activities' minimum times, after any scaling.
    #[expect(clippy::should_implement_trait, reason = "the command's flag has this name")]
    pub fn add(mut self, activities: Selection) -> Self {
        self.added.push(activities);
        self
    }

    /// Asks for this range of t.
    pub fn range(self, range: impl IntoInterval) -> Self {
        Self { range: range.into_interval(), ..self }
    }

    /// The graph whose arcs are `legs` with their changed minimum times, and the range of t.
    pub(crate) fn apply(
        &self,
        timetable: &Timetable,
        legs: &[Leg],
    ) -> Result<(ParametricGraph<Max>, Interval)> {
        let range = self.range.clone()?;
        let [scaled, added] = [&self.scaled, &self.added].map(|selections| {
            selections.iter().map(|chosen| chosen.apply(timetable)).collect::<Result<Vec<_>>>()
        });
        let (scaled, added) = (scaled?, added?);
        let mut graph = ParametricGraph::new(timetable.events.len())?;
        // The activity that reaches 0 first as t falls, and the t at which it does.
        let mut floor: Option<(Rational, usize)> = None;
        for leg in legs {
            let count =
                |all: &[Vec<bool>]| Rational::from(u8::from(all.iter().any(|s| s[leg.activity])));
            let slope = count(&scaled) * &leg.minimum + count(&added);
            let zero =
                Line::exact(leg.minimum.clone(), slope.clone()).crossing(&Extended::from(0).into());
            floor = floor.max(zero.map(|t| (t, leg.activity)));
            graph.add_arc(leg.from, leg.to, &leg.minimum, slope, leg.tokens)?;
        }
        match floor.filter(|(t, _)| Extended::from(t.clone()) > *range.start()) {
            None => Ok((graph, range)),
            Some((t, activity)) => Err(Error::invalid(format!(
                "below t = {t}, {} would take a negative time; start the range at {t} or above",
                timetable.describe(&timetable.activities[activity])
            ))),
        }
    }
}

impl fmt::Display for WhatIf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let scaled = self.scaled.iter().map(|chosen| format!("{chosen} × (1 + t)"));
        let changes = scaled.chain(self.added.iter().map(|chosen| format!("{chosen} + t")));
        f.write_str(&changes.collect::<Vec<_>>().join("; "))
    }
}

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
    /// upper end if it is so throughout, and `None` if it is so nowhere.
    pub fn stable_until(&self) -> Option<&Extended> {
        self.stable_until.as_ref()
    }

    /// Whether the cycle time is within the period on the whole range, so that
    /// [`stable_until`](Self::stable_until) is the range's end and no limit.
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

/// Prints the cycle time as a table.
impl fmt::Display for Sensitivity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self.cycle_time(), f)
    }
}

impl Timetable {
    /// The cycle time for every t at once, by one parametric solve.
    ///
    /// # Errors
    /// [`Error::UnknownName`] for a type, line or stop; [`Error::Invalid`] if a selection is empty
    /// or a duration turns negative; [`Error::EmptyRange`]; [`Error::Deadlock`].
    ///
    /// ```
    /// use tropica::timetable::{Selection, WhatIf};
    ///
    /// let railway = tropica::timetable::read("examples/railway.csv")?;
    /// let answer = railway.sensitivity(&WhatIf::new().add(Selection::of("turnaround")))?;
    /// assert_eq!(answer.cycle_time().eval(0)?, 56.into());
    /// assert!(answer.stable_until() > Some(&1.into()));
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn sensitivity(&self, what_if: &WhatIf) -> Result<Sensitivity> {
        let legs = self.legs();
        let (graph, range) = what_if.apply(self, &legs)?;
        let lambda = graph.solver().range(range).eigenvalue().map_err(|e| self.explain(e))?;
        let within = lambda.function().where_at_most(&self.period)?;
        Ok(Sensitivity {
            question: what_if.clone(),
            cycle_time: lambda,
            legs,
            bottlenecks: OnceLock::new(),
            stable_until: within.last().map(|range| range.end().clone()),
        })
    }
}
