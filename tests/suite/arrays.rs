//! The fast ways from an array, each against the plain way from a sparse matrix or an oracle.

use ndarray::{Array2, ArrayView2, s};
use num_rational::Rational64;
use proptest::prelude::*;
use tropica::prelude::*;
use tropica::{Error, Interval, Ordinary, Place, ToRational, check};

use crate::floats::{Floats, floats};
use crate::oracle::{self, Arc, Q};
use crate::support::{big, config, points, q, ranges};

type View<'a, T, S> = ArrayView2<'a, Tropical<T, S>>;

fn sparse<T: Weight, S: Semiring>(a: View<'_, T, S>) -> SparseMatrix<T, S> {
    SparseMatrix::from_dense(&a).unwrap()
}

fn arcs<T: Weight, S: Semiring>(a: View<'_, T, S>) -> Vec<Arc> {
    let arc = |(from, to, entry): (usize, usize, &Tropical<T, S>)| Arc {
        from,
        to,
        a: big(&entry.to_rational().unwrap()),
        b: q(0, 1),
        transit: q(1, 1),
    };
    sparse(a).entries().map(arc).collect()
}

/// Runs a generic check on the floats in one of several layouts, and as other types of weight.
macro_rules! in_every_type {
    ($floats:expr, $shape:expr, $check:ident) => {
        if $floats.seed % 2 == 0 {
            in_every_type!($floats, $shape, $check, Min);
        } else {
            in_every_type!($floats, $shape, $check, Max);
        }
    };
    ($floats:expr, $shape:expr, $check:ident, $S:ty) => {{
        let a = $floats.array::<$S>($shape).mapv(Tropical::<f64, $S>::new);
        match $floats.seed / 2 % 3 {
            0 => $check(a.view()),
            1 => $check(a.t()),
            _ => $check(a.slice(s![..;-1, ..;-1])),
        }
        match (a.cast::<i64>(), $floats.seed / 6 % 3) {
            (Ok(whole), 0) => $check(whole.view()),
            (Ok(whole), 1) => {
                // Past 2⁵³, neighbours share a float.
                let far = whole.map(|x| x.value().map(|x| x % 1_000 + (1 << 55)).into());
                $check::<i64, $S>(far.view());
            }
            (Ok(whole), _) => {
                let parts = whole.map(|x| x.value().map(|x| Rational64::new(x % 1_000, 12)).into());
                $check::<Rational64, $S>(parts.view());
            }
            (Err(_), 0) => a.cast::<f32>().into_iter().for_each(|short| $check(short.view())),
            (Err(_), _) => {}
        }
    }};
}

fn assert_eigenpair<T: Weight, S: Semiring>(a: View<'_, T, S>) {
    let (pair, plain) = (a.eigenpair().unwrap(), sparse(a).eigenpair().unwrap());
    let (best, x) = (pair.eigenvalue(), pair.eigenvector());
    assert_eq!((best.value(), &a.eigenvalue().unwrap()), (plain.eigenvalue().value(), best));
    if best.cycle() == plain.eigenvalue().cycle() {
        assert_eq!(x, plain.eigenvector());
    } else {
        let exact = a.cast::<Rational>().unwrap();
        assert_eq!(exact.matmul(x).unwrap(), x.scale(best.value()).unwrap());
    }
    if let Some(lambda) = best.value().value() {
        let (arcs, cycle) = (arcs(a), best.cycle().arcs());
        assert!(
            oracle::is_cycle(&arcs, cycle) && arcs[cycle[0]].from == best.cycle().vertices()[0]
        );
        assert_eq!(oracle::ratio(&arcs, cycle, &q(0, 1)), Some(big(lambda)));
    }
}

fn assert_determinant<T: Weight, S: Semiring>(a: View<'_, T, S>) {
    let exact = a.cast::<Rational>().unwrap();
    let plain = sparse(exact.view()).determinant().unwrap();
    let found = a.determinant();
    assert_eq!(found.clone().map(|found| found.value().clone()), plain.value().cast());
    if let Ok(found) = found
        && let Some(columns) = found.permutation()
    {
        let weight: Tropical<Rational, S> =
            (0..a.nrows()).map(|i| &exact[[i, columns[i]]]).product();
        let mut sorted = columns.to_vec();
        sorted.sort_unstable();
        assert!(weight == *plain.value() && sorted.into_iter().eq(0..a.nrows()));
    }
}

