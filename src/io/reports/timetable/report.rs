//! Collects the answers about a timetable, and lists the sections that show them.

use std::fmt;

use crate::base::{Rational, Result};
use crate::model::{
    Allowances, CompressedTime, DelayImpact, DelaySpread, GivenUp, Relief, Sensitivity,
    SensitivityMap, Stability, Timetable, Verdict, Violation, WhatIf,
};
use crate::parametric::ParametricVector;
use crate::render::{Block, Content, Digits, Document, Style};
use crate::scalar::{Max, ToRational};

const TIGHTEST_CIRCUITS: usize = 8;
const USUAL_DELAY_IN_MINUTES: i64 = 5;
/// Up to this product of events and activities, all advice takes about a second.
const QUICK_WORK: usize = 200_000_000;

/// Answers about one timetable, ready to be written out. Needs the `io` feature.
///
/// Each section is added by the name of the [`Timetable`] method that answers it, and has that
/// method's cost and errors. `Display` gives plain text. With the `serde` feature it serialises to
/// the command's JSON. Names stay text in every format.
///
/// ```
/// use tropica::timetable::{self, Report, Selection, WhatIf};
///
/// let railway = timetable::read("examples/railway.csv")?;
/// let report = Report::new(&railway)?.sensitivity(&WhatIf::new().scale(Selection::of("drive")))?;
/// assert!(report.to_string().contains("Stable"));
/// assert!(report.to_html().contains("<svg"));
/// # Ok::<(), tropica::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Report<'a> {
    pub(crate) timetable: &'a Timetable,
    pub(crate) stability: Stability,
    pub(crate) violations: Vec<Violation>,
    pub(crate) sensitivity: Option<Sensitivity>,
    pub(crate) map: Option<SensitivityMap>,
    pub(crate) compressed: Option<Vec<CompressedTime>>,
    pub(crate) event_times: Option<ParametricVector<Max>>,
    /// What the solve for the event times found besides. It is not shown unless it is asked for.
    spare_sensitivity: Option<Sensitivity>,
    pub(crate) recovery: Option<(String, Vec<Option<Rational>>)>,
    pub(crate) spread: Option<DelaySpread>,
    pub(crate) allowances: Option<Allowances>,
    pub(crate) relief: Option<Vec<Relief>>,
    /// With the cycle time that they reach.
    pub(crate) given_up: Option<(Rational, Vec<GivenUp>)>,
    pub(crate) impact: Option<DelayImpact>,
    pub(crate) brief: bool,
    pub(super) digits: Digits,
}

#[expect(clippy::missing_errors_doc, reason = "the type's docs say it once")]
impl<'a> Report<'a> {
    /// A report of the [stability](Timetable::stability), the broken bounds and the activities used.
    pub fn new(timetable: &'a Timetable) -> Result<Self> {
        Ok(Self {
            timetable,
            stability: timetable.stability()?,
            violations: timetable.violations(),
            sensitivity: None,
            spare_sensitivity: None,
            map: None,
            compressed: None,
            event_times: None,
            recovery: None,
            spread: None,
            allowances: None,
            relief: None,
            given_up: None,
            impact: None,
            brief: false,
            digits: Digits::for_input(
                timetable.activities().iter().flat_map(|own| [&own.minimum, &own.planned]),
            ),
        })
    }

    /// Adds [`Timetable::sensitivity`]. It needs no solve after the
    /// [`event_times`](Self::event_times) of the same what-if.
    pub fn sensitivity(mut self, what_if: &WhatIf) -> Result<Self> {
        let answer = match self.spare_sensitivity.take() {
            Some(known) if known.question == *what_if => known,
            _ => self.timetable.sensitivity(what_if)?,
        };
        Ok(Self { sensitivity: Some(answer), ..self })
    }

    /// Adds [`Timetable::sensitivity_map`].
    pub fn sensitivity_map(
        self,
        what_ifs: impl IntoIterator<Item = (impl Into<String>, WhatIf)>,
    ) -> Result<Self> {
        Ok(Self { map: Some(self.timetable.sensitivity_map(what_ifs)?), ..self })
    }

    /// Adds [`Timetable::compressed`].
    pub fn compressed(self) -> Result<Self> {
        Ok(Self { compressed: Some(self.timetable.compressed_for(&self.stability)?), ..self })
    }

