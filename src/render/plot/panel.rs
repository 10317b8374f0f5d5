//! What every panel of a figure has: axes, and a band for each piece of the main curve.

use super::axis::Axis;
use super::canvas::{Anchor, CHARACTER, Canvas, FAINT, INK};
use crate::base::{Extended, Rational};
use crate::piecewise::{Piece, PiecewiseLinear};
use crate::render::escape::shortened;

pub(super) const WIDTH: f64 = 760.0;
pub(super) const LEFT: f64 = 76.0;
/// The room to the right of a panel.
pub(super) const RIM: f64 = 24.0;
pub(super) const RIGHT: f64 = WIDTH - RIM;
pub(super) const HEIGHT: f64 = 230.0;
/// The height of a line of text.
pub(super) const ROW: f64 = 17.0;

/// The most rows that a key lists.
pub(super) const KEYED: usize = 12;

pub(super) const BLUE: &str = "#0072b2";
pub(super) const RED: &str = "#d55e00";

/// A point of a function.
#[derive(Clone, PartialEq)]
pub(super) struct Point {
    pub t: Rational,
    pub value: Rational,
}

/// A finite piece, by its two ends.
pub(super) type Stroke = [Point; 2];

/// The pieces of a function that are in view; `None` for an infinite one.
pub(super) fn strokes(function: &PiecewiseLinear, time: &Axis) -> Vec<Option<Stroke>> {
    let Ok(in_view) = function.restrict(&time.low..=&time.high) else { return Vec::new() };
    let stroke = |piece: Piece| {
        let point = |end: &Extended| {
            let t = end.finite()?.clone();
            Some(Point { value: piece.line().at(&t).finite()?.clone(), t })
        };
        Some([point(piece.range().start())?, point(piece.range().end())?])
    };
    in_view.pieces().map(stroke).collect()
}

/// A piece of the main curve, as far as it is in view.
pub(super) struct Band<'a> {
    pub piece: Piece,
    pub label: &'a str,
    pub left: f64,
    pub right: f64,
}

impl<'a> Band<'a> {
    pub fn all(curve: &PiecewiseLinear, labels: &'a [String], time: &Axis) -> Vec<Self> {
        let place = |end: &Extended, edge: f64| {
            end.finite().map_or(edge, |t| time.place(t)).clamp(LEFT, time.end())
        };
        let mut bands = Vec::new();
        for (piece, label) in curve.pieces().zip(labels) {
            let (left, right) =
                (place(piece.range().start(), LEFT), place(piece.range().end(), time.end()));
            bands.push(Self { piece, label, left, right });
        }
        bands
    }

    pub fn width(&self) -> f64 {
        self.right - self.left
    }

    pub fn middle(&self) -> f64 {
        (self.left + self.right) / 2.0
    }
}

pub(super) struct Panel<'a> {
    pub time: &'a Axis,
    pub value: Axis,
}

impl<'a> Panel<'a> {
    /// A panel that has room for these values.
    pub fn new(time: &'a Axis, values: &[Rational], top: f64) -> Self {
        Self { time, value: Axis::around(values, (top + HEIGHT, top)) }
    }

    pub fn pixel(&self, point: &Point) -> (f64, f64) {
        (self.time.place(&point.t), self.value.place(&point.value))
    }

    /// Shades every other band, and draws the axes. Returns where the panel's labels end.
    pub fn draw_frame(&self, canvas: &mut Canvas, bands: &[Band<'_>], bands_from: f64) -> f64 {
        let (bottom, _) = self.value.pixels;
        for (k, band) in bands.iter().enumerate() {
            if band.width() >= 1.0 {
                let fill = if k % 2 == 0 { "#fff" } else { "#eef1f5" };
                let tip = format!("{}: {}", band.piece, band.label);
                canvas.band((band.left, band.right), (bands_from, bottom), fill, &tip);
            }
        }
        let end = self.draw_axes(canvas);
        canvas.text((self.time.end() + 8.0, bottom + 4.0), Anchor::Start, INK, "t");
        end
    }

    /// Returns where their labels end.
    pub fn draw_axes(&self, canvas: &mut Canvas) -> f64 {
        let (bottom, top) = self.value.pixels;
        for (y, label) in self.value.ticks() {
            canvas.line(&[(LEFT - 4.0, y), (self.time.end(), y)], "#ccc", 0.5, "none");
            canvas.text((LEFT - 7.0, y + 4.0), Anchor::End, INK, &ends_of(&label, 9));
        }
        for (x, label) in self.time.ticks() {
            canvas.line(&[(x, bottom), (x, bottom + 4.0)], INK, 1.0, "none");
            canvas.text((x, bottom + 17.0), Anchor::Middle, INK, &ends_of(&label, 11));
        }
        canvas.line(&[(LEFT, top), (LEFT, bottom), (self.time.end(), bottom)], INK, 1.0, "none");
        bottom + 24.0
    }
}

/// Writes a row of a key below `bottom`, and returns where that ends.
pub(super) fn key_row(
    canvas: &mut Canvas,
    right: f64,
    bottom: f64,
    number: &str,
    text: &str,
) -> f64 {
    let y = bottom + ROW;
    canvas.text((LEFT - 7.0, y), Anchor::End, FAINT, number);
    canvas.text(
        (LEFT, y),
        Anchor::Start,
        INK,
        &shortened(text, ((right - LEFT) / CHARACTER) as usize),
    );
    y
}

/// A tick label cut in its middle, since long neighbours differ at their ends.
fn ends_of(label: &str, most: usize) -> String {
    let count = label.chars().count();
    if count <= most {
        return label.into();
    }
    let start: String = label.chars().take(2).collect();
    let end: String = label.chars().skip(count + 3 - most).collect();
    format!("{start}…{end}")
}
