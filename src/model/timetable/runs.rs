//! Train runs: chains of drives and dwells.

use std::collections::HashMap;

use super::circuit::Leg;
use super::plan::Timetable;
use crate::base::Rational;

/// One train of one period that a delay reaches. Events are positions in [`Timetable::events`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct LateTrain {
    /// The event with which its run starts.
    pub start: usize,
    /// The period of that. It is below 0 for a train that is on its way when the delays start.
    pub period: i64,
    /// Its first event that is late.
    pub late_from: usize,
    /// Its largest delay.
    pub largest_delay: Rational,
    /// Its delay at the end of its run; `None` if that is after the listed periods.
    pub final_delay: Option<Rational>,
}

/// An event's place in its run.
#[derive(Clone, Copy)]
pub(crate) struct Stage {
    /// The first event of the run.
    pub start: usize,
    /// The periods that have started since then.
    periods: usize,
    /// The events before this one.
    rank: usize,
}

pub(crate) struct Runs<'a> {
    pub stages: Vec<Stage>,
    /// The drive or dwell that follows each event.
    pub next: Vec<Option<&'a Leg>>,
}

impl<'a> Runs<'a> {
    /// Where trains split or join, the first activity goes on with the run.
    pub fn new(timetable: &Timetable, legs: &'a [Leg]) -> Self {
        let count = timetable.events.len();
        let (mut next, mut is_reached) = (vec![None; count], vec![false; count]);
        for leg in legs {
            if timetable.activities[leg.activity].is_ride()
                && next[leg.from].is_none()
                && !is_reached[leg.to]
            {
                (next[leg.from], is_reached[leg.to]) = (Some(leg), true);
            }
        }
        // What is left after the runs that have a start are rings, which are cut anywhere.
        let (starts, others): (Vec<usize>, Vec<usize>) =
            (0..count).partition(|&event| !is_reached[event]);
        let mut stages: Vec<Option<Stage>> = vec![None; count];
        for start in starts.into_iter().chain(others) {
            let (mut event, mut stage) = (start, Stage { start, periods: 0, rank: 0 });
            while stages[event].is_none() {
                stages[event] = Some(stage);
                next[event] = next[event].filter(|leg| leg.to != start);
                if let Some(leg) = next[event] {
                    (event, stage) = (
                        leg.to,
                        Stage { start, periods: stage.periods + leg.tokens, rank: stage.rank + 1 },
                    );
                }
            }
        }
        Self { stages: stages.into_iter().flatten().collect(), next }
    }

    /// `late` has the late events of each period. With `is_whole`, none is late after those.
    pub(super) fn late_trains(
        &self,
        timetable: &Timetable,
        late: &[Vec<(usize, Rational)>],
        is_whole: bool,
    ) -> Vec<LateTrain> {
        let mut spans = vec![0; self.stages.len()];
        for stage in &self.stages {
            spans[stage.start] = stage.periods.max(spans[stage.start]);
        }
        let (mut trains, mut places) = (Vec::new(), HashMap::new());
        for (period, events) in late.iter().enumerate() {
            let mut in_time: Vec<&(usize, Rational)> = events.iter().collect();
            in_time.sort_by_key(|(event, _)| {
                (&timetable.events[*event].time, self.stages[*event].rank)
            });
            for (event, delay) in in_time {
                let Stage { start, periods, .. } = self.stages[*event];
                let own_period = period as i64 - periods as i64;
                let place = *places.entry((start, own_period)).or_insert(trains.len());
                if place == trains.len() {
                    let ends_in_time = is_whole || period + spans[start] - periods < late.len();
                    let final_delay = if ends_in_time { Some(Rational::ZERO) } else { None };
                    trains.push(LateTrain {
                        start,
                        period: own_period,
                        late_from: *event,
                        largest_delay: Rational::ZERO,
                        final_delay,
                    });
                }
                let train = &mut trains[place];
                train.largest_delay = delay.max(&train.largest_delay).clone();
                if self.next[*event].is_none() {
                    train.final_delay = Some(delay.clone());
                }
            }
        }
        trains
    }
}
