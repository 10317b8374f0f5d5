//! The solver's shortcuts, on graphs large enough to reach them: ordered passes, estimates, rounding,
//! balancing, pricing, cuts and forecasts. The checker proves each answer for every t, and the oracle
//! confirms it at some.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};

use num_traits::Zero;
use proptest::prelude::*;
use tropica::prelude::*;
use tropica::{Error, Interval, ParametricEigenvalue, Semiring, check};

use crate::families::*;
use crate::oracle::{self, Q};
use crate::support::*;

fn assert_optimal<S: Semiring>(case: &Case, t: &Q, lambda: Option<Q>, cycle: &[usize]) {
    let lambda = lambda.expect("every shape has a cycle");
    assert!(oracle::is_cycle(&case.arcs, cycle));
    assert_eq!(oracle::ratio(&case.arcs, cycle, t).as_ref(), Some(&lambda));
    assert!(!oracle::beats(S::IS_MAX, case.n, &case.arcs, t, &lambda), "at {t}");
}

fn proven_curve<S: Semiring>(case: &Case, range: &Interval) -> ParametricEigenvalue<S> {
    let graph = case.graph::<S>();
    let lambda = graph.solver().range(range).eigenvalue().unwrap();
    check::eigenvalue(&graph, &lambda, &graph.certificate(&lambda).unwrap()).unwrap();
    let middle = lambda.pieces().nth(lambda.pieces().len() / 2).unwrap();
    let t = &points(middle.range())[0];
    assert_optimal::<S>(case, t, finite(&middle.line().eval(t).unwrap()), middle.cycle().arcs());
    lambda
}

fn assert_curve<S: Semiring>(case: &Case, range: &Interval) {
    let (graph, lambda) = (case.graph::<S>(), proven_curve::<S>(case, range));
    for method in [ParametricMethod::Nishida, ParametricMethod::EisnerSeverance] {
        let other = graph.solver().range(range).method(method).eigenvalue().unwrap();
        assert_eq!(other.function(), lambda.function(), "{method:?}");
    }
    let lazily = graph.solver().range(range).pieces().unwrap().map(|piece| piece.line().clone());
    assert!(lazily.eq(lambda.pieces().map(|piece| piece.line().clone())));
}

fn assert_pair<S: Semiring>(case: &Case, range: &Interval, left: bool) {
    let graph = case.graph::<S>();
    let solver = graph.solver().range(range);
    let pair = if left { solver.left_eigenpair() } else { solver.eigenpair() }.unwrap();
    assert_eq!(*pair.eigenvalue(), solver.eigenvalue().unwrap());
    check::eigenpair(&graph, &pair, &graph.certificate(pair.eigenvalue()).unwrap()).unwrap();
    let (x, t) = (pair.eigenvector(), &points(range)[0]);
    let values = x.eval(t).unwrap().into_iter().map(Extended::from);
    assert!(values.eq(x.entries().map(|entry| entry.eval(t).unwrap())));
}

fn assert_one_ratio<S: Semiring>(case: &Case) {
    let (graph, t) = (case.graph::<S>().eval(0).unwrap(), &Q::zero());
    let pair = graph.eigenpair().unwrap();
    let (best, x) = (pair.eigenvalue(), pair.eigenvector());
    let lambda = best.value().value().map(big);
    assert_optimal::<S>(case, t, lambda.clone(), best.cycle().arcs());
    assert_eq!(graph.eigenvalue_by(RatioMethod::YoungTarjanOrlin).unwrap().value(), best.value());

    let mut sides = vec![None; case.n];
    for arc in &case.arcs {
        let reduced = &arc.a - lambda.as_ref().unwrap() * &arc.transit;
        let term = x[arc.to].value().map(|rest| big(rest) + reduced);
        sides[arc.from] = oracle::best(S::IS_MAX, sides[arc.from].take().into_iter().chain(term));
    }
    assert_eq!(x.iter().map(|entry| entry.value().map(big)).collect::<Vec<_>>(), sides);
    assert_eq!(x[best.cycle().vertices()[0]], Tropical::one());

    let critical = graph.critical_graph().unwrap();
    let is_critical = |arc: &usize| critical.arcs().iter().any(|(number, ..)| number == arc);
    assert!(best.cycle().arcs().iter().all(is_critical));
}

