//! A graph whose weights are linear in several named parameters.

use std::marker::PhantomData;

use ndarray::{ArrayRef2, ArrayView2};

use super::arc_table::{ArcTable, GraphArc};
use super::from_arrays::Slopes;
use super::numbers::{Number, Numbers};
use super::parametric::ParametricGraph;
use super::plain::Graph;
use crate::base::{Cycle, Error, Place, Rational, Result, limits};
use crate::piecewise::Plane;
use crate::piecewise::plane::{dot, exact_point, require_one_each};
use crate::scalar::{Semiring, ToRational, Weight};

/// A matrix or graph whose arcs cost `weight + slopes[0]·p + slopes[1]·q + …`, for up to eight
/// named parameters. Entry (i, j) of a matrix is the arc i → j, with transit 1.
///
/// [`over`](Self::over) finds its eigenvalue on a box. [`along`](Self::along) cuts it to one
/// parameter, which gives eigenvectors too.
///
/// ```
/// use tropica::prelude::*;
///
/// let a = Multiparametric::<Max>::parse(["p", "q"], "2+p 5; 3 3+q")?;
/// let lambda = a.over([-6..=6, -6..=6]).regions()?;
/// assert_eq!(lambda.regions().len(), 3);
/// assert_eq!(lambda.eval([3, 0])?.to_string(), "5");
///
/// let pair = a.along([0, 0], [1, 1])?.eigenpair()?;
/// assert_eq!(pair.eigenvalue().function().breakpoints(), [1]);
/// # Ok::<(), tropica::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Multiparametric<S> {
    parameters: Vec<String>,
    /// The graph where every parameter is 0.
    pub(super) table: ArcTable,
    /// A column for each parameter.
    pub(super) slopes: Vec<Numbers>,
    semiring: PhantomData<S>,
}

impl<S: Semiring> Multiparametric<S> {
    /// A graph with vertices `0..vertices` and no arcs. A name is a letter, and then any letters,
    /// digits and `_`.
    ///
    /// # Errors
    /// [`Error::Invalid`] or [`Error::DuplicateName`] for a name; [`Error::TooLarge`] above eight
    /// parameters or 2·10⁷ vertices.
    pub fn new(
        parameters: impl IntoIterator<Item = impl Into<String>>,
        vertices: usize,
    ) -> Result<Self> {
        let parameters: Vec<String> = parameters.into_iter().map(Into::into).collect();
        require_names(&parameters)?;
        let slopes = vec![Numbers::default(); parameters.len()];
        Ok(Self { parameters, table: ArcTable::new(vertices)?, slopes, semiring: PhantomData })
    }

