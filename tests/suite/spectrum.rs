//! The spectrum for every t and what goes with it, against the enumeration of all cycles.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::ControlFlow;

use num_traits::{Signed, Zero};
use proptest::prelude::*;
use tropica::prelude::*;
use tropica::{Eigenspace, Error, Interval, ParametricSpectrum, check};

use crate::families::{self, Recipe};
use crate::oracle::{self, Q};
use crate::support::*;

/// A vector less its first finite entry.
type Direction = Vec<Option<Q>>;
type Spectrum = BTreeMap<Option<Q>, BTreeSet<Direction>>;

fn direction(vector: Vec<Option<Q>>) -> Direction {
    let first = vector.iter().flatten().next().cloned().unwrap();
    vector.into_iter().map(|entry| entry.map(|x| x - &first)).collect()
}

pub fn directions<S: Semiring>(spaces: &[Eigenspace<S>]) -> Spectrum {
    let mut spectrum = Spectrum::new();
    for space in spaces {
        let vectors = space.basis().iter().map(|x| x.iter().map(|x| x.value().map(big)).collect());
        let basis: BTreeSet<_> = vectors.map(direction).collect();
        assert_eq!(basis.len(), space.basis().len());
        assert!(spectrum.insert(space.eigenvalue().value().map(big), basis).is_none());
    }
    spectrum
}

/// A cycle's ratio is an eigenvalue if the best paths to it settle.
fn expected(max: bool, case: &Case, t: &Q) -> Spectrum {
    let (mut spectrum, Case { n, arcs }) = (Spectrum::new(), case);
    for cycle in oracle::cycles(arcs) {
        if let Some(lambda) = oracle::ratio(arcs, &cycle, t)
            && let Some(x) = oracle::distances(max, *n, arcs, t, &lambda, arcs[cycle[0]].from)
        {
            spectrum.entry(Some(lambda)).or_default().insert(direction(x));
        }
    }
    let reach = oracle::reach(*n, arcs);
    for (v, reached) in reach.iter().enumerate() {
        let is_first_of_a_source = (0..*n).all(|u| !reach[u][v] || (reached[u] && u >= v));
        if is_first_of_a_source && arcs.iter().all(|arc| !reach[arc.to][v] || arc.transit.is_zero())
        {
            let x = oracle::distances(max, *n, arcs, t, &Q::zero(), v).unwrap();
            spectrum.entry(None).or_default().insert(direction(x));
        }
    }
    spectrum
}

/// Every t at which two cycles cross, the ends of the range, and a point in each stretch between.
fn times(case: &Case, range: &Interval) -> Vec<Q> {
    let mut lines = BTreeSet::new();
    for cycle in oracle::cycles(&case.arcs) {
        let at = |t| oracle::ratio(&case.arcs, &cycle, &q(t, 1));
        lines.extend(at(0).zip(at(1)).map(|(constant, one)| (one - &constant, constant)));
    }
    let mut marks = BTreeSet::from_iter(points(range));
    for (slope, constant) in &lines {
        let steeper = lines.iter().filter(|(other, _)| other > slope);
        marks.extend(steeper.map(|(b, a)| (constant - a) / (b - slope)));
    }
    let mut times: Vec<Q> =
        marks.into_iter().filter(|t| range.contains(&t.clone().into())).collect();
    let middles: Vec<Q> = times.windows(2).map(|pair| (&pair[0] + &pair[1]) / q(2, 1)).collect();
    times.extend(middles);
    // The oracle is slow, and a few graphs have hundreds of crossings.
    let stride = times.len() / 40 + 1;
    times.into_iter().step_by(stride).collect()
}

fn ends_of<S: Semiring>(spectrum: &ParametricSpectrum<S>) -> BTreeSet<Q> {
    let ranges = spectrum.branches().iter().map(|branch| branch.range());
    ranges.flat_map(|range| [range.start(), range.end()]).filter_map(finite).collect()
}

fn assert_spectrum<S: Semiring>(case: &Case, range: &Interval) {
    let graph = case.graph::<S>();
    let solver = graph.solver().range(range);
    let spectrum = match solver.eigenvalue() {
        Ok(_) => solver.spectrum().unwrap(),
        Err(deadlock) => return assert_eq!(solver.spectrum(), Err(deadlock)),
    };
    check::spectrum(&graph, &spectrum).unwrap();
    for t in ends_of(&spectrum).into_iter().chain(times(case, range)) {
        assert_eq!(
            directions(&spectrum.eval(&t).unwrap()),
            expected(S::IS_MAX, case, &t),
            "at {t}"
        );
    }
    for branch in spectrum.branches() {
        let x = branch.eigenvector().eval(&points(branch.range())[0]).unwrap();
        assert!((0..case.n).filter(|&v| x[v].value().is_some()).eq(branch.support()));
    }
}

