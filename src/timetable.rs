//! Periodic timetables: the minimum cycle time, the critical circuit, advice, what-ifs and delays.
//!
//! A [`Timetable`] comes from a [`Builder`] or, with the `io` feature, from a spreadsheet, a
//! Netzgrafik-Editor export or a LinTim folder. The [manual](crate::manual::timetables) walks through an example and states the model.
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

#[cfg(feature = "io")]
pub use crate::io::formats::timetable::{Reader, read};
#[cfg(feature = "io")]
pub use crate::io::reports::timetable::Report;
pub use crate::model::timetable::{
    Activity, ActivityDraft, Allowances, Builder, Circuit, CompressedTime, DelayImpact,
    DelaySpread, Event, EventDraft, GivenUp, Impact, LateTrain, Leg, Outcome, Part, Relief,
    Selection, Sensitivity, SensitivityMap, Stability, Timetable, Usage, Verdict, Violation,
    WhatIf,
};
pub use crate::syntax::share::share;
