//! An export whose parts have been checked to fit together.

use std::collections::HashMap;

use serde_json::Value;

use super::fields::{
    Category, File, Frequency, Id, Item, Items, Node, Section, Time, Trainrun, cause_of,
};
use crate::base::{Error, Result};
use crate::syntax::cells::error_at;

pub(super) const REDRAW: &str = "draw it again in the editor";

/// One end of a section, where it meets a node.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct End {
    pub section: usize,
    pub is_source: bool,
}

impl End {
    pub fn opposite(self) -> Self {
        Self { is_source: !self.is_source, ..self }
    }
}

/// How a train goes on through a node.
#[derive(Clone, Copy)]
pub(super) struct Passage {
    pub next: End,
    pub is_non_stop: bool,
}

pub(super) struct Drawing<'a> {
    pub source: &'a str,
    pub nodes: Items<'a, Node>,
    pub sections: Items<'a, Section>,
    pub trainruns: Items<'a, Trainrun>,
    pub categories: Items<'a, Category>,
    pub frequencies: Items<'a, Frequency>,
    /// By the node's place and the port's id.
    ports: HashMap<(usize, Id), End>,
    nodes_at: HashMap<End, usize>,
    pub passages: HashMap<End, Passage>,
}

/// Such as `IC2`, `RE` or `G X`.
pub(super) fn line_name(category: &str, name: &str) -> String {
    let gap = if name.trim().starts_with(|c: char| c.is_ascii_digit()) { "" } else { " " };
    format!("{}{gap}{}", category.trim(), name.trim()).trim().into()
}

fn text(value: &Value) -> String {
    match value {
        Value::String(text) => text.trim().into(),
        Value::Null => "?".into(),
        other => other.to_string(),
    }
}

