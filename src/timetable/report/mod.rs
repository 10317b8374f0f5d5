//! A timetable's answers in a planner's words.

mod details;
mod document;
mod export;
mod summary;
mod words;

use std::fmt;

use self::document::Block;
use super::{CompressedTime, DelaySpread, Sensitivity, Stability, Timetable};
use crate::parametric::ParametricVector;
use crate::scalar::{Max, Rational};

/// The rows that a brief report keeps of a table.
const ROWS: usize = 30;

/// Answers about one timetable, ready to be written out. Needs the `io` feature.
///
/// `Display` gives plain text. Names stay text in every format.
///
/// # Panics
/// Writing it may panic if an answer was found for another timetable.
///
/// ```
/// use tropica::timetable::{self, Report, Selection, WhatIf};
///
/// let railway = timetable::read("examples/railway.csv")?;
/// let stability = railway.stability()?;
/// let slower = railway.sensitivity(&WhatIf::new().scale(Selection::of("drive")))?;
/// let report = Report::new(&railway, &stability).sensitivity(&slower);
/// assert!(report.to_string().contains("Stable"));
/// assert!(report.to_html().contains("<svg"));
/// # Ok::<(), tropica::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Report<'a> {
    timetable: &'a Timetable,
    stability: &'a Stability,
    sensitivity: Option<&'a Sensitivity>,
    compressed: Option<&'a [CompressedTime]>,
    event_times: Option<&'a ParametricVector<Max>>,
    recovery: Option<(&'a str, &'a [Option<Rational>])>,
    spread: Option<&'a DelaySpread>,
    brief: bool,
}

impl<'a> Report<'a> {
    /// A report of the verdict, the broken bounds, the critical circuit and the activities used.
    pub fn new(timetable: &'a Timetable, stability: &'a Stability) -> Self {
        Self {
            timetable,
            stability,
            sensitivity: None,
            compressed: None,
            event_times: None,
            recovery: None,
            spread: None,
            brief: false,
        }
    }

    /// Adds the answer of [`Timetable::sensitivity`].
    pub fn sensitivity(self, sensitivity: &'a Sensitivity) -> Self {
        Self { sensitivity: Some(sensitivity), ..self }
    }

    /// Adds the answer of [`Timetable::compressed`].
    pub fn compressed(self, times: &'a [CompressedTime]) -> Self {
        Self { compressed: Some(times), ..self }
    }

    /// Adds the answer of [`Timetable::event_times`].
    pub fn event_times(self, times: &'a ParametricVector<Max>) -> Self {
        Self { event_times: Some(times), ..self }
    }

    /// Adds the answer of [`Timetable::recovery_times`] for `event`.
    pub fn recovery_times(self, event: &'a str, times: &'a [Option<Rational>]) -> Self {
        Self { recovery: Some((event, times)), ..self }
    }

    /// Adds the answer of [`Timetable::delay_spread`].
    pub fn delay_spread(self, spread: &'a DelaySpread) -> Self {
        Self { spread: Some(spread), ..self }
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
