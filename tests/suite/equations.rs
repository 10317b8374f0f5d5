//! Two-sided systems and spans, against plain iteration in max-plus integers.

use std::ops::ControlFlow;

use ndarray::{Array, Array1, Array2, Axis, Dimension, array, concatenate};
use proptest::prelude::*;
use tropica::prelude::*;
use tropica::{Error, Place};

use crate::support::{Grid, big, config, grids, mirrored, q, sparse};

type Vector = Array1<Option<i64>>;

/// Far below any finite entry of an answer here.
const FLOOR: i64 = -3_000;

fn exact<S: Semiring, D: Dimension>(
    a: &Array<Option<i64>, D>,
    denominator: i64,
) -> Array<Tropical<Rational, S>, D> {
    a.map(|x| mirrored(&x.map(|x| q(x, denominator))))
}

fn product(a: &Grid<i64>, x: &Vector) -> Vector {
    let row = |i| (0..x.len()).map(|j| Some(a[[i, j]]? + x[j]?)).max().flatten();
    (0..a.nrows()).map(row).collect()
}

/// Lowers x until A ⊗ x ≤ b.
fn lower(a: &Grid<i64>, x: &mut Vector, b: &Vector) {
    for ((i, j), entry) in a.indexed_iter() {
        if let Some(entry) = entry {
            x[j] = x[j].min(b[i].map(|b| b - entry)).filter(|&x| x > FLOOR);
        }
    }
}

/// The greatest x up to the bound with L ⊗ x ≤ R ⊗ x for each pair.
fn greatest(pairs: &[[&Grid<i64>; 2]], bound: &Vector) -> Vector {
    let mut x = bound.clone();
    loop {
        let before = x.clone();
        for [left, right] in pairs {
            lower(left, &mut x, &product(right, &before));
        }
        if x == before {
            return x;
        }
    }
}

fn assert_systems<S: Semiring>(a: &Grid<i64>, b: &Grid<i64>, bound: &Vector) {
    let (left, right, limit) = (exact::<S, _>(a, 2), exact(b, 2), exact(bound, 2));
    let system = left.against(&sparse(&right));
    let expected = exact(&greatest(&[[a, b], [b, a]], bound), 2);
    assert_eq!(system.solve(&limit).unwrap(), expected);
    assert_eq!(system.solve_inequality(&limit).unwrap(), exact(&greatest(&[[a, b]], bound), 2));
    for power in [15, 25, 60] {
        let factor: Rational = format!("1e{power}").parse().unwrap();
        let scaled = |x: &Tropical<Rational, S>| {
            Tropical::<Rational, S>::from(x.value().map(|x| x * &factor))
        };
        assert_eq!(
            left.map(scaled).against(&right.map(scaled)).solve(&limit.map(scaled)).unwrap(),
            expected.map(scaled)
        );
    }

    let none = Array2::from_elem(a.dim(), None);
    let (first, second) = (concatenate![Axis(1), *a, none], concatenate![Axis(1), none, *b]);
    let free = b
        .columns()
        .into_iter()
        .map(|column| Some(if column.iter().any(Option::is_some) { 1_000 } else { 0 }));
    let both = greatest(
        &[[&first, &second], [&second, &first]],
        &bound.iter().copied().chain(free).collect(),
    );
    let (x, y) = system.solve_separated(&limit).unwrap();
    assert_eq!(concatenate![Axis(0), x, y], exact(&both, 2));
}

/// With at most three columns, every end of the spectrum is a multiple of 1/6.
fn assert_spectrum<S: Semiring>(a: &Grid<i64>, b: &Grid<i64>) {
    let system = exact::<S, _>(a, 1).against(&exact(b, 1));
    let spectrum = system.spectrum().unwrap();
    assert!(spectrum.windows(2).all(|pair| pair[0].end() < pair[1].start()));
    for end in
        spectrum.iter().flat_map(|range| [range.start(), range.end()]).filter_map(Extended::finite)
    {
        assert!((big(end) * q(6, 1)).is_integer());
    }
    for twelfths in (-100..=100).chain([-250, 250]) {
        let (a, b) = (a.map(|x| x.map(|x| 12 * x)), b.map(|x| x.map(|x| 12 * x + twelfths)));
        let x = greatest(&[[&a, &b], [&b, &a]], &Array1::from_elem(a.ncols(), Some(0)));
        let expected = x.iter().any(Option::is_some).then(|| exact(&x, 12));
        let lambda = mirrored::<S>(&Some(q(twelfths, 12))).value().unwrap().clone();
        assert_eq!(
            spectrum.iter().any(|range| range.contains(&lambda)),
            expected.is_some(),
            "at {lambda}"
        );
        assert_eq!(system.eigenvector(&lambda).unwrap(), expected);
    }
}

fn projection(a: &Grid<i64>, point: &Vector) -> Vector {
    let mut x = Array1::from_elem(a.ncols(), Some(1_000));
    lower(a, &mut x, point);
    product(a, &x)
}

