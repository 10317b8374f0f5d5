//! A report's plot, and its event times as CSV.

use std::io::{self, Write};

use super::report::Report;
use crate::base::Rational;
use crate::io::reports::eigen::export::write_row;
use crate::render::display::decimal;
use crate::render::{Figure, escape};

impl Report<'_> {
    /// A plot of the cycle time in minutes against t, with the period and the bottlenecks. `None`
    /// unless a [`sensitivity`](Self::sensitivity) has been added.
    pub fn to_svg(&self) -> Option<String> {
        let answer = self.sensitivity.as_ref()?;
        let minute = Rational::ONE / &self.timetable.units_per_minute;
        let period = &self.timetable.period * &minute;
        let figure = Figure {
            title: escape::shortened(
                &format!("Minimum cycle time in minutes, with its bottleneck: {}", answer.question),
                100,
            ),
            curve: &answer.cycle_time().times(minute).ok()?,
            labels: answer.each_bottleneck().map(|circuit| self.outline(&circuit, false)).collect(),
            level: Some((period.clone(), format!("period, {} min", decimal(&period)))),
            lower_title: String::new(),
            entries: Vec::new(),
        };
        Some(figure.to_svg())
    }

    /// Writes the [`event_times`](Self::event_times), with a row for each piece, if they have been
    /// added; and otherwise the [`compressed`](Self::compressed) timetable. Columns whose names end
    /// in `minutes` are decimals, and the others are exact and in the timetable's unit.
    ///
    /// # Errors
    /// Those of `out`, and [`io::ErrorKind::InvalidInput`] if neither has been added.
    pub fn write_csv(&self, out: impl Write) -> io::Result<()> {
        let mut csv = csv::Writer::from_writer(out);
        let mut write = |event: Option<usize>, rest: &[&str]| {
            let names = event
                .map(|k| &self.timetable.events[k])
                .map(|e| [&e.id, &e.line, &e.stop, &e.kind].map(|name| escape::csv(name)));
            let names = names.as_ref().map_or(["event", "line", "stop", "type"], |names| {
                names.each_ref().map(String::as_str)
            });
            write_row(&mut csv, &[&names, rest].concat())
        };
        let minutes =
            |time: &Rational| (time / &self.timetable.units_per_minute).to_f64().to_string();
        if let Some(times) = &self.event_times {
            write(None, &["from", "to", "constant", "slope"])?;
            for (event, time) in times.entries().enumerate() {
                for piece in time.pieces() {
                    let (range, line) = (piece.range(), piece.line());
                    let [from, to, constant] =
                        [range.start(), range.end(), line.constant()].map(ToString::to_string);
                    write(Some(event), &[&from, &to, &constant, &line.slope().to_string()])?;
                }
            }
        } else {
            let missing = || {
                io::Error::new(
                    io::ErrorKind::InvalidInput,
                    "the report has no event times; add them",
                )
            };
            let times = self.compressed.as_ref().ok_or_else(missing)?;
            write(
                None,
                &["planned_minutes", "compressed_minutes", "driven", "time", "time_in_cycle"],
            )?;
            for (event, time) in times.iter().enumerate() {
                let (planned, compressed) =
                    (minutes(&self.timetable.events[event].time), minutes(&time.time_in_cycle));
                let driven = if time.is_driven { "yes" } else { "no" };
                write(
                    Some(event),
                    &[
                        &planned,
                        &compressed,
                        driven,
                        &time.time.to_string(),
                        &time.time_in_cycle.to_string(),
                    ],
                )?;
            }
        }
        csv.flush()
    }
}
