//! The JSON of `tropica timetable`. Events and activities go by their ids.

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::advice::write_advice;
use super::ids::Ids;
use super::stored::Version;
use super::streamed::{List, Map};
use crate::base::{Extended, Rational, Result};
use crate::io::reports::timetable::Report;
use crate::model::{
    Circuit, CompressedTime, DelaySpread, LateTrain, Outcome, Part, Sensitivity, SensitivityMap,
    Usage, Violation,
};
use crate::parametric::Region;

#[derive(Serialize)]
struct ViolationJson<'a> {
    activity: &'a str,
    r#type: &'a str,
    from: &'a str,
    to: &'a str,
    planned: &'a Rational,
    minimum: &'a Rational,
    maximum: &'a Option<Rational>,
    excess: &'a Rational,
}

#[derive(Serialize)]
struct PartJson<'a> {
    events: Vec<&'a str>,
    verdict: String,
    cycle_time: &'a Rational,
    margin: &'a Rational,
    critical_circuit: Vec<&'a str>,
    critical_activities: Vec<&'a str>,
    held_to: &'a Option<Rational>,
}

#[derive(Serialize)]
struct UsageJson<'a> {
    r#type: &'a str,
    used: usize,
    left_out: usize,
}

#[derive(Serialize)]
struct TimeJson<'a> {
    time: &'a Rational,
    time_in_cycle: &'a Rational,
    driven: bool,
}

#[derive(Serialize)]
struct SpreadJson<'a, P> {
    dies_out: bool,
    gone_from: Option<usize>,
    periods: P,
    trains: Vec<TrainJson<'a>>,
}

#[derive(Serialize)]
struct TrainJson<'a> {
    start: &'a str,
    period: i64,
    late_from: &'a str,
    largest_delay: &'a Rational,
    final_delay: &'a Option<Rational>,
}

#[derive(Serialize)]
struct RegionJson<'a> {
    constant: &'a Extended,
    slopes: &'a [Rational],
    bottleneck: Vec<&'a str>,
    bottleneck_activities: Vec<&'a str>,
    corners: &'a [Vec<Rational>],
}

impl<'a> Ids<'a> {
    fn violation(self, violation: &'a Violation) -> ViolationJson<'a> {
        let activity = &self.0.activities()[violation.activity];
        ViolationJson {
            activity: &activity.id,
            r#type: &activity.kind,
            from: self.event(activity.from),
            to: self.event(activity.to),
            planned: &activity.planned,
            minimum: &activity.minimum,
            maximum: &activity.maximum,
            excess: &violation.excess,
        }
    }

    fn part(self, part: &'a Part) -> PartJson<'a> {
        PartJson {
            events: self.events(&part.events),
            verdict: part.verdict.to_string(),
            cycle_time: &part.cycle_time,
            margin: &part.margin,
            critical_circuit: self.events_on(&part.critical_circuit),
            critical_activities: self.activities_on(&part.critical_circuit),
            held_to: &part.held_to,
        }
    }

    fn regions(self, regions: &'a [Region], circuits: &'a [Circuit]) -> impl Serialize {
        List(regions.iter().zip(circuits).map(move |(region, circuit)| RegionJson {
            constant: region.plane().constant(),
            slopes: region.plane().slopes(),
            bottleneck: self.events_on(circuit),
            bottleneck_activities: self.activities_on(circuit),
            corners: region.corners(),
        }))
    }

    fn spread(self, spread: &'a DelaySpread) -> impl Serialize {
        let period = move |late: &'a Vec<(usize, Rational)>| {
            Map(late.iter().map(move |(event, delay)| (self.event(*event), delay)))
        };
        let train = |train: &'a LateTrain| TrainJson {
            start: self.event(train.start),
            period: train.period,
            late_from: self.event(train.late_from),
            largest_delay: &train.largest_delay,
            final_delay: &train.final_delay,
        };
        SpreadJson {
            trains: spread.trains().iter().map(train).collect(),
            dies_out: spread.outcome() != Outcome::Never,
            gone_from: spread.outcome().gone_from(),
            periods: List(spread.periods().iter().map(period)),
        }
    }
}

fn usage_json(usage: &Usage) -> UsageJson<'_> {
    UsageJson { r#type: &usage.kind, used: usage.used, left_out: usage.left_out }
}

