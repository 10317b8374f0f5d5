//! Collects the answers about a dataflow graph, and lists the sections that show them.

use std::fmt;

use crate::base::{Rational, Result};
use crate::model::dataflow::{Dataflow, Schedule, Sensitivity, SensitivityMap, Throughput};
use crate::piecewise::IntoInterval;
use crate::render::{Content, Digits, Document, Style};
use crate::scalar::ToRational;

/// Answers about one dataflow graph, ready to be written out. Needs the `io` feature.
///
/// Each section is added by the name of the [`Dataflow`] method that answers it, and has that
/// method's cost and errors. `Display` gives plain text. With the `serde` feature it serialises to
/// the command's JSON.
///
/// ```
/// use tropica::dataflow::{self, Report};
///
/// let decoder = dataflow::read("examples/decoder.xml")?;
/// let report = Report::new(&decoder)?.required_period(60)?.sensitivity(["transform"], 0..)?;
/// assert!(report.to_string().contains("may take up to"));
/// assert!(report.to_svg().is_some());
/// # Ok::<(), tropica::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Report<'a> {
    pub(crate) graph: &'a Dataflow,
    pub(crate) firings: Vec<u64>,
    pub(crate) throughput: Throughput,
    pub(crate) required_period: Option<Rational>,
    pub(crate) sensitivity: Option<Sensitivity>,
    pub(crate) map: Option<SensitivityMap>,
    pub(crate) schedule: Option<Schedule>,
    brief: bool,
    pub(super) digits: Digits,
}

#[expect(clippy::missing_errors_doc, reason = "the type's docs say it once")]
impl<'a> Report<'a> {
    /// A report of the repetition vector and the [throughput](Dataflow::throughput).
    pub fn new(graph: &'a Dataflow) -> Result<Self> {
        let (firings, throughput) = (graph.repetition_vector()?, graph.throughput()?);
        Ok(Self {
            graph,
            firings,
            throughput,
            required_period: None,
            sensitivity: None,
            map: None,
            schedule: None,
            brief: false,
            digits: Digits::for_input(graph.actors().iter().flat_map(|actor| actor.times())),
        })
    }

    /// Holds the answers against this period. A map must be added after it.
    pub fn required_period(self, period: impl ToRational) -> Result<Self> {
        Ok(Self { required_period: Some(period.to_rational()?), ..self })
    }

    /// Adds [`Dataflow::sensitivity`].
    pub fn sensitivity(
        self,
        actors: impl IntoIterator<Item = impl AsRef<str>>,
        range: impl IntoInterval,
    ) -> Result<Self> {
        Ok(Self { sensitivity: Some(self.graph.sensitivity(actors, range)?), ..self })
    }

    /// Adds [`Dataflow::sensitivity_map`].
    pub fn sensitivity_map(
        self,
        ranges: impl IntoIterator<Item = (impl AsRef<str>, impl IntoInterval)>,
    ) -> Result<Self> {
        Ok(Self {
            map: Some(self.graph.sensitivity_map(ranges, self.required_period.clone())?),
            ..self
        })
    }

    /// Adds [`Dataflow::schedule`].
    pub fn schedule(self) -> Result<Self> {
        Ok(Self { schedule: Some(self.graph.schedule()?), ..self })
    }

    /// The throughput that it reports.
    pub fn throughput(&self) -> &Throughput {
        &self.throughput
    }

    /// Cuts long tables to about a screen.
    pub fn brief(self) -> Self {
        Self { brief: true, ..self }
    }

    /// The plain text, and whether [`brief`](Self::brief) has cut anything from it.
    pub fn to_table(&self) -> (String, bool) {
        let written = self.written(Style::Prose);
        (written.text, written.is_cut)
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
        self.add_period(document)?;
        self.add_bottleneck(document)?;
        self.add_sensitivity(document)?;
        self.add_map(document)?;
        self.add_repetition(document)?;
        self.add_schedule(document)
    }
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, Style::Prose).map(drop)
    }
}
