//! Published examples, and mistakes that other libraries have made.

use ndarray::{Array1, Array2, array};
use serde_json::Value;
use tropica::prelude::*;
use tropica::{Error, Semiring, Tropical};

use crate::support::r;

fn matrix<S: Semiring>(text: &str) -> Array2<Tropical<Rational, S>> {
    text.parse::<ParametricMatrix<S>>().unwrap().eval(0).unwrap()
}

#[test]
fn known_mistakes() {
    let value = |text| matrix::<Min>(text).eigenvalue().unwrap().to_string();
    assert_eq!(value("0"), "0 on the cycle 0 → 0");
    assert_eq!(value("0.003 0.004; 0 ."), "1/500 on the cycle 0 → 1 → 0");
    assert_eq!(value(". 0 1 .; . 1 0 .; . . . 0; 1 . 0 ."), "0 on the cycle 2 → 3 → 2");
    assert_eq!(
        SparseMatrix::<i32, Min>::from_triplets((2, 2), [(0, 0, 0), (1, 1, 0)]),
        SparseMatrix::eye(2)
    );
    assert_eq!(matrix::<Max>(". 2 .; 0 . .; . . .").eigenvalue().unwrap().value().to_string(), "1");
    assert_eq!(matrix::<Max>(". 2; 0 .").cyclicity(), Ok(2));
    assert_eq!(
        matrix::<Min>(". . .; . . -5; . . .").cast::<i32>().unwrap().star().unwrap()[[0, 2]],
        MinPlus::ZERO
    );
    assert_eq!(matrix::<Min>("5").star(), Ok(matrix("0")));
    let ring = matrix::<Max>(". 1 . . .; . . 0 . .; . . . 0 .; . . . . 0; 0 . . . .");
    assert!(matches!(ring.star(), Err(Error::Divergent { cycle, .. }) if cycle.len() == 5));
    assert!(
        matches!(matrix::<Min>("-1").star(), Err(Error::Divergent { cycle, .. }) if cycle.len() == 1)
    );
    assert_eq!(matrix::<Min>("1 0; . 0").matpow(2), Ok(matrix("2 0; . 0")));
    assert_eq!(matrix::<Min>("1 0; . 0").matpow(0), Ok(matrix("0 .; . 0")));
    // By the rearrangement inequality, the best permutation reverses the order.
    let products = Array2::from_shape_fn((100, 100), |(i, j)| MinPlus::new((i * j) as i64));
    assert_eq!(
        products.determinant().unwrap().permutation().unwrap(),
        (0..100).rev().collect::<Vec<_>>()
    );
    assert_eq!(
        array![[0.1, 0.1], [0.1, 0.1]].mapv(MaxPlus::new).critical_graph().unwrap().arcs().len(),
        4
    );
}

fn scalar<S: Semiring>(value: &Value) -> Tropical<Rational, S> {
    (!value.is_null()).then(|| r(value.to_string().trim_matches('"'))).into()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn vector<S: Semiring>(value: &Value) -> Array1<Tropical<Rational, S>> {
    list(value).iter().map(scalar).collect()
}

fn table<S: Semiring>(value: &Value) -> Array2<Tropical<Rational, S>> {
    Array2::from_shape_fn((list(value).len(), list(&value[0]).len()), |(i, j)| scalar(&value[i][j]))
}

fn indices(value: &Value) -> Vec<usize> {
    list(value).iter().map(|index| index.as_u64().unwrap() as usize).collect()
}

/// Whether `x` is the sum of its best multiples of the basis vectors.
fn is_spanned<S: Semiring>(
    basis: &[Array1<Tropical<Rational, S>>],
    x: &Array1<Tropical<Rational, S>>,
) -> bool {
    let columns = Array2::from_shape_fn((x.len(), basis.len()), |(i, k)| basis[k][i].clone());
    columns.subsolution(x).unwrap().is_solution()
}

fn graph<S: Semiring>(case: &Value) -> Graph<S> {
    let arc = |arc: &Value| {
        (
            arc[0].as_u64().unwrap() as usize,
            arc[1].as_u64().unwrap() as usize,
            arc[2].to_string(),
            arc[3].to_string(),
        )
    };
    let arcs: Vec<_> = list(&case["arcs"]).iter().map(arc).collect();
    Graph::from_arcs(arcs.iter().map(|arc| arc.0.max(arc.1) + 1).max().unwrap(), arcs).unwrap()
}

fn holds<S: Semiring>(case: &Value, key: &str, expected: &Value) -> bool {
    let a = || table::<S>(&case["matrix"]);
    match key {
        "eigenvalue" => *a().eigenvalue().unwrap().value() == scalar(expected),
        "eigenvectors" => {
            list(expected).iter().all(|x| is_spanned(a().eigenspace().unwrap().basis(), &vector(x)))
        }
        "eigenpairs" => list(expected).iter().all(|pair| {
            let spaces = a().spectrum().unwrap();
            spaces.iter().any(|s| {
                *s.eigenvalue() == scalar(&pair[0]) && is_spanned(s.basis(), &vector(&pair[1]))
            })
        }),
        "trajectory" => {
            let system =
                LinearSystem::new(a(), Array2::zeros((2, 0)), Array2::zeros((0, 2))).unwrap();
            let steps = system.run_free(vector(&expected[0]));
            steps.zip(&list(expected)[1..]).all(|(step, x)| step.unwrap().state() == vector(x))
        }
        "critical_nodes" => {
            let mut vertices = a().critical_graph().unwrap().classes().concat();
            vertices.sort();
            vertices == indices(expected)
        }
        "cycle_time" => a().cycle_time_vector() == Ok(vector(expected)),
        "star" => a().star() == Ok(table(expected)),
        "plus" => a().plus() == Ok(table(expected)),
        "left_residual" => a().residual(&table(&case["rhs"])) == Ok(table(expected)),
        "optimal_permutations" => list(expected)
            .iter()
            .any(|p| a().determinant().unwrap().permutation() == Some(&indices(p))),
        "cycle_mean" | "cycle_ratio" => {
            *graph::<S>(case).eigenvalue().unwrap().value() == scalar(expected)
        }
        "min_cycle_ratio" => *graph::<Min>(case).eigenvalue().unwrap().value() == scalar(expected),
        "cycle" => graph::<S>(case).eigenvalue().unwrap().cycle().vertices() == indices(expected),
        "bias" => is_spanned(graph::<S>(case).eigenspace().unwrap().basis(), &vector(expected)),
        _ => panic!("no test for {key}"),
    }
}

#[test]
fn published_examples() {
    let cases: Value = serde_json::from_str(include_str!("../cases/published.json")).unwrap();
    assert!(list(&cases).len() >= 14);
    for case in list(&cases) {
        for (key, expected) in case["expected"].as_object().unwrap() {
            let holds = if case["semiring"] == "max" { holds::<Max> } else { holds::<Min> };
            assert!(holds(case, key, expected), "{}: {key}", case["name"]);
        }
    }
}
