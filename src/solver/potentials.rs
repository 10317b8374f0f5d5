//! Shortest paths under one fixed weighting of the arcs, behind a type that hides its integers.

use super::bellman_ford::{self, Hop, Tree};
use super::column::Column;
use super::dijkstra::Dijkstra;
use super::groups::Groups;
use super::int::Coefficient;
use super::problem::{Width, with_width};
use super::{Probe, Problem};
use crate::scalar::Rational;

/// Numbers x with `x[tail] ≤ weight + x[head]` on every arc: proof that no cycle is negative.
pub(crate) trait Potentials: Sync {
    fn values(&self) -> Vec<Rational>;
    /// The shortest-path tree to the virtual root, whose distances these are.
    fn tree(&self) -> &[u32];
    /// The arcs on which equality holds, in rising order.
    fn tight_arcs(&self) -> Vec<u32>;
    fn tree_to(&self, root: u32) -> Vec<u32>;
    /// A function from a root to the vertices that reach it, each with its distance. A call
    /// costs only as much as those vertices and their arcs.
    fn distances(&self) -> Box<dyn FnMut(u32) -> Reached + '_>;
}

pub(crate) type Reached = Vec<(u32, Rational)>;

/// Potentials for the arcs as `probe` weighs them, or the arcs of a negative cycle.
pub(crate) fn find(problem: &Problem<'_>, probe: &Probe) -> Result<Box<dyn Potentials>, Vec<u32>> {
    let (weights, scale) = problem.weights(probe);
    // A reduced distance is the difference of two paths.
    let width = Width::of(weights.bits(), weights.bits() + problem.path_bits() + 2);
    with_width!(width, |C| Ok(Box::new(Weighted::<C>::solve(problem, &weights, scale)?)))
}

struct Weighted<C: Coefficient> {
    incoming: Groups<Hop<C>>,
    tree: Tree<C::Int>,
    scale: Rational,
}

impl<C: Coefficient> Weighted<C> {
    fn solve(
        problem: &Problem<'_>,
        weights: &Column<'_>,
        scale: Rational,
    ) -> Result<Self, Vec<u32>> {
        let weights = C::view(weights);
        let hops = problem.tails.iter().zip(&*weights).enumerate();
        let hops = hops.map(|(arc, (&tail, w))| Hop { tail, arc: arc as u32, weight: w.clone() });
        let incoming = Groups::new(problem.vertices, &problem.heads, hops);
        let widen = |hop: &Hop<C>| Hop { tail: hop.tail, arc: hop.arc, weight: hop.weight.widen() };
        let tree = bellman_ford::solve(problem.vertices, |head| incoming[head].iter().map(widen))?;
        Ok(Self { tree, incoming, scale })
    }

    fn unscaled(&self, distance: C::Int) -> Rational {
        distance.into() / &self.scale
    }
}

impl<C: Coefficient> Potentials for Weighted<C> {
    fn values(&self) -> Vec<Rational> {
        self.tree.distances.iter().map(|distance| self.unscaled(distance.clone())).collect()
    }

    fn tree(&self) -> &[u32] {
        &self.tree.arcs
    }

    fn tight_arcs(&self) -> Vec<u32> {
        let x = &self.tree.distances;
        let mut arcs = Vec::new();
        for (hops, at_head) in self.incoming.iter().zip(x) {
            let tight =
                hops.iter().filter(|hop| hop.weight.widen() + at_head == x[hop.tail as usize]);
            arcs.extend(tight.map(|hop| hop.arc));
        }
        arcs.sort_unstable();
        arcs
    }

    fn tree_to(&self, root: u32) -> Vec<u32> {
        let mut search = Dijkstra::new(&self.incoming, &self.tree.distances);
        search.run(root);
        search.tree.arcs
    }

    fn distances(&self) -> Box<dyn FnMut(u32) -> Reached + '_> {
        let mut search = Dijkstra::new(&self.incoming, &self.tree.distances);
        Box::new(move |root| {
            search.run(root);
            let distance = |v: u32| self.unscaled(search.tree.distances[v as usize].clone());
            search.reached.iter().map(|&v| (v, distance(v))).collect()
        })
    }
}
