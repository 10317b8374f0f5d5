//! LinTim and TimPassLib folders. Their headers are comments, so fields are known by position.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use super::config::{Config, for_each_record};
use crate::base::{Error, Rational, Result};
use crate::io::formats::decode;
use crate::model::{Activity, Event, Planned, Timetable};
use crate::syntax::{Cell, number};

/// For events, activities and times: TimPassLib's file, LinTim's, and the setting that moves that.
const FILES: [[&str; 3]; 3] = [
    ["Events.csv", "timetabling/Events-periodic.giv", "default_events_periodic_file"],
    ["Activities.csv", "timetabling/Activities-periodic.giv", "default_activities_periodic_file"],
    ["Timetable.csv", "timetabling/Timetable-periodic.tim", "default_timetable_periodic_file"],
];

pub(crate) fn read(folder: &Path, period: Option<Rational>) -> Result<Timetable> {
    let is_flat = FILES.iter().any(|names| folder.join(names[0]).exists());
    if !is_flat && !["basis", "timetabling"].iter().any(|name| folder.join(name).is_dir()) {
        let reason = "it has neither TimPassLib's Events.csv nor LinTim's timetabling folder; \
                      give the folder of one data set, or a CSV file";
        return Err(Error::File { path: folder.into(), reason: reason.into() });
    }
    let settings = folder.join(if is_flat { "Config.csv" } else { "basis/Config.cnf" });
    let config = Config::read(&settings)?;
    let locate = |usual: &str, setting: &str| folder.join(config.text(setting).unwrap_or(usual));
    let [events, activities, times]: [PathBuf; 3] =
        FILES.map(
            |[flat, usual, setting]| {
                if is_flat { folder.join(flat) } else { locate(usual, setting) }
            },
        );

    let mut timetable = Timetable::new(period.or(config.period.clone()).ok_or_else(|| {
        let file = settings.display();
        Error::invalid(format!(
            "the period is missing; set period_length in {file}, or give --period"
        ))
    })?)?;
    timetable.units_per_minute = config.units_per_minute.clone().unwrap_or(Rational::ONE);
    timetable.name = config.text("ptn_name").unwrap_or_default().into();
    read_events(
        &mut timetable,
        &events,
        &stop_names(&locate("basis/Stop.giv", "default_stops_file"))?,
    )?;
    read_times(&mut timetable, &times)?;
    read_activities(&mut timetable, &activities)?;
    Ok(timetable)
}

/// Calls `visit` on the first fields of each row, which `names` names. A first row of words is a
/// header that has lost its `#`.
fn for_each_row<const N: usize>(
    path: &Path,
    names: [&str; N],
    mut visit: impl FnMut(&str, &[Cell<'_>; N]) -> Result<()>,
) -> Result<()> {
    decode::with_file(path, |source| {
        let mut is_first = true;
        for_each_record(source, |fields| {
            let is_words = |field: &Cell<'_>| field.text.starts_with(char::is_alphabetic);
            if std::mem::take(&mut is_first) && fields.iter().all(is_words) {
                return Ok(());
            }
            let short = || fields[0].error(source, format!("expected `{}`", names.join("; ")));
            visit(source, fields.first_chunk().ok_or_else(short)?)
        })
    })
}

fn number(source: &str, field: &Cell<'_>) -> Result<Rational> {
    number::number(&field.text).map_err(|reason| field.error(source, reason))
}

/// Each stop's short and long name, if the file is there.
fn stop_names(path: &Path) -> Result<HashMap<String, [String; 2]>> {
    let mut stops = HashMap::new();
    if path.is_file() {
        for_each_row(path, ["stop", "short name", "long name"], |source, [id, short, long]| {
            let names = [short, long].map(|name| name.text.to_string());
            let twice = Error::DuplicateName { what: "stop", name: id.text.to_string() };
            stops
                .insert(id.text.to_string(), names)
                .map_or(Ok(()), |_| Err(id.error(source, twice)))
        })?;
    }
    Ok(stops)
}

fn read_events(
    timetable: &mut Timetable,
    path: &Path,
    stops: &HashMap<String, [String; 2]>,
) -> Result<()> {
    for_each_row(path, ["event", "type", "stop", "line"], |source, fields| {
        let [id, kind, stop, line] = fields.each_ref().map(|field| field.text.to_string());
        let mut stop_codes = vec![stop];
        stop_codes.extend(
            stops
                .get(&stop_codes[0])
                .into_iter()
                .flatten()
                .filter(|name| !name.is_empty())
                .cloned(),
        );
        let stop = stop_codes.pop().unwrap_or_default();
        let event =
            Event { id, kind: kind.to_lowercase(), line, stop, stop_codes, ..Event::default() };
        timetable.add_event(event).map(drop).map_err(|error| fields[0].error(source, error))
    })
}

fn read_times(timetable: &mut Timetable, path: &Path) -> Result<()> {
    let mut timed = vec![false; timetable.events.len()];
    for_each_row(path, ["event", "time"], |source, [id, time]| {
        let event = timetable.event_number(&id.text).map_err(|error| id.error(source, error))?;
        if std::mem::replace(&mut timed[event], true) {
            return Err(id.error(source, "this event has a time already; keep one"));
        }
        timetable.events[event].time = timetable.within_period(&number(source, time)?);
        Ok(())
    })?;
    timed.iter().position(|timed| !timed).map_or(Ok(()), |event| {
        let (id, file) = (&timetable.events[event].id, path.display());
        Err(Error::invalid(format!("event `{id}` has no time in {file}; add a line for it")))
    })
}

fn read_activities(timetable: &mut Timetable, path: &Path) -> Result<()> {
    let names = ["activity", "type", "from event", "to event", "lower bound", "upper bound"];
    for_each_row(path, names, |source, [id, kind, from, to, lower, upper]| {
        let event =
            |id: &Cell<'_>| timetable.event_number(&id.text).map_err(|e| id.error(source, e));
        let activity = Activity {
            id: id.text.to_string(),
            kind: kind.text.to_string(),
            from: event(from)?,
            to: event(to)?,
            minimum: number(source, lower)?,
            maximum: Some(number(source, upper)?),
            ..Activity::default()
        };
        timetable.add_activity(activity, Planned::WithinBounds).map_err(|e| id.error(source, e))
    })
}
