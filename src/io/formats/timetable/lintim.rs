//! LinTim and TimPassLib folders. Their headers are comments, so fields are known by position.

use std::collections::HashMap;
use std::io;
use std::path::{Path, PathBuf};

use super::config::Config;
use super::records::Files;
use crate::base::{Error, Note, Rational, Reason, Result, Setting};
use crate::io::formats::source::Encoding;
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

/// `period` and `units_per_minute` are what the user has said, if anything.
pub(super) fn read(
    folder: &Path,
    period: Option<Rational>,
    units_per_minute: Option<Rational>,
    encoding: Option<Encoding>,
) -> Result<Assembly> {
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
    let mut files = Files::new(encoding);
    let config = Config::read(&mut files, folder, &settings)?;
    require_an_event_for_each_train(&mut files, folder, &config)?;
    let locate = |file: File| -> PathBuf {
        if is_timpasslib {
            return folder.join(file.in_timpasslib);
        }
        folder.join(config.text(file.setting).unwrap_or(file.in_lintim))
    };
    let Some(period) = period.or(config.period.clone()) else {
        let file = settings.display();
        let text = format!(
            "the period is missing; set period_length in {file}, or set the period yourself"
        );
        return Err(Error::invalid(Reason::with_setting(text, Setting::Period)));
    };

    let mut plan = Assembly::new(period)?;
    match units_per_minute.or(config.units_per_minute.clone()) {
        Some(units) => plan.origin.units_per_minute = units,
        None => {
            let text = "the data set states no time unit, so minutes are assumed; for seconds, set 60 units to the minute";
            files.notes.push(Note::new(Reason::with_setting(text, Setting::TimeUnit)));
        }
    }
    plan.origin.name = config.text("ptn_name").unwrap_or_default().into();
    let stops = folder.join(config.text("default_stops_file").unwrap_or("basis/Stop.giv"));
    let stops = stop_names(&mut files, &mut plan, &stops)?;
    read_events(&mut files, &mut plan, &locate(EVENTS), &stops)?;
    read_times(&mut files, &mut plan, &locate(TIMES))?;
    read_activities(&mut files, &mut plan, &locate(ACTIVITIES))?;
    plan.origin.files = files.read;
    plan.origin.notes = files.notes;
    Ok(plan)
}

/// Refuses a network in which one event stands for all the trains of its line.
fn require_an_event_for_each_train(
    files: &mut Files,
    folder: &Path,
    config: &Config,
) -> Result<()> {
    for (name, value) in [
        ("ean_model_frequency", "FREQUENCY_AS_ATTRIBUTE"),
        ("ean_model_change", "LCM_SIMPLIFICATION"),
    ] {
        let Some(file) = config.file_that_sets(name, value) else { continue };
        let lines = folder
            .join(config.text("default_lines_file").unwrap_or("line-planning/Line-Concept.lin"));
        if lines.is_file() && all_lines_run_once(files, &lines)? {
            return Ok(());
        }
        return Err(Error::invalid(format!(
            "{} sets {name} to {value}, so one event or transfer stands for several trains; make the \
             network again with the frequency model FREQUENCY_AS_MULTIPLICITY and the change model SIMPLE",
            file.display()
        )));
    }
    Ok(())
}

fn all_lines_run_once(files: &mut Files, path: &Path) -> Result<bool> {
    let mut highest = None;
    files.for_each_row(
        path,
        ["line", "order", "edge", "frequency"],
        |source, [.., frequency]| {
            highest = highest.take().max(Some(number_in(source, frequency)?));
            Ok(())
        },
    )?;
    Ok(highest.is_some_and(|frequency| frequency <= 1))
}

fn number_in(source: &str, field: &Cell<'_>) -> Result<Rational> {
    number::parse(&field.text).map_err(|reason| field.error(source, reason))
}

fn event_in(source: &str, field: &Cell<'_>, plan: &Assembly) -> Result<usize> {
    plan.event_number(&field.text).map_err(|error| field.error(source, error))
}

/// By each stop's id, the short and the long name that it has, if the file is there. Its
/// position goes into the plan.
fn stop_names(
    files: &mut Files,
    plan: &mut Assembly,
    path: &Path,
) -> Result<HashMap<String, Vec<String>>> {
    let mut stops = HashMap::new();
    if !path.is_file() {
        return Ok(stops);
    }
    files.for_each_whole_row(
        path,
        ["stop", "short name", "long name"],
        |source, [id, short, long], rest| {
            let mut names = vec![short.text.to_string(), long.text.to_string()];
            names.retain(|name| !name.is_empty());
            if let [x, y, ..] = rest
                && let [Ok(x), Ok(y)] = [x, y].map(|field| number::parse(&field.text))
            {
                let name = names.last().map_or(&*id.text, String::as_str);
                plan.origin.positions.insert(name.into(), [x.to_f64(), y.to_f64()]);
            }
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
    files: &mut Files,
    plan: &mut Assembly,
    path: &Path,
    stops: &HashMap<String, Vec<String>>,
) -> Result<()> {
    files.for_each_row(path, ["event", "type", "stop", "line"], |source, [id, kind, stop, line]| {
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
    })
}

fn read_times(files: &mut Files, plan: &mut Assembly, path: &Path) -> Result<()> {
    let mut has_time = vec![false; plan.events().len()];
    files.for_each_row(path, ["event", "time"], |source, [id, time]| {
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

fn read_activities(files: &mut Files, plan: &mut Assembly, path: &Path) -> Result<()> {
    let names = ["activity", "type", "from event", "to event", "lower bound", "upper bound"];
    files.for_each_row(path, names, |source, [id, kind, from, to, lower, upper]| {
        let (from, to) = (event_in(source, from, plan)?, event_in(source, to, plan)?);
        let mut activity = Activity::new(&kind.text, from, to, number_in(source, lower)?);
        activity.id = id.text.to_string();
        activity.maximum = Some(number_in(source, upper)?);
        plan.add_activity(activity, Planned::WithinBounds)
            .map_err(|error| id.error(source, error))?;
        Ok(())
    })
}
