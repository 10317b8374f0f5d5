//! One table with a row for each activity, as a planner writes it in a spreadsheet.

use prefetch_index::prefetch_index;

use crate::base::{Error, Names, Rational, Result};
use crate::io::formats::table::{Headings, Table, key};
use crate::model::timetable::selection::{DRIVE, HEADWAY, WAIT};
use crate::model::{Activity, Event, Planned, Timetable};
use crate::render::display::decimal;
use crate::syntax::cells::error_at;
use crate::syntax::{Cell, DecimalMark, Numerals, clock};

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
const OPTIONAL: [Headings; 9] = [
    MAXIMUM,
    &["id", "activity id"],
    &["period"],
    &["line"],
    &["from line"],
    &["to line"],
    &["stop", "station"],
    &["from stop", "from station"],
    &["to stop", "to station"],
];
const DAY: i64 = 24 * 60;

pub(crate) fn parse(
    source: &str,
    told: Option<Rational>,
    mark: Option<DecimalMark>,
) -> Result<Timetable> {
    let mut table = [&[KIND, FROM, TO][..], &[FROM, TO], &[KIND, MINIMUM]]
        .into_iter()
        .find_map(|required| Table::find(source, required))
        .filter(|table| !table.headings().iter().any(|cell| key(&cell.text) == "activityindex"))
        .ok_or_else(|| {
            let reason = "a timetable needs the header type,from,to,from time,to time,minimum; \
                          for LinTim or TimPassLib, give the folder";
            error_at(source, source, reason)
        })?;
    let mut required = [0; 6];
    for (column, headings) in required.iter_mut().zip([KIND, FROM, TO, FROM_TIME, TO_TIME, MINIMUM])
    {
        *column = table.required(headings)?;
    }
    let mut optional = [None; OPTIONAL.len()];
    for (column, headings) in optional.iter_mut().zip(OPTIONAL) {
        *column = table.column(headings)?;
    }
    for column in required[3..].iter().copied().chain(optional[0]).chain(optional[2]) {
        require_minutes(source, &table.headings()[column])?;
    }
    let mut sheet = Sheet {
        source,
        numerals: Numerals::new(source, table.separator, mark),
        events: Names::new(source.len()),
    };
    let period = match told {
        Some(period) => period,
        None => sheet.stated_period(&table, optional[2])?,
    };
    let mut timetable = Timetable::new(period)?;
    timetable.ignored_columns = table.unused_headings();
    table.for_each_row(|row| {
        let required = required.map(|k| &row[k]);
        if let Some(empty) = required.iter().find(|cell| cell.is_empty()) {
            let reason =
                "an activity needs a type, two events, their times and a minimum; fill this cell";
            return Err(empty.error(source, reason));
        }
        let optional = optional.map(|k| k.map(|k| &row[k]).filter(|cell| !cell.is_empty()));
        sheet.add_row(&mut timetable, required, optional)
    })?;
    sheet.numerals.finish().map(|()| timetable)
}

/// Refuses a heading or a line that names another unit than minutes.
fn require_minutes(source: &str, cell: &Cell<'_>) -> Result<()> {
    let units = ["s", "sec", "secs", "seconds", "h", "hr", "hrs", "hour", "hours"];
    let is_unit = |word: &str| units.iter().any(|unit| unit.eq_ignore_ascii_case(word));
    match cell.text.split(|c: char| !c.is_alphabetic() && c != ':').any(is_unit) {
        true => Err(cell.error(source, "times are read as minutes or clock times; convert these")),
        false => Ok(()),
    }
}

/// A name in lower case, with single spaces.
fn folded(name: &str) -> String {
    let is_tidy = name.bytes().all(|byte| byte == b' ' || byte.is_ascii_graphic())
        && name.split(' ').all(|word| !word.is_empty());
    if is_tidy {
        return name.to_ascii_lowercase();
    }
    let mut spaced = String::with_capacity(name.len());
    for word in name.split_whitespace() {
        if !spaced.is_empty() {
            spaced.push(' ');
        }
        spaced.push_str(word);
    }
    spaced.to_lowercase()
}

struct Sheet<'a> {
    source: &'a str,
    numerals: Numerals<'a>,
    /// Their names in lower case, with single spaces.
    events: Names,
}

impl<'a> Sheet<'a> {
    fn minutes(&mut self, cell: &Cell<'a>) -> Result<Rational> {
        if !cell.text.contains(':') {
            return self.numerals.number(cell);
        }
        clock::minutes(&cell.text).map_err(|reason| cell.error(self.source, reason))
    }

