//! A time–distance diagram: stops from top to bottom, and time to the right.

use super::axis::Axis;
use super::canvas::{Anchor, Canvas, FAINT, INK, width_of};
use super::labels::Labels;
use super::panel::{BLUE, RED};
use crate::base::Rational;
use crate::render::escape::shortened;

const TOP: f64 = 24.0;
/// The rows share this height, unless that would put them closer than `LEAST_GAP`.
const USUAL_HEIGHT: f64 = 240.0;
const LEAST_GAP: f64 = 16.0;

/// In the order in which they are drawn.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Pen {
    /// The same train, off the circuit.
    Rest,
    Ride,
    /// One train waits for another.
    Wait,
}

pub(crate) struct Trace {
    /// A minute and a row, for each end.
    pub ends: [(Rational, usize); 2],
    pub pen: Pen,
    pub label: String,
}

pub(crate) struct Diagram {
    /// Each stop, and how far it is from the one above.
    pub rows: Vec<(String, f64)>,
    pub traces: Vec<Trace>,
}

impl Diagram {
    pub fn to_svg(&self, width: f64) -> String {
        let names: Vec<String> =
            self.rows.iter().map(|(name, _)| shortened(name, (width / 32.0) as usize)).collect();
        let left = 12.0 + names.iter().map(|name| width_of(name)).fold(8.0, f64::max);
        let times: Vec<Rational> = self
            .traces
            .iter()
            .flat_map(|trace| &trace.ends)
            .map(|(time, _)| time.clone())
            .collect();
        let (low, high) = (
            times.iter().min().cloned().unwrap_or_default(),
            times.iter().max().cloned().unwrap_or_default(),
        );
        let time = Axis::new(low.clone(), high.max(low + 1), (left + 6.0, width - 14.0));
        let (total, mut heights) =
            (self.rows.iter().skip(1).map(|(_, gap)| gap).sum::<f64>().max(1e-9), vec![TOP]);
        for (_, gap) in self.rows.iter().skip(1) {
            heights.push(heights[heights.len() - 1] + (gap / total * USUAL_HEIGHT).max(LEAST_GAP));
        }
        let bottom = heights[heights.len() - 1] + 20.0;

        let mut canvas = Canvas::default();
        for (x, label) in time.ticks() {
            canvas.line(&[(x, TOP - 10.0), (x, bottom + 4.0)], "#ddd", 0.5, "none");
            canvas.text((x, bottom + 17.0), Anchor::Middle, INK, &label);
        }
        for (name, &y) in names.iter().zip(&heights) {
            canvas.line(&[(left, y), (width - 8.0, y)], "#ccc", 0.5, "none");
            canvas.text((left - 6.0, y + 4.0), Anchor::End, INK, name);
        }
        let pixels = |trace: &Trace| {
            trace.ends.each_ref().map(|(minute, row)| (time.place(minute), heights[*row]))
        };
        let mut traces: Vec<&Trace> = self.traces.iter().collect();
        traces.sort_by_key(|trace| trace.pen);
        for trace in &traces {
            draw(&mut canvas, pixels(trace), trace.pen);
        }
        let mut labels = Labels::new(width);
        for trace in traces.iter().filter(|trace| !trace.label.is_empty()) {
            let [start, end] = pixels(trace);
            let color = if trace.pen == Pen::Wait { BLUE } else { INK };
            // A label stands above and to the right, which is where a rising line goes.
            let is_below = end.1 < start.1 || start.1.min(end.1) == heights[heights.len() - 1];
            let y = (start.1 + end.1) / 2.0 + if is_below { 19.0 } else { 0.0 };
            labels.write(&mut canvas, ((start.0 + end.0) / 2.0, y), color, &trace.label);
        }
        canvas.text((width - 8.0, bottom + 34.0), Anchor::End, FAINT, "planned minutes");
        let mut y = bottom + 34.0;
        for (pen, meaning) in [
            (Pen::Ride, "on the circuit"),
            (Pen::Wait, "a transfer, turnaround or headway"),
            (Pen::Rest, "the same trains, off the circuit"),
        ] {
            if traces.iter().all(|trace| trace.pen != pen) {
                continue;
            }
            draw(&mut canvas, [(8.0, y), (28.0, y)], pen);
            canvas.text((38.0, y + 4.0), Anchor::Start, INK, meaning);
            y += 17.0;
        }
        canvas.finish(width, y, "The trains of the critical circuit")
    }
}

fn draw(canvas: &mut Canvas, ends: [(f64, f64); 2], pen: Pen) {
    match pen {
        Pen::Rest => canvas.line(&ends, "#9aa3ad", 1.2, "none"),
        Pen::Ride => canvas.line(&ends, RED, 2.5, "none"),
        Pen::Wait => {
            canvas.line(&ends, BLUE, 2.5, "none");
            for end in ends {
                canvas.dot(end, 2.5, BLUE, true);
            }
        }
    }
}
