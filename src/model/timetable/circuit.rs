//! The timetable as a graph whose arcs are legs, and the circuits that they form.

use super::activity::Activity;
use super::kinds::HEADWAY;
use super::plan::Timetable;
use crate::base::{Cycle, Error, Rational, Result};
use crate::graph::Graph;
use crate::scalar::Max;

/// One event waiting for another: an activity, or a headway in its other order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Leg {
    /// The activity, as a position in [`Timetable::activities`].
    pub activity: usize,
    /// The event that comes first, as a position in [`Timetable::events`].
    pub from: usize,
    /// The event that waits.
    pub to: usize,
    /// The least time between them.
    pub minimum: Rational,
    /// The planned time between them, less the minimum.
    pub slack: Rational,
    /// How many times a new period starts between them.
    pub tokens: usize,
}

/// Legs that each start where the one before ends, and return to the first event.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Circuit {
    pub(crate) legs: Vec<Leg>,
}

impl Circuit {
    /// The legs in order; none if this stands for "no circuit".
    pub fn legs(&self) -> &[Leg] {
        &self.legs
    }

    /// The sum of the minimum times.
    pub fn minimum(&self) -> Rational {
        self.legs.iter().map(|leg| leg.minimum.clone()).sum()
    }

    /// The number of periods that one turn is planned to take.
    pub fn tokens(&self) -> usize {
        self.legs.iter().map(|leg| leg.tokens).sum()
    }

    /// The planned time of one turn, less the minimum.
    pub fn slack(&self) -> Rational {
        self.legs.iter().map(|leg| leg.slack.clone()).sum()
    }

    /// `cycle` must be one of a graph whose arcs are `legs`.
    pub(super) fn new(cycle: &Cycle, legs: &[Leg]) -> Self {
        Self { legs: cycle.arcs().iter().map(|&arc| legs[arc].clone()).collect() }
    }
}

impl Timetable {
    /// The legs of the activities in use, in their order. A headway has two.
    pub fn legs(&self) -> Vec<Leg> {
        let mut legs = Vec::with_capacity(self.activities.len());
        // A compact copy, since they are looked up in random order.
        let times: Vec<Rational> = self.events.iter().map(|event| event.time.clone()).collect();
        for (number, activity) in self.activities.iter().enumerate() {
            if !activity.is_used() {
                continue;
            }
            let Activity { from, to, minimum, maximum, planned, .. } = activity;
            let mut add = |from: usize, to: usize, minimum: Rational, planned: &Rational| {
                let whole_periods = planned + &times[from] - &times[to];
                let tokens = (whole_periods / &self.period).to_f64() as usize;
                let slack = planned - &minimum;
                legs.push(Leg { activity: number, from, to, minimum, slack, tokens });
            };
            add(*from, *to, minimum.clone(), planned);
            if let Some(maximum) = maximum
                && activity.is(HEADWAY)
            {
                add(*to, *from, &self.period - maximum, &(&self.period - planned));
            }
        }
        legs
    }

    /// The graph whose eigenvalue is the minimum cycle time, for what-ifs of your own. Its vertices
    /// are the events, and its arcs the [`legs`](Self::legs), with their minimums and tokens.
    ///
    /// # Errors
    /// [`Error::TooLarge`] above 2·10⁷ events.
    ///
    /// ```
    /// # #[cfg(feature = "io")] {
    /// use tropica::prelude::*;
    ///
    /// // What if every activity of over 20 minutes takes t longer?
    /// let graph = tropica::timetable::read("examples/railway.csv")?.graph()?;
    /// let arcs = graph.arcs().map(|arc| (arc.from, arc.to, arc.weight.clone(), i32::from(arc.weight > 20), arc.transit));
    /// let slower = ParametricGraph::<Max>::from_arcs(graph.vertex_count(), arcs)?;
    /// assert_eq!(slower.eigenvalue()?.eval(1)?.to_string(), "115/2");
    /// # }
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn graph(&self) -> Result<Graph<Max>> {
        self.graph_of(&self.legs())
    }

    pub(super) fn graph_of(&self, legs: &[Leg]) -> Result<Graph<Max>> {
        let arcs = legs.iter().map(|leg| (leg.from, leg.to, &leg.minimum, leg.tokens));
        Graph::from_arcs(self.events.len(), arcs)
    }

    /// The same, unless there is a deadlock.
    pub(super) fn live_graph(&self, legs: &[Leg]) -> Result<Graph<Max>> {
        self.require_no_instant_circuit(legs)?;
        let graph = self.graph_of(legs)?;
        graph.require_live().map_err(|error| self.explain(error))?;
        Ok(graph)
    }

    /// Refuses events that are planned for one moment and wait for each other in a circle, even if
    /// they need no time: none of them could be first.
    pub(super) fn require_no_instant_circuit(&self, legs: &[Leg]) -> Result<()> {
        let is_instant =
            |leg: &Leg| leg.tokens == 0 && leg.minimum >= 0 && leg.minimum == -&leg.slack;
        if !legs.iter().any(is_instant) {
            return Ok(());
        }
        // With a weight of 1 and no transit for each, every circuit among them is a deadlock.
        let arcs =
            legs.iter().map(|leg| (leg.from, leg.to, 1, if is_instant(leg) { 0 } else { 1 }));
        let graph = Graph::<Max>::from_arcs(self.events.len(), arcs)?;
        graph.require_live().map_err(|error| self.explain(error))
    }

    /// Puts a deadlock in a planner's terms.
    pub(super) fn explain(&self, error: Error) -> Error {
        let ids: Vec<String> = self.events.iter().map(|event| event.id.clone()).collect();
        let remedy = "these events are all planned for the same moment, so correct their times";
        error.with_names(&ids).with_remedy(remedy)
    }
}
