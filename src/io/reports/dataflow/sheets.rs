//! A schedule and the matrix of an iteration as CSV.

use std::io::{self, Write};

use crate::io::reports::csv_writer::CsvWriter;
use crate::model::dataflow::{Firing, IterationMatrix, Schedule};
use crate::render::escape;

impl Schedule {
    /// Writes a row for each firing of the first iteration, counted from 1. Needs the `io` feature.
    ///
    /// # Errors
    /// Any error of `out`.
    pub fn write_csv(&self, out: impl Write) -> io::Result<()> {
        let mut csv = CsvWriter::new(out);
        csv.row(&["actor", "firing", "start", "end", "start_decimal", "end_decimal"])?;
        for Firing { actor, number, start, end } in self.firings() {
            let mut row = vec![escape::csv(self.actors[actor].name()), (number + 1).to_string()];
            row.extend([&start, &end].map(ToString::to_string));
            row.extend([&start, &end].map(|time| time.to_f64().to_string()));
            csv.row(&row)?;
        }
        csv.finish()
    }
}

impl IterationMatrix {
    /// Writes it with its states as labels, as the matrix readers take it. Needs the `io` feature.
    ///
    /// # Errors
    /// Any error of `out`.
    pub fn write_csv(&self, out: impl Write) -> io::Result<()> {
        let (mut csv, labels) =
            (CsvWriter::new(out), self.states().iter().map(|state| escape::csv(state)));
        let mut heading = vec![String::new()];
        heading.extend(labels.clone());
        csv.row(&heading)?;
        for (label, entries) in labels.zip(self.matrix().rows()) {
            let mut row = vec![label];
            row.extend(entries.iter().map(ToString::to_string));
            csv.row(&row)?;
        }
        csv.finish()
    }
}
