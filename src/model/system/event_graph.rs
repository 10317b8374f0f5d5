//! A timed event graph, and its first-order form.

use std::collections::HashMap;

use ndarray::{Array2, s};
use num_traits::One;

use super::linear::{LinearSystem, Step};
use crate::base::{Error, Result, limits};
use crate::graph::Graph;
use crate::matrix::{MatMul, TropicalMatrix};
use crate::model::gantt::Gantt;
use crate::scalar::{Semiring, Tropical, Weight};
use crate::spectral::{Eigenvalue, Spectral};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Place<T> {
    pub from: usize,
    pub to: usize,
    pub time: T,
    pub tokens: usize,
}

/// One place of an [`EventGraph`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct EventPlace<'a, T> {
    /// Its number: places count from 0 as they are added.
    pub number: usize,
    /// The transition that puts tokens into it.
    pub from: &'a str,
    /// The transition that takes them.
    pub to: &'a str,
    /// The holding time.
    pub time: &'a T,
    /// The initial tokens.
    pub tokens: usize,
}

/// A timed event graph: a Petri net whose places each lie between two named transitions.
///
/// A place from i to j with a holding time τ and μ tokens means that j waits for i:
/// `x_j(k) ≥ x_i(k − μ) + τ` in max-plus. Transitions are numbered as they are first named.
///
/// ```
/// use tropica::prelude::*;
///
/// let mut cell = EventGraph::<i64, Max>::new();
/// cell.input("start", 0).place("start", "end", 5, 0).place("end", "start", 1, 2).output("end", 0);
/// assert_eq!(cell.cycle_time()?.value().to_string(), "3");
///
/// let system = cell.to_system()?;
/// assert_eq!(system.a().eigenvalue()?.value().to_string(), "3");
/// # Ok::<(), tropica::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct EventGraph<T: Weight, S: Semiring> {
    names: Vec<String>,
    numbers: HashMap<String, usize>,
    pub(crate) places: Vec<Place<T>>,
    pub(crate) inputs: Vec<(usize, Tropical<T, S>)>,
    pub(crate) outputs: Vec<(usize, Tropical<T, S>)>,
}

impl<T: Weight, S: Semiring> Default for EventGraph<T, S> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Weight, S: Semiring> EventGraph<T, S> {
    /// An event graph without transitions.
    pub fn new() -> Self {
        Self {
            names: vec![],
            numbers: HashMap::new(),
            places: vec![],
            inputs: vec![],
            outputs: vec![],
        }
    }

    /// Adds a place with a holding time and its initial tokens.
    pub fn place(&mut self, from: &str, to: &str, time: T, tokens: usize) -> &mut Self {
        let (from, to) = (self.number(from), self.number(to));
        self.places.push(Place { from, to, time, tokens });
        self
    }

    /// Adds an input, after which the transition `to` waits for `time`.
    pub fn input(&mut self, to: &str, time: T) -> &mut Self {
        let to = self.number(to);
        self.inputs.push((to, Tropical::new(time)));
        self
    }

    /// Adds an output, which happens `time` after the transition `from`.
    pub fn output(&mut self, from: &str, time: T) -> &mut Self {
        let from = self.number(from);
        self.outputs.push((from, Tropical::new(time)));
        self
    }

    /// The names of the transitions, by their numbers.
    pub fn transitions(&self) -> &[String] {
        &self.names
    }

