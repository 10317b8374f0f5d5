//! Ways to pick some activities out, and to leave some out.

use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

use super::activity::{Activity, Event};
use super::kinds::{CHANGE, canonical};
use super::plan::Timetable;
use crate::base::{Error, Result};
use crate::scalar::ToRational;

/// The activities of one type, perhaps only on some lines or at some stops.
///
/// An activity is on a line, or at a stop, if one of its events is. Letter case does not matter.
///
/// ```
/// let dwells = tropica::timetable::Selection::of("wait").line("S1").line("S2").stop("Quay");
/// assert_eq!(dwells.to_string(), "wait on line S1 or S2 at Quay");
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[must_use]
pub struct Selection {
    kind: String,
    lines: Vec<String>,
    stops: Vec<String>,
}

impl Selection {
    /// All activities of this type.
    pub fn of(kind: &str) -> Self {
        Self { kind: kind.to_lowercase(), lines: Vec::new(), stops: Vec::new() }
    }

    /// Keeps only those on this line. Call it again to allow more lines.
    pub fn line(mut self, line: impl Into<String>) -> Self {
        self.lines.push(line.into());
        self
    }

    /// Keeps only those at this stop. Call it again to allow more stops. A LinTim stop can also be
    /// given by its number or its short name.
    pub fn stop(mut self, stop: impl Into<String>) -> Self {
        self.stops.push(stop.into());
        self
    }

    /// For each activity, whether it is selected.
    pub(super) fn apply(&self, timetable: &Timetable) -> Result<Vec<bool>> {
        timetable.require_kind(&self.kind)?;
        let on_line = timetable.events_with("line", &self.lines, |event| vec![&event.line])?;
        let at_stop = timetable.events_with("stop", &self.stops, |event| {
            let mut names = vec![&event.stop];
            names.extend(&event.stop_codes);
            names
        })?;
        let is_selected = |activity: &Activity| {
            let touches = |marks: &[bool]| marks[activity.from] || marks[activity.to];
            activity.is_used()
                && activity.is(canonical(&self.kind))
                && touches(&on_line)
                && touches(&at_stop)
        };
        let selected: Vec<bool> = timetable.activities.iter().map(is_selected).collect();
        if !selected.contains(&true) {
            return Err(Error::invalid(format!(
                "no activity in use is a {self}; widen the choice, or do not leave those out"
            )));
        }
        Ok(selected)
    }
}

impl fmt::Display for Selection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.kind)?;
        if !self.lines.is_empty() {
            write!(f, " on line {}", self.lines.join(" or "))?;
        }
        if !self.stops.is_empty() {
            write!(f, " at {}", self.stops.join(" or "))?;
        }
        Ok(())
    }
}

/// How many activities of one type the analysis uses.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Usage {
    /// The type.
    pub kind: String,
    /// How many are used.
    pub used: usize,
    /// How many are left out.
    pub left_out: usize,
}

impl Timetable {
    /// Leaves the activities of this type out of every answer.
    ///
    /// # Errors
    /// [`Error::UnknownName`] if no activity has that type.
    ///
    /// ```
    /// # #[cfg(feature = "io")] {
    /// # let railway = tropica::timetable::read("examples/railway.csv")?;
    /// let usage = railway.without("change")?.usage();
    /// assert_eq!((usage[0].kind.as_str(), usage[0].used), ("change", 0));
    /// # }
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn without(self, kind: &str) -> Result<Self> {
        let kind = kind.to_lowercase();
        self.require_kind(&kind)?;
        Ok(self.drop_where(|activity| activity.is(canonical(&kind))))
    }

    /// Leaves out the transfers whose planned duration is above `longest`. Files often list every
    /// possible transfer, while trains wait only for the short ones.
    ///
    /// # Errors
    /// [`Error::UnknownName`] if no activity is a `change` or `transfer`, or if the number is not finite.
    ///
    /// ```
    /// # #[cfg(feature = "io")] {
    /// # let railway = tropica::timetable::read("examples/railway.csv")?;
    /// assert_eq!(railway.max_transfer_wait(5)?.usage()[0].left_out, 2);
    /// # }
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn max_transfer_wait(self, longest: impl ToRational) -> Result<Self> {
        let longest = longest.to_rational()?;
        self.require_kind(CHANGE)?;
        Ok(self.drop_where(|activity| activity.is(CHANGE) && activity.planned > longest))
    }

    /// What is used and what is left out, by type in alphabetical order.
    pub fn usage(&self) -> Vec<Usage> {
        let mut by_kind: BTreeMap<&str, Usage> = BTreeMap::new();
        for activity in &self.activities {
            let unused = || Usage { kind: activity.kind.clone(), used: 0, left_out: 0 };
            let usage = by_kind.entry(&activity.kind).or_insert_with(unused);
            if activity.is_used() {
                usage.used += 1;
            } else {
                usage.left_out += 1;
            }
        }
        by_kind.into_values().collect()
    }

    /// The timetable with one activity left out.
    ///
    /// # Errors
    /// [`Error::UnknownName`] if no activity has this id.
    pub fn without_activity(self, id: &str) -> Result<Self> {
        if self.activities.iter().all(|activity| activity.id != id) {
            return Err(Error::unknown(
                "activity",
                id,
                self.activities.iter().map(|activity| activity.id.as_str()),
            ));
        }
        Ok(self.drop_where(|activity| activity.id == id))
    }

    fn drop_where(mut self, is_dropped: impl Fn(&Activity) -> bool) -> Self {
        for activity in &mut self.activities {
            activity.dropped |= is_dropped(activity);
        }
        self
    }

    fn require_kind(&self, kind: &str) -> Result<()> {
        if self.activities.iter().any(|activity| activity.is(canonical(kind))) {
            return Ok(());
        }
        let known: BTreeSet<&str> = self.activities.iter().map(|a| a.kind.as_str()).collect();
        Err(Error::unknown("activity type", kind, known.into_iter()))
    }

    /// For each event, whether one of its `names` is wanted; all are if nothing is.
    fn events_with(
        &self,
        what: &'static str,
        wanted: &[String],
        names: impl Fn(&Event) -> Vec<&String>,
    ) -> Result<Vec<bool>> {
        let mut marks = vec![wanted.is_empty(); self.events.len()];
        for name in wanted {
            let (lower, mut found) = (name.to_lowercase(), false);
            for (mark, event) in marks.iter_mut().zip(&self.events) {
                if names(event).iter().any(|own| own.to_lowercase() == lower) {
                    (*mark, found) = (true, true);
                }
            }
            if !found {
                // The first is the name that reports show.
                let known = self.events.iter().map(|event| names(event)[0].as_str());
                let known: BTreeSet<&str> = known.filter(|name| !name.is_empty()).collect();
                return Err(Error::unknown(what, name, known.into_iter()));
            }
        }
        Ok(marks)
    }
}
