//! A problem arranged for shortest paths: its arcs sorted by head and, if its paths are long, its
//! vertices in an [order] that those paths follow.
//!
//! It is made once, and serves the deadlock test, every cycle ratio and the eigenvector. Inside the
//! solver, arcs and vertices have the layout's numbers.

use super::depth_test::looks_deep;
use super::order::{self, Entering};
use super::problem::{Problem, restore};
use crate::base::{Groups, Numbering, Spans};
use crate::solver::numbers::{Column, Sums};

/// Below this many arcs, any order will do.
const ARCS_FOR_ORDER: usize = 128;
/// From this many arcs on, a second thread saves more than it costs to wake.
const ARCS_FOR_THREADS: usize = 5_000;
/// From this many arcs for each vertex on, a graph is dense.
const DENSE: usize = 20;
/// In a deep layout, at most one arc in this many leads far back.
const ARCS_FOR_A_FAR_ONE: usize = 20;
/// An arc that leads back by at most this many places is *local*: a pass can go back for it.
pub(crate) const LOCAL: u32 = 128;

pub(crate) struct Layout<'a> {
    pub(crate) problem: Problem<'a>,
    /// The arcs that enter each vertex.
    pub(crate) spans: Spans,
    pub numbering: Numbering,
    /// The original number of each arc, unless they are unchanged.
    arcs: Option<Vec<u32>>,
    /// Whether every arc has been reversed.
    turned: bool,
    /// Whether nearly all arcs follow the order, so that one pass in it goes a long way.
    pub(crate) is_deep: bool,
    /// In a deep layout, the arcs that do not follow the order.
    pub(crate) back_arcs: Vec<u32>,
    /// Whether most arcs have no transit, as in a timetable or an unrolled dataflow graph.
    pub(crate) is_schedule: bool,
    /// Whether every cycle is known to have transit.
    pub(crate) is_live: bool,
}

impl<'a> Layout<'a> {
    pub fn new(problem: &'a Problem<'_>) -> Self {
        Self::build(problem, false)
    }

    /// A layout for questions about cycles alone. Most inputs come sorted by tail, and reversing
    /// their arcs saves a copy.
    pub fn for_cycles(problem: &'a Problem<'_>) -> Self {
        Self::build(problem, true)
    }

    fn build(problem: &'a Problem<'_>, may_turn: bool) -> Self {
        let (mut compact, numbering) = without_lone_vertices(problem);
        let transits = Transits::of(problem);
        let is_large = problem.arcs() >= ARCS_FOR_ORDER;
        let mut needs_order = is_large && transits.mostly_zero;

        let is_sorted = compact.heads.is_sorted();
        let turned = may_turn && !is_sorted && compact.tails.is_sorted();
        if !needs_order && (is_sorted || turned) {
            let (keys, others) = if turned {
                (&compact.tails, &compact.heads)
            } else {
                (&compact.heads, &compact.tails)
            };
            let spans = Spans::of_sorted(compact.vertices, keys);
            let neighbours = |vertex: u32| others[spans.of(vertex)].iter().copied();
            needs_order = is_large && looks_deep(compact.vertices, neighbours);
            if !needs_order {
                if turned {
                    compact.transpose();
                }
                return Self { turned, ..Self::shallow(compact, spans, numbering, transits) };
            }
        }

        let entering = order::group_by_head(&compact, transits.mostly_zero);
        let tails_of = |vertex: u32| entering[vertex].iter().map(|arc| arc.tail);
        if needs_order || (is_large && looks_deep(compact.vertices, tails_of)) {
            Self::in_order(problem, entering, numbering, transits)
        } else {
            Self::by_head(problem, entering, numbering, transits)
        }
    }

    /// For arcs that are sorted by head already.
    fn shallow(
        problem: Problem<'a>,
        spans: Spans,
        numbering: Numbering,
        transits: Transits,
    ) -> Self {
        Self {
            problem,
            spans,
            numbering,
            arcs: None,
            turned: false,
            is_deep: false,
            back_arcs: Vec::new(),
            is_schedule: transits.mostly_zero,
            is_live: transits.never_zero,
        }
    }

    /// Sorts the arcs, and leaves the vertices as they are.
    fn by_head(
        problem: &'a Problem<'_>,
        entering: Groups<Entering>,
        numbering: Numbering,
        transits: Transits,
    ) -> Self {
        let arcs: Vec<u32> = entering.items().iter().map(|arc| arc.arc()).collect();
        let tails = entering.items().iter().map(|arc| arc.tail).collect();
        let spans = entering.into_spans();
        let sorted = Problem {
            vertices: spans.len(),
            tails,
            heads: spans.keys().into(),
            constant: problem.constant.select(&arcs),
            slope: problem.slope.select(&arcs),
            transit: transits.select(&problem.transit, &arcs),
        };
        Self { arcs: Some(arcs), ..Self::shallow(sorted, spans, numbering, transits) }
    }

    /// Sorts the vertices too.
    fn in_order(
        problem: &'a Problem<'_>,
        entering: Groups<Entering>,
        numbering: Numbering,
        transits: Transits,
    ) -> Self {
        let order = order::sort(&entering);
        drop(entering);
        let is_far = |arc: usize| order.tails[arc] + LOCAL < order.heads[arc];
        let far_back = order.back_arcs.iter().filter(|&&arc| is_far(arc as usize)).count();
        let sorted = Problem {
            vertices: order.spans.len(),
            tails: order.tails.into(),
            heads: order.heads.into(),
            constant: problem.constant.select(&order.arcs),
            slope: problem.slope.select(&order.arcs),
            transit: if transits.mostly_zero {
                problem.transit.select_sparse(&order.arcs, &order.loose_arcs)
            } else {
                transits.select(&problem.transit, &order.arcs)
            },
        };
        let numbering = numbering.reordered(order.vertices, order.ranks);
        Self {
            arcs: Some(order.arcs),
            is_deep: ARCS_FOR_A_FAR_ONE * far_back <= problem.arcs(),
            back_arcs: order.back_arcs,
            is_live: transits.never_zero || (transits.mostly_zero && order.is_acyclic),
            ..Self::shallow(sorted, order.spans, numbering, transits)
        }
    }

