//! Models that come down to max-plus algebra. They are analysed here; files and reports are in `io`.

pub mod dataflow;
pub mod gantt;
pub mod system;
pub mod timetable;

pub(crate) use gantt::{Bar, Gantt};
pub(crate) use system::{EventGraph, LinearSystem};
pub(crate) use timetable::{
    Activity, Allowances, Assembly, Circuit, CompressedTime, DelayImpact, DelaySpread, Event,
    GivenUp, Impact, LateTrain, Leg, Outcome, Part, Planned, Relief, Runs, Sensitivity,
    SensitivityMap, Stability, Timetable, Usage, Verdict, Violation, WhatIf,
};
