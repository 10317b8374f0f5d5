//! What a Gantt chart shows.

use crate::base::error::require_index;
use crate::base::{Error, Rational, Result, limits};
use crate::scalar::ToRational;

pub(crate) const MOST_BARS: u64 = 10_000_000;

/// Rows of bars along a time axis. With the `io` feature, `to_svg` draws it.
///
/// It comes from a dataflow [`Schedule`](crate::dataflow::Schedule), from a run of an
/// [`EventGraph`](crate::EventGraph::gantt) or a [`LinearSystem`](Self::of_run), or from your own bars.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Gantt {
    pub(crate) title: String,
    pub(crate) rows: Vec<(String, Vec<Bar>)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Bar {
    pub start: Rational,
    pub end: Rational,
    pub round: usize,
}

impl Gantt {
    /// A chart without rows.
    pub fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), rows: Vec::new() }
    }

    /// Adds a row, and returns its number.
    pub fn add_row(&mut self, name: impl Into<String>) -> usize {
        self.rows.push((name.into(), Vec::new()));
        self.rows.len() - 1
    }

    /// Adds a bar. Those of one `round` have one colour.
    ///
    /// # Errors
    /// If there is no such row, a time is not finite, or the bar ends before it starts.
    pub fn add_bar(
        &mut self,
        row: usize,
        start: impl ToRational,
        end: impl ToRational,
        round: usize,
    ) -> Result<()> {
        require_index("row", row, self.rows.len())?;
        let ((name, bars), start, end) =
            (&mut self.rows[row], start.to_rational()?, end.to_rational()?);
        if end < start {
            return Err(Error::invalid(format!(
                "a bar of `{name}` runs from {start} back to {end}; give it a time of 0 or more"
            )));
        }
        limits::require(
            "the number of bars in a row",
            bars.len() + 1,
            MOST_BARS as usize,
            "draw a shorter run",
        )?;
        bars.push(Bar { start, end, round });
        Ok(())
    }
}
