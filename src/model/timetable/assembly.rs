//! Puts a timetable together, and ties each planned duration to its bounds.
//!
//! The public builder and every reader go through here. Each step fails at once, so that a reader
//! can name the line.

use std::collections::BTreeMap;

use super::activity::{Activity, Event};
use super::kinds::{CHANGE, HEADWAY, SYNC, TURNAROUND};
use super::plan::{Origin, Timetable};
use crate::base::{Error, Names, Note, Rational, Repeated, Result};

/// The most periods that one activity may span.
const MOST_PERIODS: i64 = 1_000_000;
/// Ids that are numbers below this are looked up in an array.
const NUMBERED_IDS: usize = 1 << 22;

/// How an activity's planned duration follows from its input.
pub(crate) enum Planned {
    /// From its start to the next time that its end happens.
    Next,
    Given(Rational),
    /// LinTim's rule: the first duration that reaches the minimum.
    WithinBounds,
}

pub(crate) struct Assembly {
    pub origin: Origin,
    timetable: Timetable,
    activity_ids: Names,
    too_long: Repeated,
    shifted_headways: Repeated,
}

impl Assembly {
    pub fn new(period: Rational) -> Result<Self> {
        if period <= 0 {
            return Err(Error::invalid(format!("the period is {period}; it must be above 0")));
        }
        let origin = Origin {
            name: String::new(),
            units_per_minute: Rational::ONE,
            ignored_columns: Vec::new(),
            notes: Vec::new(),
            files: Vec::new(),
            assumptions: Vec::new(),
            positions: BTreeMap::new(),
        };
        let timetable = Timetable {
            period,
            origin: origin.clone(),
            events: Vec::new(),
            activities: Vec::new(),
            event_ids: Names::new(NUMBERED_IDS),
        };
        Ok(Self {
            origin,
            timetable,
            activity_ids: Names::new(NUMBERED_IDS),
            too_long: Repeated::default(),
            shifted_headways: Repeated::default(),
        })
    }

    pub fn finish(mut self) -> Timetable {
        self.origin.notes.extend(self.too_long.note());
        self.origin.notes.extend(self.shifted_headways.note());
        Timetable { origin: self.origin, ..self.timetable }
    }

    pub fn period(&self) -> &Rational {
        &self.timetable.period
    }

    pub fn events(&self) -> &[Event] {
        &self.timetable.events
    }

    /// The id must stay. So must the time, once an activity has the event.
    pub fn event_mut(&mut self, event: usize) -> &mut Event {
        &mut self.timetable.events[event]
    }

    pub fn event_number(&self, id: &str) -> Result<usize> {
        self.timetable.event_number(id)
    }

    /// The id of an activity that is given none.
    pub fn next_id(&self) -> String {
        (self.timetable.activities.len() + 1).to_string()
    }

    pub fn add_event(&mut self, mut event: Event) -> Result<()> {
        if !self.timetable.event_ids.insert(&event.id) {
            return Err(Error::DuplicateName { what: "event", name: event.id });
        }
        event.time = self.within_period(&event.time);
        self.timetable.events.push(event);
        Ok(())
    }

    /// Returns the activity with its planned duration.
    pub fn add_activity(&mut self, mut activity: Activity, planned: Planned) -> Result<&Activity> {
        if !self.activity_ids.insert(&activity.id) {
            return Err(Error::DuplicateName { what: "activity", name: activity.id });
        }
        if activity.is(HEADWAY) && activity.maximum.is_none() {
            activity.maximum = Some(self.period() - &activity.minimum);
            activity.is_two_way = true;
        }
        let gap = &self.events()[activity.to].time - &self.events()[activity.from].time;
        if activity.is(HEADWAY) && matches!(planned, Planned::WithinBounds) {
            self.shift_into_period(&mut activity, &gap);
        }
        let may_wrap = matches!(planned, Planned::WithinBounds);
        activity.planned = match planned {
            _ if activity.is(HEADWAY) => self.within_period(&gap),
            Planned::Next if activity.from == activity.to => self.period().clone(),
            Planned::Next => self.within_period(&gap),
            Planned::Given(duration) => duration,
            Planned::WithinBounds => self.nearest_duration(&activity, &gap),
        };
        if let Some(fault) = self.fault(&activity, &gap, may_wrap) {
            return Err(Error::invalid(format!("{} {fault}", self.timetable.describe(&activity))));
        }
        if self.is_suspiciously_long(&activity) {
            self.too_long.add(|| {
                let Activity { planned, minimum, .. } = &activity;
                let name = self.timetable.describe(&activity);
                Note::new(format!(
                    "{name} is planned to last {planned}, though its minimum is {minimum}; check \
                     its times, as one may be a typo or in another unit"
                ))
            });
        }
        let activities = &mut self.timetable.activities;
        activities.push(activity);
        Ok(&activities[activities.len() - 1])
    }

