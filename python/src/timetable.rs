//! Timetables. Events and activities go by their positions.

use std::path::PathBuf;
use std::sync::Arc;

use pyo3::prelude::*;
use pyo3::types::PyDict;
use tropica::timetable::{self, Builder, Outcome, Reader, Report, WhatIf};

use crate::errors::{OrRaise, worded};
use crate::function::Function;
use crate::graph::Graph;
use crate::numbers::{Ends, Number, interval};
use crate::options::Keywords;
use crate::rows::{
    Activity, CompressedTime, Event, LateTrain, Leg, Part, Relief, Sensitivity, SensitivityMap,
    Spread, Stability, Usage,
};
use crate::sections::{Sections, exact_delays};
use crate::semirings::Either;
use crate::several::{Feasible, Regions};
use crate::stored::{from_json, to_json};
use crate::vector::Vector;
use crate::worker;

/// Types to scale, types to add to, lines, stops and the range.
type Question = (Vec<String>, Vec<String>, Vec<String>, Vec<String>, Ends);

fn what_if((scale, add, lines, stops, range): Question) -> PyResult<WhatIf> {
    Ok(WhatIf::from_names(&scale, &add, &lines, &stops).range(interval(range)?))
}

/// Each with its parameter's name.
fn what_ifs(questions: Vec<(String, Question)>) -> PyResult<Vec<(String, WhatIf)>> {
    questions.into_iter().map(|(name, question)| Ok((name, what_if(question)?))).collect()
}

fn add_event(plan: &mut Builder, event: &Bound<'_, PyAny>) -> PyResult<()> {
    let text = |name: &str| event.getattr(name)?.extract::<String>();
    let time = event.getattr("time")?.extract::<Number>()?.finite()?;
    plan.event(text("id")?, time).kind(text("kind")?).line(text("line")?).stop(text("stop")?);
    Ok(())
}

fn add_activity(plan: &mut Builder, activity: &Bound<'_, PyAny>) -> PyResult<()> {
    let text = |name: &str| activity.getattr(name)?.extract::<String>();
    let optional = |name: &str| activity.getattr(name)?.extract::<Option<Number>>();
    let minimum = activity.getattr("minimum")?.extract::<Number>()?.finite()?;
    let mut draft = plan.activity(text("kind")?, text("source")?, text("target")?, minimum);
    if let Some(maximum) = optional("maximum")? {
        draft = draft.maximum(maximum.finite()?);
    }
    if let Some(planned) = optional("planned")? {
        draft = draft.planned(planned.finite()?);
    }
    if let Some(id) = activity.getattr("id")?.extract::<Option<String>>()? {
        draft.id(id);
    }
    Ok(())
}

#[pyfunction]
pub fn share(text: &str) -> PyResult<Number> {
    timetable::share(text).or_raise().map(Number::from)
}

/// What is passed on, and what is received.
type Impact = (Number, Number);
/// The delay, and the impact of each event and each line.
type DelayImpact = (Number, Vec<Impact>, Vec<(String, Impact)>);
/// That of each activity, and the tightest circuits.
type Allowances = (Vec<Option<Number>>, Vec<Vec<Leg>>);

#[pyclass(frozen, eq, module = "tropica._core")]
pub struct Timetable(Arc<timetable::Timetable>);

/// Where it was read from plays no part.
impl PartialEq for Timetable {
    fn eq(&self, Self(other): &Self) -> bool {
        let own = &self.0;
        (own.period(), own.units_per_minute(), own.events(), own.activities())
            == (other.period(), other.units_per_minute(), other.events(), other.activities())
    }
}

impl Timetable {
    fn run<T: Send + 'static>(
        &self,
        py: Python<'_>,
        work: impl FnOnce(&timetable::Timetable) -> tropica::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let plan = self.0.clone();
        worker::run(py, usize::MAX, move || work(&plan))
    }
}