/// Takes the tokens off one arc, which may leave a cycle without any.
fn assert_deadlock<S: Semiring>(mut case: Case, pick: prop::sample::Index) {
    let slow: Vec<usize> =
        (0..case.arcs.len()).filter(|&k| !case.arcs[k].transit.is_zero()).collect();
    case.arcs[*pick.get(&slow)].transit = Q::zero();
    let (t, mut instant) = (&Q::zero(), case.arcs.clone());
    instant.retain(|arc| arc.transit.is_zero());
    match case.graph::<S>().eval(0).unwrap().eigenvalue() {
        Err(Error::Deadlock { cycle, .. }) => {
            assert!(oracle::is_cycle(&case.arcs, cycle.arcs()));
            assert!(oracle::deadlocks(S::IS_MAX, &case.arcs, cycle.arcs(), t));
        }
        best => {
            let best = best.unwrap();
            assert!(!oracle::beats(S::IS_MAX, case.n, &instant, t, t));
            assert_optimal::<S>(&case, t, best.value().value().map(big), best.cycle().arcs());
        }
    }
}

macro_rules! in_semiring {
    ($max:expr, $check:ident($($argument:expr),*)) => {
        if $max { $check::<Max>($($argument),*); } else { $check::<Min>($($argument),*); }
    };
}

fn any_numbers() -> impl Strategy<Value = Numbers> {
    prop_oneof![machine_numbers(), awkward_numbers()]
}

/// Many pieces make a proof slow, so slopes mostly have few values.
fn mostly_ties() -> impl Strategy<Value = Numbers> {
    prop_oneof![2 => Just(Numbers::Ties), 1 => any_numbers()]
}

proptest! {
    #![proptest_config(config(120))]

    #[test]
    fn one_ratio(recipe in recipes(130..2_600, any_numbers(), Just(Numbers::Ties)), max: bool) {
        in_semiring!(max, assert_one_ratio(&recipe.case()));
    }

    #[test]
    fn deadlocks(recipe in recipes(130..900, any_numbers(), Just(Numbers::Ties)), pick: prop::sample::Index, max: bool) {
        let shape = if recipe.seed % 2 == 0 { Shape::Schedule } else { Shape::Timetable };
        in_semiring!(max, assert_deadlock(Recipe { shape, ..recipe }.case(), pick));
    }

    #[test]
    fn curves_of_machine_numbers(recipe in recipes(130..700, machine_numbers(), machine_numbers()), range in ranges(), max: bool) {
        in_semiring!(max, assert_curve(&recipe.case(), &range));
    }

    #[test]
    fn curves_of_awkward_numbers(recipe in recipes(70..200, awkward_numbers(), mostly_ties()), range in ranges(), max: bool) {
        in_semiring!(max, assert_curve(&recipe.case(), &range));
    }

    #[test]
    fn numbers_that_overflow_floats(recipe in extreme_recipes(30..90), range in ranges(), max: bool, left: bool) {
        let case = recipe.case();
        in_semiring!(max, assert_one_ratio(&case));
        in_semiring!(max, assert_pair(&case, &range, left));
    }

    #[test]
    fn eigenvectors(recipe in recipes(70..160, any_numbers(), mostly_ties()), range in ranges(), max: bool, left: bool) {
        in_semiring!(max, assert_pair(&recipe.case(), &range, left));
    }
}

proptest! {
    #![proptest_config(config(30))]

    /// These are large enough to be balanced and cut, and to go to threads.
    #[test]
    fn large_curves_on_any_number_of_threads(recipe in recipes(5_000..7_000, machine_numbers(), Just(Numbers::Small)), max: bool) {
        let shape = match recipe.shape {
            Shape::Band | Shape::Loops | Shape::Schedule | Shape::Torus => Shape::Random,
            shape => shape,
        };
        let case = Recipe { shape, ..recipe }.case();
        in_semiring!(max, assert_threads_agree(&case));
    }

    #[test]
    fn dense_ratios_of_awkward_numbers(recipe in recipes(1_000..4_000, awkward_numbers(), Just(Numbers::Ties)), max: bool) {
        in_semiring!(max, assert_one_ratio(&Recipe { shape: Shape::Dense, ..recipe }.case()));
    }

    /// Here one pivot moves a large share of the vertices.
    #[test]
    fn eigenvectors_of_deep_graphs(recipe in recipes(300..600, machine_numbers(), Just(Numbers::Small)), max: bool, left: bool) {
        let shape = if recipe.seed % 2 == 0 { Shape::Band } else { Shape::Torus };
        in_semiring!(max, assert_pair(&Recipe { shape, ..recipe }.case(), &Interval::ALL, left));
    }

    #[test]
    fn dense_curves(recipe in recipes(1_000..2_400, any_numbers(), mostly_ties()), range in ranges(), max: bool) {
        in_semiring!(max, proven_curve(&Recipe { shape: Shape::Dense, ..recipe }.case(), &range));
    }
}

