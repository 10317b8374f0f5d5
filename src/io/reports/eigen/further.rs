//! The sections that a report has on request.

use std::fmt;

use super::report::Report;
use super::tables::{PIECES, add_entries};
use crate::base::Extended;
use crate::io::reports::names::{CYCLE_STOPS, counted};
use crate::render::functions::critical_rows;
use crate::render::{Document, Table};
use crate::scalar::Semiring;
use crate::spectral::CriticalGraph;

/// A brief report lists at most this many arcs of a critical graph.
const ARCS: usize = 12;

impl<S: Semiring> Report<'_, S> {
    pub(super) fn add_within(&self, document: &mut Document<'_>) -> fmt::Result {
        let Some(within) = self.within else { return Ok(()) };
        let (relation, extreme) = if S::IS_MAX { ("≤", "least") } else { ("≥", "greatest") };
        document.heading(format!(
            "Bound: λ {relation} {}",
            self.digits.extended(&within.bound().clone().into())
        ))?;
        let (solved, optimum) = (self.eigenvalue.function().domain(), within.optimum());
        if solved.is_point() {
            let verb = if within.range().is_some() { "holds" } else { "does not hold" };
            return document
                .sentence(format!("It {verb} at t = {}.", self.digits.extended(solved.start())));
        }
        document.sentence(match within.range() {
            Some(range) if range.is_point() => {
                format!("It holds at t = {} alone.", self.digits.extended(range.start()))
            }
            Some(range) => format!(
                "It holds for t from {} to {}.",
                self.digits.extended(range.start()),
                self.digits.extended(range.end())
            ),
            None => format!("It holds for no t in {solved}."),
        })?;
        for (side, cycle) in [("Below", within.cycle_below()), ("Above", within.cycle_above())] {
            if let Some(cycle) = cycle {
                let cycle = self.names.cycle(cycle, document.most(CYCLE_STOPS));
                document.sentence(format!("{side} that, the cycle {cycle} breaks it."))?;
            }
        }
        if self.eigenvalue.pieces().all(|piece| piece.cycle().is_empty()) {
            return Ok(());
        }
        let (value, t) = (self.digits.extended(optimum.value()), self.digits.extended(optimum.t()));
        document.sentence(if optimum.is_attained() {
            format!("λ is {extreme} at t = {t}, where it is {value}.")
        } else {
            format!("λ has no {extreme} value: it tends to {value} as t tends to {t}.")
        })
    }

    pub(super) fn add_cycle_times(&self, document: &mut Document<'_>) -> fmt::Result {
        let Some(times) = self.cycle_times else { return Ok(()) };
        document.heading("Cycle-time vector")?;
        add_entries(
            document,
            times.len(),
            (0..times.len()).map(|vertex| (self.name(vertex), times.make(vertex))),
        )
    }

    pub(super) fn add_critical_graphs(&self, document: &mut Document<'_>) -> fmt::Result {
        let Some(graphs) = self.critical_graphs else { return Ok(()) };
        let most = document.most(ARCS);
        let describe = |graph: &CriticalGraph| {
            let arc = |&(_, from, to): &(usize, usize, usize)| {
                format!("{} → {}", self.name(from), self.name(to))
            };
            if graph.arcs().is_empty() {
                return "none".to_owned();
            }
            let mut arcs: Vec<String> = graph.arcs().iter().take(most).map(arc).collect();
            if graph.arcs().len() > most {
                arcs.push(format!("… {} more", graph.arcs().len() - most));
            }
            format!("{}: {}", counted(graph.classes().len(), "class", "classes"), arcs.join(", "))
        };
        for graph in
            graphs.on_pieces().iter().chain(graphs.at_ends().iter().map(|(_, graph)| graph))
        {
            document.note_cut(graph.arcs().len(), most);
        }
        let (rows, shown) = (critical_rows(graphs, self.digits, describe), document.most(PIECES));
        document.heading("Critical graph")?;
        document.table(Table::new(&["t", "arcs"], rows.iter().take(shown).cloned()))?;
        document.say_rest(rows.len(), shown, "rows")
    }

    pub(super) fn add_tolerances(&self, document: &mut Document<'_>) -> fmt::Result {
        let Some((graph, tolerances)) = self.tolerances else { return Ok(()) };
        let mut arcs: Vec<_> =
            tolerances.iter().zip(graph.arcs().map(|arc| (arc.from, arc.to))).collect();
        arcs.sort_by_key(|&(tolerance, _)| tolerance);
        let row = |&(tolerance, (from, to)): &(&Extended, _)| {
            vec![self.name(from), self.name(to), self.digits.extended(tolerance)]
        };
        let (verb, shown) = (if S::IS_MAX { "rise" } else { "fall" }, document.most(PIECES));
        document.heading(format!("Tolerances: how far each weight can {verb} before λ changes"))?;
        document
            .table(Table::new(&["from", "to", "tolerance"], arcs.iter().take(shown).map(row)))?;
        document.say_rest(arcs.len(), shown, "arcs")
    }
}
