//! Events, and the activities between them.

use super::kinds::{DRIVE, SYNC, WAIT, canonical};
use crate::base::Rational;

/// Something that happens once in each period, such as a departure.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Event {
    /// Its name, which no other event has.
    pub id: String,
    /// Its planned time, from 0 up to the period.
    pub time: Rational,
    /// Such as `departure`; may be empty.
    pub kind: String,
    /// Its line; may be empty.
    pub line: String,
    /// Its stop; may be empty.
    pub stop: String,
    /// The stop's number and short name, where a file has them.
    pub(crate) stop_codes: Vec<String>,
}

impl Event {
    pub(crate) fn new(id: String, time: Rational) -> Self {
        Self { id, time, ..Self::default() }
    }

    /// The stop still answers to its old name.
    pub(crate) fn rename_stop(&mut self, name: String) {
        self.stop_codes.push(std::mem::replace(&mut self.stop, name));
    }
}

/// A rule that one event waits for another.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Activity {
    /// Its name, which no other activity has.
    pub id: String,
    /// Its type, in lower case: `drive`, `wait`, `change`, `turnaround`, `headway` or any other.
    pub kind: String,
    /// The event that comes first, as a position in [`Timetable::events`](crate::timetable::Timetable::events).
    pub from: usize,
    /// The event that waits.
    pub to: usize,
    /// The least time that it takes.
    pub minimum: Rational,
    /// The most time that it may take.
    pub maximum: Option<Rational>,
    /// The time that the timetable gives it.
    pub planned: Rational,
    /// Set if the user has left it out.
    pub(crate) dropped: bool,
    /// Set for a headway whose minimum holds in both orders, as it was given no maximum.
    pub(crate) is_two_way: bool,
}

impl Activity {
    /// Whether the analysis uses it: it is not a `sync` activity, and has not been left out.
    pub fn is_used(&self) -> bool {
        !self.dropped && !self.is(SYNC)
    }

    /// It has no id yet, and is not planned.
    pub(crate) fn new(kind: &str, from: usize, to: usize, minimum: Rational) -> Self {
        Self { kind: kind.to_lowercase(), from, to, minimum, ..Self::default() }
    }

    /// Whether the user has left it out.
    pub(crate) fn is_dropped(&self) -> bool {
        self.dropped
    }

    /// Whether one train does it between the two ends of its run.
    pub(crate) fn is_ride(&self) -> bool {
        self.is(DRIVE) || self.is(WAIT)
    }

    pub(crate) fn is(&self, canonical_kind: &str) -> bool {
        canonical(&self.kind) == canonical_kind
    }
}
