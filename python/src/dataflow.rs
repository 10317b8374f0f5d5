//! Dataflow graphs. Answers have the field names of `dataflow.py`.

use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use tropica::dataflow::{self, Reader, Report};
use tropica::{Gantt, Interval};

use crate::errors::{OrRaise, worded};
use crate::function::Function;
use crate::numbers::{Ends, Number, interval};
use crate::operands::numbers;
use crate::semirings::Either;
use crate::several::{Feasible, Regions};
use crate::stored::{from_json, to_json};
use crate::worker;

#[derive(FromPyObject, IntoPyObject)]
pub struct Channel {
    name: String,
    source: String,
    target: String,
    produced: Vec<u32>,
    consumed: Vec<u32>,
    tokens: u64,
    capacity: Option<u64>,
}

#[derive(IntoPyObject)]
pub struct Bottleneck {
    /// Each is an actor, its firings and their time.
    shares: Vec<(String, Number, Number)>,
    channels: Vec<String>,
    buffers: Vec<String>,
}

fn channel_names(graph: &dataflow::Dataflow, channels: &[usize]) -> Vec<String> {
    channels.iter().map(|&channel| graph.channels()[channel].name().into()).collect()
}

fn bottleneck(graph: &dataflow::Dataflow, found: &dataflow::Bottleneck) -> Bottleneck {
    let share = |share: &dataflow::Share| {
        (graph.actors()[share.actor].name().into(), (&share.firings).into(), (&share.time).into())
    };
    Bottleneck {
        shares: found.shares().iter().map(share).collect(),
        channels: channel_names(graph, found.channels()),
        buffers: channel_names(graph, found.buffers()),
    }
}

#[derive(IntoPyObject)]
pub struct Throughput {
    period: Number,
    value: Number,
    bottleneck: Bottleneck,
    limiting_buffers: Vec<String>,
    relieved_period: Number,
}

/// What a report shows besides the throughput.
#[derive(FromPyObject)]
pub struct Wishes {
    together: Option<(Vec<String>, Ends)>,
    apart: Vec<(String, Ends)>,
    required_period: Option<Number>,
    schedule: bool,
}

fn ranges(named: Vec<(String, Ends)>) -> PyResult<Vec<(String, Interval)>> {
    named.into_iter().map(|(actor, ends)| Ok((actor, interval(ends)?))).collect()
}

#[pyclass(frozen, eq, module = "tropica._core")]
#[derive(PartialEq)]
pub struct Dataflow(Arc<dataflow::Dataflow>);

impl Dataflow {
    fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&dataflow::Dataflow) -> tropica::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let graph = self.0.clone();
        worker::run(py, usize::MAX, move || work(&graph))
    }
}

#[pymethods]
impl Dataflow {
    #[new]
    fn new(actors: Vec<(String, Vec<Number>)>, channels: Vec<Channel>) -> PyResult<Self> {
        let mut graph = dataflow::Dataflow::new();
        for (name, times) in actors {
            graph
                .add_actor(name, times.iter().map(Number::finite).collect::<PyResult<Vec<_>>>()?)
                .or_raise()?;
        }
        for Channel { name, source, target, produced, consumed, tokens, capacity } in channels {
            graph
                .add_channel(&name, (&source, produced), (&target, consumed), tokens)
                .or_raise()?;
            if let Some(capacity) = capacity {
                graph.set_capacity(&name, capacity).or_raise()?;
            }
        }
        Ok(Self(graph.into()))
    }

    #[staticmethod]
    fn read(py: Python<'_>, path: PathBuf, encoding: Option<&str>) -> PyResult<Self> {
        let mut reader = Reader::new();
        if let Some(name) = encoding {
            reader = reader.encoding(name.parse().or_raise()?);
        }
        worker::run(py, usize::MAX, move || Ok(Self(reader.read_file(path)?.into())))
    }

    #[staticmethod]
    fn from_json(py: Python<'_>, text: &str) -> PyResult<Self> {
        Ok(Self(Arc::new(from_json(py, text)?)))
    }

    fn to_json(&self) -> String {
        to_json(&*self.0)
    }

    fn notes(&self) -> Vec<String> {
        worded(self.0.notes())
    }

    fn actors(&self) -> Vec<(&str, Vec<Number>)> {
        self.0
            .actors()
            .iter()
            .map(|actor| (actor.name(), actor.times().iter().map(Number::from).collect()))
            .collect()
    }

