//! A Gantt chart.

use super::axis::{Axis, with_true_minus};
use super::canvas::{Anchor, Canvas, FAINT, INK, width_of};
use super::panel::{RIGHT, WIDTH};
use crate::base::Rational;
use crate::model::{Bar, Gantt};
use crate::render::decimals::decimal;
use crate::render::escape::shortened;

const TOP: f64 = 34.0;
const LANE: f64 = 14.0;
const GAP: f64 = 8.0;
/// Further bars that overlap share the last lane.
const MOST_LANES: usize = 6;
const LONGEST_NAME: usize = 28;
/// In pixels. Thinner bars that touch are drawn as one.
const THINNEST: f64 = 2.0;
const COLORS: [&str; 5] = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9"];

/// One bar, or several thin ones.
struct Span<'a> {
    left: f64,
    right: f64,
    first: &'a Bar,
    last: &'a Bar,
    count: usize,
}

impl Gantt {
    /// The chart as SVG. Bars that overlap in a row get lanes of their own. Needs the `io` feature.
    pub fn to_svg(&self) -> String {
        let names: Vec<String> =
            self.rows.iter().map(|(name, _)| shortened(name, LONGEST_NAME)).collect();
        let left = 24.0 + names.iter().map(|name| width_of(name)).fold(16.0, f64::max);
        let bars = || self.rows.iter().flat_map(|(_, bars)| bars);
        let low = bars().map(|bar| &bar.start).min().cloned().unwrap_or_default();
        let high = bars()
            .map(|bar| &bar.end)
            .max()
            .filter(|high| **high > low)
            .cloned()
            .unwrap_or(&low + Rational::ONE);
        let time = Axis::new(low, high, (left, RIGHT));
        let rows: Vec<Vec<Vec<Span<'_>>>> =
            self.rows.iter().map(|(_, bars)| lanes(bars, &time)).collect();
        let height = |lanes: &Vec<_>| lanes.len() as f64 * LANE + GAP;
        let bottom = TOP + rows.iter().map(height).sum::<f64>();

        let mut canvas = Canvas::default();
        canvas.text((12.0, 18.0), Anchor::Start, INK, &shortened(&self.title, 105));
        for (x, label) in time.ticks() {
            canvas.line(&[(x, TOP), (x, bottom + 4.0)], "#ccc", 0.5, "none");
            canvas.text((x, bottom + 17.0), Anchor::Middle, INK, &label);
        }
        let mut top = TOP;
        for (name, lanes) in names.iter().zip(&rows) {
            canvas.line(&[(12.0, top), (RIGHT, top)], "#ccc", 0.5, "none");
            canvas.text((left - 10.0, top + height(lanes) / 2.0 + 4.0), Anchor::End, INK, name);
            for (lane, spans) in lanes.iter().enumerate() {
                for span in spans {
                    draw(&mut canvas, name, span, top + GAP / 2.0 + lane as f64 * LANE);
                }
            }
            top += height(lanes);
        }
        canvas.line(&[(left, bottom), (RIGHT, bottom)], INK, 1.0, "none");
        canvas.text((RIGHT, bottom + 34.0), Anchor::End, FAINT, "time");
        canvas.finish(WIDTH, bottom + 42.0, &self.title)
    }
}

/// Puts each bar into the first lane that is free at its start.
fn lanes<'a>(bars: &'a [Bar], time: &Axis) -> Vec<Vec<Span<'a>>> {
    let mut sorted: Vec<&Bar> = bars.iter().collect();
    sorted.sort_by_key(|bar| &bar.start);
    let mut lanes: Vec<Vec<Span<'_>>> = vec![Vec::new()];
    for bar in sorted {
        let is_free =
            |lane: &Vec<Span<'_>>| lane.last().is_none_or(|span| span.last.end <= bar.start);
        let place = lanes.iter().position(is_free).unwrap_or(lanes.len().min(MOST_LANES - 1));
        if place == lanes.len() {
            lanes.push(Vec::new());
        }
        let (left, right) = (time.place(&bar.start), time.place(&bar.end));
        match lanes[place].last_mut() {
            Some(span) if joins(span, bar, left, right) => {
                (span.right, span.count) = (span.right.max(right), span.count + 1);
                if bar.end > span.last.end {
                    span.last = bar;
                }
            }
            _ => lanes[place].push(Span { left, right, first: bar, last: bar, count: 1 }),
        }
    }
    lanes
}

/// Whether a bar could not be told from the span before it.
fn joins(span: &Span<'_>, bar: &Bar, left: f64, right: f64) -> bool {
    let is_hidden = right - span.left < THINNEST;
    let adds_little = left - span.right < 0.5 && right - span.right < THINNEST;
    is_hidden || (adds_little && bar.round == span.first.round)
}

fn draw(canvas: &mut Canvas, name: &str, span: &Span<'_>, top: f64) {
    let [start, end] =
        [&span.first.start, &span.last.end].map(|time| with_true_minus(&decimal(time)));
    let many = if span.count > 1 { format!(", {} times", span.count) } else { String::new() };
    // A gap keeps neighbours apart.
    let right = (span.right - 1.0).max(span.left + 1.5);
    canvas.band(
        (span.left, right),
        (top, top + LANE - 2.0),
        COLORS[span.first.round % COLORS.len()],
        &format!("{name}: {start} to {end}{many}"),
    );
}
