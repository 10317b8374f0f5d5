//! Polynomials, parametric determinants and their roots, against all permutations.

use std::ops::ControlFlow;

use ndarray::{Array2, array, s};
use proptest::prelude::*;
use tropica::prelude::*;
use tropica::{Error, Interval, MatrixPolynomial, Place};

use crate::oracle::Q;
use crate::support::{
    Grid, big, coefficients, config, finite, grids, message, mirrored, points, q, ranges, sparse,
};

/// Max-plus coefficients from degree 0 on. `None` is below every number, so `max` is ⊕.
type Coefficients = Vec<Option<Q>>;

fn plus(a: &[Option<Q>], b: &[Option<Q>]) -> Coefficients {
    let at = |p: &[Option<Q>], k: usize| p.get(k).cloned().flatten();
    (0..a.len().max(b.len())).map(|k| at(a, k).max(at(b, k))).collect()
}

fn times(a: &[Option<Q>], b: &[Option<Q>]) -> Coefficients {
    let mut product = vec![None; a.len() + b.len()];
    for (i, x) in a.iter().enumerate() {
        for (j, y) in b.iter().enumerate() {
            product[i + j] =
                product[i + j].clone().max(x.as_ref().zip(y.as_ref()).map(|(x, y)| x + y));
        }
    }
    product
}

/// Expands along the rows. `skipped` is what a row adds that takes no column.
fn permanent(
    a: &Array2<Coefficients>,
    skipped: &[Option<Q>],
    row: usize,
    used: u32,
) -> Coefficients {
    if row == a.nrows() {
        return vec![Some(q(0, 1))];
    }
    let mut sum = if skipped.is_empty() {
        Vec::new()
    } else {
        times(skipped, &permanent(a, skipped, row + 1, used))
    };
    for column in (0..a.ncols()).filter(|column| used >> column & 1 == 0) {
        sum = plus(
            &sum,
            &times(&a[[row, column]], &permanent(a, skipped, row + 1, used | 1 << column)),
        );
    }
    sum
}

/// The steps of the upper hull, from the highest degree down.
fn roots<S: Semiring>(p: &[Option<Q>]) -> Vec<Tropical<Rational, S>> {
    let hull = |k: usize| {
        let mut best = p[k].clone();
        for (i, j) in (0..k).flat_map(|i| (k + 1..p.len()).map(move |j| (i, j))) {
            let share = q((k - i) as i64, (j - i) as i64);
            best = best.max(
                p[i].as_ref().zip(p[j].as_ref()).map(|(low, high)| low + (high - low) * share),
            );
        }
        best
    };
    let degree = p.iter().rposition(Option::is_some).unwrap_or(0);
    (0..degree).rev().map(|k| mirrored(&hull(k).map(|low| low - hull(k + 1).unwrap()))).collect()
}

fn polynomial<S: Semiring>(p: &[Option<Q>]) -> Polynomial<S> {
    Polynomial::new(&p.iter().map(mirrored::<S>).collect::<Vec<_>>()).unwrap()
}

fn assert_polynomials<S: Semiring>(a: &[Option<Q>], b: &[Option<Q>], matrix: &Grid) {
    let (p, other) = (polynomial::<S>(a), polynomial::<S>(b));
    assert_eq!((&p + &other, &p * &other), (polynomial(&plus(a, b)), polynomial(&times(a, b))));
    let repeated = p.roots().into_iter().flat_map(|(root, count)| vec![root; count]);
    assert_eq!(repeated.collect::<Vec<_>>(), roots(a));
    let (factored, expanded) = (p.factored(), p.factored().expanded().unwrap());
    assert_eq!(
        (expanded.factored(), factored.essential().factored()),
        (factored.clone(), factored.clone())
    );
    assert_eq!((&expanded + &p, &p + &factored.essential()), (expanded, p.clone()));
    assert_eq!(p.eval(&mirrored(&None)).unwrap(), p.coefficient(0));
    for x in (-20..=20).map(|k| q(k, 3)) {
        let terms = a.iter().zip(0..).map(|(c, k)| c.as_ref().map(|c| c + &x * q(k, 1)));
        let (value, x) = (mirrored::<S>(&terms.max().flatten()), mirrored::<S>(&Some(x.clone())));
        assert_eq!(
            (p.eval(&x).unwrap(), factored.eval(&x).unwrap()),
            (value.clone(), value.clone())
        );
        assert_eq!(p.to_function().eval(x.value().unwrap()).unwrap(), Extended::from(value));
    }
    let (matrix, identity) = (matrix.map(mirrored::<S>), Array2::eye(matrix.nrows()));
    let mut horner = Array2::default(matrix.dim());
    for c in a.iter().rev() {
        horner =
            horner.matmul(&matrix).unwrap().oplus(&identity.scale(&mirrored(c)).unwrap()).unwrap();
    }
    assert_eq!(p.eval_matrix(&matrix).unwrap(), horner);
    assert_eq!(p.eval_sparse(&sparse(&matrix)).unwrap(), sparse(&horner));
}

