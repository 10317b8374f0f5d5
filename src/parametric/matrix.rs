//! A square matrix whose entries are linear in t.

use ndarray::{Array2, ArrayBase, ArrayRef2, Data, Ix2};

use crate::base::error::require_index;
use crate::base::{Error, Place, Rational, Result};
use crate::graph::{ArcTable, Graph, ParametricGraph, Slopes};
use crate::matrix::SparseMatrix;
use crate::piecewise::Line;
use crate::scalar::{Semiring, ToRational, Tropical, Weight};

/// A square matrix whose entries are `constant + slope·t` or the tropical zero.
///
/// Only the finite entries are stored. Entry (i, j) is the arc i → j. [`Parametric`](crate::Parametric)
/// solves its eigenproblem. It parses from the matrix text of the [manual](crate::manual::formats).
///
/// ```
/// use tropica::prelude::*;
///
/// let a: ParametricMatrix<Min> = "t 0; inf 1-t".parse()?;
/// let pair = a.eigenpair()?;
/// assert_eq!(pair.eigenvector().entry(0)?.eval(3)?.to_string(), "2");
/// # Ok::<(), tropica::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ParametricMatrix<S> {
    /// Its arcs are sorted by row and column, and no two share both.
    pub(super) graph: ParametricGraph<S>,
}

impl<S: Semiring> ParametricMatrix<S> {
    /// The matrix `constants + slopes·t`, from two ordinary arrays. A constant that is the
    /// semiring's float infinity is the tropical zero.
    ///
    /// # Errors
    /// [`Error::NotSquare`], [`Error::ShapeMismatch`], and [`Error::NotFinite`] with the entry.
    ///
    /// ```
    /// use ndarray::array;
    /// use tropica::prelude::*;
    ///
    /// let constants = array![[0.5, f64::INFINITY], [2.0, 3.0]];
    /// let a = ParametricMatrix::<Min>::from_arrays(&constants, &array![[1, 0], [0, -2]])?;
    /// assert_eq!(a, "1/2+t inf; 2 3-2t".parse()?);
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn from_arrays<T: Weight>(
        constants: &ArrayRef2<T>,
        slopes: &ArrayRef2<impl ToRational>,
    ) -> Result<Self> {
        Self::from_signed_arrays(constants, slopes, false)
    }

    /// The matrix `a − b·t`, as Nishida's paper writes it.
    ///
    /// # Errors
    /// As for [`from_arrays`](Self::from_arrays).
    pub fn from_a_minus_bt<T: Weight>(
        a: &ArrayRef2<T>,
        b: &ArrayRef2<impl ToRational>,
    ) -> Result<Self> {
        Self::from_signed_arrays(a, b, true)
    }

    fn from_signed_arrays<T: Weight>(
        constants: &ArrayRef2<T>,
        slopes: &ArrayRef2<impl ToRational>,
        minus: bool,
    ) -> Result<Self> {
        let slopes = Slopes { array: slopes.view(), are_negated: minus };
        let table = ArcTable::of_arrays::<T, _, S>(constants.view(), Some(slopes))?;
        Ok(Self { graph: Graph::from_table(table).into() })
    }

    /// The `size` × `size` matrix with the entries `(row, column, (constant, slope))`. All other
    /// entries are the tropical zero.
    ///
    /// # Errors
    /// [`Error::OutOfBounds`], [`Error::NotFinite`], and [`Error::DuplicateName`] for an entry that
    /// is given twice: the better of two lines is not a line, so that needs a [`ParametricGraph`].
    ///
    /// ```
    /// use tropica::prelude::*;
    ///
    /// let a = ParametricMatrix::<Max>::from_triplets(2, [(1, 0, (3, -2)), (0, 1, (0, 0))])?;
    /// assert_eq!(a, "-inf 0; 3-2t -inf".parse()?);
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn from_triplets(
        size: usize,
        entries: impl IntoIterator<Item = (usize, usize, (impl ToRational, impl ToRational))>,
    ) -> Result<Self> {
        let mut graph = ParametricGraph::new(size)?;
        let mut exact = Vec::new();
        for (i, j, (constant, slope)) in entries {
            require_index("row", i, size)?;
            require_index("column", j, size)?;
            let placed = |error: Error| error.at(Place::Entry(i, j));
            let constant = constant.to_rational().map_err(placed)?;
            exact.push(((i, j), constant, slope.to_rational().map_err(placed)?));
        }
        exact.sort_by_key(|&(place, ..)| place);
        let mut previous = None;
        for ((i, j), constant, slope) in exact {
            if previous == Some((i, j)) {
                return Err(Error::DuplicateName { what: "entry", name: format!("({i}, {j})") });
            }
            graph.add_arc(i, j, constant, slope, 1)?;
            previous = Some((i, j));
        }
        Ok(Self { graph })
    }

