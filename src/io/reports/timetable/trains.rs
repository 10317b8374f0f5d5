//! The section with a time–distance diagram of the critical circuit's trains.

use std::collections::HashMap;
use std::fmt;

use super::report::Report;
use super::words::short_name;
use crate::base::Rational;
use crate::model::{Circuit, Leg, Runs};
use crate::render::{Diagram, Document, Pen, Trace};

const MOST_STOPS: usize = 150;

fn planned(leg: &Leg) -> Rational {
    &leg.minimum + &leg.slack
}

/// A leg at the time at which it starts.
struct Drawn {
    leg: Leg,
    start: Rational,
    pen: Pen,
    label: String,
}

impl Report<'_> {
    pub(super) fn add_diagram(&self, document: &mut Document<'_>) -> fmt::Result {
        let Some(circuit) = self.stability.critical_circuit().filter(|_| document.shows_figures())
        else {
            return Ok(());
        };
        let mut drawn = self.around(circuit);
        let rest = self.rest_of_runs(&drawn);
        // Stops off the circuit get a row only if it has fewer than two of its own.
        let mut stops = self.stops_in_order(&drawn);
        drawn.extend(rest);
        if stops.len() < 2 {
            stops = self.stops_in_order(&drawn);
        }
        if stops.len() < 2 || stops.contains(&"") {
            return Ok(());
        }
        document.heading("Time–distance diagram")?;
        if stops.len() > MOST_STOPS {
            return document.sentence(format!(
                "The critical circuit has over {MOST_STOPS} stops, which is too many to draw."
            ));
        }
        let minute = Rational::ONE / self.timetable.units_per_minute();
        let row_of = |event: usize| {
            stops.iter().position(|stop| *stop == self.timetable.events()[event].stop)
        };
        let (mut traces, mut gaps) = (Vec::new(), vec![None; stops.len()]);
        for Drawn { leg, start, pen, label } in drawn {
            let (Some(from), Some(to)) = (row_of(leg.from), row_of(leg.to)) else { continue };
            if from.abs_diff(to) == 1 {
                gaps[from.max(to)].get_or_insert(planned(&leg).to_f64());
            }
            traces.push(Trace {
                ends: [(&start * &minute, from), ((start + planned(&leg)) * &minute, to)],
                pen,
                label,
            });
        }
        let usual = gaps.iter().flatten().copied().fold(1.0, f64::max) / 2.0;
        let rows = stops
            .iter()
            .zip(gaps)
            .map(|(stop, gap)| (short_name(stop).into(), gap.unwrap_or(usual)))
            .collect();
        let diagram = Diagram { rows, traces };
        document.sentence("One turn of the critical circuit. It ends with the event with which it starts, in a later period.")?;
        document.figures(|width| diagram.to_svg(width))
    }

    /// One turn of the circuit. The longest leg of each train has its line's name.
    fn around(&self, circuit: &Circuit) -> Vec<Drawn> {
        let (events, mut drawn, runs) = (self.timetable.events(), Vec::new(), self.by_run(circuit));
        let mut time = events[runs[0][0].from].time.clone();
        for legs in runs {
            let longest = (0..legs.len()).max_by_key(|&place| planned(&legs[place]));
            for (place, leg) in legs.into_iter().enumerate() {
                let (pen, label) = match self.is_ride(&leg) {
                    true if Some(place) == longest => (Pen::Ride, events[leg.from].line.clone()),
                    true => (Pen::Ride, String::new()),
                    false => (Pen::Wait, self.timetable.activities()[leg.activity].kind.clone()),
                };
                let start = time.clone();
                time += planned(&leg);
                drawn.push(Drawn { leg, start, pen, label });
            }
        }
        drawn
    }

    /// What the same trains do for a quarter of a period before and after each wait, or for one leg at least.
    fn rest_of_runs(&self, on_circuit: &[Drawn]) -> Vec<Drawn> {
        let legs = self.timetable.legs();
        let next = Runs::new(self.timetable, &legs).next;
        let before: HashMap<usize, &Leg> =
            next.iter().flatten().map(|&leg| (leg.to, leg)).collect();
        let (reach, mut rest) = (self.timetable.period() / 4, Vec::new());
        let mut add = |leg: &Leg, start: Rational| {
            rest.push(Drawn { leg: leg.clone(), start, pen: Pen::Rest, label: String::new() })
        };
        for wait in on_circuit.iter().filter(|drawn| drawn.pen == Pen::Wait) {
            let (mut event, mut later) = (wait.leg.from, Rational::ZERO);
            while let Some(leg) = next[event].filter(|_| later < reach) {
                add(leg, &wait.start + &later);
                (event, later) = (leg.to, later + planned(leg));
            }
            let (mut event, mut earlier) = (wait.leg.to, Rational::ZERO);
            while let Some(leg) = before.get(&event).filter(|_| earlier < reach) {
                (event, earlier) = (leg.from, earlier + planned(leg));
                add(leg, &wait.start + planned(&wait.leg) - &earlier);
            }
        }
        rest
    }

    /// A stop that is new goes on from the top stop if it is next to that, and otherwise below all.
    fn stops_in_order(&self, drawn: &[Drawn]) -> Vec<&str> {
        let mut stops: Vec<&str> = Vec::new();
        for Drawn { leg, .. } in drawn {
            let ends = [leg.from, leg.to].map(|event| self.timetable.events()[event].stop.as_str());
            for (stop, neighbour) in [(ends[0], ends[1]), (ends[1], ends[0])] {
                if stops.len() <= MOST_STOPS && !stops.contains(&stop) {
                    let place =
                        if stops.len() > 1 && stops[0] == neighbour { 0 } else { stops.len() };
                    stops.insert(place, stop);
                }
            }
        }
        stops
    }
}
