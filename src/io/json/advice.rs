//! The advice in the JSON of `tropica timetable`.

use serde::Serialize;
use serde::ser::SerializeMap;

use super::ids::Ids;
use super::streamed::{List, Map};
use crate::base::Rational;
use crate::io::reports::timetable::Report;

#[derive(Serialize)]
struct CircuitJson<'a> {
    slack: Rational,
    events: Vec<&'a str>,
    activities: Vec<&'a str>,
}

#[derive(Serialize)]
struct ReliefJson<'a> {
    activity: &'a str,
    minimum: &'a Rational,
    cycle_time_without: &'a Option<Rational>,
    useful_saving: &'a Option<Rational>,
    cycle_time_after_saving: &'a Rational,
}

#[derive(Serialize)]
struct GivenUpJson<'a> {
    activity: &'a str,
    cycle_time: &'a Option<Rational>,
}

#[derive(Serialize)]
struct ImpactJson<'a, E, L> {
    delay: &'a Rational,
    events: E,
    lines: L,
}

pub(super) fn write_advice<M: SerializeMap>(
    report: &Report<'_>,
    map: &mut M,
) -> Result<(), M::Error> {
    let ids = Ids(report.timetable);
    if let Some(allowances) = &report.allowances {
        let circuits = allowances.tightest_circuits().iter().map(|own| CircuitJson {
            slack: own.slack(),
            events: ids.events_on(own),
            activities: ids.activities_on(own),
        });
        let activities = report.timetable.activities().iter().map(|activity| &activity.id);
        map.serialize_entry("allowances", &Map(activities.zip(allowances.by_activity())))?;
        map.serialize_entry("tightest_circuits", &List(circuits))?;
    }
    if let Some(relief) = &report.relief {
        let rows = relief.iter().map(|own| ReliefJson {
            activity: ids.activity(own.activity),
            minimum: &own.minimum,
            cycle_time_without: &own.cycle_time_without,
            useful_saving: &own.useful_saving,
            cycle_time_after_saving: &own.cycle_time_after_saving,
        });
        map.serialize_entry("relief", &List(rows))?;
    }
    if let Some((_, steps)) = &report.given_up {
        let rows = steps.iter().map(|step| GivenUpJson {
            activity: ids.activity(step.activity),
            cycle_time: &step.cycle_time,
        });
        map.serialize_entry("transfers_to_give_up", &List(rows))?;
    }
    if let Some(impact) = &report.impact {
        let lines = Map(impact.lines().iter().map(|(line, own)| (line, own)));
        map.serialize_entry(
            "delay_impact",
            &ImpactJson {
                delay: impact.delay(),
                events: ids.by_event(impact.events().iter()),
                lines,
            },
        )?;
    }
    Ok(())
}
