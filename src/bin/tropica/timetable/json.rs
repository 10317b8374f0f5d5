//! The JSON of `tropica timetable`. Events and activities go by their ids.

use serde::Serialize;
use serde::ser::SerializeMap;
use serde_json::{Value, json};
use tropica::Rational;
use tropica::timetable::{
    Circuit, CompressedTime, DelaySpread, Outcome, Part, Sensitivity, Timetable, Violation, WhatIf,
};

use super::Arguments;
use crate::output::{FORMAT_VERSION, Streamed};

fn circuit(timetable: &Timetable, circuit: &Circuit) -> Value {
    circuit.legs().iter().map(|leg| timetable.events()[leg.from].id.as_str()).collect()
}

/// The activity that follows each event of the circuit.
fn activities(timetable: &Timetable, circuit: &Circuit) -> Value {
    circuit.legs().iter().map(|leg| timetable.activities()[leg.activity].id.as_str()).collect()
}

fn ids(timetable: &Timetable, events: &[usize]) -> Value {
    events.iter().map(|&event| timetable.events()[event].id.as_str()).collect()
}

/// An object with a value for each event.
fn by_event(timetable: &Timetable, values: impl Iterator<Item = Value>) -> Value {
    timetable.events().iter().map(|event| event.id.as_str()).zip(values).collect()
}

fn violation(timetable: &Timetable, violation: &Violation) -> Value {
    let activity = &timetable.activities()[violation.activity];
    json!({
        "activity": activity.id,
        "type": activity.kind,
        "from": timetable.events()[activity.from].id,
        "to": timetable.events()[activity.to].id,
        "planned": activity.planned,
        "minimum": activity.minimum,
        "maximum": activity.maximum,
        "excess": violation.excess,
    })
}

fn part(timetable: &Timetable, part: &Part) -> Value {
    json!({
        "events": ids(timetable, &part.events),
        "verdict": part.verdict.to_string(),
        "cycle_time": part.cycle_time,
        "margin": part.margin,
        "critical_circuit": circuit(timetable, &part.critical_circuit),
        "critical_activities": activities(timetable, &part.critical_circuit),
        "held_to": part.held_to,
    })
}

fn spread(timetable: &Timetable, spread: &DelaySpread) -> Value {
    let late =
        |(event, delay): &(usize, Rational)| (timetable.events()[*event].id.as_str(), json!(delay));
    json!({
        "dies_out": spread.outcome() != Outcome::Never,
        "gone_from": spread.outcome().gone_from(),
        "periods": spread.periods().iter().map(|all| all.iter().map(late).collect()).collect::<Vec<Value>>(),
    })
}

/// The bottlenecks are made while they are written, as they may be far larger than the rest.
pub struct Json<'a> {
    timetable: &'a Timetable,
    rest: Value,
    sensitivity: Option<Sensitivity>,
}

impl Serialize for Json<'_> {
    fn serialize<W: serde::Serializer>(&self, writer: W) -> Result<W::Ok, W::Error> {
        let mut map = writer.serialize_map(None)?;
        if let Some(answer) = &self.sensitivity {
            let steps = answer.each_bottleneck().map(|found| activities(self.timetable, &found));
            map.serialize_entry("bottleneck_activities", &Streamed(steps))?;
            let events = answer.each_bottleneck().map(|found| circuit(self.timetable, &found));
            map.serialize_entry("bottlenecks", &Streamed(events))?;
        }
        for (key, value) in self.rest.as_object().into_iter().flatten() {
            map.serialize_entry(key, value)?;
        }
        map.end()
    }
}

pub fn of<'a>(
    arguments: &Arguments,
    timetable: &'a Timetable,
    what_if: Option<&WhatIf>,
) -> tropica::Result<Json<'a>> {
    let (stability, violations) = (timetable.stability()?, timetable.violations());
    let critical = stability.critical_circuit().cloned().unwrap_or_default();
    let usage = timetable.usage().into_iter();
    let mut all = json!({
        "format_version": FORMAT_VERSION,
        "period": timetable.period(),
        "units_per_minute": timetable.units_per_minute(),
        "verdict": stability.verdict().to_string(),
        "cycle_time": stability.cycle_time(),
        "margin": stability.margin(),
        "critical_circuit": circuit(timetable, &critical),
        "critical_activities": activities(timetable, &critical),
        "loose_ends": ids(timetable, &timetable.loose_ends()),
        "realisable": violations.is_empty(),
        "violations": violations.iter().map(|found| violation(timetable, found)).collect::<Value>(),
        "parts": stability.parts().iter().map(|found| part(timetable, found)).collect::<Value>(),
        "usage": usage.map(|u| json!({"type": u.kind, "used": u.used, "left_out": u.left_out})).collect::<Value>(),
    });
    let sensitivity = what_if.map(|what_if| timetable.sensitivity(what_if)).transpose()?;
    if let Some(answer) = &sensitivity {
        all["sensitivity"] = json!(answer.cycle_time());
        all["stable_throughout"] = json!(answer.stable_throughout());
        all["stable_until"] = json!(answer.stable_until());
    }
    if let Some(what_if) = what_if.filter(|_| arguments.event_times) {
        let times = timetable.event_times(what_if)?;
        all["event_times"] = by_event(timetable, times.entries().map(|time| json!(time)));
    }
    if arguments.compressed {
        let times = timetable.compressed()?;
        let time = |at: &CompressedTime| json!({"time": at.time, "time_in_cycle": at.time_in_cycle, "driven": at.is_driven});
        all["compressed"] = by_event(timetable, times.iter().map(time));
    }
    if let Some(event) = &arguments.recovery {
        let times = timetable.recovery_times(event)?;
        all["recovery_times"] = by_event(timetable, times.iter().map(|time| json!(time)));
    }
    if !arguments.delay.is_empty() {
        let found = &timetable.delay_spread(arguments.delay.clone(), arguments.periods)?;
        all["delay_spread"] = spread(timetable, found);
    }
    Ok(Json { timetable, rest: all, sensitivity })
}
