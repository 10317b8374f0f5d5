//! Products and equations, against plain loops over exact numbers.

use fastrand::Rng;
use ndarray::{Array1, Array2, ArrayView2, array, s};
use num_rational::{BigRational, Rational64};
use tropica::prelude::*;
use tropica::{Error, Place, Semiring, Tropical, Weight};

use crate::oracle::{self, Arc, Q, Table};
use crate::support::{big, message, q};

fn exact<T: Weight, S: Semiring>(a: ArrayView2<'_, Tropical<T, S>>) -> Table {
    a.map(|x| x.value().map(|x| big(&x.to_rational().unwrap())))
}

fn draw<T: Weight, S: Semiring>(
    rng: &mut Rng,
    shape: (usize, usize),
    gaps: u8,
    number: impl Fn(&mut Rng) -> T,
) -> Array2<Tropical<T, S>> {
    Array2::from_shape_simple_fn(shape, || (rng.u8(..10) >= gaps).then(|| number(rng)).into())
}

/// The scalars' own operators round floats as the kernels must.
fn naive<T: Weight, S: Semiring>(
    a: ArrayView2<'_, Tropical<T, S>>,
    b: ArrayView2<'_, Tropical<T, S>>,
) -> Array2<Tropical<T, S>> {
    Array2::from_shape_fn((a.nrows(), b.ncols()), |(i, j)| {
        (0..a.ncols()).map(|k| &a[[i, k]] * &b[[k, j]]).sum()
    })
}

fn assert_products<T: Weight, S: Semiring>(number: impl Fn(&mut Rng) -> T + Copy, largest: usize) {
    let mut rng = Rng::with_seed(1);
    let shapes = [
        (0, 0, 0),
        (3, 0, 5),
        (0, 4, 2),
        (1, 1, 1),
        (4, 4, 4),
        (3, 8, 7),
        (9, 1, 9),
        (1, 40, 13),
        (11, 13, 17),
        (5, 259, 33),
        (103, 7, 65),
        (131, 129, 127),
    ];
    for (gaps, (m, k, n)) in
        [0, 3, 9].into_iter().cycle().zip(shapes).filter(|(_, (m, k, n))| m * k * n <= largest)
    {
        let (a, b) = (
            draw::<T, S>(&mut rng, (2 * m, k), gaps, number),
            draw::<T, S>(&mut rng, (n, k), gaps, number),
        );
        let packed = b.t().as_standard_layout().to_owned();
        for (a, b) in [(a.slice(s![..m, ..]), packed.view()), (a.slice(s![..;2, ..;-1]), b.t())] {
            let expected = naive(a, b);
            assert_eq!(a.matmul(&b).unwrap(), expected, "{m} × {k} × {n}");
            if m * k * n < 50_000 {
                let (left, right) =
                    (SparseMatrix::from_dense(&a).unwrap(), SparseMatrix::from_dense(&b).unwrap());
                assert_eq!(left.matmul(&right).unwrap().to_dense().unwrap(), expected);
                assert_eq!(left.matmul(&b).unwrap(), expected);
                if m * n > 0 {
                    assert_eq!(a.matmul(&b.column(0)).unwrap(), expected.column(0));
                    assert_eq!(left.matmul(&b.column(0)).unwrap(), expected.column(0));
                    assert_eq!(a.row(0).matmul(&b).unwrap(), expected.row(0));
                }
            }
        }
    }
}

#[test]
fn every_kernel_agrees_with_a_plain_loop() {
    assert_products::<f64, Max>(|rng| rng.f64() - 0.5, usize::MAX);
    assert_products::<f64, Min>(|rng| (rng.f64() - 0.5) * f64::MAX, 50_000);
    assert_products::<f32, Min>(|rng| rng.f32() * 1e30 - 1e29, usize::MAX);
    assert_products::<i32, Max>(|rng| rng.i32(-9..9), usize::MAX);
    assert_products::<i32, Min>(|rng| rng.i32(..) / 2, 50_000);
    assert_products::<Rational64, Min>(|rng| Rational64::new(rng.i64(-9..9), rng.i64(1..4)), 3_000);
    assert_products::<BigRational, Max>(|rng| q(rng.i64(..), 1), 3_000);
    // Sums on both sides of each lane's reach.
    for bits in [27, 28, 29, 51, 52, 53, 59, 60, 61] {
        let edge = move |rng: &mut Rng| ((1 << bits) - rng.i64(0..3)) * rng.i64(-1..=1);
        assert_products::<i64, Min>(edge, 50_000);
        assert_products::<i64, Max>(edge, 50_000);
    }
}

