//! Puts labels beside points, where they cover no other label.

use super::canvas::{Anchor, Canvas, width_of};

const HEIGHT: f64 = 13.0;

pub(super) struct Labels {
    width: f64,
    /// The left end, the right end and the baseline of each.
    taken: Vec<[f64; 3]>,
}

impl Labels {
    pub fn new(width: f64) -> Self {
        Self { width, taken: Vec::new() }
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
        if let Some((left, line)) = places.into_iter().find(is_free) {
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
