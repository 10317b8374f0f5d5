//! What ties trains together: turnarounds, transfers and headways.

use std::collections::BTreeMap;

use super::drawing::End;
use super::trains::{Drive, Trains};
use crate::base::{Note, Rational, Repeated, Result};
use crate::model::timetable::kinds::{CHANGE, HEADWAY};

impl Trains<'_> {
    /// Each arrival takes the first departure that is at least the minimum later, and each departure
    /// keeps its latest feeder.
    pub fn add_waits(&mut self, kind: &str, from: End, to: End, minimum: &Rational) -> Result<()> {
        let (Some(arriving), Some(leaving)) =
            (self.drives.get(&from.opposite()), self.drives.get(&to))
        else {
            return Ok(());
        };
        let (events, mut feeders) = (self.plan.events(), BTreeMap::new());
        let mut departures: Vec<(&Rational, usize)> =
            leaving.iter().map(|drive| (&events[drive.departure].time, drive.departure)).collect();
        departures.sort();
        for &Drive { arrival, .. } in arriving {
            let ready = (&events[arrival].time + minimum).rem_euclid(self.plan.period());
            let (time, departure) = departures
                [departures.partition_point(|(time, _)| **time < ready) % departures.len()];
            let own = (minimum + (time - ready).rem_euclid(self.plan.period()), arrival);
            let latest = feeders.entry(departure).or_insert_with(|| own.clone());
            *latest = own.min(latest.clone());
        }
        for (departure, (wait, arrival)) in feeders {
            self.add(kind, (arrival, departure), minimum.clone(), Some(wait))?;
        }
        Ok(())
    }

    pub fn add_transfers(&mut self) -> Result<()> {
        let (drawing, mut non_stop) = (self.drawing, Repeated::default());
        for (place, node) in drawing.nodes.list.iter().enumerate() {
            for connection in &node.fields.connections {
                let (one, other) = (
                    drawing.end_at(place, connection.port1_id)?,
                    drawing.end_at(place, connection.port2_id)?,
                );
                if [one, other]
                    .iter()
                    .any(|end| drawing.passages.get(end).is_some_and(|passage| passage.is_non_stop))
                {
                    non_stop.add(|| {
                        Note::new(format!(
                            "a connection at {} is left out, since one of its trains does not stop",
                            node.label
                        ))
                    });
                    continue;
                }
                let Some(time) = &node.fields.connection_time else {
                    return Err(node.error(
                        drawing.source,
                        "has a connection, but no connection time; give it one",
                    ));
                };
                self.add_waits(CHANGE, one, other, &time.0)?;
                self.add_waits(CHANGE, other, one, &time.0)?;
            }
        }
        self.plan.origin.notes.extend(non_stop.note());
        Ok(())
    }

    pub fn add_headways(&mut self) -> Result<()> {
        let mut tracks: BTreeMap<(usize, usize), Vec<Drive>> = BTreeMap::new();
        for (&end, drives) in &self.drives {
            let nodes = (self.drawing.node_at(end), self.drawing.node_at(end.opposite()));
            tracks.entry(nodes).or_default().extend_from_slice(drives);
        }
        let mut too_close = Repeated::default();
        for mut drives in tracks.into_values() {
            drives.sort_by_key(|drive| drive.departure);
            let time = |event: usize| self.plan.events()[event].time.clone();
            drives.sort_by_key(|drive| (time(drive.departure), drive.duration.clone()));
            let entering: Vec<_> =
                drives.iter().map(|drive| (drive.departure, drive.headway.clone())).collect();
            drives.sort_by_key(|drive| (time(drive.arrival), -&drive.duration));
            let leaving: Vec<_> =
                drives.into_iter().map(|drive| (drive.arrival, drive.headway)).collect();
            self.keep_apart(&entering, &mut too_close)?;
            self.keep_apart(&leaving, &mut too_close)?;
        }
        self.plan.origin.notes.extend(too_close.note());
        Ok(())
    }

    /// Each event, of some in the order of their times, follows the nearest earlier one that is at least its own headway away.
    fn keep_apart(&mut self, trains: &[(usize, Rational)], too_close: &mut Repeated) -> Result<()> {
        for (place, &(event, _)) in trains.iter().enumerate() {
            for back in 1..trains.len() {
                let (ahead, headway) = &trains[(place + trains.len() - back) % trains.len()];
                let (period, first, second) =
                    (self.plan.period(), &self.plan.events()[*ahead], &self.plan.events()[event]);
                let gap = &second.time - &first.time
                    + if back > place { period } else { &Rational::ZERO };
                if gap < *headway {
                    too_close.add(|| Note::new(format!("`{}` and `{}` are closer than the headway, and are taken to use parallel tracks", first.id, second.id)));
                    continue;
                }
                // Nearly a period ahead is just behind, on a parallel track.
                if gap < *period && period - gap >= *headway {
                    self.add(HEADWAY, (*ahead, event), headway.clone(), None)?;
                }
                break;
            }
        }
        Ok(())
    }
}