fn assert_span<S: Semiring>(a: &Grid<i64>, point: &Vector) {
    let (matrix, expected) = (exact::<S, _>(a, 1), projection(a, point));
    assert_eq!(matrix.project(&exact(point, 1)).unwrap(), exact(&expected, 1));
    assert_eq!(sparse(&matrix).spans(&exact(point, 1)).unwrap(), expected == point);
    let mut kept: Vec<usize> = (0..a.ncols()).collect();
    for column in (0..a.ncols()).rev() {
        let others: Vec<usize> = kept.iter().copied().filter(|&other| other != column).collect();
        if projection(&a.select(Axis(1), &others), &a.column(column).to_owned()) == a.column(column)
        {
            kept = others;
        }
    }
    assert_eq!(matrix.generators().unwrap(), kept);
}

/// The only candidate for an inverse is the residual A \ I.
fn assert_inverse<S: Semiring>(a: &Grid<i64>) {
    let unit = |k: usize| Array1::from_shape_fn(a.nrows(), |i| (i == k).then_some(0));
    let exists = (0..a.nrows()).all(|k| projection(a, &unit(k)) == unit(k));
    let (matrix, identity) = (sparse(&exact::<S, _>(a, 1)), SparseMatrix::eye(a.nrows()).unwrap());
    let products =
        matrix.inverse().unwrap().map(|x| [x.matmul(&matrix).unwrap(), matrix.matmul(&x).unwrap()]);
    assert_eq!(products, exists.then(|| [identity.clone(), identity]));
}

/// Two matrices, a row and a column.
fn systems(most: usize) -> impl Strategy<Value = (Grid<i64>, Grid<i64>, Vector, Vector)> {
    (0..=most, 0..=most, 1_i64..=3).prop_flat_map(|(rows, columns, size)| {
        let vector =
            |count| grids((1, count), (-3_i64..=3).boxed()).prop_map(|row| row.row(0).to_owned());
        let matrix = || grids((rows, columns), (-size..=size).boxed());
        (matrix(), matrix(), vector(columns), vector(rows))
    })
}

proptest! {
    #![proptest_config(config(300))]

    #[test]
    fn two_sided_systems_have_the_best_solution((a, b, bound, _) in systems(6), max: bool) {
        if max { assert_systems::<Max>(&a, &b, &bound) } else { assert_systems::<Min>(&a, &b, &bound) }
    }

    #[test]
    fn spans_follow_their_definition((a, _, _, point) in systems(5), max: bool) {
        if max { assert_span::<Max>(&a, &point) } else { assert_span::<Min>(&a, &point) }
    }

    #[test]
    fn an_inverse_is_found_if_there_is_one(a in (0_usize..=3).prop_flat_map(|n| grids((n, n), (-3_i64..=3).boxed())), max: bool) {
        if max { assert_inverse::<Max>(&a) } else { assert_inverse::<Min>(&a) }
    }
}

proptest! {
    #![proptest_config(config(200))]

    #[test]
    fn the_generalized_spectrum_is_where_a_solution_exists((a, b, ..) in systems(3), max: bool) {
        if max { assert_spectrum::<Max>(&a, &b) } else { assert_spectrum::<Min>(&a, &b) }
    }
}

#[test]
fn bad_systems_and_long_work_are_typed_errors() {
    let [a, b, nan] = [[3.0, 0.0], [0.0, 1.0], [1.0, f64::NAN]]
        .map(|row| array![row, [1.0, 2.0]].mapv(MaxPlus::new));
    let (bound, short) = (a.row(0), a.slice(ndarray::s![..1, ..]));
    assert!(matches!(
        a.against(&nan).solve(&bound),
        Err(Error::NotFinite { place: Place::Entry(0, 1), .. })
    ));
    assert!(matches!(
        a.against(&b).solve(&nan.row(0)),
        Err(Error::NotFinite { place: Place::Index(1), .. })
    ));
    assert!(matches!(a.project(&nan.row(0)), Err(Error::NotFinite { .. })));
    assert!(matches!(a.against(&short).spectrum(), Err(Error::ShapeMismatch { .. })));
    assert!(matches!(a.against(&short).solve_separated(&bound), Err(Error::ShapeMismatch { .. })));
    assert!(matches!(
        a.against(&b).solve_inequality(&short.column(0)),
        Err(Error::ShapeMismatch { .. })
    ));
    assert!(matches!(short.spans(&bound), Err(Error::ShapeMismatch { .. })));
    assert!(matches!(short.inverse(), Err(Error::NotSquare { .. })));
    assert!(matches!(array![[MaxPlus::new(i32::MIN)]].inverse(), Err(Error::Overflow { .. })));
    assert!(matches!(a.against(&b).limit(1).solve(&bound), Err(Error::TooLarge { .. })));
    assert_eq!(
        a.against(&b).on_progress(|_| ControlFlow::Break(())).spectrum(),
        Err(Error::Cancelled)
    );
}