    /// The number of rows, and of columns.
    pub fn size(&self) -> usize {
        self.graph.vertex_count()
    }

    /// The finite entries as `(row, column, line)`, row by row.
    pub fn entries(&self) -> impl ExactSizeIterator<Item = (usize, usize, Line)> + Clone {
        self.graph.arcs().map(|arc| (arc.from, arc.to, Line::exact(arc.weight, arc.slope)))
    }

    /// One entry, found by bisection, with an infinite line for the tropical zero; `None` outside the matrix.
    ///
    /// ```
    /// let a: tropica::ParametricMatrix<tropica::Min> = "t 1-t; inf 0".parse()?;
    /// assert_eq!(a.transposed().get(1, 0), Some("1-t".parse()?));
    /// assert_eq!((a.get(1, 0), a.get(2, 0)), (Some("inf".parse()?), None));
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn get(&self, row: usize, column: usize) -> Option<Line> {
        if row.max(column) >= self.size() {
            return None;
        }
        let found = self.graph.table().find_entry(row, column);
        Some(found.map_or(S::ZERO.into(), |arc| Line::exact(arc.weight, arc.slope)))
    }

    /// The transpose.
    #[must_use]
    #[expect(clippy::missing_panics_doc, reason = "the entries are those of a matrix")]
    pub fn transposed(&self) -> Self {
        Self::try_from(&self.graph.transposed()).expect("no entry is there twice")
    }

    /// The dense matrix at one value of t.
    ///
    /// # Errors
    /// If `t` is not finite, or the result would have more than 2²⁸ entries.
    pub fn eval(&self, t: impl ToRational) -> Result<Array2<Tropical<Rational, S>>> {
        self.eval_sparse(t)?.to_dense()
    }

    /// The sparse matrix at one value of t.
    ///
    /// # Errors
    /// If the number is NaN, infinite or malformed text.
    pub fn eval_sparse(&self, t: impl ToRational) -> Result<SparseMatrix<Rational, S>> {
        let t = t.to_rational()?;
        let entries = self.graph.arcs().map(|arc| (arc.from, arc.to, arc.weight + arc.slope * &t));
        SparseMatrix::from_triplets((self.size(), self.size()), entries)
    }
}

/// Entry (i, j) becomes the arc i → j, with transit 1.
impl<S> From<ParametricMatrix<S>> for ParametricGraph<S> {
    fn from(matrix: ParametricMatrix<S>) -> Self {
        matrix.graph
    }
}

/// It is an error if two arcs are parallel, or a transit is not 1.
impl<S: Semiring> TryFrom<&ParametricGraph<S>> for ParametricMatrix<S> {
    type Error = Error;

    fn try_from(graph: &ParametricGraph<S>) -> Result<Self> {
        graph.table().require_unit_transits()?;
        let entries = graph.arcs().map(|arc| (arc.from, arc.to, (arc.weight, arc.slope)));
        Self::from_triplets(graph.vertex_count(), entries).map_err(|error| match error {
            Error::DuplicateName { name, .. } => Error::invalid(format!(
                "there are parallel arcs {name}, and a matrix has only one; keep it as a graph"
            )),
            error => error,
        })
    }
}

/// Every slope is 0. It is an error unless the array is square.
impl<T: Weight, S: Semiring, D: Data<Elem = Tropical<T, S>>> TryFrom<&ArrayBase<D, Ix2>>
    for ParametricMatrix<S>
{
    type Error = Error;

    fn try_from(array: &ArrayBase<D, Ix2>) -> Result<Self> {
        Ok(Self { graph: Graph::try_from(array)?.into() })
    }
}

/// Every slope is 0. It is an error unless the matrix is square.
impl<T: Weight, S: Semiring> TryFrom<&SparseMatrix<T, S>> for ParametricMatrix<S> {
    type Error = Error;

    fn try_from(matrix: &SparseMatrix<T, S>) -> Result<Self> {
        Ok(Self { graph: Graph::try_from(matrix)?.into() })
    }
}
