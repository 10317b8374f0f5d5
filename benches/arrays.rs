//! Prints the tables of docs/performance.md that start from an array. Arguments choose among them.

#[path = "common/timing.rs"]
mod timing;

use std::hint::black_box;

use fastrand::Rng;
use ndarray::{Array2, ArrayView2, s};
use timing::{Timing, heading, measure};
use tropica::prelude::*;

const N: usize = 1_000;

type View<'a, T> = ArrayView2<'a, MinPlus<T>>;

fn drawn<T>(size: usize, seed: u64, draw: impl Fn(&mut Rng, usize, usize) -> T) -> Array2<T> {
    let mut rng = Rng::with_seed(seed);
    Array2::from_shape_fn((size, size), |(i, j)| draw(&mut rng, i, j))
}

fn integers(seed: u64) -> Array2<i64> {
    drawn(N, seed, |rng, _, _| rng.i64(1..=10_000))
}

fn floats(seed: u64) -> Array2<f64> {
    drawn(N, seed, |rng, _, _| rng.f64())
}

fn decades(seed: u64) -> Array2<f64> {
    drawn(N, seed, |rng, _, _| 10_f64.powf(26.0 * rng.f64() - 13.0))
}

/// Half of the entries are ε.
fn with_gaps(seed: u64) -> Array2<f64> {
    drawn(N, seed, |rng, _, _| if rng.bool() { rng.f64() } else { f64::INFINITY })
}

/// What a disguise of this size adds to each entry.
fn disguise(seed: u64, size: i64) -> Array2<i64> {
    let p = drawn(N, seed, |rng, _, _| rng.i64(0..size));
    Array2::from_shape_fn((N, N), |(i, j)| p[[0, i]] - p[[0, j]])
}

fn scalars<T: Weight>(array: &Array2<T>) -> Array2<MinPlus<T>> {
    array.mapv(MinPlus::new)
}

fn row(name: &str, time: &Timing, unit: &Timing) {
    println!("| {name} | {time} | {:.2} |", time.median() / unit.median());
}

/// Timed beside each call, since the machine's speed drifts.
fn copy() -> Timing {
    let array = scalars(&floats(0));
    measure(|| black_box(&array).clone()).0
}

/// The passes vary from one random matrix to the next, so this is the middle one of five.
fn eigenvalue<T: Weight>(name: &str, draw: impl Fn(u64) -> Array2<MinPlus<T>>) {
    let mut times = Vec::new();
    for seed in 1..=5 {
        let a = draw(seed);
        let (time, found) = measure(|| a.eigenvalue().unwrap());
        let expected = SparseMatrix::from_dense(&a).unwrap().eigenvalue().unwrap();
        assert_eq!(found.value(), expected.value());
        times.push(time);
    }
    times.sort_by(|a, b| a.median().total_cmp(&b.median()));
    row(&format!("eigenvalue, {name}"), &times[2], &copy());
}

fn eigenvalues() {
    eigenvalue("integers", |seed| scalars(&integers(seed)));
    eigenvalue("integers up to 9", |seed| scalars(&(integers(seed) % 10)));
    eigenvalue("uniform floats", |seed| scalars(&floats(seed)));
    eigenvalue("floats over 26 decades", |seed| scalars(&decades(seed)));
    eigenvalue("the same, negated", |seed| scalars(&-decades(seed)));
    eigenvalue("half ε", |seed| scalars(&with_gaps(seed)));
    eigenvalue("transposed", |seed| scalars(&floats(seed)).reversed_axes());
    eigenvalue("every second row and column", |seed| {
        scalars(&drawn(2 * N, seed, |rng, _, _| rng.f64())).slice_move(s![..;2, ..;2])
    });
    let shifts = disguise(9, 100_000);
    eigenvalue("disguised integers", |seed| scalars(&(integers(seed) + &shifts)));
    let shifts = shifts.mapv(|x| x as f64 / 7.0);
    eigenvalue("disguised floats", |seed| scalars(&(floats(seed) + &shifts)));

    let a = scalars(&floats(1));
    let (time, pair) = measure(|| a.eigenpair().unwrap());
    assert_eq!(pair, SparseMatrix::from_dense(&a).unwrap().eigenpair().unwrap());
    row("eigenpair, uniform floats", &time, &copy());
}

fn curve<T: Weight>(name: &str, constants: &Array2<T>, slopes: &Array2<T>) {
    let matrix = || ParametricMatrix::<Min>::from_arrays(constants, slopes).unwrap();
    let expected = matrix().solver().method(ParametricMethod::Nishida).eigenpair().unwrap();
    let (time, lambda) = measure(|| matrix().eigenvalue().unwrap());
    assert_eq!(lambda.function(), expected.eigenvalue().function());
    row(&format!("`from_arrays` and the curve, {name}"), &time, &copy());

    let (time, pair) = measure(|| matrix().eigenpair().unwrap());
    for entry in (0..N).step_by(10) {
        assert_eq!(pair.eigenvector().entry(entry), expected.eigenvector().entry(entry));
    }
    row("the same with the eigenvector", &time, &copy());
}

