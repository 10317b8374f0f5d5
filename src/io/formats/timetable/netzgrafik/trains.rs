//! The events, drives and dwells of every train in a period.

use std::collections::{BTreeMap, HashMap, HashSet};

use super::drawing::{Drawing, End, REDRAW, line_name};
use super::fields::{Category, Direction, Item, Minutes, Trainrun};
use crate::base::{Note, Rational, Repeated, Result, limits};
use crate::model::timetable::kinds::{DRIVE, WAIT};
use crate::model::{Activity, Assembly, Event, Planned};
use crate::render::decimals::decimal;

const HOUR: i64 = 60;
const USUAL_HEADWAY: i64 = 2;
const MOST_EVENTS: usize = 2_000_000;

/// One train on one section.
#[derive(Clone)]
pub(super) struct Drive {
    pub departure: usize,
    pub arrival: usize,
    pub duration: Rational,
    pub headway: Rational,
}

/// What has been laid out so far.
pub(super) struct Trains<'a> {
    pub drawing: &'a Drawing<'a>,
    pub plan: Assembly,
    /// By the end from which they leave.
    pub drives: BTreeMap<End, Vec<Drive>>,
    /// The share of a drive that is its minimum.
    share: Rational,
    stops: Vec<String>,
    ids: HashMap<String, usize>,
    other_durations: Repeated,
    short_dwells: Repeated,
}

pub(super) fn minutes_or(given: &Option<Minutes>, usual: i64) -> Rational {
    given.as_ref().map_or(usual.into(), |Minutes(minutes)| minutes.clone())
}

impl<'a> Trains<'a> {
    pub fn new(drawing: &'a Drawing<'a>, mut plan: Assembly, supplement: &Rational) -> Self {
        let (mut stops, mut seen) = (Vec::new(), HashSet::new());
        for node in &drawing.nodes.list {
            let (short, full) = (
                node.fields.betriebspunkt_name.trim(),
                node.fields.full_name.as_deref().unwrap_or("").trim(),
            );
            let mut free =
                [full, short].into_iter().filter(|name| !name.is_empty() && !seen.contains(*name));
            let name =
                free.next().map_or_else(|| format!("{short} (node {})", node.id), String::from);
            if let (Some(x), Some(y)) = (node.fields.position_x, node.fields.position_y) {
                plan.origin.positions.insert(name.clone(), [x, -y]);
            }
            seen.insert(name.clone());
            stops.push(name);
        }
        let (drives, ids, other_durations, short_dwells) = Default::default();
        Self {
            drawing,
            plan,
            drives,
            share: Rational::ONE - supplement,
            stops,
            ids,
            other_durations,
            short_dwells,
        }
    }

    /// Adds every run of a train that has these sections. Returns the ends at which it turns round.
    pub fn add_train(
        &mut self,
        train: &Item<'_, Trainrun>,
        sections: &[usize],
    ) -> Result<Vec<End>> {
        let (drawing, is_one_way) =
            (self.drawing, train.fields.direction == Some(Direction::OneWay));
        let ends = sections
            .iter()
            .flat_map(|&section| [true, false].map(|is_source| End { section, is_source }));
        let termini: Vec<End> = ends.filter(|end| !drawing.passages.contains_key(end)).collect();
        let routes: Vec<Vec<End>> = termini.iter().map(|&start| route(drawing, start)).collect();
        if routes.iter().map(Vec::len).sum::<usize>() < 2 * sections.len() {
            return Err(
                train.error(drawing.source, "runs in an endless ring; let it end at one node")
            );
        }
        let (category, frequency) = (drawing.category(train)?, drawing.frequency(train)?);
        let line = line_name(&category.short_name, &train.fields.name);
        for route in routes {
            if is_one_way && route.iter().any(|end| end.is_source != route[0].is_source) {
                return Err(train.error(
                    drawing.source,
                    format!("runs one way, but its sections point both ways; {REDRAW}"),
                ));
            }
            if is_one_way && !route[0].is_source {
                continue;
            }
            let first = drawing.departure(route[0]);
            let hours = (first.consecutive_time.unwrap_or(frequency.offset.into()) / HOUR as f64)
                .floor() as i64;
            let start = Rational::from(hours) * HOUR + first.time.0.rem_euclid(&HOUR.into());
            let mut shift = Rational::ZERO;
            while shift < *self.plan.period() {
                self.add_run(&route, &line, category, &start + &shift, shift == 0)?;
                shift += Rational::from(frequency.frequency);
            }
        }
        Ok(if is_one_way { Vec::new() } else { termini })
    }

