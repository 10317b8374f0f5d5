//! Spectral theory, against the enumeration of all cycles.

use std::collections::BTreeSet;

use ndarray::Array1;
use num_integer::Integer;
use proptest::prelude::*;
use tropica::prelude::*;
use tropica::{Error, Semiring, Tropical};

use crate::oracle::{self, Q};
use crate::support::{Case, any_cases, big, cases, config, q, unit_transit};

fn exact<S: Semiring>(x: &Array1<Tropical<Rational, S>>) -> Vec<Option<Q>> {
    x.iter().map(|x| x.value().map(big)).collect()
}

fn assert_ratio<S: Semiring>(case: &Case) {
    let (graph, cycles, t) =
        (case.graph::<S>().eval(0).unwrap(), oracle::cycles(&case.arcs), q(0, 1));
    let is_dead = cycles.iter().any(|cycle| oracle::deadlocks(S::IS_MAX, &case.arcs, cycle, &t));
    let expected = oracle::best_ratio(S::IS_MAX, &case.arcs, &cycles, &t);
    let is_mean = case.arcs.iter().all(|arc| arc.transit == q(1, 1));
    for method in [RatioMethod::Auto, RatioMethod::YoungTarjanOrlin]
        .into_iter()
        .chain(is_mean.then_some(RatioMethod::Karp))
    {
        match graph.eigenvalue_by(method) {
            Err(Error::Deadlock { cycle, .. }) => {
                assert!(oracle::deadlocks(S::IS_MAX, &case.arcs, cycle.arcs(), &t))
            }
            found => {
                let found = found.unwrap();
                assert!(!is_dead);
                assert_eq!(found.value().value().map(big), expected, "{method:?}");
                assert_eq!(oracle::ratio(&case.arcs, found.cycle().arcs(), &t), expected);
                assert_eq!(oracle::is_cycle(&case.arcs, found.cycle().arcs()), expected.is_some());
            }
        }
    }
    if let (Some(lambda), false) = (expected, is_dead) {
        let pair = graph.eigenpair().unwrap();
        let root = pair.eigenvalue().cycle().vertices()[0];
        assert_eq!(
            Some(exact(pair.eigenvector())),
            oracle::distances(S::IS_MAX, case.n, &case.arcs, &t, &lambda, root)
        );
    }
}

fn assert_structure<S: Semiring>(case: &Case) {
    let (n, arcs, t) = (case.n, &case.arcs, q(0, 1));
    let (graph, cycles, reach) =
        (case.graph::<S>().eval(0).unwrap(), oracle::cycles(arcs), oracle::reach(n, arcs));
    let mean = |cycle: &Vec<usize>| oracle::ratio(arcs, cycle, &t).unwrap();
    let start = |cycle: &Vec<usize>| arcs[cycle[0]].from;
    let best = |keep: &dyn Fn(usize) -> bool| {
        oracle::best(S::IS_MAX, cycles.iter().filter(|c| keep(start(c))).map(mean))
    };

    let rates: Vec<Option<Q>> = (0..n).map(|v| best(&|u| reach[v][u])).collect();
    assert_eq!(exact(&graph.cycle_time_vector().unwrap()), rates);
    assert_eq!(graph.is_irreducible(), Ok(n > 0 && reach.iter().flatten().all(|&r| r)));
    let classes = graph.frobenius_form().unwrap().classes().to_vec();
    let block = |v: usize| classes.iter().position(|class| class.contains(&v)).unwrap();
    for (u, v) in ndarray::indices((n, n)) {
        assert_eq!(block(u) == block(v), reach[u][v] && reach[v][u]);
        assert!(!reach[u][v] || block(u) <= block(v));
    }

    // The least vertex of each class that these cycles form, and the gcd of its cycles' lengths.
    let roots = |critical: Vec<&Vec<usize>>| {
        let joined = oracle::reach(
            n,
            &critical.iter().flat_map(|c| c.iter().map(|&k| arcs[k].clone())).collect::<Vec<_>>(),
        );
        let roots: BTreeSet<usize> =
            critical.iter().map(|c| joined[start(c)].iter().position(|&r| r).unwrap()).collect();
        let period = |root: usize| {
            critical.iter().filter(|c| joined[root][start(c)]).fold(0, |all, c| all.gcd(&c.len()))
        };
        roots.into_iter().map(|root| (root, period(root))).collect::<Vec<_>>()
    };
    let critical: Vec<_> = cycles.iter().filter(|c| Some(mean(c)) == best(&|_| true)).collect();
    let found = graph.critical_graph().unwrap();
    assert!(
        found.arcs().iter().map(|arc| arc.0).eq(critical
            .iter()
            .copied()
            .flatten()
            .copied()
            .collect::<BTreeSet<_>>())
    );
    let top = roots(critical);
    assert!(found.classes().iter().map(|class| class[0]).eq(top.iter().map(|root| root.0)));
    assert_eq!(graph.cyclicity(), Ok(top.iter().fold(1, |all, root| all.lcm(&root.1)) as u64));

    // A cycle gives an eigenvalue unless a better one reaches it.
    let spectral: Vec<_> =
        cycles.iter().filter(|c| Some(mean(c)) == best(&|u| reach[u][start(c)])).collect();
    let spectrum = graph.spectrum().unwrap();
    let finite: Vec<Q> =
        spectrum.iter().filter_map(|space| space.eigenvalue().value().map(big)).collect();
    assert_eq!(
        finite.iter().cloned().collect::<BTreeSet<Q>>(),
        spectral.iter().map(|c| mean(c)).collect()
    );
    assert!(finite.windows(2).all(|pair| oracle::improves(S::IS_MAX, &(&pair[0] - &pair[1]))));
    for (space, lambda) in spectrum.iter().zip(&finite) {
        let roots = roots(spectral.iter().copied().filter(|c| mean(c) == *lambda).collect());
        let basis = roots
            .iter()
            .map(|root| oracle::distances(S::IS_MAX, n, arcs, &t, lambda, root.0).unwrap());
        assert!(space.basis().iter().map(exact).eq(basis));
        assert!(
            space
                .cycles()
                .iter()
                .all(|c| oracle::is_cycle(arcs, c.arcs()) && mean(&c.arcs().to_vec()) == *lambda)
        );
    }
    let empty_columns = (0..n).filter(|&v| arcs.iter().all(|arc| arc.to != v)).count();
    assert_eq!(spectrum.get(finite.len()).map_or(0, |space| space.basis().len()), empty_columns);
    if n > 0 {
        assert_eq!(graph.eigenspace().as_ref(), Ok(&spectrum[0]));
    }
}