fn assert_star<T: Weight, S: Semiring>(a: View<'_, T, S>) {
    match (a.star(), sparse(a).star()) {
        (Err(Error::Divergent { cycle, .. }), Err(Error::Divergent { .. })) => {
            let arcs = arcs(a);
            assert!(oracle::is_cycle(&arcs, cycle.arcs()));
            assert!(oracle::improves(S::IS_MAX, &oracle::weight(&arcs, cycle.arcs(), &q(0, 1))));
        }
        (Ok(star), Ok(plain)) if !std::any::type_name::<T>().starts_with('f') => {
            assert_eq!(star, plain.to_dense().unwrap());
        }
        // Sums of floats round.
        (Ok(star), Ok(plain)) => {
            assert!(star.diag().to_f64().iter().all(|&entry| entry == 0.0));
            let size = a
                .to_f64()
                .fold(0.0, |most: f64, x| if x.is_finite() { most.max(x.abs()) } else { most });
            let precision = if size_of::<T>() == 4 { 1e-5 } else { 1e-13 };
            for (x, y) in star.to_f64().iter().zip(plain.to_dense().unwrap().to_f64()) {
                assert!(*x == y || (x - y).abs() <= precision * size.max(y.abs()), "{x} {y}");
            }
        }
        (star, plain) => assert_eq!(star.err().map(|_| ()), plain.err().map(|_| ())),
    }
}

/// The same matrix, moved so that its best cycles weigh 0 but for rounding.
fn assert_star_on_the_brink<T: Weight, S: Semiring>(a: View<'_, T, S>) {
    assert_star(a);
    let Some(lambda) = a.eigenvalue().unwrap().value().value().cloned() else { return };
    let shifted = a.cast::<Rational>().unwrap().scale(&Tropical::new(-lambda)).unwrap();
    if let Ok(shifted) = shifted.cast::<T>() {
        assert_star(shifted.view());
    }
}

fn assert_residual<T: Weight, S: Semiring>(both: View<'_, T, S>) {
    let (a, b) = both.split_at(ndarray::Axis(1), both.ncols() / 3);
    assert_eq!(a.residual(&b), sparse(a).residual(&b));
}

fn assert_products<T: Weight, S: Semiring>(a: View<'_, T, S>) {
    let b = a.t();
    let expected = sparse(a).matmul(&sparse(b)).and_then(|product| product.to_dense());
    assert_eq!(a.matmul(&b), expected);
    assert_eq!(sparse(a).matmul(&b), expected);
    let Ok(expected) = expected else { return };
    assert_eq!(a.matmul(&sparse(b)).unwrap(), expected);
    assert_eq!(a.row(0).matmul(&sparse(b)).unwrap(), expected.row(0));
    assert_eq!(a.row(0).matmul(&b).unwrap(), expected.row(0));
    assert_eq!(a.matmul(&b.column(0)).unwrap(), expected.column(0));
    assert_eq!(a.row(0).matmul(&b.column(0)).unwrap(), expected[[0, 0]]);
    let few = a.nrows().min(3);
    assert_eq!(a.matmul(&b.slice(s![.., ..few])).unwrap(), expected.slice(s![.., ..few]));
    assert_eq!(a.slice(s![..few, ..]).matmul(&b).unwrap(), expected.slice(s![..few, ..]));
}

fn assert_ordinary<S: Semiring>(numbers: &Array2<f64>) {
    let (ordinary, a) = (Ordinary::<_, S>::new(numbers), numbers.mapv(Tropical::<_, S>::new));
    let floats = |result: tropica::Result<Array2<Tropical<f64, S>>>| result.map(|x| x.to_f64());
    assert_eq!(ordinary.matmul(&numbers.t()), floats(a.matmul(&a.t())));
    assert_eq!(ordinary.residual(&numbers.t()), floats(a.residual(&a.t())));
    assert_eq!(ordinary.star(), floats(a.star()));
    assert_eq!(ordinary.determinant(), a.determinant());
    assert_eq!(ordinary.eigenpair(), a.eigenpair());
    assert_eq!(ordinary.critical_graph(), a.critical_graph());
}

fn assert_parametric<S: Semiring>(n: usize, constants: &Floats, slopes: &Floats, range: &Interval) {
    let (a, b) = (constants.array::<S>((n, n)), slopes.finite((n, n)));
    let matrix = ParametricMatrix::<S>::from_arrays(&a, &b).unwrap();
    let entries = a.indexed_iter().zip(&b).filter(|((_, a), _)| a.is_finite());
    let triplets = entries.map(|(((i, j), a), b)| (i, j, (Q::from_float(*a).unwrap(), b)));
    assert!(matrix == ParametricMatrix::from_triplets(n, triplets).unwrap());

    let is_left = slopes.seed.is_multiple_of(2);
    let solve = |method| {
        let solver = matrix.solver().range(range).method(method);
        if is_left { solver.left_eigenpair() } else { solver.eigenpair() }.unwrap()
    };
    let (pair, plain) = (solve(ParametricMethod::Auto), solve(ParametricMethod::Nishida));
    let lambda = matrix.solver().range(range).eigenvalue().unwrap();
    assert_eq!(lambda.function(), plain.eigenvalue().function());
    for piece in lambda.pieces().filter(|piece| !piece.cycle().is_empty()) {
        let t = Rational::from(points(piece.range()).remove(1));
        let arcs = piece.cycle().arcs().iter().map(|&arc| matrix.graph().arc(arc).unwrap());
        let weight: Rational = arcs.map(|arc| arc.weight + arc.slope * &t).sum();
        assert_eq!(piece.line().eval(&t).unwrap(), (weight / piece.cycle().len() as i64).into());
    }
    if pair != plain {
        // Where cycles tie, the two may have other roots.
        check::eigenpair(matrix.graph(), &pair, &matrix.certificate(&lambda).unwrap()).unwrap();
    }
}

