//! The max-plus matrix of one iteration.

use ndarray::Array2;

use super::expansion::Expansion;
use super::network::Dataflow;
use crate::base::{Rational, Result, limits};
use crate::graph::GraphArc;
use crate::scalar::MaxPlus;

const MOST_STATES: u64 = 4_096;
const MOST_STEPS: u64 = 2_000_000_000;

type Time = MaxPlus<Rational>;

/// The answer of [`Dataflow::iteration_matrix`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct IterationMatrix {
    matrix: Array2<Time>,
    states: Vec<String>,
}

impl IterationMatrix {
    /// The A with x(k + 1) = A ⊗ x(k), where x(k) has the time of each state after k iterations.
    pub fn matrix(&self) -> &Array2<MaxPlus<Rational>> {
        &self.matrix
    }

    /// What each row and column stands for: `c token 2` is the second token in the channel c, and
    /// `c room 2` the second free place in its buffer. `a start` is the latest start of the actor a.
    pub fn states(&self) -> &[String] {
        &self.states
    }
}

/// Where a state's time comes from after the iteration.
enum Source {
    /// So long after the start of a firing.
    Firing(usize, Rational),
    /// A token that has only moved up its queue.
    State(usize),
}

struct State {
    name: String,
    /// The firing that waits for it, if that is in this iteration.
    taker: Option<usize>,
    source: Source,
}

impl Dataflow {
    /// The matrix that takes the times of the initial tokens to those after one iteration. Its
    /// eigenvalue is the period, or ε if that is 0 for want of a cycle.
    ///
    /// In a cyclo-static graph, tokens alone do not keep firings in order. There each actor whose
    /// firings can overlap has a state too.
    ///
    /// # Errors
    /// Those of [`schedule`](Self::schedule), and [`TooLarge`](crate::Error::TooLarge) above 4,096
    /// states, or if the states times the waits between firings pass 2·10⁹.
    pub fn iteration_matrix(&self) -> Result<IterationMatrix> {
        let ordered = self.actors_with_a_state();
        let count = self.links().iter().map(|link| u128::from(link.tokens)).sum::<u128>()
            + ordered.len() as u128;
        let remedy = "ask for the throughput or the schedule, which need no matrix";
        limits::require_exactly(
            "the number of initial tokens and other states",
            count,
            MOST_STATES,
            remedy,
        )?;
        let (expansion, table) = Expansion::of_iteration(self)?;
        let order = expansion.arcs_in_order(&table)?;
        limits::require_exactly(
            "the number of states times the waits between firings",
            count * order.len() as u128,
            MOST_STEPS,
            remedy,
        )?;
        let wait = |arc: GraphArc| (arc.from, arc.to, Time::finite(arc.weight));
        let waits: Vec<_> = order.iter().map(|&arc| wait(table.get(arc as usize))).collect();

        let states = states(&expansion, &ordered);
        let mut matrix = Array2::default((states.len(), states.len()));
        for (column, given) in states.iter().enumerate() {
            let mut starts = vec![Time::ZERO; table.vertices()];
            if let Some(taker) = given.taker {
                starts[taker] = Time::finite(Rational::ZERO);
                for (waiting, awaited, time) in &waits {
                    let ready = &starts[*awaited] * time;
                    starts[*waiting] += ready;
                }
            }
            for (row, state) in states.iter().enumerate() {
                matrix[[row, column]] = match &state.source {
                    Source::Firing(firing, time) => {
                        starts[*firing].value().map(|start| start + time).into()
                    }
                    Source::State(earlier) if *earlier == column => Time::finite(Rational::ZERO),
                    Source::State(_) => Time::ZERO,
                };
            }
        }
        Ok(IterationMatrix { matrix, states: states.into_iter().map(|state| state.name).collect() })
    }

    fn actors_with_a_state(&self) -> Vec<usize> {
        let (is_serial, is_cyclic) =
            (self.serial_actors(&self.links()), self.actors.iter().any(|actor| actor.phases > 1));
        (0..self.actors.len()).filter(|&actor| is_cyclic && !is_serial[actor]).collect()
    }
}

fn states(expansion: &Expansion<'_>, ordered: &[usize]) -> Vec<State> {
    let (graph, firsts, mut states) = (expansion.graph, &expansion.firsts, Vec::new());
    for link in &expansion.links {
        let (first, moved) = (states.len(), link.consumed.before(expansion.firings(link.to)));
        for token in 0..link.tokens {
            let source = match (moved + token).checked_sub(link.tokens) {
                Some(produced) => {
                    let giver = link.produced.firing_of(produced);
                    Source::Firing(
                        firsts[link.from] + giver as usize,
                        graph.actors[link.from].time_of(giver).clone(),
                    )
                }
                None => Source::State(first + (moved + token) as usize),
            };
            let taker = if token < moved {
                Some(firsts[link.to] + link.consumed.firing_of(token) as usize)
            } else {
                None
            };
            let kind = if link.is_buffer { "room" } else { "token" };
            states.push(State {
                name: format!("{} {kind} {}", graph.channels[link.channel].name, token + 1),
                taker,
                source,
            });
        }
    }
    for &actor in ordered {
        let (name, source) = (
            format!("{} start", graph.actors[actor].name),
            Source::Firing(firsts[actor + 1] - 1, Rational::ZERO),
        );
        states.push(State { name, taker: Some(firsts[actor]), source });
    }
    states
}
