//! Events and activities, and the rules that tie a planned duration to its bounds.

use super::selection::{HEADWAY, SYNC, canonical};
use crate::base::{Error, Names, Rational, Result};

/// The most periods that one activity may span.
const MOST_PERIODS: i64 = 1_000_000;
/// Ids that are numbers below this are looked up in an array.
const NUMBERED_IDS: usize = 1 << 22;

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

/// A rule that one event waits for another.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Activity {
    /// Its name, which no other activity has.
    pub id: String,
    /// Its type, in lower case: `drive`, `wait`, `change`, `turnaround`, `headway` or any other.
    pub kind: String,
    /// The event that comes first, as a position in [`Timetable::events`].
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
}

impl Activity {
    /// Whether the analysis uses it: it is no `sync` activity, and has not been left out.
    pub fn is_used(&self) -> bool {
        !self.dropped && !self.is(SYNC)
    }

    pub(crate) fn is(&self, canonical_kind: &str) -> bool {
        canonical(&self.kind) == canonical_kind
    }
}

/// An activity whose planned duration breaks its bounds.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Violation {
    /// The activity, as a position in [`Timetable::activities`].
    pub activity: usize,
    /// The planned duration less the bound that it breaks: negative if it is too short.
    pub excess: Rational,
}

/// How an activity's planned duration follows from its input.
pub(crate) enum Planned {
    /// From its start to the next time that its end happens.
    Next,
    Given(Rational),
    /// LinTim's rule: the first duration that reaches the minimum.
    #[cfg(feature = "io")]
    WithinBounds,
}

/// A periodic timetable: events with planned times, and the activities between them.
///
/// See the [module's example](crate::timetable).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Timetable {
    pub(crate) period: Rational,
    pub(crate) units_per_minute: Rational,
    pub(crate) name: String,
    pub(crate) ignored_columns: Vec<String>,
    pub(crate) events: Vec<Event>,
    pub(crate) activities: Vec<Activity>,
    event_ids: Names,
    activity_ids: Names,
}

impl Timetable {
    /// The time after which the timetable repeats.
    pub fn period(&self) -> &Rational {
        &self.period
    }

    /// How many of its time units make a minute: 1, unless a LinTim folder says otherwise.
    pub fn units_per_minute(&self) -> &Rational {
        &self.units_per_minute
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
        &self.ignored_columns
    }

    /// The events that no activity leads to, or none follows. In a network with turnarounds, such
    /// an event is as a rule a misspelt name. Takes O(n + m).
    pub fn loose_ends(&self) -> Vec<usize> {
        let mut sides = vec![(false, false); self.events.len()];
        for activity in self.activities.iter().filter(|a| !a.is(HEADWAY) && !a.is(SYNC)) {
            (sides[activity.from].0, sides[activity.to].1) = (true, true);
        }
        (0..sides.len()).filter(|&event| sides[event] != (true, true)).collect()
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
        let violation = |(activity, Activity { planned, minimum, maximum, .. }): (_, &_)| {
            let short = (planned < minimum).then_some(minimum);
            let bound = short.or(maximum.as_ref().filter(|&maximum| planned > maximum))?;
            Some(Violation { activity, excess: planned - bound })
        };
        let kept = self.activities.iter().enumerate().filter(|(_, activity)| !activity.dropped);
        kept.filter_map(violation).collect()
    }

    pub(crate) fn new(period: Rational) -> Result<Self> {
        if period <= 0 {
            return Err(Error::invalid(format!("the period is {period}; it must be above 0")));
        }
        Ok(Self {
            period,
            units_per_minute: Rational::ONE,
            name: String::new(),
            ignored_columns: Vec::new(),
            events: Vec::new(),
            activities: Vec::new(),
            event_ids: Names::new(NUMBERED_IDS),
            activity_ids: Names::new(NUMBERED_IDS),
        })
    }

    pub(crate) fn event_number(&self, id: &str) -> Result<usize> {
        let ids = || self.events.iter().map(|event| event.id.as_str());
        self.event_ids.find(id).ok_or_else(|| Error::unknown("event", id, ids()))
    }

    pub(crate) fn within_period(&self, time: &Rational) -> Rational {
        time.rem_euclid(&self.period)
    }

    pub(crate) fn add_event(&mut self, event: Event) -> Result<usize> {
        let number = self.events.len();
        if !self.event_ids.insert(&event.id) {
            return Err(Error::DuplicateName { what: "event", name: event.id });
        }
        self.events.push(Event { time: self.within_period(&event.time), ..event });
        Ok(number)
    }

    pub(crate) fn add_activity(&mut self, mut activity: Activity, planned: Planned) -> Result<()> {
        if !self.activity_ids.insert(&activity.id) {
            return Err(Error::DuplicateName { what: "activity", name: activity.id });
        }
        if !activity.kind.bytes().all(|byte| byte.is_ascii_lowercase()) {
            activity.kind = activity.kind.to_lowercase();
        }
        if activity.is(HEADWAY) && activity.maximum.is_none() {
            activity.maximum = Some(&self.period - &activity.minimum);
        }
        let gap = &self.events[activity.to].time - &self.events[activity.from].time;
        activity.planned = match planned {
            _ if activity.is(HEADWAY) => self.within_period(&gap),
            Planned::Next if activity.from == activity.to => self.period.clone(),
            Planned::Next => self.within_period(&gap),
            Planned::Given(duration) => duration,
            #[cfg(feature = "io")]
            Planned::WithinBounds => self.nearest_duration(&activity, &gap),
        };
        if let Some(fault) = self.fault(&activity, &gap) {
            return Err(Error::invalid(format!("{} {fault}", self.describe(&activity))));
        }
        self.activities.push(activity);
        Ok(())
    }

    /// A duration that just misses its minimum is too short, and not nearly a period too long.
    #[cfg(feature = "io")]
    fn nearest_duration(&self, activity: &Activity, gap: &Rational) -> Rational {
        let long = &activity.minimum + self.within_period(&(gap - &activity.minimum));
        let short = &long - &self.period;
        let is_nearer = |maximum: &Rational| &activity.minimum - &short < &long - maximum;
        if short >= 0 && activity.maximum.as_ref().is_some_and(is_nearer) { short } else { long }
    }

    fn fault(&self, activity: &Activity, gap: &Rational) -> Option<&'static str> {
        let Activity { minimum, maximum, planned, .. } = activity;
        let is_reversed = maximum.as_ref().is_some_and(|maximum| maximum < minimum);
        if activity.is(HEADWAY) && (is_reversed || maximum.as_ref() > Some(&self.period)) {
            Some("does not fit one period in both orders; lower its bounds")
        } else if is_reversed {
            Some("has a maximum below its minimum; swap or correct them")
        } else if (*minimum < 0 || *planned < 0) && !activity.is(SYNC) {
            Some("has a negative duration; turn it round, or make it 0 or more")
        } else if self.within_period(&(planned - gap)) != 0 {
            Some("has a planned duration that its events' times contradict; correct one of them")
        } else if planned / &self.period > MOST_PERIODS {
            Some("spans more than a million periods; check the unit of its times")
        } else {
            None
        }
    }

    pub(crate) fn describe(&self, activity: &Activity) -> String {
        let (from, to) = (&self.events[activity.from].id, &self.events[activity.to].id);
        format!("activity {} ({} from `{from}` to `{to}`)", activity.id, activity.kind)
    }
}
