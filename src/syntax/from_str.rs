//! The library's types, parsed from text.

use std::str::FromStr;

use super::expression::{self, Linear};
use super::infinity::{self, Infinity};
use super::matrix::{Entry, Hints, Shape};
use super::parameters::require_readable;
use super::{lines, number};
use crate::base::{Error, Extended, Rational, Reason, Result};
use crate::graph::Multiparametric;
use crate::parametric::ParametricMatrix;
use crate::piecewise::{Line, Plane};
use crate::scalar::{AsFloat, Semiring, ToRational, Tropical, Weight};
use crate::syntax::matrix::entries;

/// An error about the whole of a short text.
fn refusal(text: &str, reason: Reason) -> Error {
    Error::parse(text, 0, text, reason)
}

/// Reads an integer, a fraction or a decimal. Decimals are exact: `0.1` is 1/10.
impl FromStr for Rational {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        number::parse(text).map_err(|reason| refusal(text, reason))
    }
}

impl AsFloat for str {}
impl ToRational for str {
    fn to_rational(&self) -> Result<Rational> {
        self.parse()
    }
}

impl AsFloat for String {}
impl ToRational for String {
    fn to_rational(&self) -> Result<Rational> {
        self.parse()
    }
}

impl FromStr for Extended {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        match infinity::parse(text) {
            Some(Infinity::Positive) => Ok(Self::PosInf),
            Some(Infinity::Negative) => Ok(Self::NegInf),
            _ => text.parse().map(Self::Finite),
        }
    }
}

/// Reads a number, or ε as the semiring's infinity, `ε` or `eps`.
impl<T: Weight, S: Semiring> FromStr for Tropical<T, S> {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let is_zero =
            infinity::is_tropical_zero::<S>(text).map_err(|reason| refusal(text, reason))?;
        // An empty text is the tropical zero only as a cell of a matrix.
        if is_zero && !text.trim().is_empty() {
            return Ok(Self::ZERO);
        }
        Self::from_exact(&text.parse()?)
    }
}

impl FromStr for Line {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        match expression::parse(text) {
            Ok(Linear { constant, slope, .. }) => Ok(Self::exact(constant, slope)),
            Err(reason) => match text.parse::<Extended>() {
                Ok(infinite) => Ok(infinite.into()),
                Err(_) => Err(refusal(text, reason)),
            },
        }
    }
}

/// Reads rows such as `"3-2t inf; 1/2+t 0"`, and all other matrix text of the
/// [manual](crate::manual::formats). `"[]"` is the 0 × 0 matrix.
impl<S: Semiring> FromStr for ParametricMatrix<S> {
    type Err = Error;
    fn from_str(text: &str) -> Result<Self> {
        let entries =
            entries::parse::<S>(&lines::normalize(text), Hints::default(), Shape::Square, &[])?;
        let triplet =
            |entry: Entry| (entry.row, entry.column, (entry.line.constant, entry.line.slope));
        Self::from_triplets(entries.rows, entries.finite.into_iter().map(triplet))
    }
}

impl Plane {
    /// Reads what [`describe`](Self::describe) writes, or any other linear expression in these parameters.
    ///
    /// # Errors
    /// [`Error::Parse`], or as for [`Multiparametric::parse`] if a name is unfit.
    ///
    /// ```
    /// let plane = tropica::Plane::parse(&["p".into(), "dwell".into()], "(1 - dwell)/2")?;
    /// assert_eq!(plane.eval([7, 5])?, (-2).into());
    /// # Ok::<(), tropica::Error>(())
    /// ```
    #[doc(hidden)]
    pub fn parse(parameters: &[String], text: &str) -> Result<Self> {
        require_readable(parameters)?;
        let mut slopes = vec![Rational::ZERO; parameters.len()];
        match expression::parse_in(parameters, text) {
            Ok(Linear { constant, slope, named }) if slope == 0 => {
                slopes.splice(..named.len(), named);
                Ok(Self::new(constant.into(), slopes))
            }
            Ok(_) => Err(refusal(text, "this depends on t; name it among the parameters".into())),
            Err(reason) => Ok(Self::new(text.parse().map_err(|_| refusal(text, reason))?, slopes)),
        }
    }
}

impl<S: Semiring> Multiparametric<S> {
    /// Reads matrix text whose entries are linear in these parameters, such as `"3+2*p-q inf; 1/2 p"`.
    ///
    /// # Errors
    /// [`Error::Parse`], and those of [`new`](Self::new). A name must not read as a number, as `e` and `inf` do.
    pub fn parse(
        parameters: impl IntoIterator<Item = impl Into<String>>,
        text: &str,
    ) -> Result<Self> {
        let parameters: Vec<String> = parameters.into_iter().map(Into::into).collect();
        require_readable(&parameters)?;
        let mut entries = entries::parse::<S>(
            &lines::normalize(text),
            Hints::default(),
            Shape::Square,
            &parameters,
        )?;
        entries.finite.sort_by_key(|entry| (entry.row, entry.column));
        let mut matrix = Self::new(parameters, entries.rows)?;
        for Entry { row, column, line } in entries.finite {
            matrix.add_linear((row, column), line, Rational::ONE)?;
        }
        Ok(matrix)
    }

    pub(crate) fn add_linear(
        &mut self,
        (from, to): (usize, usize),
        mut cost: Linear,
        transit: Rational,
    ) -> Result<usize> {
        if cost.slope != 0 {
            return Err(Error::invalid("an entry depends on t; name it among the parameters"));
        }
        cost.named.resize(self.parameters().len(), Rational::ZERO);
        self.add_arc(from, to, cost.constant, cost.named, transit)
    }
}
