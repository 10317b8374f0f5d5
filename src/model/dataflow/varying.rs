//! The period as a function of execution times.

use super::bottleneck::Bottleneck;
use super::expansion::Expansion;
use super::network::Dataflow;
use crate::base::{Error, Extended, Rational, Result};
use crate::graph::several::require_names;
use crate::graph::{ArcTable, Graph, Multiparametric, ParametricGraph};
use crate::parametric::{FeasibleRegion, Parametric, Region, Regions};
use crate::piecewise::{Interval, IntoInterval, PiecewiseLinear};
use crate::scalar::{Max, ToRational};

/// The answer of [`Dataflow::sensitivity`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sensitivity {
    actors: Vec<usize>,
    period: PiecewiseLinear,
    bottlenecks: Vec<Bottleneck>,
}

impl Sensitivity {
    /// The positions of the actors that take t.
    pub fn actors(&self) -> &[usize] {
        &self.actors
    }

    /// The period as a function of t. It is convex, and never falls.
    pub fn period(&self) -> &PiecewiseLinear {
        &self.period
    }

    /// One for each piece.
    pub fn bottlenecks(&self) -> &[Bottleneck] {
        &self.bottlenecks
    }

    /// The greatest t of the range at which the period is at most this; `None` if there is none.
    ///
    /// # Errors
    /// [`Error::NotFinite`].
    pub fn slowest_within(&self, period: impl ToRational) -> Result<Option<Extended>> {
        Ok(self.period.where_at_most(period)?.last().map(|range| range.end().clone()))
    }
}

/// The answer of [`Dataflow::sensitivity_map`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SensitivityMap {
    actors: Vec<usize>,
    period: Regions<Max>,
    bottlenecks: Vec<Bottleneck>,
    within: Option<FeasibleRegion<Max>>,
}

impl SensitivityMap {
    /// The position of each parameter's actor.
    pub fn actors(&self) -> &[usize] {
        &self.actors
    }

    /// The period over the box. A region's cycle has each actor of its bottleneck once, with one of its
    /// channels. Buffers are numbered after all channels there.
    pub fn period(&self) -> &Regions<Max> {
        &self.period
    }

    /// One for each region.
    pub fn bottlenecks(&self) -> &[Bottleneck] {
        &self.bottlenecks
    }

    /// Where the required period is kept, if one was given.
    pub fn within(&self) -> Option<&FeasibleRegion<Max>> {
        self.within.as_ref()
    }
}

impl Dataflow {
    /// The period for every t in `range`, where every phase of these actors takes the time t.
    ///
    /// # Errors
    /// Those of [`throughput`](Self::throughput), and if an actor is unknown, or the range is empty or starts below 0.
    pub fn sensitivity(
        &self,
        actors: impl IntoIterator<Item = impl AsRef<str>>,
        range: impl IntoInterval,
    ) -> Result<Sensitivity> {
        let (actors, range) = (self.varied(actors)?, times(range)?);
        let (expansion, table) = self.expanded_with(&actors)?;
        let graph = ParametricGraph::from(Graph::<Max>::from_table(table));
        let period = graph.solver().range(range).eigenvalue()?;
        let bottlenecks = period
            .pieces()
            .map(|piece| Bottleneck::new(&expansion, graph.table(), piece.cycle()))
            .collect();
        Ok(Sensitivity { actors, period: period.function().clone(), bottlenecks })
    }

    /// The period while up to eight actors vary apart, each in a range with two finite ends. The
    /// parameters have the actors' names, or are `t1`, `t2`, … if one of those is no plain word.
    ///
    /// # Errors
    /// Those of [`sensitivity`](Self::sensitivity) and of [`RegionSolver::regions`](crate::RegionSolver::regions).
    pub fn sensitivity_map(
        &self,
        ranges: impl IntoIterator<Item = (impl AsRef<str>, impl IntoInterval)>,
        required_period: Option<Rational>,
    ) -> Result<SensitivityMap> {
        let (names, ranges): (Vec<_>, Vec<_>) = ranges.into_iter().unzip();
        let (actors, ranges) =
            (self.varied(names)?, ranges.into_iter().map(times).collect::<Result<Vec<_>>>()?);
        let mut parameters: Vec<String> =
            actors.iter().map(|&actor| self.actors[actor].name.clone()).collect();
        if require_names(&parameters).is_err() {
            parameters = (1..=actors.len()).map(|number| format!("t{number}")).collect();
        }
        let (expansion, table) = self.expanded_with(&actors)?;
        let mut graph = Multiparametric::<Max>::new(parameters, table.vertices())?;
        for (number, arc) in table.iter().enumerate() {
            let awaited = expansion.link_of(number).map(|link| link.from);
            let slopes = actors
                .iter()
                .map(|&actor| if awaited == Some(actor) { &arc.slope } else { &Rational::ZERO });
            graph.add_arc(arc.from, arc.to, &arc.weight, slopes, &arc.transit)?;
        }
        let solver = graph.over(ranges);
        let (mut period, mut within) =
            (solver.regions()?, required_period.map(|bound| solver.within(bound)).transpose()?);
        let bottlenecks = period
            .regions
            .iter()
            .map(|region| Bottleneck::new(&expansion, &table, &region.cycle))
            .collect();
        let limits = within.iter_mut().flat_map(|within| &mut within.limits);
        for Region { cycle, .. } in period.regions.iter_mut().chain(limits) {
            *cycle = expansion.in_actors(cycle.arcs());
        }
        Ok(SensitivityMap { actors, period, bottlenecks, within })
    }

    fn varied(&self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Result<Vec<usize>> {
        let mut actors = Vec::new();
        for name in names {
            let actor = self.actor(name.as_ref())?;
            if actors.contains(&actor) {
                return Err(Error::DuplicateName { what: "actor", name: name.as_ref().into() });
            }
            actors.push(actor);
        }
        if actors.is_empty() {
            Err(Error::invalid("no actor varies; name one"))
        } else {
            Ok(actors)
        }
    }

    fn expanded_with(&self, varied: &[usize]) -> Result<(Expansion<'_>, ArcTable)> {
        let (expansion, table) = Expansion::of_cycles(self, self.links(), varied)?;
        expansion.arcs_in_order(&table)?;
        Ok((expansion, table))
    }
}

fn times(range: impl IntoInterval) -> Result<Interval> {
    let range = range.into_interval()?;
    if *range.start() < Extended::from(0) {
        return Err(Error::invalid(format!(
            "the times range over {range}; start them at 0 or more"
        )));
    }
    Ok(range)
}
