//! Periodic timetables.

mod activity;
mod assembly;
mod builder;
mod circuit;
mod delays;
mod event_times;
pub(crate) mod kinds;
mod plan;
mod propagation;
mod schedule;
mod selection;
mod sensitivity;
mod sensitivity_map;
mod stability;
mod what_if;

pub use activity::{Activity, Event};
pub(crate) use assembly::{Assembly, Planned};
pub use builder::{ActivityDraft, Builder, EventDraft};
pub use circuit::{Circuit, Leg};
pub use delays::{DelaySpread, Outcome};
pub use plan::{Timetable, Violation};
pub use schedule::CompressedTime;
pub use selection::{Selection, Usage};
pub use sensitivity::Sensitivity;
pub use sensitivity_map::SensitivityMap;
pub use stability::{Part, Stability, Verdict};
pub use what_if::WhatIf;
