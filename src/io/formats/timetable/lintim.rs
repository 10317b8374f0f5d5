//! LinTim and TimPassLib folders. Their headers are comments, so fields are known by position.

use std::collections::HashMap;
use std::io;
use std::path::{Path, PathBuf};

use super::config::Config;
use super::records;
use crate::base::{Error, Rational, Reason, Result, Setting};
use crate::model::{Activity, Assembly, Event, Planned};
use crate::syntax::{Cell, number};

/// Where one of a data set's files lies.
struct File {
    in_timpasslib: &'static str,
    in_lintim: &'static str,
    /// The setting that moves LinTim's.
    setting: &'static str,
}

const EVENTS: File = File {
    in_timpasslib: "Events.csv",
    in_lintim: "timetabling/Events-periodic.giv",
    setting: "default_events_periodic_file",
};
const ACTIVITIES: File = File {
    in_timpasslib: "Activities.csv",
    in_lintim: "timetabling/Activities-periodic.giv",
    setting: "default_activities_periodic_file",
};
const TIMES: File = File {
    in_timpasslib: "Timetable.csv",
    in_lintim: "timetabling/Timetable-periodic.tim",
    setting: "default_timetable_periodic_file",
};

/// `period` is what the user has said, if anything.
pub(super) fn read(folder: &Path, period: Option<Rational>) -> Result<Assembly> {
    let is_timpasslib =
        [EVENTS, ACTIVITIES, TIMES].iter().any(|file| folder.join(file.in_timpasslib).exists());
    let is_lintim = folder.join("basis").is_dir() || folder.join("timetabling").is_dir();
    if !is_timpasslib && !is_lintim {
        let reason = "it has neither TimPassLib's Events.csv nor LinTim's timetabling folder; \
                      give the folder of one data set, or a CSV file";
        let kind = io::ErrorKind::InvalidInput;
        return Err(Error::File { path: folder.into(), reason: reason.into(), kind });
    }
    let settings = folder.join(if is_timpasslib { "Config.csv" } else { "basis/Config.cnf" });
    let config = Config::read(&settings)?;
    let locate = |file: File| -> PathBuf {
        if is_timpasslib {
            return folder.join(file.in_timpasslib);
        }
        folder.join(config.text(file.setting).unwrap_or(file.in_lintim))
    };
    let Some(period) = period.or(config.period.clone()) else {
        let file = settings.display();
        let text =
            format!("the period is missing; set period_length in {file}, or give it as an option");
        return Err(Error::invalid(Reason::with_setting(text, Setting::Period)));
    };

    let mut plan = Assembly::new(period)?;
    plan.origin.units_per_minute = config.units_per_minute.clone().unwrap_or(Rational::ONE);
    plan.origin.name = config.text("ptn_name").unwrap_or_default().into();
    let stops = folder.join(config.text("default_stops_file").unwrap_or("basis/Stop.giv"));
    read_events(&mut plan, &locate(EVENTS), &stop_names(&stops)?)?;
    read_times(&mut plan, &locate(TIMES))?;
    read_activities(&mut plan, &locate(ACTIVITIES))?;
    Ok(plan)
}

fn number_in(source: &str, field: &Cell<'_>) -> Result<Rational> {
    number::parse(&field.text).map_err(|reason| field.error(source, reason))
}

fn event_in(source: &str, field: &Cell<'_>, plan: &Assembly) -> Result<usize> {
    plan.event_number(&field.text).map_err(|error| field.error(source, error))
}

/// By each stop's id, the short and the long name that it has, if the file is there.
fn stop_names(path: &Path) -> Result<HashMap<String, Vec<String>>> {
    let mut stops = HashMap::new();
    if !path.is_file() {
        return Ok(stops);
    }
    records::for_each_row(
        path,
        ["stop", "short name", "long name"],
        |source, [id, short, long]| {
            let mut names = vec![short.text.to_string(), long.text.to_string()];
            names.retain(|name| !name.is_empty());
            if stops.insert(id.text.to_string(), names).is_some() {
                let twice = Error::DuplicateName { what: "stop", name: id.text.to_string() };
                return Err(id.error(source, twice));
            }
            Ok(())
        },
    )?;
    Ok(stops)
}

fn read_events(
    plan: &mut Assembly,
    path: &Path,
    stops: &HashMap<String, Vec<String>>,
) -> Result<()> {
    records::for_each_row(
        path,
        ["event", "type", "stop", "line"],
        |source, [id, kind, stop, line]| {
            let mut event = Event::new(id.text.to_string(), Rational::ZERO);
            event.kind = kind.text.to_lowercase();
            event.line = line.text.to_string();
            event.stop = stop.text.to_string();
            if let Some(names) = stops.get(&*stop.text) {
                for name in names {
                    event.rename_stop(name.clone());
                }
            }
            plan.add_event(event).map_err(|error| id.error(source, error))
        },
    )
}

fn read_times(plan: &mut Assembly, path: &Path) -> Result<()> {
    let mut has_time = vec![false; plan.events().len()];
    records::for_each_row(path, ["event", "time"], |source, [id, time]| {
        let event = event_in(source, id, plan)?;
        if has_time[event] {
            return Err(id.error(source, "this event has a time already; keep one"));
        }
        has_time[event] = true;
        plan.event_mut(event).time = number_in(source, time)?.rem_euclid(plan.period());
        Ok(())
    })?;
    if let Some(event) = has_time.iter().position(|has_time| !has_time) {
        let (id, file) = (&plan.events()[event].id, path.display());
        return Err(Error::invalid(format!(
            "event `{id}` has no time in {file}; add a line for it"
        )));
    }
    Ok(())
}

fn read_activities(plan: &mut Assembly, path: &Path) -> Result<()> {
    let names = ["activity", "type", "from event", "to event", "lower bound", "upper bound"];
    records::for_each_row(path, names, |source, [id, kind, from, to, lower, upper]| {
        let (from, to) = (event_in(source, from, plan)?, event_in(source, to, plan)?);
        let mut activity = Activity::new(&kind.text, from, to, number_in(source, lower)?);
        activity.id = id.text.to_string();
        activity.maximum = Some(number_in(source, upper)?);
        plan.add_activity(activity, Planned::WithinBounds)
            .map_err(|error| id.error(source, error))?;
        Ok(())
    })
}
