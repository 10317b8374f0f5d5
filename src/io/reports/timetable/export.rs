//! A report's event times and tables as CSV.

use std::io::{self, Write};

use super::report::Report;
use crate::base::{Extended, Rational};
use crate::io::reports::csv_writer::CsvWriter;
use crate::model::{CompressedTime, Event};
use crate::parametric::ParametricVector;
use crate::render::{Cells, Content, escape};
use crate::scalar::Max;

const EVENT_COLUMNS: [&str; 4] = ["event", "line", "stop", "type"];

impl Report<'_> {
    /// Writes the [`event_times`](Self::event_times), with a row for each piece, if they have been
    /// added; and otherwise the [`compressed`](Self::compressed) timetable. Columns whose names end
    /// in `minutes` or `decimal` are decimals, and the others are exact and in the timetable's unit.
    ///
    /// # Errors
    /// Any error of `out`, and [`io::ErrorKind::InvalidInput`] if neither has been added.
    pub fn write_csv(&self, out: impl Write) -> io::Result<()> {
        let mut csv = CsvWriter::new(out);
        if let Some(times) = &self.event_times {
            self.write_event_times(&mut csv, times)?;
        } else if let Some(times) = &self.compressed {
            self.write_compressed(&mut csv, times)?;
        } else {
            let reason = "the report has no event times; add them";
            return Err(io::Error::new(io::ErrorKind::InvalidInput, reason));
        }
        csv.finish()
    }

    /// Every table of the report in full, as CSV with times in minutes. Each comes after its name,
    /// such as `critical-circuit`.
    pub fn tables(&self) -> Vec<(String, String)> {
        self.sheets()
            .iter()
            .map(|sheet| (sheet.title.to_lowercase().replace(' ', "-"), csv_text(&sheet.rows)))
            .collect()
    }

    fn write_event_times(
        &self,
        csv: &mut CsvWriter<impl Write>,
        times: &ParametricVector<Max>,
    ) -> io::Result<()> {
        let decimals = ["from_decimal", "to_decimal", "constant_decimal", "slope_decimal"];
        csv.row(&[EVENT_COLUMNS, ["from", "to", "constant", "slope"], decimals].concat())?;
        for (event, time) in self.timetable.events().iter().zip(times.entries()) {
            for piece in time.pieces() {
                let (range, line) = (piece.range(), piece.line());
                let mut row = event_cells(event);
                let numbers =
                    [range.start(), range.end(), line.constant(), &line.slope().clone().into()];
                row.extend(numbers.map(Extended::to_string));
                row.extend(numbers.map(|number| number.to_f64().to_string()));
                csv.row(&row)?;
            }
        }
        Ok(())
    }

    fn write_compressed(
        &self,
        csv: &mut CsvWriter<impl Write>,
        times: &[CompressedTime],
    ) -> io::Result<()> {
        let columns = [
            "planned_minutes",
            "compressed_minutes",
            "driven",
            "time",
            "time_in_cycle",
            "time_decimal",
            "time_in_cycle_decimal",
        ];
        csv.row(&[&EVENT_COLUMNS[..], &columns].concat())?;
        let minutes =
            |time: &Rational| (time / self.timetable.units_per_minute()).to_f64().to_string();
        for (event, time) in self.timetable.events().iter().zip(times) {
            let mut row = event_cells(event);
            row.extend([minutes(&event.time), minutes(&time.time_in_cycle)]);
            row.push(if time.is_driven { "yes" } else { "no" }.into());
            let numbers = [&time.time, &time.time_in_cycle];
            row.extend(numbers.map(Rational::to_string));
            row.extend(numbers.map(|number| number.to_f64().to_string()));
            csv.row(&row)?;
        }
        Ok(())
    }
}

fn csv_text(rows: &[Cells]) -> String {
    // A negative number is no formula.
    let cell = |text: &String| {
        if text.parse::<f64>().is_ok_and(f64::is_finite) { text.clone() } else { escape::csv(text) }
    };
    let mut bytes = Vec::new();
    let mut csv = CsvWriter::new(&mut bytes);
    for row in rows {
        csv.row(&row.iter().map(cell).collect::<Cells>()).expect("the rows are equally long");
    }
    csv.finish().expect("a vector takes any bytes");
    String::from_utf8_lossy(&bytes).into()
}

fn event_cells(event: &Event) -> Cells {
    [&event.id, &event.line, &event.stop, &event.kind].map(|name| escape::csv(name)).into()
}
