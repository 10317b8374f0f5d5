//! The times in a timetable's table, and its period.

use super::columns::require_minutes;
use crate::base::{Error, Rational, Reason, Result, Setting};
use crate::io::formats::header;
use crate::io::formats::table::Table;
use crate::syntax::cells::error_at;
use crate::syntax::number::is_digits;
use crate::syntax::{Cell, Form, Numerals, clock};

const HOUR: i64 = 60;
const DAY: i64 = 24 * HOUR;

/// What follows the name in a line such as `period: 60`, from its first digit on.
pub(super) fn stated_period(line: &str) -> Option<&str> {
    let (name, rest) = line.split_at(line.find(|c: char| c.is_ascii_digit())?);
    if header::key(name) == "period" && !name.ends_with(['-', '−', '.']) {
        Some(rest)
    } else {
        None
    }
}

/// `None` for `1:05` to `1:30 PM`, where the first could be in either half of the day.
fn between_clock_times(
    start: Rational,
    mut end: Rational,
    are_alike: bool,
) -> Option<[Rational; 2]> {
    if &start - &end > DAY / 2 {
        end = end + DAY;
    }
    if !are_alike && &end - &start >= DAY / 2 { None } else { Some([start, end]) }
}

/// For a clock time and a number of minutes, `plain`, in either order. That could be the minutes past
/// some hour or since midnight. `None` unless every reading gives one duration.
fn with_one_hour(
    start: &Rational,
    end: &Rational,
    plain: &Rational,
    period: &Rational,
) -> Option<[Rational; 2]> {
    let is_hourly = (Rational::from(HOUR) / period).is_integer();
    let is_first_hour = *start < HOUR && *end < HOUR;
    let difference = end - start;
    if is_first_hour || (difference > 0 && difference < *period) {
        return Some([start.clone(), end.clone()]);
    }
    let duration = difference.rem_euclid(&HOUR.into());
    if *plain < HOUR && is_hourly && duration < *period {
        Some([start.clone(), start + duration])
    } else {
        None
    }
}

/// Reads cells that hold minutes or clock times.
pub(super) struct Times<'a> {
    pub source: &'a str,
    pub numerals: Numerals<'a>,
}

impl<'a> Times<'a> {
    pub fn minutes(&mut self, cell: &Cell<'a>) -> Result<Rational> {
        if !cell.text.contains(':') {
            if cell.text.len() == 4 && cell.text.starts_with('0') && is_digits(&cell.text) {
                return Err(cell.error(
                    self.source,
                    "this could be minutes or a clock time; write 7:05, or no leading 0",
                ));
            }
            return self.numerals.number(cell);
        }
        clock::minutes(&cell.text).map_err(|reason| cell.error(self.source, reason))
    }

    /// The minutes at which an activity starts and ends. Unless the end is later, the activity lasts
    /// until its second event next happens.
    pub fn span(&mut self, cells: [&Cell<'a>; 2], period: &Rational) -> Result<[Rational; 2]> {
        let (start, end) = (self.minutes(cells[0])?, self.minutes(cells[1])?);
        let forms = cells.map(|cell| Form::of(&cell.text));
        if let Some(place) = forms.iter().position(|&form| form == Form::PastTheHour)
            && !(Rational::from(HOUR) / period).is_integer()
        {
            let reason =
                format!("this happens every hour, but the period is {period}; give the hour too");
            return Err(cells[place].error(self.source, reason));
        }
        let span = match forms.map(Form::has_hour) {
            [false, false] => Some([start, end]),
            [true, true] => between_clock_times(start, end, forms[0] == forms[1]),
            [true, false] => with_one_hour(&start, &end, &end, period),
            [false, true] => with_one_hour(&start, &end, &start, period),
        };
        span.ok_or_else(|| cells[1].error(self.source, "this is written in another form than the start, which leaves the duration open; write both alike"))
    }

    /// From lines such as `period: 60` above the header, and from a column of that name.
    pub fn period(&mut self, table: &Table<'a>, column: Option<usize>) -> Result<Rational> {
        let mut cells = self.periods_above(table)?;
        if let Some(column) = column {
            table.for_each_row(|row| {
                if !row[column].is_empty() {
                    cells.push(row[column].clone());
                }
                Ok(())
            })?;
        }
        let Some(first) = cells.first() else {
            let text = "the period is missing; write a row `period,60` above the header, or set \
                        the period yourself";
            return Err(Error::invalid(Reason::with_setting(text, Setting::Period)));
        };
        let period = self.minutes(first)?;
        for cell in &cells {
            if period <= 0 || self.minutes(cell)? != period {
                return Err(cell.error(self.source, "give one period, which is above 0"));
            }
        }
        Ok(period)
    }

    fn periods_above(&self, table: &Table<'a>) -> Result<Vec<Cell<'a>>> {
        let mut cells = Vec::new();
        for line in table.preamble.lines() {
            let Some(rest) = stated_period(line) else { continue };
            require_minutes(self.source, &Cell::new(line))?;
            let end = rest.find([char::from(table.separator), '"']).unwrap_or(rest.len());
            let value = rest[..end].trim_end();
            // `period,7,5` could have a decimal comma.
            if let Some(more) = rest[end..].find(|c: char| c.is_ascii_digit()) {
                return Err(error_at(
                    self.source,
                    &rest[end + more..],
                    "this line must give the period alone; remove the rest",
                ));
            }
            let without_unit = value.strip_suffix("minutes").or(value.strip_suffix("min"));
            cells.push(Cell::new(without_unit.unwrap_or(value)));
        }
        Ok(cells)
    }
}
