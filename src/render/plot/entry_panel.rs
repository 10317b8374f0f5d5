//! The lower panel: several functions that may jump, with a legend.

use super::axis::Axis;
use super::canvas::{Anchor, Canvas, INK, width_of};
use super::panel::{BLUE, Band, LEFT, Panel, RED, RIGHT, ROW, Stroke, strokes};
use crate::piecewise::PiecewiseLinear;
use crate::render::escape::shortened;

/// Okabe and Ito's colours, which colour-blind readers can tell apart, each with dashes for print.
pub(crate) const STYLES: [(&str, &str); 6] = [
    (BLUE, "none"),
    (RED, "7 3"),
    ("#009e73", "none"),
    ("#cc79a7", "10 3 2 3"),
    ("#e69f00", "4 2"),
    ("#56b4e9", "12 4"),
];

/// At a jump, the value that holds gets a full dot and the limit from the left a hollow one.
struct Dot {
    at: (f64, f64),
    radius: f64,
    color: &'static str,
    is_full: bool,
}

/// Returns where the panel ends.
pub(super) fn draw(
    canvas: &mut Canvas,
    entries: &[(String, PiecewiseLinear)],
    bands: &[Band<'_>],
    time: &Axis,
    top: f64,
) -> f64 {
    let all: Vec<Vec<Option<Stroke>>> =
        entries.iter().map(|(_, entry)| strokes(entry, time)).collect();
    let mut values = Vec::new();
    for [start, end] in all.iter().flatten().flatten() {
        values.extend([start.value.clone(), end.value.clone()]);
    }
    let panel = Panel::new(time, &values, top);
    let (mut x, mut y) = (LEFT, panel.draw_frame(canvas, bands, top) + ROW - 4.0);
    let mut dots = Vec::new();
    for (k, ((name, _), strokes)) in entries.iter().zip(&all).enumerate() {
        let (color, dashes) = STYLES[k % STYLES.len()];
        dots.extend(draw_runs(canvas, &continuous_runs(strokes, &panel), color, dashes));

        let note = if strokes.contains(&None) { " (infinite where not drawn)" } else { "" };
        let label = format!("{}{note}", shortened(name, 40));
        if x + 34.0 + width_of(&label) > RIGHT {
            (x, y) = (LEFT, y + ROW);
        }
        canvas.line(&[(x, y - 4.0), (x + 26.0, y - 4.0)], color, 2.0, dashes);
        canvas.text((x + 31.0, y), Anchor::Start, INK, &label);
        x += 50.0 + width_of(&label);
    }
    // Full dots go on top.
    dots.sort_by_key(|dot| dot.is_full);
    for dot in dots {
        canvas.dot(dot.at, dot.radius, dot.color, dot.is_full);
    }
    y + 4.0
}

/// The pixels of each stretch without a jump. An infinite piece gives an empty run.
fn continuous_runs(strokes: &[Option<Stroke>], panel: &Panel<'_>) -> Vec<Vec<(f64, f64)>> {
    let are_joined = |before: &Option<Stroke>, after: &Option<Stroke>| match (before, after) {
        (Some([_, end]), Some([start, _])) => end == start,
        _ => false,
    };
    let mut runs = Vec::new();
    for run in strokes.chunk_by(are_joined) {
        let mut pixels: Vec<_> =
            run.iter().flatten().flatten().map(|point| panel.pixel(point)).collect();
        pixels.dedup();
        runs.push(pixels);
    }
    runs
}

/// Draws the runs and the jumps between them, and returns the dots that belong on top.
fn draw_runs(
    canvas: &mut Canvas,
    runs: &[Vec<(f64, f64)>],
    color: &'static str,
    dashes: &str,
) -> Vec<Dot> {
    let radius = if runs.len() > 12 { 1.4 } else { 2.6 };
    let mut dots = Vec::new();
    for run in runs.iter().filter(|run| !run.is_empty()) {
        canvas.line(run, color, 1.6, dashes);
        if let [at] = run[..] {
            dots.push(Dot { at, radius, color, is_full: true });
        }
    }
    for (before, after) in runs.iter().zip(runs.iter().skip(1)) {
        if let (Some(&end), Some(&start)) = (before.last(), after.first()) {
            canvas.line(&[end, start], color, 0.7, "1 3");
        }
        if let Some(&at) = before.last() {
            // It is the wider, so that it still shows around another entry's full dot.
            dots.push(Dot { at, radius: 1.6 * radius, color, is_full: false });
        }
        if let Some(&at) = after.first() {
            dots.push(Dot { at, radius, color, is_full: true });
        }
    }
    dots
}