    fn channels(&self) -> Vec<Channel> {
        let row = |channel: &dataflow::Channel| Channel {
            name: channel.name().into(),
            source: self.0.actors()[channel.from()].name().into(),
            target: self.0.actors()[channel.to()].name().into(),
            produced: channel.produced().into(),
            consumed: channel.consumed().into(),
            tokens: channel.tokens(),
            capacity: channel.capacity(),
        };
        self.0.channels().iter().map(row).collect()
    }

    fn with_buffers(&self, capacities: Vec<(String, u64)>) -> PyResult<Self> {
        let mut graph = (*self.0).clone();
        for (channel, capacity) in capacities {
            graph.set_capacity(&channel, capacity).or_raise()?;
        }
        Ok(Self(graph.into()))
    }

    fn repetition_vector(&self) -> PyResult<Vec<u64>> {
        self.0.repetition_vector().or_raise()
    }

    fn throughput(&self, py: Python<'_>) -> PyResult<Throughput> {
        let found = self.run(py, dataflow::Dataflow::throughput)?;
        Ok(Throughput {
            period: found.period().into(),
            value: Number(found.value()),
            bottleneck: bottleneck(&self.0, found.bottleneck()),
            limiting_buffers: channel_names(&self.0, found.limiting_buffers()),
            relieved_period: found.relieved_period().into(),
        })
    }

    fn sensitivity(
        &self,
        py: Python<'_>,
        actors: Vec<String>,
        range: Ends,
    ) -> PyResult<(Function, Vec<Bottleneck>)> {
        let range = interval(range)?;
        let found = self.run(py, |graph| graph.sensitivity(actors, range))?;
        Ok((
            Function(found.period().clone()),
            found.bottlenecks().iter().map(|own| bottleneck(&self.0, own)).collect(),
        ))
    }

    fn sensitivity_map(
        &self,
        py: Python<'_>,
        named: Vec<(String, Ends)>,
        required_period: Option<Number>,
    ) -> PyResult<(Regions, Vec<Bottleneck>, Option<Feasible>)> {
        let (named, required) =
            (ranges(named)?, required_period.map(|period| period.finite()).transpose()?);
        let found = self.run(py, |graph| graph.sensitivity_map(named, required))?;
        Ok((
            Regions(Either::Max(found.period().clone()).into()),
            found.bottlenecks().iter().map(|own| bottleneck(&self.0, own)).collect(),
            found.within().map(|within| Feasible(Either::Max(within.clone()).into())),
        ))
    }

    /// The period, and each firing's actor, number, start and end.
    fn schedule(&self, py: Python<'_>) -> PyResult<(Number, Vec<FiringRow>)> {
        let found = self.run(py, dataflow::Dataflow::schedule)?;
        let row = |firing: dataflow::Firing| {
            (firing.actor, firing.number, firing.start.into(), firing.end.into())
        };
        Ok((found.period().into(), found.firings().map(row).collect()))
    }

    /// Its entries row by row, and its states.
    fn iteration_matrix(&self, py: Python<'_>) -> PyResult<(Vec<Number>, Vec<String>)> {
        let found = self.run(py, dataflow::Dataflow::iteration_matrix)?;
        Ok((numbers(found.matrix()), found.states().into()))
    }

    /// `form` is "text", "json" or "svg".
    fn report(&self, py: Python<'_>, wishes: Wishes, form: String) -> PyResult<Option<String>> {
        let together = wishes
            .together
            .map(|(actors, ends)| PyResult::Ok((actors, interval(ends)?)))
            .transpose()?;
        let (apart, required) = (
            ranges(wishes.apart)?,
            wishes.required_period.map(|period| period.finite()).transpose()?,
        );
        self.run(py, move |graph| {
            let mut report = Report::new(graph)?;
            if let Some(period) = required {
                report = report.required_period(period)?;
            }
            if let Some((actors, range)) = together {
                report = report.sensitivity(actors, range)?;
            }
            if !apart.is_empty() {
                report = report.sensitivity_map(apart)?;
            }
            if wishes.schedule {
                report = report.schedule()?;
            }
            Ok(match form.as_str() {
                "svg" => report.to_svg(),
                "json" => Some(to_json(&report)),
                _ => Some(report.to_string()),
            })
        })
    }
}

type FiringRow = (usize, usize, Number, Number);
/// Its start, its end and its round.
type Bar = (Number, Number, usize);

#[pyfunction]
pub fn gantt(title: String, rows: Vec<(String, Vec<Bar>)>) -> PyResult<String> {
    let mut chart = Gantt::new(title);
    for (name, bars) in rows {
        let row = chart.add_row(name);
        for (start, end, round) in bars {
            chart.add_bar(row, start.finite()?, end.finite()?, round).or_raise()?;
        }
    }
    Ok(chart.to_svg())
}
