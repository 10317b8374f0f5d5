//! The pieces of the best cycle ratio, each found when it is asked for.

use super::scaled::Scaled;
use crate::base::{Cycle, Result};
use crate::piecewise::{Interval, Piece};
use crate::solver::{LazyCurve, Stretch};

/// Gives each piece with a critical cycle, from left to right.
pub(crate) struct Pieces<'a> {
    scaled: Scaled<'a>,
    domain: Interval,
    stretches: LazyCurve,
    has_started: bool,
}

impl<'a> Pieces<'a> {
    pub fn new(scaled: Scaled<'a>, domain: Interval) -> Result<Self> {
        let stretches =
            LazyCurve::new(&scaled.live_on(&domain)?.layout, &scaled.units.range_in(&domain))?;
        Ok(Self { scaled, domain, stretches, has_started: false })
    }

    fn piece_of(&self, stretch: &Stretch) -> Piece {
        let units = &self.scaled.units;
        let (from, to) = (units.time_out(&stretch.from), units.time_out(&stretch.to));
        let mut line = units.ratio_line_out(&stretch.sums.ratio());
        if from == to {
            // A single point has no slope.
            line = line.towards(&from).into();
        }
        let is_last = to == *self.domain.end();
        Piece::new(Interval::span(from, to, is_last), line)
    }
}

impl Iterator for Pieces<'_> {
    type Item = (Piece, Cycle);

    fn next(&mut self) -> Option<Self::Item> {
        let is_first = !self.has_started;
        self.has_started = true;
        match self.stretches.next() {
            Some(stretch) => {
                Some((self.piece_of(&stretch), self.scaled.table.cycle(&stretch.arcs)))
            }
            None if is_first => {
                let acyclic = Piece::new(self.domain.clone(), self.scaled.units.zero_line());
                Some((acyclic, Cycle::default()))
            }
            None => None,
        }
    }
}
