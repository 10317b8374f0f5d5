//! Actors and channels.

use super::rates::Rates;
use crate::base::{Error, Names, Note, Rational, Result, limits};
use crate::scalar::ToRational;

/// With this, and rates of 32 bits, no count of tokens or firings overflows.
const MOST_TOKENS: u64 = 1_000_000_000_000;
pub(crate) const MOST_PHASES: u64 = 1_000_000;

/// A task that fires again and again, and goes through its phases in turn.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Actor {
    pub(super) name: String,
    pub(super) times: Vec<Rational>,
    pub(super) phases: usize,
}

impl Actor {
    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The execution time of each phase, or one for all.
    pub fn times(&self) -> &[Rational] {
        &self.times
    }

    /// The length of its lists of times and rates; 1 in a synchronous graph.
    pub fn phases(&self) -> usize {
        self.phases
    }

    pub(super) fn time_of(&self, firing: u64) -> &Rational {
        &self.times[(firing % self.times.len() as u64) as usize]
    }
}

/// A queue of tokens from one actor to another, or to itself.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Channel {
    pub(super) name: String,
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) produced: Rates,
    pub(super) consumed: Rates,
    pub(super) tokens: u64,
    pub(super) capacity: Option<u64>,
}

impl Channel {
    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The position of the actor that gives tokens.
    pub fn from(&self) -> usize {
        self.from
    }

    /// The position of the actor that takes them.
    pub fn to(&self) -> usize {
        self.to
    }

    /// The tokens given at the end of each phase, or one number for all.
    pub fn produced(&self) -> &[u32] {
        &self.produced.phases
    }

    /// The tokens taken at the start of each phase, or one number for all.
    pub fn consumed(&self) -> &[u32] {
        &self.consumed.phases
    }

    /// The tokens that it has at first.
    pub fn tokens(&self) -> u64 {
        self.tokens
    }

    /// The size of its buffer, if that is [set](Dataflow::set_capacity).
    pub fn capacity(&self) -> Option<u64> {
        self.capacity
    }
}

/// A synchronous or cyclo-static dataflow graph. The [module](crate::dataflow) has an example.
#[derive(Clone, Debug, Default)]
pub struct Dataflow {
    pub(super) actors: Vec<Actor>,
    pub(super) channels: Vec<Channel>,
    actor_names: Names,
    channel_names: Names,
    pub(crate) notes: Vec<Note>,
}

impl Dataflow {
    /// A graph without actors.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds an actor with the execution time of each phase, or one for all. Returns its position.
    ///
    /// # Errors
    /// If the name is taken, there is no time, or one is negative or not finite.
    pub fn add_actor(
        &mut self,
        name: impl Into<String>,
        times: impl IntoIterator<Item = impl ToRational>,
    ) -> Result<usize> {
        let name = name.into();
        let times = times.into_iter().map(|time| time.to_rational()).collect::<Result<Vec<_>>>();
        let times =
            times.map_err(|error| Error::invalid(format!("a time of `{name}`: {error}")))?;
        if let Some(time) = times.iter().find(|time| **time < 0) {
            return Err(Error::invalid(format!("`{name}` takes the time {time}; give 0 or more")));
        }
        let phases = phases_with(&name, 1, times.len())?;
        if !self.actor_names.insert(&name) {
            return Err(Error::DuplicateName { what: "actor", name });
        }
        self.actors.push(Actor { name, times, phases });
        Ok(self.actors.len() - 1)
    }

    /// Adds a channel with its initial tokens, and returns its position. Each end is an actor's name
    /// and its rate in each phase, or one for all.
    ///
    /// # Errors
    /// If the name is taken, an actor is unknown, a list does not fit its actor's phases, or there
    /// are over 10¹² tokens.
    pub fn add_channel(
        &mut self,
        name: impl Into<String>,
        (from, produced): (&str, impl IntoIterator<Item = u32>),
        (to, consumed): (&str, impl IntoIterator<Item = u32>),
        tokens: u64,
    ) -> Result<usize> {
        let (name, from, to) = (name.into(), self.actor(from)?, self.actor(to)?);
        let (produced, consumed) = (Vec::from_iter(produced), Vec::from_iter(consumed));
        let (source, target) = (&self.actors[from], &self.actors[to]);
        let source_phases = phases_with(&source.name, source.phases, produced.len())?;
        let known = if from == to { source_phases } else { target.phases };
        let target_phases = phases_with(&target.name, known, consumed.len())?;
        require_tokens(tokens)?;
        if !self.channel_names.insert(&name) {
            return Err(Error::DuplicateName { what: "channel", name });
        }
        self.actors[from].phases = source_phases;
        self.actors[to].phases = target_phases;
        let (produced, consumed) = (Rates::new(produced), Rates::new(consumed));
        self.channels.push(Channel { name, from, to, produced, consumed, tokens, capacity: None });
        Ok(self.channels.len() - 1)
    }

    /// Lets a channel hold at most this many tokens. A firing claims room for its tokens when it
    /// starts, and frees that of the tokens that it has taken when it ends.
    ///
    /// # Errors
    /// If the channel is unknown, or the capacity is below its initial tokens or above 10¹².
    pub fn set_capacity(&mut self, channel: &str, capacity: u64) -> Result<()> {
        let place = find(&self.channel_names, "channel", channel)?;
        let tokens = self.channels[place].tokens;
        if capacity < tokens {
            return Err(Error::invalid(format!(
                "`{channel}` has no room for its initial tokens; give it a capacity of {tokens} or more"
            )));
        }
        require_tokens(capacity)?;
        self.channels[place].capacity = Some(capacity);
        Ok(())
    }

    /// The actors, in the order in which they were added.
    pub fn actors(&self) -> &[Actor] {
        &self.actors
    }

    /// The channels, in the order in which they were added.
    pub fn channels(&self) -> &[Channel] {
        &self.channels
    }

    /// What the reader assumed or left out.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    /// The position of the actor with this name.
    ///
    /// # Errors
    /// [`Error::UnknownName`].
    pub fn actor(&self, name: &str) -> Result<usize> {
        find(&self.actor_names, "actor", name)
    }
}

/// The notes play no part.
impl PartialEq for Dataflow {
    fn eq(&self, other: &Self) -> bool {
        self.actors == other.actors && self.channels == other.channels
    }
}

impl Eq for Dataflow {}

fn find(names: &Names, what: &'static str, name: &str) -> Result<usize> {
    names
        .find(name)
        .ok_or_else(|| Error::unknown(what, name, names.list.iter().map(String::as_str)))
}

fn require_tokens(tokens: u64) -> Result<()> {
    limits::require_exactly(
        "the number of tokens",
        tokens.into(),
        MOST_TOKENS,
        "divide the channel's rates and tokens alike",
    )
}

/// An actor's phases, once it has a list of this length too.
fn phases_with(actor: &str, known: usize, length: usize) -> Result<usize> {
    if length == 0 {
        return Err(Error::invalid(format!(
            "a list of `{actor}` is empty; give a value for each phase, or one for all"
        )));
    }
    if known > 1 && length > 1 && known != length {
        return Err(Error::invalid(format!(
            "`{actor}` has lists of {known} and of {length} phases; give each as many values, or one for all"
        )));
    }
    limits::require_exactly(
        "the number of phases",
        length as u128,
        MOST_PHASES,
        "split the actor",
    )?;
    Ok(known.max(length))
}
