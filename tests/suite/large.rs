//! Graphs too large to enumerate, which reach the solver's shortcuts. The checker is the oracle.

use fastrand::Rng;
use tropica::prelude::*;
use tropica::{ParametricEigenpair, check};

fn random(
    seed: u64,
    n: usize,
    m: usize,
    mut numbers: impl FnMut(&mut Rng) -> (f64, f64, i64),
) -> ParametricGraph<Min> {
    let mut rng = Rng::with_seed(seed);
    let arc = |_| {
        let (a, b, transit) = numbers(&mut rng);
        (rng.usize(..n), rng.usize(..n), a, b, transit)
    };
    ParametricGraph::from_arcs(n, (0..m).map(arc)).unwrap()
}

fn integers(a: i32, b: i32, transit: i64) -> impl FnMut(&mut Rng) -> (f64, f64, i64) {
    move |rng| (rng.i32(-a / 4..=a).into(), rng.i32(-b..=b).into(), rng.i64(1..=transit))
}

fn assert_curve(graph: &ParametricGraph<Min>) {
    let lambda = graph.eigenvalue().unwrap();
    check::eigenvalue(graph, &lambda, &graph.certificate(&lambda).unwrap()).unwrap();
    for (from, to) in [("-7/2", "40"), ("1/3", "1/3"), ("-900", "-2")] {
        let part = graph.solver().range(from..=to).eigenvalue().unwrap();
        assert_eq!(*part.function(), lambda.function().restrict(from..=to).unwrap());
        assert_eq!(
            *graph.eval(to).unwrap().eigenvalue().unwrap().value(),
            lambda.eval(to).unwrap()
        );
    }
}

fn proven_pair(graph: &ParametricGraph<Min>) -> ParametricEigenpair<Min> {
    let pair = graph.eigenpair().unwrap();
    check::eigenpair(graph, &pair, &graph.certificate(pair.eigenvalue()).unwrap()).unwrap();
    pair
}

#[test]
fn sparse_graphs() {
    for (seed, (a, b, transit)) in
        (0..).zip([(10_000, 100, 1), (1, 1, 1), (0, 50, 3), (100, 5, 30)])
    {
        assert_curve(&random(seed, 2_000, 8_000, integers(a, b, transit)));
        proven_pair(&random(seed, 200, 500, integers(a, b, transit)));
    }
}

#[test]
fn dense_graphs_are_solved_on_a_part() {
    for seed in 0..6 {
        for (a, b, transit) in
            [(10_000, 100, 1), (3, 1, 1), (10_000, 3, 1), (1 << 30, 1 << 20, 1), (500, 500, 40)]
        {
            assert_curve(&random(seed, 25, 1_500, integers(a, b, transit)));
        }
        assert_curve(&random(seed, 25, 1_500, |rng| (rng.f64(), rng.f64() - 0.5, 1)));
    }
}

/// The cheapest arcs lead forwards and form no cycle, so the first guess of the part is wrong.
#[test]
fn dense_graphs_whose_cheap_arcs_mislead() {
    for (seed, penalty) in (0..).zip([30, 100, 300, 1_000, 3_000, 100_000]) {
        let mut rng = Rng::with_seed(seed);
        let arcs = ndarray::indices((60, 60)).into_iter().map(|(i, j)| {
            (i, j, rng.i32(0..10_000) + if i < j { 0 } else { penalty }, rng.i32(-100..=100), 1)
        });
        assert_curve(&ParametricGraph::from_arcs(60, arcs).unwrap());
    }
}

/// Each pivot on a monotone ring moves nearly all of it, so the sweep hands over.
#[test]
fn long_monotone_paths() {
    let n = 3_000_i64;
    for (tilt, loops) in [(1, 0), (-1, 0), (1, 40), (-1, 40)] {
        for at_start in [0, 1] {
            let ring = (0..n).map(|i| {
                (i as usize, ((i + 1) % n) as usize, at_start * tilt * i, tilt * (i - n / 3), 1)
            });
            let extra = (0..loops).map(|k| {
                (
                    k as usize * 50,
                    k as usize * 50,
                    at_start * tilt * n / 2 + 20 - k,
                    90 * (k - 20),
                    1,
                )
            });
            assert_curve(&ParametricGraph::from_arcs(n as usize, ring.chain(extra)).unwrap());
        }
    }
}

#[test]
fn threads_change_no_answer() {
    let graph = random(7, 1_500, 6_000, integers(3, 1, 2));
    let on = |threads| {
        rayon::ThreadPoolBuilder::new()
            .num_threads(threads)
            .build()
            .unwrap()
            .install(|| graph.eigenpair().unwrap())
    };
    assert_eq!(on(1), on(3));
}

/// A caller must be able to stop a sweep that meets no new cycle for a long time.
#[test]
fn progress_is_reported_within_one_piece() {
    let mut graph =
        random(1, 10_000, 40_000, |rng| (rng.i32(0..10_000).into(), rng.i32(0..100).into(), 1));
    for from in 0..10 {
        graph.add_arc(from, 0, -1, -1 + 500 * from as i64, 1).unwrap();
    }
    let calls = std::sync::Mutex::new(0);
    let solver = graph.solver().range(0..).on_progress(|progress| {
        *calls.lock().unwrap() +=
            usize::from(matches!(progress, tropica::Progress::Eigenvector { done: 0, .. }));
        std::ops::ControlFlow::Continue(())
    });
    assert_eq!(solver.eigenpair().unwrap().eigenvalue().pieces().len(), 1);
    let count = *calls.lock().unwrap();
    assert!((2..100).contains(&count), "{count}");
}

#[test]
fn the_root_stays_while_it_is_critical() {
    // Vertex 1 lies on the critical cycle of both pieces, and vertex 0 on the second's alone.
    let pair = ". 0; 0 t".parse::<ParametricMatrix<Min>>().unwrap().eigenpair().unwrap();
    assert_eq!(pair.eigenvector().entry(1), PiecewiseLinear::linear("0".parse().unwrap(), ..));
}
