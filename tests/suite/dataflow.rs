//! Dataflow graphs, against a plain self-timed simulation.

use std::collections::VecDeque;

use fastrand::Rng;
use proptest::prelude::*;
use tropica::Error;
use tropica::dataflow::{Bottleneck, Dataflow};
use tropica::prelude::*;

use crate::support::{config, message, r};

/// Longer than every transient here.
const ITERATIONS: usize = 600;

#[derive(Clone, Debug)]
struct Queue {
    from: usize,
    to: usize,
    produced: Vec<u32>,
    consumed: Vec<u32>,
    tokens: u32,
    capacity: Option<u32>,
}

#[derive(Clone, Debug)]
struct Model {
    times: Vec<Vec<i64>>,
    queues: Vec<Queue>,
}

impl Model {
    /// Consistent, with overlapping firings, phases that overtake, and rates of 0.
    fn random(seed: u64) -> Self {
        let mut rng = Rng::with_seed(seed);
        let (n, most_phases) = (rng.usize(1..=4), rng.usize(1..=3));
        let times: Vec<Vec<i64>> = (0..n)
            .map(|_| (0..rng.usize(1..=most_phases)).map(|_| rng.i64(0..=9)).collect())
            .collect();
        let (rounds, mut queues): (Vec<u32>, _) =
            ((0..n).map(|_| rng.u32(1..=3)).collect(), Vec::new());
        for _ in 0..rng.usize(0..=n + 2) {
            let (from, to) = (rng.usize(..n), rng.usize(..n));
            let total = rounds[from] * rounds[to] * rng.u32(0..=5).div_ceil(3);
            let mut rates = |actor: usize| {
                let mut rates = vec![0; times[actor].len()];
                for _ in 0..total / rounds[actor] {
                    rates[rng.usize(..times[actor].len())] += 1;
                }
                rates
            };
            let (produced, consumed, tokens) = (rates(from), rates(to), rng.u32(0..=2 * total));
            let capacity = (rng.u8(..3) == 0).then(|| tokens + rng.u32(0..=2 * total));
            queues.push(Queue { from, to, produced, consumed, tokens, capacity });
        }
        for (actor, own) in times.iter().enumerate() {
            if let tokens @ 1..=2 = rng.u32(..4) {
                let ones = vec![1; own.len()];
                queues.push(Queue {
                    from: actor,
                    to: actor,
                    produced: ones.clone(),
                    consumed: ones,
                    tokens,
                    capacity: None,
                });
            }
        }
        Self { times, queues }
    }

    fn graph(&self) -> Dataflow {
        let mut graph = Dataflow::new();
        for (actor, times) in self.times.iter().enumerate() {
            graph.add_actor(format!("a{actor}"), times).unwrap();
        }
        for (k, queue) in self.queues.iter().cloned().enumerate() {
            let (name, from, to) =
                (format!("c{k}"), format!("a{}", queue.from), format!("a{}", queue.to));
            graph
                .add_channel(
                    &name,
                    (&from, queue.produced),
                    (&to, queue.consumed),
                    queue.tokens.into(),
                )
                .unwrap();
            if let Some(capacity) = queue.capacity {
                graph.set_capacity(&name, capacity.into()).unwrap();
            }
        }
        graph
    }

    /// The smallest rounds that balance, by trying all.
    fn firings(&self) -> Vec<usize> {
        let n = self.times.len() as u32;
        let rounds = |code: u32| Vec::from_iter((0..n).map(|k| code / 3_u32.pow(k) % 3 + 1));
        let balances = |q: &Vec<u32>| {
            self.queues.iter().all(|c| {
                q[c.from] * c.produced.iter().sum::<u32>()
                    == q[c.to] * c.consumed.iter().sum::<u32>()
            })
        };
        let least = (0..3_u32.pow(n))
            .map(rounds)
            .filter(balances)
            .min_by_key(|q| q.iter().sum::<u32>())
            .unwrap();
        least.iter().zip(&self.times).map(|(&q, times)| q as usize * times.len()).collect()
    }

