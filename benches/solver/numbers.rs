//! What awkward numbers and disguises cost, against plain small integers.

use fastrand::Rng;
use tropica::ToRational;
use tropica::prelude::*;

use crate::families::{self, Family, Instance};
use crate::runs::{averaged, check_equation, check_vector, curve, gain};
use crate::timing::{Timing, heading, measure};

/// Makes a weight from an arc's number and its small integer.
type Kind = fn(&mut Rng, usize, i64) -> Rational;

fn exact(float: f64) -> Rational {
    float.to_rational().unwrap()
}

/// Its logarithm has this standard deviation (Box and Muller), and its median is 1,000.
fn log_normal(rng: &mut Rng, deviation: f64) -> Rational {
    let normal = (-2.0 * (1.0 - rng.f64()).ln()).sqrt() * (std::f64::consts::TAU * rng.f64()).cos();
    exact(1_000.0 * (deviation * normal).exp())
}

const SMALL: Kind = |_, _, weight| weight.into();
const KINDS: [(&str, Kind); 6] = [
    (
        "one weight of 1e-300",
        |_, arc, weight| if arc == 777 { exact(1e-300) } else { weight.into() },
    ),
    ("log-normal floats, σ = 1", |rng, _, _| log_normal(rng, 1.0)),
    ("log-normal floats, σ = 5", |rng, _, _| log_normal(rng, 5.0)),
    ("denominators up to 1,000", |rng, _, weight| {
        let denominator = rng.i64(1..=1_000);
        Rational::new(weight * denominator + rng.i64(0..denominator), denominator).unwrap()
    }),
    ("uniform floats", |rng, _, weight| exact(weight as f64 + rng.f64())),
    ("integers of 123 bits", |_, _, weight| (i128::from(weight) * (10_i128.pow(33) + 61)).into()),
];

/// One eigenvalue, one eigenpair, the curve and the parametric eigenpair.
fn times(family: &Family, kind: Kind) -> [Timing; 4] {
    averaged(family, |Instance { vertices, arcs }| {
        let mut rng = Rng::with_seed(arcs[0].2 as u64);
        let arc = |(k, &(u, v, weight, slope, _))| (u, v, kind(&mut rng, k, weight), slope, 1);
        let graph =
            ParametricGraph::from_arcs(*vertices, arcs.iter().enumerate().map(arc)).unwrap();
        let plain = graph.eval(0).unwrap();
        let (value, best) = measure(|| plain.eigenvalue().unwrap());
        let (vector, pair) = measure(|| plain.eigenpair().unwrap());
        check_equation(&plain, best.value(), pair.eigenvector());

        let (whole, lambda) = curve(&graph, ParametricMethod::Auto);
        let probed = graph.solver().method(ParametricMethod::EisnerSeverance).eigenvalue().unwrap();
        assert_eq!(lambda.function(), probed.function());
        let (whole_vector, pair) = measure(|| graph.eigenpair().unwrap());
        check_vector(&graph, &pair);
        [value, vector, whole, whole_vector]
    })
}

pub fn run() {
    let sparse = families::random(20_000, 100);
    let dense = families::dense(316);
    let disguises =
        [sparse.clone().disguised(1_000_000, 1_000), dense.clone().disguised(100_000, 0)];
    for (family, disguised) in [sparse, dense].iter().zip(&disguises) {
        heading(&family.name, "Weights | Eigenvalue | With its vector | Curve | With its vector");
        let small = times(family, SMALL);
        println!("| small integers | {} |", small.each_ref().map(Timing::to_string).join(" | "));
        let row = |name: &str, times: [Timing; 4]| {
            let factors = [0, 1, 2, 3].map(|k| format!("{:.1}×", gain(&times[k], &small[k])));
            println!("| {name} | {} |", factors.join(" | "));
        };
        row("the same, disguised", times(disguised, SMALL));
        for (name, kind) in KINDS {
            row(name, times(family, kind));
        }
    }
}