proptest! {
    #![proptest_config(config(60))]

    #[test]
    fn eigenpairs(floats in floats(), n in 24_usize..70) {
        in_every_type!(floats, (n, n), assert_eigenpair);
    }

    #[test]
    fn determinants(floats in floats(), n in 24_usize..50) {
        in_every_type!(floats, (n, n), assert_determinant);
    }

    #[test]
    fn stars(floats in floats(), n in 1_usize..45) {
        in_every_type!(floats, (n, n), assert_star_on_the_brink);
    }

    #[test]
    fn residuals(floats in floats(), rows in prop_oneof![9 => 1_usize..90, 1 => 1_020_usize..1_030], columns in 3_usize..50) {
        in_every_type!(floats, (rows, columns), assert_residual);
    }

    #[test]
    fn products(floats in floats(), rows in 1_usize..30, columns in 1_usize..70) {
        in_every_type!(floats, (rows, columns), assert_products);
    }

    #[test]
    fn an_ordinary_array_answers_like_its_scalars(floats in floats(), n in 1_usize..40, flaw in 0_usize..8) {
        let (mut min, mut max) = (floats.array::<Min>((n, n)), floats.array::<Max>((n, n)));
        if let Some(&bad) = [f64::NAN, f64::NEG_INFINITY].get(flaw) {
            (min[[n / 2, n / 3]], max[[n / 3, n / 2]]) = (bad, -bad);
        }
        assert_ordinary::<Min>(&min);
        assert_ordinary::<Max>(&max);
    }
}

proptest! {
    #![proptest_config(config(16))]

    #[test]
    fn curves_and_their_vectors(constants in floats(), slopes in floats(), range in ranges(), n in 80_usize..100) {
        if constants.seed % 2 == 0 {
            assert_parametric::<Min>(n, &constants, &slopes, &range);
        } else {
            assert_parametric::<Max>(n, &constants, &slopes, &range);
        }
    }
}

#[test]
fn a_nan_in_a_large_array_is_named() {
    for bad in [f64::NAN, f64::NEG_INFINITY] {
        let mut numbers = Array2::from_shape_fn((90, 90), |(i, j)| (i * j % 17) as f64);
        let good = numbers.mapv(MinPlus::new);
        numbers[[61, 83]] = bad;
        let a = numbers.mapv(MinPlus::new);
        let errors = [
            a.eigenvalue().err(),
            a.eigenpair().err(),
            a.determinant().err(),
            a.star().err(),
            a.residual(&good).err(),
            good.residual(&a).err(),
            good.matmul(&a).err(),
            a.matmul(&good.row(0)).err(),
            good.row(0).matmul(&a).err(),
            a.matmul(&sparse(good.view())).err(),
            sparse(good.view()).matmul(&a).err(),
            ParametricMatrix::<Min>::from_arrays(&numbers, &good.to_f64()).err(),
            ParametricMatrix::<Min>::from_arrays(&good.to_f64(), &numbers).err(),
        ];
        for error in errors {
            assert!(
                matches!(error, Some(Error::NotFinite { place: Place::Entry(61, 83), .. })),
                "{error:?}"
            );
        }
        let error = a.row(61).matmul(&good.row(0));
        assert!(matches!(error, Err(Error::NotFinite { place: Place::Index(83), .. })));
    }
}

#[test]
fn integers_without_a_zero_cannot_hold_one() {
    let (wide, tall) = (Array2::<i64>::zeros((2, 0)), Array2::zeros((0, 2)));
    assert!(matches!(Ordinary::<_, Min>::new(&wide).matmul(&tall), Err(Error::Overflow { .. })));
}