    /// The start of each firing, which is no earlier than `planned`; `None` for a deadlock.
    fn run(
        &self,
        iterations: usize,
        planned: impl Fn(usize, usize) -> i64,
    ) -> Option<Vec<Vec<i64>>> {
        let mut queues = self.queues.clone();
        for Queue { from, to, produced, consumed, tokens, capacity } in self.queues.clone() {
            queues.extend(capacity.map(|capacity| Queue {
                from: to,
                to: from,
                produced: consumed,
                consumed: produced,
                tokens: capacity - tokens,
                capacity: None,
            }));
        }
        let mut tokens: Vec<VecDeque<i64>> =
            queues.iter().map(|queue| vec![0; queue.tokens as usize].into()).collect();
        let (firings, mut starts) = (self.firings(), vec![Vec::new(); self.times.len()]);
        loop {
            let is_due = |actor: usize| starts[actor].len() < iterations * firings[actor];
            let phase_of = |actor: usize| starts[actor].len() % self.times[actor].len();
            let has_tokens = |actor: usize| {
                queues.iter().zip(&tokens).all(|(queue, held)| {
                    queue.to != actor || held.len() >= queue.consumed[phase_of(actor)] as usize
                })
            };
            let Some(actor) = (0..starts.len()).find(|&actor| is_due(actor) && has_tokens(actor))
            else {
                return if (0..starts.len()).any(is_due) { None } else { Some(starts) };
            };
            let phase = phase_of(actor);
            let mut start =
                planned(actor, starts[actor].len()).max(starts[actor].last().copied().unwrap_or(0));
            for (queue, held) in
                queues.iter().zip(&mut tokens).filter(|(queue, _)| queue.to == actor)
            {
                start = held.drain(..queue.consumed[phase] as usize).fold(start, i64::max);
            }
            for (queue, held) in
                queues.iter().zip(&mut tokens).filter(|(queue, _)| queue.from == actor)
            {
                held.extend(vec![start + self.times[actor][phase]; queue.produced[phase] as usize]);
            }
            starts[actor].push(start);
        }
    }

    fn period(&self) -> Option<Rational> {
        let starts = self.run(2 * ITERATIONS, |_, _| 0)?;
        let growth = |own: &Vec<i64>| {
            let late: Vec<i64> = own[own.len() / 2..]
                .iter()
                .step_by(own.len() / (2 * ITERATIONS))
                .copied()
                .collect();
            let repeats =
                |&k: &usize| late.windows(k + 1).all(|run| run[k] - run[0] == late[k] - late[0]);
            let cyclicity = (1..ITERATIONS / 3).find(repeats).expect("the run has settled");
            Rational::new(late[cyclicity] - late[0], cyclicity as i64).unwrap()
        };
        starts.iter().map(growth).max()
    }

    fn with_time(mut self, actor: usize, time: i64) -> Self {
        self.times[actor].fill(time);
        self
    }

    fn with_buffers(mut self, keep: impl Fn(usize) -> bool) -> Self {
        for (channel, queue) in self.queues.iter_mut().enumerate() {
            queue.capacity = queue.capacity.filter(|_| keep(channel));
        }
        self
    }
}

fn assert_throughput(model: &Model, graph: &Dataflow, period: &Rational) {
    let found = graph.throughput().unwrap();
    assert_eq!(found.period(), period);
    assert_eq!(
        found.bottleneck().shares().iter().map(|share| share.time.clone()).sum::<Rational>(),
        *period
    );
    // The bottleneck alone is as slow: all other channels get tokens to spare.
    let mut alone =
        model.clone().with_buffers(|channel| found.bottleneck().buffers().contains(&channel));
    for (channel, queue) in alone.queues.iter_mut().enumerate() {
        let spare = if found.bottleneck().channels().contains(&channel) { 0 } else { 500 };
        (queue.tokens, queue.capacity) =
            (queue.tokens + spare, queue.capacity.map(|capacity| capacity + spare));
    }
    assert_eq!(alone.graph().throughput().unwrap().period(), period);

    let relieved =
        model.clone().with_buffers(|channel| !found.limiting_buffers().contains(&channel));
    assert_eq!(relieved.period().as_ref(), Some(found.relieved_period()));
    assert_eq!(
        found.limiting_buffers().is_empty(),
        model.clone().with_buffers(|_| false).period().as_ref() == Some(period)
    );
    let eigenvalue = graph.iteration_matrix().unwrap().matrix().eigenvalue().unwrap();
    assert_eq!(eigenvalue.value().value().unwrap_or(&Rational::ZERO), period);
}

/// A run that keeps to the schedule is never held up.
fn assert_schedule(model: &Model, graph: &Dataflow, period: &Rational) {
    let (schedule, scale) = (graph.schedule().unwrap(), i64::try_from(period.denom()).unwrap());
    assert_eq!(
        (schedule.period(), schedule.firings().map(|firing| firing.start).min()),
        (period, Some(Rational::ZERO))
    );
    let planned = |actor: usize, firing: usize| {
        let own = &schedule.starts()[actor];
        ((&own[firing % own.len()] + period * Rational::from(firing / own.len())) * scale)
            .to_i64()
            .unwrap()
    };
    let times =
        model.times.iter().map(|times| times.iter().map(|time| time * scale).collect()).collect();
    for (actor, starts) in
        (Model { times, ..model.clone() }).run(30, planned).unwrap().iter().enumerate()
    {
        assert!(starts.iter().enumerate().all(|(firing, &start)| start == planned(actor, firing)));
    }
}

