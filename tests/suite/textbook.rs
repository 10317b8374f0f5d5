//! The worked examples of polynomials, two-sided systems and spans in the reference data.

use ndarray::{Array1, Array2, Axis};
use serde_json::Value;
use tropica::MatrixPolynomial;
use tropica::prelude::*;

use crate::support::shared;

fn cases(kind: &str) -> Vec<Value> {
    let all: Value =
        serde_json::from_slice(&std::fs::read(shared("cases/algebra.json")).unwrap()).unwrap();
    assert!(!list(&all[kind]).is_empty());
    list(&all[kind]).into()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn vector<S: Semiring>(entries: &Value) -> Array1<Tropical<Rational, S>> {
    list(entries).iter().map(|entry| entry.as_str().unwrap().parse().unwrap()).collect()
}

fn matrix<S: Semiring>(rows: &Value) -> Array2<Tropical<Rational, S>> {
    Array2::from_shape_fn((list(rows).len(), list(&rows[0]).len()), |(i, j)| {
        vector(&rows[i])[j].clone()
    })
}

fn polynomial<S: Semiring>(coefficients: &Value) -> Polynomial<S> {
    Polynomial::new(&vector(coefficients)).unwrap()
}

fn assert_roots<S: Semiring>(case: &Value) {
    let mut expected = vector::<S>(&case["roots"]).to_vec();
    for (root, count) in polynomial::<S>(&case["coefficients"]).roots() {
        assert_eq!(expected.drain(..count).collect::<Vec<_>>(), vec![root; count]);
    }
    assert!(expected.is_empty());
}

#[test]
#[ignore = "needs the reference data"]
fn polynomials_and_their_roots() {
    for case in cases("polynomial") {
        if case["p"].is_array() {
            assert_eq!(
                polynomial::<Max>(&case["p"]) * polynomial(&case["q"]),
                polynomial(&case["product"])
            );
        } else if case["semiring"] == "min" {
            assert_roots::<Min>(&case);
        } else {
            assert_roots::<Max>(&case);
        }
    }
    for case in cases("characteristic_maxpolynomial") {
        let a = matrix::<Max>(&case["A"]);
        let found = a.characteristic_polynomial().unwrap();
        assert_eq!(found, polynomial(&case["coefficients"]).factored());
        assert!(
            found
                .essential()
                .terms()
                .iter()
                .map(|(degree, _)| Value::from(degree.to_string()))
                .eq(list(&case["essential_degrees"]).to_vec())
        );
        assert_eq!(a.algebraic_eigenvalues().unwrap(), vector(&case["roots"]).to_vec());
    }
    for case in cases("singular_values") {
        assert_eq!(
            matrix::<Max>(&case["A"]).singular_values().unwrap(),
            vector(&case["singular_values"]).to_vec()
        );
    }
    for case in cases("matrix_polynomial") {
        let matrices: Vec<_> = list(&case["matrices"]).iter().map(matrix::<Max>).collect();
        let mut expected = vec![
            Extended::PosInf;
            case["roots_at_plus_infinity"].as_str().unwrap().parse().unwrap()
        ];
        expected.extend(vector::<Max>(&case["roots"]).into_iter().map(Extended::from));
        assert_eq!(MatrixPolynomial::new(&matrices).unwrap().eigenvalues().unwrap(), expected);
    }
}

#[test]
#[ignore = "needs the reference data"]
fn two_sided_systems() {
    let system = |case: &Value| matrix::<Max>(&case["A"]).against(&matrix(&case["B"]));
    for case in cases("two_sided_Ax_eq_Bx") {
        assert_eq!(
            system(&case).solve(&vector(&case["x_at_most"])).unwrap(),
            vector(&case["greatest_x"])
        );
    }
    for case in cases("two_sided_Ax_le_Bx") {
        assert_eq!(
            system(&case).solve_inequality(&vector(&case["x_at_most"])).unwrap(),
            vector(&case["greatest_x"])
        );
    }
    for case in cases("two_sided_Ax_eq_By") {
        let (x, y) = system(&case).solve_separated(&vector(&case["x_at_most"])).unwrap();
        if case["greatest_x"].is_null() {
            assert!(x.iter().chain(&y).all(|entry| entry.value().is_none()));
        } else {
            assert_eq!((x, y), (vector(&case["greatest_x"]), vector(&case["greatest_y"])));
        }
    }
    for case in cases("generalized_eigenproblem") {
        let spectrum = system(&case).spectrum().unwrap();
        let ends: Vec<[String; 2]> = spectrum
            .iter()
            .map(|range| [range.start(), range.end()].map(ToString::to_string))
            .collect();
        assert_eq!(serde_json::json!(ends), case["spectrum"]);
        for (range, expected) in spectrum.iter().zip(list(&case["eigenvectors_at_left_ends"])) {
            assert_eq!(
                system(&case).eigenvector(range.start().finite().unwrap()).unwrap(),
                Some(vector(expected))
            );
        }
    }
}

#[test]
#[ignore = "needs the reference data"]
fn spans() {
    // The case with a half-space asks for an intersection, which the library does not have.
    for case in cases("convexity").iter().filter(|case| case["halfspace_ax_ge_bx"].is_null()) {
        let a = matrix::<Min>(&case["generators"]).reversed_axes();
        if case["point"].is_array() {
            assert_eq!(a.project(&vector(&case["point"])).unwrap(), vector(&case["projection"]));
            assert_eq!(a.spans(&vector(&case["point"])).unwrap(), case["member"]);
        } else {
            let (found, expected) =
                (a.select(Axis(1), &a.generators().unwrap()), matrix::<Min>(&case["extreme"]));
            assert_eq!(found.ncols(), expected.nrows());
            assert!(
                expected
                    .rows()
                    .into_iter()
                    .all(|row| found.columns().into_iter().any(|column| column == row))
            );
        }
    }
}
