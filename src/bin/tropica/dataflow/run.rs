//! Reads the graph, analyses it and writes the answers.

use tropica::dataflow::{Dataflow, Reader, Report};
use tropica::{Extended, Interval, Rational};

use super::arguments::Arguments;
use crate::failure::Failure;
use crate::progress::Bar;
use crate::{destination, options, output};

const HINT: &str = "--full or --json give every row.";

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    let (path, plot) = (arguments.output.as_deref(), arguments.plot.as_deref());
    destination::require_apart(std::slice::from_ref(&arguments.file), &[path, plot])?;
    let range = times(arguments)?;
    let graph = read(arguments)?;
    if arguments.matrix {
        let matrix = working(|| graph.iteration_matrix())?;
        return output::write(path, |out| matrix.write_csv(out));
    }
    let report = working(|| report(arguments, &graph, range))?;
    if plot.is_some() {
        let chart = || Ok(graph.schedule()?.gantt(arguments.iterations as usize)?.to_svg());
        let svg = match report.to_svg() {
            Some(svg) => svg,
            None if arguments.apart => {
                return Err(Failure::Usage(
                    "a map needs two ranges that are more than a point; change --from or --to"
                        .into(),
                ));
            }
            None => working(chart)?,
        };
        output::write_text(plot, &svg)?;
    }
    if arguments.json {
        output::write_json(path, &report)
    } else if arguments.csv {
        let schedule = working(|| graph.schedule())?;
        output::write(path, |out| schedule.write_csv(out))
    } else if arguments.full || path.is_some() {
        output::write(path, |out| writeln!(out, "{report}"))
    } else {
        output::write_table(path, report.brief().to_table(), HINT)
    }
}

/// Shows that long work goes on.
fn working<T>(work: impl FnOnce() -> tropica::Result<T>) -> tropica::Result<T> {
    let _bar = Bar::new("analysis");
    work()
}

fn times(arguments: &Arguments) -> Result<Interval, Failure> {
    let range = options::range(arguments.from.as_ref(), arguments.to.as_ref(), 0.into())?;
    if *range.start() < Extended::from(0) {
        return Err(Failure::Usage("--from: an execution time is 0 or more".into()));
    }
    if arguments.apart && arguments.to == Some(Extended::PosInf) {
        return Err(Failure::Usage("--apart needs finite ranges; give --to a number".into()));
    }
    if arguments.apart && arguments.plot.is_some() && arguments.vary.len() != 2 {
        return Err(Failure::Usage(
            "--plot maps two actors; give --vary twice, or leave out --apart".into(),
        ));
    }
    Ok(range)
}

fn read(arguments: &Arguments) -> Result<Dataflow, Failure> {
    let mut reader = Reader::new();
    if let Some(encoding) = arguments.encoding {
        reader = reader.encoding(encoding);
    }
    let mut graph = match options::standard_input(&arguments.file)? {
        Some(bytes) => reader.read(&bytes)?,
        None => reader.read_file(&arguments.file)?,
    };
    output::tell_notes(graph.notes());
    for (place, (channel, capacity)) in arguments.buffer.iter().enumerate() {
        if arguments.buffer[..place].iter().any(|(other, _)| other == channel) {
            return Err(Failure::Usage(format!("--buffer has `{channel}` twice; give it once")));
        }
        graph.set_capacity(channel, *capacity)?;
    }
    Ok(graph)
}

fn report<'a>(
    arguments: &Arguments,
    graph: &'a Dataflow,
    range: Interval,
) -> tropica::Result<Report<'a>> {
    let mut report = Report::new(graph)?;
    if let Some(period) = &arguments.within {
        report = report.required_period(period)?;
    }
    if arguments.apart {
        let period = arguments
            .within
            .as_ref()
            .max(Some(report.throughput().period()))
            .cloned()
            .unwrap_or_default();
        let mut ranges = Vec::new();
        for actor in &arguments.vary {
            ranges.push((actor, finite(&range, graph, graph.actor(actor)?, &period)?));
        }
        report = report.sensitivity_map(ranges)?;
    } else if !arguments.vary.is_empty() {
        report = report.sensitivity(&arguments.vary, range)?;
    }
    if arguments.schedule && !arguments.csv {
        report = report.schedule()?;
    }
    Ok(report)
}

/// An open range ends at twice the time at which the actor alone would fill the period, or at twice its own.
fn finite(
    range: &Interval,
    graph: &Dataflow,
    actor: usize,
    period: &Rational,
) -> tropica::Result<Interval> {
    if range.end().finite().is_some() {
        return Ok(range.clone());
    }
    let filling = period / Rational::from(graph.repetition_vector()?[actor]);
    let times =
        graph.actors()[actor].times().iter().chain([&filling]).chain(range.start().finite());
    let end = (times.max().cloned().unwrap_or_default() * 2).ceil();
    Interval::new(range.start().clone(), end.max(Rational::ONE))
}