    /// The same arcs with other numbers, as a problem of their own.
    pub(crate) fn with_columns<'b>(&'b self, columns: Sums<Column<'b>>) -> Layout<'b> {
        Layout {
            problem: self.problem.with_columns(columns),
            spans: self.spans.clone(),
            back_arcs: self.back_arcs.clone(),
            numbering: Numbering::unchanged(self.problem.vertices),
            arcs: None,
            turned: false,
            ..*self
        }
    }

    /// A copy that borrows nothing.
    pub(crate) fn detached(&self) -> Layout<'static> {
        let Sums { constant, slope, transit } = self.problem.columns().map(Column::detached);
        let (tails, heads) =
            (self.problem.tails.to_vec().into(), self.problem.heads.to_vec().into());
        Layout {
            problem: Problem { vertices: self.spans.len(), tails, heads, constant, slope, transit },
            spans: self.spans.clone(),
            back_arcs: self.back_arcs.clone(),
            numbering: self.numbering.clone(),
            arcs: self.arcs.clone(),
            ..*self
        }
    }

    pub fn is_turned(&self) -> bool {
        self.turned
    }

    /// Whether each vertex has so many arcs that few of them can matter.
    pub(crate) fn is_dense(&self) -> bool {
        self.problem.arcs() >= DENSE * self.problem.vertices
    }

    pub(crate) fn is_worth_threads(&self) -> bool {
        self.problem.arcs() >= ARCS_FOR_THREADS
    }

    /// The work of reading the whole graph once.
    pub(crate) fn size(&self) -> usize {
        self.problem.vertices + self.problem.arcs()
    }

    #[inline]
    pub(crate) fn original_arc(&self, arc: u32) -> u32 {
        self.arcs.as_ref().map_or(arc, |arcs| arcs[arc as usize])
    }

    /// A cycle of the layout as one of the problem.
    pub(crate) fn original_cycle(&self, mut cycle: Vec<u32>) -> Vec<u32> {
        if let Some(arcs) = &self.arcs {
            restore(&mut cycle, arcs);
        }
        if self.turned {
            cycle.reverse();
        }
        cycle
    }
}

#[derive(Clone, Copy)]
struct Transits {
    never_zero: bool,
    mostly_zero: bool,
}

impl Transits {
    fn of(problem: &Problem<'_>) -> Self {
        let zeros = problem.transit.count_zeros();
        Self { never_zero: zeros == 0, mostly_zero: 2 * zeros > problem.arcs() }
    }

    /// The column in a new order of all arcs. A column of ones needs no copy.
    fn select<'a>(self, column: &'a Column<'_>, arcs: &[u32]) -> Column<'a> {
        if self.never_zero && column.bits() == 1 { column.borrowed() } else { column.select(arcs) }
    }
}

/// See [`Numbering::compact`].
fn without_lone_vertices<'a>(problem: &'a Problem<'_>) -> (Problem<'a>, Numbering) {
    let numbering = Numbering::compact(problem.vertices, &problem.tails, &problem.heads);
    let (tails, heads) =
        (numbering.renumbered(&problem.tails), numbering.renumbered(&problem.heads));
    (Problem { vertices: numbering.local_count(), tails, heads, ..problem.borrowed() }, numbering)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::input::testing::{drawn, problem};

    /// No answer shows a bad order, or one that was not needed.
    #[test]
    fn deep_graphs_are_ordered_and_others_are_not() {
        let mut names: Vec<u32> = (0..3_000).collect();
        fastrand::Rng::with_seed(1).shuffle(&mut names);
        let mut band = drawn(3_000, 3, |_, v, k| v + k + 1);
        for end in band.tails.to_mut().iter_mut().chain(band.heads.to_mut()) {
            *end = names[*end as usize];
        }
        let layout = Layout::for_cycles(&band);
        assert!(layout.is_deep && layout.back_arcs.len() < 20, "{}", layout.back_arcs.len());

        let random = drawn(3_000, 3, |rng, _, _| rng.u32(..));
        let line = drawn(3_000, 2, |_, v, k| v + 2_999 + 2 * k);
        for problem in [random, line] {
            let layout = Layout::for_cycles(&problem);
            assert!(layout.is_turned() && layout.arcs.is_none());
        }
    }

    #[test]
    fn a_graph_too_large_for_the_cache_is_ordered_alike() {
        let band = drawn(400_000, 2, |_, v, k| v + k + 1);
        let layout = Layout::new(&band);
        assert!(layout.is_deep && layout.back_arcs.len() < 20, "{}", layout.back_arcs.len());
    }

    #[test]
    fn a_schedule_is_live_if_its_arcs_without_transit_form_no_cycle() {
        for tokens in [0, 1] {
            let ring =
                problem((0..200).map(|v| (v, (v + 1) % 200, 1, 0, tokens * i32::from(v == 7))));
            assert_eq!(Layout::new(&ring).is_live, tokens == 1);
        }
    }
}