    fn within_period(&self, time: &Rational) -> Rational {
        time.rem_euclid(self.period())
    }

    /// A dwell from :20 to :19 lasts nearly a whole period, and so does a drive with a wrong hour.
    /// A transfer or a turnaround may well do so, but hardly lets a whole period pass.
    fn is_suspiciously_long(&self, activity: &Activity) -> bool {
        let Activity { planned, minimum, .. } = activity;
        if activity.from == activity.to || activity.is(HEADWAY) || activity.is(SYNC) {
            return false;
        }
        // A spreadsheet counts durations in days.
        let is_in_other_unit = *minimum > 0 && *planned >= minimum * 1_000;
        let is_long = if activity.is(CHANGE) || activity.is(TURNAROUND) {
            planned - minimum >= *self.period()
        } else {
            planned * 6 >= self.period() * 5 && *planned > minimum * 2
        };
        is_long || is_in_other_unit
    }

    /// LinTim's bounds hold modulo the period, so a headway may be [33, 87] in a period of 60. They
    /// are moved by whole periods to where the planned gap is nearest to them.
    fn shift_into_period(&mut self, headway: &mut Activity, gap: &Rational) {
        let Some(maximum) = headway.maximum.clone() else { return };
        if headway.minimum >= 0 && maximum <= *self.period() {
            return;
        }
        let middle = (&headway.minimum + &maximum) / 2;
        let periods =
            ((middle - self.within_period(gap)) / self.period() + Rational::ONE / 2).floor();
        let shift = periods * self.period();
        self.shifted_headways.add(|| {
            let name = self.timetable.describe(headway);
            Note::new(format!(
                "the bounds [{}, {maximum}] of {name} are taken modulo the period",
                headway.minimum
            ))
        });
        headway.minimum = &headway.minimum - &shift;
        headway.maximum = Some(maximum - shift);
    }

    /// A duration that just misses its minimum is too short, and not nearly a period too long.
    fn nearest_duration(&self, activity: &Activity, gap: &Rational) -> Rational {
        let long = &activity.minimum + self.within_period(&(gap - &activity.minimum));
        let short = &long - self.period();
        let is_nearer = |maximum: &Rational| &activity.minimum - &short < &long - maximum;
        if short >= 0 && activity.maximum.as_ref().is_some_and(is_nearer) { short } else { long }
    }

    /// With `may_wrap`, the bounds of a headway may reach into the periods before and after.
    fn fault(&self, activity: &Activity, gap: &Rational, may_wrap: bool) -> Option<&'static str> {
        let Activity { minimum, maximum, planned, .. } = activity;
        let is_reversed = maximum.as_ref().is_some_and(|maximum| maximum < minimum);
        let may_wrap = may_wrap && activity.is(HEADWAY);
        let exceeds_period = match maximum {
            Some(maximum) if may_wrap => maximum - minimum > *self.period(),
            Some(maximum) => maximum > self.period(),
            None => false,
        };
        if activity.is(HEADWAY) && (is_reversed || exceeds_period) {
            Some("does not fit one period in both orders; lower its bounds")
        } else if is_reversed {
            Some("has a maximum below its minimum; swap or correct them")
        } else if (*minimum < 0 || *planned < 0) && !activity.is(SYNC) && !may_wrap {
            Some("has a negative duration; swap its events, or make it 0 or more")
        } else if self.within_period(&(planned - gap)) != 0 {
            Some("has a planned duration that its events' times contradict; correct one of them")
        } else if planned / self.period() > MOST_PERIODS {
            Some("spans more than a million periods; check the unit of its times")
        } else {
            None
        }
    }
}
