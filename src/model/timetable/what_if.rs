//! A change of minimum times that grows with a parameter t.

use std::fmt;

use super::circuit::Leg;
use super::plan::Timetable;
use super::selection::Selection;
use crate::base::{Error, Extended, Rational, Result};
use crate::graph::ParametricGraph;
use crate::piecewise::{Interval, IntoInterval};
use crate::scalar::Max;

/// A change of minimum times that grows with t, for [`Timetable::sensitivity`].
///
/// ```
/// use tropica::timetable::{Selection, WhatIf};
///
/// let question = WhatIf::new().scale(Selection::of("drive")).add(Selection::of("wait").stop("Quay"));
/// assert_eq!(question.range(0..=2).to_string(), "drive × (1 + t); wait at Quay + t");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub struct WhatIf {
    scaled: Vec<Selection>,
    added: Vec<Selection>,
    /// A bad range is reported by the solve, so that options chain without `?`.
    pub(super) range: Result<Interval>,
}

impl Default for WhatIf {
    fn default() -> Self {
        Self::new()
    }
}

impl WhatIf {
    /// No change yet, for every t from 0 on.
    pub fn new() -> Self {
        Self { scaled: Vec::new(), added: Vec::new(), range: (0..).into_interval() }
    }

    /// Scales the activities of the types in `scale`, and adds to those of the types in `add`. If
    /// `lines` or `stops` are given, only activities there change.
    #[doc(hidden)]
    pub fn from_names(
        scale: &[String],
        add: &[String],
        lines: &[String],
        stops: &[String],
    ) -> Self {
        let select = |kind: &String| {
            let mut selection = Selection::of(kind);
            for line in lines {
                selection = selection.line(line);
            }
            for stop in stops {
                selection = selection.stop(stop);
            }
            selection
        };
        let (scaled, added) =
            (scale.iter().map(select).collect(), add.iter().map(select).collect());
        Self { scaled, added, ..Self::new() }
    }

    /// Multiplies these activities' minimum times by 1 + t.
    pub fn scale(mut self, activities: Selection) -> Self {
        self.scaled.push(activities);
        self
    }

    /// Adds t to these activities' minimum times, after any scaling.
    #[expect(clippy::should_implement_trait, reason = "the command's flag has this name")]
    pub fn add(mut self, activities: Selection) -> Self {
        self.added.push(activities);
        self
    }

    /// Asks for this range of t.
    pub fn range(self, range: impl IntoInterval) -> Self {
        Self { range: range.into_interval(), ..self }
    }

    /// Whether it multiplies some times, and adds to none.
    pub(crate) fn only_scales(&self) -> bool {
        !self.scaled.is_empty() && self.added.is_empty()
    }

    /// Whether it adds to some times, and multiplies none.
    pub(crate) fn only_adds(&self) -> bool {
        self.scaled.is_empty() && !self.added.is_empty()
    }

    /// What it changes, with this name for its parameter and a `lead` before each selection.
    pub(super) fn describe(&self, lead: &str, name: &str) -> String {
        let scaled = self.scaled.iter().map(|chosen| format!("{lead}{chosen} × (1 + {name})"));
        let changes =
            scaled.chain(self.added.iter().map(|chosen| format!("{lead}{chosen} + {name}")));
        changes.collect::<Vec<_>>().join("; ")
    }

    /// How fast the minimum time of each leg grows.
    pub(super) fn slopes(&self, timetable: &Timetable, legs: &[Leg]) -> Result<Vec<Rational>> {
        let is_scaled = in_any(&self.scaled, timetable)?;
        let is_added_to = in_any(&self.added, timetable)?;
        let slope = |leg: &Leg| {
            let scaled = if is_scaled[leg.activity] { leg.minimum.clone() } else { Rational::ZERO };
            scaled + i64::from(is_added_to[leg.activity])
        };
        Ok(legs.iter().map(slope).collect())
    }

    /// The graph whose arcs are `legs` with their changed minimum times, and the range of t.
    pub(super) fn apply(
        &self,
        timetable: &Timetable,
        legs: &[Leg],
    ) -> Result<(ParametricGraph<Max>, Interval)> {
        let range = self.range.clone()?;
        let mut graph = ParametricGraph::new(timetable.events.len())?;
        // The t at which the first activity reaches 0 as t falls, and that activity.
        let mut floor: Option<(Rational, usize)> = None;
        for (leg, slope) in legs.iter().zip(self.slopes(timetable, legs)?) {
            // A headway that wraps around the period is below 0 from the start.
            if slope != 0 && leg.minimum >= 0 {
                let zero_at = -&leg.minimum / &slope;
                if floor.as_ref().is_none_or(|(highest, _)| zero_at >= *highest) {
                    floor = Some((zero_at, leg.activity));
                }
            }
            graph.add_arc(leg.from, leg.to, &leg.minimum, slope, leg.tokens)?;
        }
        if let Some((t, activity)) = floor
            && Extended::from(t.clone()) > *range.start()
        {
            return Err(Error::invalid(format!(
                "below t = {t}, {} would take a negative time; start the range at {t} or above",
                timetable.describe(&timetable.activities[activity])
            )));
        }
        Ok((graph, range))
    }
}

/// For each activity, whether one of the selections has it.
fn in_any(selections: &[Selection], timetable: &Timetable) -> Result<Vec<bool>> {
    let mut is_chosen = vec![false; timetable.activities.len()];
    for selection in selections {
        for (is_chosen, is_selected) in is_chosen.iter_mut().zip(selection.apply(timetable)?) {
            *is_chosen |= is_selected;
        }
    }
    Ok(is_chosen)
}

impl fmt::Display for WhatIf {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.describe("", "t"))
    }
}
