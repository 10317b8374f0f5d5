//! A linear system in state-space form.

use std::fmt;

use ndarray::{Array1, Array2};

use crate::base::error::require_square;
use crate::base::{Error, Result};
use crate::matrix::{MatMul, TropicalArray};
use crate::scalar::{Semiring, Tropical, Weight};

/// The system x(k) = A ⊗ x(k − 1) ⊕ B ⊗ u(k), y(k) = C ⊗ x(k).
///
/// In max-plus, x(k), u(k) and y(k) are the times at which events, inputs and outputs happen for
/// the k-th time.
///
/// ```
/// use ndarray::array;
/// use tropica::prelude::*;
///
/// // One machine that takes 5 for each part.
/// let [a, b, c] = [5, 0, 5].map(|x| array![[MaxPlus::new(x)]]);
/// let arrivals = [0, 1, 20].map(|time| array![MaxPlus::new(time)]);
/// let mut done = Vec::new();
/// for step in LinearSystem::new(a, b, c)?.simulate(array![MaxPlus::ZERO], arrivals) {
///     done.push(step?.output()[0]);
/// }
/// assert_eq!(done, [5, 10, 25].map(MaxPlus::new));
/// # Ok::<(), tropica::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct LinearSystem<T: Weight, S: Semiring> {
    a: Array2<Tropical<T, S>>,
    b: Array2<Tropical<T, S>>,
    c: Array2<Tropical<T, S>>,
}

/// The state and the output of a [`LinearSystem`] at one k.
#[derive(Clone, Debug, PartialEq)]
pub struct Step<T: Weight, S: Semiring> {
    state: Array1<Tropical<T, S>>,
    output: Array1<Tropical<T, S>>,
}

impl<T: Weight, S: Semiring> Step<T, S> {
    /// x(k).
    pub fn state(&self) -> &Array1<Tropical<T, S>> {
        &self.state
    }

    /// y(k).
    pub fn output(&self) -> &Array1<Tropical<T, S>> {
        &self.output
    }
}

impl<T: Weight, S: Semiring> LinearSystem<T, S> {
    /// The system with these matrices. Without inputs, B has no columns.
    ///
    /// # Errors
    /// [`Error::NotSquare`] or [`Error::ShapeMismatch`] unless A is n × n, B has n rows and C has n
    /// columns.
    pub fn new(
        a: Array2<Tropical<T, S>>,
        b: Array2<Tropical<T, S>>,
        c: Array2<Tropical<T, S>>,
    ) -> Result<Self> {
        let states = require_square(a.dim())?;
        if b.nrows() != states {
            return Err(Error::shapes(a.shape(), b.shape(), "B needs a row for each state"));
        }
        if c.ncols() != states {
            return Err(Error::shapes(a.shape(), c.shape(), "C needs a column for each state"));
        }
        Ok(Self { a, b, c })
    }

    /// The state matrix A. Its eigenvalue is the system's cycle time.
    pub fn a(&self) -> &Array2<Tropical<T, S>> {
        &self.a
    }

    /// The input matrix B.
    pub fn b(&self) -> &Array2<Tropical<T, S>> {
        &self.b
    }

    /// The output matrix C.
    pub fn c(&self) -> &Array2<Tropical<T, S>> {
        &self.c
    }

    /// The steps k = 1, 2, … from x(0) = `start`, one for each input u(k). A step takes three
    /// matrix-vector products, and has their errors; the first error ends the iterator.
    pub fn simulate<I: IntoIterator<Item = Array1<Tropical<T, S>>>>(
        &self,
        start: Array1<Tropical<T, S>>,
        inputs: I,
    ) -> impl Iterator<Item = Result<Step<T, S>>> {
        let (mut last, mut inputs) = (Some(start), inputs.into_iter());
        std::iter::from_fn(move || {
            // After an error there is no state to go on from.
            let state = last.take()?;
            let step = self.step(&state, &inputs.next()?);
            if let Ok(step) = &step {
                last = Some(step.state.clone());
            }
            Some(step)
        })
    }

    /// Like [`simulate`](Self::simulate), without end, and with inputs that never hold anything up.
    /// To start every event at time 0, give `Array1::ones`: `zeros` means that none ever happens.
    pub fn run_free(
        &self,
        start: Array1<Tropical<T, S>>,
    ) -> impl Iterator<Item = Result<Step<T, S>>> {
        self.simulate(start, std::iter::repeat(Array1::default(self.b.ncols())))
    }

    fn step(
        &self,
        last: &Array1<Tropical<T, S>>,
        input: &Array1<Tropical<T, S>>,
    ) -> Result<Step<T, S>> {
        if last.len() != self.a.ncols() {
            return Err(Error::shapes(
                self.a.shape(),
                last.shape(),
                "the start needs an entry for each state",
            ));
        }
        if input.len() != self.b.ncols() {
            return Err(Error::shapes(
                self.b.shape(),
                input.shape(),
                "an input needs an entry for each column of B",
            ));
        }
        let state = self.a.matmul(last)?.oplus(&self.b.matmul(input)?)?;
        Ok(Step { output: self.c.matmul(&state)?, state })
    }
}

impl<T: Weight, S: Semiring> fmt::Display for LinearSystem<T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "A =\n{}\nB =\n{}\nC =\n{}", self.a, self.b, self.c)
    }
}

impl<T: Weight, S: Semiring> fmt::Display for Step<T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "x = {}, y = {}", self.state, self.output)
    }
}
