//! The columns of a timetable in one table.

use crate::base::{Reason, Result, Setting};
use crate::io::formats::header::{Header, Headings};
use crate::io::formats::table::Table;
use crate::syntax::Cell;
use crate::syntax::cells::error_at;
use crate::syntax::infinity::is_one_of;

const KIND: Headings = &["type", "activity", "activity type", "kind"];
const FROM: Headings = &["from", "from event", "start event", "source"];
const TO: Headings = &["to", "to event", "end event", "target"];
const FROM_TIME: Headings = &[
    "from time",
    "time from",
    "start time",
    "start",
    "planned start",
    "from planned",
    "departure",
    "departure time",
    "dep time",
    "dep",
];
const TO_TIME: Headings = &[
    "to time",
    "time to",
    "end time",
    "end",
    "planned end",
    "to planned",
    "arrival",
    "arrival time",
    "arr time",
    "arr",
];
const MINIMUM: Headings = &[
    "minimum",
    "min",
    "minimum duration",
    "min duration",
    "minimum time",
    "min time",
    "lower bound",
];
const MAXIMUM: Headings = &[
    "maximum",
    "max",
    "maximum duration",
    "max duration",
    "maximum time",
    "max time",
    "upper bound",
];

/// Where each thing stands in a row.
pub(super) struct Columns {
    pub kind: usize,
    pub from: usize,
    pub to: usize,
    pub from_time: usize,
    pub to_time: usize,
    pub minimum: Option<usize>,
    pub maximum: Option<usize>,
    pub id: Option<usize>,
    pub period: Option<usize>,
    pub line: Option<usize>,
    pub from_line: Option<usize>,
    pub to_line: Option<usize>,
    pub stop: Option<usize>,
    pub from_stop: Option<usize>,
    pub to_stop: Option<usize>,
}

/// A header that lacks some columns is found too, so that the error can name them.
pub(super) fn find_table(source: &str) -> Result<Table<'_>> {
    let found = Table::find(source, &[KIND, FROM, TO])
        .or_else(|| Table::find(source, &[FROM, TO]))
        .or_else(|| Table::find(source, &[KIND, MINIMUM]));
    match found {
        // With that column it is LinTim's list of activities, which has no times.
        Some(table) if !table.header.has(&["activity index"]) => Ok(table),
        _ => {
            let reason = "a timetable needs the header type,from,to,from time,to time,minimum; \
                          for LinTim or TimPassLib, give the folder";
            Err(error_at(source, source, reason))
        }
    }
}

impl Columns {
    pub fn of(source: &str, header: &mut Header<'_>, has_supplement: bool) -> Result<Self> {
        let columns = Self {
            kind: header.required(KIND)?,
            from: header.required(FROM)?,
            to: header.required(TO)?,
            from_time: header.required(FROM_TIME)?,
            to_time: header.required(TO_TIME)?,
            minimum: if has_supplement {
                header.column(MINIMUM)?
            } else {
                let text = "the header has no column `minimum`; add one, or derive the minimums from the planned times with a supplement";
                let missing = header
                    .heading(0)
                    .error(source, Reason::with_setting(text, Setting::Supplement));
                Some(header.column(MINIMUM)?.ok_or(missing)?)
            },
            maximum: header.column(MAXIMUM)?,
            id: header.column(&["id", "activity id"])?,
            period: header.column(&["period"])?,
            line: header.column(&["line"])?,
            from_line: header.column(&["from line"])?,
            to_line: header.column(&["to line"])?,
            stop: header.column(&["stop", "station"])?,
            from_stop: header.column(&["from stop", "from station"])?,
            to_stop: header.column(&["to stop", "to station"])?,
        };
        let mut with_times = vec![columns.from_time, columns.to_time];
        with_times.extend(columns.minimum);
        with_times.extend(columns.maximum);
        with_times.extend(columns.period);
        for column in with_times {
            require_minutes(source, header.heading(column))?;
        }
        Ok(columns)
    }

    /// The columns that every row must fill.
    pub fn required(&self) -> [usize; 5] {
        [self.kind, self.from, self.to, self.from_time, self.to_time]
    }
}

/// Refuses a heading or a line that names another unit than minutes.
pub(super) fn require_minutes(source: &str, cell: &Cell<'_>) -> Result<()> {
    const UNITS: &[&str] = &["s", "sec", "secs", "seconds", "h", "hr", "hrs", "hour", "hours"];
    // The colon keeps `h:mm` in one word, which is not a unit.
    let mut words = cell.text.split(|c: char| !c.is_alphabetic() && c != ':');
    if words.any(|word| is_one_of(word, UNITS)) {
        return Err(cell.error(source, "times are read as minutes or clock times; convert these"));
    }
    Ok(())
}
