//! The fields of an export that the model uses. The others are about drawing and filtering.

use std::collections::HashMap;

use serde::Deserialize;
use serde::de::Error as _;
use serde_json::value::RawValue;

use crate::base::{Error, Rational, Result};
use crate::syntax::cells::error_at;
use crate::syntax::number;

pub(super) type Id = i64;

/// A number of 0 or more, read from its digits.
#[derive(Clone)]
pub(super) struct Minutes(pub Rational);

impl<'de> Deserialize<'de> for Minutes {
    fn deserialize<D: serde::Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
        let text = <&RawValue>::deserialize(reader)?.get();
        match number::parse(text) {
            Ok(minutes) if minutes >= 0 => Ok(Self(minutes)),
            _ => Err(D::Error::custom(format!("`{text:.20}` is no time of 0 minutes or more"))),
        }
    }
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct File<'a> {
    #[serde(borrow)]
    pub nodes: Vec<&'a RawValue>,
    pub trainrun_sections: Vec<&'a RawValue>,
    pub trainruns: Vec<&'a RawValue>,
    pub metadata: Metadata<'a>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Metadata<'a> {
    #[serde(borrow)]
    pub trainrun_categories: Vec<&'a RawValue>,
    pub trainrun_frequencies: Vec<&'a RawValue>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Node {
    pub betriebspunkt_name: String,
    pub full_name: Option<String>,
    pub position_x: Option<f64>,
    pub position_y: Option<f64>,
    pub ports: Vec<Port>,
    pub transitions: Vec<Transition>,
    #[serde(default)]
    pub connections: Vec<Connection>,
    pub connection_time: Option<Minutes>,
    #[serde(default)]
    pub trainrun_category_haltezeiten: HashMap<String, Dwell>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Port {
    pub id: Id,
    pub trainrun_section_id: Id,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Transition {
    pub port1_id: Id,
    pub port2_id: Id,
    pub is_non_stop_transit: bool,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Connection {
    pub port1_id: Id,
    pub port2_id: Id,
}

#[derive(Deserialize)]
pub(super) struct Dwell {
    pub haltezeit: Minutes,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Section {
    pub trainrun_id: Id,
    pub source_node_id: Id,
    pub source_port_id: Id,
    pub target_node_id: Id,
    pub target_port_id: Id,
    pub source_departure: Time,
    pub source_arrival: Time,
    pub target_departure: Time,
    pub target_arrival: Time,
    pub travel_time: Time,
    pub backward_travel_time: Option<Time>,
    pub number_of_stops: Option<u32>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Time {
    pub time: Minutes,
    pub consecutive_time: Option<f64>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Trainrun {
    pub name: String,
    pub category_id: Id,
    pub frequency_id: Id,
    pub direction: Option<Direction>,
}

#[derive(Clone, Copy, Deserialize, PartialEq, Eq)]
#[serde(rename_all = "snake_case")]
pub(super) enum Direction {
    RoundTrip,
    OneWay,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Category {
    pub short_name: String,
    pub fach_category: String,
    pub minimal_turnaround_time: Option<Minutes>,
    pub section_headway: Option<Minutes>,
}

#[derive(Deserialize)]
pub(super) struct Frequency {
    pub frequency: u32,
    #[serde(default)]
    pub offset: u32,
}

/// One object of a list.
pub(super) struct Item<'a, T> {
    pub id: Id,
    /// Such as ``the node `Bern` ``.
    pub label: String,
    pub fields: T,
    raw: &'a str,
}

impl<T> Item<'_, T> {
    pub fn error(&self, source: &str, fault: impl std::fmt::Display) -> Error {
        error_at(source, self.raw, format!("{} {fault}", self.label))
    }
}

/// The objects of one list, in their order.
pub(super) struct Items<'a, T> {
    pub list: Vec<Item<'a, T>>,
    places: HashMap<Id, usize>,
}

impl<'a, T: Deserialize<'a>> Items<'a, T> {
    /// `label` names an object from whatever fields it has.
    pub fn read(
        source: &str,
        raws: &[&'a RawValue],
        label: impl Fn(&serde_json::Value) -> String,
    ) -> Result<Self> {
        let mut items = Self { list: Vec::new(), places: HashMap::new() };
        for raw in raws.iter().map(|raw| raw.get()) {
            let loose: serde_json::Value = serde_json::from_str(raw).unwrap_or_default();
            let label = label(&loose);
            let broken = |cause: &str| {
                error_at(
                    source,
                    raw,
                    format!(
                        "{label} is broken ({cause}); open it in the current editor, and export it again"
                    ),
                )
            };
            let fields = serde_json::from_str(raw).map_err(|error| broken(&cause_of(&error)))?;
            let id = loose["id"].as_i64().ok_or_else(|| broken("its id is no whole number"))?;
            if items.places.insert(id, items.list.len()).is_some() {
                return Err(broken("another has the same id"));
            }
            items.list.push(Item { id, label, fields, raw });
        }
        Ok(items)
    }

    pub fn place(&self, id: Id) -> Option<usize> {
        self.places.get(&id).copied()
    }

    pub fn get(&self, id: Id) -> Option<&Item<'a, T>> {
        Some(&self.list[self.place(id)?])
    }
}

/// The message without its position.
pub(super) fn cause_of(error: &serde_json::Error) -> String {
    let message = error.to_string();
    message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause).into()
}
