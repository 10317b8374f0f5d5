//! `tropica eigen`.

mod arguments;
mod spectrum;

use serde::Serialize;
use tropica::io::{Format, Input, Report};
use tropica::prelude::*;
use tropica::{Cycle, Error, Interval, ParametricEigenvalue, ParametricVector, Semiring};

pub use self::arguments::{Arguments, EXAMPLES};
use crate::options;
use crate::output::{self, Failure, Streamed};
use crate::progress::Bar;

const HINT: &str =
    "This is cut short. --full, --csv or --json give all of it, and --entry VERTEX one entry.";

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    output::require_apart(&arguments.file, &[&arguments.output, &arguments.plot])?;
    let mut range =
        options::range(arguments.from.as_ref(), arguments.to.as_ref(), Extended::NegInf)?;
    if let Some(t) = &arguments.at {
        if !range.contains(t) {
            return Err(Failure::WrongCall(format!(
                "--at {t} lies outside {range}; leave out --from and --to"
            )));
        }
        range = Interval::new(t.clone(), t.clone())?;
    }
    if arguments.max { solve::<Max>(arguments, range) } else { solve::<Min>(arguments, range) }
}

fn read<S: Semiring>(arguments: &Arguments) -> Result<Input<S>, Failure> {
    let input = match options::standard_input(&arguments.file)? {
        Some(bytes) => arguments.reader().read(&bytes)?,
        None => arguments.reader().read_file(&arguments.file)?,
    };
    output::tell_of_ignored(input.ignored_columns());
    Ok(input)
}

fn solve<S: Semiring>(arguments: &Arguments, range: Interval) -> Result<(), Failure> {
    let input = read::<S>(arguments)?;
    let turned = arguments.transpose.then(|| input.graph().transposed());
    let graph = turned.as_ref().unwrap_or(input.graph());
    if arguments.all {
        return spectrum::run(arguments, graph, &input);
    }
    let entries: Vec<usize> =
        arguments.entry.iter().map(|name| input.vertex(name)).collect::<Result<_, _>>()?;
    let anchor = arguments.normalize.as_ref().map(|name| input.vertex(name)).transpose()?;

    let bar = Bar::new("eigenvalue");
    let solver =
        graph.solver().range(range).method(arguments.method()).on_progress(move |at| bar.show(at));
    let answer = if arguments.wants_vector() {
        solver.eigenpair().map(|pair| (pair.eigenvalue().clone(), Some(pair.eigenvector().clone())))
    } else {
        solver.eigenvalue().map(|eigenvalue| (eigenvalue, None))
    };
    drop(solver);
    let (eigenvalue, mut vector) = answer.map_err(|error| named(error, &input))?;
    if let Some((vector, anchor)) = vector.as_mut().zip(anchor) {
        *vector = vector.normalized(anchor)?;
    }

    let mut report =
        vector.iter().fold(Report::new(&eigenvalue).names_of(&input), Report::eigenvector);
    if !entries.is_empty() {
        report = report.entries(&entries)?;
    }
    if let Some(path) = &arguments.plot {
        output::write_text(Some(path), &report.to_svg())?;
    }
    let path = arguments.output.as_deref();
    match arguments {
        Arguments { json: true, .. } => {
            output::write_json(path, &json(&input, &eigenvalue, vector.as_ref()))
        }
        Arguments { csv: true, .. } => output::write(path, |out| report.write_csv(out)),
        Arguments { latex: true, .. } => output::write(path, |out| report.write_latex(out)),
        Arguments { dot: true, .. } => output::write_text(path, &report.to_dot(graph)),
        _ => {
            let note = match arguments.transpose {
                true => {
                    "\n\nThis is for the transposed input, so cycles run against the file's arcs."
                }
                false => "",
            };
            if arguments.full || path.is_some() || !entries.is_empty() {
                return output::write(path, |out| {
                    writeln!(out, "{}\n{report}{note}", summary(&input))
                });
            }
            let (table, cut) = report.brief().to_table();
            output::write_table(path, (format!("{}\n{table}{note}", summary(&input)), cut), HINT)
        }
    }
}

/// Lets a deadlock name its vertices, without making the names of all others.
fn named<S: Semiring>(mut error: Error, input: &Input<S>) -> Error {
    if let Error::Deadlock { cycle, names, .. } = &mut error {
        *names = cycle.vertices().iter().map(|&vertex| input.name(vertex).into()).collect();
        *cycle = Cycle::from_steps(cycle.arcs().iter().copied().enumerate());
    }
    error
}

fn names<S: Semiring>(input: &Input<S>) -> impl Serialize {
    Streamed((0..input.graph().vertex_count()).map(|vertex| input.name(vertex)))
}

/// Says what was read, so that a file that was taken for something else shows at once.
fn summary<S: Semiring>(input: &Input<S>) -> String {
    let (n, m) = (input.graph().vertex_count(), input.graph().arcs().len());
    match input.format() {
        Format::Matrix | Format::MatrixMarket => format!("Matrix: {n} × {n}; finite entries: {m}"),
        _ => format!("Vertices: {n}; arcs: {m}"),
    }
}

/// The eigenvalue as the library stores it, with the names and the vector beside it.
fn json<'a, S: Semiring>(
    input: &'a Input<S>,
    eigenvalue: &'a ParametricEigenvalue<S>,
    eigenvector: Option<&'a ParametricVector<S>>,
) -> impl Serialize {
    #[derive(Serialize)]
    struct Json<N, E, V> {
        vertices: N,
        #[serde(flatten)]
        eigenvalue: E,
        #[serde(skip_serializing_if = "Option::is_none")]
        eigenvector: Option<V>,
    }
    Json {
        vertices: names(input),
        eigenvalue,
        eigenvector: eigenvector.map(|vector| Streamed(vector.entries())),
    }
}
