//! The strongly connected classes of a graph, and the curve of each.

use std::sync::Arc;

use crate::base::progress::report;
use crate::base::{Callback, Groups, Progress, Result};
use crate::graph::{ArcTable, Components, Options, Scaled, Subgraph};
use crate::parametric::vector::ParametricVector;
use crate::piecewise::{Interval, PiecewiseLinear};
use crate::scalar::Semiring;

/// Classes are numbered so that arcs lead from higher numbers to lower ones.
pub(super) struct Classes<'a> {
    pub table: &'a ArcTable,
    of_vertex: Vec<u32>,
    pub members: Groups<u32>,
    pub inner_arcs: Groups<u32>,
    /// The arcs that come from another class.
    entering: Groups<u32>,
}

impl<'a> Classes<'a> {
    /// Fails if there is a deadlock, so that no solve on a class will.
    pub fn new<S: Semiring>(table: &'a ArcTable, range: &Interval) -> Result<Self> {
        let topology = table.topology();
        let components = Components::new(&topology);
        // One class is the whole graph, and its solve names a deadlock rightly.
        if components.count > 1 {
            Scaled::new::<S>(table).live_on(range)?;
        }
        let (members, inner_arcs) =
            (components.members(), components.inner_arcs_by_component(&topology));
        let of_vertex = components.of;
        let links = topology.arcs_where(|tail, head| of_vertex[tail] != of_vertex[head]);
        let owners: Vec<u32> =
            links.iter().map(|&arc| of_vertex[table.head(arc) as usize]).collect();
        let entering = Groups::new(components.count, &owners, links.into_iter());
        Ok(Self { table, of_vertex, members, inner_arcs, entering })
    }

    pub fn count(&self) -> u32 {
        self.members.len() as u32
    }

    pub fn subgraph(&self, class: u32) -> Subgraph<'a> {
        Subgraph::new(self.table, self.members[class].into(), &self.inner_arcs[class])
    }

    /// Whether no other class reaches it.
    pub fn is_source(&self, class: u32) -> bool {
        self.entering[class].is_empty()
    }

    pub fn has_transit(&self, class: u32) -> bool {
        self.inner_arcs[class].iter().any(|&arc| self.table.transit(arc) != 0)
    }

    /// The classes with an arc into this one, each once.
    pub fn before(&self, class: u32) -> Vec<u32> {
        let class_of_tail = |&arc: &u32| self.of_vertex[self.table.tail(arc) as usize];
        let mut before: Vec<u32> = self.entering[class].iter().map(class_of_tail).collect();
        before.sort_unstable();
        before.dedup();
        before
    }

    /// The vertices that reach the class, and their arcs. Takes time in proportion to those.
    pub fn upstream(&self, class: u32) -> Subgraph<'a> {
        let (mut vertices, mut arcs) = (Vec::new(), Vec::new());
        let mut pending = std::collections::BTreeSet::from([class]);
        // Each class adds only higher ones, so none comes twice.
        while let Some(class) = pending.pop_first() {
            vertices.extend(&self.members[class]);
            arcs.extend(&self.inner_arcs[class]);
            arcs.extend(&self.entering[class]);
            pending.extend(self.before(class));
        }
        vertices.sort_unstable();
        arcs.sort_unstable();
        Subgraph::new(self.table, vertices.into(), &arcs)
    }

    /// Calls `work` on each class, upstream ones first. With several classes, the callback hears how
    /// many are done instead of what each solve does.
    pub fn for_each(
        &self,
        options: &Options<'_>,
        mut work: impl FnMut(u32, &Options<'_>) -> Result<()>,
    ) -> Result<()> {
        let total = self.members.len();
        for (done, class) in (0..self.count()).rev().enumerate() {
            let progress = Progress::Steps { done, total };
            let relay = options.callback.map(|callback| move |_: Progress| callback(progress));
            let mut options = options.clone();
            if total > 1 {
                report(options.callback, progress)?;
                options.callback = relay.as_ref().map(|relay| relay as &Callback<'_>);
            }
            work(class, &options)?;
        }
        Ok(())
    }
}

/// The better of two functions at each t. Most classes only pass a function on, which is then shared.
pub(super) fn best_of<S: Semiring>(
    own: Option<Arc<PiecewiseLinear>>,
    other: &Option<Arc<PiecewiseLinear>>,
) -> Result<Option<Arc<PiecewiseLinear>>> {
    match (own, other) {
        (Some(own), Some(other)) if !Arc::ptr_eq(&own, other) => {
            Ok(Some(own.envelope(other, S::IS_MAX)?.into()))
        }
        (None, other) => Ok(other.clone()),
        (own, _) => Ok(own),
    }
}

pub(crate) fn cycle_time_vector<S: Semiring>(
    table: &ArcTable,
    options: &Options<'_>,
) -> Result<ParametricVector<S>> {
    let classes = Classes::new::<S>(table, &options.range)?;
    let mut best = vec![None; classes.members.len()];
    classes.for_each(options, |class, options| {
        if !classes.inner_arcs[class].is_empty() {
            let curve = Scaled::new::<S>(&classes.subgraph(class).table).curve(options)?;
            best[class as usize] = Some(Arc::new(curve.function));
        }
        Ok(())
    })?;
    for class in 0..classes.count() {
        for before in classes.before(class) {
            let own = best[before as usize].take();
            best[before as usize] = best_of::<S>(own, &best[class as usize])?;
        }
    }
    let zero = Arc::new(PiecewiseLinear::start(options.range.clone(), S::ZERO.into()));
    let functions =
        best.into_iter().map(|function| function.unwrap_or_else(|| zero.clone())).collect();
    Ok(ParametricVector::shared(options.range.clone(), functions, classes.of_vertex))
}