fn curves() {
    let slopes = integers(2) % 201 - 100;
    curve("integers", &integers(1), &slopes);
    curve("uniform floats", &floats(1), &(floats(2) - 0.5));
    curve("half ε", &with_gaps(1), &(floats(2) - 0.5));
    curve(
        "disguised integers",
        &(integers(1) + disguise(3, 100_000)),
        &(slopes + disguise(4, 1_000)),
    );
}

fn by_vector<T: Weight>(name: &str, a: View<'_, T>) {
    let x = a.row(0).to_owned();
    let (time, product) = measure(|| a.matmul(&x).unwrap());
    assert!(a.rows().into_iter().map(|row| (&row * &x).sum()).eq(product));
    row(&format!("matrix times vector, {name}"), &time, &copy());
}

fn vectors() {
    by_vector("integers", scalars(&integers(1)).view());
    by_vector("floats", scalars(&floats(1)).view());
    by_vector("half ε", scalars(&with_gaps(1)).view());
    by_vector("a transposed view", scalars(&floats(1)).t());
}

fn determinant<T: Weight>(name: &str, a: &Array2<MinPlus<T>>) {
    let (time, found) = measure(|| a.determinant().unwrap());
    assert_eq!(found.value(), SparseMatrix::from_dense(a).unwrap().determinant().unwrap().value());
    row(&format!("determinant, {name}"), &time, &copy());
}

fn determinants() {
    determinant("integers", &scalars(&integers(1)));
    determinant("floats", &scalars(&floats(1)));
    determinant("i·j", &scalars(&drawn(N, 0, |_, i, j| (i * j) as i64)));
}

fn product<T: Weight>(a: View<'_, T>) -> Timing {
    measure(|| a.matmul(&a).unwrap()).0
}

fn residual<T: Weight>(name: &str, a: View<'_, T>, b: &Array2<MinPlus<T>>) {
    let (time, x) = measure(|| a.residual(b).unwrap());
    for k in (0..N).step_by(100) {
        assert_eq!(a.subsolution(&b.column(k)).unwrap().vector(), x.column(k));
    }
    row(&format!("residual, {name}"), &time, &product(a));
}

/// One column is checked against exact shortest paths.
fn checked_star<T: Weight>(a: View<'_, T>) -> Timing {
    let (time, star) = measure(|| a.star().unwrap());
    let exact = a.star_solve(&Array2::eye(a.nrows()).column(7)).unwrap().to_f64();
    assert!(star.column(7).to_f64().iter().zip(exact).all(|(x, y)| (x - y).abs() < 1e-9));
    time
}

fn star<T: Weight>(name: &str, a: View<'_, T>) {
    row(&format!("star, {name}"), &checked_star(a), &product(a));
}

fn products() {
    heading("In products", "Call | Time | Products");
    residual("integers", scalars(&integers(1)).view(), &scalars(&integers(2)));
    residual("floats", scalars(&(floats(1) * 3.0)).view(), &scalars(&(floats(2) / 3.0)));
    residual("half ε", scalars(&with_gaps(1)).view(), &scalars(&with_gaps(2)));
    star("integers", scalars(&integers(1)).view());
    star("disguised integers", scalars(&(integers(1) + disguise(2, 100_000))).view());
    star("floats", scalars(&floats(1)).view());
    let disguised = floats(1) + disguise(2, 1_000).mapv(|x| x as f64 / 7.0);
    star("disguised floats", scalars(&disguised).view());
    star("half ε, transposed", scalars(&with_gaps(1)).t());

    heading("A star of 300 × 300 fractions", "Denominator | Time | Over integers");
    let whole = drawn(300, 1, |rng, _, _| rng.i64(1..=10_000));
    for denominator in [12, 1_000] {
        let fractions = whole.mapv(|x| MinPlus::new(Rational::new(x, denominator).unwrap()));
        let unit = checked_star(scalars(&whole).view());
        row(&denominator.to_string(), &checked_star(fractions.view()), &unit);
    }
}

fn main() {
    let chosen: Vec<String> = std::env::args().skip(1).filter(|word| word != "--bench").collect();
    let tables: [(&str, fn()); 5] = [
        ("eigenvalues", eigenvalues),
        ("curves", curves),
        ("vectors", vectors),
        ("determinants", determinants),
        ("products", products),
    ];
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().unwrap();
    heading(&format!("In copies of {}", copy()), "Call | Time | Copies");
    for (name, table) in tables {
        if chosen.is_empty() || chosen.iter().any(|word| word == name) {
            table();
        }
    }
}