    /// The matrix `constants + p·P + q·Q + …`, from ordinary arrays and the pairs `("p", P)` and so on.
    /// A constant that is the semiring's float infinity is the tropical zero.
    ///
    /// # Errors
    /// Those of [`new`](Self::new) and of [`ParametricMatrix::from_arrays`](crate::ParametricMatrix::from_arrays).
    ///
    /// ```
    /// use ndarray::array;
    /// use tropica::prelude::*;
    ///
    /// let (p, q) = (array![[1, 0], [0, 0]], array![[0, 0], [0, 1]]);
    /// let a = Multiparametric::<Max>::from_arrays(&array![[2, 5], [3, 3]], [("p", &p), ("q", &q)])?;
    /// assert_eq!(a, Multiparametric::parse(["p", "q"], "2+p 5; 3 3+q")?);
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn from_arrays<'a, T: Weight, B: ToRational + 'a>(
        constants: &ArrayRef2<T>,
        slopes: impl IntoIterator<Item = (impl Into<String>, impl Into<ArrayView2<'a, B>>)>,
    ) -> Result<Self> {
        let (names, arrays): (Vec<_>, Vec<_>) = slopes.into_iter().unzip();
        let mut matrix = Self::new(names, 0)?;
        matrix.table = ArcTable::of_array::<T, S>(constants.view())?;
        for (column, array) in matrix.slopes.iter_mut().zip(arrays) {
            let slopes = Slopes { array: array.into(), are_negated: false };
            *column = ArcTable::of_arrays::<T, B, S>(constants.view(), Some(slopes))?.slopes;
        }
        Ok(matrix)
    }

    /// Adds an arc with a slope for each parameter, and returns its number.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] for too few or too many slopes, and the errors of
    /// [`ParametricGraph::add_arc`]. The graph is then unchanged.
    pub fn add_arc(
        &mut self,
        from: usize,
        to: usize,
        weight: impl ToRational,
        slopes: impl IntoIterator<Item = impl ToRational>,
        transit: impl ToRational,
    ) -> Result<usize> {
        let slopes = slopes.into_iter().map(Number::of).collect::<Result<Vec<_>>>();
        let slopes = slopes.map_err(|error| error.at(Place::Arc(self.table.len())))?;
        require_one_each(slopes.len(), self.parameters.len())?;
        let arc = self.table.add((from, to), weight, 0, transit)?;
        for (column, slope) in self.slopes.iter_mut().zip(slopes) {
            column.push(slope);
        }
        Ok(arc)
    }

    /// The names of the parameters. Slopes, points and ranges come in this order.
    pub fn parameters(&self) -> &[String] {
        &self.parameters
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.table.vertices()
    }

    /// Each arc where all parameters are 0, with its slopes, in the order of their numbers.
    pub fn arcs(&self) -> impl ExactSizeIterator<Item = (GraphArc, Vec<Rational>)> + Clone {
        let slopes = |arc: usize| self.slopes.iter().map(|column| column.get(arc)).collect();
        (0..self.table.len()).map(move |arc| (self.table.get(arc), slopes(arc)))
    }

    /// The graph with every arc reversed, and numbered as before.
    #[must_use]
    pub fn transposed(&self) -> Self {
        Self { table: self.table.transposed(), ..self.clone() }
    }

    /// The graph at one point.
    ///
    /// # Errors
    /// [`Error::ShapeMismatch`] unless there is a number for each parameter, or if one is not finite.
    pub fn eval(&self, point: impl IntoIterator<Item = impl ToRational>) -> Result<Graph<S>> {
        self.along(point, vec![0; self.parameters.len()])?.eval(0)
    }

    /// The graph on the line of points `origin + t·direction`.
    ///
    /// # Errors
    /// As for [`eval`](Self::eval).
    pub fn along(
        &self,
        origin: impl IntoIterator<Item = impl ToRational>,
        direction: impl IntoIterator<Item = impl ToRational>,
    ) -> Result<ParametricGraph<S>> {
        let origin = exact_point(origin, self.parameters.len())?;
        let direction = exact_point(direction, self.parameters.len())?;
        let mut graph = ParametricGraph::new(self.vertex_count())?;
        for (arc, slopes) in self.arcs() {
            let weight = arc.weight + dot(&slopes, &origin);
            graph.add_arc(arc.from, arc.to, weight, dot(&slopes, &direction), arc.transit)?;
        }
        Ok(graph)
    }

    /// The ratio of a cycle that has transit.
    pub(crate) fn ratio_of(&self, cycle: &Cycle) -> Plane {
        let transit = self.table.transits.sum(cycle.arcs());
        let ratio = |column: &Numbers| column.sum(cycle.arcs()) / &transit;
        Plane::new(ratio(&self.table.weights).into(), self.slopes.iter().map(ratio).collect())
    }
}

pub(crate) fn require_names(names: &[String]) -> Result<()> {
    let remedy = "give some of them a fixed value";
    limits::require("the number of parameters", names.len(), limits::PARAMETERS, remedy)?;
    for (place, name) in names.iter().enumerate() {
        if !name.starts_with(char::is_alphabetic) || !name.chars().all(is_in_a_name) {
            return Err(Error::invalid(format!(
                "`{name}` cannot name a parameter; use a letter, and then letters, digits or _"
            )));
        }
        if names[..place].contains(name) {
            return Err(Error::DuplicateName { what: "parameter", name: name.clone() });
        }
    }
    Ok(())
}

pub(crate) fn is_in_a_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}
