//! The actors, ports and channels of a file.

use std::collections::HashMap;

use super::lists::{Lists, whole};
use super::properties::{self, Times};
use crate::base::{Error, Note, Repeated, Result};
use crate::io::formats::xml::{self, Element};
use crate::model::dataflow::Dataflow;
use crate::syntax::cells::{error_at, note_at};

/// By the names of their actors and their own. A port is taken out when a channel uses it.
type Ports<'e> = HashMap<(&'e str, &'e str), Option<&'e Element<'e>>>;

const EXPECTED: &str =
    "expected SDF3's XML, whose root is <sdf3>; export the graph from SDF3 or Kiter";

pub(super) fn parse(source: &str) -> Result<Dataflow> {
    if !xml::recognizes(source) {
        return Err(error_at(source, source.trim_start(), EXPECTED));
    }
    let (root, mut graph) = (xml::parse(source)?, Dataflow::new());
    let application = application(source, &root, &mut graph.notes)?;
    let body = application.only_child(source, &["sdf", "csdf"])?;
    body.require_children(source, &["actor", "channel"])?;
    let properties = application.only_child(source, &["sdfProperties", "csdfProperties"])?;
    let times = properties::times(source, properties, &mut graph.notes)?;

    let mut lists =
        Lists::new(source, root.attribute("type") == Some("csdf") || body.name == "csdf");
    let mut ports = add_actors(&mut graph, body, times, &mut lists)?;
    for channel in body.children_named("channel") {
        add_channel(&mut graph, channel, &mut ports, &mut lists)?;
    }
    let (mut unused, mut tally): (Vec<&Element<'_>>, _) =
        (ports.into_values().flatten().collect(), Repeated::default());
    unused.sort_by_key(|port| port.raw.as_ptr());
    for port in unused {
        tally
            .add(|| note_at(source, port.raw, "no channel uses this port, so it holds nothing up"));
    }
    graph.notes.extend(tally.note());
    Ok(graph)
}

fn application<'e>(
    source: &str,
    root: &'e Element<'e>,
    notes: &mut Vec<Note>,
) -> Result<&'e Element<'e>> {
    if root.name != "sdf3" {
        return Err(root.error(source, EXPECTED));
    }
    if !matches!(root.attribute("type"), None | Some("sdf" | "csdf")) {
        return Err(root.error(
            source,
            "only the types sdf and csdf are read; export one scenario as such a graph",
        ));
    }
    root.require_children(
        source,
        &[
            "applicationGraph",
            "architectureGraph",
            "mapping",
            "systemUsage",
            "messagesSet",
            "storageThroughputTradeOffs",
        ],
    )?;
    for other in root.children.iter().filter(|child| child.name != "applicationGraph") {
        notes.push(note_at(
            source,
            other.raw,
            "this is not used; the answer is for the application alone",
        ));
    }
    let application = root.only_child(source, &["applicationGraph"])?;
    application.require_children(source, &["sdf", "csdf", "sdfProperties", "csdfProperties"])?;
    Ok(application)
}

fn add_actors<'e>(
    graph: &mut Dataflow,
    body: &'e Element<'e>,
    times: Times<'e>,
    lists: &mut Lists<'_>,
) -> Result<Ports<'e>> {
    let (source, mut ports) = (lists.source, Ports::new());
    for actor in body.children_named("actor") {
        actor.require_attributes(source, &["name", "type", "size"])?;
        actor.require_children(source, &["port"])?;
        let name = actor.required(source, "name")?;
        let Some([_, time]) = times.get(name) else {
            return Err(actor
                .error(source, "this actor has no execution time; add <actorProperties> for it"));
        };
        graph.add_actor(name, lists.times(time)?).map_err(|error| actor.error(source, error))?;
        for port in &actor.children {
            port.require_attributes(source, &["name", "type", "rate"])?;
            port.require_children(source, &[])?;
            let own = port.required(source, "name")?;
            if ports.insert((name, own), Some(port)).is_some() {
                return Err(
                    port.error(source, Error::DuplicateName { what: "port", name: own.into() })
                );
            }
        }
    }
    let mut timed: Vec<_> = times.into_iter().collect();
    timed.sort_by_key(|(_, [properties, _])| properties.raw.as_ptr());
    for (name, [properties, _]) in timed {
        graph.actor(name).map_err(|error| properties.error(source, error))?;
    }
    Ok(ports)
}

fn add_channel<'e>(
    graph: &mut Dataflow,
    channel: &'e Element<'e>,
    ports: &mut Ports<'e>,
    lists: &mut Lists<'_>,
) -> Result<()> {
    let source = lists.source;
    channel.require_attributes(
        source,
        &["name", "srcActor", "srcPort", "dstActor", "dstPort", "initialTokens", "size"],
    )?;
    channel.require_children(source, &[])?;
    let mut end = |[actor, port]: [&str; 2], direction: &str| -> Result<(&str, Vec<u32>)> {
        let (actor, port) = (channel.required(source, actor)?, channel.required(source, port)?);
        graph.actor(actor).map_err(|error| channel.error(source, error))?;
        let fault = match ports.get_mut(&(actor, port)).map(Option::take) {
            Some(Some(found)) if found.required(source, "type")? == direction => {
                return Ok((actor, lists.rates(found)?));
            }
            Some(Some(_)) => {
                format!("is not of the type `{direction}`; correct it, or turn the channel round")
            }
            Some(None) => "has a channel already; give each its own".into(),
            None => "does not exist; add it, or correct its name".into(),
        };
        Err(channel.error(source, format!("the port `{port}` of `{actor}` {fault}")))
    };
    let (from, to) = (end(["srcActor", "srcPort"], "out")?, end(["dstActor", "dstPort"], "in")?);
    let tokens = whole(channel.attribute("initialTokens").unwrap_or("0"));
    let tokens = tokens.ok_or_else(|| {
        channel.error(source, "`initialTokens` cannot be read; give a whole number of 0 or more")
    })?;
    graph
        .add_channel(channel.required(source, "name")?, from, to, tokens)
        .map_err(|error| channel.error(source, error))?;
    Ok(())
}
