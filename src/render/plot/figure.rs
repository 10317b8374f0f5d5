//! A figure of one curve with labelled pieces and, below it, functions that may jump.

use super::axis::Axis;
use super::canvas::{Anchor, CHARACTER, Canvas, FAINT, INK, width_of};
use super::window::time_axis;
use crate::base::{Extended, Rational};
use crate::piecewise::{Interval, PiecewiseLinear};
use crate::render::display;
use crate::render::escape::shortened;

const WIDTH: f64 = 760.0;
const LEFT: f64 = 76.0;
const RIGHT: f64 = WIDTH - 24.0;
const PANEL: f64 = 230.0;
const ROW: f64 = 17.0;
/// The most pieces that the key lists.
const KEYED: usize = 12;
/// Okabe and Ito's colours, which colour-blind readers can tell apart, and dashes for print.
pub(crate) const STYLES: [(&str, &str); 6] = [
    ("#0072b2", "none"),
    ("#d55e00", "7 3"),
    ("#009e73", "none"),
    ("#cc79a7", "10 3 2 3"),
    ("#e69f00", "4 2"),
    ("#56b4e9", "12 4"),
];

pub(crate) struct Figure<'a> {
    pub title: String,
    pub curve: &'a PiecewiseLinear,
    /// What each piece is called.
    pub labels: Vec<String>,
    /// A horizontal line to compare the curve with, and its name.
    pub level: Option<(Rational, String)>,
    pub lower_title: String,
    pub entries: Vec<(String, PiecewiseLinear)>,
}

/// The finite pieces of a function in view, as ((t, value), (t, value)); `None` where infinite.
type Strokes = Vec<Option<[(Rational, Rational); 2]>>;

fn strokes(function: &PiecewiseLinear, time: &Axis) -> Strokes {
    let stroke = |piece: crate::Piece| {
        let point = |end: &Extended| {
            end.finite().and_then(|t| Some((t.clone(), piece.line().at(t).finite()?.clone())))
        };
        Some([point(piece.range().start())?, point(piece.range().end())?])
    };
    let in_view = function.restrict(&time.low..=&time.high);
    in_view.iter().flat_map(PiecewiseLinear::pieces).map(stroke).collect()
}

