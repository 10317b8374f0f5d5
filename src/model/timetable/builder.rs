//! Builds a timetable in code.

use super::activity::{Activity, Event};
use super::assembly::{Assembly, Planned};
use super::plan::Timetable;
use crate::base::{Error, Rational, Result};
use crate::scalar::ToRational;

/// Collects events and activities in any order, from [`Timetable::builder`]. Whatever is wrong
/// with them is reported by [`build`](Self::build).
///
/// ```
/// let mut plan = tropica::timetable::Timetable::builder(30);
/// plan.event("S1 leaves Quay", 2).line("S1").stop("Quay").kind("departure");
/// plan.event("S1 reaches Hill", 13).line("S1").stop("Hill").kind("arrival");
/// plan.activity("drive", "S1 leaves Quay", "S1 reaches Hill", 39.5).planned(41).maximum(45);
/// assert!(plan.build()?.violations().is_empty());
/// # Ok::<(), tropica::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Builder {
    period: Result<Rational>,
    events: Vec<EventDraft>,
    activities: Vec<ActivityDraft>,
}

/// An event in a [`Builder`], to add details to.
#[derive(Clone, Debug)]
pub struct EventDraft {
    event: Event,
    time: Result<Rational>,
}

/// An activity in a [`Builder`], to add details to.
#[derive(Clone, Debug)]
pub struct ActivityDraft {
    id: String,
    kind: String,
    from: String,
    to: String,
    minimum: Result<Rational>,
    maximum: Option<Result<Rational>>,
    planned: Option<Result<Rational>>,
}

impl Timetable {
    /// An empty timetable that repeats after `period` minutes.
    pub fn builder(period: impl ToRational) -> Builder {
        Builder { period: period.to_rational(), events: Vec::new(), activities: Vec::new() }
    }
}

/// Adds a draft, and returns it for its details.
fn pushed<T>(drafts: &mut Vec<T>, draft: T) -> &mut T {
    let place = drafts.len();
    drafts.push(draft);
    &mut drafts[place]
}

impl Builder {
    /// Adds an event. Its time is taken modulo the period.
    pub fn event(&mut self, id: impl Into<String>, time: impl ToRational) -> &mut EventDraft {
        let event = Event::new(id.into(), Rational::ZERO);
        pushed(&mut self.events, EventDraft { event, time: time.to_rational() })
    }

    /// Adds the rule that `to` happens at least `minimum` after `from`. Unless its duration is
    /// [given](ActivityDraft::planned), it is planned to end the next time that `to` happens.
    /// Activities are named "1", "2" and so on.
    pub fn activity(
        &mut self,
        kind: impl Into<String>,
        from: impl Into<String>,
        to: impl Into<String>,
        minimum: impl ToRational,
    ) -> &mut ActivityDraft {
        let id = (self.activities.len() + 1).to_string();
        pushed(
            &mut self.activities,
            ActivityDraft {
                id,
                kind: kind.into(),
                from: from.into(),
                to: to.into(),
                minimum: minimum.to_rational(),
                maximum: None,
                planned: None,
            },
        )
    }

    /// The timetable, in O(n + m).
    ///
    /// # Errors
    /// [`Error::UnknownName`] and [`Error::DuplicateName`] for events and activities;
    /// [`Error::Invalid`] for a value that is not a number, a period that is not positive, and bounds that
    /// are negative or in the wrong order.
    pub fn build(&self) -> Result<Timetable> {
        let mut plan = Assembly::new(self.period.clone()?)?;
        for draft in &self.events {
            let time = number_of("event", &draft.event.id, &draft.time)?;
            plan.add_event(Event { time, ..draft.event.clone() })?;
        }
        for draft in &self.activities {
            let number = |value: &Result<Rational>| number_of("activity", &draft.id, value);
            let (from, to) = (plan.event_number(&draft.from)?, plan.event_number(&draft.to)?);
            let mut activity = Activity::new(&draft.kind, from, to, number(&draft.minimum)?);
            activity.id = draft.id.clone();
            if let Some(maximum) = &draft.maximum {
                activity.maximum = Some(number(maximum)?);
            }
            let planned = match &draft.planned {
                Some(duration) => Planned::Given(number(duration)?),
                None => Planned::Next,
            };
            plan.add_activity(activity, planned)?;
        }
        Ok(plan.finish())
    }
}

/// Says whose number it was, if it is not one.
fn number_of(what: &str, id: &str, value: &Result<Rational>) -> Result<Rational> {
    value.clone().map_err(|error| Error::invalid(format!("{what} `{id}`: {error}")))
}

impl EventDraft {
    /// Says what happens, such as `departure`.
    pub fn kind(&mut self, kind: impl Into<String>) -> &mut Self {
        self.event.kind = kind.into();
        self
    }

    /// Puts it on a line.
    pub fn line(&mut self, line: impl Into<String>) -> &mut Self {
        self.event.line = line.into();
        self
    }

    /// Puts it at a stop.
    pub fn stop(&mut self, stop: impl Into<String>) -> &mut Self {
        self.event.stop = stop.into();
        self
    }
}

impl ActivityDraft {
    /// Names it.
    pub fn id(&mut self, id: impl Into<String>) -> &mut Self {
        self.id = id.into();
        self
    }

    /// Sets the most time that it may take. For a headway this is the period less the least time
    /// in the other order; without it, the minimum holds in both orders.
    pub fn maximum(&mut self, maximum: impl ToRational) -> &mut Self {
        self.maximum = Some(maximum.to_rational());
        self
    }

    /// Gives its planned duration, which is needed if that is a period or more.
    pub fn planned(&mut self, duration: impl ToRational) -> &mut Self {
        self.planned = Some(duration.to_rational());
        self
    }
}
