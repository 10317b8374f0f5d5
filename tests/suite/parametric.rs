//! Every parametric method, held to one suite: against the enumeration of all cycles.

use std::ops::ControlFlow;
use std::sync::Mutex;

use ndarray::array;
use num_traits::Zero;
use proptest::prelude::*;
use tropica::prelude::*;
use tropica::{
    CriticalPiece, Cycle, Error, Interval, ParametricEigenpair, Place, Progress, Semiring, check,
};

use crate::oracle::{self, Q};
use crate::support::*;

const METHODS: [ParametricMethod; 3] =
    [ParametricMethod::Auto, ParametricMethod::Nishida, ParametricMethod::EisnerSeverance];

fn assert_is_cycle(case: &Case, cycle: &Cycle) {
    assert!(oracle::cycles(&case.arcs).contains(&cycle.arcs().to_vec()), "{cycle:?}");
    let tails: Vec<usize> = cycle.arcs().iter().map(|&k| case.arcs[k].from).collect();
    assert_eq!(cycle.vertices(), tails);
}

fn assert_pieces<S: Semiring>(case: &Case, range: &Interval, pieces: &[CriticalPiece]) {
    let cycles = oracle::cycles(&case.arcs);
    assert_eq!(pieces[0].range().start(), range.start());
    assert_eq!(pieces[pieces.len() - 1].range().end(), range.end());
    for pair in pieces.windows(2) {
        assert_eq!(pair[0].range().end(), pair[1].range().start());
        assert_ne!(pair[0].line(), pair[1].line());
        assert!(pair.iter().all(|piece| piece.range().start() < piece.range().end()));
    }
    for piece in pieces {
        for t in points(piece.range()) {
            let best = oracle::best_ratio(S::IS_MAX, &case.arcs, &cycles, &t);
            assert_eq!(
                piece.line().eval(&t).unwrap(),
                best.clone().map_or(S::ZERO, Extended::from)
            );
            assert_eq!(oracle::ratio(&case.arcs, piece.cycle().arcs(), &t), best);
        }
        if !piece.cycle().is_empty() {
            assert_is_cycle(case, piece.cycle());
        }
    }
}

/// The eigenvector's equation, at every breakpoint of any entry and inside every piece.
fn assert_eigenvector<S: Semiring>(case: &Case, pair: &ParametricEigenpair<S>) {
    let entries: Vec<PiecewiseLinear> = pair.eigenvector().entries().collect();
    let functions = entries.iter().chain([pair.eigenvalue().function()]);
    let mut times: Vec<Q> =
        functions.flat_map(|f| f.pieces()).flat_map(|piece| points(piece.range())).collect();
    times.sort();
    times.dedup();
    for t in times {
        let x: Vec<Option<Q>> =
            entries.iter().map(|entry| finite(&entry.eval(&t).unwrap())).collect();
        let whole = pair.eigenvector().eval(&t).unwrap();
        assert_eq!(whole.iter().map(|x| x.value().map(big)).collect::<Vec<_>>(), x);
        assert!(case.n == 0 || x.contains(&Some(Q::zero())));
        let Some(lambda) = pair.eigenvalue().eval(&t).unwrap().value().map(big) else {
            assert!(case.arcs.iter().all(|arc| arc.transit.is_zero() || x[arc.to].is_none()));
            continue;
        };
        for (vertex, entry) in x.iter().enumerate() {
            let leaving = case.arcs.iter().filter(|arc| arc.from == vertex);
            let terms = leaving.filter_map(|arc| {
                Some(&arc.a + &arc.b * &t - &lambda * &arc.transit + x[arc.to].as_ref()?)
            });
            assert_eq!(oracle::best(S::IS_MAX, terms), *entry, "vertex {vertex} at {t}");
        }
    }
}

fn assert_solves<S: Semiring>(case: &Case, range: &Interval, methods: &[ParametricMethod]) {
    let graph = case.graph::<S>();
    let solver = || graph.solver().range(range);
    let pair = match solver().eigenpair() {
        Err(Error::Deadlock { cycle, t, .. }) => {
            assert_is_cycle(case, &cycle);
            assert!(t.as_ref().is_none_or(|t| range.contains(t)));
            let t = t.as_ref().map(big).unwrap_or_default();
            return assert!(oracle::deadlocks(S::IS_MAX, &case.arcs, cycle.arcs(), &t));
        }
        pair => pair.unwrap(),
    };
    for (cycle, t) in oracle::cycles(&case.arcs)
        .iter()
        .flat_map(|c| points(range).into_iter().map(move |t| (c, t)))
    {
        assert!(!oracle::deadlocks(S::IS_MAX, &case.arcs, cycle, &t));
    }
    for &method in methods {
        let lambda = solver().method(method).eigenvalue().unwrap();
        assert_eq!(lambda.function(), pair.eigenvalue().function(), "{method:?}");
        assert_pieces::<S>(case, range, &lambda.pieces().collect::<Vec<_>>());
    }
    assert_pieces::<S>(case, range, &solver().pieces().unwrap().collect::<Vec<_>>());
    let left = solver().left_eigenpair().unwrap();
    assert_eigenvector(case, &pair);
    assert_eigenvector(&case.transposed(), &left);
    let certificate = graph.certificate(pair.eigenvalue()).unwrap();
    check::eigenpair(&graph, &pair, &certificate).unwrap();
    check::eigenpair(&graph, &left, &certificate).unwrap();
}