    /// Only the first run of a route counts in the notes.
    fn add_run(
        &mut self,
        route: &[End],
        line: &str,
        category: &Category,
        mut time: Rational,
        is_first: bool,
    ) -> Result<()> {
        let (drawing, hour) = (self.drawing, Rational::from(HOUR));
        let mut arrived: Option<(usize, &Rational)> = None;
        for &end in route {
            let (leaves, arrives) =
                (&drawing.departure(end).time.0, &drawing.arrival(end.opposite()).time.0);
            let dwell = arrived.map(|(_, at)| (leaves - at).rem_euclid(&hour)).unwrap_or_default();
            time += &dwell;
            let departure = self.add_event(line, "departure", end, &time)?;
            if let Some((arrival, _)) = arrived {
                let least = least_dwell(drawing, end, category)?;
                if dwell < least && is_first {
                    let stop = &self.stops[drawing.node_at(end)];
                    self.short_dwells.add(|| Note::new(format!("{line} stops {} min at {stop}, where its category should stop {}; the planned time is taken as the minimum", decimal(&dwell), decimal(&least))));
                }
                self.add(WAIT, (arrival, departure), least.min(dwell.clone()), Some(dwell))?;
            }
            let stated = &drawing.travel_time(end).time.0;
            let duration = (arrives - leaves).rem_euclid(&hour) + (stated / HOUR).floor() * HOUR;
            if duration != *stated && is_first {
                let section = &drawing.sections.list[end.section].label;
                self.other_durations.add(|| Note::new(format!("{section} has a travel time of {} min, but its departure and arrival are {} min apart; those are used", decimal(stated), decimal(&duration))));
            }
            time += &duration;
            let arrival = self.add_event(line, "arrival", end.opposite(), &time)?;
            self.add(DRIVE, (departure, arrival), &duration * &self.share, Some(duration.clone()))?;
            let headway = minutes_or(&category.section_headway, USUAL_HEADWAY);
            self.drives.entry(end).or_default().push(Drive {
                departure,
                arrival,
                duration,
                headway,
            });
            arrived = Some((arrival, arrives));
        }
        Ok(())
    }

    /// Its id is like `IC2 dep Lugano 30`, with the minute of the period.
    fn add_event(&mut self, line: &str, kind: &str, end: End, time: &Rational) -> Result<usize> {
        let (number, node) = (self.plan.events().len(), self.drawing.node_at(end));
        limits::require(
            "the number of events",
            number + 1,
            MOST_EVENTS,
            "use frequencies that have a shorter common period",
        )?;
        let (stop, minute) = (&self.stops[node], time.rem_euclid(self.plan.period()));
        let mut id = format!("{line} {} {stop} {}", &kind[..3], decimal(&minute));
        let count = self.ids.entry(id.clone()).or_default();
        *count += 1;
        if *count > 1 {
            id += &format!(" ({count})");
        }
        let stop_codes =
            vec![self.drawing.nodes.list[node].fields.betriebspunkt_name.trim().into()];
        self.plan.add_event(Event {
            id,
            time: minute,
            kind: kind.into(),
            line: line.into(),
            stop: stop.clone(),
            stop_codes,
        })?;
        Ok(number)
    }

    pub fn add(
        &mut self,
        kind: &str,
        (from, to): (usize, usize),
        minimum: Rational,
        planned: Option<Rational>,
    ) -> Result<()> {
        let activity =
            Activity { id: self.plan.next_id(), ..Activity::new(kind, from, to, minimum) };
        self.plan.add_activity(activity, planned.map_or(Planned::Next, Planned::Given))?;
        Ok(())
    }

    pub fn finish(mut self) -> Assembly {
        self.plan.origin.notes.splice(
            ..0,
            [self.other_durations.note(), self.short_dwells.note()].into_iter().flatten(),
        );
        self.plan
    }
}

/// The ends from which a train leaves, from one terminus to the other.
fn route(drawing: &Drawing<'_>, start: End) -> Vec<End> {
    let (mut route, mut last) = (vec![start], start);
    while let Some(passage) = drawing.passages.get(&last.opposite()) {
        last = passage.next;
        route.push(last);
    }
    route
}

fn least_dwell(drawing: &Drawing<'_>, end: End, category: &Category) -> Result<Rational> {
    let node = &drawing.nodes.list[drawing.node_at(end)];
    match node.fields.trainrun_category_haltezeiten.get(&category.fach_category) {
        _ if drawing.passages[&end].is_non_stop => Ok(Rational::ZERO),
        Some(dwell) => Ok(dwell.haltezeit.0.clone()),
        None => Err(node.error(
            drawing.source,
            format!("has no dwell time for `{}`; give it one", category.short_name),
        )),
    }
}
