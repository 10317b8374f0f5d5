//! A timetable's parts and answers, as dictionaries with the field names of `timetable.py`.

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
    pub fn all_of(circuit: &Circuit) -> Vec<Self> {
        let row = |leg: &timetable::Leg| Self {
            activity: leg.activity,
            source: leg.from,
            target: leg.to,
            minimum: (&leg.minimum).into(),
            slack: (&leg.slack).into(),
            tokens: leg.tokens,
        };
        circuit.legs().iter().map(row).collect()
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
}

impl Part {
    pub fn new(part: &timetable::Part) -> Self {
        Self {
            events: part.events.clone(),
            cycle_time: (&part.cycle_time).into(),
            verdict: part.verdict.to_string(),
            margin: (&part.margin).into(),
            critical_circuit: Leg::all_of(&part.critical_circuit),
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
}

#[derive(IntoPyObject)]
pub struct SensitivityMap {
    pub cycle_time: Regions,
    pub bottlenecks: Vec<Vec<Leg>>,
    pub stable: Feasible,
    pub limits: Vec<Vec<Leg>>,
}
