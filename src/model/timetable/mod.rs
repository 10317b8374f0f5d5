//! Periodic timetables.

mod activity;
mod allowance;
mod assembly;
mod builder;
mod circuit;
mod delays;
mod event_times;
mod impact;
pub(crate) mod kinds;
mod plan;
mod propagation;
mod relief;
mod runs;
mod schedule;
mod selection;
mod sensitivity;
mod sensitivity_map;
mod stability;
mod what_if;

pub use activity::{Activity, Event};
pub use allowance::Allowances;
pub(crate) use assembly::{Assembly, Planned};
pub use builder::{ActivityDraft, Builder, EventDraft};
pub use circuit::{Circuit, Leg};
pub use delays::{DelaySpread, Outcome};
pub use impact::{DelayImpact, Impact};
pub use plan::{Timetable, Violation};
pub use relief::{GivenUp, Relief};
pub use runs::LateTrain;
pub(crate) use runs::Runs;
pub use schedule::CompressedTime;
pub use selection::{Selection, Usage};
pub use sensitivity::Sensitivity;
pub use sensitivity_map::SensitivityMap;
pub use stability::{Part, Stability, Verdict};
pub use what_if::WhatIf;
