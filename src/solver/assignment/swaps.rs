//! The best assignment for every t, by the method of Gassner and Klinz.
//!
//! An assignment is a best one while its [residual graph](super::residual) has no negative cycle.
//! So the [sweep](crate::solver::sweep) runs on that graph, and each cycle that closes is a
//! breakpoint: its arcs swap places with the matched ones, and the sweep goes on in the same tree.

use num_traits::Zero;

use super::augment;
use super::history::{History, Stage};
use super::residual::Residual;
use crate::base::{Extended, Rational, Result, Spans, Watch};
use crate::piecewise::Interval;
use crate::solver::input::integers::in_integers_at;
use crate::solver::input::problem::with_width;
use crate::solver::input::{Problem, Width};
use crate::solver::numbers::{Int, Sums};
use crate::solver::sweep::{
    Arithmetic, Deadline, Direction, Integers, Link, Motion, Network, Reversible, Root, Step,
    Sweep, Tree, Wide,
};

/// The least and the greatest value that each vertex's label has taken, in floats.
pub(crate) struct Extremes {
    /// For each head. It is −∞ if the label falls without end.
    pub least: Vec<f64>,
    /// For each tail.
    pub greatest: Vec<f64>,
    /// The greatest size of a term in one.
    pub size: f64,
}

/// Labels are sums along paths, and an arc differs by two of those and its own numbers.
fn width(problem: &Problem<'_>) -> Width {
    let stored = problem.constant.bits().max(problem.slope.bits());
    Width::of(stored, stored + problem.path_bits() + 4)
}

pub(crate) fn can_solve(problem: &Problem<'_>) -> bool {
    width(problem) != Width::Big
}

/// `None` if the arcs allow no assignment. An arc that is left out changes nothing if it costs at
/// least its tail's greatest label less its head's least.
pub(crate) fn solve(
    problem: &Problem<'_>,
    range: &Interval,
    watch: &Watch<'_>,
) -> Result<Option<(History, Extremes)>> {
    let start = range.start().finite().or(range.end().finite()).cloned().unwrap_or_default();
    let Some(assignment) = augment::solve(&in_integers_at(problem, &start)?)? else {
        return Ok(None);
    };
    let residual = Residual::new(problem, &assignment);
    let (n, tree) = (problem.vertices, residual.tree_at(&start, watch)?);
    let extremes =
        Extremes { least: vec![0.0; n], greatest: vec![f64::NEG_INFINITY; n], size: 0.0 };
    let mut job =
        Job { residual: &residual, tree, start, sums: problem.sums(&assignment), watch, extremes };
    let [left, right] = with_width!(width(problem), A,
        [job.sweep::<A>(Direction::Left, range.start())?, job.sweep::<A>(Direction::Right, range.end())?],
        I32InI64 Integers<i32>, I64 Integers<i64>, I128 Wide, Big Wide);

    // The leftward swaps, undone in the opposite order, lead up to the start.
    let mut arcs = assignment;
    for &arc in left.iter().flat_map(|swap| &swap.entering) {
        arcs[problem.tails[arc as usize] as usize] = arc;
    }
    let mut history = History::default();
    history.push(Stage {
        from: range.start().clone(),
        sums: left.last().map_or(&job.sums, |swap| &swap.after).clone(),
        arcs,
    });
    for swap in left.into_iter().rev() {
        history.push(Stage { from: swap.t.into(), sums: swap.before, arcs: swap.leaving });
    }
    for swap in right {
        history.push(Stage { from: swap.t.into(), sums: swap.after, arcs: swap.entering });
    }
    Ok(Some((history, job.extremes)))
}

/// Arcs have the problem's numbers.
struct Swap {
    t: Rational,
    leaving: Vec<u32>,
    entering: Vec<u32>,
    before: Sums<Rational>,
    after: Sums<Rational>,
}

struct Job<'a> {
    residual: &'a Residual,
    /// The tree and the sums are those at this t.
    start: Rational,
    tree: Vec<u32>,
    sums: Sums<Rational>,
    watch: &'a Watch<'a>,
    extremes: Extremes,
}