#[test]
fn products_report_overflow_and_bad_entries_by_place() {
    for n in [2, 7, 20] {
        let mut a = Array2::<MaxPlus<i32>>::eye(n);
        a[[1, 1]] = MaxPlus::new(i32::MAX);
        assert!(matches!(a.matmul(&a), Err(Error::Overflow { place: Place::Entry(1, 1), .. })));
        // A term that does not fit is harmless if it loses.
        let mut b = Array2::from_elem((n, n), MaxPlus::new(0_i64));
        b[[0, 0]] = MaxPlus::new(i64::MIN);
        assert_eq!(b.matmul(&b).unwrap(), Array2::from_elem((n, n), MaxPlus::new(0)));
        for (bad, word) in [
            (f64::NAN, "NaN"),
            (f64::NEG_INFINITY, "did you mean max-plus"),
            (f64::MAX, "does not fit f64"),
        ] {
            let mut c = Array2::<MinPlus<f64>>::eye(n);
            c[[1, 1]] = MinPlus::new(bad);
            let text = message(c.matmul(&c));
            assert!(text.contains("entry (1, 1)") && text.contains(word), "{text}");
            assert_eq!(Array2::eye(n).matmul(&c).is_ok(), bad == f64::MAX);
            assert_eq!(c.matmul(&Array2::eye(n)).is_ok(), bad == f64::MAX);
        }
    }
    let wide = Array2::<MinPlus<i32>>::zeros((2, 3));
    assert!(matches!(wide.matmul(&wide), Err(Error::ShapeMismatch { .. })));
    assert!(matches!(wide.oplus(&wide.t()), Err(Error::ShapeMismatch { .. })));
    for result in [wide.matpow(2), wide.star(), wide.plus()] {
        assert!(matches!(result, Err(Error::NotSquare { rows: 2, columns: 3, .. })));
    }
    assert!(wide.trace().is_err() && wide.determinant().is_err() && wide.eigenvalue().is_err());
    assert!(message(array![MinPlus::new(i32::MAX)].scale(&MinPlus::new(1))).contains("entry 0"));
}

fn arcs(a: &Table) -> Vec<Arc> {
    let arc = |((from, to), x): (_, &Option<Q>)| {
        Some(Arc { from, to, a: x.clone()?, b: q(0, 1), transit: q(1, 1) })
    };
    a.indexed_iter().filter_map(arc).collect()
}

fn assert_closures<S: Semiring>(seed: u64) {
    let mut rng = Rng::with_seed(seed);
    let (n, sign) = (rng.usize(..14), if S::IS_MAX { -1 } else { 1 });
    let a = draw::<i64, S>(&mut rng, (n, n), (seed % 10) as u8, |rng| sign * rng.i64(-1..20));
    let (table, sparse) = (exact(a.view()), SparseMatrix::from_dense(&a).unwrap());
    let mut power = oracle::identity(n);
    for k in 0..6 {
        assert_eq!(exact(a.matpow(k).unwrap().view()), power);
        assert_eq!(sparse.matpow(k).unwrap().to_dense(), a.matpow(k));
        power = oracle::product(S::IS_MAX, &power, &table);
    }
    assert_eq!(a.trace().unwrap(), a.diag().sum());
    assert_eq!(sparse.oplus(&sparse.transposed()).unwrap().to_dense(), a.oplus(&a.t()));
    assert_eq!(sparse.dual().unwrap().to_dense(), a.dual());
    assert_eq!(a.dual().unwrap().matpow(2), a.matpow(2).unwrap().dual());

    let (arcs, zero) = (arcs(&table), q(0, 1));
    let columns: Option<Vec<_>> =
        (0..n).map(|j| oracle::distances(S::IS_MAX, n, &arcs, &zero, &zero, j)).collect();
    let Some(columns) = columns else {
        for error in [
            a.star().unwrap_err(),
            sparse.star().unwrap_err(),
            a.star_solve(&Array1::ones(n)).unwrap_err(),
        ] {
            let Error::Divergent { cycle, .. } = error else { panic!("{error}") };
            assert!(oracle::is_cycle(&arcs, cycle.arcs()));
            assert!(oracle::improves(S::IS_MAX, &oracle::weight(&arcs, cycle.arcs(), &zero)));
        }
        return;
    };
    let (star, b) = (a.star().unwrap(), draw::<i64, S>(&mut rng, (n, 1), 5, |rng| rng.i64(-9..9)));
    assert_eq!(exact(star.view()), Array2::from_shape_fn((n, n), |(i, j)| columns[j][i].clone()));
    assert_eq!(sparse.star().unwrap().to_dense().unwrap(), star);
    assert_eq!(a.plus().unwrap(), naive(a.view(), star.view()));
    assert_eq!(sparse.plus().unwrap().to_dense(), a.plus());
    assert_eq!(a.star_solve(&b.column(0)).unwrap(), naive(star.view(), b.view()).column(0));
    assert_eq!(sparse.star_solve(&b.column(0)), a.star_solve(&b.column(0)));
}

