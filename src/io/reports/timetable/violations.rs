//! The activities that break their bounds.

use std::fmt;

use super::report::Report;
use crate::io::reports::rows::add_rows;
use crate::model::Violation;
use crate::model::timetable::kinds::HEADWAY;
use crate::render::{Cells, Document};

impl Report<'_> {
    pub(super) fn add_violations(&self, document: &mut Document<'_>) -> fmt::Result {
        if self.violations.is_empty() {
            return Ok(());
        }
        let heading = ["activity", "type", "from", "to", "planned", "minimum", "maximum", "fault"];
        let rows: Vec<Cells> =
            self.violations.iter().map(|found| self.violation_row(found)).collect();
        document.heading("Broken bounds")?;
        add_rows(document, &heading, &rows)?;

        let period = self.timetable.period();
        let lacks_a_period = |found: &Violation| {
            let activity = &self.timetable.activities()[found.activity];
            activity.minimum >= *period && activity.planned < *period
        };
        if self.violations.iter().any(lacks_a_period) {
            document.sentence(
                "An activity that lasts longer than a period needs its real end time, such as 88 or 8:28.",
            )?;
        }
        Ok(())
    }

    fn violation_row(&self, violation: &Violation) -> Cells {
        let mut activity = self.timetable.activities()[violation.activity].clone();
        let mut is_too_short = violation.excess < 0;
        // A headway has no maximum to a planner: above it, it is too short in the other order.
        if activity.is(HEADWAY)
            && let Some(maximum) = activity.maximum.take()
            && !is_too_short
        {
            std::mem::swap(&mut activity.from, &mut activity.to);
            activity.planned = self.timetable.period() - activity.planned;
            activity.minimum = self.timetable.period() - maximum;
            is_too_short = true;
        }
        let fault = if is_too_short { "too short" } else { "too long" };
        let events = self.timetable.events();
        vec![
            activity.id,
            activity.kind,
            events[activity.from].id.clone(),
            events[activity.to].id.clone(),
            self.minutes(&activity.planned),
            self.minutes(&activity.minimum),
            activity.maximum.map(|maximum| self.minutes(&maximum)).unwrap_or_default(),
            format!("{} {fault}", self.rounded_duration(&violation.excess.abs())),
        ]
    }
}
