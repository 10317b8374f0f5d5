//! A map of the regions of two parameters, with the outline of the part that keeps a bound.

use std::collections::HashMap;

use super::axis::{Axis, with_true_minus};
use super::canvas::{Anchor, Canvas, FAINT, INK, width_of};
use super::panel::{KEYED, LEFT, Panel, RED, RIGHT, ROW, WIDTH, key_row};
use crate::base::Rational;
use crate::parametric::{Domain, Region};
use crate::render::planes::in_decimals;

const TOP: f64 = 52.0;
const HEIGHT: f64 = 440.0;
/// Pale enough for text. Neighbours differ, which six colours nearly always allow.
const FILLS: [&str; 6] = ["#dbe9f4", "#fbeccb", "#d9efe3", "#f3e0ec", "#e8e8e8", "#e4e0f7"];

type Pixel = (f64, f64);

pub(crate) struct Map<'a> {
    pub title: String,
    pub domain: &'a Domain,
    pub regions: &'a [Region],
    /// What each region is called.
    pub labels: Vec<String>,
    /// What each parameter's axis is called.
    pub axis_names: &'a [String],
    /// Some corners, and what holds between them.
    pub outline: Option<(&'a [Vec<Rational>], String)>,
}

impl Map<'_> {
    /// `None` unless exactly two parameters vary.
    pub fn to_svg(&self) -> Option<String> {
        let ends = &self.domain.ends;
        let varying: Vec<usize> = (0..ends.len()).filter(|&k| ends[k][0] != ends[k][1]).collect();
        let [across, up] = varying[..] else { return None };
        let axis = |k: usize, pixels| Axis::new(ends[k][0].clone(), ends[k][1].clone(), pixels);
        let panel =
            Panel { time: &axis(across, (LEFT, RIGHT)), value: axis(up, (TOP + HEIGHT, TOP)) };
        let shape = |corners: &[Vec<Rational>]| -> Vec<Pixel> {
            corners
                .iter()
                .map(|corner| (panel.time.place(&corner[across]), panel.value.place(&corner[up])))
                .collect()
        };

        let mut canvas = Canvas::default();
        canvas.text((LEFT, 18.0), Anchor::Start, INK, &self.title);
        canvas.text((LEFT, TOP - 9.0), Anchor::Start, INK, &format!("↑ {}", self.axis_names[up]));
        let mut bottom = panel.draw_axes(&mut canvas) + 10.0;
        canvas.text((RIGHT, bottom), Anchor::End, INK, &format!("{} →", self.axis_names[across]));
        let shapes: Vec<Vec<Pixel>> =
            self.regions.iter().map(|region| shape(region.corners())).collect();
        for (place, fill) in fills(self.regions).into_iter().enumerate() {
            canvas.polygon(&shapes[place], fill, &self.caption(place));
        }
        let mut outline = Vec::new();
        if let Some((corners, meaning)) = &self.outline {
            outline = shape(corners);
            bottom = draw_outline(&mut canvas, outline.clone(), meaning, bottom);
        }
        bottom = self.label_regions(&mut canvas, &shapes, &outline, bottom);
        Some(canvas.finish(WIDTH, bottom + 12.0, &self.title))
    }

    fn formula(&self, place: usize) -> String {
        let (plane, parameters) = (self.regions[place].plane(), &self.domain.parameters);
        let exact = plane.describe(parameters);
        with_true_minus(&if exact.len() <= 24 { exact } else { in_decimals(plane, parameters) })
    }

    fn caption(&self, place: usize) -> String {
        format!("{}:  {}", self.formula(place), self.labels[place])
    }

    /// Writes a label and a formula into each region that has room. Others get their number, and
    /// the largest of those a row of the key. Returns where that ends.
    fn label_regions(
        &self,
        canvas: &mut Canvas,
        shapes: &[Vec<Pixel>],
        outline: &[Pixel],
        mut bottom: f64,
    ) -> f64 {
        let mut crowded = Vec::new();
        for (place, shape) in shapes.iter().enumerate() {
            let (label, formula, number) =
                (&self.labels[place], self.formula(place), (place + 1).to_string());
            if let Some((x, y)) =
                room_for(width_of(label).max(width_of(&formula)), 2.0 * ROW, shape, outline)
            {
                canvas.text((x, y - 3.0), Anchor::Middle, INK, label);
                canvas.text((x, y + ROW - 4.0), Anchor::Middle, FAINT, &formula);
                continue;
            }
            if let Some((x, y)) = room_for(0.8 * width_of(&number), 7.0, shape, outline) {
                canvas.text((x, y + 4.0), Anchor::Middle, INK, &number);
            }
            crowded.push(place);
        }
        let unlisted = crowded.len().saturating_sub(KEYED);
        crowded.sort_by(|&a, &b| area(&shapes[b]).total_cmp(&area(&shapes[a])));
        crowded.truncate(KEYED);
        crowded.sort_unstable();
        for place in crowded {
            bottom = key_row(canvas, RIGHT, bottom, &(place + 1).to_string(), &self.caption(place));
        }
        if unlisted > 0 {
            let note = format!(
                "… and {unlisted} smaller regions, which the table lists by these numbers."
            );
            bottom = key_row(canvas, RIGHT, bottom, "", &note);
        }
        bottom
    }
}

