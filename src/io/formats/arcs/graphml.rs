//! GraphML. An edge's attributes have the names of an arc list's columns.

use std::collections::HashMap;

use super::attributes::Attributes;
use super::builder::ArcBuilder;
use crate::base::{Note, Repeated, Result};
use crate::io::formats::format::Format;
use crate::io::formats::input::Input;
use crate::io::formats::xml::{self, Element};
use crate::scalar::Semiring;
use crate::syntax::cells::{SPACE, note_at};
use crate::syntax::{Cell, DecimalMark, Numerals, Row};

pub(crate) fn parse<S: Semiring>(source: &str, mark: Option<DecimalMark>) -> Result<Input<S>> {
    let root = xml::parse(source)?;
    let graph = only_graph(source, &root)?;
    let numerals = Numerals::new(source, SPACE, mark.or(Some(DecimalMark::Point)));
    let mut arcs = ArcBuilder::<S>::new(source, numerals)?;
    for node in graph.children_named("node") {
        let id = node.required(source, "id")?;
        if arcs.has_vertex(id) {
            return Err(node.error(source, "another node has this id; give each its own"));
        }
        require_only(source, node, &["data", "desc", "port"])?;
        arcs.vertex(&node.cell(id))?;
    }
    if graph.children_named("edge").next().is_none() {
        return arcs.finish(Format::GraphMl, Vec::new());
    }

    let keys = Keys::of(source, &root)?;
    let mut attributes = Attributes::new(source, keys.names.clone(), graph.raw)?;
    let is_directed = flag(source, graph, "edgedefault", ["directed", "undirected"])?;
    let (mut undirected, mut undeclared) = (Repeated::default(), Repeated::default());
    for edge in graph.children_named("edge") {
        require_only(source, edge, &["data", "desc"])?;
        let ends = [
            edge.cell(edge.required(source, "source")?),
            edge.cell(edge.required(source, "target")?),
        ];
        for end in ends.iter().filter(|end| !arcs.has_vertex(&end.text)) {
            undeclared.add(|| {
                note_at(
                    source,
                    edge.raw,
                    format!("no node has the id `{}`, so it is added", end.text),
                )
            });
        }
        let Some(is_directed) = flag(source, edge, "directed", ["true", "false"])?.or(is_directed)
        else {
            return Err(graph.error(
                source,
                "the edges could be directed or not; add edgedefault=\"directed\"",
            ));
        };
        if !is_directed {
            undirected
                .add(|| note_at(source, edge.raw, "this undirected edge is read as two arcs"));
        }
        attributes.add(
            &mut arcs,
            [&ends[0], &ends[1]],
            &keys.values(source, edge)?,
            !is_directed,
        )?;
    }
    let ignored = attributes.header.unused_headings();
    let mut notes: Vec<Note> = attributes.notes();
    notes.extend(undirected.note());
    notes.extend(undeclared.note());
    let mut input = arcs.finish(Format::GraphMl, notes)?;
    input.ignored_columns = ignored;
    Ok(input)
}

fn only_graph<'r, 'a>(source: &str, root: &'r Element<'a>) -> Result<&'r Element<'a>> {
    let what = match root.name.as_str() {
        "graphml" => None,
        "gexf" => Some(
            "GEXF; convert it in Python with networkx.write_graphml(networkx.read_gexf(path), out)",
        ),
        "sdf3" => Some("a dataflow graph; analyse it as one, for instance with `tropica dataflow`"),
        _ => {
            Some("XML, but not GraphML; export the graph as GraphML, or its arcs as from,to,weight")
        }
    };
    if let Some(what) = what {
        return Err(root.error(source, format!("this is {what}")));
    }
    require_only(source, root, &["key", "graph", "data", "desc"])?;
    let mut graphs = root.children_named("graph");
    let graph = graphs
        .next()
        .ok_or_else(|| root.error(source, "there is no graph in this file; add one"))?;
    if let Some(second) = graphs.next() {
        return Err(second.error(source, "this is a second graph; keep one"));
    }
    require_only(source, graph, &["node", "edge", "data", "desc"])?;
    Ok(graph)
}

/// Refuses what could hold arcs and is not read, such as a hyperedge or a nested graph.
fn require_only(source: &str, element: &Element<'_>, names: &[&str]) -> Result<()> {
    if !element.text().is_empty() {
        return Err(element
            .error(source, "this element has text of its own; remove that, or put it in <data>"));
    }
    match element.children.iter().find(|child| !names.contains(&child.name.as_str())) {
        Some(other) => Err(other.error(
            source,
            format!(
                "<{}> is not read inside <{}>; flatten the graph to nodes and edges",
                other.name, element.name
            ),
        )),
        None => Ok(()),
    }
}

fn flag(
    source: &str,
    element: &Element<'_>,
    name: &str,
    [yes, no]: [&str; 2],
) -> Result<Option<bool>> {
    match element.attribute(name) {
        None => Ok(None),
        Some(value) if value == yes || value == "1" => Ok(Some(true)),
        Some(value) if value == no || value == "0" => Ok(Some(false)),
        Some(_) => Err(element.error(source, format!("`{name}` must be {yes} or {no}"))),
    }
}

/// The attributes of edges.
struct Keys<'a> {
    names: Row<'a>,
    defaults: Vec<&'a str>,
    /// The place of each key's name, by its id.
    places: HashMap<&'a str, usize>,
}

impl<'a> Keys<'a> {
    fn of(source: &str, root: &'a Element<'_>) -> Result<Self> {
        let mut keys = Self { names: Vec::new(), defaults: Vec::new(), places: HashMap::new() };
        // NetworkX declares one name twice if it has integers and floats.
        let mut by_name = HashMap::new();
        for key in root.children_named("key") {
            if !matches!(key.attribute("for"), None | Some("edge" | "all")) {
                continue;
            }
            let id = key.required(source, "id")?;
            let name = key.attribute("attr.name").unwrap_or(id);
            let place = *by_name.entry(name).or_insert(keys.names.len());
            if place == keys.names.len() {
                keys.names.push(key.cell(name));
                keys.defaults.push("");
            }
            if let Some(default) = key.children_named("default").next() {
                keys.defaults[place] = default.text();
            }
            if keys.places.insert(id, place).is_some_and(|other| other != place) {
                return Err(key.error(source, "another key has this id; give each its own"));
            }
        }
        Ok(keys)
    }

    fn values(&self, source: &str, edge: &'a Element<'_>) -> Result<Vec<Cell<'a>>> {
        let mut row: Row<'a> = self.defaults.iter().map(|default| edge.cell(default)).collect();
        let mut is_given = vec![false; row.len()];
        for data in edge.children_named("data") {
            let Some(&place) = self.places.get(data.required(source, "key")?) else {
                return Err(data.error(source, "no <key> for edges has this id; declare it"));
            };
            if is_given[place] {
                return Err(data.error(source, "this attribute is given twice; keep one"));
            }
            is_given[place] = true;
            row[place] = data.cell(data.text());
        }
        Ok(row)
    }
}