#[test]
fn powers_and_stars() {
    for seed in 0..150 {
        assert_closures::<Min>(seed);
        assert_closures::<Max>(seed);
    }
}

#[test]
fn the_subsolution_is_the_greatest() {
    let mut rng = Rng::with_seed(4);
    for _ in 0..300 {
        let (m, n) = (rng.usize(..5), rng.usize(..5));
        let (a, b) = (
            draw::<i32, Max>(&mut rng, (m, n), 3, |rng| rng.i32(0..3)),
            draw(&mut rng, (m, 1), 1, |rng| rng.i32(0..3)),
        );
        let (best, b) = (a.subsolution(&b.column(0)).unwrap(), b.column(0).to_owned());
        let is_below = |x: &Array1<MaxPlus<i32>>| &a.matmul(x).unwrap() + &b == b;
        assert!(is_below(best.vector()));
        assert_eq!(best.is_solution(), a.matmul(best.vector()).unwrap() == b);
        for j in 0..n {
            let mut raised = best.vector().clone();
            raised[j] = MaxPlus::new(raised[j].value().map_or(-99, |x| x + 1));
            assert_eq!(is_below(&raised), best.unconstrained().contains(&j));
        }
        assert_eq!(SparseMatrix::from_dense(&a).unwrap().subsolution(&b).unwrap(), best);
        let residual = a.residual(&b.clone().insert_axis(ndarray::Axis(1)));
        assert_eq!(
            residual.ok().map(|x| x.column(0).to_owned()),
            best.unconstrained().is_empty().then(|| best.vector().clone())
        );
    }
}

#[test]
fn the_determinant_is_the_best_permutation() {
    fn best(a: &Table, row: usize, free: &[usize]) -> Option<Q> {
        let with = |&j: &usize| {
            let rest: Vec<usize> = free.iter().copied().filter(|&k| k != j).collect();
            Some(a[[row, j]].clone()? + best(a, row + 1, &rest)?)
        };
        if free.is_empty() { Some(q(0, 1)) } else { free.iter().filter_map(with).max() }
    }
    let mut rng = Rng::with_seed(5);
    for round in 0..200 {
        let n = rng.usize(..7);
        let a = draw::<Rational64, Max>(&mut rng, (n, n), round % 7, |rng| {
            Rational64::new(rng.i64(-9..9), rng.i64(1..3))
        });
        let found = a.determinant().unwrap();
        assert_eq!(
            exact(array![[*found.value()]].view())[[0, 0]],
            best(&exact(a.view()), 0, &(0..n).collect::<Vec<_>>())
        );
        if let Some(columns) = found.permutation() {
            assert!((0..n).all(|j| columns.contains(&j)));
            assert_eq!((0..n).map(|i| a[[i, columns[i]]]).product::<MaxPlus<_>>(), *found.value());
        }
    }
}

#[test]
fn the_transient_is_where_the_powers_turn_periodic() {
    let mut rng = Rng::with_seed(6);
    for round in 0..120 {
        let n = rng.usize(1..5);
        let a = draw::<Rational, Max>(&mut rng, (n, n), round % 7, |rng| rng.i64(0..9).into());
        let period = a.cyclicity().unwrap() as usize;
        let lambda = a.eigenvalue().unwrap().value().value().map(big).unwrap_or_default();
        let normal = exact(a.view()).map(|x| x.as_ref().map(|x| x - &lambda));
        let powers: Vec<Table> = std::iter::successors(Some(oracle::identity(n)), |p| {
            Some(oracle::product(true, p, &normal))
        })
        .take(30)
        .collect();
        let expected = (0..=20).find(|&k| powers[k] == powers[k + period]).map(|k| k as u64);
        assert_eq!(a.transient(20), Ok(expected), "{a}");
        assert_eq!(SparseMatrix::from_dense(&a).unwrap().transient(20), Ok(expected));
        if let Some(limit @ 1..) = expected {
            assert_eq!((a.transient(limit), a.transient(limit - 1)), (Ok(expected), Ok(None)));
        }
    }
}

#[test]
fn a_bound_that_overflows_leaves_the_others_rounded_safely() {
    let a = ndarray::array![[-1e308], [-1.0]].mapv(MaxPlus::new);
    let b = ndarray::array![1e308, 0.1].mapv(MaxPlus::new);
    assert_eq!(a.subsolution(&b).unwrap().vector()[0], MaxPlus::new(1.1_f64.next_down()));
}
