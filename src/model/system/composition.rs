//! Linear systems joined into one.

use ndarray::{Array2, s};
use num_traits::One;

use super::linear::LinearSystem;
use crate::base::{Error, Result, limits};
use crate::matrix::{MatMul, TropicalMatrix};
use crate::scalar::{Semiring, Tropical, Weight};

type Matrix<T, S> = Array2<Tropical<T, S>>;

/// A joined system has the states of `self`, and then those of the other.
///
/// ```
/// use ndarray::array;
/// use tropica::prelude::*;
///
/// let machine = |time: i64| {
///     let [a, b, c] = [time, 0, time].map(|x| array![[MaxPlus::new(x)]]);
///     LinearSystem::new(a, b, c)
/// };
/// let line = machine(4)?.series(&machine(7)?)?.series(&machine(5)?)?;
/// assert_eq!(line.a().eigenvalue()?.to_f64(), 7.0);
///
/// // A part starts only when the pallet of the last but one is back.
/// let on_two_pallets = line.feedback(&LinearSystem::delay(1, 2)?)?;
/// assert_eq!(on_two_pallets.a().eigenvalue()?.to_f64(), 8.0);
/// # Ok::<(), tropica::Error>(())
/// ```
impl<T: Weight, S: Semiring> LinearSystem<T, S> {
    /// The system y(k) = u(k − `tokens`), with this many inputs and outputs.
    ///
    /// # Errors
    /// [`Error::TooLarge`] above 16,384 states, of which it has `tokens` + 1 for each input.
    pub fn delay(inputs: usize, tokens: usize) -> Result<Self> {
        let states = inputs.saturating_mul(tokens.saturating_add(1));
        require_few(states)?;
        let [mut a, mut b, mut c] =
            [(states, states), (states, inputs), (inputs, states)].map(Matrix::default);
        for state in inputs..states {
            a[[state, state - inputs]] = One::one();
        }
        for input in 0..inputs {
            b[[input, input]] = One::one();
            c[[input, states - inputs + input]] = One::one();
        }
        Self::new(a, b, c)
    }

    /// The system in which the outputs of this one are the inputs of `next`.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] unless those are as many; [`Error::Overflow`]; [`Error::TooLarge`] above 16,384 states.
    pub fn series(&self, next: &Self) -> Result<Self> {
        let mut at_once = self.no_links(next)?;
        let own = self.a().nrows();
        at_once.slice_mut(s![own.., ..own]).assign(&self.link_to(next)?);
        let c = diagonal(&Matrix::default((0, own)), next.c());
        self.joined(next, &at_once, c)
    }

    /// The system in which both get the same inputs, and each output waits for both of theirs.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] unless both have as many inputs, and as many outputs; [`Error::TooLarge`] above 16,384 states.
    pub fn parallel(&self, other: &Self) -> Result<Self> {
        require_few(self.a().nrows() + other.a().nrows())?;
        let b = ndarray::concatenate(ndarray::Axis(0), &[self.b().view(), other.b().view()])
            .map_err(|_| {
                Error::shapes(
                    self.b().shape(),
                    other.b().shape(),
                    "both systems need as many inputs (columns of B)",
                )
            })?;
        let c = ndarray::concatenate(ndarray::Axis(1), &[self.c().view(), other.c().view()])
            .map_err(|_| {
                Error::shapes(
                    self.c().shape(),
                    other.c().shape(),
                    "both systems need as many outputs (rows of C)",
                )
            })?;
        Self::new(diagonal(self.a(), other.a()), b, c)
    }

    /// The system in which each input also waits for an output of `back`, whose inputs are this one's outputs.
    ///
    /// # Errors
    /// [`Error::Invalid`] if a step would wait for itself, as the loop takes time and has no
    /// [`delay`](Self::delay); otherwise as for [`series`](Self::series).
    pub fn feedback(&self, back: &Self) -> Result<Self> {
        let mut at_once = self.no_links(back)?;
        let own = self.a().nrows();
        at_once.slice_mut(s![own.., ..own]).assign(&self.link_to(back)?);
        at_once.slice_mut(s![..own, own..]).assign(&back.link_to(self)?);
        let c = diagonal(self.c(), &Matrix::default((0, back.a().nrows())));
        self.joined(back, &at_once, c).map_err(|error| match error {
            Error::Divergent { cycle } => Error::invalid(format!(
                "the states {cycle} wait for each other within one step; put a delay into the loop"
            )),
            error => error,
        })
    }

    fn no_links(&self, other: &Self) -> Result<Matrix<T, S>> {
        let states = self.a().nrows() + other.a().nrows();
        require_few(states)?;
        Ok(Matrix::default((states, states)))
    }

    /// How the states of `next` wait for those of `self` in the same step.
    fn link_to(&self, next: &Self) -> Result<Matrix<T, S>> {
        if self.c().nrows() != next.b().ncols() {
            return Err(Error::shapes(
                self.c().shape(),
                next.b().shape(),
                "the next system needs an input (a column of B) for each output (a row of C)",
            ));
        }
        next.b().matmul(self.c())
    }

    /// Both systems with the inputs of `self`. The star resolves the waits within one step.
    fn joined(&self, other: &Self, at_once: &Matrix<T, S>, c: Matrix<T, S>) -> Result<Self> {
        let (star, b) =
            (at_once.star()?, diagonal(self.b(), &Matrix::default((other.a().nrows(), 0))));
        Self::new(star.matmul(&diagonal(self.a(), other.a()))?, star.matmul(&b)?, c)
    }
}

fn require_few(states: usize) -> Result<()> {
    limits::require(
        "the number of states",
        states,
        limits::DENSE_ENTRIES.isqrt(),
        "use an event graph",
    )
}

/// The block matrix with ε off its diagonal.
fn diagonal<T: Weight, S: Semiring>(first: &Matrix<T, S>, second: &Matrix<T, S>) -> Matrix<T, S> {
    let (rows, columns) = first.dim();
    let mut both = Matrix::default((rows + second.nrows(), columns + second.ncols()));
    both.slice_mut(s![..rows, ..columns]).assign(first);
    both.slice_mut(s![rows.., columns..]).assign(second);
    both
}