fn assert_determinant<S: Semiring>(a: &Grid<(Q, Q)>, range: &Interval) {
    let entries = a.indexed_iter().filter_map(|((i, j), line)| Some((i, j, line.clone()?)));
    let matrix = ParametricMatrix::<S>::from_triplets(a.nrows(), entries).unwrap();
    let sign = q(if S::IS_MAX { 1 } else { -1 }, 1);
    for method in [ParametricMethod::Auto, ParametricMethod::EisnerSeverance] {
        let found = matrix.solver().range(range.clone()).method(method).determinant().unwrap();
        let permutations: Vec<Vec<usize>> = found.permutations().collect();
        assert_eq!(found.function().domain(), range);
        for (k, piece) in found.function().pieces().enumerate() {
            for t in points(piece.range()) {
                let at_t = a.map(|line| line.as_ref().map(|(a, b)| a + b * &t));
                let best = permanent(&at_t.map(|x| vec![x.as_ref().map(|x| x * &sign)]), &[], 0, 0);
                let best = best.first().cloned().flatten().map(|x| x * &sign);
                assert_eq!(finite(&found.function().eval(&t).unwrap()), best);
                assert_eq!(found.permutation_at(&t).unwrap().as_ref(), permutations.get(k));
                let total = |columns: &Vec<usize>| {
                    assert!((0..a.nrows()).all(|column| columns.contains(&column)));
                    columns.iter().enumerate().map(|(i, &j)| at_t[[i, j]].clone().unwrap()).sum()
                };
                assert_eq!(permutations.get(k).map(total), best);
            }
        }
        for (t, pair) in found
            .function()
            .breakpoints()
            .iter()
            .zip(found.function().pieces().collect::<Vec<_>>().windows(2))
        {
            assert_eq!(pair[0].line().eval(big(t)), pair[1].line().eval(big(t)));
        }
    }
}

fn assert_roots<S: Semiring>(layers: &[Grid], columns: usize) {
    let (n, x) = (layers[0].nrows(), [None, Some(q(0, 1))]);
    let arrays: Vec<_> = layers.iter().map(|layer| layer.map(mirrored::<S>)).collect();
    let mut entries = layers[0].map(|entry| vec![entry.clone()]);

    let (part, wide) =
        (arrays[0].slice(s![..columns.min(n), ..]), entries.slice(s![..columns.min(n), ..]));
    let expected = roots(&permanent(&wide.to_owned(), &x, 0, 0));
    assert_eq!(
        (part.singular_values().unwrap(), part.t().singular_values().unwrap()),
        (expected.clone(), expected)
    );

    for entry in entries.diag_mut() {
        *entry = plus(entry, &x);
    }
    let expected = permanent(&entries, &[], 0, 0);
    assert_eq!(arrays[0].characteristic_polynomial().unwrap(), polynomial(&expected).factored());
    assert_eq!(sparse(&arrays[0]).algebraic_eigenvalues().unwrap(), roots(&expected));

    let stacked =
        Array2::from_shape_fn((n, n), |at| layers.iter().map(|layer| layer[at].clone()).collect());
    let (expected, found) =
        (permanent(&stacked, &[], 0, 0), MatrixPolynomial::new(&arrays).unwrap());
    assert_eq!(found.determinant().unwrap(), polynomial(&expected).factored());
    let mut eigenvalues: Vec<Extended> =
        roots::<S>(&expected).into_iter().map(Extended::from).collect();
    while eigenvalues.len() < n * (layers.len() - 1) {
        eigenvalues.insert(0, -S::ZERO);
    }
    assert_eq!(
        found.eigenvalues().ok(),
        expected.iter().any(Option::is_some).then_some(eigenvalues)
    );
}

fn small() -> impl Strategy<Value = Coefficients> {
    prop::collection::vec(prop::option::weighted(0.7, (-4_i64..=4).prop_map(|k| q(k, 1))), 0..8)
}

fn lines() -> impl Strategy<Value = Grid<(Q, Q)>> {
    (0_usize..=5, coefficients(), coefficients())
        .prop_flat_map(|(n, a, b)| grids((n, n), (a, b).boxed()))
}

fn layers() -> impl Strategy<Value = Vec<Grid>> {
    (0_usize..=4, coefficients())
        .prop_flat_map(|(n, entry)| prop::collection::vec(grids((n, n), entry).boxed(), 1..=3))
}

proptest! {
    #![proptest_config(config(250))]

    #[test]
    fn polynomials_follow_their_definition(a in small(), b in small(), layers in layers(), max: bool) {
        if max { assert_polynomials::<Max>(&a, &b, &layers[0]) } else { assert_polynomials::<Min>(&a, &b, &layers[0]) }
    }

    #[test]
    fn the_determinant_is_the_best_permutation_at_every_t(a in lines(), range in ranges(), max: bool) {
        if max { assert_determinant::<Max>(&a, &range) } else { assert_determinant::<Min>(&a, &range) }
    }

    #[test]
    fn eigenvalues_and_singular_values_are_roots_of_permanents(layers in layers(), columns in 0_usize..=5, max: bool) {
        if max { assert_roots::<Max>(&layers, columns) } else { assert_roots::<Min>(&layers, columns) }
    }

}