fn assert_shortest_paths<S: Semiring>(case: &Case, range: &Interval, sink: usize) {
    let distances = |t: &Q| oracle::distances(S::IS_MAX, case.n, &case.arcs, t, &Q::zero(), sink);
    let paths = match case.graph::<S>().solver().range(range).shortest_paths(sink) {
        Err(Error::Divergent { cycle, .. }) => {
            assert_is_cycle(case, &cycle);
            return assert!(points(range).iter().all(|t| distances(t).is_none()));
        }
        paths => paths.unwrap(),
    };
    let domain = paths.distances().domain();
    for (vertex, entry) in paths.distances().entries().enumerate() {
        for t in entry.pieces().flat_map(|piece| points(piece.range())) {
            assert_eq!(finite(&entry.eval(&t).unwrap()), distances(&t).unwrap()[vertex]);
        }
    }
    let ends = [
        (paths.cycle_below(), domain.start(), range.start(), -1),
        (paths.cycle_above(), domain.end(), range.end(), 1),
    ];
    for (cycle, end, asked, outwards) in ends {
        assert_eq!(cycle.is_some(), end != asked);
        if let (Some(cycle), Some(t)) = (cycle, finite(end)) {
            assert_is_cycle(case, cycle);
            assert!(oracle::reach(case.n, &case.arcs)[cycle.vertices()[0]][sink]);
            assert!(oracle::weight(&case.arcs, cycle.arcs(), &t).is_zero());
            assert!(oracle::improves(
                S::IS_MAX,
                &oracle::weight(&case.arcs, cycle.arcs(), &(t + q(outwards, 1)))
            ));
        }
    }
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn cycle_ratios(case in any_cases(), range in ranges(), max: bool) {
        if max { assert_solves::<Max>(&case, &range, &METHODS) } else { assert_solves::<Min>(&case, &range, &METHODS) }
    }

    #[test]
    fn cycle_means(case in cases(unit_transit()), range in ranges(), max: bool) {
        let methods = [ParametricMethod::SymbolicKarp];
        if max { assert_solves::<Max>(&case, &range, &methods) } else { assert_solves::<Min>(&case, &range, &methods) }
    }

    #[test]
    fn shortest_paths(case in any_cases(), range in ranges(), sink in 0_usize..7, max: bool) {
        let (case, sink) = (Case { n: case.n.max(1), ..case }, sink % case.n.max(1));
        if max { assert_shortest_paths::<Max>(&case, &range, sink) } else { assert_shortest_paths::<Min>(&case, &range, sink) }
    }
}

fn solve(text: &str) -> ParametricEigenpair<Min> {
    text.parse::<ParametricMatrix<Min>>().unwrap().eigenpair().unwrap()
}

fn pieces(function: &PiecewiseLinear) -> String {
    function.pieces().map(|piece| piece.to_string()).collect::<Vec<_>>().join("; ")
}

#[test]
fn worked_examples() {
    for (matrix, eigenvalue) in [
        ("t 1; 1 -t", "t on (-inf, 0); -t on [0, inf)"),
        ("t . .; . 0 .; . . -t", "t on (-inf, 0); -t on [0, inf)"),
        ("t 0; . 1-t", "t on (-inf, 1/2); 1 - t on [1/2, inf)"),
        ("2+t 1; 2 3-2t", "2 + t on (-inf, -1/2); 3/2 on [-1/2, 3/4); 3 - 2t on [3/4, inf)"),
        ("[]", "inf on (-inf, inf)"),
        ("inf", "inf on (-inf, inf)"),
        ("1/3 - t", "1/3 - t on (-inf, inf)"),
    ] {
        assert_eq!(pieces(solve(matrix).eigenvalue().function()), eigenvalue);
    }
    let entries =
        |text| solve(text).eigenvector().entries().map(|entry| pieces(&entry)).collect::<Vec<_>>();
    assert_eq!(
        entries("t 1; 1 -t"),
        ["0 on (-inf, 0); 1 + t on [0, inf)", "1 - t on (-inf, 0); 0 on [0, inf)"]
    );
    assert_eq!(
        entries("t 0; . 1-t"),
        ["0 on (-inf, 1/2); -1 + t on [1/2, inf)", "inf on (-inf, 1/2); 0 on [1/2, inf)"]
    );
    assert_eq!(entries(". 4; . ."), ["0 on (-inf, inf)", "inf on (-inf, inf)"]);
    assert!(solve("[]").eigenvector().is_empty());
}

#[test]
fn a_root_stays_while_it_is_critical() {
    // All three critical cycles pass through vertex 1, and no other vertex.
    let pair = solve(". t . .; t . 0 -t; . -2 . .; . -t . .");
    assert_eq!(pair.eigenvalue().pieces().len(), 3);
    assert_eq!(pieces(&pair.eigenvector().entry(1).unwrap()), "0 on (-inf, inf)");
}

