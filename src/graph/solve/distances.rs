//! Best paths without a parameter, where an arc costs `weight − λ·transit`.

use super::scaled::{Live, Scaled};
use super::units::Units;
use crate::base::{Error, Rational, Result};
use crate::solver::input::problem::restore;
use crate::solver::shortest_paths::potentials;
use crate::solver::{Layout, Potentials, Probe};

/// The vertices that reach a root, each with its distance.
pub(crate) type Reached = Vec<(u32, Rational)>;

const NO_BETTER_CYCLE: &str = "no cycle has a ratio better than λ";

fn in_user_units(mut reached: Reached, units: &Units) -> Reached {
    for (_, distance) in &mut reached {
        *distance = units.cost_out(std::mem::take(distance));
    }
    reached
}

/// Some arcs, with potentials which show that none of their cycles has a ratio better than λ.
pub(crate) struct Paths<'a> {
    units: &'a Units,
    /// `None` for all arcs.
    arcs: Option<&'a [u32]>,
    potentials: Box<dyn Potentials<'a> + 'a>,
}

impl<'a> Paths<'a> {
    /// The arcs whose reduced cost is 0, in rising order. Every critical cycle is made of these.
    pub fn tight_arcs(&self) -> Vec<u32> {
        let mut tight = self.potentials.tight_arcs();
        if let Some(arcs) = self.arcs {
            restore(&mut tight, arcs);
        }
        tight
    }

    /// A function from a root to the vertices that reach it. A call costs only as much as those
    /// vertices and their arcs.
    pub fn distances(self) -> impl FnMut(u32) -> Reached + 'a {
        let mut distances = self.potentials.distances();
        move |root| in_user_units(distances(root), self.units)
    }
}

impl Scaled<'_> {
    /// Asks a question of the paths along these `arcs`, or along all. It is a `Divergent` error if
    /// one of their cycles has a ratio better than `lambda`.
    pub fn with_paths<T>(
        &self,
        arcs: Option<&[u32]>,
        lambda: &Rational,
        question: impl FnOnce(Paths<'_>) -> Result<T>,
    ) -> Result<T> {
        let part = match arcs {
            Some(arcs) => self.problem.select(arcs),
            None => self.problem.borrowed(),
        };
        let layout = Layout::new(&part);
        question(self.paths(&layout, arcs, lambda)?)
    }

    /// [`Paths::tight_arcs`] alone, which needs less work. No cycle may be better than `lambda`.
    pub fn tight_arcs(&self, arcs: &[u32], lambda: &Rational) -> Vec<u32> {
        let part = self.problem.select(arcs);
        let layout = Layout::for_cycles(&part);
        self.paths(&layout, Some(arcs), lambda).expect(NO_BETTER_CYCLE).tight_arcs()
    }

    /// Fails with `Divergent` if a cycle has a weight better than 0.
    pub fn require_convergent(&self) -> Result<()> {
        self.paths(&Layout::for_cycles(&self.problem), None, &Rational::ZERO)?;
        Ok(())
    }

    /// `layout` must be that of `arcs`.
    fn paths<'a>(
        &'a self,
        layout: &'a Layout<'a>,
        arcs: Option<&'a [u32]>,
        lambda: &Rational,
    ) -> Result<Paths<'a>> {
        match potentials::find(layout, &self.units.reduced_by(lambda)) {
            Ok(potentials) => Ok(Paths { units: &self.units, arcs, potentials }),
            Err(mut cycle) => {
                if let Some(arcs) = arcs {
                    restore(&mut cycle, arcs);
                }
                Err(Error::Divergent { cycle: self.table.cycle(&cycle) })
            }
        }
    }
}

/// No cycle may be better than `lambda`.
impl Live<'_> {
    /// See [`Paths::tight_arcs`].
    pub fn tight_arcs(&self, lambda: &Rational) -> Vec<u32> {
        self.tight_arcs_at(&Rational::ZERO, lambda)
    }

    /// The same at one value of the parameter.
    pub fn tight_arcs_at(&self, t: &Rational, lambda: &Rational) -> Vec<u32> {
        let units = &self.scaled.units;
        let probe = Probe::at(units.time_in(t), &units.ratio_in(lambda));
        potentials::find(&self.layout, &probe).expect(NO_BETTER_CYCLE).tight_arcs()
    }

    pub fn distances_to(&self, root: u32, lambda: &Rational) -> Reached {
        let Scaled { problem, units, .. } = self.scaled;
        let probe = units.reduced_by(lambda);
        let reached = if self.layout.is_turned() {
            potentials::distances_to(&Layout::new(problem), &probe, root)
        } else {
            potentials::distances_to(&self.layout, &probe, root)
        };
        in_user_units(reached, units)
    }
}
