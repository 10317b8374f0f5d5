//! `--all`: every eigenvalue, at one t or for every t.

use tropica::Interval;
use tropica::io::SpectrumReport;
use tropica::prelude::*;

use super::job::Job;
use crate::failure::Failure;
use crate::output;
use crate::progress::Bar;

pub const HINT: &str = "This is cut short. --full or --json give all of it.";

impl<S: Semiring> Job<'_, S> {
    pub fn spectrum(&self, graph: &ParametricGraph<S>, range: Interval) -> Result<(), Failure> {
        let arguments = self.arguments;
        match (&arguments.at, &arguments.plot) {
            (Some(_), Some(_)) => {
                Err(Failure::Usage("--all has a plot against t only; leave out --at".into()))
            }
            (Some(t), None) => self.spectrum_at(graph, t),
            (None, None) if !graph.depends_on_t() && range == Interval::ALL => {
                self.spectrum_at(graph, &Rational::ZERO)
            }
            _ => self.branches(graph, range),
        }
    }

    fn styled<'a>(&'a self, report: SpectrumReport<'a, S>) -> SpectrumReport<'a, S> {
        let report = report.names_of(self.input);
        if self.is_in_decimals() { report.in_decimals() } else { report }
    }

    fn branches(&self, graph: &ParametricGraph<S>, range: Interval) -> Result<(), Failure> {
        let spectrum = {
            let bar = Bar::new("eigenvalues");
            let solver = graph.solver().range(range).method(self.arguments.method);
            solver
                .on_progress(|progress| bar.show(progress))
                .spectrum()
                .map_err(|error| self.named(error))?
        };
        let report = self.styled(SpectrumReport::parametric(&spectrum));
        if let Some(path) = &self.arguments.plot {
            output::write_text(Some(path), &report.to_svg().unwrap_or_default())?;
        }
        if self.arguments.json {
            return output::write_json(self.arguments.output.as_deref(), &report);
        }
        self.write_tables(&report, || report.brief().to_table(), HINT)
    }

    fn spectrum_at(&self, graph: &ParametricGraph<S>, t: &Rational) -> Result<(), Failure> {
        let (arguments, path) = (self.arguments, self.arguments.output.as_deref());
        let bar = Bar::new("eigenvalues");
        let spectrum = graph.eval(t)?.lazy_spectrum().map_err(|error| self.named(error))?;
        let report = self.styled(SpectrumReport::lazy(&spectrum));
        if !arguments.json && !self.is_full() {
            let table = report.brief().to_table();
            drop(bar);
            return output::write_table(path, table, HINT);
        }
        drop(bar);
        if arguments.json {
            output::write_json(path, &report)
        } else {
            output::write(path, |out| writeln!(out, "{report}"))
        }
    }
}
