//! The readable tables of a report.

use std::fmt;

use super::Report;
use crate::piecewise::display::{self, decimal, with_decimal};
use crate::scalar::Semiring;

/// What a brief report keeps.
const PIECES: usize = 40;
pub(super) const ENTRIES: usize = 20;
const PIECES_OF_AN_ENTRY: usize = 8;
pub(super) const CYCLE: usize = 10;

impl<S: Semiring> Report<'_, S> {
    /// The readable tables, and whether [`brief`](Self::brief) has cut anything from them.
    pub fn to_table(&self) -> (String, bool) {
        let most = |kept: usize| if self.brief { kept } else { usize::MAX };
        let function = self.eigenvalue.function();
        let (domain, count) = (function.domain(), function.lines().len());
        let is_point = domain.start() == domain.end();
        let mut cut =
            count > most(PIECES) || self.eigenvalue.pieces().any(|p| p.cycle_len() > most(CYCLE));
        let mut text = match self.eigenvalue.pieces().next() {
            Some(piece) if is_point || (count == 1 && *piece.line().slope() == 0) => {
                let place = match *domain == crate::Interval::ALL {
                    true => String::new(),
                    false if is_point => format!(" at t = {}", with_decimal(domain.start())),
                    false => format!(" for t in {domain}"),
                };
                let (value, cycle) = (
                    with_decimal(piece.line().constant()),
                    piece.cycle().describe(self.names, most(CYCLE)),
                );
                let note = if piece.cycle().is_empty() { ", as there is no cycle" } else { "" };
                format!(
                    "Eigenvalue ({}-plus){place}: {value}\nCritical cycle: {cycle}{note}",
                    S::NAME
                )
            }
            _ => {
                let table = self.eigenvalue.table(self.names, most(PIECES), most(CYCLE));
                format!(
                    "Eigenvalue λ(t) ({}-plus), {count} piece{}\n{table}",
                    S::NAME,
                    if count == 1 { "" } else { "s" }
                )
            }
        };
        if count > most(PIECES) {
            text += &format!("\n… {} more pieces", count - PIECES);
        }
        let Some(vector) = self.eigenvector else { return (text, cut) };
        let shown = self.shown();
        let kept = &shown[..shown.len().min(most(ENTRIES))];
        if kept.iter().all(|&k| matches!(vector.make(k).lines(), [line] if *line.slope() == 0)) {
            let row = |&k: &usize| {
                let value = vector.make(k).lines()[0].constant().clone();
                let rounded = value.finite().filter(|value| !value.is_integer()).map(decimal);
                vec![self.name(k), value.to_string(), rounded.unwrap_or_default()]
            };
            let rows: Vec<Vec<String>> = kept.iter().map(row).collect();
            text += &format!(
                "\n\nEigenvector\n{}",
                display::table(&["vertex", "entry", "in decimals"], &rows)
            );
        } else {
            let (table, entry_cut) =
                vector.table(kept.iter().map(|&k| (k, self.name(k))), most(PIECES_OF_AN_ENTRY));
            text += &format!("\n\nEigenvector x(t)\n{table}");
            cut |= entry_cut;
        }
        if kept.len() < shown.len() {
            text += &format!("\n… {} more entries", shown.len() - kept.len());
        }
        (text, cut || kept.len() < shown.len())
    }
}

impl<S: Semiring> fmt::Display for Report<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.to_table().0)
    }
}
