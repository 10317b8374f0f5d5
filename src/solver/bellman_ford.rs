//! Shortest paths to a virtual root, or a negative cycle: Bellman–Ford with Tarjan's subtree
//! disassembly, in O(nm) at worst and near O(m) as a rule.
//!
//! When a vertex improves, the labels in its subtree are out of date, so those vertices leave the
//! tree and wait. If the vertex that offers the improvement is among them, a cycle has closed.

use std::collections::VecDeque;

use super::ROOT;
use super::int::Int;

/// An arc with one weight, seen from its head.
#[derive(Clone, Debug, Default)]
pub(super) struct Hop<C> {
    pub tail: u32,
    pub arc: u32,
    pub weight: C,
}

pub(super) struct Tree<I> {
    pub distances: Vec<I>,
    pub arcs: Vec<u32>,
}

/// A vertex's place in the tree, which is a circular list in preorder.
#[derive(Clone, Copy)]
struct Thread {
    previous: u32,
    next: u32,
    /// 0 for the virtual root and for vertices outside the tree.
    depth: u32,
    parent: u32,
}

/// `entering` lists the arcs that enter a vertex.
#[inline]
pub(super) fn solve<I: Int, H: Iterator<Item = Hop<I>>>(
    vertices: usize,
    entering: impl Fn(u32) -> H,
) -> Result<Tree<I>, Vec<u32>> {
    let n = vertices as u32;
    let mut tree = Tree { distances: vec![I::zero(); n as usize], arcs: vec![ROOT; n as usize] };
    let place = |v: u32| Thread {
        previous: v.checked_sub(1).unwrap_or(n),
        next: if v == n { 0 } else { v + 1 },
        depth: u32::from(v < n),
        parent: n,
    };
    let mut list: Vec<Thread> = (0..=n).map(place).collect();
    let mut queue: VecDeque<u32> = (0..n).collect();
    let mut queued = vec![true; n as usize];
    while let Some(head) = queue.pop_front() {
        queued[head as usize] = false;
        if list[head as usize].depth == 0 {
            continue;
        }
        let own = tree.distances[head as usize].clone();
        for hop in entering(head) {
            let (tail, distance) = (hop.tail as usize, hop.weight + &own);
            if distance >= tree.distances[tail] {
                continue;
            }
            detach(&mut list, hop.tail);
            if list[head as usize].depth == 0 {
                let path = std::iter::successors(Some(head), |&v| Some(list[v as usize].parent));
                let path = path.take_while(|&v| v != hop.tail).map(|v| tree.arcs[v as usize]);
                return Err(path.chain([hop.arc]).collect());
            }
            attach(&mut list, hop.tail, head);
            (tree.distances[tail], tree.arcs[tail]) = (distance, hop.arc);
            if !std::mem::replace(&mut queued[tail], true) {
                queue.push_back(hop.tail);
            }
        }
    }
    Ok(tree)
}

/// Takes `top` and its subtree out of the tree.
#[inline]
fn detach(list: &mut [Thread], top: u32) {
    let Thread { previous, mut next, depth, .. } = list[top as usize];
    if depth == 0 {
        return;
    }
    list[top as usize].depth = 0;
    while list[next as usize].depth > depth {
        list[next as usize].depth = 0;
        next = list[next as usize].next;
    }
    list[previous as usize].next = next;
    list[next as usize].previous = previous;
}

#[inline]
fn attach(list: &mut [Thread], child: u32, parent: u32) {
    let Thread { next, depth, .. } = list[parent as usize];
    list[child as usize] = Thread { previous: parent, next, depth: depth + 1, parent };
    list[parent as usize].next = child;
    list[next as usize].previous = child;
}
