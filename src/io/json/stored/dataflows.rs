//! A dataflow graph.

use serde::{Deserialize, Serialize};

use super::form::{Stored, Version, serde_by_form};
use crate::base::{Rational, Result};
use crate::model::dataflow::{Actor, Channel, Dataflow};

#[derive(Serialize, Deserialize)]
struct ActorForm {
    name: String,
    times: Vec<Rational>,
}

#[derive(Serialize, Deserialize)]
struct ChannelForm {
    name: String,
    from: String,
    to: String,
    produced: Vec<u32>,
    consumed: Vec<u32>,
    tokens: u64,
    capacity: Option<u64>,
}

#[derive(Serialize, Deserialize)]
pub(super) struct DataflowForm {
    format_version: Version,
    actors: Vec<ActorForm>,
    channels: Vec<ChannelForm>,
}

impl Stored for Dataflow {
    type Form = DataflowForm;

    fn to_form(&self) -> Self::Form {
        let actor =
            |actor: &Actor| ActorForm { name: actor.name().into(), times: actor.times().into() };
        let channel = |channel: &Channel| ChannelForm {
            name: channel.name().into(),
            from: self.actors()[channel.from()].name().into(),
            to: self.actors()[channel.to()].name().into(),
            produced: channel.produced().into(),
            consumed: channel.consumed().into(),
            tokens: channel.tokens(),
            capacity: channel.capacity(),
        };
        DataflowForm {
            format_version: Version,
            actors: self.actors().iter().map(actor).collect(),
            channels: self.channels().iter().map(channel).collect(),
        }
    }

    fn from_form(form: Self::Form) -> Result<Self> {
        let mut graph = Self::new();
        for ActorForm { name, times } in form.actors {
            graph.add_actor(name, times)?;
        }
        for ChannelForm { name, from, to, produced, consumed, tokens, capacity } in form.channels {
            graph.add_channel(&name, (&from, produced), (&to, consumed), tokens)?;
            if let Some(capacity) = capacity {
                graph.set_capacity(&name, capacity)?;
            }
        }
        Ok(graph)
    }
}
serde_by_form!([] Dataflow);