    /// Adds [`Timetable::event_times`].
    pub fn event_times(self, what_if: &WhatIf) -> Result<Self> {
        let (times, sensitivity) = self.timetable.event_times_and_sensitivity(what_if)?;
        Ok(Self { event_times: Some(times), spare_sensitivity: Some(sensitivity), ..self })
    }

    /// Adds [`Timetable::recovery_times`].
    pub fn recovery_times(self, event: &str) -> Result<Self> {
        Ok(Self { recovery: Some((event.into(), self.timetable.recovery_times(event)?)), ..self })
    }

    /// Adds [`Timetable::delay_spread`].
    pub fn delay_spread(
        self,
        delays: impl IntoIterator<Item = (impl AsRef<str>, impl ToRational)>,
        periods: usize,
    ) -> Result<Self> {
        Ok(Self { spread: Some(self.timetable.delay_spread(delays, periods)?), ..self })
    }

    /// Adds [`Timetable::allowances`], with the eight tightest circuits.
    pub fn allowances(self) -> Result<Self> {
        Ok(Self { allowances: Some(self.timetable.allowances(TIGHTEST_CIRCUITS)?), ..self })
    }

    /// Adds [`Timetable::relief`].
    pub fn relief(self) -> Result<Self> {
        Ok(Self { relief: Some(self.timetable.relief()?), ..self })
    }

    /// Adds [`Timetable::transfers_to_give_up`].
    pub fn transfers_to_give_up(self, target: impl ToRational) -> Result<Self> {
        let target = target.to_rational()?;
        let steps = self.timetable.transfers_to_give_up(&target)?;
        Ok(Self { given_up: Some((target, steps)), ..self })
    }

    /// Adds [`Timetable::delay_impact`].
    pub fn delay_impact(self, delay: impl ToRational) -> Result<Self> {
        Ok(Self { impact: Some(self.timetable.delay_impact(delay)?), ..self })
    }

    /// Adds what it lacks of these: the relief, the impact of a delay of five minutes, and the
    /// allowances unless the timetable is unstable.
    pub fn advice(mut self) -> Result<Self> {
        if self.relief.is_none() {
            self = self.relief()?;
        }
        if self.impact.is_none() {
            let delay = self.timetable.units_per_minute() * USUAL_DELAY_IN_MINUTES;
            self = self.delay_impact(delay)?;
        }
        if self.allowances.is_none() && self.stability.verdict() != Verdict::Unstable {
            self = self.allowances()?;
        }
        Ok(self)
    }

    /// Adds the [`advice`](Self::advice) if that takes about a second at most: if the events times
    /// the activities are up to 2·10⁸.
    pub fn quick_advice(self) -> Result<Self> {
        let work = self.timetable.events().len().saturating_mul(self.timetable.activities().len());
        if work <= QUICK_WORK { self.advice() } else { Ok(self) }
    }

    /// Cuts long tables to about a screen, and lists the circuit of the slowest part alone.
    pub fn brief(self) -> Self {
        Self { brief: true, ..self }
    }

    /// The plain text, and whether [`brief`](Self::brief) has cut anything from it.
    pub fn to_table(&self) -> (String, bool) {
        let written = self.written(Style::Prose);
        (written.text, written.is_cut)
    }

    /// One page that needs no other file, no script and no network. If the events have stops, it has
    /// a map and a time–distance diagram of the critical circuit.
    pub fn to_html(&self) -> String {
        self.written(Style::Html).text
    }
}

impl Content for Report<'_> {
    fn digits(&self) -> Digits {
        self.digits
    }

    fn is_brief(&self) -> bool {
        self.brief
    }

    fn add_to(&self, document: &mut Document<'_>) -> fmt::Result {
        self.add_title(document)?;
        self.add_verdict(document)?;
        self.add_loose_ends(document)?;
        document.add(Block::Contents)?;
        self.add_violations(document)?;
        self.add_what_if(document)?;
        self.add_map(document)?;
        self.add_critical_circuit(document)?;
        self.add_network(document)?;
        self.add_diagram(document)?;
        self.add_relief(document)?;
        self.add_given_up(document)?;
        self.add_margin_circuit(document)?;
        self.add_allowances(document)?;
        self.add_impact(document)?;
        self.add_bottlenecks(document)?;
        self.add_parts(document)?;
        self.add_compressed(document)?;
        self.add_event_times(document)?;
        self.add_recovery(document)?;
        self.add_spread(document)?;
        self.add_usage(document)?;
        self.add_assumptions(document)
    }
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, Style::Prose).map(drop)
    }
}