    /// The places, in the order of their numbers.
    pub fn places(&self) -> impl ExactSizeIterator<Item = EventPlace<'_, T>> + Clone {
        self.places.iter().enumerate().map(|(number, Place { from, to, time, tokens })| {
            EventPlace {
                number,
                from: &self.names[*from],
                to: &self.names[*to],
                time,
                tokens: *tokens,
            }
        })
    }

    /// The time between firings in the long run, which is one over the throughput, and the
    /// bottleneck: a cycle of transitions whose arcs are the places, numbered as they were added.
    /// Takes one cycle-ratio solve.
    ///
    /// # Errors
    /// [`Error::Deadlock`] if a cycle without tokens takes time; [`Error::NotFinite`] for a NaN.
    pub fn cycle_time(&self) -> Result<Eigenvalue<S>> {
        let arcs =
            self.places.iter().map(|place| (place.from, place.to, &place.time, place.tokens));
        let best = Graph::from_arcs(self.names.len(), arcs)?.eigenvalue();
        best.map_err(|e| {
            e.with_names(&self.names).with_remedy("put a token into one of its places")
        })
    }

    /// An input that leads nowhere, or an output that nothing leads to, has a misspelt name.
    fn require_connected(&self) -> Result<()> {
        let mut has_place = vec![false; self.names.len()];
        for place in &self.places {
            has_place[place.from] = true;
            has_place[place.to] = true;
        }
        let (has_input, has_output) =
            (self.with_port(&self.inputs)?, self.with_port(&self.outputs)?);
        let is_connected = |k: usize| has_place[k] || (has_input[k] && has_output[k]);
        let transitions = 0..self.names.len();
        let Some(stray) = transitions.clone().find(|&k| !is_connected(k)) else { return Ok(()) };
        let known = transitions.filter(|&k| is_connected(k)).map(|k| self.names[k].as_str());
        Err(Error::unknown("transition", &self.names[stray], known))
    }

    /// A chart of some steps of [`to_system`](Self::to_system), with a row for each place that takes time.
    ///
    /// # Errors
    /// As for [`Gantt::of_run`].
    pub fn gantt(&self, steps: &[Step<T, S>]) -> Result<Gantt> {
        let mut rows = Vec::new();
        for Place { from, to, time, .. } in &self.places {
            let time = time.to_rational()?;
            if time > 0 {
                rows.push((format!("{} → {}", self.names[*from], self.names[*to]), *from, time));
            }
        }
        Gantt::of_run(steps, rows)
    }

    /// For each transition, whether it has one of these inputs or outputs. Checks their times too.
    fn with_port(&self, ports: &[(usize, Tropical<T, S>)]) -> Result<Vec<bool>> {
        let mut has_port = vec![false; self.names.len()];
        for (transition, time) in ports {
            let name = &self.names[*transition];
            time.validate()
                .map_err(|error| Error::invalid(format!("the time at `{name}`: {error}")))?;
            has_port[*transition] = true;
        }
        Ok(has_port)
    }

    /// The first-order form. Its first states are the transitions. After them, a transition whose
    /// places hold up to μ > 1 tokens has μ − 1 more, for its earlier firings. Takes one star and
    /// two products of that size.
    ///
    /// # Errors
    /// The errors of [`cycle_time`](Self::cycle_time); [`Error::UnknownName`] for an input or output that
    /// is joined to nothing; [`Error::Overflow`]; [`Error::TooLarge`] above 16,384 states.
    pub fn to_system(&self) -> Result<LinearSystem<T, S>> {
        self.cycle_time()?;
        self.require_connected()?;
        let history = self.history()?;
        let (transitions, states) = (history.len(), history.iter().map(Vec::len).sum());

        let mut a: Array2<Tropical<T, S>> = Array2::default((states, states));
        for own in &history {
            for age in 1..own.len() {
                a[[own[age], own[age - 1]]] = One::one();
            }
        }
        let mut at_once: Array2<Tropical<T, S>> = Array2::default((transitions, transitions));
        for place in &self.places {
            let time = Tropical::new(place.time.clone());
            if place.tokens == 0 {
                at_once[[place.to, place.from]] += time;
            } else {
                a[[place.to, history[place.from][place.tokens - 1]]] += time;
            }
        }
        let mut b = Array2::default((states, self.inputs.len()));
        for (input, (to, time)) in self.inputs.iter().enumerate() {
            b[[*to, input]] = time.clone();
        }
        let mut c = Array2::default((self.outputs.len(), states));
        for (output, (from, time)) in self.outputs.iter().enumerate() {
            c[[output, *from]] = time.clone();
        }

        // The star resolves the places without tokens, which tie x(k) to itself.
        let star = at_once.star()?;
        for matrix in [&mut a, &mut b] {
            let resolved = star.matmul(&matrix.slice(s![..transitions, ..]))?;
            matrix.slice_mut(s![..transitions, ..]).assign(&resolved);
        }
        LinearSystem::new(a, b, c)
    }

    /// Numbers the states: entry `[i][d]` is the state that holds x_i(k − d).
    fn history(&self) -> Result<Vec<Vec<usize>>> {
        let transitions = self.names.len();
        let mut earlier_firings = vec![0; transitions];
        for place in &self.places {
            let needed = &mut earlier_firings[place.from];
            *needed = place.tokens.saturating_sub(1).max(*needed);
        }
        let states = earlier_firings.iter().copied().fold(transitions, usize::saturating_add);
        let remedy = "use `cycle_time`, which needs none";
        limits::require("the number of states", states, limits::DENSE_ENTRIES.isqrt(), remedy)?;

        let (mut history, mut next) = (Vec::new(), transitions);
        for (transition, &count) in earlier_firings.iter().enumerate() {
            let mut own = vec![transition];
            own.extend(next..next + count);
            history.push(own);
            next += count;
        }
        Ok(history)
    }

    pub(crate) fn number(&mut self, name: &str) -> usize {
        *self.numbers.entry(name.to_owned()).or_insert_with(|| {
            self.names.push(name.to_owned());
            self.names.len() - 1
        })
    }
}
