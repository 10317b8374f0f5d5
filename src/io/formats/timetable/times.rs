//! The times in a timetable's table, and its period.

use super::columns::require_minutes;
use crate::base::{Error, Rational, Reason, Result, Setting};
use crate::io::formats::table::{self, Table};
use crate::syntax::{Cell, Numerals, clock};

/// Reads cells that hold minutes or clock times.
pub(super) struct Times<'a> {
    pub source: &'a str,
    pub numerals: Numerals<'a>,
}

impl<'a> Times<'a> {
    pub fn minutes(&mut self, cell: &Cell<'a>) -> Result<Rational> {
        if !cell.text.contains(':') {
            return self.numerals.number(cell);
        }
        clock::minutes(&cell.text).map_err(|reason| cell.error(self.source, reason))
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
            let text = "the period is missing; write a row `period,60` above the header, or give \
                        it as an option";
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
        for line in table.preamble().lines() {
            let Some(first_digit) = line.find(|c: char| c.is_ascii_digit()) else { continue };
            let (name, rest) = line.split_at(first_digit);
            if table::key(name) != "period" {
                continue;
            }
            require_minutes(self.source, &Cell::new(line))?;
            let end = rest.find([char::from(table.separator), '"']).unwrap_or(rest.len());
            let value = rest[..end].trim_end();
            let without_unit = value.strip_suffix("minutes").or(value.strip_suffix("min"));
            cells.push(Cell::new(without_unit.unwrap_or(value)));
        }
        Ok(cells)
    }
}
