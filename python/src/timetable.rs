//! Timetables. Events and activities go by their positions.

use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use tropica::timetable::{self, Circuit, Outcome, Reader, Report, Selection, WhatIf};

use crate::errors::OrRaise;
use crate::function::Function;
use crate::graph::decimal_mark;
use crate::numbers::{Ends, Number, interval};
use crate::vector::Vector;
use crate::worker;

/// Id, time, kind, line and stop.
type Event = (String, Number, String, String, String);
/// Kind, the two events, minimum, maximum, planned duration and id.
type Activity = (String, String, String, Number, Option<Number>, Option<Number>, Option<String>);
/// For each leg: activity, from, to, minimum, slack and tokens.
type Legs = Vec<(usize, usize, usize, Number, Number, usize)>;
/// Events, cycle time, verdict, margin, critical circuit, and the pace that it is held to.
type Part = (Vec<usize>, Number, String, Number, Legs, Option<Number>);
/// Types to scale, types to add to, lines, stops and the range.
type Question = (Vec<String>, Vec<String>, Vec<String>, Vec<String>, Ends);
/// The late events of each period, whether the delays die out, and from which period.
type Spread = (Vec<Vec<(usize, Number)>>, bool, Option<usize>);

fn legs(circuit: &Circuit) -> Legs {
    let legs = circuit.legs().iter();
    legs.map(|l| (l.activity, l.from, l.to, (&l.minimum).into(), (&l.slack).into(), l.tokens))
        .collect()
}

fn what_if((scale, add, lines, stops, range): Question) -> PyResult<WhatIf> {
    let select = |kind: &String| {
        stops.iter().fold(lines.iter().fold(Selection::of(kind), Selection::line), Selection::stop)
    };
    let scaled =
        scale.iter().map(select).fold(WhatIf::new().range(interval(range)?), WhatIf::scale);
    Ok(add.iter().map(select).fold(scaled, WhatIf::add))
}

#[pyclass(frozen, module = "tropica._core")]
pub struct Timetable(Arc<timetable::Timetable>);

impl Timetable {
    fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&timetable::Timetable) -> tropica::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let plan = self.0.clone();
        worker::run(py, usize::MAX, move |_| work(&plan))
    }
}

#[pymethods]
impl Timetable {
    #[new]
    fn new(period: Number, events: Vec<Event>, activities: Vec<Activity>) -> PyResult<Self> {
        let mut plan = timetable::Timetable::builder(period.finite()?);
        for (id, time, kind, line, stop) in events {
            plan.event(id, time.finite()?).kind(kind).line(line).stop(stop);
        }
        for (kind, from, to, minimum, maximum, planned, id) in activities {
            let draft = plan.activity(kind, from, to, minimum.finite()?);
            let draft = maximum
                .map(|x| x.finite())
                .transpose()?
                .into_iter()
                .fold(draft, |d, x| d.maximum(x));
            let draft = planned
                .map(|x| x.finite())
                .transpose()?
                .into_iter()
                .fold(draft, |d, x| d.planned(x));
            id.into_iter().fold(draft, |draft, id| draft.id(id));
        }
        Ok(Self(plan.build().or_raise()?.into()))
    }

    #[staticmethod]
    fn read(
        py: Python<'_>,
        path: PathBuf,
        period: Option<Number>,
        decimal: Option<&str>,
    ) -> PyResult<Self> {
        let reader =
            period.map(|x| x.finite()).transpose()?.iter().fold(Reader::new(), Reader::period);
        let reader = decimal_mark(decimal)?.into_iter().fold(reader, Reader::decimal_mark);
        worker::run(py, usize::MAX, move |_| Ok(Self(reader.read_file(path)?.into())))
    }

    fn units(&self) -> (Number, Number) {
        (self.0.period().into(), self.0.units_per_minute().into())
    }

    fn events(&self) -> Vec<Event> {
        let events = self.0.events().iter().cloned();
        events.map(|e| (e.id, e.time.into(), e.kind, e.line, e.stop)).collect()
    }