#[pymethods]
impl Timetable {
    #[new]
    fn new(
        period: Number,
        events: Vec<Bound<'_, PyAny>>,
        activities: Vec<Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        let mut plan = timetable::Timetable::builder(period.finite()?);
        for event in &events {
            add_event(&mut plan, event)?;
        }
        for activity in &activities {
            add_activity(&mut plan, activity)?;
        }
        Ok(Self(plan.build().or_raise()?.into()))
    }

    #[staticmethod]
    fn read(path: PathBuf, keywords: &Bound<'_, PyDict>) -> PyResult<Self> {
        let (py, keywords) = (keywords.py(), Keywords(keywords));
        let mut reader = Reader::new();
        if let Some(period) = keywords.get::<Number>("period")? {
            reader = reader.period(period.finite()?);
        }
        if let Some(units) = keywords.get::<Number>("units_per_minute")? {
            reader = reader.units_per_minute(units.finite()?);
        }
        if let Some(mark) = keywords.choice("decimal")? {
            reader = reader.decimal_mark(mark);
        }
        if let Some(encoding) = keywords.parsed("encoding")? {
            reader = reader.encoding(encoding);
        }
        if let Some(number) = keywords.get("sheet")? {
            reader = reader.sheet(number);
        }
        if let Some(share) = keywords.get::<Number>("supplement")? {
            reader = reader.supplement(share.finite()?);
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

    fn assumptions(&self) -> &[String] {
        self.0.assumptions()
    }

    fn loose_ends(&self) -> Vec<usize> {
        self.0.loose_ends()
    }

    fn legs(&self) -> Vec<Leg> {
        self.0.legs().iter().map(Leg::new).collect()
    }

    fn graph(&self) -> PyResult<Graph> {
        Ok(Graph::of(Either::Max(self.0.graph().or_raise()?.into())))
    }

    fn without_activity(&self, id: &str) -> PyResult<Self> {
        Ok(Self((*self.0).clone().without_activity(id).or_raise()?.into()))
    }

    fn notes(&self) -> Vec<String> {
        worded(self.0.notes())
    }

    fn period(&self) -> Number {
        self.0.period().into()
    }

    fn units_per_minute(&self) -> Number {
        self.0.units_per_minute().into()
    }

    fn events(&self) -> Vec<Event<'_>> {
        self.0.events().iter().map(Event::new).collect()
    }

    fn activities(&self) -> Vec<Activity<'_>> {
        self.0.activities().iter().map(|activity| Activity::new(activity, &self.0)).collect()
    }

    fn without(&self, kind: &str) -> PyResult<Self> {
        Ok(Self((*self.0).clone().without(kind).or_raise()?.into()))
    }

    fn max_transfer_wait(&self, longest: Number) -> PyResult<Self> {
        Ok(Self((*self.0).clone().max_transfer_wait(longest.finite()?).or_raise()?.into()))
    }

    fn usage(&self) -> Vec<Usage> {
        self.0.usage().into_iter().map(Usage::new).collect()
    }

    /// Each is an activity and its excess.
    fn violations(&self) -> Vec<(usize, Number)> {
        self.0.violations().into_iter().map(|found| (found.activity, found.excess.into())).collect()
    }

    fn stability(&self, py: Python<'_>) -> PyResult<Stability> {
        let found = self.run(py, timetable::Timetable::stability)?;
        Ok(Stability {
            verdict: found.verdict().to_string(),
            margin: found.margin().map(Number::from),
            parts: found.parts().iter().map(Part::new).collect(),
        })
    }

    fn allowances(&self, py: Python<'_>, circuits: usize) -> PyResult<Allowances> {
        let found = self.run(py, move |plan| plan.allowances(circuits))?;
        let each = found.by_activity().iter().map(|own| own.as_ref().map(Number::from));
        Ok((each.collect(), found.tightest_circuits().iter().map(Leg::all_of).collect()))
    }

    fn relief(&self, py: Python<'_>) -> PyResult<Vec<Relief>> {
        Ok(self.run(py, timetable::Timetable::relief)?.into_iter().map(Relief::new).collect())
    }

