//! Puts labels beside points, where they cover no other label.

use super::canvas::{Anchor, Canvas, width_of};

const HEIGHT: f64 = 13.0;

pub(super) struct Labels {
    width: f64,
    /// The left end, the right end and the baseline of each.
    taken: Vec<[f64; 3]>,
    /// Points that a label covers only if it has no other room.
    avoided: Vec<(f64, f64)>,
}

impl Labels {
    pub fn new(width: f64) -> Self {
        Self { width, taken: Vec::new(), avoided: Vec::new() }
    }

    pub fn avoid_line(&mut self, [start, end]: [(f64, f64); 2]) {
        for share in [0.25, 0.5, 0.75] {
            self.avoided
                .push((start.0 + share * (end.0 - start.0), start.1 + share * (end.1 - start.1)));
        }
    }

    /// A label without room is left out.
    pub fn write(&mut self, canvas: &mut Canvas, (x, y): (f64, f64), color: &str, text: &str) {
        let width = width_of(text);
        let (before, centred, after) = (x - 7.0 - width, x - width / 2.0, x + 7.0);
        let places = [
            (after, y - 5.0),
            (before, y - 5.0),
            (after, y + 14.0),
            (before, y + 14.0),
            (centred, y - 9.0),
            (centred, y + 18.0),
        ];
        let is_free = |&(left, line): &(f64, f64)| {
            let overlaps = |[from, to, other]: &[f64; 3]| {
                left < *to && *from < left + width && (line - other).abs() < HEIGHT
            };
            left >= 0.0 && left + width <= self.width && !self.taken.iter().any(overlaps)
        };
        let covered = |&(left, line): &(f64, f64)| {
            let is_under = |(x, y): &&(f64, f64)| {
                (left..left + width).contains(x) && (line - HEIGHT..line + 2.0).contains(y)
            };
            self.avoided.iter().filter(is_under).count()
        };
        if let Some((left, line)) = places.into_iter().filter(is_free).min_by_key(covered) {
            // The width is a guess, so the end that is near the point is the one to fix.
            match left {
                _ if left == before => canvas.label((left + width, line), Anchor::End, color, text),
                _ if left == centred => canvas.label((x, line), Anchor::Middle, color, text),
                _ => canvas.label((left, line), Anchor::Start, color, text),
            }
            self.taken.push([left, left + width, line]);
        }
    }
}
