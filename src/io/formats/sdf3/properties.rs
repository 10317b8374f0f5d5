//! The properties of a graph, of which only the execution times count.

use std::collections::HashMap;

use crate::base::{Error, Note, Reason, Repeated, Result, Setting};
use crate::io::formats::xml::Element;
use crate::syntax::cells::note_at;

/// The `executionTime` of each actor, by the actor's name, after the element that names it.
pub(super) type Times<'e> = HashMap<&'e str, [&'e Element<'e>; 2]>;

pub(super) fn times<'e>(
    source: &str,
    properties: &'e Element<'e>,
    notes: &mut Vec<Note>,
) -> Result<Times<'e>> {
    properties.require_children(
        source,
        &["actorProperties", "channelProperties", "graphProperties", "units"],
    )?;
    let (mut times, mut choices) = (Times::new(), Repeated::default());
    for actor in properties.children_named("actorProperties") {
        let name = actor.required(source, "actor")?;
        actor.require_children(source, &["processor"])?;
        let last_default =
            actor.children.iter().rfind(|processor| processor.attribute("default").is_some());
        let processor = last_default.or(actor.children.last()).ok_or_else(|| {
            actor.error(source, "this actor has no <processor>; add one with an <executionTime>")
        })?;
        processor.require_attributes(source, &["type", "default"])?;
        processor.require_children(source, &["executionTime", "memory"])?;
        let time = processor.only_child(source, &["executionTime"])?;
        time.require_attributes(source, &["time"])?;
        if actor.children.len() > 1 {
            let text = format!(
                "`{name}` has several processors, and takes this time; to use another, make its processor the last with a `default`"
            );
            choices.add(|| note_at(source, time.raw, text));
        }
        if times.insert(name, [actor, time]).is_some() {
            return Err(
                actor.error(source, Error::DuplicateName { what: "actor", name: name.into() })
            );
        }
    }
    notes.extend(choices.note());

    let mut unused = Repeated::default();
    for channel in properties.children_named("channelProperties") {
        channel.require_children(source, &["bufferSize", "tokenSize", "bandwidth", "latency"])?;
        for property in &channel.children {
            let reason = match &*property.name {
                "bufferSize" if property.attribute("sz").is_some() => Reason::with_setting(
                    "this is not used; to bound the channel, give it a buffer",
                    Setting::Buffer,
                ),
                "latency" => {
                    "this is not used; to delay tokens, put an actor on the channel".into()
                }
                _ => continue,
            };
            unused.add(|| note_at(source, property.raw, reason));
        }
    }
    notes.extend(unused.note());
    Ok(times)
}
