//! A timetable's parts and answers, as dictionaries with the field names of their Python classes.

use pyo3::prelude::*;
use tropica::timetable::{self, Circuit};

use crate::function::Function;
use crate::numbers::Number;
use crate::several::{Feasible, Regions};

#[derive(IntoPyObject)]
pub struct Event<'a> {
    id: &'a str,
    time: Number,
    kind: &'a str,
    line: &'a str,
    stop: &'a str,
}

impl<'a> Event<'a> {
    pub fn new(event: &'a timetable::Event) -> Self {
        let timetable::Event { id, time, kind, line, stop, .. } = event;
        Self { id, time: time.into(), kind, line, stop }
    }
}

#[derive(IntoPyObject)]
pub struct Activity<'a> {
    kind: &'a str,
    source: &'a str,
    target: &'a str,
    minimum: Number,
    maximum: Option<Number>,
    planned: Number,
    id: &'a str,
}

impl<'a> Activity<'a> {
    pub fn new(activity: &'a timetable::Activity, plan: &'a timetable::Timetable) -> Self {
        Self {
            kind: &activity.kind,
            source: &plan.events()[activity.from].id,
            target: &plan.events()[activity.to].id,
            minimum: (&activity.minimum).into(),
            maximum: activity.maximum.as_ref().map(Number::from),
            planned: (&activity.planned).into(),
            id: &activity.id,
        }
    }
}

#[derive(IntoPyObject)]
pub struct Usage {
    kind: String,
    used: usize,
    left_out: usize,
}

impl Usage {
    pub fn new(usage: timetable::Usage) -> Self {
        Self { kind: usage.kind, used: usage.used, left_out: usage.left_out }
    }
}

#[derive(IntoPyObject)]
pub struct Leg {
    activity: usize,
    source: usize,
    target: usize,
    minimum: Number,
    slack: Number,
    tokens: usize,
}

impl Leg {
    pub fn new(leg: &timetable::Leg) -> Self {
        Self {
            activity: leg.activity,
            source: leg.from,
            target: leg.to,
            minimum: (&leg.minimum).into(),
            slack: (&leg.slack).into(),
            tokens: leg.tokens,
        }
    }

    pub fn all_of(circuit: &Circuit) -> Vec<Self> {
        circuit.legs().iter().map(Self::new).collect()
    }
}

#[derive(IntoPyObject)]
pub struct Part {
    events: Vec<usize>,
    cycle_time: Number,
    verdict: String,
    margin: Number,
    critical_circuit: Vec<Leg>,
    held_to: Option<Number>,
    margin_circuit: Vec<Leg>,
}

impl Part {
    pub fn new(part: &timetable::Part) -> Self {
        Self {
            events: part.events.clone(),
            cycle_time: (&part.cycle_time).into(),
            verdict: part.verdict.to_string(),
            margin: (&part.margin).into(),
            critical_circuit: Leg::all_of(&part.critical_circuit),
            margin_circuit: Leg::all_of(&part.margin_circuit),
            held_to: part.held_to.as_ref().map(Number::from),
        }
    }
}

#[derive(IntoPyObject)]
pub struct Stability {
    pub verdict: String,
    pub margin: Option<Number>,
    /// The slowest first.
    pub parts: Vec<Part>,
}

#[derive(IntoPyObject)]
pub struct Sensitivity {
    pub cycle_time: Function,
    pub bottlenecks: Vec<Vec<Leg>>,
    pub stable_until: Option<Number>,
}

#[derive(IntoPyObject)]
pub struct CompressedTime {
    time: Number,
    time_in_cycle: Number,
    is_driven: bool,
}

impl CompressedTime {
    pub fn new(at: timetable::CompressedTime) -> Self {
        Self {
            time: at.time.into(),
            time_in_cycle: at.time_in_cycle.into(),
            is_driven: at.is_driven,
        }
    }
}

#[derive(IntoPyObject)]
pub struct Spread {
    /// For each period, the late events with their delays.
    pub periods: Vec<Vec<(usize, Number)>>,
    pub dies_out: bool,
    pub gone_from: Option<usize>,
    pub trains: Vec<LateTrain>,
}

#[derive(IntoPyObject)]
pub struct LateTrain {
    start: usize,
    period: i64,
    late_from: usize,
    largest_delay: Number,
    final_delay: Option<Number>,
}

impl LateTrain {
    pub fn new(train: &timetable::LateTrain) -> Self {
        Self {
            start: train.start,
            period: train.period,
            late_from: train.late_from,
            largest_delay: (&train.largest_delay).into(),
            final_delay: train.final_delay.as_ref().map(Number::from),
        }
    }
}

#[derive(IntoPyObject)]
pub struct Relief {
    activity: usize,
    minimum: Number,
    cycle_time_without: Option<Number>,
    useful_saving: Option<Number>,
    cycle_time_after_saving: Number,
}

impl Relief {
    pub fn new(own: timetable::Relief) -> Self {
        Self {
            activity: own.activity,
            minimum: own.minimum.into(),
            cycle_time_without: own.cycle_time_without.map(Number::from),
            useful_saving: own.useful_saving.map(Number::from),
            cycle_time_after_saving: own.cycle_time_after_saving.into(),
        }
    }
}

#[derive(IntoPyObject)]
pub struct SensitivityMap {
    pub cycle_time: Regions,
    pub bottlenecks: Vec<Vec<Leg>>,
    pub stable: Feasible,
    pub limits: Vec<Vec<Leg>>,
}
