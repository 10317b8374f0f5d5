//! A map of stops, with a circuit marked on it.

use std::cmp::Reverse;

use super::canvas::{Anchor, Canvas, FAINT, INK};
use super::labels::Labels;
use super::panel::RED;

const MARGIN: f64 = 26.0;
const TALLEST: f64 = 620.0;
const MOST_LABELS: usize = 300;

/// What the circuit does at a stop.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    ChangesTrain,
    Passes,
    None,
}

pub(crate) struct MapStop {
    pub name: String,
    /// To the right, and upwards.
    pub position: [f64; 2],
    pub role: Role,
}

pub(crate) struct NetworkMap {
    pub stops: Vec<MapStop>,
    /// Each says whether the circuit runs on it.
    pub links: Vec<([usize; 2], bool)>,
}

impl NetworkMap {
    pub fn to_svg(&self, width: f64) -> String {
        let (pixels, bottom) = self.pixels(width);
        let (mut canvas, mut degrees) = (Canvas::default(), vec![0; self.stops.len()]);
        for (layer, color, thickness) in [(false, "#b5bcc4", 1.5), (true, RED, 3.5)] {
            for (ends, _) in self.links.iter().filter(|(_, is_marked)| *is_marked == layer) {
                canvas.line(&ends.map(|stop| pixels[stop]), color, thickness, "none");
                degrees[ends[0]] += 1;
                degrees[ends[1]] += 1;
            }
        }
        let mut order: Vec<usize> = (0..self.stops.len()).collect();
        order.sort_by_key(|&stop| (self.stops[stop].role, Reverse(degrees[stop])));
        for &stop in order.iter().rev() {
            draw_stop(&mut canvas, pixels[stop], self.stops[stop].role);
        }
        let mut labels = Labels::new(width);
        for (ends, _) in self.links.iter().filter(|(_, is_marked)| *is_marked) {
            labels.avoid_line(ends.map(|stop| pixels[stop]));
        }
        for &stop in order.iter().take(MOST_LABELS) {
            let MapStop { name, role, .. } = &self.stops[stop];
            // On a crowded map, other names would hide the circuit.
            let is_crowded = self.stops.len() as f64 * 5_000.0 > width * bottom;
            if *role != Role::None || !is_crowded {
                labels.write(
                    &mut canvas,
                    pixels[stop],
                    if *role == Role::None { FAINT } else { INK },
                    name,
                );
            }
        }
        canvas.line(&[(8.0, bottom + 8.0), (28.0, bottom + 8.0)], RED, 3.5, "none");
        canvas.text((36.0, bottom + 12.0), Anchor::Start, INK, "the critical circuit");
        draw_stop(&mut canvas, (18.0, bottom + 26.0), Role::ChangesTrain);
        canvas.text(
            (36.0, bottom + 30.0),
            Anchor::Start,
            INK,
            "where it passes to another train run",
        );
        canvas.finish(width, bottom + 40.0, "The network, with the critical circuit")
    }

    /// Where each stop is drawn, on one scale in both directions, and where the map ends.
    fn pixels(&self, width: f64) -> (Vec<(f64, f64)>, f64) {
        let along = |k: usize| self.stops.iter().map(move |stop| stop.position[k]);
        let low = [0, 1].map(|k| along(k).fold(f64::INFINITY, f64::min));
        let extent = [0, 1]
            .map(|k| (along(k).fold(f64::NEG_INFINITY, f64::max) - low[k]).max(f64::MIN_POSITIVE));
        let tallest = TALLEST.min(60.0 * self.stops.len() as f64);
        let scale = ((width - 2.0 * MARGIN) / extent[0]).min(tallest / extent[1]).min(1e300);
        let (left, bottom) = ((width - scale * extent[0]) / 2.0, MARGIN + scale * extent[1]);
        let pixel = |stop: &MapStop| {
            (
                left + scale * (stop.position[0] - low[0]),
                bottom - scale * (stop.position[1] - low[1]),
            )
        };
        (self.stops.iter().map(pixel).collect(), bottom + MARGIN)
    }
}

fn draw_stop(canvas: &mut Canvas, at: (f64, f64), role: Role) {
    match role {
        Role::ChangesTrain => canvas.dot(at, 5.5, INK, false),
        Role::Passes => canvas.dot(at, 3.0, RED, true),
        Role::None => canvas.dot(at, 2.0, FAINT, true),
    }
}
