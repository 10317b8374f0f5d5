//! Reads the timetable, analyses it and writes the answers.

use tropica::timetable::{Report, Timetable, WhatIf};

use super::arguments::Arguments;
use crate::failure::Failure;
use crate::progress::Bar;
use crate::{destination, options, output};

const HINT: &str = "--full, --html FILE or --json give every row and every circuit.";

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let path = arguments.output.as_deref();
    let (html, plot) = (arguments.html.as_deref(), arguments.plot.as_deref());
    destination::require_apart(std::slice::from_ref(&arguments.path), &[path, html, plot])?;
    let (what_if, what_ifs) = (arguments.what_if()?, arguments.what_ifs()?);
    if plot.is_some() {
        options::require_mappable(&arguments.parameter)?;
    }
    let table = arguments.table()?;
    let writes_times = arguments.csv && table.is_none();
    let shows_what_if = arguments.event_times || html.is_some() || plot.is_some();
    if writes_times && what_if.is_some() && !shows_what_if {
        let reason = "--csv writes the times of t = 0; add --event-times for those at every t, or use --table what-if";
        return Err(Failure::Usage(reason.into()));
    }
    if writes_times && !what_ifs.is_empty() && !shows_what_if {
        return Err(Failure::Usage(
            "--csv writes the unchanged times; use --json for the regions".into(),
        ));
    }

    let timetable = read(arguments)?;
    destination::require_apart(timetable.files(), &[path, html, plot])?;
    let report = report(arguments, &timetable, what_if.as_ref(), what_ifs, writes_times)?;
    let chosen = table.map(|name| table_named(&report, name)).transpose()?;
    if html.is_some() {
        output::write_text(html, &report.clone().quick_advice()?.to_html())?;
    }
    if plot.is_some() {
        output::write_text(plot, &report.to_svg().unwrap_or_default())?;
    }
    if arguments.json {
        output::write_json(path, &report)
    } else if let Some(text) = chosen {
        output::write_text(path, &text)
    } else if writes_times {
        output::write(path, |out| report.write_csv(out))
    } else if arguments.full || path.is_some() {
        output::write(path, |out| writeln!(out, "{report}"))
    } else {
        output::write_table(path, report.brief().to_table(), HINT)
    }
}

fn table_named(report: &Report<'_>, name: &str) -> Result<String, Failure> {
    let (mut tables, wanted) = (report.tables(), name.trim().to_lowercase().replace(' ', "-"));
    if let Some(place) = tables.iter().position(|(own, _)| *own == wanted) {
        return Ok(tables.swap_remove(place).1);
    }
    let names: Vec<String> = tables.into_iter().map(|(own, _)| own).take(30).collect();
    Err(Failure::NoAnswer(format!(
        "this report has no table `{name}`; add the flag that asks for it, such as --advice, or choose from {}",
        names.join(", ")
    )))
}

fn read(arguments: &Arguments) -> Result<Timetable, Failure> {
    let mut timetable = match options::standard_input(&arguments.path)? {
        Some(bytes) => arguments.reader().read(&bytes)?,
        None => arguments.reader().read_file(&arguments.path)?,
    };
    output::tell_notes(timetable.notes());
    let units = timetable.units_per_minute();
    let has_times_in_flags = !arguments.delay.is_empty()
        || [&arguments.max_transfer_wait, &arguments.reach, &arguments.impact]
            .iter()
            .any(|time| time.is_some());
    if *units != 1 && has_times_in_flags {
        output::tell(
            "note",
            &format!("times in flags are in this input's unit, {units} to the minute"),
        );
    }
    for kind in &arguments.without {
        timetable = timetable.without(kind)?;
    }
    for id in &arguments.without_activity {
        timetable = timetable.without_activity(id)?;
    }
    if let Some(longest) = &arguments.max_transfer_wait {
        timetable = timetable.max_transfer_wait(longest)?;
    }
    Ok(timetable)
}

fn report<'a>(
    arguments: &Arguments,
    timetable: &'a Timetable,
    what_if: Option<&WhatIf>,
    what_ifs: Vec<(String, WhatIf)>,
    writes_times: bool,
) -> tropica::Result<Report<'a>> {
    let _bar = Bar::new("analysis");
    let mut report = Report::new(timetable)?;
    if let Some(what_if) = what_if {
        // In this order, one solve gives both.
        if arguments.event_times {
            report = report.event_times(what_if)?;
        }
        report = report.sensitivity(what_if)?;
    }
    if !what_ifs.is_empty() {
        report = report.sensitivity_map(what_ifs)?;
    }
    if arguments.compressed || (writes_times && !arguments.event_times) {
        report = report.compressed()?;
    }
    if let Some(event) = &arguments.recovery {
        report = report.recovery_times(event)?;
    }
    if !arguments.delay.is_empty() {
        report = report.delay_spread(arguments.delay.clone(), arguments.periods)?;
    }
    with_advice(arguments, report)
}

fn with_advice<'a>(arguments: &Arguments, mut report: Report<'a>) -> tropica::Result<Report<'a>> {
    if arguments.relief {
        report = report.relief()?;
    }
    if let Some(target) = &arguments.reach {
        report = report.transfers_to_give_up(target)?;
    }
    if arguments.allowances {
        report = report.allowances()?;
    }
    if let Some(delay) = &arguments.impact {
        report = report.delay_impact(delay)?;
    }
    if arguments.advice { report.advice() } else { Ok(report) }
}
