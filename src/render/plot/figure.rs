//! A figure of one curve with labelled pieces and, below it, functions that may jump.

use super::canvas::{Anchor, Canvas, INK};
use super::curve_panel::{self, Level};
use super::entry_panel;
use super::panel::{Band, LEFT, RIGHT, WIDTH};
use super::window::time_axis;
use crate::piecewise::PiecewiseLinear;

pub(crate) struct Figure<'a> {
    pub title: String,
    pub curve: &'a PiecewiseLinear,
    /// What each piece is called.
    pub labels: Vec<String>,
    pub level: Option<Level>,
    pub lower_title: String,
    /// The named functions of the lower panel. Without any, there is no such panel.
    pub entries: Vec<(String, PiecewiseLinear)>,
}

impl Figure<'_> {
    pub fn to_svg(&self) -> String {
        let (curve, level) = (self.curve, self.level.as_ref());
        let crossings = level.map(|level| level.crossings(curve)).unwrap_or_default();
        let of_entries = self.entries.iter().flat_map(|(_, entry)| entry.breakpoints());
        let time =
            &time_axis(curve.domain(), crossings, curve.breakpoints(), of_entries, (LEFT, RIGHT));
        let bands = &Band::all(curve, &self.labels, time);

        let mut canvas = Canvas::default();
        canvas.text((LEFT, 18.0), Anchor::Start, INK, &self.title);
        let mut bottom = curve_panel::draw(&mut canvas, curve, level, bands, time, 46.0);
        if !self.entries.is_empty() {
            canvas.text((LEFT, bottom + 22.0), Anchor::Start, INK, &self.lower_title);
            bottom = entry_panel::draw(&mut canvas, &self.entries, bands, time, bottom + 32.0);
        }
        canvas.finish(WIDTH, bottom + 8.0, &self.title)
    }
}
