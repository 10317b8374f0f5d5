//! Collects the branches, class by class.

use std::sync::Arc;

use super::branch::{Branch, ParametricSpectrum};
use super::classes::{self, Classes};
use super::rivals::{self, Rival};
use super::span::{self, Span};
use crate::base::{Cycle, Result, limits};
use crate::graph::{ArcTable, LazyCycle, Options, RatioCurve, Scaled, Subgraph};
use crate::parametric::vector::ParametricVector;
use crate::piecewise::PiecewiseLinear;
use crate::scalar::Semiring;

/// About what a branch takes besides its paths.
const BYTES_FOR_A_BRANCH: usize = 1_000;

pub(crate) fn spectrum<S: Semiring>(
    table: &ArcTable,
    options: &Options<'_>,
) -> Result<ParametricSpectrum<S>> {
    // All vertices but those with an entering arc have a branch, and may be far more than the arcs.
    require_room(table.vertices().saturating_sub(table.len()).saturating_mul(BYTES_FOR_A_BRANCH))?;
    let classes = Classes::new::<S>(table, &options.range)?;
    let mut found = Branches::<S> { classes: &classes, list: Vec::new(), bytes: 0 };
    // For each class, the best curve among those that reach it.
    let mut best = vec![None; classes.members.len()];
    classes.for_each(options, |class, options| {
        let mut upstream = None;
        for before in classes.before(class) {
            upstream = classes::best_of::<S>(upstream, &best[before as usize])?;
        }
        best[class as usize] = if classes.is_source(class) {
            found.add_source(class, options)?
        } else if classes.has_transit(class) {
            found.add_class(class, upstream, options)?
        } else {
            upstream
        };
        Ok(())
    })?;
    Ok(ParametricSpectrum::new(table.vertices(), options.range.clone(), found.list))
}

pub(super) fn require_room(bytes: usize) -> Result<()> {
    let remedy = "narrow the range of t, or take the spectrum at one t";
    limits::require("the size of the spectrum in bytes", bytes, limits::VECTOR_BYTES, remedy)
}

struct Branches<'a, S: Semiring> {
    classes: &'a Classes<'a>,
    list: Vec<Branch<S>>,
    bytes: usize,
}

impl<S: Semiring> Branches<'_, S> {
    /// Returns the curve of the class, unless that is the tropical zero.
    fn add_source(
        &mut self,
        class: u32,
        options: &Options<'_>,
    ) -> Result<Option<Arc<PiecewiseLinear>>> {
        let graph = self.classes.subgraph(class);
        let span = Span::of_source::<S>(&graph, options)?;
        if span.curve.cycles.is_empty() {
            self.add_pieces(&graph, &span)?;
            return Ok(None);
        }
        self.add_span(class, &graph, &span, options)?;
        Ok(Some(Arc::new(span.curve.function)))
    }

    /// Returns the better of its curve and `upstream`.
    fn add_class(
        &mut self,
        class: u32,
        upstream: Option<Arc<PiecewiseLinear>>,
        options: &Options<'_>,
    ) -> Result<Option<Arc<PiecewiseLinear>>> {
        let own = self.classes.subgraph(class);
        let curve = Scaled::new::<S>(&own.table).curve(options)?;
        let best = match upstream {
            Some(upstream) => upstream.envelope(&curve.function, S::IS_MAX)?,
            None => curve.function.clone(),
        };
        let ranges = span::where_best::<S>(&curve.function, &best)?;
        if !ranges.is_empty() {
            let graph = self.classes.upstream(class);
            for part in span::parts_at(&curve, &ranges, &own, &graph)? {
                let span = Span::new::<S>(&graph.table, part, options)?;
                self.add_span(class, &graph, &span, options)?;
            }
        }
        Ok(Some(Arc::new(best)))
    }

    /// `graph` has the vertices that reach the class.
    fn add_span(
        &mut self,
        class: u32,
        graph: &Subgraph<'_>,
        span: &Span,
        options: &Options<'_>,
    ) -> Result<()> {
        self.add_pieces(graph, span)?;
        let inner: Vec<u32> =
            self.classes.inner_arcs[class].iter().map(|&arc| graph.local_arc(arc)).collect();
        if inner.len() == self.classes.members[class].len() {
            // The class is a single cycle.
            return Ok(());
        }
        for Rival { range, cycle } in rivals::find::<S>(&graph.table, &inner, span, options)? {
            let function = PiecewiseLinear::start(range, graph.table.ratio_of(&cycle));
            let curve = RatioCurve { function, cycles: vec![LazyCycle::Known(cycle)] };
            self.add_pieces(graph, &Span::new::<S>(&graph.table, curve, options)?)?;
        }
        Ok(())
    }

    fn add_pieces(&mut self, graph: &Subgraph<'_>, span: &Span) -> Result<()> {
        let size = self.classes.table.vertices();
        for (k, piece) in span.curve.function.pieces().enumerate() {
            let (range, mut line) = (piece.range().closed(), piece.line().clone());
            let mut cycle =
                span.curve.cycles.get(k).cloned().unwrap_or(LazyCycle::Known(Cycle::default()));
            if range.is_point() && line.is_finite() {
                // A function has no slope at a single point, but the cycle has.
                line = graph.table.ratio_of(cycle.get());
            }
            if !graph.is_whole() {
                cycle = LazyCycle::Known(graph.original_cycle(cycle.get()));
                self.bytes += 2 * size_of::<usize>() * cycle.len();
            }
            let vector =
                ParametricVector::on_piece(size, range, span.paths.clone(), graph.vertices.clone());
            self.list.push(Branch::new(line, cycle, vector));
            self.bytes += BYTES_FOR_A_BRANCH;
        }
        self.bytes += span.paths.bytes() + size_of_val(&*graph.vertices);
        require_room(self.bytes)
    }
}
