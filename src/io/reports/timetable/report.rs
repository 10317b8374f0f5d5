//! A timetable's answers in a planner's words.

use std::fmt;

use crate::base::{Rational, Result};
use crate::model::{CompressedTime, DelaySpread, Sensitivity, Stability, Timetable, WhatIf};
use crate::parametric::ParametricVector;
use crate::render::{Block, document};
use crate::scalar::{Max, ToRational};

/// The rows that a brief report keeps of a table.
const ROWS: usize = 30;

/// Answers about one timetable, ready to be written out. Needs the `io` feature.
///
/// Each section is added by the name of the [`Timetable`] method that answers it, and has that
/// method's cost and errors. `Display` gives plain text. Names stay text in every format.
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
    pub(super) timetable: &'a Timetable,
    pub(super) stability: Stability,
    pub(super) sensitivity: Option<Sensitivity>,
    pub(super) compressed: Option<Vec<CompressedTime>>,
    pub(super) event_times: Option<ParametricVector<Max>>,
    pub(super) recovery: Option<(String, Vec<Option<Rational>>)>,
    pub(super) spread: Option<DelaySpread>,
    pub(super) brief: bool,
}

#[expect(clippy::missing_errors_doc, reason = "the type's docs say it once")]
impl<'a> Report<'a> {
    /// A report of the [stability](Timetable::stability), the broken bounds and the activities used.
    pub fn new(timetable: &'a Timetable) -> Result<Self> {
        Ok(Self {
            timetable,
            stability: timetable.stability()?,
            sensitivity: None,
            compressed: None,
            event_times: None,
            recovery: None,
            spread: None,
            brief: false,
        })
    }

    /// Adds [`Timetable::sensitivity`].
    pub fn sensitivity(self, what_if: &WhatIf) -> Result<Self> {
        Ok(Self { sensitivity: Some(self.timetable.sensitivity(what_if)?), ..self })
    }

    /// Adds [`Timetable::compressed`].
    pub fn compressed(self) -> Result<Self> {
        Ok(Self { compressed: Some(self.timetable.compressed()?), ..self })
    }

    /// Adds [`Timetable::event_times`].
    pub fn event_times(self, what_if: &WhatIf) -> Result<Self> {
        Ok(Self { event_times: Some(self.timetable.event_times(what_if)?), ..self })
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

    /// Cuts long tables to about a screen, and lists the circuit of the slowest part alone.
    pub fn brief(self) -> Self {
        Self { brief: true, ..self }
    }

    /// The plain text, and whether [`brief`](Self::brief) has cut anything from it.
    pub fn to_table(&self) -> (String, bool) {
        let (blocks, cut) = self.blocks();
        (document::text(&self.title(), &blocks), cut)
    }

    /// One page that needs no other file, no script and no network.
    pub fn to_html(&self) -> String {
        document::html(&self.title(), &self.blocks().0)
    }

    fn blocks(&self) -> (Vec<Block>, bool) {
        let sections = [
            self.verdict(),
            self.loose_ends(),
            self.violations(),
            self.what_if(),
            self.critical_circuit(),
            self.bottlenecks(),
            self.parts(),
            self.compressed_times(),
            self.times_in_t(),
            self.recovery(),
            self.spread(),
            self.usage(),
        ];
        let (mut blocks, mut cut) = (Vec::new(), self.brief && self.has_more_circuits());
        for mut block in sections.into_iter().flatten() {
            let mut rest = None;
            if let Block::Table(_, rows) = &mut block
                && self.brief
                && rows.len() > ROWS + 1
            {
                rest = Some(Block::Sentence(format!("… {} more rows", rows.drain(ROWS..).len())));
            }
            cut |= rest.is_some();
            blocks.extend([block].into_iter().chain(rest));
        }
        (blocks, cut)
    }
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_table().0)
    }
}
