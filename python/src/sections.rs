//! The sections that a timetable's report has on request.

use pyo3::prelude::*;
use tropica::Rational;
use tropica::timetable::Report;

use crate::numbers::Number;
use crate::options::Keywords;

const USUAL_PERIODS: usize = 24;

pub fn exact_delays(delays: Vec<(String, Number)>) -> PyResult<Vec<(String, Rational)>> {
    delays.into_iter().map(|(event, delay)| Ok((event, delay.finite()?))).collect()
}

pub struct Sections {
    /// `None` leaves it to the form of the report.
    pub advice: Option<bool>,
    relief: bool,
    reach: Option<Rational>,
    allowances: bool,
    impact: Option<Rational>,
    compressed: bool,
    recovery: Option<String>,
    delays: Vec<(String, Rational)>,
    periods: usize,
}

impl Sections {
    pub fn new(keywords: &Keywords<'_, '_>) -> PyResult<Self> {
        let time = |name| keywords.get::<Number>(name)?.map(|time| time.finite()).transpose();
        Ok(Self {
            advice: keywords.get("advice")?,
            relief: keywords.get("relief")?.unwrap_or(false),
            reach: time("reach")?,
            allowances: keywords.get("allowances")?.unwrap_or(false),
            impact: time("impact")?,
            compressed: keywords.get("compressed")?.unwrap_or(false),
            recovery: keywords.get("recovery")?,
            delays: exact_delays(keywords.get("delay")?.unwrap_or_default())?,
            periods: keywords.get("periods")?.unwrap_or(USUAL_PERIODS),
        })
    }

    pub fn add_to<'a>(&self, mut report: Report<'a>) -> tropica::Result<Report<'a>> {
        if self.relief {
            report = report.relief()?;
        }
        if let Some(target) = &self.reach {
            report = report.transfers_to_give_up(target)?;
        }
        if self.allowances {
            report = report.allowances()?;
        }
        if let Some(delay) = &self.impact {
            report = report.delay_impact(delay)?;
        }
        if self.compressed {
            report = report.compressed()?;
        }
        if let Some(event) = &self.recovery {
            report = report.recovery_times(event)?;
        }
        if !self.delays.is_empty() {
            report = report.delay_spread(self.delays.clone(), self.periods)?;
        }
        if self.advice == Some(true) { report.advice() } else { Ok(report) }
    }
}
