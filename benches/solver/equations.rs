//! Algebraic eigenvalues, singular values and two-sided systems, from arrays.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Instant;

use fastrand::Rng;
use ndarray::{Array1, Array2};
use tropica::prelude::*;

use crate::runs::gain;
use crate::timing::{heading, measure};

const N: usize = 500;

type Matrix<T> = Array2<MaxPlus<T>>;

pub fn run() {
    heading(
        "Algebraic eigenvalues",
        "500 × 500 | Determinant | Eigenvalues | In determinants | Gain over probing | Singular values",
    );
    roots("integers", &drawn((N, N), 1, |rng, _, _| rng.i64(1..=10_000)));
    roots("floats", &drawn((N, N), 1, |rng, _, _| rng.f64()));
    roots("integers up to 100", &drawn((N, N), 1, |rng, _, _| rng.i64(1..=100)));
    let shift = |k: usize| Rng::with_seed(k as u64).i64(0..1_000_000);
    roots("disguised", &drawn((N, N), 1, |rng, i, j| rng.i64(1..=10_000) + shift(i) - shift(j)));
    roots("rows of different sizes", &drawn((N, N), 1, |rng, i, _| rng.i64(1..=10_000) + shift(i)));
    roots("i·j", &drawn((N, N), 1, |_, i, j| (i * j) as i64));
    two_sided();
}

fn drawn<T: Weight>(
    shape: (usize, usize),
    seed: u64,
    draw: impl Fn(&mut Rng, usize, usize) -> T,
) -> Matrix<T> {
    let mut rng = Rng::with_seed(seed);
    Array2::from_shape_fn(shape, |(i, j)| MaxPlus::new(draw(&mut rng, i, j)))
}

fn roots<T: Weight>(name: &str, a: &Matrix<T>) {
    let (unit, _) = measure(|| a.determinant().unwrap());
    let (time, eigenvalues) = measure(|| a.algebraic_eigenvalues().unwrap());
    let (singular, values) = measure(|| a.singular_values().unwrap());
    let exact = a.cast::<Rational>().unwrap();
    assert_eq!(&eigenvalues[0], a.eigenvalue().unwrap().value());
    for roots in [eigenvalues, values] {
        assert_eq!(
            roots.into_iter().product::<MaxPlus<Rational>>(),
            *exact.determinant().unwrap().value()
        );
    }
    // There, probing takes many minutes.
    let probing = if name == "i·j" {
        "".into()
    } else {
        format!("{:.0}", seconds_of_probing(&exact) / time.median())
    };
    println!("| {name} | {unit} | {time} | {:.1} | {probing} | {singular} |", gain(&time, &unit));
}

/// One run of one assignment for each probe, which must agree with the sweep.
fn seconds_of_probing(a: &Matrix<Rational>) -> f64 {
    let mut graph = ParametricGraph::<Max>::from_arcs(N, (0..N).map(|i| (i, i, 0, 1, 1))).unwrap();
    for ((i, j), entry) in a.indexed_iter() {
        graph.add_arc(i, j, entry.value().unwrap(), 0, 1).unwrap();
    }
    let start = Instant::now();
    let probed = graph.solver().method(ParametricMethod::EisnerSeverance).determinant().unwrap();
    let seconds = start.elapsed().as_secs_f64();
    assert_eq!(probed.function(), &a.characteristic_polynomial().unwrap().to_function());
    seconds
}

fn two_sided() {
    heading("Two-sided systems", "System | Entries up to | Time | Steps | Solvable");
    for (rows, is_planted) in [(N, false), (N, true), (N / 5, false)] {
        for (name, largest) in [("10³", 1_000), ("10¹⁵", 1_000_000_000_000_000)] {
            let [a, mut b] =
                [1, 2].map(|seed| drawn((rows, N), seed, |rng, _, _| rng.i64(0..largest)));
            let planted = drawn((1, N), 3, |rng, _, _| -rng.i64(0..largest)).row(0).to_owned();
            if is_planted {
                plant(&a, &mut b, &planted);
            }
            let bound = Array1::<MaxPlus<i64>>::ones(N);
            let (time, x) = measure(|| a.against(&b).solve(&bound).unwrap());
            let x = x.cast::<i64>().unwrap();
            assert_eq!(a.matmul(&x), b.matmul(&x));
            assert!(!is_planted || x.oplus(&planted).unwrap() == x);
            let is_solvable = x.iter().any(|entry| entry.value().is_some());

            let steps = AtomicUsize::new(0);
            let count = |_| {
                steps.fetch_add(1, Ordering::Relaxed);
                ControlFlow::Continue(())
            };
            a.against(&b).on_progress(count).solve(&bound).unwrap();
            let kind = if is_planted { "with a planted solution" } else { "random" };
            println!(
                "| {rows} × {N}, {kind} | {name} | {time} | {} | {} |",
                steps.load(Ordering::Relaxed),
                if is_solvable { "yes" } else { "no" }
            );
        }
    }
    heading("The generalized eigenproblem", "Random, entries up to 10³ | Spectrum | Ranges");
    for shape in [(50, 50), (10, 50), (200, 200), (40, 200)] {
        let [a, b] = [1, 2].map(|seed| {
            drawn(shape, seed, |rng, _, _| rng.i64(0..1_000)).cast::<Rational>().unwrap()
        });
        let (time, spectrum) = measure(|| a.against(&b).spectrum().unwrap());
        for end in spectrum
            .iter()
            .flat_map(|range| [range.start(), range.end()])
            .filter_map(Extended::finite)
        {
            let x = a.against(&b).eigenvector(end).unwrap().unwrap();
            assert_eq!(a.matmul(&x), b.matmul(&x).unwrap().scale(&MaxPlus::new(end.clone())));
        }
        println!("| {} × {} | {time} | {} |", shape.0, shape.1, spectrum.len());
    }
}

/// Shifts each row of B so that x is a solution.
fn plant(a: &Matrix<i64>, b: &mut Matrix<i64>, x: &Array1<MaxPlus<i64>>) {
    let (left, right) = (a.matmul(x).unwrap(), b.matmul(x).unwrap());
    for ((i, _), entry) in b.indexed_iter_mut() {
        *entry *= left[i] * right[i].pow(-1);
    }
}