    fn transfers_to_give_up(
        &self,
        py: Python<'_>,
        target: Number,
    ) -> PyResult<Vec<(usize, Option<Number>)>> {
        let target = target.finite()?;
        let steps = self.run(py, move |plan| plan.transfers_to_give_up(target))?;
        Ok(steps
            .into_iter()
            .map(|step| (step.activity, step.cycle_time.map(Number::from)))
            .collect())
    }

    fn delay_impact(&self, py: Python<'_>, delay: Number) -> PyResult<DelayImpact> {
        let exact = delay.finite()?;
        let found = self.run(py, move |plan| plan.delay_impact(exact))?;
        let pair = |own: &timetable::Impact| ((&own.passed_on).into(), (&own.received).into());
        let lines = found.lines().iter().map(|(line, own)| (line.clone(), pair(own)));
        Ok((delay, found.events().iter().map(pair).collect(), lines.collect()))
    }

    fn sensitivity(&self, py: Python<'_>, question: Question) -> PyResult<Sensitivity> {
        let question = what_if(question)?;
        let found = self.run(py, move |plan| plan.sensitivity(&question))?;
        Ok(Sensitivity {
            cycle_time: Function(found.cycle_time().clone()),
            bottlenecks: found.each_bottleneck().map(|circuit| Leg::all_of(&circuit)).collect(),
            stable_until: found.stable_until().cloned().map(Number),
        })
    }

    fn sensitivity_map(
        &self,
        py: Python<'_>,
        questions: Vec<(String, Question)>,
    ) -> PyResult<SensitivityMap> {
        let (plan, questions) = (self.0.clone(), what_ifs(questions)?);
        let found = worker::run(py, usize::MAX, move || plan.sensitivity_map(questions))?;
        Ok(SensitivityMap {
            cycle_time: Regions(Either::Max(found.cycle_time().clone()).into()),
            bottlenecks: found.bottlenecks().iter().map(Leg::all_of).collect(),
            stable: Feasible(Either::Max(found.stable().clone()).into()),
            limits: found.limits().iter().map(Leg::all_of).collect(),
        })
    }

    fn event_times(&self, py: Python<'_>, question: Question) -> PyResult<Vector> {
        let question = what_if(question)?;
        self.run(py, move |plan| plan.event_times(&question).map(Vector::from))
    }

    fn compressed(&self, py: Python<'_>) -> PyResult<Vec<CompressedTime>> {
        let times = self.run(py, timetable::Timetable::compressed)?;
        Ok(times.into_iter().map(CompressedTime::new).collect())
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
        let exact = exact_delays(delays)?;
        let found = self.run(py, move |plan| plan.delay_spread(exact, periods))?;
        let mut periods = Vec::new();
        for late in found.periods() {
            periods.push(late.iter().map(|(event, delay)| (*event, delay.into())).collect());
        }
        let outcome = found.outcome();
        Ok(Spread {
            periods,
            dies_out: outcome != Outcome::Never,
            gone_from: outcome.gone_from(),
            trains: found.trains().iter().map(LateTrain::new).collect(),
        })
    }

    /// `form` is "text", "html", "json" or "csv". Each text has a name, which only a table needs.
    fn report(
        &self,
        py: Python<'_>,
        question: Option<Question>,
        several: Vec<(String, Question)>,
        keywords: &Bound<'_, PyDict>,
        form: String,
    ) -> PyResult<Vec<(String, String)>> {
        let sections = Sections::new(&Keywords(keywords))?;
        let (plan, question, several) =
            (self.0.clone(), question.map(what_if).transpose()?, what_ifs(several)?);
        worker::run(py, usize::MAX, move || {
            let mut report = sections.add_to(Report::new(&plan)?)?;
            if let Some(question) = &question {
                report = report.sensitivity(question)?;
            }
            if !several.is_empty() {
                report = report.sensitivity_map(several)?;
            }
            let text = match form.as_str() {
                "csv" => return Ok(report.tables()),
                "html" if sections.advice.is_none() => report.quick_advice()?.to_html(),
                "html" => report.to_html(),
                "json" => to_json(&report),
                _ => report.to_string(),
            };
            Ok(vec![(form, text)])
        })
    }
}
