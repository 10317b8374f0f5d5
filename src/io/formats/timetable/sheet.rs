//! One table with a row for each activity, as a planner writes it in a spreadsheet.

use super::columns::{self, Columns};
use super::times::{self, Times};
use crate::base::{Names, Note, Rational, Reason, Repeated, Result, Setting};
use crate::model::timetable::kinds::{DRIVE, HEADWAY, WAIT};
use crate::model::{Activity, Assembly, Event, Planned};
use crate::render::decimals::decimal;
use crate::syntax::cells::note_at;
use crate::syntax::name_key::folded;
use crate::syntax::{Cell, DecimalMark, Form, Numerals};

pub(super) const NO_BLANKS: &str =
    "the supplement is not used, since no activity of the type `drive` lacks a minimum";

/// `period` and `supplement` are what the user has said, if anything.
pub(super) fn parse(
    source: &str,
    period: Option<Rational>,
    supplement: Option<Rational>,
    mark: Option<DecimalMark>,
) -> Result<Assembly> {
    let mut table = columns::find_table(source)?;
    let columns = Columns::of(source, &mut table.header, supplement.is_some())?;
    let Columns { from_time, minimum, .. } = columns;
    let required = columns.required();
    let is_activity = |row: &[Cell<'_>]| {
        let is_time = |column: usize| row[column].text.contains(|c: char| c.is_ascii_digit());
        required.iter().all(|&column| !row[column].is_empty())
            && is_time(from_time)
            && optional(row, minimum)
                .is_none_or(|cell| cell.text.contains(|c: char| c.is_ascii_digit()))
    };
    let mut titles = Repeated::default();
    for title in
        table.titles(is_activity)?.into_iter().filter(|line| times::stated_period(line).is_none())
    {
        titles.add(|| note_at(source, title, "this is taken as a title"));
    }
    let mut times = Times { source, numerals: Numerals::new(source, table.separator, mark) };
    let period = match period {
        Some(period) => period,
        None => times.period(&table, columns.period)?,
    };
    let mut sheet = Sheet {
        source,
        columns,
        times,
        events: Names::new(source.len()),
        plan: Assembly::new(period)?,
        supplement,
        has_blank_drive: false,
        other_blanks: Repeated::default(),
    };
    let mut comments = table.for_each_row(|row| sheet.add_row(row))?;
    comments.retain(|comment| is_activity(&comment.cells));
    let on_comments =
        table.account_for(&comments, |name| sheet.events.find(&folded(name)).is_some())?;
    sheet.times.numerals.finish()?;
    let origin = &mut sheet.plan.origin;
    origin.ignored_columns = table.header.unused_headings();
    origin
        .notes
        .extend([titles.note(), table.header.note_on_unused(), on_comments].into_iter().flatten());
    origin.notes.extend(sheet.other_blanks.note());
    match sheet.supplement {
        Some(share) if sheet.has_blank_drive => {
            let share = decimal(&((Rational::ONE - share) * 100));
            origin
                .assumptions
                .push(format!("A blank minimum running time is {share}% of the planned one."));
        }
        Some(_) => origin.notes.push(Note::new(NO_BLANKS)),
        None => {}
    }
    Ok(sheet.plan)
}

/// The cell of a column that the table may lack, unless it is empty.
fn optional<'r, 'a>(row: &'r [Cell<'a>], column: Option<usize>) -> Option<&'r Cell<'a>> {
    Some(&row[column?]).filter(|cell| !cell.is_empty())
}

/// Gives an event its line or stop, unless an earlier row has.
fn fill_in(detail: &mut String, cell: Option<&Cell<'_>>) {
    if let Some(cell) = cell
        && detail.is_empty()
    {
        *detail = cell.text.to_string();
    }
}

/// What has been read so far.
struct Sheet<'a> {
    source: &'a str,
    columns: Columns,
    times: Times<'a>,
    /// The [`folded`] names of the events.
    events: Names,
    plan: Assembly,
    supplement: Option<Rational>,
    has_blank_drive: bool,
    other_blanks: Repeated,
}