/// Returns where its legend ends.
fn draw_outline(canvas: &mut Canvas, mut shape: Vec<Pixel>, meaning: &str, bottom: f64) -> f64 {
    let place = match shape[..] {
        [] => "nowhere on this map",
        [only] => {
            canvas.dot(only, 4.0, RED, true);
            "at this point alone"
        }
        [_, _] => "on this line alone",
        _ => "inside this outline",
    };
    shape.extend(shape.first().copied());
    canvas.line(&shape, RED, 2.5, "none");
    let y = key_row(canvas, RIGHT, bottom, "", &format!("{meaning} {place}"));
    canvas.line(&[(LEFT - 34.0, y - 4.0), (LEFT - 8.0, y - 4.0)], RED, 2.5, "none");
    y
}

/// A colour for each region, which no earlier one with a common corner has if that can be helped.
fn fills(regions: &[Region]) -> Vec<&'static str> {
    let (mut fills, mut at_corner) = (Vec::new(), HashMap::<&[Rational], Vec<&str>>::new());
    for region in regions {
        let uses = |fill: &&str| {
            region
                .corners()
                .iter()
                .filter(|corner| at_corner.get(&corner[..]).is_some_and(|near| near.contains(fill)))
                .count()
        };
        let fill = FILLS.into_iter().min_by_key(uses).unwrap_or_default();
        for corner in region.corners() {
            at_corner.entry(corner).or_default().push(fill);
        }
        fills.push(fill);
    }
    fills
}

/// Twice the area of the triangle; positive if it goes counter-clockwise on the screen.
fn turn(a: Pixel, b: Pixel, c: Pixel) -> f64 {
    (b.1 - a.1) * (c.0 - a.0) - (b.0 - a.0) * (c.1 - a.1)
}

/// The triangles that fan out from the first corner.
fn triangles(shape: &[Pixel]) -> impl Iterator<Item = [Pixel; 3]> {
    shape.windows(2).skip(1).map(|pair| [shape[0], pair[0], pair[1]])
}

fn area(shape: &[Pixel]) -> f64 {
    triangles(shape).map(|[a, b, c]| turn(a, b, c) / 2.0).sum()
}

/// The centre of gravity.
fn centre(shape: &[Pixel]) -> Pixel {
    let (whole, mut x, mut y) = (area(shape), 0.0, 0.0);
    for [a, b, c] in triangles(shape) {
        let share = turn(a, b, c) / 2.0 / whole;
        x += share * (a.0 + b.0 + c.0) / 3.0;
        y += share * (a.1 + b.1 + c.1) / 3.0;
    }
    (x, y)
}

/// A centre for a rectangle in a convex shape, near its own and if possible off the outline.
fn room_for(width: f64, height: f64, shape: &[Pixel], outline: &[Pixel]) -> Option<Pixel> {
    let corners_in = |shape: &[Pixel], (x, y): Pixel| {
        let corners = [(-0.5, -0.5), (-0.5, 0.5), (0.5, -0.5), (0.5, 0.5)];
        corners
            .into_iter()
            .filter(|(across, down)| contains(shape, (x + across * width, y + down * height)))
            .count()
    };
    let (x, y) = centre(shape);
    let steps = [(0.0, 0.0), (0.0, -1.0), (0.0, 1.0), (-1.0, 0.0), (1.0, 0.0)];
    let places = steps.map(|(across, down)| (x + across * 0.6 * width, y + down * height));
    let mut fitting = places.into_iter().filter(|&place| corners_in(shape, place) == 4);
    fitting.clone().find(|&place| matches!(corners_in(outline, place), 0 | 4)).or(fitting.next())
}

/// No shape contains NaN, which is the centre of one without area.
fn contains(shape: &[Pixel], point: Pixel) -> bool {
    (0..shape.len()).all(|k| turn(shape[k], shape[(k + 1) % shape.len()], point) >= 0.0)
}
