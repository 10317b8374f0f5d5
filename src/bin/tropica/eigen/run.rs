//! Reads the input, solves it and writes the answer.

use tropica::io::{Format, Input, Report, SpectrumReport};
use tropica::prelude::*;
use tropica::{Error, Interval, ParametricEigenvalue, ParametricVector};

use super::arguments::Arguments;
use crate::failure::Failure;
use crate::progress::Bar;
use crate::{destination, options, output};

const HINT: &str =
    "This is cut short. --full, --csv or --json give all of it, and --entry VERTEX one entry.";
const SPECTRUM_HINT: &str = "This is cut short. --full or --json give all of it.";
const TRANSPOSED: &str =
    "\n\nThis is for the transposed input, so cycles run against the file's arcs.";

pub fn run(arguments: &Arguments) -> Result<(), Failure> {
    destination::require_apart(
        std::slice::from_ref(&arguments.file),
        &[arguments.output.as_deref(), arguments.plot.as_deref()],
    )?;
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
    let input: Input<S> = match options::standard_input(&arguments.file)? {
        Some(bytes) => arguments.reader().read(&bytes)?,
        None => arguments.reader().read_file(&arguments.file)?,
    };
    output::tell_notes(input.notes());
    let transposed;
    let mut graph = input.graph();
    if arguments.transpose {
        transposed = graph.transposed();
        graph = &transposed;
    }
    let job = Job { arguments, input: &input, graph };
    if arguments.all { job.spectrum() } else { job.curve(range) }
}

struct Job<'a, S> {
    arguments: &'a Arguments,
    input: &'a Input<S>,
    /// The input's graph, or its transpose.
    graph: &'a ParametricGraph<S>,
}

struct Answer<S: Semiring> {
    eigenvalue: ParametricEigenvalue<S>,
    eigenvector: Option<ParametricVector<S>>,
}

impl<S: Semiring> Job<'_, S> {
    fn curve(&self, range: Interval) -> Result<(), Failure> {
        // A wrong name is reported before the work is done.
        let mut entries = Vec::new();
        for name in &self.arguments.entry {
            entries.push(self.input.vertex(name)?);
        }
        let anchor = match &self.arguments.normalize {
            Some(name) => Some(self.input.vertex(name)?),
            None => None,
        };
        let answer = self.solve(range, anchor).map_err(|error| self.named(error))?;
        let mut report = Report::new(&answer.eigenvalue).names_of(self.input);
        if let Some(vector) = &answer.eigenvector {
            report = report.eigenvector(vector);
        }
        if !entries.is_empty() {
            report = report.entries(&entries)?;
        }
        if let Some(path) = &self.arguments.plot {
            output::write_text(Some(path), &report.to_svg())?;
        }
        self.write(report)
    }

    /// The eigenvector is shifted to be 0 at `anchor`.
    fn solve(&self, range: Interval, anchor: Option<usize>) -> tropica::Result<Answer<S>> {
        let bar = Bar::new("eigenvalue");
        let solver = self.graph.solver().range(range).method(self.arguments.method);
        let solver = solver.on_progress(|progress| bar.show(progress));
        if !self.arguments.wants_vector() {
            return Ok(Answer { eigenvalue: solver.eigenvalue()?, eigenvector: None });
        }
        let mut pair = solver.eigenpair()?;
        if let Some(anchor) = anchor {
            pair = pair.normalized(anchor)?;
        }
        Ok(Answer {
            eigenvalue: pair.eigenvalue().clone(),
            eigenvector: Some(pair.eigenvector().clone()),
        })
    }

    fn write(&self, report: Report<'_, S>) -> Result<(), Failure> {
        let (arguments, path) = (self.arguments, self.arguments.output.as_deref());
        let (summary, note) = (self.summary(), if arguments.transpose { TRANSPOSED } else { "" });
        if arguments.json {
            output::write_json(path, &report)
        } else if arguments.csv {
            output::write(path, |out| report.write_csv(out))
        } else if arguments.latex {
            output::write(path, |out| report.write_latex(out))
        } else if arguments.dot {
            output::write_text(path, &report.to_dot(self.graph))
        } else if arguments.full || path.is_some() || !arguments.entry.is_empty() {
            output::write(path, |out| writeln!(out, "{summary}\n{report}{note}"))
        } else {
            let (table, is_cut) = report.brief().to_table();
            output::write_table(path, (format!("{summary}\n{table}{note}"), is_cut), HINT)
        }
    }

    fn spectrum(&self) -> Result<(), Failure> {
        let (arguments, path) = (self.arguments, self.arguments.output.as_deref());
        if self.graph.depends_on_t() && arguments.at.is_none() {
            let reason = "--all needs input without t; add --at T to fix its value";
            return Err(Failure::NoAnswer(reason.into()));
        }
        let bar = Bar::new("eigenvalues");
        let graph = self.graph.eval(arguments.at.clone().unwrap_or_default())?;
        let spectrum = graph.lazy_spectrum().map_err(|error| self.named(error))?;
        let report = SpectrumReport::lazy(&spectrum).names_of(self.input);
        if !arguments.json && !arguments.full && path.is_none() {
            let table = report.brief().to_table();
            drop(bar);
            return output::write_table(path, table, SPECTRUM_HINT);
        }
        drop(bar);
        if arguments.json {
            output::write_json(path, &report)
        } else {
            output::write(path, |out| writeln!(out, "{report}"))
        }
    }

    fn named(&self, error: Error) -> Error {
        error.with_names_from(|vertex| self.input.name(vertex).into())
    }

    /// Says what was read, so that a file that was taken for something else shows at once.
    fn summary(&self) -> String {
        let (n, m) = (self.graph.vertex_count(), self.graph.arcs().len());
        match self.input.format() {
            Format::Matrix | Format::MatrixMarket => {
                format!("Matrix: {n} × {n}; finite entries: {m}")
            }
            _ => format!("Vertices: {n}; arcs: {m}"),
        }
    }
}
