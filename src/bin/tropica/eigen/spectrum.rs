//! `tropica eigen --all`.

use serde_json::{Value, json};
use tropica::io::SpectrumReport;
use tropica::prelude::*;
use tropica::{Cycle, Eigenspace, Semiring};

use super::Arguments;
use crate::output::{self, FORMAT_VERSION, Failure};

const HINT: &str = "This is cut short. --full or --json give all of it.";

pub fn run<S: Semiring>(
    arguments: &Arguments,
    graph: &ParametricGraph<S>,
    names: &[String],
) -> Result<(), Failure> {
    if graph.depends_on_t() && arguments.at.is_none() {
        return Err(Failure::NoAnswer(
            "--all needs input without t; add --at T to fix its value".into(),
        ));
    }
    let graph = graph.eval(arguments.at.clone().unwrap_or_default())?;
    let spectrum = graph.spectrum().map_err(|error| error.with_names(names))?;
    let path = arguments.output.as_deref();
    if !arguments.json {
        let report = SpectrumReport::new(&spectrum).names(names);
        let report = if arguments.full || path.is_some() { report } else { report.brief() };
        return output::write_table(path, report.to_table(), HINT);
    }
    let space = |space: &Eigenspace<S>| -> Value {
        json!({
            "eigenvalue": space.eigenvalue(),
            "basis": space.basis().iter().map(|vector| vector.to_vec()).collect::<Vec<_>>(),
            "cycles": space.cycles().iter().map(Cycle::vertices).collect::<Vec<_>>(),
        })
    };
    let spectrum: Vec<Value> = spectrum.iter().map(space).collect();
    let answer = json!({"format_version": FORMAT_VERSION, "semiring": S::NAME, "vertices": names, "spectrum": spectrum});
    output::write_json(path, &answer)
}
