//! Strongly connected components, by Tarjan's method without recursion, in O(n + m).

use crate::base::Groups;
use crate::solver::Problem;
use crate::solver::input::layout::without_lone_vertices;

pub(crate) struct Components {
    /// Each vertex's component. Arcs between components lead from higher numbers to lower ones.
    pub of: Vec<u32>,
    pub count: usize,
}

const UNSEEN: u32 = u32::MAX;

impl Components {
    pub fn new(problem: &Problem<'_>) -> Self {
        let n = problem.vertices;
        let successors = Groups::new(n, &problem.tails, problem.heads.iter().copied());
        let mut found = Self { of: vec![UNSEEN; n], count: 0 };
        // A vertex's number is its place on the stack of open vertices.
        let mut low = vec![UNSEEN; n];
        let mut open: Vec<u32> = Vec::new();
        let mut path: Vec<(u32, u32, &[u32])> = Vec::new();
        for start in 0..n as u32 {
            let mut entering = (low[start as usize] == UNSEEN).then_some(start);
            loop {
                if let Some(vertex) = entering.take() {
                    low[vertex as usize] = open.len() as u32;
                    path.push((vertex, open.len() as u32, &successors[vertex]));
                    open.push(vertex);
                }
                let Some((vertex, number, rest)) = path.last_mut() else { break };
                let vertex = *vertex as usize;
                match rest.first().map(|&next| next as usize) {
                    Some(next) if low[next] == UNSEEN => entering = Some(next as u32),
                    Some(next) => {
                        if found.of[next] == UNSEEN {
                            low[vertex] = low[vertex].min(low[next]);
                        }
                        *rest = &rest[1..];
                    }
                    None => {
                        if low[vertex] == *number {
                            let members = open.drain(*number as usize..);
                            members.for_each(|v| found.of[v as usize] = found.count as u32);
                            found.count += 1;
                        }
                        path.pop();
                    }
                }
            }
        }
        found
    }

    /// The vertices of each component, in rising order.
    pub fn members(&self) -> Groups<u32> {
        Groups::positions(self.count, &self.of)
    }

    /// The arcs that lie on some cycle.
    pub fn inner_arcs(&self, problem: &Problem<'_>) -> Vec<u32> {
        problem.arcs_where(|tail, head| self.of[tail] == self.of[head])
    }

    /// The least vertex of each component that no arc enters from outside, in rising order.
    pub fn sources(&self, problem: &Problem<'_>) -> Vec<u32> {
        let mut taken = vec![false; self.count];
        for arc in problem.arcs_where(|tail, head| self.of[tail] != self.of[head]) {
            taken[self.of[problem.heads[arc as usize] as usize] as usize] = true;
        }
        let is_new = |v: &u32| !std::mem::replace(&mut taken[self.of[*v as usize] as usize], true);
        (0..problem.vertices as u32).filter(is_new).collect()
    }
}

/// The least vertex of a component that no arc enters from outside, unless there are no vertices.
pub(crate) fn first_source(problem: &Problem<'_>) -> Option<u32> {
    let (compact, numbering) = without_lone_vertices(problem);
    let with_arcs = Components::new(&compact).sources(&compact).first().copied();
    let with_arcs = with_arcs.map(|vertex| numbering.original(vertex));
    with_arcs.into_iter().chain(numbering.left_out().next()).min()
}

/// The arcs on walks that end at `sink`.
pub(crate) fn arcs_towards(problem: &Problem<'_>, sink: u32) -> Vec<u32> {
    let (problem, numbering) = &without_lone_vertices(problem);
    let predecessors = Groups::new(problem.vertices, &problem.heads, problem.tails.iter().copied());
    let mut reaches = vec![false; problem.vertices];
    let mut pending: Vec<u32> = numbering.local(sink).into_iter().collect();
    while let Some(vertex) = pending.pop() {
        if !std::mem::replace(&mut reaches[vertex as usize], true) {
            pending.extend(&predecessors[vertex]);
        }
    }
    problem.arcs_where(|_, head| reaches[head])
}
