//! What every question about one input needs.

use std::fmt::Display;

use tropica::Error;
use tropica::io::{Format, Input};
use tropica::prelude::*;

use super::arguments::Arguments;
use crate::failure::Failure;
use crate::output;

const TRANSPOSED: &str =
    "\n\nThis is for the transposed input, so cycles run against the file's arcs.";

pub struct Job<'a, S> {
    pub arguments: &'a Arguments,
    pub input: &'a Input<S>,
}

impl<S: Semiring> Job<'_, S> {
    /// Whether tables are written in full, and not cut to a screen.
    pub fn is_full(&self) -> bool {
        self.arguments.full || self.arguments.output.is_some() || !self.arguments.entry.is_empty()
    }

    pub fn is_in_decimals(&self) -> bool {
        !self.arguments.exact && self.input.has_floats()
    }

    /// Writes a report whole, or else what `brief` gives and the `hint` if that has been cut.
    pub fn write_tables(
        &self,
        report: &impl Display,
        brief: impl FnOnce() -> (String, bool),
        hint: &str,
    ) -> Result<(), Failure> {
        let (summary, note) =
            (self.summary(), if self.arguments.transpose { TRANSPOSED } else { "" });
        let path = self.arguments.output.as_deref();
        if self.is_full() {
            return output::write(path, |out| writeln!(out, "{summary}\n{report}{note}"));
        }
        let (table, is_cut) = brief();
        output::write_table(path, (format!("{summary}\n{table}{note}"), is_cut), hint)
    }

    pub fn named(&self, error: Error) -> Error {
        error.with_names_from(|vertex| self.input.name(vertex).into())
    }

    /// Says what was read, so that a file that was taken for something else shows at once.
    fn summary(&self) -> String {
        let (n, m) = (self.input.graph().vertex_count(), self.input.graph().arcs().len());
        let size = match self.input.format() {
            Format::Matrix | Format::MatrixMarket => {
                format!("Matrix: {n} × {n}; finite entries: {m}")
            }
            _ => format!("Vertices: {n}; arcs: {m}"),
        };
        if self.is_in_decimals() {
            size + "; shown to 12 digits, unless --exact is given"
        } else {
            size
        }
    }
}