fn assert_the_rest<S: Semiring>(case: &Case, range: &Interval) {
    let (graph, max, arcs) = (case.graph::<S>(), S::IS_MAX, &case.arcs);
    let solver = graph.solver().range(range);
    let Ok(graphs) = solver.critical_graphs() else { return };
    let (cycle_times, cycles) = (solver.cycle_time_vector().unwrap(), oracle::cycles(arcs));
    let (reach, within) = (oracle::reach(case.n, arcs), graphs.eigenvalue().within(1).unwrap());
    let breakpoints = graphs.at_ends().iter().map(|(t, _)| big(t));
    for t in breakpoints.chain(times(case, range)) {
        let lambda = oracle::best_ratio(max, arcs, &cycles, &t);
        let keeps =
            lambda.as_ref().is_none_or(|lambda| !oracle::improves(max, &(lambda - q(1, 1))));
        assert_eq!(within.range().is_some_and(|range| range.contains(&t.clone().into())), keeps);
        assert_eq!(*graphs.eval(&t).unwrap(), graph.eval(&t).unwrap().critical_graph().unwrap());
        for (v, time) in cycle_times.eval(&t).unwrap().iter().enumerate() {
            let reached: Vec<_> =
                cycles.iter().filter(|cycle| reach[v][arcs[cycle[0]].from]).cloned().collect();
            assert_eq!(time.value().map(big), oracle::best_ratio(max, arcs, &reached, &t));
        }
        let slack = |cycle: &Vec<usize>| {
            let transit: Q = cycle.iter().map(|&arc| &arcs[arc].transit).sum();
            (oracle::weight(arcs, cycle, &t) - lambda.clone().unwrap_or_default() * transit).abs()
        };
        for (arc, tolerance) in solver.tolerances(&t).unwrap().iter().enumerate() {
            assert_eq!(
                finite(tolerance),
                cycles.iter().filter(|cycle| cycle.contains(&arc)).map(slack).min()
            );
        }
    }
}

fn assert_largest_support<S: Semiring>(case: &Case, range: &Interval, left: bool) {
    let graph = case.graph::<S>();
    let solver = graph.solver().range(range).largest_support();
    let Ok(pair) = (if left { solver.left_eigenpair() } else { solver.eigenpair() }) else {
        return;
    };
    check::eigenpair(&graph, &pair, &graph.certificate(pair.eigenvalue()).unwrap()).unwrap();
    let case = &if left { case.transposed() } else { case.clone() };
    let mut times = Vec::from_iter(finite(range.end()));
    times.extend(pair.eigenvalue().pieces().map(|piece| points(piece.range()).swap_remove(1)));
    for t in times.iter().filter(|_| case.n > 0) {
        let lambda = pair.eigenvalue().eval(t).unwrap().value().map(big);
        let basis = &expected(S::IS_MAX, case, t)[&lambda];
        for (v, entry) in pair.eigenvector().eval(t).unwrap().iter().enumerate() {
            assert_eq!(entry.value().is_some(), basis.iter().any(|x| x[v].is_some()), "at {t}");
        }
    }
}

/// Two copies of a graph, joined by arcs that are too costly to be critical. Each cycle has a twin.
fn twins(case: &Case, both_ways: bool) -> Case {
    let mut arcs = case.arcs.clone();
    let copy = |arc: &oracle::Arc| oracle::Arc {
        from: arc.from + case.n,
        to: arc.to + case.n,
        ..arc.clone()
    };
    arcs.extend(case.arcs.iter().map(copy));
    let (first, cost) =
        (&case.arcs[0], case.arcs.iter().map(|arc| arc.a.abs()).sum::<Q>() + q(1, 1));
    let link = oracle::Arc { a: cost, to: first.to + case.n, ..first.clone() };
    arcs.extend(both_ways.then(|| oracle::Arc {
        from: first.from + case.n,
        to: first.to,
        ..link.clone()
    }));
    arcs.push(link);
    Case { n: 2 * case.n, arcs }
}

