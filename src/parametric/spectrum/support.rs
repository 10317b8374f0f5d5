//! The eigenvector with the largest support: the tropical sum of one vector for each best class.

use super::classes::Classes;
use super::span::{self, Span};
use crate::base::{Result, limits};
use crate::graph::{Components, Options, ParametricGraph, Scaled, Side, Subgraph};
use crate::parametric::vector::ParametricVector;
use crate::piecewise::{Interval, PiecewiseLinear};
use crate::scalar::Semiring;

/// About what a piece of an entry takes.
const BYTES_FOR_A_PIECE: usize = 64;

/// `None` if the graph is irreducible, since any eigenvector of that is finite everywhere.
pub(crate) fn largest<S: Semiring>(
    graph: &ParametricGraph<S>,
    side: Side,
    options: &Options<'_>,
) -> Result<Option<ParametricVector<S>>> {
    if Components::new(&graph.table().topology()).count <= 1 {
        return Ok(None);
    }
    let best = Scaled::new::<S>(graph.table()).curve(options)?.function;
    let turned = if side == Side::Left { Some(graph.transposed()) } else { None };
    let classes = Classes::new::<S>(turned.as_ref().unwrap_or(graph).table(), &options.range)?;
    let zero = PiecewiseLinear::start(options.range.clone(), S::ZERO.into());
    let mut sum = Sum { entries: vec![zero; graph.vertex_count()], pieces: 0 };
    classes.for_each(options, |class, options| {
        if !best.is_finite() && classes.is_source(class) {
            let own = classes.subgraph(class);
            sum.add::<S>(&own, &Span::of_source::<S>(&own, options)?)?;
        } else if classes.has_transit(class) {
            let own = classes.subgraph(class);
            let curve = Scaled::new::<S>(&own.table).curve(options)?;
            let mut ranges = span::where_best::<S>(&curve.function, &best)?;
            ranges.retain(|range| !range.is_point() || range.end() == options.range.end());
            if !ranges.is_empty() {
                let upstream = classes.upstream(class);
                for part in span::parts_at(&curve, &ranges, &own, &upstream)? {
                    sum.add::<S>(&upstream, &Span::new::<S>(&upstream.table, part, options)?)?;
                }
            }
        }
        Ok(())
    })?;
    ParametricVector::new(options.range.clone(), sum.entries).map(Some)
}

struct Sum {
    entries: Vec<PiecewiseLinear>,
    /// How many more than one each the entries have.
    pieces: usize,
}

impl Sum {
    fn add<S: Semiring>(&mut self, graph: &Subgraph<'_>, span: &Span) -> Result<()> {
        for (local, &vertex) in graph.vertices.iter().enumerate() {
            let entry = &mut self.entries[vertex as usize];
            let term = padded::<S>(&span.paths.of(local), entry.domain());
            self.pieces -= entry.breakpoints().len();
            *entry = entry.envelope(&term, S::IS_MAX)?;
            self.pieces += entry.breakpoints().len();
            let (what, bytes) =
                ("the size of the eigenvector in bytes", self.pieces * BYTES_FOR_A_PIECE);
            limits::require(what, bytes, limits::VECTOR_BYTES, "narrow the range of t")?;
        }
        Ok(())
    }
}

/// The function on a wider domain: the tropical zero before its own, and from its upper end on.
fn padded<S: Semiring>(function: &PiecewiseLinear, domain: &Interval) -> PiecewiseLinear {
    let mut padded = PiecewiseLinear::start(domain.clone(), S::ZERO.into());
    for piece in function.pieces() {
        padded.continue_from(piece.range().start(), piece.line().clone());
    }
    if function.domain().end() < domain.end() {
        padded.continue_from(function.domain().end(), S::ZERO.into());
    }
    padded
}
