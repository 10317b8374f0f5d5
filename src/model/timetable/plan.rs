//! A timetable, and what can be read off it without a solve.

use std::collections::BTreeMap;
use std::path::PathBuf;

use super::activity::{Activity, Event};
use super::kinds::{HEADWAY, SYNC};
use crate::base::{Error, Names, Note, Rational, Result};

/// An activity whose planned duration breaks its bounds.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Violation {
    /// The activity, as a position in [`Timetable::activities`].
    pub activity: usize,
    /// The planned duration less the bound that it breaks: negative if it is too short.
    pub excess: Rational,
}

/// A periodic timetable: events with planned times, and the activities between them.
///
/// See the [module's example](crate::timetable).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Timetable {
    pub(super) period: Rational,
    pub(crate) origin: Origin,
    pub(super) events: Vec<Event>,
    pub(super) activities: Vec<Activity>,
    pub(super) event_ids: Names,
}

/// What a timetable's file says about itself.
#[derive(Clone, Debug)]
pub(crate) struct Origin {
    /// May be empty.
    pub name: String,
    pub units_per_minute: Rational,
    pub ignored_columns: Vec<String>,
    pub notes: Vec<Note>,
    pub files: Vec<PathBuf>,
    pub assumptions: Vec<String>,
    /// Where each stop lies on a map: to the right, and upwards.
    pub positions: BTreeMap<String, [f64; 2]>,
}

/// A copy in another folder is the same timetable.
impl PartialEq for Origin {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
            && self.units_per_minute == other.units_per_minute
            && self.ignored_columns == other.ignored_columns
    }
}

impl Eq for Origin {}

impl Timetable {
    /// The time after which the timetable repeats.
    pub fn period(&self) -> &Rational {
        &self.period
    }

    /// How many of its time units make a minute: 1, unless a LinTim folder or its reader says otherwise.
    pub fn units_per_minute(&self) -> &Rational {
        &self.origin.units_per_minute
    }

    /// The events, in the order given.
    pub fn events(&self) -> &[Event] {
        &self.events
    }

    /// The activities, in the order given, with those that are left out.
    pub fn activities(&self) -> &[Activity] {
        &self.activities
    }

    /// The headings of the columns of its CSV file that were not used.
    pub fn ignored_columns(&self) -> &[String] {
        &self.origin.ignored_columns
    }

    /// What the reader has assumed or left out, and what looks like a typo. Show these to whoever
    /// relies on the answer.
    pub fn notes(&self) -> &[Note] {
        &self.origin.notes
    }

    /// How the activities were made, if the file lists only trains. Each is a sentence.
    pub fn assumptions(&self) -> &[String] {
        &self.origin.assumptions
    }

    /// Every file that it was read from.
    #[doc(hidden)]
    pub fn files(&self) -> &[PathBuf] {
        &self.origin.files
    }

    /// The events that no activity leads to, or none follows. In a network with turnarounds, such
    /// an event is usually a misspelt name. Takes O(n + m).
    pub fn loose_ends(&self) -> Vec<usize> {
        let mut is_left = vec![false; self.events.len()];
        let mut is_reached = is_left.clone();
        for activity in &self.activities {
            if !activity.is(HEADWAY) && !activity.is(SYNC) {
                is_left[activity.from] = true;
                is_reached[activity.to] = true;
            }
        }
        (0..self.events.len()).filter(|&event| !is_left[event] || !is_reached[event]).collect()
    }

    /// The activities that break their bounds; none if the timetable is realisable. `sync`
    /// activities count, and those that were left out on request do not. Takes O(m).
    ///
    /// ```
    /// let mut plan = tropica::timetable::Timetable::builder(60);
    /// plan.event("arrive", 10);
    /// plan.event("leave", 11);
    /// plan.activity("wait", "arrive", "leave", 3);
    /// assert_eq!(plan.build()?.violations()[0].excess, -2);
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn violations(&self) -> Vec<Violation> {
        let mut violations = Vec::new();
        for (number, activity) in self.activities.iter().enumerate() {
            if activity.dropped {
                continue;
            }
            let Activity { minimum, maximum, planned, .. } = activity;
            if planned < minimum {
                violations.push(Violation { activity: number, excess: planned - minimum });
            } else if let Some(maximum) = maximum
                && planned > maximum
            {
                violations.push(Violation { activity: number, excess: planned - maximum });
            }
        }
        violations
    }

    pub(crate) fn name(&self) -> &str {
        &self.origin.name
    }

    pub(super) fn event_number(&self, id: &str) -> Result<usize> {
        let ids = || self.events.iter().map(|event| event.id.as_str());
        self.event_ids.find(id).ok_or_else(|| Error::unknown("event", id, ids()))
    }

    pub(super) fn describe(&self, activity: &Activity) -> String {
        let (from, to) = (&self.events[activity.from].id, &self.events[activity.to].id);
        format!("activity {} ({} from `{from}` to `{to}`)", activity.id, activity.kind)
    }
}
