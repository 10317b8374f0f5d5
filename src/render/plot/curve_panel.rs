//! The upper panel: one curve with its breakpoints, and a label for each piece.

use super::axis::{Axis, with_true_minus};
use super::canvas::{Anchor, Canvas, FAINT, INK, width_of};
use super::panel::{
    BLUE, Band, HEIGHT, KEYED, LEFT, Panel, Point, RED, RIM, ROW, key_row, strokes,
};
use crate::base::Rational;
use crate::piecewise::{Interval, PiecewiseLinear};
use crate::render::decimals::{decimal, extended_decimal};

/// A horizontal line to compare the curve with.
pub(crate) struct Level {
    pub value: Rational,
    pub name: String,
}

impl Level {
    /// Where the curve meets it.
    pub(super) fn crossings(&self, curve: &PiecewiseLinear) -> Vec<Rational> {
        let mut crossings = Vec::new();
        for range in curve.where_at_most(&self.value).unwrap_or_default() {
            for end in [range.start(), range.end()] {
                if let Some(t) = end.finite()
                    && curve.eval(t) == Ok(self.value.clone().into())
                {
                    crossings.push(t.clone());
                }
            }
        }
        crossings
    }
}

/// Returns where the panel ends.
pub(super) fn draw(
    canvas: &mut Canvas,
    curve: &PiecewiseLinear,
    level: Option<&Level>,
    bands: &[Band<'_>],
    time: &Axis,
    top: f64,
) -> f64 {
    let points: Vec<Point> = strokes(curve, time).into_iter().flatten().flatten().collect();
    let mut values: Vec<Rational> = points.iter().map(|point| point.value.clone()).collect();
    if let Some(level) = level {
        values.push(level.value.clone());
    }
    let panel = Panel::new(time, &values, top);
    let bottom = panel.draw_frame(canvas, bands, top - 20.0);
    if let Some(level) = level {
        let y = panel.value.place(&level.value);
        canvas.line(&[(LEFT, y), (time.end(), y)], RED, 1.5, "7 3");
        canvas.text((LEFT + 6.0, y - 5.0), Anchor::Start, RED, &level.name);
    }
    let mut pixels: Vec<(f64, f64)> = points.iter().map(|point| panel.pixel(point)).collect();
    pixels.dedup();
    canvas.line(&pixels, INK, 2.0, "none");
    match pixels[..] {
        [] => {
            let centre = ((time.end() + RIM) / 2.0, top + HEIGHT / 2.0 - 6.0);
            canvas.text(centre, Anchor::Middle, INK, "infinite: there is no cycle");
        }
        [only] => canvas.dot(only, 3.0, INK, true),
        _ => {}
    }
    mark_breakpoints(canvas, curve, &panel);
    if let Some(level) = level {
        mark_crossings(canvas, curve, level, &panel);
    }
    label_pieces(canvas, bands, time, top - 6.0, bottom)
}

/// A percentage needs no more than two decimals, unless it is tiny.
fn rounded(t: &Rational, unit: &str) -> String {
    if unit.is_empty() || t.abs() * 10 < 1 {
        return decimal(t) + unit;
    }
    format!("{}{unit}", format!("{t:.2}").trim_end_matches('0').trim_end_matches('.'))
}

fn mark_crossings(canvas: &mut Canvas, curve: &PiecewiseLinear, level: &Level, panel: &Panel<'_>) {
    for t in level.crossings(curve) {
        let label = with_true_minus(&format!("t = {}", rounded(&t, panel.time.unit)));
        // The label goes on the side that the curve does not.
        let falls = *curve.lines()[curve.index_at(&t)].slope() < 0;
        let (x, y) = panel.pixel(&Point { t, value: level.value.clone() });
        canvas.dot((x, y), 4.0, RED, true);
        canvas.text(
            (
                (x + 6.0).min(panel.time.end() + RIM - width_of(&label)),
                if falls { y - 8.0 } else { y + 16.0 },
            ),
            Anchor::Start,
            RED,
            &label,
        );
    }
}

/// A dot on each, and its t above the axis wherever that has room.
fn mark_breakpoints(canvas: &mut Canvas, curve: &PiecewiseLinear, panel: &Panel<'_>) {
    let breakpoints = curve.breakpoints();
    let radius = if breakpoints.len() > 30 { 1.5 } else { 3.0 };
    let (mut last_dot, mut free_from) = (f64::NEG_INFINITY, LEFT);
    for (t, line) in breakpoints.iter().zip(curve.lines()) {
        let x = panel.time.place(t);
        if !(LEFT..=panel.time.end()).contains(&x) {
            continue;
        }
        if x - last_dot >= 0.5
            && let Some(value) = line.at(t).finite()
        {
            canvas.dot((x, panel.value.place(value)), radius, BLUE, true);
            last_dot = x;
        }
        let exact = t.to_string();
        let label = with_true_minus(&match panel.time.unit {
            "" if exact.len() <= 9 => exact,
            "" => format!("≈{}", decimal(t)),
            unit => rounded(t, unit),
        });
        let half = width_of(&label) / 2.0 + 4.0;
        let has_room = half < 50.0 && x - half >= free_from && x + half <= panel.time.end() + RIM;
        if breakpoints.len() <= KEYED && has_room {
            let (axis, _) = panel.value.pixels;
            canvas.text((x, axis - 5.0), Anchor::Middle, BLUE, &label);
            free_from = x + half;
        }
    }
}

/// Writes each label over its piece if it fits. Other pieces get a number, and a row of the key
/// below `bottom`. Returns where that key ends.
fn label_pieces(
    canvas: &mut Canvas,
    bands: &[Band<'_>],
    time: &Axis,
    y: f64,
    mut bottom: f64,
) -> f64 {
    let (mut crowded, mut outside) = (Vec::new(), 0);
    for (k, band) in bands.iter().enumerate() {
        let is_alone = bands.len() == 1;
        let fits = width_of(band.label) + 6.0 <= band.width()
            || (is_alone && band.label.chars().count() < 80);
        if !is_alone && (band.right == LEFT || band.left == time.end()) {
            outside += 1;
        } else if fits {
            canvas.text((band.middle(), y), Anchor::Middle, INK, band.label);
        } else {
            crowded.push(k);
        }
    }
    // The key lists the widest, from left to right.
    let unlabelled = crowded.len().saturating_sub(KEYED);
    crowded.sort_by(|&a, &b| bands[b].width().total_cmp(&bands[a].width()));
    crowded.truncate(KEYED);
    crowded.sort_unstable();
    for k in crowded {
        let (band, number) = (&bands[k], (k + 1).to_string());
        if width_of(&number) + 1.0 <= band.width() {
            canvas.text((band.middle(), y), Anchor::Middle, FAINT, &number);
        }
        bottom = key_row(
            canvas,
            time.end(),
            bottom,
            &number,
            &keyed(band.piece.range(), time.unit, band.label),
        );
    }
    if unlabelled + outside > 0 {
        bottom += ROW;
        let note = format!(
            "Of {} pieces, {unlabelled} are too narrow for a label and {outside} lie outside \
             the plot; another range of t shows them.",
            bands.len()
        );
        let short = format!("{} pieces have no label.", unlabelled + outside);
        canvas.text(
            (LEFT, bottom),
            Anchor::Start,
            FAINT,
            if width_of(&note) < time.end() { &note } else { &short },
        );
    }
    bottom + 4.0
}

pub(super) fn keyed(range: &Interval, unit: &str, label: &str) -> String {
    let [from, to] = [range.start(), range.end()]
        .map(|end| with_true_minus(&extended_decimal(end)).replace("inf", "∞"));
    format!(
        "t from {from}{unit} to {to}{}:  {label}",
        if range.end().finite().is_some() { unit } else { "" }
    )
}
