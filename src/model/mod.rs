//! Models that come down to max-plus algebra. They are analysed here; files and reports are in `io`.

pub mod dataflow;
pub mod gantt;
pub mod system;
pub mod timetable;

pub(crate) use gantt::{Bar, Gantt};
pub(crate) use system::LinearSystem;
pub(crate) use timetable::{
    Activity, Assembly, Circuit, CompressedTime, DelaySpread, Event, Leg, Outcome, Part, Planned,
    Sensitivity, SensitivityMap, Stability, Timetable, Usage, Verdict, Violation, WhatIf,
};
