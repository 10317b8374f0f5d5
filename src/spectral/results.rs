//! What the spectral methods return.

use std::fmt;

use ndarray::Array1;

use crate::base::{Cycle, Numbering, Rational};
use crate::scalar::{Semiring, Tropical};

pub(super) type Vector<S> = Array1<Tropical<Rational, S>>;

/// The best cycle mean or ratio, with a cycle that attains it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Eigenvalue<S: Semiring> {
    pub(crate) value: Tropical<Rational, S>,
    pub(crate) cycle: Cycle,
}

impl<S: Semiring> Eigenvalue<S> {
    /// The value; the tropical zero if there is no cycle.
    pub fn value(&self) -> &Tropical<Rational, S> {
        &self.value
    }

    /// The value as a fraction; `None` if there is no cycle.
    ///
    /// ```
    /// # use {ndarray::array, tropica::prelude::*};
    /// let best = array![[3, 7], [2, 4]].mapv(MaxPlus::new).eigenvalue()?;
    /// assert_eq!((best.finite(), best.to_f64()), (Some(&Rational::new(9, 2)?), 4.5));
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn finite(&self) -> Option<&Rational> {
        self.value.value()
    }

    /// The nearest float; an infinity if there is no cycle.
    pub fn to_f64(&self) -> f64 {
        self.value.to_f64()
    }

    /// A critical cycle; empty if there is none.
    pub fn cycle(&self) -> &Cycle {
        &self.cycle
    }
}

impl<S: Semiring> fmt::Display for Eigenvalue<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)?;
        if self.cycle.is_empty() {
            f.write_str(" (no cycle)")
        } else {
            write!(f, " on the cycle {}", self.cycle)
        }
    }
}

/// The eigenvalue, and one vector with A ⊗ x = λ ⊗ x.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Eigenpair<S: Semiring> {
    pub(crate) eigenvalue: Eigenvalue<S>,
    pub(crate) eigenvector: Vector<S>,
}

impl<S: Semiring> Eigenpair<S> {
    /// The eigenvalue, with a critical cycle.
    pub fn eigenvalue(&self) -> &Eigenvalue<S> {
        &self.eigenvalue
    }

    /// The eigenvector. An entry is the tropical zero if its vertex cannot reach the cycle.
    pub fn eigenvector(&self) -> &Array1<Tropical<Rational, S>> {
        &self.eigenvector
    }
}

impl<S: Semiring> fmt::Display for Eigenpair<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "eigenvalue {}\neigenvector {}", self.eigenvalue, self.eigenvector)
    }
}

/// An eigenvalue, and vectors whose tropical combinations are all its eigenvectors. None of them
/// is a combination of the others.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Eigenspace<S: Semiring> {
    pub(crate) eigenvalue: Tropical<Rational, S>,
    pub(crate) basis: Vec<Vector<S>>,
    pub(crate) cycles: Vec<Cycle>,
}

impl<S: Semiring> Eigenspace<S> {
    /// The eigenvalue.
    pub fn eigenvalue(&self) -> &Tropical<Rational, S> {
        &self.eigenvalue
    }

    /// One vector for each critical class, which is 0 at a vertex of that class. From
    /// [`Spectral`](crate::Spectral) that is the least.
    pub fn basis(&self) -> &[Array1<Tropical<Rational, S>>] {
        &self.basis
    }

    /// A critical cycle for each vector; empty cycles if the eigenvalue is the tropical zero.
    pub fn cycles(&self) -> &[Cycle] {
        &self.cycles
    }
}

impl<S: Semiring> fmt::Display for Eigenspace<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "eigenvalue {}", self.eigenvalue)?;
        for vector in &self.basis {
            write!(f, "\n  {vector}")?;
        }
        Ok(())
    }
}

/// The part of a graph that its critical cycles cover.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CriticalGraph {
    pub(crate) arcs: Vec<(usize, usize, usize)>,
    pub(crate) classes: Vec<Vec<usize>>,
}

impl CriticalGraph {
    /// The critical arcs as `(number, from, to)`, by rising number. A cycle with neither weight nor
    /// transit counts if it shares a vertex with a class.
    pub fn arcs(&self) -> &[(usize, usize, usize)] {
        &self.arcs
    }

    /// The vertices of each strongly connected part, in rising order.
    pub fn classes(&self) -> &[Vec<usize>] {
        &self.classes
    }

    pub(crate) fn in_original(mut self, numbering: &Numbering) -> Self {
        let restore = |vertex: &mut usize| *vertex = numbering.original(*vertex as u32) as usize;
        for (_, from, to) in &mut self.arcs {
            restore(from);
            restore(to);
        }
        for vertex in self.classes.iter_mut().flatten() {
            restore(vertex);
        }
        self
    }
}

impl fmt::Display for CriticalGraph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let arcs: Vec<String> = self.arcs.iter().map(|(_, u, v)| format!("{u} → {v}")).collect();
        write!(f, "classes {:?}; arcs {}", self.classes, arcs.join(", "))
    }
}

/// The strongly connected classes of a matrix, ordered so that arcs between them lead forwards.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct FrobeniusForm {
    pub(crate) classes: Vec<Vec<usize>>,
}

impl FrobeniusForm {
    /// The vertices of each diagonal block, in rising order within a block.
    pub fn classes(&self) -> &[Vec<usize>] {
        &self.classes
    }

    /// All vertices, block after block: row k of the normal form is row `permutation()[k]`.
    pub fn permutation(&self) -> Vec<usize> {
        self.classes.concat()
    }
}

impl fmt::Display for FrobeniusForm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "blocks {:?}", self.classes)
    }
}
