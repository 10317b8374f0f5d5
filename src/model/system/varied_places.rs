//! What-ifs on the places of an event graph.

use super::event_graph::{EventGraph, EventPlace};
use crate::base::Result;
use crate::graph::{Multiparametric, ParametricGraph};
use crate::scalar::{Semiring, ToRational, Weight};

impl<T: Weight, S: Semiring> EventGraph<T, S> {
    /// The graph for a what-if, in which the time of the place from one named transition to another
    /// grows by `slope(from, to)`·t.
    ///
    /// Its eigenvalue is the cycle time and its eigenvector the schedule. As in the matrix A, an
    /// arc leads to the transition that is waited for, so its cycles run against the places.
    ///
    /// # Errors
    /// [`NotFinite`](crate::Error::NotFinite) for a NaN.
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
        self.to_parametric_by_place(|place| slope(place.from, place.to))
    }

    /// The same with a slope for each place, which tells parallel places apart.
    ///
    /// # Errors
    /// [`NotFinite`](crate::Error::NotFinite) for a NaN.
    ///
    /// ```
    /// use tropica::prelude::*;
    ///
    /// let mut cell = EventGraph::<i64, Max>::new();
    /// cell.place("cut", "cut", 5, 1).place("cut", "cut", 12, 3);
    /// let slower = cell.to_parametric_by_place(|place| i64::from(place.tokens == 3))?;
    /// assert_eq!(slower.eigenvalue()?.function().breakpoints(), [3]);
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn to_parametric_by_place<R: ToRational>(
        &self,
        mut slope: impl FnMut(EventPlace<'_, T>) -> R,
    ) -> Result<ParametricGraph<S>> {
        let arcs = self
            .places
            .iter()
            .zip(self.places())
            .map(|(own, named)| (own.to, own.from, &own.time, slope(named), own.tokens));
        ParametricGraph::from_arcs(self.transitions().len(), arcs)
    }

    /// The same for several parameters: the time of a place grows by `slope(parameter, place)` for
    /// each unit of a parameter.
    ///
    /// # Errors
    /// Those of [`Multiparametric::new`]; [`NotFinite`](crate::Error::NotFinite) for a NaN.
    ///
    /// ```
    /// use tropica::prelude::*;
    ///
    /// let mut cell = EventGraph::<i64, Max>::new();
    /// cell.place("cut", "weld", 5, 0).place("weld", "cut", 9, 2).place("cut", "cut", 5, 1);
    /// let slower = cell.to_multiparametric(["cut", "weld"], |name, place| i64::from(name == place.from))?;
    /// assert_eq!(slower.over([0..=9, 0..=9]).regions()?.regions().len(), 2);
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn to_multiparametric<R: ToRational>(
        &self,
        parameters: impl IntoIterator<Item = impl Into<String>>,
        mut slope: impl FnMut(&str, EventPlace<'_, T>) -> R,
    ) -> Result<Multiparametric<S>> {
        let mut graph = Multiparametric::new(parameters, self.transitions().len())?;
        for (own, named) in self.places.iter().zip(self.places()) {
            let slopes: Vec<R> =
                graph.parameters().iter().map(|name| slope(name, named.clone())).collect();
            graph.add_arc(own.to, own.from, &own.time, slopes, own.tokens)?;
        }
        Ok(graph)
    }
}
