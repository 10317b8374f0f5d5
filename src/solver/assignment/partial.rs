//! The cheapest matching of each size, by the Hungarian method from all free tails at once.
//!
//! **Method.** The price of every free tail is the *time*, which rises. Arcs that cost just the
//! prices of their ends form a tree from each free tail, and all prices in it move with the time.
//! When a tree reaches a free head, the matching grows by one at the cost of that time. Only that
//! tree is given up, so most steps read a few rows. The worst case is O(nm log m).

use super::tournament::Tournament;
use crate::base::{Groups, Rational, interrupt};
use crate::solver::input::{Problem, Width};
use crate::solver::numbers::Int;

/// What each further arc adds to the cost, in rising order. Only the constants count.
pub(crate) fn increments(problem: &Problem<'_>) -> Vec<Rational> {
    match Width::of(0, problem.constant.bits() + problem.path_bits() + 4) {
        Width::I32InI64 | Width::I64 => Forest::<i64>::new(problem).grow(),
        Width::I128 => Forest::<i128>::new(problem).grow(),
        Width::Big => Forest::<Rational>::new(problem).grow(),
    }
}

#[derive(Clone, Default)]
struct Tail<I> {
    /// The free tail of its tree, if it is in one.
    root: Option<u32>,
    /// In a tree, the time less its price.
    lag: I,
    /// Its head, and the cost of that arc.
    partner: Option<(u32, I)>,
}

#[derive(Clone, Default)]
struct Head<I> {
    /// In a tree it has fallen since, by the time that has passed from `offer`.
    price: I,
    partner: Option<u32>,
    is_in_tree: bool,
    /// No tree reaches it earlier. The offer's tail may have left its tree since.
    offer: Option<Offer<I>>,
}

#[derive(Clone)]
struct Offer<I> {
    time: I,
    tail: u32,
    cost: I,
}

struct Forest<I> {
    /// The other end and the cost of each arc.
    leaving: Groups<(u32, I)>,
    entering: Groups<(u32, I)>,
    tails: Vec<Tail<I>>,
    heads: Vec<Head<I>>,
    /// The heads of each free tail's tree.
    trees: Vec<Vec<u32>>,
    /// For each head outside the trees, the time of its offer and whether it is matched. So among ties a free one goes first.
    due: Tournament<(I, bool)>,
}

impl<I: Int> Forest<I> {
    fn new(problem: &Problem<'_>) -> Self {
        let n = problem.vertices;
        let costs: Vec<I> = (0..problem.arcs() as u32)
            .map(|arc| I::from_exact(&problem.constant.get(arc)))
            .collect();
        let grouped = |own: &[u32], others: &[u32]| {
            Groups::new(n, own, others.iter().copied().zip(costs.iter().cloned()))
        };
        Self {
            leaving: grouped(&problem.tails, &problem.heads),
            entering: grouped(&problem.heads, &problem.tails),
            tails: (0..n as u32).map(|tail| Tail { root: Some(tail), ..Tail::default() }).collect(),
            heads: vec![Head::default(); n],
            trees: vec![Vec::new(); n],
            due: Tournament::new(n),
        }
    }

    fn grow(mut self) -> Vec<Rational> {
        for head in 0..self.heads.len() as u32 {
            self.find_offer(head);
        }
        let mut increments = Vec::new();
        while let Some(((time, _), head)) = self.due.least() {
            self.due.remove(head);
            let own = &self.heads[head as usize];
            let offer = own.offer.as_ref().expect("a head that is due has an offer");
            let tail = &self.tails[offer.tail as usize];
            let still_holds = offer.cost.clone() + &tail.lag - &own.price == time;
            match (tail.root.filter(|_| still_holds), own.partner) {
                (None, _) => self.find_offer(head),
                (Some(root), Some(partner)) => self.join(root, head, partner, &time),
                (Some(root), None) => {
                    self.flip_path_to(head);
                    self.give_up(root, head, &time);
                    increments.push(time.into());
                }
            }
        }
        increments
    }

    fn find_offer(&mut self, head: u32) {
        self.heads[head as usize].offer = None;
        let in_trees = self.entering[head]
            .iter()
            .filter(|(tail, _)| self.tails[*tail as usize].root.is_some());
        if let Some((tail, cost)) =
            in_trees.min_by_key(|(tail, cost)| cost.clone() + &self.tails[*tail as usize].lag)
        {
            self.heads[head as usize].consider(
                head,
                *tail,
                &self.tails[*tail as usize].lag,
                cost,
                &mut self.due,
            );
        }
    }

    /// Adds a head and its matched tail to a tree.
    fn join(&mut self, root: u32, head: u32, tail: u32, time: &I) {
        let (own, joining) = (&mut self.heads[head as usize], &mut self.tails[tail as usize]);
        own.is_in_tree = true;
        self.trees[root as usize].push(head);
        let (_, cost) = joining.partner.as_ref().expect("the tail is matched");
        (joining.root, joining.lag) = (Some(root), time.clone() - cost + &own.price);
        for (other, cost) in &self.leaving[tail] {
            self.heads[*other as usize].consider(*other, tail, &joining.lag, cost, &mut self.due);
        }
    }

    fn flip_path_to(&mut self, mut head: u32) {
        interrupt::check();
        while let Some(Offer { tail, cost, .. }) = self.heads[head as usize].offer.clone() {
            self.heads[head as usize].partner = Some(tail);
            let Some((freed, _)) = self.tails[tail as usize].partner.replace((head, cost)) else {
                return;
            };
            head = freed;
        }
    }

    /// Fixes the prices of a tree that has reached a free head.
    fn give_up(&mut self, root: u32, reached: u32, time: &I) {
        let mut heads = std::mem::take(&mut self.trees[root as usize]);
        heads.push(reached);
        for &head in &heads {
            let own = &mut self.heads[head as usize];
            if let (Some(offer), Some(tail)) = (&own.offer, own.partner) {
                own.price += &(offer.time.clone() - time);
                self.tails[tail as usize].root = None;
            }
            own.is_in_tree = false;
        }
        for head in heads {
            self.find_offer(head);
        }
    }
}

impl<I: Int> Head<I> {
    #[inline]
    fn consider(
        &mut self,
        head: u32,
        tail: u32,
        lag: &I,
        cost: &I,
        due: &mut Tournament<(I, bool)>,
    ) {
        let time = cost.clone() + lag - &self.price;
        if !self.is_in_tree && self.offer.as_ref().is_none_or(|offer| time < offer.time) {
            due.lower(head, (time.clone(), self.partner.is_some()));
            self.offer = Some(Offer { time, tail, cost: cost.clone() });
        }
    }
}
