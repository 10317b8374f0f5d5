//! In JSON, events and activities go by their ids.

use serde::Serialize;

use super::streamed::Map;
use crate::model::{Circuit, Timetable};

/// Turns positions into ids.
#[derive(Clone, Copy)]
pub(super) struct Ids<'a>(pub &'a Timetable);

impl<'a> Ids<'a> {
    pub fn event(self, event: usize) -> &'a str {
        &self.0.events()[event].id
    }

    pub fn events(self, events: &[usize]) -> Vec<&'a str> {
        events.iter().map(|&event| self.event(event)).collect()
    }

    pub fn events_on(self, circuit: &Circuit) -> Vec<&'a str> {
        circuit.legs().iter().map(|leg| self.event(leg.from)).collect()
    }

    /// The activity that follows each event of the circuit.
    pub fn activities_on(self, circuit: &Circuit) -> Vec<&'a str> {
        circuit.legs().iter().map(|leg| self.activity(leg.activity)).collect()
    }

    /// An object with a value for each event.
    pub fn by_event(self, values: impl Iterator<Item: Serialize> + Clone) -> impl Serialize {
        Map(self.0.events().iter().map(|event| &event.id).zip(values))
    }

    pub fn activity(self, activity: usize) -> &'a str {
        &self.0.activities()[activity].id
    }
}
