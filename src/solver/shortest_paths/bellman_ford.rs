//! Shortest paths, or a negative cycle: the Bellman–Ford method, in passes over the vertices in the
//! order of a [`Layout`].
//!
//! **Problem.** Find labels with `label[tail] ≤ weight + label[head]` on every arc. Each vertex
//! starts at 0, as if a free arc led from it to a *virtual root*, or one real root does.
//!
//! **Invariant.** Only an arc whose head is *active* can break its inequality. Each vertex keeps the
//! arc that last improved it, and any cycle among those arcs is negative. Such a cycle always has
//! an active vertex, so the search for one starts from those.
//!
//! **Cost.** At most n passes, so O(nm). An improvement that follows the order is passed on in the
//! same pass, so a deep layout takes a few passes however long its paths are. Where paths run
//! against the order, the labels are now and then brought up to date along the tree, which carries
//! an improvement down a whole subtree at once.

use std::hint::select_unpredictable;

use super::active::{Active, BLOCK};
use super::ancestry::Ancestry;
use super::parents::{ABSENT, ROOT};
use super::weights::Weights;
use crate::base::{Result, Watch, interrupt};
use crate::solver::input::Layout;
use crate::solver::input::layout::LOCAL;

/// The labels are brought up to date after this many readings of the graph.
const READINGS_FOR_UPDATE: usize = 6;
/// A step up the tree waits for the one before, and so costs as much as several arcs of a pass. The
/// next check for cycles comes after this many arcs for each step of the last.
const ARCS_FOR_A_STEP: usize = 6;

pub(crate) enum Outcome {
    Settled,
    /// Some negative cycles.
    Negative(Vec<Vec<u32>>),
    /// The work has passed the budget.
    Unfinished,
}

/// What a search leaves for the next one on its layout, such as one under a lower λ. Any start is
/// right, and this one saves passes.
#[derive(Default)]
pub(crate) struct HeadStart {
    /// Arcs to relax first.
    arcs: Vec<u32>,
    /// Labels to start from instead of 0.
    labels: Vec<(u32, f64)>,
}

impl HeadStart {
    /// Whether the search still ends with the shortest paths to the virtual root.
    pub fn keeps_root(&self) -> bool {
        self.labels.is_empty()
    }
}

pub(crate) struct Search<'a, W: Weights> {
    layout: &'a Layout<'a>,
    weights: &'a W,
    pub labels: Vec<W::Label>,
    /// Each vertex's arc, or `ROOT` or `ABSENT`.
    pub tree: Vec<u32>,
    active: Active,
    ancestry: Ancestry,
    /// Vertices and arcs read so far.
    pub work: usize,
}

impl<'a, W: Weights> Search<'a, W> {
    pub fn to_virtual_root(layout: &'a Layout<'a>, weights: &'a W, start: &HeadStart) -> Self {
        let mut search = Self::new(layout, weights, W::ZERO, ROOT);
        search.active = Active::all(layout.problem.vertices);
        for &(vertex, label) in &start.labels {
            search.labels[vertex as usize] = weights.start_near(label);
        }
        for &arc in &start.arcs {
            search.relax(arc);
        }
        search
    }

    pub fn to_root(layout: &'a Layout<'a>, weights: &'a W, root: u32) -> Self {
        let mut search = Self::new(layout, weights, W::UNREACHED, ABSENT);
        (search.labels[root as usize], search.tree[root as usize]) = (W::ZERO, ROOT);
        search.active.insert(root);
        search
    }

    fn new(layout: &'a Layout<'a>, weights: &'a W, label: W::Label, arc: u32) -> Self {
        let n = layout.problem.vertices;
        let (labels, tree, active) = (vec![label; n], vec![arc; n], Active::none(n));
        Self { layout, weights, labels, tree, active, ancestry: Ancestry::default(), work: 0 }
    }