#[test]
fn normalising() {
    let pair = solve("t 1; 1 -t").normalized(1).unwrap().normalized(0).unwrap();
    assert_eq!(pieces(&pair.eigenvector().entry(0).unwrap()), "0 on (-inf, inf)");
    assert_eq!(
        pieces(&pair.eigenvector().entry(1).unwrap()),
        "1 - t on (-inf, 0); -1 - t on [0, inf)"
    );
    assert_eq!(pair.eigenvector().eval(2).unwrap().to_f64(), array![0.0, -3.0]);
    assert!(message(solve("t 0; . 1-t").normalized(1)).contains("inf on (-inf, 1/2)"));
    assert!(matches!(pair.normalized(2), Err(Error::OutOfBounds { index: 2, len: 2, .. })));
}

#[test]
fn constructors_agree() {
    let text: ParametricMatrix<Max> = "1+2t -inf; 0.5 -t".parse().unwrap();
    let (a, b) = (array![[1.0, f64::NEG_INFINITY], [0.5, 0.0]], array![[2, 9], [0, -1]]);
    assert_eq!(ParametricMatrix::from_arrays(&a, &b).unwrap(), text);
    assert_eq!(ParametricMatrix::from_a_minus_bt(&a.view(), &-&b).unwrap(), text);
    assert_eq!(text.to_string().parse::<ParametricMatrix<Max>>().unwrap(), text);
    assert_eq!(text.eval("1/2").unwrap().to_f64(), array![[2.0, f64::NEG_INFINITY], [0.5, -0.5]]);
}

#[test]
fn bad_input_gets_a_typed_error() {
    let build = |a: ndarray::Array2<f64>| {
        ParametricMatrix::<Min>::from_arrays(&a, &a.mapv(|_| 0)).unwrap_err()
    };
    assert!(matches!(build(array![[1.0, 2.0]]), Error::NotSquare { rows: 1, columns: 2, .. }));
    assert!(matches!(
        build(array![[1.0, f64::NAN], [0.0, 0.0]]),
        Error::NotFinite { place: Place::Entry(0, 1), .. }
    ));
    assert!(build(array![[f64::NEG_INFINITY]]).to_string().contains("max-plus"));
    assert!(matches!(
        ParametricMatrix::<Min>::from_arrays(&array![[1]], &array![[1, 2]]),
        Err(Error::ShapeMismatch { .. })
    ));
    assert!(
        message(ParametricMatrix::<Min>::from_triplets(1, [(0, 0, (1, 1)), (0, 0, (2, 0))]))
            .contains("(0, 0)")
    );

    let mut graph = ParametricGraph::<Max>::new(2).unwrap();
    assert!(matches!(graph.add_arc(0, 1, 1, 0, -1), Err(Error::NegativeTransit { arc: 0, .. })));
    assert!(matches!(graph.add_arc(0, 2, 1, 0, 1), Err(Error::OutOfBounds { index: 2, .. })));
    assert!(matches!(
        graph.add_arc(0, 1, 1, f64::NAN, 1),
        Err(Error::NotFinite { place: Place::Arc(0), .. })
    ));
    assert!(matches!(ParametricGraph::<Max>::new(usize::MAX), Err(Error::TooLarge { .. })));
    assert_eq!(graph.add_arc(1, 1, -3, 1, 0), Ok(0));
    assert!(message(graph.eigenvalue()).starts_with("deadlock at t = 4: the cycle 1 → 1"));
    let lambda = graph.solver().range(..=3).eigenvalue().unwrap();
    assert!(matches!(lambda.eval(4), Err(Error::OutOfRange { .. })));
    assert!(matches!(graph.solver().range("2"..="1").eigenvalue(), Err(Error::EmptyRange { .. })));
    assert!(
        message(graph.solver().range(..=3).method(ParametricMethod::SymbolicKarp).eigenvalue())
            .contains("arc 0")
    );
}

#[test]
fn progress_is_reported_and_can_stop_either_stage() {
    let a: ParametricMatrix<Min> = "2+t 1; 2 3-2t".parse().unwrap();
    let seen = Mutex::new(Vec::new());
    let record = |progress| {
        seen.lock().unwrap().push(progress);
        ControlFlow::Continue(())
    };
    a.solver().on_progress(record).eigenpair().unwrap();
    let seen = seen.into_inner().unwrap();
    assert!(seen.iter().any(|progress| matches!(progress, Progress::Eigenvalue { cycles: 2, .. })));
    assert!(matches!(seen.last(), Some(Progress::Eigenvector { done: 3, total: 3, .. })));

    let stop_late = |p| {
        if matches!(p, Progress::Eigenvector { .. }) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    };
    assert!(a.solver().on_progress(stop_late).eigenvalue().is_ok());
    assert_eq!(a.solver().on_progress(stop_late).eigenpair(), Err(Error::Cancelled));
}
