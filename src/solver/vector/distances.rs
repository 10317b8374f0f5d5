//! What can be asked of the distances to a root, whatever numbers they are stored in.

use super::outline::Outline;
use crate::base::{Extended, Rational, Result};
use crate::piecewise::{Interval, PiecewiseLinear};

/// Each vertex's distance to the root, +∞ where it has no path.
pub(crate) trait Distances: Send + Sync + std::panic::RefUnwindSafe {
    fn function(&self, vertex: u32) -> PiecewiseLinear;
    /// `t` must lie in the range.
    fn at(&self, t: &Rational) -> Vec<Option<Rational>>;
    /// On one piece of the eigenvalue with both its ends, and so without a jump at the upper.
    fn function_on(&self, vertex: u32, piece: &Interval) -> PiecewiseLinear;
    /// About the memory that it takes.
    fn bytes(&self) -> usize;
    /// One for each piece of the eigenvalue, unless floats do not reach far enough.
    fn outlines(&self) -> Option<Vec<Outline>> {
        None
    }
    /// The root on each piece of the eigenvalue.
    fn roots(&self) -> Vec<u32>;
    /// Calls `visit` at the finite ends of the pieces, by rising t and each once.
    fn for_each_end(&self, visit: &mut VisitEnd<'_>) -> Result<()>;
}

/// Gets an estimate of each distance, and the greatest size of a term in one.
pub(crate) type VisitEnd<'a> = dyn FnMut(&[f64], f64) -> Result<()> + 'a;

/// The root has no arcs, so that no other vertex reaches it.
pub(crate) struct LoneRoot {
    pub root: u32,
    pub vertices: usize,
    pub domain: Interval,
}

impl Distances for LoneRoot {
    fn function(&self, vertex: u32) -> PiecewiseLinear {
        let distance = if vertex == self.root { Extended::from(0) } else { Extended::PosInf };
        PiecewiseLinear::start(self.domain.clone(), distance.into())
    }

    fn at(&self, _: &Rational) -> Vec<Option<Rational>> {
        let mut distances = vec![None; self.vertices];
        distances[self.root as usize] = Some(Rational::ZERO);
        distances
    }

    fn function_on(&self, vertex: u32, _: &Interval) -> PiecewiseLinear {
        self.function(vertex)
    }

    fn bytes(&self) -> usize {
        size_of::<Self>()
    }

    fn roots(&self) -> Vec<u32> {
        vec![self.root]
    }

    fn for_each_end(&self, visit: &mut VisitEnd<'_>) -> Result<()> {
        let distances: Vec<f64> = (0..self.vertices as u32)
            .map(|v| if v == self.root { 0.0 } else { f64::INFINITY })
            .collect();
        for _ in self.function(self.root).ends() {
            visit(&distances, 0.0)?;
        }
        Ok(())
    }
}
