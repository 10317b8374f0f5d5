//! A figure of straight stretches that may overlap, cross or be single points.

use std::cmp::Ordering;
use std::collections::HashMap;

use super::canvas::{Anchor, Canvas, INK};
use super::curve_panel::keyed;
use super::entry_panel::STYLES;
use super::panel::{KEYED, LEFT, Panel, RIGHT, Stroke, WIDTH, key_row, strokes};
use super::window::time_axis;
use crate::base::{Extended, Rational};
use crate::piecewise::{Interval, Piece, PiecewiseLinear};

/// A line on a closed range.
pub(crate) struct Stretch {
    pub piece: Piece,
    pub label: String,
}

/// Stretches are numbered from 1. Those that coincide are drawn once.
pub(crate) fn to_svg(title: &str, domain: &Interval, stretches: &[Stretch]) -> String {
    let mut ends = Vec::new();
    for range in stretches.iter().map(|stretch| stretch.piece.range()) {
        ends.extend([range.start(), range.end()].into_iter().filter_map(Extended::finite).cloned());
    }
    ends.sort();
    ends.dedup();
    let time = &time_axis(domain, Vec::new(), &ends, [].iter(), (LEFT, RIGHT));
    let groups = coinciding(stretches);
    let stroke_of = |group: &Vec<usize>| {
        let piece = &stretches[group[0]].piece;
        strokes(&PiecewiseLinear::start(piece.range().clone(), piece.line().clone()), time)
            .pop()
            .flatten()
    };
    let all: Vec<Option<Stroke>> = groups.iter().map(stroke_of).collect();
    let values: Vec<Rational> =
        all.iter().flatten().flatten().map(|point| point.value.clone()).collect();

    let mut canvas = Canvas::default();
    canvas.text((LEFT, 18.0), Anchor::Start, INK, title);
    let panel = Panel::new(time, &values, 34.0);
    let mut bottom = panel.draw_frame(&mut canvas, &[], 34.0);
    let mut points = Vec::new();
    for (place, (group, stroke)) in groups.iter().zip(&all).enumerate() {
        let Some(stroke) = stroke else { continue };
        let (color, _) = STYLES[place % STYLES.len()];
        let (range, ends) =
            (stretches[group[0]].piece.range(), stroke.each_ref().map(|end| panel.pixel(end)));
        if range.is_point() {
            points.push((ends[0], color));
        } else {
            draw_stroke(&mut canvas, ends, range, color);
        }
        if group[0] < KEYED {
            mark(&mut canvas, ends, color, group);
        }
    }
    for (at, color) in points {
        canvas.dot(at, 5.5, color, false);
        canvas.dot(at, 3.0, color, true);
    }
    for (number, Stretch { piece, label }) in (1_usize..).zip(stretches).take(KEYED) {
        bottom = key_row(
            &mut canvas,
            RIGHT,
            bottom,
            &number.to_string(),
            &keyed(piece.range(), "", label),
        );
    }
    if stretches.len() > KEYED {
        bottom =
            key_row(&mut canvas, RIGHT, bottom, "", &format!("… {} more", stretches.len() - KEYED));
    }
    canvas.finish(WIDTH, bottom + 12.0, title)
}

/// The places of the stretches that have one range and one line, in the order of the first of each.
fn coinciding(stretches: &[Stretch]) -> Vec<Vec<usize>> {
    let (mut groups, mut known) = (Vec::new(), HashMap::new());
    for (place, Stretch { piece, .. }) in stretches.iter().enumerate() {
        let function = PiecewiseLinear::start(piece.range().clone(), piece.line().clone());
        let group = *known.entry(function).or_insert(groups.len());
        groups.resize(groups.len().max(group + 1), Vec::new());
        groups[group].push(place);
    }
    groups
}

fn draw_stroke(canvas: &mut Canvas, ends: [(f64, f64); 2], range: &Interval, color: &str) {
    canvas.line(&ends, color, 2.0, "none");
    for (at, end) in ends.into_iter().zip([range.start(), range.end()]) {
        if end.finite().is_some() && LEFT < at.0 && at.0 < RIGHT {
            canvas.dot(at, 2.5, color, true);
        }
    }
}

/// Writes the numbers above the stroke. Each has its own place along it, since strokes can overlap.
fn mark(canvas: &mut Canvas, [start, end]: [(f64, f64); 2], color: &str, group: &[usize]) {
    let share = [0.5, 0.35, 0.65, 0.25, 0.75][group[0] % 5];
    let (x, y) = (start.0 + share * (end.0 - start.0), start.1 + share * (end.1 - start.1));
    let numbers: Vec<String> = group.iter().take(4).map(|place| (place + 1).to_string()).collect();
    let text = numbers.join(", ") + if group.len() > numbers.len() { ", …" } else { "" };
    match start.1.total_cmp(&end.1) {
        Ordering::Less => canvas.text((x + 4.0, y - 5.0), Anchor::Start, color, &text),
        Ordering::Greater => canvas.text((x - 4.0, y - 5.0), Anchor::End, color, &text),
        Ordering::Equal => canvas.text((x, y - 9.0), Anchor::Middle, color, &text),
    }
}