fn time_json(time: &CompressedTime) -> TimeJson<'_> {
    TimeJson { time: &time.time, time_in_cycle: &time.time_in_cycle, driven: time.is_driven }
}

fn write_stability<M: SerializeMap>(report: &Report<'_>, map: &mut M) -> Result<(), M::Error> {
    let (timetable, stability, ids) = (report.timetable, &report.stability, Ids(report.timetable));
    let critical = stability.critical_circuit().cloned().unwrap_or_default();
    map.serialize_entry("period", timetable.period())?;
    map.serialize_entry("units_per_minute", timetable.units_per_minute())?;
    map.serialize_entry("verdict", &stability.verdict().to_string())?;
    map.serialize_entry("cycle_time", &stability.cycle_time())?;
    map.serialize_entry("margin", &stability.margin())?;
    map.serialize_entry("critical_circuit", &ids.events_on(&critical))?;
    map.serialize_entry("critical_activities", &ids.activities_on(&critical))?;
    let tightest = stability.margin_circuit().cloned().unwrap_or_default();
    map.serialize_entry("margin_circuit", &ids.events_on(&tightest))?;
    map.serialize_entry("margin_activities", &ids.activities_on(&tightest))?;
    map.serialize_entry("caveats", &report.caveats())?;
    map.serialize_entry("assumptions", timetable.assumptions())?;
    map.serialize_entry("notes", &List(timetable.notes().iter().map(ToString::to_string)))?;
    map.serialize_entry("loose_ends", &ids.events(&timetable.loose_ends()))?;
    map.serialize_entry("realisable", &report.violations.is_empty())?;
    map.serialize_entry(
        "violations",
        &List(report.violations.iter().map(|found| ids.violation(found))),
    )?;
    map.serialize_entry("parts", &List(stability.parts().iter().map(|part| ids.part(part))))?;
    map.serialize_entry("usage", &List(timetable.usage().iter().map(usage_json)))
}

fn write_sensitivity<M: SerializeMap>(
    answer: &Sensitivity,
    ids: Ids<'_>,
    map: &mut M,
) -> Result<(), M::Error> {
    let circuits = answer.each_bottleneck();
    map.serialize_entry("sensitivity", answer.cycle_time())?;
    map.serialize_entry("bottlenecks", &List(circuits.clone().map(|own| ids.events_on(&own))))?;
    map.serialize_entry(
        "bottleneck_activities",
        &List(circuits.map(|own| ids.activities_on(&own))),
    )?;
    map.serialize_entry("stable_throughout", &answer.stable_throughout())?;
    map.serialize_entry("stable_until", &answer.stable_until())
}

fn write_map<M: SerializeMap>(
    answer: &SensitivityMap,
    ids: Ids<'_>,
    map: &mut M,
) -> Result<(), M::Error> {
    let (cycle_time, stable) = (answer.cycle_time(), answer.stable());
    map.serialize_entry("parameters", cycle_time.parameters())?;
    map.serialize_entry("ranges", &cycle_time.domain.ends)?;
    map.serialize_entry("regions", &ids.regions(cycle_time.regions(), answer.bottlenecks()))?;
    map.serialize_entry("stable_corners", stable.corners())?;
    map.serialize_entry("stable_limits", &ids.regions(stable.limits(), answer.limits()))
}

impl Serialize for Report<'_> {
    fn serialize<W: Serializer>(&self, writer: W) -> Result<W::Ok, W::Error> {
        let ids = Ids(self.timetable);
        let mut map = writer.serialize_map(None)?;
        map.serialize_entry("format_version", &Version)?;
        write_stability(self, &mut map)?;
        if let Some(answer) = &self.sensitivity {
            write_sensitivity(answer, ids, &mut map)?;
        }
        if let Some(answer) = &self.map {
            write_map(answer, ids, &mut map)?;
        }
        if let Some(times) = &self.event_times {
            map.serialize_entry("event_times", &ids.by_event(times.entries()))?;
        }
        if let Some(times) = &self.compressed {
            map.serialize_entry("compressed", &ids.by_event(times.iter().map(time_json)))?;
        }
        if let Some((_, times)) = &self.recovery {
            map.serialize_entry("recovery_times", &ids.by_event(times.iter()))?;
        }
        if let Some(spread) = &self.spread {
            map.serialize_entry("delay_spread", &ids.spread(spread))?;
        }
        write_advice(self, &mut map)?;
        map.end()
    }
}