fn assert_varied(model: &Model, graph: &Dataflow) {
    let last = model.times.len() - 1;
    let names: Vec<String> =
        (0..=last).step_by(last.max(1)).map(|actor| format!("a{actor}")).collect();
    let curve = graph.sensitivity(&names, 0..).unwrap();
    let map =
        graph.sensitivity_map(names.iter().map(|name| (name, 0..=20)), Some(15.into())).unwrap();
    let firings = |bottleneck: &Bottleneck, name: &String| {
        let own = bottleneck.shares().iter().filter(|share| Ok(share.actor) == graph.actor(name));
        own.map(|share| share.firings.clone()).sum::<Rational>()
    };
    for (piece, bottleneck) in curve.period().pieces().zip(curve.bottlenecks()) {
        assert_eq!(
            *piece.line().slope(),
            names.iter().map(|name| firings(bottleneck, name)).sum::<Rational>()
        );
    }
    for (region, bottleneck) in map.period().regions().iter().zip(map.bottlenecks()) {
        assert_eq!(
            region.plane().slopes(),
            Vec::from_iter(names.iter().map(|name| firings(bottleneck, name)))
        );
    }
    for (first, second) in [(0, 0), (3, 3), (20, 20), (1, 12)] {
        let period = model.clone().with_time(last, second).with_time(0, first).period().unwrap();
        let point = &[first, second][..names.len()];
        assert_eq!(map.period().eval(point).unwrap().value(), Some(&period));
        assert_eq!(map.within().unwrap().contains(point).unwrap(), period <= 15);
        if first == second {
            assert_eq!(curve.slowest_within(15).unwrap() >= Some(first.into()), period <= 15);
            assert_eq!(curve.period().eval(first).unwrap(), Extended::from(period));
        }
    }
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn every_answer_agrees_with_a_simulation(seed: u64) {
        let model = Model::random(seed);
        let graph = model.graph();
        assert!(graph.repetition_vector()?.into_iter().map(|count| count as usize).eq(model.firings()));
        if let Some(period) = model.period() {
            assert_throughput(&model, &graph, &period);
            assert_schedule(&model, &graph, &period);
            assert_varied(&model, &graph);
        } else {
            let Err(Error::Deadlock { details, .. }) = graph.throughput() else { panic!("{model:?} runs") };
            let mut named = model.clone();
            named.queues = details.channels().iter().map(|name| model.queues[name[1..].parse::<usize>().unwrap()].clone()).collect();
            assert_eq!(named.period(), None);
            assert!(graph.schedule().is_err() && graph.sensitivity(["a0"], 0..).is_err());
        }
    }
}

/// Actors a0, a1, … that take 1, and channels c0, c1, … with their rates and tokens.
fn synchronous(actors: usize, channels: &[(usize, u32, usize, u32, u32)]) -> Dataflow {
    let queue = |&(from, produced, to, consumed, tokens)| Queue {
        from,
        to,
        produced: vec![produced],
        consumed: vec![consumed],
        tokens,
        capacity: None,
    };
    Model { times: vec![vec![1]; actors], queues: channels.iter().map(queue).collect() }.graph()
}

#[test]
fn a_matrix_takes_token_times_through_an_iteration() {
    let found = synchronous(2, &[(0, 2, 1, 1, 0), (1, 1, 0, 2, 3)]).iteration_matrix().unwrap();
    assert_eq!(found.states(), ["c1 token 1", "c1 token 2", "c1 token 3"]);
    assert_eq!(found.to_string(), "[[-inf, -inf, 0],\n [2, 2, -inf],\n [2, 2, -inf]]");
}