impl<'a> Drawing<'a> {
    pub fn read(source: &'a str) -> Result<Self> {
        let file: File<'_> =
            serde_json::from_str(source).map_err(|error| no_export(source, &error))?;
        let categories: Items<'_, Category> =
            Items::read(source, &file.metadata.trainrun_categories, |own| {
                format!("the category `{}`", text(&own["shortName"]))
            })?;
        let frequencies = Items::read(source, &file.metadata.trainrun_frequencies, |own| {
            format!("the frequency {}", text(&own["id"]))
        })?;
        let nodes: Items<'_, Node> = Items::read(source, &file.nodes, |own| {
            let name = own
                .get("betriebspunktName")
                .filter(|name| !name.is_null())
                .unwrap_or(&own["fullName"]);
            format!("the node `{}`", text(name))
        })?;
        let trainruns: Items<'_, Trainrun> = Items::read(source, &file.trainruns, |own| {
            let category = own["categoryId"].as_i64().and_then(|id| categories.get(id));
            format!(
                "the train `{}`",
                line_name(category.map_or("", |own| &own.fields.short_name), &text(&own["name"]))
            )
        })?;
        let sections = Items::read(source, &file.trainrun_sections, |own| {
            let node = |key: &str| {
                own[key]
                    .as_i64()
                    .and_then(|id| nodes.get(id))
                    .map_or("?", |node| node.fields.betriebspunkt_name.trim())
            };
            let train = own["trainrunId"].as_i64().and_then(|id| trainruns.get(id));
            format!(
                "the section {}–{} of {}",
                node("sourceNodeId"),
                node("targetNodeId"),
                train.map_or("a train", |train| &train.label)
            )
        })?;
        let (ports, nodes_at, passages) = Default::default();
        let mut drawing = Self {
            source,
            nodes,
            sections,
            trainruns,
            categories,
            frequencies,
            ports,
            nodes_at,
            passages,
        };
        drawing.join_sections()?;
        drawing.join_transitions()?;
        Ok(drawing)
    }

    fn join_sections(&mut self) -> Result<()> {
        let mut listed = HashMap::new();
        for (place, node) in self.nodes.list.iter().enumerate() {
            listed.extend(
                node.fields.ports.iter().map(|port| ((place, port.id), port.trainrun_section_id)),
            );
        }
        for (section, item) in self.sections.list.iter().enumerate() {
            let own = &item.fields;
            if self.trainruns.get(own.trainrun_id).is_none() {
                return Err(item.error(
                    self.source,
                    format!("belongs to the train {}, which is missing; {REDRAW}", own.trainrun_id),
                ));
            }
            for (is_source, node, port) in [
                (true, own.source_node_id, own.source_port_id),
                (false, own.target_node_id, own.target_port_id),
            ] {
                let Some(node) = self.nodes.place(node) else {
                    return Err(item.error(
                        self.source,
                        format!("ends at the node {node}, which is missing; {REDRAW}"),
                    ));
                };
                if listed.remove(&(node, port)) != Some(item.id) {
                    let node = &self.nodes.list[node].label;
                    return Err(item.error(self.source, format!("has no port at {node}; import the file into the editor, and export it again")));
                }
                self.ports.insert((node, port), End { section, is_source });
                self.nodes_at.insert(End { section, is_source }, node);
            }
        }
        match listed.keys().min() {
            Some(&(node, port)) => Err(self.nodes.list[node].error(
                self.source,
                format!("has the port {port}, at which no section ends; {REDRAW}"),
            )),
            None => Ok(()),
        }
    }

    fn join_transitions(&mut self) -> Result<()> {
        for (place, node) in self.nodes.list.iter().enumerate() {
            for transition in &node.fields.transitions {
                let (one, other) = (
                    self.end_at(place, transition.port1_id)?,
                    self.end_at(place, transition.port2_id)?,
                );
                for (end, next) in [(one, other), (other, one)] {
                    let passage = Passage { next, is_non_stop: transition.is_non_stop_transit };
                    if self.section(end).trainrun_id != self.section(next).trainrun_id
                        || self.passages.insert(end, passage).is_some()
                    {
                        let section = &self.sections.list[end.section].label;
                        return Err(node.error(
                            self.source,
                            format!(
                                "lets {section} go on in two ways, or as another train; {REDRAW}"
                            ),
                        ));
                    }
                }
            }
        }
        Ok(())
    }

    pub fn end_at(&self, node: usize, port: Id) -> Result<End> {
        let missing = || {
            self.nodes.list[node].error(
                self.source,
                format!("uses the port {port}, which it does not have; {REDRAW}"),
            )
        };
        self.ports.get(&(node, port)).copied().ok_or_else(missing)
    }

    pub fn node_at(&self, end: End) -> usize {
        self.nodes_at[&end]
    }

    pub fn section(&self, end: End) -> &Section {
        &self.sections.list[end.section].fields
    }

    pub fn departure(&self, end: End) -> &Time {
        if end.is_source {
            &self.section(end).source_departure
        } else {
            &self.section(end).target_departure
        }
    }

    pub fn arrival(&self, end: End) -> &Time {
        if end.is_source {
            &self.section(end).source_arrival
        } else {
            &self.section(end).target_arrival
        }
    }

    /// For a train that leaves from this end.
    pub fn travel_time(&self, end: End) -> &Time {
        let section = self.section(end);
        section
            .backward_travel_time
            .as_ref()
            .filter(|_| !end.is_source)
            .unwrap_or(&section.travel_time)
    }

    pub fn category(&self, train: &Item<'_, Trainrun>) -> Result<&Category> {
        let found = self.categories.get(train.fields.category_id).map(|item| &item.fields);
        found.ok_or_else(|| {
            train.error(self.source, "has a category that is missing; give it another")
        })
    }

    pub fn frequency(&self, train: &Item<'_, Trainrun>) -> Result<&Frequency> {
        let found = self.frequencies.get(train.fields.frequency_id).map(|item| &item.fields);
        found.filter(|own| own.frequency > 0).ok_or_else(|| {
            train.error(self.source, "has a frequency that is missing or 0; give it another")
        })
    }
}

fn no_export(source: &str, error: &serde_json::Error) -> Error {
    let line =
        source.split('\n').nth(error.line().saturating_sub(1)).unwrap_or(&source[source.len()..]);
    let rest = line.get(error.column().saturating_sub(1)..).unwrap_or(line);
    error_at(
        source,
        rest,
        format!(
            "this is no whole export of the Netzgrafik-Editor ({}); export it again as JSON",
            cause_of(error)
        ),
    )
}