impl<'a> Sheet<'a> {
    fn add_row(&mut self, row: &[Cell<'a>]) -> Result<()> {
        for column in self.columns.required() {
            if row[column].is_empty() {
                let reason =
                    "an activity needs a type, two events and their times; fill in this cell";
                return Err(row[column].error(self.source, reason));
            }
        }
        let Columns { kind, from, to, from_time, to_time, minimum, maximum, id, .. } = self.columns;
        let [start, end] = self.times.span([&row[from_time], &row[to_time]], self.plan.period())?;

        // Both are looked up before either is read, so that their cache misses overlap.
        let [first, second] = [from, to]
            .map(|column| folded(&row[column].text))
            .map(|name| self.events.number(&name));
        prefetch_index::prefetch_index(self.plan.events(), second);
        self.meet_event(first, &row[from], &row[from_time], &start)?;
        self.meet_event(second, &row[to], &row[to_time], &end)?;

        let id = optional(row, id);
        let mut activity = Activity::new(&row[kind].text, first, second, Rational::ZERO);
        activity.minimum = match optional(row, minimum) {
            Some(cell) => self.times.minutes(cell)?,
            None => self.blank_minimum(&row[kind], &activity, &end - &start)?,
        };
        activity.id = id.map_or_else(|| self.plan.next_id(), |id| id.text.to_string());
        if let Some(cell) = optional(row, maximum) {
            activity.maximum = Some(self.times.minutes(cell)?);
        }
        self.describe_events(row, &activity);
        if !activity.is(HEADWAY) {
            self.require_no_typo(&row[to_time], &start - &end)?;
        }
        let planned = if end > start { Planned::Given(end - start) } else { Planned::Next };
        let added = self.plan.add_activity(activity, planned);
        let added = added.map_err(|error| id.unwrap_or(&row[kind]).error(self.source, error))?;
        optional(row, minimum).map_or(Ok(()), |cell| require_no_seconds(self.source, cell, added))
    }

    /// `cell` has the type, and `gap` is the end time less the start time.
    fn blank_minimum(
        &mut self,
        cell: &Cell<'_>,
        activity: &Activity,
        gap: Rational,
    ) -> Result<Rational> {
        let planned = match gap {
            gap if gap > 0 => gap,
            _ if activity.from == activity.to => self.plan.period().clone(),
            gap => gap.rem_euclid(self.plan.period()),
        };
        match &self.supplement {
            _ if activity.is(HEADWAY) => {
                Err(cell.error(self.source, "a headway needs a minimum; fill it in"))
            }
            None => {
                let text = "this activity needs a minimum; fill it in, or derive it from the planned time with a supplement";
                Err(cell.error(self.source, Reason::with_setting(text, Setting::Supplement)))
            }
            Some(share) if activity.is(DRIVE) => {
                self.has_blank_drive = true;
                Ok(planned * (Rational::ONE - share))
            }
            Some(_) => {
                let text = "this is no drive and has no minimum, so it is taken to need all its planned time";
                self.other_blanks.add(|| note_at(self.source, cell.raw, text));
                Ok(planned)
            }
        }
    }

    /// Adds the event with this number if it is new. Otherwise it must have this time in some period.
    fn meet_event(
        &mut self,
        event: usize,
        name: &Cell<'_>,
        cell: &Cell<'_>,
        time: &Rational,
    ) -> Result<()> {
        let time = time.rem_euclid(self.plan.period());
        let Some(known) = self.plan.events().get(event) else {
            name.require_name(self.source)?;
            return self.plan.add_event(Event::new(name.text.to_string(), time));
        };
        if known.time == time {
            return Ok(());
        }
        let reason = format!(
            "`{}` is at minute {} of the period here, but at minute {} in an earlier row; \
             correct one, or give the two events different names",
            name.text,
            decimal(&time),
            decimal(&known.time)
        );
        Err(cell.error(self.source, reason))
    }

    /// Gives the activity's two events the lines and stops of this row.
    fn describe_events(&mut self, row: &[Cell<'_>], activity: &Activity) {
        let columns = &self.columns;
        // One train does a drive or a wait, and anything but a drive happens at one stop.
        let has_one_line = activity.is(DRIVE) || activity.is(WAIT);
        let line = if has_one_line { optional(row, columns.line) } else { None };
        let stop = if activity.is(DRIVE) { None } else { optional(row, columns.stop) };

        let first = self.plan.event_mut(activity.from);
        fill_in(&mut first.line, optional(row, columns.from_line).or(line));
        fill_in(&mut first.stop, optional(row, columns.from_stop).or(stop));
        let second = self.plan.event_mut(activity.to);
        fill_in(&mut second.line, optional(row, columns.to_line).or(line));
        fill_in(&mut second.stop, optional(row, columns.to_stop).or(stop));
    }

    /// Refuses a clock time that is a little `early`, as in a drive from 7:20 to 7:19.
    fn require_no_typo(&self, end: &Cell<'_>, early: Rational) -> Result<()> {
        if Form::of(&end.text).has_hour() && early > 0 && early <= self.plan.period() / 6 {
            let reason = format!(
                "this ends {} min before it starts; correct it or, if it lasts into the next \
                 period, give that time",
                decimal(&early)
            );
            return Err(end.error(self.source, reason));
        }
        Ok(())
    }
}

/// Refuses a minimum such as `1:30` that fits the plan only as minutes and seconds.
fn require_no_seconds(source: &str, minimum: &Cell<'_>, activity: &Activity) -> Result<()> {
    let has_two_fields = minimum.text.matches(':').count() == 1;
    if has_two_fields
        && activity.minimum > activity.planned
        && &activity.minimum / 60 <= activity.planned
    {
        let reason = "as hours and minutes this is more than is planned; if it means minutes and \
                      seconds, write it as 0:01:30 or 1.5";
        return Err(minimum.error(source, reason));
    }
    Ok(())
}
