//! The components of the critical graph that a span's own vector does not stand for.
//!
//! Inside a piece the critical graph is constant, and it is part of that at either end. So the few
//! arcs that may be tight at the ends are all that need an exact look. Mostly they need none: if
//! they have no cycle that avoids the root, the root's component is the only one.

use super::span::Span;
use crate::base::progress::report;
use crate::base::{Cycle, Progress, Rational, Result};
use crate::graph::{ArcTable, Options, Scaled, Subgraph, Suspects};
use crate::piecewise::{Interval, PiecewiseLinear};
use crate::scalar::Semiring;
use crate::spectral::critical;

/// A further component, by one of its cycles.
pub(super) struct Rival {
    /// A piece of the span with both its ends, or one such end.
    pub range: Interval,
    pub cycle: Cycle,
}

/// `inner` are the arcs of the span's class.
pub(super) fn find<S: Semiring>(
    table: &ArcTable,
    inner: &[u32],
    span: &Span,
    options: &Options<'_>,
) -> Result<Vec<Rival>> {
    let (function, roots) = (&span.curve.function, span.paths.roots());
    let mut search = Search {
        table,
        function,
        roots: roots.iter().map(|&root| vec![root]).collect(),
        is_settled: vec![false; roots.len()],
        rivals: Vec::new(),
    };
    let ends = function.ends();
    if ends.is_empty() {
        search.on_piece::<S>(0, inner)?;
    }
    let mut done = 0;
    span.paths.sift::<S>(table, inner, function, |t, suspects| {
        report(options.callback, Progress::Steps { done, total: ends.len() })?;
        done += 1;
        search.at_end::<S>(t, suspects)
    })?;
    Ok(search.rivals)
}

struct Search<'a> {
    table: &'a ArcTable,
    function: &'a PiecewiseLinear,
    /// For each piece, a vertex of each component that is known. The first is the span's root.
    roots: Vec<Vec<u32>>,
    /// Whether all components of a piece are known.
    is_settled: Vec<bool>,
    rivals: Vec<Rival>,
}

impl Search<'_> {
    fn at_end<S: Semiring>(&mut self, t: &Rational, suspects: Suspects) -> Result<()> {
        let Suspects { arcs: mut suspects, all_pass_the_root } = suspects;
        let right = self.function.index_at(t);
        let is_breakpoint = right > 0 && self.function.breakpoints()[right - 1] == *t;
        let left = if is_breakpoint { right - 1 } else { right };
        if all_pass_the_root && self.roots[left][0] == self.roots[right][0] {
            self.is_settled[left..=right].fill(true);
            return Ok(());
        }
        suspects.sort_unstable();
        let mut known = Vec::new();
        for piece in left..=right {
            if !self.is_settled[piece] {
                self.on_piece::<S>(piece, &suspects)?;
            }
            known.extend(&self.roots[piece]);
        }
        for cycle in self.unknown_at::<S>(t, &suspects, &known)? {
            self.rivals.push(Rival { range: Interval::point(t), cycle });
        }
        Ok(())
    }

    fn on_piece<S: Semiring>(&mut self, piece: usize, suspects: &[u32]) -> Result<()> {
        let range = self.function.range_of(piece).closed();
        for cycle in self.unknown_at::<S>(&range.inner_point(), suspects, &self.roots[piece])? {
            self.roots[piece].push(cycle.vertices()[0] as u32);
            self.rivals.push(Rival { range: range.clone(), cycle });
        }
        self.is_settled[piece] = true;
        Ok(())
    }

    /// A cycle of each critical component at `t` that has none of the `known` vertices.
    fn unknown_at<S: Semiring>(
        &self,
        t: &Rational,
        suspects: &[u32],
        known: &[u32],
    ) -> Result<Vec<Cycle>> {
        let part = Subgraph::of_arcs(self.table, suspects);
        let lambda = self.function.eval(t)?.finite().cloned().unwrap_or_default();
        let scaled = Scaled::new::<S>(&part.table);
        let tight = scaled.live_on(&Interval::point(t))?.tight_arcs_at(t, &lambda);
        let mut is_known = vec![false; part.vertices.len()];
        for vertex in known.iter().filter_map(|&vertex| part.local_vertex(vertex)) {
            is_known[vertex as usize] = true;
        }
        let mut cycles = Vec::new();
        for class in critical::classes(&part.table, &tight) {
            if !class.vertices.iter().any(|&vertex| is_known[vertex as usize]) {
                cycles.push(part.original_cycle(&class.cycle()));
            }
        }
        Ok(cycles)
    }
}