    pub fn run(&mut self, budget: usize, watch: &Watch<'_>) -> Result<Outcome> {
        let mut reads_all = self.layout.is_deep;
        let (mut check_due, mut report_due) = (0, 0);
        let mut update_due = READINGS_FOR_UPDATE * self.layout.size();
        while let Some(first) = self.active.next_block(0) {
            interrupt::check();
            if self.work > budget {
                return Ok(Outcome::Unfinished);
            }
            watch.poll(self.work, &mut report_due)?;
            let mut cycles = Vec::new();
            if reads_all {
                let far_back = self.full_pass(first);
                let closed = self.close_laps(&far_back);
                let mut improved = closed.len();
                cycles = self.walk(closed.into_iter());
                for &arc in &far_back {
                    improved += usize::from(self.relax(arc));
                }
                // Where few improve, the improvements usually do not spread far.
                reads_all = 4 * improved > far_back.len();
            } else {
                self.active_pass();
            }
            if cycles.is_empty() && self.work >= check_due && self.active.next_block(0).is_some() {
                if self.work >= update_due {
                    cycles = self.update();
                    update_due = self.work + READINGS_FOR_UPDATE * self.layout.size();
                } else {
                    let starts = self.active.members();
                    cycles = self.walk(starts.into_iter());
                }
                check_due = self.work + ARCS_FOR_A_STEP * self.ancestry.arcs.len();
            }
            if !cycles.is_empty() {
                return Ok(Outcome::Negative(cycles));
            }
        }
        Ok(Outcome::Settled)
    }

    /// For the next search, after [`Outcome::Negative`].
    pub fn head_start(mut self) -> HeadStart {
        if !self.layout.is_deep {
            return HeadStart { arcs: self.ancestry.arcs, labels: Vec::new() };
        }
        // The active vertices are where the next pass would have started, with what this one found.
        let label = |vertex: u32| (vertex, self.weights.estimate(self.labels[vertex as usize]));
        let labels = self.active.members().into_iter().map(label).collect();
        HeadStart { arcs: Vec::new(), labels }
    }

    /// For a search under similar weights, after [`Outcome::Settled`]: the tree from its root down.
    pub fn into_tree_start(mut self) -> HeadStart {
        let mut arcs = Vec::new();
        for mut vertex in 0..self.tree.len() {
            let first = arcs.len();
            while self.tree[vertex] != ROOT {
                let arc = std::mem::replace(&mut self.tree[vertex], ROOT);
                arcs.push(arc);
                vertex = self.layout.problem.heads[arc as usize] as usize;
            }
            arcs[first..].reverse();
        }
        HeadStart { arcs, labels: Vec::new() }
    }

    /// Lets one arc improve its tail, and tells whether it did.
    #[inline]
    fn relax(&mut self, arc: u32) -> bool {
        let problem = &self.layout.problem;
        let (tail, head) = (problem.tails[arc as usize], problem.heads[arc as usize]);
        let (via, own) = (self.labels[head as usize], self.labels[tail as usize]);
        let (label, is_better) = self.weights.offer(arc, self.weights.of(arc), via, own);
        let is_better = is_better && W::is_reached(via);
        if is_better {
            (self.labels[tail as usize], self.tree[tail as usize]) = (label, arc);
            self.active.insert(tail);
        }
        is_better
    }

    fn active_pass(&mut self) {
        let mut least = 0;
        while let Some(block) = self.active.next_block(least) {
            // Vertices just before the block may have been improved since their turn.
            self.scan_active((block * BLOCK).saturating_sub(LOCAL as usize)..(block + 1) * BLOCK);
            least = block + 1;
        }
    }

    /// Relaxes the arcs into those of `vertices` that are active when their turn comes.
    fn scan_active(&mut self, vertices: std::ops::Range<usize>) {
        let Self { layout, weights, labels, tree, active, work, .. } = self;
        let (labels, tree, tails) = (&mut labels[..], &mut tree[..], &layout.problem.tails[..]);
        for block in vertices.start / BLOCK..vertices.end.div_ceil(BLOCK) {
            let mut waiting = Active::mask(block, &vertices);
            while let Some(head) = active.take(block, &mut waiting) {
                let (arcs, via) = (layout.spans.of(head as u32), labels[head]);
                *work += arcs.len() + 1;
                let row = tails[arcs.clone()].iter().zip(weights.of_all(arcs.clone()));
                for (arc, (&tail, weight)) in arcs.zip(row) {
                    let arc = arc as u32;
                    let (label, is_better) = weights.offer(arc, weight, via, labels[tail as usize]);
                    if is_better {
                        (labels[tail as usize], tree[tail as usize]) = (label, arc);
                        active.insert(tail);
                    }
                }
            }
        }
    }