#[test]
fn any_number_of_threads_gives_one_answer() {
    use crate::floats::{Gaps, Kind};

    let floats =
        |seed| Floats { kind: Kind::Integers(99), gaps: Gaps::None, is_disguised: false, seed };
    let (a, b) = (floats(1).finite((400, 400)), floats(2).finite((400, 400)));
    let matrix = ParametricMatrix::<Min>::from_arrays(&a, &b).unwrap();
    let ring = (0..1_500).map(|i| (i, i / 50 * 50 + (i + 1) % 50, i as i64 % 7));
    let ring = SparseMatrix::<i64, Min>::from_triplets((1_500, 1_500), ring).unwrap();
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| (matrix.eigenpair().unwrap(), ring.star().unwrap()))
    };
    let one = on(1);
    assert!(one == on(3) && one.1.entries().len() == 1_500 * 50);
}

#[test]
fn dense_graphs_with_gaps_fractions_transits_or_parallel_arcs() {
    const N: usize = 100;
    let mut rng = fastrand::Rng::with_seed(5);
    for round in 0..8 {
        let mut graph = ParametricGraph::<Min>::new(N).unwrap();
        for (i, j) in ndarray::indices((N, N)) {
            let (weight, slope) = (q(rng.i64(-900..900), [1, 7][round / 4]), rng.i64(-2..=2));
            let copies = match round % 4 {
                0 => usize::from(rng.u8(..10) > 0),
                1 => 1 + usize::from(i == j),
                _ => 1,
            };
            let transit = if round % 4 == 2 { rng.i64(1..4) } else { 1 };
            for copy in 0..copies {
                graph.add_arc(i, j, &weight - q(copy as i64, 1), slope, transit).unwrap();
            }
        }
        let solver = graph.solver().range(-3..=3);
        let pair = if round < 4 { solver.left_eigenpair() } else { solver.eigenpair() }.unwrap();
        check::eigenpair(&graph, &pair, &graph.certificate(pair.eigenvalue()).unwrap()).unwrap();
    }
}

#[test]
fn slopes_that_no_float_holds_stay_exact() {
    let (a, b) = (ndarray::array![[q(1, 2)]], ndarray::array![[q(1, 3)]]);
    let (a, b) = (a.mapv(Rational::from), b.mapv(Rational::from));
    assert_eq!(ParametricMatrix::<Min>::from_arrays(&a, &b), "1/2+t/3".parse());
    assert_eq!(ParametricMatrix::<Min>::from_a_minus_bt(&a, &b), "1/2-t/3".parse());
}

#[test]
fn fractions_that_round_to_integers_are_told_apart() {
    let mut rng = fastrand::Rng::with_seed(6);
    for (n, bits) in [(40, 80), (40, 2_000), (90, 80), (90, 70)] {
        let tiny = q(1, 2).pow(bits);
        let mut near = |whole: i64| Rational::from(q(whole, 1) + &tiny * q(rng.i64(-999..=0), 1));
        let a = Array2::from_shape_simple_fn((n, n), || MinPlus::new(near(1)));
        assert_eigenpair(a.view());
        assert_determinant(a.view());
        let graph = ParametricMatrix::try_from(&sparse(a.view())).unwrap();
        let lambda = graph.solver().range(0..=1).eigenvalue().unwrap();
        assert_eq!(lambda.eval(0).unwrap(), *a.eigenvalue().unwrap().value());
        let pair = graph.solver().range(0..=1).eigenpair().unwrap();
        assert_eq!(pair.eigenvalue().function(), lambda.function());
        check::eigenpair(graph.graph(), &pair, &graph.certificate(&lambda).unwrap()).unwrap();

        let mut barely_negative = Array2::<MinPlus<Rational>>::ones((n, n));
        barely_negative[[7, 30]] = MinPlus::new((-tiny).into());
        assert!(matches!(barely_negative.star(), Err(Error::Divergent { .. })));
    }
}

#[test]
fn entries_whose_sums_overflow_floats_have_a_determinant() {
    let mut rng = fastrand::Rng::with_seed(7);
    let mut entry = || MinPlus::new((f64::MAX * (2.0 * rng.f64() - 1.0)).to_rational().unwrap());
    assert_determinant(Array2::from_shape_simple_fn((30, 30), &mut entry).view());
}

/// The one cycle weighs 0, but less in floats that are added in some orders.
#[test]
fn rounding_leaves_the_diagonal_of_a_star_alone() {
    let mut rng = fastrand::Rng::with_seed(8);
    let mut weights = [1e16, -1e16, 1.0, -1.0, 1.0, -1.0, 0.5, -0.5, 0.0, 0.0];
    for _ in 0..20 {
        rng.shuffle(&mut weights);
        let entry = |(i, j): (usize, usize)| MinPlus::from((j == (i + 1) % 10).then(|| weights[i]));
        assert_star(Array2::from_shape_fn((10, 10), entry).view());
    }
}
