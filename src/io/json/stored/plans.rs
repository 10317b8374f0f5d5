//! A timetable.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::form::{Stored, Version, require, serde_by_form};
use crate::base::{Note, Rational, Result};
use crate::model::timetable::kinds::HEADWAY;
use crate::model::{Activity, Assembly, Event, Planned, Timetable};

#[derive(Serialize, Deserialize)]
struct EventForm {
    id: String,
    time: Rational,
    kind: String,
    line: String,
    stop: String,
    stop_codes: Vec<String>,
}

#[derive(Serialize, Deserialize)]
struct ActivityForm {
    id: String,
    kind: String,
    from: usize,
    to: usize,
    minimum: Rational,
    maximum: Option<Rational>,
    planned: Rational,
    left_out: bool,
}

/// The files that it was read from are not kept.
#[derive(Serialize, Deserialize)]
pub(super) struct PlanForm {
    format_version: Version,
    name: String,
    period: Rational,
    units_per_minute: Rational,
    events: Vec<EventForm>,
    activities: Vec<ActivityForm>,
    positions: BTreeMap<String, [f64; 2]>,
    ignored_columns: Vec<String>,
    assumptions: Vec<String>,
    notes: Vec<String>,
}

impl Stored for Timetable {
    type Form = PlanForm;

    fn to_form(&self) -> Self::Form {
        let event = |Event { id, time, kind, line, stop, stop_codes }| EventForm {
            id,
            time,
            kind,
            line,
            stop,
            stop_codes,
        };
        let activity =
            |Activity { id, kind, from, to, minimum, maximum, planned, dropped, is_two_way }| {
                ActivityForm {
                    id,
                    kind,
                    from,
                    to,
                    minimum,
                    maximum: maximum.filter(|_| !is_two_way),
                    planned,
                    left_out: dropped,
                }
            };
        let origin = self.origin.clone();
        PlanForm {
            format_version: Version,
            name: origin.name,
            period: self.period().clone(),
            units_per_minute: origin.units_per_minute,
            events: self.events().iter().cloned().map(event).collect(),
            activities: self.activities().iter().cloned().map(activity).collect(),
            positions: origin.positions,
            ignored_columns: origin.ignored_columns,
            assumptions: origin.assumptions,
            notes: origin.notes.iter().map(Note::to_string).collect(),
        }
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        require(form.units_per_minute > 0, "a minute has more than 0 units")?;
        let mut plan = Assembly::new(form.period)?;
        for EventForm { id, time, kind, line, stop, stop_codes } in form.events {
            plan.add_event(Event { id, time, kind, line, stop, stop_codes })?;
        }
        for ActivityForm { id, kind, from, to, minimum, maximum, planned, left_out } in
            form.activities
        {
            require(from.max(to) < plan.events().len(), "an activity joins two of the events")?;
            let activity = Activity {
                id,
                maximum,
                dropped: left_out,
                ..Activity::new(&kind, from, to, minimum)
            };
            // A headway's duration follows from its events, and its bounds may wrap round the period.
            let planned =
                if activity.is(HEADWAY) { Planned::WithinBounds } else { Planned::Given(planned) };
            plan.add_activity(activity, planned)?;
        }
        let mut timetable = plan.finish();
        let origin = &mut timetable.origin;
        (origin.name, origin.units_per_minute, origin.positions) =
            (form.name, form.units_per_minute, form.positions);
        (origin.ignored_columns, origin.assumptions) = (form.ignored_columns, form.assumptions);
        origin.notes = form.notes.into_iter().map(Note::new).collect();
        Ok(timetable)
    }
}
serde_by_form!([] Timetable);
