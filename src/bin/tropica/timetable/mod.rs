//! `tropica timetable`.

mod arguments;
mod json;

use tropica::timetable::{CompressedTime, DelaySpread, Report, Sensitivity, Stability, Timetable};
use tropica::{Max, ParametricVector, Rational};

pub use self::arguments::{Arguments, EXAMPLES};
use crate::options;
use crate::output::{self, Failure};

const HINT: &str = "--full, --html FILE or --json give every row and every circuit.";

/// All that the flags ask for.
struct Answers {
    timetable: Timetable,
    stability: Stability,
    sensitivity: Option<Sensitivity>,
    event_times: Option<ParametricVector<Max>>,
    compressed: Option<Vec<CompressedTime>>,
    recovery: Option<Vec<Option<Rational>>>,
    spread: Option<DelaySpread>,
}

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    output::require_apart(&arguments.path, &[&arguments.output, &arguments.html, &arguments.plot])?;
    let answers = answer(arguments)?;
    let report = Report::new(&answers.timetable, &answers.stability);
    let report = answers.sensitivity.iter().fold(report, Report::sensitivity);
    let report = answers.event_times.iter().fold(report, Report::event_times);
    let report = answers.compressed.as_deref().into_iter().fold(report, Report::compressed);
    let report = answers.spread.iter().fold(report, Report::delay_spread);
    let recovery = arguments.recovery.as_deref().zip(answers.recovery.as_deref());
    let report = recovery.map_or(report, |(event, times)| report.recovery_times(event, times));

    if let Some(path) = &arguments.html {
        output::write_text(Some(path), &report.to_html())?;
    }
    if let Some(path) = &arguments.plot {
        output::write_text(Some(path), &report.to_svg().unwrap_or_default())?;
    }
    let path = arguments.output.as_deref();
    if arguments.json {
        output::write_json(path, &json::of(&answers))
    } else if arguments.csv {
        output::write(path, |out| report.write_csv(out))
    } else {
        let report = if arguments.full || path.is_some() { report } else { report.brief() };
        output::write_table(path, report.to_table(), HINT)
    }
}

fn answer(arguments: &Arguments) -> Result<Answers, Failure> {
    let what_if = arguments.what_if()?;
    let mut timetable = match options::standard_input(&arguments.path)? {
        Some(bytes) => arguments.reader().read(&bytes)?,
        None => arguments.reader().read_file(&arguments.path)?,
    };
    for kind in &arguments.without {
        timetable = timetable.without(kind)?;
    }
    if let Some(longest) = &arguments.max_transfer_wait {
        timetable = timetable.max_transfer_wait(longest)?;
    }
    let wants_compressed = arguments.compressed || (arguments.csv && !arguments.event_times);
    let delays = arguments.delay.iter().map(|(event, delay)| (event, delay));
    Ok(Answers {
        stability: timetable.stability()?,
        sensitivity: what_if.as_ref().map(|change| timetable.sensitivity(change)).transpose()?,
        event_times: what_if
            .filter(|_| arguments.event_times)
            .map(|change| timetable.event_times(&change))
            .transpose()?,
        compressed: wants_compressed.then(|| timetable.compressed()).transpose()?,
        recovery: arguments
            .recovery
            .as_ref()
            .map(|event| timetable.recovery_times(event))
            .transpose()?,
        spread: (delays.len() > 0)
            .then(|| timetable.delay_spread(delays, arguments.periods))
            .transpose()?,
        timetable,
    })
}