    /// Relaxes every arc from a block on, but returns those that lead far back. Where most vertices
    /// are active this is several times as fast, as no branch depends on the numbers.
    fn full_pass(&mut self, first: usize) -> Vec<u32> {
        let Layout { problem, spans, back_arcs, .. } = self.layout;
        let (mut far_back, mut allowance) = (Vec::new(), 2 * problem.vertices);
        let mut next = spans.of((first * BLOCK) as u32).start;
        let mut back_arcs =
            back_arcs.iter().skip_while(move |&&arc| (arc as usize) < next).peekable();
        for block in first..problem.vertices.div_ceil(BLOCK) {
            self.active.clear_block(block);
            let end = spans.of((problem.vertices.min((block + 1) * BLOCK) - 1) as u32).end;
            self.work += BLOCK + end - next;
            while let Some(&arc) = back_arcs.next_if(|&&arc| (arc as usize) < end) {
                self.relax_forward(next..arc as usize);
                next = arc as usize + 1;
                if problem.tails[arc as usize] + LOCAL < problem.heads[arc as usize] {
                    far_back.push(arc);
                } else {
                    self.step_back(arc, &mut allowance);
                }
            }
            self.relax_forward(next..end);
            next = end;
        }
        far_back
    }

    /// Relaxes a local arc in a full pass, and passes the improvement on up to its head. That takes work
    /// from `allowance`, which stops negative cycles from holding the pass up.
    fn step_back(&mut self, arc: u32, allowance: &mut usize) {
        let problem = &self.layout.problem;
        let (tail, head) = (problem.tails[arc as usize], problem.heads[arc as usize]);
        // An active head is still to have another turn.
        if !self.active.contains(head) && self.relax(arc) && *allowance > 0 {
            let before = self.work;
            self.scan_active(tail as usize..head as usize + 1);
            *allowance = allowance.saturating_sub(self.work - before);
            // The vertices after the head have their turn in this pass anyway.
            self.active.clear_after(head as usize);
        }
    }

    /// For arcs that follow the order. Their tails get their turn in this pass, so none turns active.
    #[inline(never)]
    fn relax_forward(&mut self, arcs: std::ops::Range<usize>) {
        let (problem, weights) = (&self.layout.problem, self.weights);
        let labels = &mut self.labels[..];
        let tree = &mut self.tree[..labels.len()];
        let ends = problem.tails[arcs.clone()].iter().zip(&problem.heads[arcs.clone()]);
        for (arc, ((&tail, &head), weight)) in arcs.clone().zip(ends.zip(weights.of_all(arcs))) {
            let (arc, tail, via) = (arc as u32, tail as usize, labels[head as usize]);
            if W::is_reached(via) {
                let (label, is_better) = weights.offer(arc, weight, via, labels[tail]);
                labels[tail] = select_unpredictable(is_better, label, labels[tail]);
                tree[tail] = select_unpredictable(is_better, arc, tree[tail]);
            }
        }
    }

    /// Of the arcs that lead far back, relaxes those into the starts of this pass's paths, and
    /// returns the tails that they improved. These arcs close the cycles that go all the way around,
    /// which the others would cut short before they were seen.
    fn close_laps(&mut self, far_back: &[u32]) -> Vec<u32> {
        let problem = &self.layout.problem;
        let mut closed = Vec::new();
        for &arc in far_back {
            let tail = problem.tails[arc as usize];
            let own = self.tree[tail as usize];
            let is_start = own >= ABSENT || problem.heads[own as usize] >= tail;
            if is_start && self.relax(arc) {
                closed.push(tail);
            }
        }
        closed
    }

    fn walk(&mut self, starts: impl Iterator<Item = u32>) -> Vec<Vec<u32>> {
        self.ancestry.walk(starts, &self.tree, &self.layout.problem.heads)
    }

    /// Brings every label up to date with its parent's, unless there are cycles to return.
    fn update(&mut self) -> Vec<Vec<u32>> {
        let cycles = self.ancestry.walk_all(&self.tree, &self.layout.problem.heads);
        if cycles.is_empty() {
            for place in 0..self.ancestry.arcs.len() {
                self.relax(self.ancestry.arcs[place]);
            }
        }
        cycles
    }
}
