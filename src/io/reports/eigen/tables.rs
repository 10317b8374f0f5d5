//! The readable tables of a report.

use std::fmt;

use super::report::Report;
use crate::base::{Cycle, Extended};
use crate::io::reports::names::{CYCLE_STOPS, ENTRIES, counted};
use crate::piecewise::{Interval, PiecewiseLinear};
use crate::render::decimals::decimal;
use crate::render::functions::{eigenvalue_table, vector_table};
use crate::render::{Block, Cells, Content, Digits, Document, Style, Table};
use crate::scalar::Semiring;

/// What a brief report keeps.
pub(crate) const PIECES: usize = 40;
const PIECES_OF_AN_ENTRY: usize = 8;

impl<S: Semiring> Content for Report<'_, S> {
    fn digits(&self) -> Digits {
        self.digits
    }

    fn is_brief(&self) -> bool {
        self.brief
    }

    fn add_to(&self, document: &mut Document<'_>) -> fmt::Result {
        self.add_eigenvalue(document)?;
        self.add_within(document)?;
        if self.eigenvector.is_some() {
            let is_constant = self
                .named_entries()
                .take(document.most(ENTRIES))
                .all(|(_, entry)| constant_value(&entry).is_some());
            document.heading(if is_constant { "Eigenvector" } else { "Eigenvector x(t)" })?;
            add_entries(document, self.shown().len(), self.named_entries())?;
        }
        self.add_cycle_times(document)?;
        self.add_critical_graphs(document)?;
        self.add_tolerances(document)
    }
}

impl<S: Semiring> Report<'_, S> {
    /// The readable tables, and whether [`brief`](Self::brief) has cut anything from them.
    pub fn to_table(&self) -> (String, bool) {
        let written = self.written(Style::Terse);
        (written.text, written.is_cut)
    }

    fn add_eigenvalue(&self, document: &mut Document<'_>) -> fmt::Result {
        let (function, stops) = (self.eigenvalue.function(), document.most(CYCLE_STOPS));
        let describe = |cycle: &Cycle| self.names.cycle(cycle, stops);
        for piece in self.eigenvalue.pieces() {
            document.note_cut(piece.cycle_len(), stops);
        }
        if let (Some(value), Some(piece)) =
            (constant_value(function), self.eigenvalue.pieces().next())
        {
            let (range, value) =
                (in_words(function.domain(), self.digits), self.digits.extended(value));
            document.add(Block::Title(format!("Eigenvalue ({}-plus){range}: {value}", S::NAME)))?;
            let note = if piece.cycle().is_empty() { ", as there is no cycle" } else { "" };
            return document.sentence(format!("Critical cycle: {}{note}", describe(piece.cycle())));
        }
        let (count, most) = (function.lines().len(), document.most(PIECES));
        let pieces = counted(count, "piece", "pieces");
        document.add(Block::Title(format!("Eigenvalue λ(t) ({}-plus), {pieces}", S::NAME)))?;
        document.table(eigenvalue_table(self.eigenvalue, most, self.digits, describe))?;
        document.say_rest(count, most, "pieces")
    }
}

/// Adds a table of `count` named entries of a vector.
pub(crate) fn add_entries(
    document: &mut Document<'_>,
    count: usize,
    entries: impl Iterator<Item = (String, PiecewiseLinear)> + Clone,
) -> fmt::Result {
    let (most, pieces) = (document.most(ENTRIES), document.most(PIECES_OF_AN_ENTRY));
    let (entries, digits) = (entries.take(most), document.digits);
    if count == 0 {
        return Ok(());
    }
    if entries.clone().all(|(_, entry)| constant_value(&entry).is_some()) {
        document.table(Table::new(
            &["vertex", "entry", "in decimals"],
            entries.map(move |entry| constant_row(entry, digits)),
        ))?;
    } else {
        if pieces < usize::MAX {
            for (_, entry) in entries.clone() {
                document.note_cut(entry.lines().len(), pieces);
            }
        }
        document.table(vector_table(entries, pieces, digits))?;
    }
    document.say_rest(count, most, "entries")
}

/// The value of a function that has only one.
fn constant_value(function: &PiecewiseLinear) -> Option<&Extended> {
    match function.lines() {
        [line] if *line.slope() == 0 => Some(line.constant()),
        _ => None,
    }
}

fn constant_row((name, entry): (String, PiecewiseLinear), digits: Digits) -> Cells {
    let value = entry.lines()[0].constant();
    let rounded = match value.finite() {
        Some(fraction) if !fraction.is_integer() && digits == Digits::Exact => decimal(fraction),
        _ => String::new(),
    };
    vec![name, digits.plain_extended(value), rounded]
}

pub(crate) fn in_words(domain: &Interval, digits: Digits) -> String {
    if domain.start() == domain.end() {
        format!(" at t = {}", digits.extended(domain.start()))
    } else if *domain == Interval::ALL {
        String::new()
    } else {
        format!(" for t in {domain}")
    }
}

impl<S: Semiring> fmt::Display for Report<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write(f, Style::Terse).map(drop)
    }
}
