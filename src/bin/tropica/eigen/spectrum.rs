//! `tropica eigen --all`.

use serde::Serialize;
use serde::ser::SerializeMap;
use tropica::io::{Input, SpectrumReport};
use tropica::prelude::*;
use tropica::{LazyEigenspace, Semiring};

use super::{Arguments, named, names};
use crate::output::{self, FORMAT_VERSION, Failure, Streamed};
use crate::progress::Bar;

const HINT: &str = "This is cut short. --full or --json give all of it.";

pub fn run<S: Semiring>(
    arguments: &Arguments,
    graph: &ParametricGraph<S>,
    input: &Input<S>,
) -> Result<(), Failure> {
    if graph.depends_on_t() && arguments.at.is_none() {
        return Err(Failure::NoAnswer(
            "--all needs input without t; add --at T to fix its value".into(),
        ));
    }
    let bar = Bar::new("eigenvalues");
    let graph = graph.eval(arguments.at.clone().unwrap_or_default())?;
    let spectrum = graph.lazy_spectrum().map_err(|error| named(error, input))?;
    let (path, report) =
        (arguments.output.as_deref(), SpectrumReport::lazy(&spectrum).names_of(input));
    if !arguments.json && !arguments.full && path.is_none() {
        let table = report.brief().to_table();
        drop(bar);
        return output::write_table(path, table, HINT);
    }
    drop(bar);
    if !arguments.json {
        return output::write(path, |out| writeln!(out, "{report}"));
    }

    #[derive(Serialize)]
    struct Json<L, N> {
        format_version: u32,
        semiring: &'static str,
        spectrum: L,
        vertices: N,
    }
    let (spectrum, vertices) = (Streamed(spectrum.spaces().map(Space)), names(input));
    output::write_json(
        path,
        &Json { format_version: FORMAT_VERSION, semiring: S::NAME, spectrum, vertices },
    )
}

struct Space<'a, S: Semiring>(LazyEigenspace<'a, S>);

impl<S: Semiring> Serialize for Space<'_, S> {
    fn serialize<W: serde::Serializer>(&self, writer: W) -> Result<W::Ok, W::Error> {
        let basis = self.0.basis().map(|vector| Streamed(vector.into_entries()));
        let cycles = self.0.cycles().map(|cycle| cycle.vertices().to_vec());
        let mut map = writer.serialize_map(Some(3))?;
        map.serialize_entry("basis", &Streamed(basis))?;
        map.serialize_entry("cycles", &Streamed(cycles))?;
        map.serialize_entry("eigenvalue", self.0.eigenvalue())?;
        map.end()
    }
}