impl Figure<'_> {
    pub fn to_svg(&self) -> String {
        let (curve, mut canvas) = (self.curve, Canvas::default());
        let of_entries = self.entries.iter().flat_map(|(_, entry)| entry.breakpoints());
        let time = time_axis(
            curve.domain(),
            self.crossings(),
            curve.breakpoints(),
            of_entries,
            (LEFT, RIGHT),
        );
        canvas.text((LEFT, 18.0), Anchor::Start, INK, &self.title);
        let mut bottom = self.upper_panel(&mut canvas, &time, 46.0);
        if !self.entries.is_empty() {
            canvas.text((LEFT, bottom + 22.0), Anchor::Start, INK, &self.lower_title);
            bottom = self.lower_panel(&mut canvas, &time, bottom + 32.0);
        }
        canvas.finish(WIDTH, bottom + 8.0, &self.title)
    }

    /// Where the curve meets the level.
    fn crossings(&self) -> Vec<Rational> {
        let Some((level, _)) = &self.level else { return Vec::new() };
        let below = self.curve.where_at_most(level).unwrap_or_default();
        let ends = below.iter().flat_map(|range| [range.start(), range.end()]);
        let meets = |t: &&Rational| self.curve.eval(t).is_ok_and(|y| y.finite() == Some(level));
        ends.filter_map(Extended::finite).filter(meets).cloned().collect()
    }

    /// The pixels of the part of `range` that is in view; an empty span if none is.
    fn span(range: &Interval, time: &Axis) -> (f64, f64) {
        let place = |end: &Extended, edge: f64| end.finite().map_or(edge, |t| time.place(t));
        (
            place(range.start(), LEFT).clamp(LEFT, RIGHT),
            place(range.end(), RIGHT).clamp(LEFT, RIGHT),
        )
    }

    /// Shades every other piece, and draws the axes. Returns where the panel's labels end.
    fn frame(&self, canvas: &mut Canvas, time: &Axis, value: &Axis, bands_from: f64) -> f64 {
        let (bottom, top) = value.pixels;
        for (k, (piece, label)) in self.curve.pieces().zip(&self.labels).enumerate() {
            let span = Self::span(piece.range(), time);
            if span.1 - span.0 >= 1.0 {
                let fill = if k % 2 == 0 { "#fff" } else { "#eef1f5" };
                canvas.band(span, (bands_from, bottom), fill, &format!("{piece}: {label}"));
            }
        }
        for (y, label) in value.ticks() {
            canvas.line(&[(LEFT - 4.0, y), (RIGHT, y)], "#ccc", 0.5, "none");
            canvas.text((LEFT - 7.0, y + 4.0), Anchor::End, INK, &ends_of(&label, 9));
        }
        for (x, label) in time.ticks() {
            canvas.line(&[(x, bottom), (x, bottom + 4.0)], INK, 1.0, "none");
            canvas.text((x, bottom + 17.0), Anchor::Middle, INK, &ends_of(&label, 11));
        }
        canvas.line(&[(LEFT, top), (LEFT, bottom), (RIGHT, bottom)], INK, 1.0, "none");
        canvas.text((RIGHT + 8.0, bottom + 4.0), Anchor::Start, INK, "t");
        bottom + 24.0
    }

    fn upper_panel(&self, canvas: &mut Canvas, time: &Axis, top: f64) -> f64 {
        let points: Vec<_> = strokes(self.curve, time).into_iter().flatten().flatten().collect();
        let values = points
            .iter()
            .map(|point| point.1.clone())
            .chain(self.level.iter().map(|level| level.0.clone()));
        let value = Axis::around(values, (top + PANEL, top));
        let bottom = self.frame(canvas, time, &value, top - 20.0);
        if let Some((level, name)) = &self.level {
            let y = value.place(level);
            canvas.line(&[(LEFT, y), (RIGHT, y)], STYLES[1].0, 1.5, STYLES[1].1);
            canvas.text((LEFT + 6.0, y - 5.0), Anchor::Start, STYLES[1].0, name);
        }
        let mut pixels: Vec<(f64, f64)> =
            points.iter().map(|(t, y)| (time.place(t), value.place(y))).collect();
        pixels.dedup();
        canvas.line(&pixels, INK, 2.0, "none");
        match pixels[..] {
            [] => canvas.text(
                (WIDTH / 2.0, top + PANEL / 2.0 - 6.0),
                Anchor::Middle,
                INK,
                "infinite: there is no cycle",
            ),
            [only] => canvas.dot(only, 3.0, INK, true),
            _ => {}
        }
        self.mark_breakpoints(canvas, time, &value);
        for (t, (level, _)) in self.crossings().iter().zip(self.level.iter().cycle()) {
            let (x, y) = (time.place(t), value.place(level));
            canvas.dot((x, y), 4.0, STYLES[1].0, true);
            let label = format!("t = {}", display::decimal(t)).replace('-', "−");
            let x = (x + 6.0).min(WIDTH - width_of(&label));
            canvas.text((x, y + 16.0), Anchor::Start, STYLES[1].0, &label);
        }
        self.label_pieces(canvas, time, top - 6.0, bottom)
    }

    /// A dot on each, and its exact t above the axis wherever that has room.
    fn mark_breakpoints(&self, canvas: &mut Canvas, time: &Axis, value: &Axis) {
        let breakpoints = self.curve.breakpoints();
        let radius = if breakpoints.len() > 30 { 1.5 } else { 3.0 };
        let (mut last_dot, mut free_from) = (f64::NEG_INFINITY, LEFT);
        for (t, line) in breakpoints.iter().zip(self.curve.lines()) {
            let x = time.place(t);
            if !(LEFT..=RIGHT).contains(&x) {
                continue;
            }
            if let Some(y) = line.at(t).finite().filter(|_| x - last_dot >= 0.5) {
                canvas.dot((x, value.place(y)), radius, STYLES[0].0, true);
                last_dot = x;
            }
            let exact = Some(t.to_string()).filter(|exact| exact.len() <= 9);
            let label =
                exact.unwrap_or_else(|| format!("≈{}", display::decimal(t))).replace('-', "−");
            let half = width_of(&label) / 2.0 + 4.0;
            if breakpoints.len() <= KEYED
                && x - half >= free_from
                && x + half <= WIDTH
                && half < 50.0
            {
                canvas.text((x, value.pixels.0 - 5.0), Anchor::Middle, STYLES[0].0, &label);
                free_from = x + half;
            }
        }
    }

    /// Writes each label over its piece if it fits. Other pieces get a number, and a row of the key.
    fn label_pieces(&self, canvas: &mut Canvas, time: &Axis, y: f64, mut bottom: f64) -> f64 {
        let (mut crowded, mut outside) = (Vec::new(), 0);
        for (k, (piece, label)) in self.curve.pieces().zip(&self.labels).enumerate() {
            let (left, right) = Self::span(piece.range(), time);
            if self.labels.len() > 1 && (right == LEFT || left == RIGHT) {
                outside += 1;
            } else if width_of(label) + 6.0 <= right - left
                || (self.labels.len() == 1 && label.chars().count() < 80)
            {
                canvas.text(((left + right) / 2.0, y), Anchor::Middle, INK, label);
            } else {
                crowded.push((k, (left + right) / 2.0, right - left));
            }
        }
        let unlabelled = crowded.len().saturating_sub(KEYED);
        crowded.sort_by(|a, b| b.2.total_cmp(&a.2));
        crowded.truncate(KEYED);
        crowded.sort_by_key(|piece| piece.0);
        for (k, middle, room) in crowded {
            let number = (k + 1).to_string();
            if width_of(&number) + 1.0 <= room {
                canvas.text((middle, y), Anchor::Middle, FAINT, &number);
            }
            let range = self.curve.range_of(k);
            let end = |end: &Extended| {
                end.finite().map_or_else(|| end.to_string().replace("inf", "∞"), display::decimal)
            };
            let place =
                format!("t from {} to {}", end(range.start()), end(range.end())).replace('-', "−");
            bottom += ROW;
            canvas.text((LEFT - 7.0, bottom), Anchor::End, FAINT, &number);
            let row = shortened(
                &format!("{place}:  {}", self.labels[k]),
                ((RIGHT - LEFT) / CHARACTER) as usize,
            );
            canvas.text((LEFT, bottom), Anchor::Start, INK, &row);
        }
        if unlabelled + outside > 0 {
            bottom += ROW;
            let note = format!(
                "Of {} pieces, {unlabelled} are too narrow for a label and {outside} lie outside \
                 the plot; another range of t shows them.",
                self.labels.len()
            );
            canvas.text((LEFT, bottom), Anchor::Start, FAINT, &note);
        }
        bottom + 4.0
    }

    fn lower_panel(&self, canvas: &mut Canvas, time: &Axis, top: f64) -> f64 {
        let all: Vec<Strokes> =
            self.entries.iter().map(|(_, entry)| strokes(entry, time)).collect();
        let values = all.iter().flatten().flatten().flatten().map(|point| point.1.clone());
        let value = Axis::around(values, (top + PANEL, top));
        let (mut x, mut y) = (LEFT, self.frame(canvas, time, &value, top) + ROW - 4.0);
        let mut dots = Vec::new();
        for (((name, _), strokes), &(color, dashes)) in
            self.entries.iter().zip(&all).zip(STYLES.iter().cycle())
        {
            let pixel = |(t, y): &(Rational, Rational)| (time.place(t), value.place(y));
            let joins = |a: &Option<[_; 2]>, b: &Option<[_; 2]>| {
                a.as_ref().zip(b.as_ref()).is_some_and(|(a, b)| a[1] == b[0])
            };
            let runs: Vec<Vec<(f64, f64)>> = strokes
                .chunk_by(joins)
                .map(|run| run.iter().flatten().flatten().map(pixel).collect())
                .collect();
            dots.extend(draw_runs(canvas, runs, (color, dashes)));

            let note = if strokes.contains(&None) { " (infinite where not drawn)" } else { "" };
            let label = format!("{}{note}", shortened(name, 40));
            if x + 34.0 + width_of(&label) > RIGHT {
                (x, y) = (LEFT, y + ROW);
            }
            canvas.line(&[(x, y - 4.0), (x + 26.0, y - 4.0)], color, 2.0, dashes);
            canvas.text((x + 31.0, y), Anchor::Start, INK, &label);
            x += 50.0 + width_of(&label);
        }
        dots.sort_by_key(|dot| dot.3);
        dots.into_iter().for_each(|(at, radius, color, full)| canvas.dot(at, radius, color, full));
        y + 4.0
    }
}

