//! The readable tables of a report.

use std::fmt::{self, Write};

use super::report::Report;
use crate::base::Cycle;
use crate::parametric::ParametricVector;
use crate::piecewise::Interval;
use crate::render::display::{self, decimal, with_decimal};
use crate::scalar::Semiring;

/// What a brief report keeps.
const PIECES: usize = 40;
pub(crate) const ENTRIES: usize = 20;
const PIECES_OF_AN_ENTRY: usize = 8;
pub(crate) const CYCLE: usize = 10;

impl<S: Semiring> Report<'_, S> {
    /// The readable tables, and whether [`brief`](Self::brief) has cut anything from them.
    pub fn to_table(&self) -> (String, bool) {
        display::written(|out| self.write_tables(out))
    }

    fn most(&self, kept: usize) -> usize {
        if self.brief { kept } else { usize::MAX }
    }

    /// Each of these tells whether it has cut anything.
    fn write_tables(&self, out: &mut dyn Write) -> Result<bool, fmt::Error> {
        let mut cut = self.write_eigenvalue(out)?;
        if let Some(vector) = self.eigenvector {
            cut |= self.write_eigenvector(out, vector)?;
        }
        Ok(cut)
    }

    fn write_eigenvalue(&self, out: &mut dyn Write) -> Result<bool, fmt::Error> {
        let function = self.eigenvalue.function();
        let (domain, count) = (function.domain(), function.lines().len());
        let is_point = domain.start() == domain.end();
        let describe = |cycle: &Cycle| self.names.cycle(cycle, self.most(CYCLE));
        match self.eigenvalue.pieces().next() {
            Some(piece) if is_point || (count == 1 && *piece.line().slope() == 0) => {
                write!(out, "Eigenvalue ({}-plus)", S::NAME)?;
                if is_point {
                    write!(out, " at t = {}", with_decimal(domain.start()))?;
                } else if *domain != Interval::ALL {
                    write!(out, " for t in {domain}")?;
                }
                let (value, cycle) = (with_decimal(piece.line().constant()), piece.cycle());
                let note = if cycle.is_empty() { ", as there is no cycle" } else { "" };
                write!(out, ": {value}\nCritical cycle: {}{note}", describe(cycle))?;
            }
            _ => {
                let plural = if count == 1 { "" } else { "s" };
                writeln!(out, "Eigenvalue λ(t) ({}-plus), {count} piece{plural}", S::NAME)?;
                self.eigenvalue.write_table(out, self.most(PIECES), describe)?;
            }
        }
        let has_long_cycle = self.eigenvalue.pieces().any(|p| p.cycle_len() > self.most(CYCLE));
        Ok(write_rest(out, count, self.most(PIECES), "pieces")? || has_long_cycle)
    }

    fn write_eigenvector(
        &self,
        out: &mut dyn Write,
        vector: &ParametricVector<S>,
    ) -> Result<bool, fmt::Error> {
        let kept = self.shown().take(self.most(ENTRIES));
        let is_constant = |k: usize| matches!(vector.make(k).lines(), [line] if *line.slope() == 0);
        let mut cut = false;
        if self.shown().len() == 0 {
            out.write_str("\n\nEigenvector")?;
        } else if kept.clone().all(is_constant) {
            let row = |k: usize| {
                let value = vector.make(k).lines()[0].constant().clone();
                let rounded = value.finite().filter(|value| !value.is_integer()).map(decimal);
                [self.name(k), value.to_string(), rounded.unwrap_or_default()]
            };
            out.write_str("\n\nEigenvector\n")?;
            display::write_table(out, &["vertex", "entry", "in decimals"], kept.map(row))?;
        } else {
            let most = self.most(PIECES_OF_AN_ENTRY);
            cut = self.brief && kept.clone().any(|k| vector.make(k).lines().len() > most);
            out.write_str("\n\nEigenvector x(t)\n")?;
            vector.write_table(out, kept.map(|k| (k, self.name(k))), most)?;
        }
        Ok(write_rest(out, self.shown().len(), self.most(ENTRIES), "entries")? || cut)
    }
}

/// Says how many of `count` things lie past the first `most`, and tells whether any do.
pub(crate) fn write_rest(
    out: &mut dyn Write,
    count: usize,
    most: usize,
    what: &str,
) -> Result<bool, fmt::Error> {
    if count > most {
        write!(out, "\n… {} more {what}", count - most)?;
    }
    Ok(count > most)
}

impl<S: Semiring> fmt::Display for Report<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_tables(f).map(drop)
    }
}