    /// From lines such as `period: 60` above the header, and from a column of that name.
    fn stated_period(&mut self, table: &Table<'a>, column: Option<usize>) -> Result<Rational> {
        let mut cells = Vec::new();
        for line in table.preamble().lines() {
            let (name, rest) = line.split_at(line.find(|c: char| c.is_ascii_digit()).unwrap_or(0));
            if key(name) == "period" {
                require_minutes(self.source, &Cell::new(line))?;
                let value = rest
                    .split([char::from(table.separator), '"'])
                    .next()
                    .unwrap_or(rest)
                    .trim_end();
                let value =
                    value.strip_suffix("minutes").or(value.strip_suffix("min")).unwrap_or(value);
                cells.push(Cell::new(value));
            }
        }
        if let Some(k) = column {
            table.for_each_row(|row| {
                cells.extend(Some(row[k].clone()).filter(|cell| !cell.is_empty()));
                Ok(())
            })?;
        }
        let mut period = None;
        for cell in &cells {
            let stated = self.minutes(cell)?;
            if stated <= 0 || *period.get_or_insert(stated.clone()) != stated {
                return Err(cell.error(self.source, "give one period, which is above 0"));
            }
        }
        period.ok_or_else(|| {
            Error::invalid(
                "the period is missing; write a row `period,60` above the header, or give --period",
            )
        })
    }

    fn add_row(
        &mut self,
        timetable: &mut Timetable,
        [kind, from, to, from_time, to_time, minimum]: [&Cell<'a>; 6],
        [maximum, id, _, line, from_line, to_line, stop, from_stop, to_stop]: [Option<&Cell<'a>>;
            9],
    ) -> Result<()> {
        let (start, mut end) = (self.minutes(from_time)?, self.minutes(to_time)?);
        if to_time.text.contains(':') && &start - &end > DAY / 2 {
            end = end + DAY;
        }
        let number = timetable.activities.len() + 1;
        // Both are looked up before either is read, so that their cache misses overlap.
        let ends = [folded(&from.text), folded(&to.text)].map(|name| self.events.number(&name));
        for event in ends {
            prefetch_index(&timetable.events, event);
        }
        let activity = Activity {
            id: id.map_or_else(|| number.to_string(), |id| id.text.to_string()),
            kind: kind.text.to_lowercase(),
            from: self.event(timetable, ends[0], from, from_time, &start)?,
            to: self.event(timetable, ends[1], to, to_time, &end)?,
            minimum: self.minutes(minimum)?,
            maximum: maximum.map(|cell| self.minutes(cell)).transpose()?,
            ..Activity::default()
        };
        // One train does a drive or a wait, and anything but a drive happens at one stop.
        let line = line.filter(|_| activity.is(DRIVE) || activity.is(WAIT));
        let stop = stop.filter(|_| !activity.is(DRIVE));
        for (event, line, stop) in [
            (activity.from, from_line.or(line), from_stop.or(stop)),
            (activity.to, to_line.or(line), to_stop.or(stop)),
        ] {
            let event = &mut timetable.events[event];
            for (known, cell) in [(&mut event.line, line), (&mut event.stop, stop)] {
                if let Some(cell) = cell.filter(|_| known.is_empty()) {
                    *known = cell.text.to_string();
                }
            }
        }
        let is_clock =
            |cell: &Cell<'_>| cell.text.contains(':') && cell.text.starts_with(char::is_numeric);
        let early = &start - &end;
        if is_clock(to_time) && early > 0 && early <= &timetable.period / 6 && !activity.is(HEADWAY)
        {
            let reason = format!(
                "this ends {} min before it starts; correct it or, if it lasts into the next period, give that time",
                decimal(&early)
            );
            return Err(to_time.error(self.source, reason));
        }
        let planned = if end > start { Planned::Given(end - start) } else { Planned::Next };
        timetable
            .add_activity(activity, planned)
            .map_err(|e| id.unwrap_or(kind).error(self.source, e))?;

        let Activity { minimum: least, planned, .. } = &timetable.activities[number - 1];
        if minimum.text.matches(':').count() == 1 && least > planned && least / 60 <= *planned {
            let reason = "as hours and minutes this is more than is planned; if it means minutes \
                          and seconds, write it as 0:01:30 or 1.5";
            return Err(minimum.error(self.source, reason));
        }
        Ok(())
    }

    /// The event with this number and name, which is new or has this time in some period.
    fn event(
        &self,
        timetable: &mut Timetable,
        event: usize,
        name: &Cell<'_>,
        cell: &Cell<'_>,
        time: &Rational,
    ) -> Result<usize> {
        let time = timetable.within_period(time);
        if event == timetable.events.len() {
            return timetable.add_event(Event {
                id: name.text.to_string(),
                time,
                ..Event::default()
            });
        }
        let known = &timetable.events[event].time;
        if *known == time {
            return Ok(event);
        }
        let reason = format!(
            "`{}` is at minute {} of the period here, and at minute {} in an earlier row; \
             correct one, or give the two events different names",
            name.text,
            decimal(&time),
            decimal(known)
        );
        Err(cell.error(self.source, reason))
    }
}