/// A dot's place, radius and colour, and whether it is full.
type Dot = ((f64, f64), f64, &'static str, bool);

/// Draws the continuous stretches of a function; an empty one is infinite. At a jump, the value
/// that holds is to be a full dot and the limit from the left a hollow one.
fn draw_runs(
    canvas: &mut Canvas,
    mut runs: Vec<Vec<(f64, f64)>>,
    (color, dashes): (&'static str, &str),
) -> Vec<Dot> {
    let (radius, mut dots) = (if runs.len() > 12 { 1.4 } else { 2.6 }, Vec::new());
    for run in runs.iter_mut().filter(|run| !run.is_empty()) {
        run.dedup();
        canvas.line(run, color, 1.6, dashes);
        dots.extend((run.len() == 1).then(|| (run[0], radius, color, true)));
    }
    for pair in runs.windows(2) {
        let (before, after) = (pair[0].last().copied(), pair[1].first().copied());
        if let (Some(before), Some(after)) = (before, after) {
            canvas.line(&[before, after], color, 0.7, "1 3");
        }
        // The hollow dot is the wider, so that it still shows round another entry's full one.
        dots.extend(before.map(|point| (point, 1.6 * radius, color, false)));
        dots.extend(after.map(|point| (point, radius, color, true)));
    }
    dots
}

/// A tick label cut in its middle, since long neighbours differ at their ends.
fn ends_of(label: &str, most: usize) -> String {
    let chars: Vec<char> = label.chars().collect();
    if chars.len() <= most {
        return label.into();
    }
    chars[..2].iter().chain(&['…']).chain(&chars[chars.len() + 3 - most..]).collect()
}
