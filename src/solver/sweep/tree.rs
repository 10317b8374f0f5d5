//! A tree of paths to a root, with the sums along each path.

use super::arithmetic::Arithmetic;
use super::network::Network;
use super::stored::Node;
use crate::solver::input::Problem;
use crate::solver::shortest_paths::Ancestry;
use crate::solver::shortest_paths::parents::{ABSENT, ROOT};

/// What the paths lead to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Root {
    Virtual,
    Real,
}

#[derive(Clone)]
pub(crate) struct Tree<A: Arithmetic> {
    pub arithmetic: A,
    /// One for each vertex, and a last one for the virtual root.
    pub nodes: Vec<Node<A::Label>>,
    pub pivots: u32,
}

impl<A: Arithmetic> Tree<A> {
    /// `arcs` has each vertex's arc, and `ends` gives the tail and the numbers of an arc.
    fn new(
        mut arithmetic: A,
        arcs: &[u32],
        heads: &[u32],
        ends: impl Fn(u32) -> (u32, A::Numbers),
    ) -> Self {
        let node = |&arc: &u32| Node { arc, ..Node::default() };
        let mut nodes: Vec<Node<A::Label>> = Vec::with_capacity(arcs.len() + 1);
        nodes.extend(arcs.iter().map(node));
        nodes.push(node(&ROOT));
        let mut ancestry = Ancestry::default();
        ancestry.walk_all(arcs, heads);
        for arc in ancestry.arcs {
            let (tail, numbers) = ends(arc);
            let rest = &nodes[heads[arc as usize] as usize].label;
            nodes[tail as usize].label = arithmetic.extend(arc, &numbers, rest);
        }
        Self { arithmetic, nodes, pivots: 0 }
    }

    /// For a tree that no sweep will change.
    pub fn of(problem: &Problem<'_>, arcs: &[u32]) -> Self {
        let numbers = A::reader(problem);
        let ends = |arc: u32| (problem.tails[arc as usize], numbers(arc as usize));
        Self::new(A::new(problem), arcs, &problem.heads, ends)
    }

    pub fn on(network: &Network<A>, root: Root, arcs: &[u32]) -> Self {
        let mut tree = Self::new(network.arithmetic.clone(), arcs, &network.heads, |arc| {
            let link = &network.links[arc as usize];
            (link.tail, link.numbers)
        });
        if root == Root::Virtual {
            for (free, node) in (network.real_arcs() as u32..).zip(&mut tree.nodes[..arcs.len()]) {
                if node.arc >= ABSENT {
                    node.arc = free;
                }
            }
        }
        tree
    }

    pub fn vertices(&self) -> &[Node<A::Label>] {
        &self.nodes[..self.nodes.len() - 1]
    }

    /// Keeps the memory of a long sweep bounded. No label that was made before may be in use.
    pub fn tidy(&mut self, network: &Network<A>) {
        if self.arithmetic.is_large(self.nodes.len()) {
            let real = |arc: u32| if (arc as usize) < network.real_arcs() { arc } else { ROOT };
            let arcs: Vec<u32> = self.vertices().iter().map(|node| real(node.arc)).collect();
            let fresh = Self::on(network, Root::Virtual, &arcs);
            for (node, new) in self.nodes.iter_mut().zip(fresh.nodes) {
                node.label = new.label;
            }
            self.arithmetic = fresh.arithmetic;
        }
    }

    /// The cycle that `arc` closes, if its head lies in the subtree of its tail.
    pub fn cycle(&self, network: &Network<A>, arc: u32) -> Option<Vec<u32>> {
        let (tail, mut vertex) = (network.links[arc as usize].tail, network.heads[arc as usize]);
        let mut arcs = Vec::new();
        while vertex != tail {
            let own = self.nodes[vertex as usize].arc;
            vertex = *network.heads.get(own as usize)?;
            arcs.push(own);
        }
        arcs.push(arc);
        Some(arcs)
    }
}
