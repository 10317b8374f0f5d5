//! A timed event graph, and its first-order form.

use std::collections::HashMap;

use ndarray::{Array2, s};
use num_traits::One;

use super::linear::LinearSystem;
use crate::base::{Error, Result, limits};
use crate::graph::{Graph, ParametricGraph};
use crate::matrix::{MatMul, TropicalMatrix};
use crate::scalar::{Semiring, ToRational, Tropical, Weight};
use crate::spectral::{Eigenvalue, Spectral};

#[derive(Clone, Debug, PartialEq)]
struct Place<T> {
    from: usize,
    to: usize,
    time: T,
    tokens: usize,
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
    places: Vec<Place<T>>,
    inputs: Vec<(usize, Tropical<T, S>)>,
    outputs: Vec<(usize, Tropical<T, S>)>,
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

    /// Adds an input, which the transition `to` waits for, and then for `time` more.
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

    /// The graph for a what-if, in which the time of the place from one named transition to another
    /// grows by `slope(from, to)`·t.
    ///
    /// Its eigenvalue is the cycle time and its eigenvector the schedule. As in the matrix A, an
    /// arc leads to the transition that is waited for, so its cycles run against the places.
    ///
    /// # Errors
    /// [`Error::NotFinite`] for a NaN.
    ///
    /// ```
    /// use tropica::prelude::*;
    ///
    /// let mut cell = EventGraph::<i64, Max>::new();
    /// cell.place("cut", "weld", 5, 0).place("weld", "cut", 9, 2).place("cut", "cut", 5, 1);
    /// let slower = cell.to_parametric(|from, _| i64::from(from == "cut"))?.eigenpair()?;
    /// assert_eq!(slower.eigenvalue().function().breakpoints(), [4]);
    /// assert_eq!(slower.eigenvector().eval(1)?.to_string(), "[0, 6]");
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn to_parametric<R: ToRational>(
        &self,
        mut slope: impl FnMut(&str, &str) -> R,
    ) -> Result<ParametricGraph<S>> {
        let arcs = self.places.iter().map(|Place { from, to, time, tokens }| {
            (*to, *from, time, slope(&self.names[*from], &self.names[*to]), tokens)
        });
        ParametricGraph::from_arcs(self.names.len(), arcs)
    }

    /// An input that leads nowhere, or an output that nothing leads to, has a misspelt name.
    fn require_connected(&self) -> Result<()> {
        let mut uses = vec![[false; 2]; self.names.len()];
        self.places
            .iter()
            .for_each(|place| (uses[place.from], uses[place.to]) = ([true; 2], [true; 2]));
        for (side, ports) in [&self.inputs, &self.outputs].into_iter().enumerate() {
            for (transition, time) in ports {
                let name = &self.names[*transition];
                time.validate()
                    .map_err(|e| Error::invalid(format!("the time at `{name}`: {e}")))?;
                uses[*transition][side] = true;
            }
        }
        let known = self.names.iter().zip(&uses).filter(|(_, uses)| **uses == [true; 2]);
        uses.iter().position(|uses| *uses != [true; 2]).map_or(Ok(()), |stray| {
            Err(Error::unknown(
                "transition",
                &self.names[stray],
                known.map(|(name, _)| name.as_str()),
            ))
        })
    }

    /// The first-order form. Its first states are the transitions. After them, a transition whose
    /// places hold up to μ > 1 tokens has μ − 1 more, for its earlier firings. Takes one star and
    /// two products of that size.
    ///
    /// # Errors
    /// Those of [`cycle_time`](Self::cycle_time); [`Error::UnknownName`] for an input or output that
    /// is joined to nothing; [`Error::Overflow`]; [`Error::TooLarge`] past 16,384 states.
    pub fn to_system(&self) -> Result<LinearSystem<T, S>> {
        self.cycle_time()?;
        self.require_connected()?;
        let transitions = self.names.len();
        let mut memory = vec![0; transitions];
        for place in &self.places {
            memory[place.from] = place.tokens.saturating_sub(1).max(memory[place.from]);
        }
        let states = memory.iter().fold(transitions, |states, extra| states.saturating_add(*extra));
        if limits::require_dense(states, states).is_err() {
            let (what, remedy) = ("the number of states", "use `cycle_time`, which needs none");
            return Err(Error::TooLarge {
                what,
                limit: limits::DENSE_ENTRIES.isqrt() as u64,
                remedy,
            });
        }

        // `history[i][d]` is the state that holds x_i(k − d).
        let mut a: Array2<Tropical<T, S>> = Array2::default((states, states));
        let mut history: Vec<Vec<usize>> = (0..transitions).map(|i| vec![i]).collect();
        let owners = (0..transitions).flat_map(|i| std::iter::repeat_n(i, memory[i]));
        for (state, i) in (transitions..).zip(owners) {
            a[[state, history[i][history[i].len() - 1]]] = One::one();
            history[i].push(state);
        }
        let mut at_once: Array2<Tropical<T, S>> = Array2::default((transitions, transitions));
        for Place { from, to, time, tokens } in &self.places {
            *match tokens.checked_sub(1) {
                Some(age) => &mut a[[*to, history[*from][age]]],
                None => &mut at_once[[*to, *from]],
            } += Tropical::new(time.clone());
        }
        let mut b = Array2::default((states, self.inputs.len()));
        self.inputs.iter().enumerate().for_each(|(k, (to, time))| b[[*to, k]] = time.clone());
        let mut c = Array2::default((self.outputs.len(), states));
        self.outputs.iter().enumerate().for_each(|(k, (from, time))| c[[k, *from]] = time.clone());

        // The star resolves the places without tokens, which tie x(k) to itself.
        let star = at_once.star()?;
        for matrix in [&mut a, &mut b] {
            let resolved = star.matmul(&matrix.slice(s![..transitions, ..]))?;
            matrix.slice_mut(s![..transitions, ..]).assign(&resolved);
        }
        LinearSystem::new(a, b, c)
    }

    fn number(&mut self, name: &str) -> usize {
        *self.numbers.entry(name.to_owned()).or_insert_with(|| {
            self.names.push(name.to_owned());
            self.names.len() - 1
        })
    }
}