impl Job<'_> {
    fn sweep<A: Reversible>(&mut self, direction: Direction, end: &Extended) -> Result<Vec<Swap>> {
        if end.finite() == Some(&self.start) {
            return Ok(Vec::new());
        }
        let (residual, problem) = (self.residual, &self.residual.problem);
        let network =
            Network::<A>::of_sorted(problem, Spans::of_sorted(problem.vertices, &problem.heads));
        let tree = Tree::on(&network, Root::Virtual, &self.tree);
        let flat = Sums { transit: Rational::ONE, ..Sums::default() };
        let mut sweep = Sweep::turning(network, tree, Motion::along(&flat, direction));
        let (deadline, all) =
            (Deadline::new(direction.orient(end.clone())), 0..problem.vertices as u32);
        self.extremes.note(&sweep.tree, all.clone(), self.start.estimate());

        let (mut matching, mut swaps, mut report_due) =
            (Matching::new(residual), Vec::<Swap>::new(), 0);
        loop {
            let t = match sweep.step(&deadline) {
                Step::Pivot { from, to } => {
                    let shift = sweep.tree.arithmetic.sums(&A::shift(&from, &to));
                    -shift.constant.to_float() / shift.slope.to_float()
                }
                Step::Cycle { time, arcs } => {
                    let (t, before) = (
                        direction.orient(time),
                        swaps.last().map_or(&self.sums, |swap| &swap.after),
                    );
                    swaps.push(swap(residual, &mut sweep, &mut matching, &arcs, t.clone(), before));
                    self.watch.advance(1)?;
                    t.estimate()
                }
                Step::Done => break,
            };
            self.extremes.note(&sweep.tree, sweep.moved(), t);
            self.watch.poll(sweep.work(), &mut report_due)?;
        }
        self.extremes.note(&sweep.tree, all, end.to_f64());
        Ok(swaps)
    }
}

/// The current assignment, by the residual graph's numbers.
struct Matching {
    /// The matched arc of each tail.
    arcs: Vec<u32>,
    /// The arc that leads back from each head.
    back: Vec<u32>,
}

impl Matching {
    fn new(residual: &Residual) -> Self {
        let n = residual.size();
        Self {
            arcs: residual.matched.clone(),
            back: (n..2 * n).map(|head| residual.leaving[head][0]).collect(),
        }
    }
}

/// Matches the problem's arcs on a cycle of the residual graph.
fn swap<A: Reversible>(
    residual: &Residual,
    sweep: &mut Sweep<A>,
    matching: &mut Matching,
    cycle: &[u32],
    t: Rational,
    before: &Sums<Rational>,
) -> Swap {
    let (problem, n) = (&residual.problem, residual.size());
    let (tail, matched) = (|arc: u32| problem.tails[arc as usize], &mut matching.arcs);
    let reverse = |&arc: &u32| if arc < n { matched[arc as usize] } else { tail(arc) };
    let reversed: Vec<u32> = cycle.iter().map(reverse).collect();
    let entering: Vec<u32> = cycle.iter().copied().filter(|&arc| arc >= n).collect();
    let leaving: Vec<u32> = entering.iter().map(|&arc| matched[tail(arc) as usize]).collect();

    let mut links = Vec::new();
    for &arc in &entering {
        matched[tail(arc) as usize] = arc;
        matching.back[(problem.heads[arc as usize] - n) as usize] = tail(arc);
        links.push((
            tail(arc),
            Link { tail: problem.heads[arc as usize], numbers: A::negated(sweep.numbers(arc)) },
        ));
    }
    sweep.turn(&links, &reversed);
    for vertex in sweep.moved().collect::<Vec<u32>>() {
        match vertex.checked_sub(n) {
            Some(head) => sweep.renew(vertex, &[matching.back[head as usize]]),
            None => sweep.renew(vertex, &residual.leaving[vertex]),
        }
    }
    let after = before.clone() + &problem.sums(&entering) - &problem.sums(&leaving);
    let [leaving, entering] = [leaving, entering]
        .map(|arcs| arcs.into_iter().map(|arc| residual.original(arc)).collect());
    Swap { t, leaving, entering, before: before.clone(), after }
}

impl Extremes {
    /// A label is continuous, and linear between its moves. `t` may be infinite.
    fn note<A: Arithmetic>(&mut self, tree: &Tree<A>, vertices: impl Iterator<Item = u32>, t: f64) {
        for vertex in vertices.map(|vertex| vertex as usize) {
            let label =
                tree.arithmetic.sums(&A::shift(&Default::default(), &tree.nodes[vertex].label));
            let constant = label.constant.to_float();
            let rise = if label.slope.is_zero() { 0.0 } else { label.slope.to_float() * t };
            if rise.is_finite() {
                self.size = self.size.max(constant.abs() + rise.abs());
            }
            match vertex.checked_sub(self.greatest.len()) {
                Some(head) => self.least[head] = self.least[head].min(constant + rise),
                None => self.greatest[vertex] = self.greatest[vertex].max(constant + rise),
            }
        }
    }
}
