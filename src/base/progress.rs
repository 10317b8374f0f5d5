//! Progress reports from long sweeps, and the request to stop.

use std::ops::ControlFlow;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use super::error::{Error, Result};
use super::interrupt;

/// How far a parametric solve has come; see [`Solver::on_progress`](crate::Solver::on_progress).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Progress {
    /// The eigenvalue is being found. How many pieces it has is not known in advance.
    #[non_exhaustive]
    Eigenvalue {
        /// Critical cycles met so far.
        cycles: usize,
    },
    /// The eigenvector is being found, on one piece of the eigenvalue after another.
    #[non_exhaustive]
    Eigenvector {
        /// Pieces finished.
        done: usize,
        /// Pieces in all.
        total: usize,
    },
    /// Work in a known number of steps: the classes of a spectrum, the pieces that get a critical
    /// graph, or the vertices whose arcs get tolerances.
    #[non_exhaustive]
    Steps {
        /// Steps finished.
        done: usize,
        /// Steps in all.
        total: usize,
    },
    /// A two-sided system: strategies are being improved.
    #[non_exhaustive]
    Strategies {
        /// Improvements so far.
        steps: usize,
    },
    /// Several parameters: the corners of the regions are being tested.
    #[non_exhaustive]
    Regions {
        /// Critical cycles met so far.
        cycles: usize,
        /// Corners that wait. Each new cycle adds some.
        waiting: usize,
    },
}

pub(crate) type Callback<'a> = dyn Fn(Progress) -> ControlFlow<()> + Send + Sync + 'a;

/// Tells the callback, if there is one, and fails if that asks to stop.
pub(crate) fn report(callback: Option<&Callback<'_>>, progress: Progress) -> Result<()> {
    interrupt::check();
    match callback {
        Some(callback) if callback(progress).is_break() => Err(Error::Cancelled),
        _ => Ok(()),
    }
}

/// Counts the steps of one stage, for all of its threads.
#[derive(Default)]
pub(crate) struct Watch<'a> {
    callback: Option<&'a Callback<'a>>,
    count: AtomicUsize,
    /// Known in the eigenvector's stage only.
    total: Option<usize>,
}

impl<'a> Watch<'a> {
    /// Arcs read between two reports: about a millisecond.
    const INTERVAL: usize = 100_000;

    pub fn new(callback: Option<&'a Callback<'a>>, total: Option<usize>) -> Self {
        Self { callback, count: AtomicUsize::new(0), total }
    }

    /// Counts `steps` more as done, and reports.
    pub fn advance(&self, steps: usize) -> Result<()> {
        interrupt::check();
        if self.callback.is_none() {
            return Ok(());
        }
        let done = self.count.fetch_add(steps, Relaxed) + steps;
        let progress = match self.total {
            Some(total) => Progress::Eigenvector { done, total },
            None => Progress::Eigenvalue { cycles: done },
        };
        report(self.callback, progress)
    }

    /// Reports if `work` has passed `due`, and then moves `due` on.
    #[inline]
    pub fn poll(&self, work: usize, due: &mut usize) -> Result<()> {
        if work < *due {
            return Ok(());
        }
        *due = work + Self::INTERVAL;
        self.advance(0)
    }
}
