//! Matrices with several strongly connected classes.
//!
//! An eigenvector is finite on every vertex that reaches its critical cycle. So a class's ratio is
//! an eigenvalue exactly if no class with a better ratio reaches it.

use super::analysis::Analysis;
use super::results::{Eigenspace, FrobeniusForm, Vector};
use crate::base::{Extended, Groups, Result};
use crate::graph::{ArcTable, Components, Scaled};
use crate::scalar::Semiring;
use crate::solver::ratio::best;
use crate::solver::{Layout, Problem};

pub(super) fn frobenius_form<S: Semiring>(table: &ArcTable) -> FrobeniusForm {
    let members = Components::new(&Scaled::new::<S>(table).problem).members();
    let class = |vertices: &[u32]| vertices.iter().map(|&vertex| vertex as usize).collect();
    let mut classes: Vec<Vec<usize>> = members.iter().map(class).collect();
    classes.reverse();
    FrobeniusForm { classes }
}

/// The classes of a graph, with the least ratio inside each; +∞ where there is none.
struct Condensation {
    components: Components,
    ratios: Vec<Extended>,
    /// The arcs between classes, as (from, to), in rising order; `from` is above `to`.
    links: Vec<(usize, usize)>,
}

impl Condensation {
    fn new(problem: &Problem<'_>) -> Result<Self> {
        let components = Components::new(problem);
        let class_at = |ends: &[u32], arc: u32| components.of[ends[arc as usize] as usize];
        let inner = components.inner_arcs(problem);
        let owners: Vec<u32> = inner.iter().map(|&arc| class_at(&problem.tails, arc)).collect();
        let inner = Groups::new(components.count, &owners, inner.into_iter());
        let mut places = vec![0; problem.vertices];
        let mut ratios = vec![Extended::PosInf; components.count];
        for ((vertices, arcs), ratio) in
            components.members().iter().zip(inner.iter()).zip(&mut ratios)
        {
            if arcs.is_empty() {
                continue;
            }
            vertices.iter().zip(0..).for_each(|(&vertex, place)| places[vertex as usize] = place);
            let mut class = Problem { vertices: vertices.len(), ..problem.select(arcs) };
            let ends = class.tails.to_mut().iter_mut().chain(class.heads.to_mut());
            ends.for_each(|vertex| *vertex = places[*vertex as usize]);
            *ratio = best::minimum(&Layout::for_cycles(&class))?
                .map_or(Extended::PosInf, |best| best.0.into());
        }
        let link =
            |arc| (class_at(&problem.tails, arc) as usize, class_at(&problem.heads, arc) as usize);
        let mut links: Vec<_> =
            (0..problem.arcs() as u32).map(link).filter(|(u, v)| u != v).collect();
        links.sort_unstable();
        Ok(Self { components, ratios, links })
    }

    /// Each class's ratio, lowered along `(receiver, giver)` pairs that come in a fitting order.
    fn spread(&self, pairs: impl Iterator<Item = (usize, usize)>) -> Vec<Extended> {
        let mut least = self.ratios.clone();
        for (receiver, giver) in pairs {
            least[receiver] = (&least[receiver]).min(&least[giver]).clone();
        }
        least
    }
}

impl<S: Semiring> Analysis<'_, S> {
    pub fn cycle_time_vector(&self) -> Result<Vector<S>> {
        let classes = Condensation::new(self.problem())?;
        let downstream = classes.spread(classes.links.iter().copied());
        let of = classes.components.of.iter();
        Ok(of.map(|&class| self.scalar(downstream[class as usize].finite())).collect())
    }

    pub fn spectrum(&self) -> Result<Vec<Eigenspace<S>>> {
        let levels = Levels::new(self.problem())?;
        crate::base::limits::require_dense(self.problem().vertices, levels.ratios.len())?;
        let (mut spectrum, mut held) = (Vec::new(), 0);
        for (level, ratio) in levels.ratios.iter().enumerate() {
            let arcs = levels.open_arcs(self.problem(), level);
            let space = self.eigenspace_on(&arcs, ratio.finite(), held)?;
            held += space.basis.len();
            spectrum.push(space);
        }
        Ok(spectrum)
    }
}

/// The eigenvalues, and the best that reaches each vertex.
#[derive(Clone, Debug)]
pub(super) struct Levels {
    /// In rising order; +∞ stands for ε.
    pub ratios: Vec<Extended>,
    /// A place among those.
    of_vertex: Vec<u32>,
}

impl Levels {
    pub fn new(problem: &Problem<'_>) -> Result<Self> {
        let classes = Condensation::new(problem)?;
        let upstream = classes.spread(classes.links.iter().rev().map(|&(from, to)| (to, from)));
        let mut ratios = upstream.clone();
        ratios.sort();
        ratios.dedup();
        let level = |&class: &u32| ratios.partition_point(|r| *r < upstream[class as usize]) as u32;
        Ok(Self { of_vertex: classes.components.of.iter().map(level).collect(), ratios })
    }

    /// The arcs into the vertices that no better eigenvalue reaches.
    pub fn open_arcs(&self, problem: &Problem<'_>, level: usize) -> Vec<u32> {
        problem.arcs_where(|_, head| self.of_vertex[head] as usize >= level)
    }
}
