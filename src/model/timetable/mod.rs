//! Periodic timetables.

mod builder;
mod circuit;
mod delays;
mod model;
mod schedule;
pub(crate) mod selection;
mod stability;
mod what_if;

pub use builder::{ActivityDraft, Builder, EventDraft};
pub use circuit::{Circuit, Leg};
pub use delays::{DelaySpread, Outcome};
pub(crate) use model::Planned;
pub use model::{Activity, Event, Timetable, Violation};
pub use schedule::CompressedTime;
pub use selection::{Selection, Usage};
pub use stability::{Part, Stability, Verdict};
pub use what_if::{Sensitivity, WhatIf};
