//! Reads the input, and chooses the question.

use tropica::Interval;
use tropica::io::Input;
use tropica::prelude::*;

use super::arguments::Arguments;
use super::job::Job;
use crate::failure::Failure;
use crate::{destination, options, output};

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    destination::require_apart(
        std::slice::from_ref(&arguments.file),
        &[arguments.output.as_deref(), arguments.plot.as_deref()],
    )?;
    if arguments.plot.is_some() {
        options::require_mappable(&arguments.parameter)?;
    }
    let range = range(arguments)?;
    if arguments.max { run_in::<Max>(arguments, range) } else { run_in::<Min>(arguments, range) }
}

fn range(arguments: &Arguments) -> Result<Interval, Failure> {
    let range = options::range(arguments.from.as_ref(), arguments.to.as_ref(), Extended::NegInf)?;
    let Some(t) = &arguments.at else { return Ok(range) };
    if !range.contains(t) {
        let reason = format!("--at {t} lies outside {range}; leave out --from and --to");
        return Err(Failure::Usage(reason));
    }
    Ok(Interval::new(t.clone(), t.clone())?)
}

fn run_in<S: Semiring>(arguments: &Arguments, range: Interval) -> Result<(), Failure> {
    let (reader, piped) = (arguments.reader(), options::standard_input(&arguments.file)?);
    let mut names: Vec<String> = arguments.parameter.iter().map(|own| own.name.clone()).collect();
    names.extend(arguments.set.iter().map(|own| own.name.clone()));
    if names.is_empty() {
        let input: Input<S> = match piped {
            Some(bytes) => reader.read(&bytes)?,
            None => reader.read_file(&arguments.file)?,
        };
        output::tell_notes(input.notes());
        let transposed = if arguments.transpose { Some(input.graph().transposed()) } else { None };
        return in_t(
            &Job { arguments, input: &input },
            transposed.as_ref().unwrap_or(input.graph()),
            range,
        );
    }

    let (mut graph, input) = match piped {
        Some(bytes) => reader.read_multiparametric::<S>(&bytes, &names)?,
        None => reader.read_multiparametric_file(&arguments.file, &names)?,
    };
    output::tell_notes(input.notes());
    if arguments.transpose {
        graph = graph.transposed();
    }
    let job = Job { arguments, input: &input };
    if arguments.set.is_empty() {
        return job.regions(&graph);
    }
    let origin = arguments.set.iter().map(|own| &own.origin);
    in_t(&job, &graph.along(origin, arguments.set.iter().map(|own| &own.direction))?, range)
}

fn in_t<S: Semiring>(
    job: &Job<'_, S>,
    graph: &ParametricGraph<S>,
    range: Interval,
) -> Result<(), Failure> {
    if job.arguments.all { job.spectrum(graph, range) } else { job.curve(graph, range) }
}
