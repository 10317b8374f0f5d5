//! How often each actor fires in one iteration.

use num_traits::ToPrimitive;

use super::links::Link;
use super::network::Dataflow;
use crate::base::{Error, Rational, Result, limits};

const MOST_FIRINGS: u64 = 1_000_000_000_000_000_000;

impl Dataflow {
    /// The firings of each actor in one *iteration*: the fewest whole rounds of its phases after
    /// which every channel has its initial tokens again. Parts that are not connected count apart.
    ///
    /// # Errors
    /// [`Error::Inconsistent`], and [`Error::TooLarge`] if an actor fires over 10¹⁸ times.
    pub fn repetition_vector(&self) -> Result<Vec<u64>> {
        self.firings_for(&self.links())
    }

    /// The same if there were only these links.
    pub(super) fn firings_for(&self, links: &[Link<'_>]) -> Result<Vec<u64>> {
        let mut touching = vec![Vec::new(); self.actors.len()];
        for link in links {
            touching[link.from].push(link);
            touching[link.to].push(link);
        }
        let mut search = Search {
            graph: self,
            touching,
            rounds: vec![None; self.actors.len()],
            parents: vec![None; self.actors.len()],
        };
        let mut firings = vec![0; self.actors.len()];
        for first in 0..self.actors.len() {
            if search.rounds[first].is_some() {
                continue;
            }
            let part = search.balance_from(first)?;
            let mut factor = Rational::ONE;
            for (_, rounds) in &part {
                factor *= (rounds * &factor).denominator();
                count(&factor)?;
            }
            for (actor, rounds) in part {
                firings[actor] =
                    count(&(rounds * &factor * Rational::from(self.actors[actor].phases)))?;
            }
        }
        Ok(firings)
    }
}

/// The numerator as a number of firings.
fn count(number: &Rational) -> Result<u64> {
    let size = number.numer().to_u128().unwrap_or(u128::MAX);
    limits::require_exactly(
        "the number of firings of one actor",
        size,
        MOST_FIRINGS,
        "check the rates",
    )?;
    Ok(size as u64)
}

struct Search<'a> {
    graph: &'a Dataflow,
    touching: Vec<Vec<&'a Link<'a>>>,
    /// For each round of its part's first actor.
    rounds: Vec<Option<Rational>>,
    /// The actor that each was reached from, and the channel between them.
    parents: Vec<Option<(usize, usize)>>,
}

impl Search<'_> {
    /// The actors that are connected to `first`, with their rounds.
    fn balance_from(&mut self, first: usize) -> Result<Vec<(usize, Rational)>> {
        let (mut part, mut done) = (vec![(first, Rational::ONE)], 0);
        self.rounds[first] = Some(Rational::ONE);
        while let Some((actor, rounds)) = part.get(done).cloned() {
            for link in &self.touching[actor] {
                let phases = |end: usize| self.graph.actors[end].phases as u64;
                let (given, taken) = (
                    link.produced.before(phases(link.from)),
                    link.consumed.before(phases(link.to)),
                );
                if given == 0 || taken == 0 {
                    return Err(self.inconsistent(link.channel, actor, actor));
                }
                let (other, own, others) = if link.from == actor {
                    (link.to, given, taken)
                } else {
                    (link.from, taken, given)
                };
                let needed = &rounds * Rational::from(own) / Rational::from(others);
                match &self.rounds[other] {
                    Some(known) if *known == needed => {}
                    Some(_) => return Err(self.inconsistent(link.channel, actor, other)),
                    None => {
                        count(&needed)?;
                        count(&needed.denominator())?;
                        (self.rounds[other], self.parents[other]) =
                            (Some(needed.clone()), Some((actor, link.channel)));
                        part.push((other, needed));
                    }
                }
            }
            done += 1;
        }
        Ok(part)
    }

    /// The error for the cycle that a channel between these two actors closes.
    fn inconsistent(&self, closing: usize, one: usize, other: usize) -> Error {
        let path_up = |mut actor: usize| {
            let mut channels = Vec::new();
            while let Some((parent, channel)) = self.parents[actor] {
                channels.push(channel);
                actor = parent;
            }
            channels
        };
        let (mut down, mut up) = (path_up(one), path_up(other));
        while !down.is_empty() && down.last() == up.last() {
            down.pop();
            up.pop();
        }
        down.reverse();
        down.push(closing);
        down.extend(up);
        Error::Inconsistent {
            channels: down
                .iter()
                .map(|&channel| self.graph.channels[channel].name.clone())
                .collect(),
        }
    }
}
