//! Periodic timetables: the minimum cycle time, the critical circuit, what-if questions and delays.
//!
//! A [`Timetable`] comes from a [`Builder`] or, with the `io` feature, from a file or a LinTim
//! folder. The [manual](crate::manual::timetables) walks through an example and states the model.
//! All durations are in the timetable's own unit. Costs are given for n events and m activities.
//!
//! ```
//! use tropica::timetable::{Selection, Timetable, WhatIf};
//!
//! let mut shuttle = Timetable::builder(60);
//! shuttle.event("leave town", 0);
//! shuttle.event("leave port", 30);
//! shuttle.activity("drive", "leave town", "leave port", 26);
//! shuttle.activity("drive", "leave port", "leave town", 24);
//! let shuttle = shuttle.build()?;
//!
//! assert_eq!(shuttle.stability()?.cycle_time(), Some(&50.into()));
//! let slower = shuttle.sensitivity(&WhatIf::new().scale(Selection::of("drive")))?;
//! assert_eq!(slower.stable_until().unwrap().to_string(), "1/5");
//! # Ok::<(), tropica::Error>(())
//! ```

mod builder;
mod circuit;
mod delays;
mod model;
#[cfg(feature = "io")]
mod read;
#[cfg(feature = "io")]
mod report;
mod schedule;
mod selection;
mod stability;
mod what_if;

pub use builder::{ActivityDraft, Builder, EventDraft};
pub use circuit::{Circuit, Leg};
pub use delays::{DelaySpread, Outcome};
pub use model::{Activity, Event, Timetable, Violation};
#[cfg(feature = "io")]
pub use read::{Reader, read};
#[cfg(feature = "io")]
pub use report::Report;
pub use schedule::CompressedTime;
pub use selection::{Selection, Usage};
pub use stability::{Part, Stability, Verdict};
pub use what_if::{Sensitivity, WhatIf};
