//! A solve over a box, with options.

use std::fmt;
use std::ops::ControlFlow;

use super::domain::Domain;
use super::feasible::FeasibleRegion;
use super::regions::Regions;
use super::search::Search;
use crate::base::{Callback, Progress, Result};
use crate::graph::Multiparametric;
use crate::piecewise::{Interval, IntoInterval};
use crate::scalar::{Semiring, ToRational};

const USUAL_LIMIT: usize = 10_000;

/// A solve over a box, from [`Multiparametric::over`].
#[must_use]
pub struct RegionSolver<'a, S> {
    graph: &'a Multiparametric<S>,
    /// A bad box is reported by the solve, so that options chain without `?`.
    domain: Result<Domain>,
    limit: usize,
    callback: Option<Box<Callback<'a>>>,
}

impl<S: Semiring> Multiparametric<S> {
    /// Starts a solve over the box that has this range for each parameter. The ends must be finite,
    /// and may be equal.
    pub fn over(&self, ranges: impl IntoIterator<Item = impl IntoInterval>) -> RegionSolver<'_, S> {
        let ranges: Result<Vec<Interval>> =
            ranges.into_iter().map(IntoInterval::into_interval).collect();
        let domain = ranges.and_then(|ranges| Domain::new(self.parameters(), ranges));
        RegionSolver { graph: self, domain, limit: USUAL_LIMIT, callback: None }
    }
}

impl<'a, S: Semiring> RegionSolver<'a, S> {
    /// Gives up once more than this many critical cycles are found, instead of 10,000.
    pub fn limit(self, regions: usize) -> Self {
        Self { limit: regions, ..self }
    }

    /// Calls `callback` before each solve, and during long cuts. If it breaks, the work ends with
    /// [`Error::Cancelled`](crate::Error::Cancelled).
    pub fn on_progress(
        self,
        callback: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'a,
    ) -> Self {
        Self { callback: Some(Box::new(callback)), ..self }
    }

    /// The eigenvalue on the whole box. Takes one cycle-ratio solve for each region, and one
    /// shortest-path search for each corner. Two parameters have about two corners a region; with more they multiply.
    ///
    /// # Errors
    /// [`Error::Deadlock`](crate::Error::Deadlock), with a point of the box;
    /// [`Error::TooLarge`](crate::Error::TooLarge) above the [limit](Self::limit) or 10⁶ corners; or
    /// if the ranges are too few, too many, empty or infinite.
    pub fn regions(&self) -> Result<Regions<S>> {
        self.search()?.regions()
    }

    /// Where the eigenvalue is at most `bound` in max-plus, or at least that in min-plus. It meets
    /// only the cycles near that border, and so takes far fewer solves than all regions do.
    ///
    /// # Errors
    /// As for [`regions`](Self::regions), or if the bound is not a finite number.
    ///
    /// ```
    /// use tropica::prelude::*;
    ///
    /// let a = Multiparametric::<Max>::parse(["p", "q"], "2+p 5; 3 3+q")?;
    /// let kept = a.over([-6..=6, -6..=6]).within(5)?;
    /// assert_eq!(kept.corners()[2], [3, 2]);
    /// assert!(!kept.contains([4, 0])?);
    /// # Ok::<(), tropica::Error>(())
    /// ```
    pub fn within(&self, bound: impl ToRational) -> Result<FeasibleRegion<S>> {
        let bound = bound.to_rational()?;
        self.search()?.within(bound)
    }

    fn search(&self) -> Result<Search<'_, S>> {
        Search::new(self.graph, self.domain.clone()?, self.callback.as_deref(), self.limit)
    }
}

impl<S> fmt::Debug for RegionSolver<'_, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut solver = f.debug_struct("RegionSolver");
        solver.field("domain", &self.domain).field("limit", &self.limit).finish_non_exhaustive()
    }
}
