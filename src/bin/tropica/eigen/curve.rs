//! The best eigenvalue for every t, and what is asked besides.

use tropica::io::Report;
use tropica::prelude::*;
use tropica::{CriticalGraphs, Interval, ParametricEigenvalue, ParametricVector, Within};

use super::job::Job;
use crate::failure::Failure;
use crate::output;
use crate::progress::Bar;

const HINT: &str =
    "This is cut short. --full, --csv or --json give all of it, and --entry VERTEX one entry.";

struct Answer<S: Semiring> {
    eigenvalue: ParametricEigenvalue<S>,
    eigenvector: Option<ParametricVector<S>>,
    within: Option<Within>,
    cycle_times: Option<ParametricVector<S>>,
    critical_graphs: Option<CriticalGraphs<S>>,
    tolerances: Option<Vec<Extended>>,
}

impl<S: Semiring> Job<'_, S> {
    pub fn curve(&self, graph: &ParametricGraph<S>, range: Interval) -> Result<(), Failure> {
        if self.arguments.tolerances && graph.depends_on_t() && range.start() != range.end() {
            return Err(Failure::Usage("--tolerances are for one t; add --at T".into()));
        }
        // A wrong name is reported before the work is done.
        let mut entries = Vec::new();
        for name in &self.arguments.entry {
            entries.push(self.input.vertex(name)?);
        }
        let anchor = match &self.arguments.normalize {
            Some(name) => Some(self.input.vertex(name)?),
            None => None,
        };
        let answer = self.solve(graph, range, anchor).map_err(|error| self.named(error))?;
        let mut report = Report::new(&answer.eigenvalue).names_of(self.input);
        if self.is_in_decimals() {
            report = report.in_decimals();
        }
        if let Some(vector) = &answer.eigenvector {
            report = report.eigenvector(vector);
        }
        if let Some(within) = &answer.within {
            report = report.within(within);
        }
        if let Some(times) = &answer.cycle_times {
            report = report.cycle_times(times);
        }
        if let Some(graphs) = &answer.critical_graphs {
            report = report.critical_graphs(graphs);
        }
        if let Some(tolerances) = &answer.tolerances {
            report = report.tolerances(graph, tolerances);
        }
        if !entries.is_empty() {
            report = report.entries(&entries)?;
        }
        if let Some(path) = &self.arguments.plot {
            output::write_text(Some(path), &report.to_svg())?;
        }
        self.write(graph, report)
    }

    /// The eigenvector is shifted to be 0 at `anchor`.
    fn solve(
        &self,
        graph: &ParametricGraph<S>,
        range: Interval,
        anchor: Option<usize>,
    ) -> tropica::Result<Answer<S>> {
        let (arguments, bar) = (self.arguments, Bar::new("eigenvalue"));
        let solver = || {
            graph
                .solver()
                .range(&range)
                .method(arguments.method)
                .on_progress(|progress| bar.show(progress))
        };
        let (eigenvalue, eigenvector) = if arguments.wants_vector() {
            let mut pair =
                if arguments.largest_support { solver().largest_support() } else { solver() }
                    .eigenpair()?;
            if let Some(anchor) = anchor {
                // Another eigenvector may be finite at the anchor.
                pair = match pair.normalized(anchor) {
                    Ok(pair) => pair,
                    Err(_) => solver().largest_support().eigenpair()?.normalized(anchor)?,
                };
            }
            (pair.eigenvalue().clone(), Some(pair.eigenvector().clone()))
        } else {
            (solver().eigenvalue()?, None)
        };
        let mut answer = Answer {
            eigenvalue,
            eigenvector,
            within: None,
            cycle_times: None,
            critical_graphs: None,
            tolerances: None,
        };
        if let Some(bound) = &arguments.within {
            answer.within = Some(answer.eigenvalue.within(bound)?);
        }
        if arguments.cycle_times {
            answer.cycle_times = Some(solver().cycle_time_vector()?);
        }
        if arguments.critical_graph {
            answer.critical_graphs = Some(solver().critical_graphs()?);
        }
        if arguments.tolerances {
            let t = range.start().finite().or(range.end().finite());
            answer.tolerances = Some(solver().tolerances(t.cloned().unwrap_or_default())?);
        }
        Ok(answer)
    }

    fn write(&self, graph: &ParametricGraph<S>, report: Report<'_, S>) -> Result<(), Failure> {
        let (arguments, path) = (self.arguments, self.arguments.output.as_deref());
        if arguments.json {
            output::write_json(path, &report)
        } else if arguments.csv {
            output::write(path, |out| report.write_csv(out))
        } else if arguments.latex {
            output::write(path, |out| report.write_latex(out))
        } else if arguments.dot {
            output::write_text(path, &report.to_dot(graph))
        } else {
            self.write_tables(&report, || report.brief().to_table(), HINT)
        }
    }
}
