//! How results print, and when they are equal.

use ndarray::array;
use tropica::prelude::*;

#[test]
fn polynomials_leave_out_their_units() {
    let polynomial =
        |terms: &[(usize, i32)]| Polynomial::<Max>::from_terms(terms.iter().copied()).unwrap();
    for (terms, sum, product) in [
        (&[(3, 0), (1, 4)][..], "x^3 ⊕ 4 ⊗ x", "(x ⊕ 2)^2 ⊗ x"),
        (&[(1, 3), (0, 1)], "3 ⊗ x ⊕ 1", "3 ⊗ (x ⊕ -2)"),
        (&[(0, 0)], "0", "0"),
    ] {
        assert_eq!(polynomial(terms).to_string(), sum);
        assert_eq!(polynomial(terms).factored().to_string(), product);
    }
}

#[test]
fn answers_show_their_witnesses() {
    let a = array![[1_i64, 5], [3, 0]].mapv(MaxPlus::new);
    assert_eq!(a.determinant().unwrap().to_string(), "8 by the permutation [1, 0]");
    assert_eq!(a.eigenspace().unwrap().to_string(), "eigenvalue 4\n  [0, -1]");
}

#[test]
fn equality_looks_at_every_part() {
    let determinant =
        |text: &str| text.parse::<ParametricMatrix<Max>>().unwrap().determinant().unwrap();
    assert_ne!(determinant("t .; . 1"), determinant(". t; 1 ."));
    assert_ne!(determinant("t .; . 1"), determinant("t .; . 2"));

    let of_floats = |weight: f64| Graph::<Max>::from_arcs(1, [(0, 0, weight, 1)]).unwrap();
    let of_text = |weight: &str| Graph::<Max>::from_arcs(1, [(0, 0, weight, 1)]).unwrap();
    assert!(of_floats(0.5) == of_floats(0.5) && of_floats(0.5) != of_floats(0.25));
    assert!(of_floats(0.5) == of_text("1/2") && of_floats(0.5) != of_text("1/3"));
}

#[test]
fn a_spectrum_lists_its_best_branch_first() {
    let a: ParametricMatrix<Max> = "1+t . . .; . 5+t . .; . . -t .; . . . 2".parse().unwrap();
    let spectrum = a.spectrum().unwrap();
    let lines = spectrum.branches().iter().map(|branch| branch.line().to_string());
    assert_eq!(Vec::from_iter(lines), ["-t", "2", "5 + t", "1 + t"]);
    assert_eq!(spectrum.eval(0).unwrap()[0].cycles()[0].vertices(), [1]);
}

#[test]
fn a_sparse_matrix_stores_no_zero() {
    let one = SparseMatrix::<i64, Max>::from_triplets((1, 1), [(0, 0, 3)]).unwrap();
    assert_eq!(one.scale(&Tropical::ZERO).unwrap().entries().len(), 0);
}