proptest! {
    #![proptest_config(config(40))]

    #[test]
    fn larger_matrices_agree_with_one_assignment_a_probe(n in 20_usize..=70, kind in 0..9, seed: u64) {
        let mut rng = fastrand::Rng::with_seed(seed);
        let shifts: Vec<f64> = (0..n).map(|_| f64::from(rng.i32(-500..500))).collect();
        let a = Array2::from_shape_fn((n, n), |(i, j)| MaxPlus::new(match kind {
            0 => f64::from(rng.i32(0..3)),
            1 => f64::from(rng.i32(-1_000..1_000)),
            2 => rng.f64(),
            3 => f64::from(rng.i32(0..100)) + shifts[i] - shifts[j],
            4 => f64::from(rng.i32(0..100)) + shifts[i],
            5 if rng.u8(..4) > 0 || i == 0 => f64::NEG_INFINITY,
            5 => f64::from(rng.i32(0..50)),
            6 => (i * j) as f64,
            // A few rows and columns have none of the best entries.
            _ => (rng.f64() - f64::from(u8::from(i < 2 || j % 30 == 3))) * [9.0, 9e3][kind as usize % 2],
        }));
        let mut graph = ParametricGraph::<Max>::from_arcs(n, (0..n).map(|i| (i, i, 0, 1, 1))).unwrap();
        for (i, j, weight) in sparse(&a).entries() {
            graph.add_arc(i, j, *weight.value().unwrap(), 0, 1).unwrap();
        }
        let probed = graph.solver().method(ParametricMethod::EisnerSeverance).determinant().unwrap();
        assert_eq!(graph.determinant().unwrap().function(), probed.function());
        assert_eq!(&a.characteristic_polynomial().unwrap().to_function(), probed.function());
        let singular = a.singular_values().unwrap();
        assert_eq!(singular.into_iter().product::<MaxPlus<Rational>>(), *a.cast::<Rational>().unwrap().determinant().unwrap().value());
    }
}

#[test]
fn bad_polynomials_and_matrices_are_typed_errors() {
    let nan = array![[0.0, f64::NAN], [1.0, 2.0]].mapv(MaxPlus::new);
    let is_nan = |error| matches!(error, Error::NotFinite { place: Place::Entry(0, 1), .. });
    assert!(
        is_nan(nan.algebraic_eigenvalues().unwrap_err())
            && is_nan(nan.singular_values().unwrap_err())
    );
    assert!(matches!(
        Polynomial::new(nan.row(0)),
        Err(Error::NotFinite { place: Place::Index(1), .. })
    ));
    let (wide, square) = (Array2::<MaxPlus<i32>>::ones((2, 3)), Array2::ones((2, 2)));
    assert!(matches!(wide.characteristic_polynomial(), Err(Error::NotSquare { .. })));
    assert!(matches!(MatrixPolynomial::new([&square, &wide]), Err(Error::ShapeMismatch { .. })));
    let high = Polynomial::<Max>::from_terms([(1_000_000_000, 0), (0, 0)]).unwrap();
    assert!(matches!(high.eval_matrix(&wide), Err(Error::NotSquare { .. })));
    assert!(
        message(high.checked_mul(&high)).contains("limit") && high.factored().expanded().is_err()
    );
    let a: ParametricMatrix<Max> = "t 1; 2 t".parse().unwrap();
    assert_eq!(
        a.solver().on_progress(|_| ControlFlow::Break(())).determinant(),
        Err(Error::Cancelled)
    );
    assert!(a.determinant().unwrap().to_string().ends_with("[0, 1]"));
}

#[test]
fn swaps_at_one_t_and_ranges_that_end_there() {
    // Three blocks, of which two swap at t = 1 and one at t = −1.
    let a = Array2::from_shape_fn((6, 6), |(i, j)| match i.abs_diff(j) {
        0 => Some((q(0, 1), q(1, 1))),
        3 => Some((q([1, -1, 1][i % 3], 1), q(0, 1))),
        _ => None,
    });
    let tiny = q(1, 3).pow(90);
    for range in [Interval::new(-2, 2), Interval::new(-1, 1), Interval::new(tiny, 3)] {
        assert_determinant::<Max>(&a, &range.unwrap());
    }
}

#[test]
fn two_permutations_may_cross_far_beyond_every_entry() {
    let a = Array2::from_shape_fn((3, 3), |(i, j)| match (j + 3 - i) % 3 {
        0 => Some((q(-100, 1), q((i == 0).into(), 1))),
        1 => Some((q(100, 1), q(0, 1))),
        _ => None,
    });
    assert_determinant::<Max>(&a, &Interval::ALL);
}