#[test]
fn errors_name_the_channels_and_the_size() {
    let skewed =
        synchronous(4, &[(0, 1, 1, 1, 0), (1, 2, 2, 1, 0), (1, 1, 3, 1, 0), (2, 1, 3, 1, 0)]);
    assert!(
        matches!(skewed.throughput(), Err(Error::Inconsistent { channels, .. }) if channels == ["c1", "c3", "c2"])
    );
    assert!(
        message(synchronous(2, &[(0, 0, 1, 1, 5)]).repetition_vector())
            .contains("the channel `c0`")
    );
    let huge = synchronous(2, &[(0, 40_000_000, 1, 1, 0), (1, 1, 0, 40_000_000, 40_000_000)]);
    assert!(message(huge.throughput()).contains("firings to expand, 40000001,"));
    assert!(message(huge.iteration_matrix()).contains("limit of 4096"));
    let slow = synchronous(2, &[(0, 1, 0, 1, 4_000), (0, 600_000, 1, 1, 0), (1, 1, 1, 1, 1)]);
    assert!(message(slow.iteration_matrix()).contains("states times the waits"));

    // Off a cycle, the firings are never listed.
    let mut chain: Vec<_> = (0..3).map(|k| (k, 1_000_000, k + 1, 1, 0)).collect();
    chain.push((3, 1, 3, 1, 1));
    assert_eq!(*synchronous(4, &chain).throughput().unwrap().period(), r("1e18"));
    chain.push((3, 2, 4, 1, 0));
    assert!(matches!(synchronous(5, &chain).throughput(), Err(Error::TooLarge { .. })));

    let mut graph = synchronous(2, &[(0, 2, 1, 3, 1)]);
    assert!(graph.set_capacity("c0", 0).is_err() && graph.set_capacity("c9", 5).is_err());
    assert!(
        graph.add_actor("a0", [1]).is_err()
            && graph.add_actor("b", [-1]).is_err()
            && graph.add_actor("b", [f64::NAN]).is_err()
    );
    assert!(
        message(graph.add_channel("d", ("a0", [1, 2]), ("a0", [1, 1, 1]), 0))
            .contains("2 and of 3 phases")
    );
    assert!(
        graph.sensitivity(["a0"], -1..).is_err() && graph.sensitivity(["a0", "a0"], 0..).is_err()
    );
    graph.set_capacity("c0", 3).unwrap();
    assert!(message(graph.throughput()).contains("enlarge a buffer"));
}

#[test]
fn a_graph_remembers_what_was_added() {
    const TOO_MANY: u64 = 1_000_000_000_001;
    let mut graph = Dataflow::new();
    assert_eq!((graph.add_actor("a", [1]), graph.add_actor("b", [1])), (Ok(0), Ok(1)));
    let bare = graph.clone();
    assert_eq!(graph.add_channel("c", ("a", [1, 2]), ("b", [1, 1, 1]), 0), Ok(0));
    assert!(graph != bare && bare != Dataflow::new());
    assert_eq!(graph.repetition_vector().unwrap(), [2, 3]);
    assert!(message(graph.add_channel("d", ("a", [1]), ("b", [1, 1]), 0)).contains("3 and of 2"));
    assert!(matches!(graph.add_actor("long", vec![1; 1_000_001]), Err(Error::TooLarge { .. })));
    assert!(graph.add_channel("d", ("a", [1]), ("b", [1]), TOO_MANY).is_err());
    assert!(graph.set_capacity("c", TOO_MANY).is_err());
    assert!(matches!(graph.schedule().unwrap().gantt(2_000_001), Err(Error::TooLarge { .. })));
}

#[test]
fn channels_are_named_in_the_order_of_their_cycle() {
    let ring = |skew: u32| {
        Vec::from_iter((0..7).map(|k| (k, 1, (k + 1) % 7, if k == 3 { skew } else { 1 }, 0)))
    };
    let Err(Error::Inconsistent { channels, .. }) = synchronous(7, &ring(2)).throughput() else {
        panic!()
    };
    assert_eq!(channels, ["c0", "c1", "c2", "c3", "c4", "c5", "c6"]);
    let Err(Error::Deadlock { details, .. }) = synchronous(7, &ring(1)).throughput() else {
        panic!()
    };
    assert_eq!(details.channels(), channels);

    // The second firing of a1 waits for its first, on a loop that is not at fault.
    let stuck = synchronous(2, &[(0, 2, 1, 1, 0), (1, 1, 0, 2, 0), (1, 1, 1, 1, 1)]);
    let Err(Error::Deadlock { details, .. }) = stuck.throughput() else { panic!() };
    assert_eq!(details.channels(), ["c0", "c1"]);

    let live = synchronous(2, &[(1, 1, 1, 1, 1), (0, 2, 1, 1, 0), (1, 1, 0, 2, 2)]);
    let map = live.sensitivity_map([("a0", 1..=2), ("a1", 1..=2)], None).unwrap();
    let cycle = map.period().regions()[0].cycle();
    assert_eq!((cycle.vertices(), cycle.arcs()), (&[0, 1][..], &[1, 2][..]));
}

#[test]
fn a_schedule_starts_each_firing_when_its_tokens_come() {
    let schedule = synchronous(2, &[(0, 1, 0, 1, 1), (0, 1, 1, 1, 3)]).schedule().unwrap();
    assert_eq!(schedule.starts(), [[r("2")], [r("0")]]);
}
