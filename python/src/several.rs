//! Several parameters.

use pyo3::prelude::*;
use pyo3::types::PyString;
use tropica::prelude::*;
use tropica::{Interval, Plane, Region};

use crate::errors::{OrRaise, bad_entry};
use crate::graph::Graph;
use crate::numbers::{Ends, Number, ends, entry, interval};
use crate::semirings::{either, in_semiring};
use crate::solve::{Steps, steps};
use crate::stored::stored_class;
use crate::worker;

type Point = Vec<Number>;

fn exact(point: Point) -> PyResult<Vec<Rational>> {
    point.iter().map(Number::finite).collect()
}

fn numbers(values: &[Rational]) -> Point {
    values.iter().map(Number::from).collect()
}

fn the_box(ranges: Vec<Ends>) -> PyResult<Vec<Interval>> {
    ranges.into_iter().map(interval).collect()
}

/// An arc as Python gives it.
#[derive(FromPyObject)]
pub struct Row<'py> {
    /// Its place in an error.
    position: Vec<usize>,
    tail: usize,
    head: usize,
    weight: Bound<'py, PyAny>,
    /// None, or one for each parameter. They add to those of the weight.
    slopes: Vec<Bound<'py, PyAny>>,
    transit: Bound<'py, PyAny>,
}

fn add<S: Semiring>(graph: &mut Multiparametric<S>, row: &Row<'_>) -> PyResult<()> {
    let Row { tail, head, weight, transit, .. } = row;
    let plane = match weight.cast::<PyString>() {
        Ok(text) => Some(Plane::parse(graph.parameters(), &text.to_cow()?)),
        Err(_) => None,
    };
    let (constant, mut slopes) = match plane {
        Some(Ok(plane)) if plane.constant().finite().is_some() => {
            (plane.constant().finite().cloned(), plane.slopes().into())
        }
        Some(Err(error)) if !matches!(entry::<S>(weight), Ok(None)) => {
            return Err(error).or_raise();
        }
        _ => (
            entry::<S>(weight)?.map(|cost| cost.constant),
            vec![Rational::ZERO; graph.parameters().len()],
        ),
    };
    let Some(constant) = constant else { return Ok(()) };
    for (slope, more) in slopes.iter_mut().zip(&row.slopes) {
        *slope += more.extract::<Number>()?.finite()?;
    }
    graph
        .add_arc(*tail, *head, constant, slopes, transit.extract::<Number>()?.finite()?)
        .or_raise()?;
    Ok(())
}

stored_class!(Several(Multiparametric) {
    #[new]
    fn new(py: Python<'_>, is_max: bool, parameters: Vec<String>, vertices: usize, rows: Vec<Row<'_>>) -> PyResult<Self> {
        let graph = in_semiring!(is_max, |S| {
            let mut graph = Multiparametric::<S>::new(parameters, vertices).or_raise()?;
            for row in &rows {
                py.check_signals()?;
                add(&mut graph, row).or_else(|error| bad_entry(py, &row.position, error))?;
            }
            graph
        });
        Ok(Self(graph.into()))
    }

    fn parameters(&self) -> Vec<String> {
        either!(&*self.0, |graph| graph.parameters().into())
    }

    fn arcs(&self) -> Vec<(usize, usize, Number, Point, Number)> {
        let row = |(arc, slopes): (tropica::GraphArc, Vec<Rational>)| {
            (arc.from, arc.to, arc.weight.into(), numbers(&slopes), arc.transit.into())
        };
        either!(&*self.0, |graph| graph.arcs().map(row).collect())
    }

    fn transposed(&self) -> Self {
        Self(either!(&*self.0 => Either, |graph| graph.transposed()).into())
    }

    fn along(&self, origin: Point, direction: Point) -> PyResult<Graph> {
        let (origin, direction) = (exact(origin)?, exact(direction)?);
        Ok(Graph::of(either!(&*self.0 => Either, |graph| graph.along(origin, direction).or_raise()?)))
    }

    fn regions(&self, names: &Bound<'_, PyAny>, ranges: Vec<Ends>, limit: usize) -> PyResult<Regions> {
        let (graph, ranges) = (self.0.clone(), the_box(ranges)?);
        worker::run_named(names, usize::MAX, move || {
            let found = either!(&*graph => Either, |graph| {
                graph.over(ranges).limit(limit).regions()?
            });
            Ok(Regions(found.into()))
        })
    }

    fn within(&self, names: &Bound<'_, PyAny>, ranges: Vec<Ends>, limit: usize, bound: Number) -> PyResult<Feasible> {
        let (graph, ranges, bound) = (self.0.clone(), the_box(ranges)?, bound.finite()?);
        worker::run_named(names, usize::MAX, move || {
            let found = either!(&*graph => Either, |graph| {
                graph.over(ranges).limit(limit).within(bound)?
            });
            Ok(Feasible(found.into()))
        })
    }
});

#[derive(IntoPyObject)]
pub struct RegionRow {
    constant: Number,
    slopes: Point,
    formula: String,
    cycle: Steps,
    corners: Vec<Point>,
}

impl RegionRow {
    fn new(region: &Region, parameters: &[String]) -> Self {
        Self {
            constant: Number(region.plane().constant().clone()),
            slopes: numbers(region.plane().slopes()),
            formula: region.plane().describe(parameters),
            cycle: steps(region.cycle()),
            corners: region.corners().iter().map(|corner| numbers(corner)).collect(),
        }
    }

    fn all(regions: &[Region], parameters: &[String]) -> Vec<Self> {
        regions.iter().map(|region| Self::new(region, parameters)).collect()
    }
}

fn named_ranges(parameters: &[String], ranges: &[Interval]) -> Vec<(String, Ends)> {
    parameters.iter().cloned().zip(ranges.iter().map(ends)).collect()
}

stored_class!(Regions(Regions) {
    fn ranges(&self) -> Vec<(String, Ends)> {
        either!(&*self.0, |own| named_ranges(own.parameters(), own.ranges()))
    }

    fn regions(&self) -> Vec<RegionRow> {
        either!(&*self.0, |own| RegionRow::all(own.regions(), own.parameters()))
    }

    fn region_at(&self, point: Point) -> PyResult<RegionRow> {
        let point = exact(point)?;
        either!(&*self.0, |own| Ok(RegionRow::new(own.region_at(point).or_raise()?, own.parameters())))
    }

    fn eval(&self, point: Point) -> PyResult<Number> {
        let point = exact(point)?;
        either!(&*self.0, |own| Ok(Number::from(&own.eval(point).or_raise()?)))
    }
});

stored_class!(Feasible(FeasibleRegion) {
    fn ranges(&self) -> Vec<(String, Ends)> {
        either!(&*self.0, |own| named_ranges(own.parameters(), own.ranges()))
    }

    fn bound(&self) -> Number {
        either!(&*self.0, |own| own.bound().into())
    }

    fn corners(&self) -> Vec<Point> {
        either!(&*self.0, |own| own.corners()).iter().map(|corner| numbers(corner)).collect()
    }

    fn limits(&self) -> Vec<RegionRow> {
        either!(&*self.0, |own| RegionRow::all(own.limits(), own.parameters()))
    }

    fn contains(&self, point: Point) -> PyResult<bool> {
        let point = exact(point)?;
        either!(&*self.0, |own| own.contains(point)).or_raise()
    }
});
