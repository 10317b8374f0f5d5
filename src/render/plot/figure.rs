//! A figure of one curve with labelled pieces and, below it, functions that may jump.

use super::axis::Axis;
use super::canvas::{Anchor, Canvas, FAINT, INK};
use super::curve_panel::{self, Level};
use super::entry_panel;
use super::panel::{Band, HEIGHT, LEFT, RIM, WIDTH};
use super::window::time_axis;
use crate::base::Rational;
use crate::piecewise::PiecewiseLinear;

const TOP: f64 = 46.0;

pub(crate) struct Figure<'a> {
    pub title: String,
    pub curve: &'a PiecewiseLinear,
    /// What each piece is called.
    pub labels: Vec<String>,
    pub level: Option<Level>,
    /// The least and the greatest t that hold now. They are kept in view, and marked.
    pub present: Option<[Rational; 2]>,
    /// What follows each value of t, such as `%`.
    pub unit: &'static str,
    pub lower_title: String,
    /// The named functions of the lower panel. Without any, there is no such panel.
    pub entries: Vec<(String, PiecewiseLinear)>,
}

impl Figure<'_> {
    pub fn to_svg(&self) -> String {
        self.to_svg_across(WIDTH)
    }

    pub fn to_svg_across(&self, width: f64) -> String {
        let (curve, level) = (self.curve, self.level.as_ref());
        let mut marks = level.map(|level| level.crossings(curve)).unwrap_or_default();
        let present: Vec<&Rational> =
            self.present.iter().flatten().filter(|&t| curve.domain().contains(t)).collect();
        marks.extend(present.iter().copied().cloned());
        let of_entries = self.entries.iter().flat_map(|(_, entry)| entry.breakpoints());
        let time = &Axis {
            unit: self.unit,
            ..time_axis(curve.domain(), marks, curve.breakpoints(), of_entries, (LEFT, width - RIM))
        };
        let bands = &Band::all(curve, &self.labels, time);

        let mut canvas = Canvas::default();
        canvas.text((LEFT, 18.0), Anchor::Start, INK, &self.title);
        let mut bottom = curve_panel::draw(&mut canvas, curve, level, bands, time, TOP);
        for &t in &present {
            canvas.line(&[(time.place(t), TOP), (time.place(t), TOP + HEIGHT)], FAINT, 1.0, "2 3");
        }
        if let Some(&t) = present.last() {
            canvas.text((time.place(t) - 4.0, TOP + 12.0), Anchor::End, FAINT, "now");
        }
        if !self.entries.is_empty() {
            canvas.text((LEFT, bottom + 22.0), Anchor::Start, INK, &self.lower_title);
            bottom = entry_panel::draw(&mut canvas, &self.entries, bands, time, bottom + 32.0);
        }
        canvas.finish(width, bottom + 8.0, &self.title)
    }
}