fn assert_threads_agree<S: Semiring>(case: &Case) {
    let (graph, lambda) = (case.graph::<S>(), proven_curve::<S>(case, &Interval::ALL));
    let solve = |threads: usize, method: ParametricMethod| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| graph.solver().method(method).eigenvalue().unwrap())
    };
    assert!([1, 5].iter().all(|&threads| solve(threads, ParametricMethod::Auto) == lambda));
    let [one, three] = [1, 3].map(|threads| solve(threads, ParametricMethod::EisnerSeverance));
    assert!(one == three && one.function() == lambda.function());
}

/// Progress is reported once for each search, and then for every 100,000 arcs read.
#[test]
fn a_deep_graph_takes_a_few_passes_in_any_order() {
    for (seed, shape) in (0..8).zip([Shape::Schedule, Shape::Band].into_iter().cycle()) {
        let (constants, slopes, transits) = (Numbers::Small, Numbers::Ties, &[(1, 1)]);
        let recipe = Recipe {
            shape,
            arcs: 60_000,
            constants,
            slopes,
            transits,
            transit_scale: 0,
            disguised: false,
            seed,
        };
        let (graph, reports) = (recipe.case().graph::<Max>(), AtomicUsize::new(0));
        let solver = graph.solver().range(0..=0).on_progress(|_| {
            reports.fetch_add(1, Ordering::Relaxed);
            ControlFlow::Continue(())
        });
        let pair = solver.eigenpair().unwrap();
        check::eigenpair(&graph, &pair, &graph.certificate(pair.eigenvalue()).unwrap()).unwrap();
        drop(solver);
        assert!(reports.into_inner() < 25, "{recipe:?}");
    }
}

/// With so many pieces the labels of the later ones are dropped. Each cycle of two arcs has a dear
/// one, which is left out at first.
#[test]
fn a_dense_curve_of_many_pieces() {
    const N: i64 = 170;
    let mut rng = fastrand::Rng::with_seed(3);
    let mut graph = ParametricGraph::<Min>::new(N as usize).unwrap();
    for (i, j) in ndarray::indices((N as usize, N as usize)) {
        let x = i.min(j) as i64 - N / 2;
        let (extra, slope) = match j as i64 - i as i64 {
            0 => (0, -20 * x),
            1 if i % 40 == 2 => (-300_001, -20 * x),
            -1 if j % 40 == 2 => (300_000, -20 * x),
            _ => (rng.i64(400_000..9_000_000), 0),
        };
        graph.add_arc(i, j, 10 * x * x + extra, slope, 2).unwrap();
    }
    let lambda = graph.solver().range(-N / 2..=N / 2).eigenvalue().unwrap();
    check::eigenvalue(&graph, &lambda, &graph.certificate(&lambda).unwrap()).unwrap();
    assert_eq!(lambda.pieces().filter(|piece| piece.cycle().len() == 2).count(), 5);
}

/// Without its dear arc, the curve bends at 0, where the sweeps start. That arc counts only there.
#[test]
fn a_dense_curve_that_hides_a_piece_at_its_start() {
    let (mut rng, mut graph) =
        (fastrand::Rng::with_seed(3), ParametricGraph::<Min>::new(100).unwrap());
    for (i, j) in ndarray::indices((100, 100)) {
        let (weight, slope) = match (i, j) {
            (0, 0) => (0, 20),
            (1, 1) => (0, -20),
            (2, 3) => (-300_001, 0),
            (3, 2) => (300_000, 0),
            (3, _) | (_, 2) => (rng.i64(400_000..900_000), 0),
            _ => (rng.i64(1_000..9_000), 0),
        };
        graph.add_arc(i, j, weight, slope, 2).unwrap();
    }
    let lambda = graph.solver().range(-50..=50).eigenvalue().unwrap();
    assert_eq!(lambda.eval(0).unwrap().to_string(), "-1/4");
}

#[test]
fn lazy_pieces_have_the_same_ranges() {
    let graph: ParametricMatrix<Min> = "2+t 1; 2 3-2t".parse().unwrap();
    for range in [2..=2, -3..=3] {
        let solver = graph.solver().range(range);
        let parts = |piece: tropica::CriticalPiece| (piece.range().clone(), piece.line().clone());
        assert!(
            solver.pieces().unwrap().map(parts).eq(solver
                .eigenvalue()
                .unwrap()
                .pieces()
                .map(parts))
        );
    }
}