    fn activities(&self) -> Vec<Activity> {
        let id = |event: usize| self.0.events()[event].id.clone();
        let row = |a: timetable::Activity| {
            (
                a.kind,
                id(a.from),
                id(a.to),
                a.minimum.into(),
                a.maximum.map(Number::from),
                Some(a.planned.into()),
                Some(a.id),
            )
        };
        self.0.activities().iter().cloned().map(row).collect()
    }

    fn without(&self, kind: &str) -> PyResult<Self> {
        Ok(Self((*self.0).clone().without(kind).or_raise()?.into()))
    }

    fn max_transfer_wait(&self, longest: Number) -> PyResult<Self> {
        Ok(Self((*self.0).clone().max_transfer_wait(longest.finite()?).or_raise()?.into()))
    }

    fn usage(&self) -> Vec<(String, usize, usize)> {
        self.0.usage().into_iter().map(|usage| (usage.kind, usage.used, usage.left_out)).collect()
    }

    fn violations(&self) -> Vec<(usize, Number)> {
        self.0.violations().into_iter().map(|found| (found.activity, found.excess.into())).collect()
    }

    /// The verdict, the margin, and the parts with the slowest first.
    fn stability(&self, py: Python<'_>) -> PyResult<(String, Option<Number>, Vec<Part>)> {
        let found = self.run(py, timetable::Timetable::stability)?;
        let part = |p: timetable::Part| {
            (
                p.events,
                p.cycle_time.into(),
                p.verdict.to_string(),
                p.margin.into(),
                legs(&p.critical_circuit),
                p.held_to.map(Number::from),
            )
        };
        Ok((
            found.verdict().to_string(),
            found.margin().map(Number::from),
            found.parts().iter().cloned().map(part).collect(),
        ))
    }

    fn sensitivity(
        &self,
        py: Python<'_>,
        question: Question,
    ) -> PyResult<(Function, Vec<Legs>, Option<Number>)> {
        let question = what_if(question)?;
        let found = self.run(py, move |plan| plan.sensitivity(&question))?;
        let bottlenecks = found.each_bottleneck().map(|circuit| legs(&circuit)).collect();
        Ok((
            Function(found.cycle_time().clone()),
            bottlenecks,
            found.stable_until().cloned().map(Number),
        ))
    }

    fn event_times(&self, py: Python<'_>, question: Question) -> PyResult<Vector> {
        let question = what_if(question)?;
        self.run(py, move |plan| plan.event_times(&question).map(Vector::from))
    }

    fn compressed(&self, py: Python<'_>) -> PyResult<Vec<(Number, Number, bool)>> {
        let times = self.run(py, timetable::Timetable::compressed)?.into_iter();
        Ok(times.map(|at| (at.time.into(), at.time_in_cycle.into(), at.is_driven)).collect())
    }

    fn recovery_times(&self, py: Python<'_>, event: String) -> PyResult<Vec<Option<Number>>> {
        let times = self.run(py, move |plan| plan.recovery_times(&event))?;
        Ok(times.into_iter().map(|time| time.map(Number::from)).collect())
    }

    fn delay_spread(
        &self,
        py: Python<'_>,
        delays: Vec<(String, Number)>,
        periods: usize,
    ) -> PyResult<Spread> {
        let delays = delays.into_iter().map(|(event, delay)| Ok((event, delay.finite()?)));
        let delays = delays.collect::<PyResult<Vec<_>>>()?;
        let found = self.run(py, move |plan| plan.delay_spread(delays, periods))?;
        let periods = found
            .periods()
            .iter()
            .map(|late| late.iter().map(|(event, delay)| (*event, delay.into())).collect());
        Ok((periods.collect(), found.outcome() != Outcome::Never, found.outcome().gone_from()))
    }

    fn report(
        &self,
        py: Python<'_>,
        question: Option<Question>,
        as_html: bool,
    ) -> PyResult<String> {
        let question = question.map(what_if).transpose()?;
        self.run(py, move |plan| {
            let report = question.iter().try_fold(Report::new(plan)?, Report::sensitivity)?;
            Ok(if as_html { report.to_html() } else { report.to_string() })
        })
    }
}
