//! `tropica timetable`.

mod arguments;
mod json;

use tropica::timetable::{Report, Timetable, WhatIf};

pub use self::arguments::{Arguments, EXAMPLES};
use crate::options;
use crate::output::{self, Failure};
use crate::progress::Bar;

const HINT: &str = "--full, --html FILE or --json give every row and every circuit.";

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    output::require_apart(&arguments.path, &[&arguments.output, &arguments.html, &arguments.plot])?;
    let (what_if, path) = (arguments.what_if()?, arguments.output.as_deref());
    let is_shown = arguments.event_times || arguments.html.is_some() || arguments.plot.is_some();
    if arguments.csv && what_if.is_some() && !is_shown {
        let reason = "--csv writes the times of t = 0; add --event-times for the times at every t";
        return Err(Failure::WrongCall(reason.into()));
    }
    let timetable = read(arguments)?;
    if !arguments.json || arguments.html.is_some() || arguments.plot.is_some() {
        let report = report(arguments, &timetable, what_if.as_ref())?;
        if let Some(path) = &arguments.html {
            output::write_text(Some(path), &report.to_html())?;
        }
        if let Some(path) = &arguments.plot {
            output::write_text(Some(path), &report.to_svg().unwrap_or_default())?;
        }
        if arguments.csv {
            return output::write(path, |out| report.write_csv(out));
        } else if !arguments.json {
            let report = if arguments.full || path.is_some() { report } else { report.brief() };
            return output::write_table(path, report.to_table(), HINT);
        }
    }
    let bar = Bar::new("analysis");
    let json = json::of(arguments, &timetable, what_if.as_ref())?;
    drop(bar);
    output::write_json(path, &json)
}

fn read(arguments: &Arguments) -> Result<Timetable, Failure> {
    let mut timetable = match options::standard_input(&arguments.path)? {
        Some(bytes) => arguments.reader().read(&bytes)?,
        None => arguments.reader().read_file(&arguments.path)?,
    };
    output::tell_of_ignored(timetable.ignored_columns());
    let units = timetable.units_per_minute();
    if *units != 1 && (arguments.max_transfer_wait.is_some() || !arguments.delay.is_empty()) {
        output::tell(
            "note",
            &format!("times in flags are in this input's unit, {units} to the minute"),
        );
    }
    for kind in &arguments.without {
        timetable = timetable.without(kind)?;
    }
    Ok(arguments.max_transfer_wait.iter().try_fold(timetable, Timetable::max_transfer_wait)?)
}

fn report<'a>(
    arguments: &Arguments,
    timetable: &'a Timetable,
    what_if: Option<&WhatIf>,
) -> tropica::Result<Report<'a>> {
    let _bar = Bar::new("analysis");
    let mut report = what_if.into_iter().try_fold(Report::new(timetable)?, Report::sensitivity)?;
    if let Some(what_if) = what_if.filter(|_| arguments.event_times) {
        report = report.event_times(what_if)?;
    }
    if arguments.compressed || (arguments.csv && !arguments.event_times) {
        report = report.compressed()?;
    }
    if let Some(event) = &arguments.recovery {
        report = report.recovery_times(event)?;
    }
    if !arguments.delay.is_empty() {
        report = report.delay_spread(arguments.delay.clone(), arguments.periods)?;
    }
    Ok(report)
}