fn assert_large(recipe: &Recipe) {
    let case = match recipe.seed % 4 {
        0 => twins(&recipe.case(), true),
        1 => twins(&recipe.case(), false),
        _ => recipe.case(),
    };
    if case.n > case.arcs.len() {
        // Each lone vertex has a vector, and comparing those takes long.
        return;
    }
    let graph = case.graph::<Min>();
    let Ok(spectrum) = graph.spectrum() else { return assert!(graph.eigenvalue().is_err()) };
    let ends = Vec::from_iter(ends_of(&spectrum));
    let middles = ends.windows(2).map(|pair| (&pair[0] + &pair[1]) / q(2, 1));
    for t in middles.chain(ends.clone()).step_by(ends.len() / 6 + 1) {
        let plain = graph.eval(&t).unwrap().spectrum().unwrap();
        assert_eq!(directions(&spectrum.eval(&t).unwrap()), directions(&plain), "at {t}");
    }
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn the_branches_give_every_basis(case in any_cases(), range in ranges(), max: bool) {
        if max { assert_spectrum::<Max>(&case, &range) } else { assert_spectrum::<Min>(&case, &range) }
    }

    #[test]
    fn cycle_times_critical_graphs_bounds_and_tolerances(case in any_cases(), range in ranges(), max: bool) {
        if max { assert_the_rest::<Max>(&case, &range) } else { assert_the_rest::<Min>(&case, &range) }
    }

    #[test]
    fn the_largest_support_is_that_of_the_whole_basis(case in any_cases(), range in ranges(), max: bool, left: bool) {
        if max { assert_largest_support::<Max>(&case, &range, left) } else { assert_largest_support::<Min>(&case, &range, left) }
    }
}

proptest! {
    #![proptest_config(config(24))]

    #[test]
    fn large_graphs_agree_with_the_spectrum_at_one_t(
        recipe in prop_oneof![
            2 => families::recipes(100..400, families::machine_numbers(), families::machine_numbers()),
            1 => families::recipes(40..100, families::awkward_numbers(), families::awkward_numbers()),
        ]
    ) {
        assert_large(&recipe);
    }
}

#[test]
fn a_dense_matrix_with_ties_has_all_its_critical_classes() {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut draw = |range: std::ops::Range<i64>| {
        ndarray::Array2::from_shape_simple_fn((100, 100), || rng.i64(range.clone()))
    };
    let a = ParametricMatrix::<Min>::from_arrays(&draw(0..80), &draw(-1..2)).unwrap();
    let spectrum = a.spectrum().unwrap();
    assert!(spectrum.branches().len() > a.eigenvalue().unwrap().pieces().len());
    for t in [-5, 0, 5] {
        let plain = a.eval(t).unwrap().spectrum().unwrap();
        assert_eq!(directions(&spectrum.eval(t).unwrap()), directions(&plain));
    }
}

#[test]
fn branches_come_in_order_and_may_be_points() {
    let listed = |text: &str| -> Vec<String> {
        let spectrum = text.parse::<ParametricMatrix<Max>>().unwrap().spectrum().unwrap();
        spectrum
            .branches()
            .iter()
            .map(|branch| format!("{} on {}", branch.line(), branch.range()))
            .collect()
    };
    assert_eq!(
        listed("t -1 0; -1 -t 0; . . 0"),
        ["-t on (-inf, 0]", "t on [0, inf)", "0 on [0, 0]"]
    );
    assert_eq!(
        listed("t -9 -9; -9 -t -9; -9 -9 t/2"),
        ["-t on (-inf, 0]", "t on [0, inf)", "t/2 on [0, 0]"]
    );
    assert_eq!(listed(". 1; . t"), ["t on (-inf, inf)", "-inf on (-inf, inf)"]);
    assert_eq!(listed("t .; . 1+t"), ["1 + t on (-inf, inf)", "t on (-inf, inf)"]);
    let least = "-t .; . t".parse::<ParametricMatrix<Min>>().unwrap().spectrum().unwrap();
    assert_eq!(least.branches()[0].line().to_string(), "t");
}

#[test]
fn long_work_can_be_stopped_and_a_huge_spectrum_is_refused() {
    let a: ParametricMatrix<Max> = "t 0; -inf t".parse().unwrap();
    let solver = a.solver().largest_support().on_progress(|_| ControlFlow::Break(()));
    assert_eq!(solver.spectrum(), Err(Error::Cancelled));
    assert_eq!(solver.eigenpair(), Err(Error::Cancelled));
    assert_eq!(solver.cycle_time_vector(), Err(Error::Cancelled));
    assert_eq!(solver.critical_graphs(), Err(Error::Cancelled));
    assert_eq!(solver.tolerances(0), Err(Error::Cancelled));
    let lone = ParametricGraph::<Max>::from_arcs(19_000_000, [(0, 0, 1, 1, 1)]).unwrap();
    assert!(matches!(lone.spectrum(), Err(Error::TooLarge { .. })));
}

#[test]
fn a_branch_is_not_listed_again_at_its_ends() {
    let a: ParametricMatrix<Max> = "t -9; -9 t".parse().unwrap();
    assert_eq!(a.solver().range(0..=1).spectrum().unwrap().branches().len(), 2);
}