/// `spread` puts vertices without arcs between the others.
fn assert_lazy_spectrum<S: Semiring>(case: &Case, spread: usize) {
    let arcs =
        case.arcs.iter().map(|arc| (arc.from * spread, arc.to * spread, &arc.a, &arc.transit));
    let graph = Graph::<S>::from_arcs(case.n * spread, arcs).unwrap();
    let (whole, lazy) = match (graph.spectrum(), graph.lazy_spectrum()) {
        (Ok(whole), Ok(lazy)) => (whole, lazy),
        (whole, lazy) => return assert_eq!(whole.unwrap_err(), lazy.unwrap_err()),
    };
    assert_eq!(lazy.spaces().len(), whole.len());
    for (lazy, whole) in lazy.spaces().zip(&whole) {
        assert_eq!(
            (lazy.eigenvalue(), lazy.dimension()),
            (whole.eigenvalue(), whole.basis().len())
        );
        assert_eq!(lazy.cycles().collect::<Vec<_>>(), whole.cycles());
        let basis: Vec<Array1<_>> =
            lazy.basis().map(|vector| vector.into_entries().collect()).collect();
        assert_eq!(basis, whole.basis());
    }
}

proptest! {
    #![proptest_config(config(400))]

    #[test]
    fn the_lazy_spectrum_is_the_spectrum(case in any_cases(), spread in prop::sample::select(&[1, 12][..])) {
        assert_lazy_spectrum::<Min>(&case, spread);
        assert_lazy_spectrum::<Max>(&case, spread);
    }

    #[test]
    fn every_method_finds_the_best_ratio(case in any_cases()) {
        assert_ratio::<Min>(&case);
        assert_ratio::<Max>(&case);
    }

    #[test]
    fn classes_and_spectra(case in cases(unit_transit())) {
        assert_structure::<Min>(&case);
        assert_structure::<Max>(&case);
    }
}

#[test]
fn a_lazy_basis_of_many_long_vectors_is_whole() {
    let loops = (0..300).map(|v| (v, v, 0, 1));
    let ring = (0..300).map(|v| (v, (v + 1) % 300, 1 + v % 7, 1));
    let graph = Graph::<Min>::from_arcs(300, loops.chain(ring)).unwrap();
    let lazy = graph.lazy_spectrum().unwrap();
    let space = lazy.spaces().next().unwrap();
    let basis: Vec<Array1<_>> = space.basis().map(|x| x.into_entries().collect()).collect();
    assert_eq!((basis.len(), &basis[..]), (300, graph.eigenspace().unwrap().basis()));
}

#[test]
fn a_cycle_without_transit_is_not_critical_and_has_one_vector() {
    let arcs = [(0, 1, 3, 0), (1, 0, -3, 0), (2, 2, 5, 1)];
    let graph = Graph::<Max>::from_arcs(3, arcs).unwrap();
    assert_eq!(graph.critical_graph().unwrap().classes(), [[2]]);
    let spectrum = graph.spectrum().unwrap();
    assert_eq!(Vec::from_iter(spectrum.iter().map(|space| space.basis().len())), [1, 1]);
}
