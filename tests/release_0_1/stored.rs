//! A sample of every serde form opens, and holds the value that was stored.
#![cfg(feature = "serde")]

use serde::de::DeserializeOwned;
use tropica::ndarray::{Array2, array};
use tropica::num_rational::{BigRational, Rational64};
use tropica::prelude::*;
use tropica::{Certificate, Interval, Line, Result, check};

fn open<T: DeserializeOwned>(name: &str) -> T {
    let text = std::fs::read_to_string(crate::path(&format!("stored/{name}.json"))).unwrap();
    serde_json::from_str(&text).unwrap_or_else(|error| panic!("{name}: {error}"))
}

fn holds<T: serde::Serialize + DeserializeOwned + PartialEq + std::fmt::Debug>(
    name: &str,
    value: T,
) {
    assert_eq!(open::<T>(name), value, "{name}");
}

#[test]
fn numbers_and_functions() -> Result<()> {
    let long = "1e1500".parse::<Rational>()? * "1e1500".parse::<Rational>()? / 7;
    holds("rational", [Rational::new(-7, 2)?, long]);
    holds("extended", [Extended::NegInf, 3.into(), Extended::PosInf]);
    let floats = (MinPlus::new(0.1_f32), MaxPlus::new(-1e-300), MaxPlus::<f64>::ZERO);
    let integers = (MinPlus::new(i32::MIN), MaxPlus::new(i64::MAX), MinPlus::<i64>::ZERO);
    let third = MinPlus::new(Rational::new(1, 3)?);
    let fractions = (third.cast::<Rational64>()?, third.cast::<BigRational>()?, third);
    holds("tropical", (floats, integers, fractions));
    holds("line", ["3 - t/2".parse::<Line>()?, "-inf".parse()?]);
    let step = PiecewiseLinear::new(..=2, [0, 2], ["inf".parse()?, "t".parse()?, "7".parse()?])?;
    holds(
        "interval",
        [Interval::ALL, Interval::new(1, 1)?, step.pieces().nth(1).unwrap().range().clone()],
    );
    holds("piecewise_linear", step);
    holds("cycle", [tropica::Cycle::from_steps([(4, 0), (2, 7)]), Default::default()]);
    Ok(())
}

#[test]
fn matrices_and_their_answers() -> Result<()> {
    let a =
        array![[Some(3_i64), Some(7), None], [Some(2), Some(4), Some(1)], [None, None, Some(6)]]
            .mapv(MaxPlus::from);
    let graph = Graph::<Min>::from_arcs(3, [(0, 1, "1/2", 0), (1, 0, "4", 2)])?;
    holds("array", (a.clone(), a.row(0).to_owned()));
    holds("sparse_matrix", SparseMatrix::from_dense(&a)?);
    holds("graph", graph.clone());
    holds(
        "linear_system",
        LinearSystem::new(a.clone(), Array2::zeros((3, 0)), Array2::ones((1, 3)))?,
    );
    holds(
        "eigenvalue",
        (a.eigenvalue()?, graph.eigenvalue()?, Graph::<Min>::new(1)?.eigenvalue()?),
    );
    holds("eigenpair", a.eigenpair()?);
    holds("eigenspace", (a.spectrum()?, graph.spectrum()?));
    holds("critical_graph", a.critical_graph()?);
    holds("frobenius_form", a.frobenius_form()?);
    holds("determinant", [a.determinant()?, Array2::<MaxPlus<i64>>::zeros((1, 1)).determinant()?]);
    holds("subsolution", a.subsolution(&a.column(1))?);
    Ok(())
}

#[test]
fn parametric_inputs_and_their_answers() -> Result<()> {
    let a: ParametricMatrix<Min> = "2+t 1; 2 3-2t".parse()?;
    let graph =
        ParametricGraph::<Max>::from_arcs(2, [(0, 0, 6, 0, 2), (0, 0, 1, 1, 1), (1, 0, 1, -1, 0)])?;
    let (pair, acyclic) = (a.eigenpair()?, ". t; . .".parse::<ParametricMatrix<Max>>()?);
    holds("parametric_matrix", a.clone());
    holds("parametric_graph", graph.clone());
    holds(
        "parametric_eigenvalue",
        (pair.eigenvalue().clone(), graph.eigenvalue()?, acyclic.eigenvalue()?),
    );
    holds("parametric_vector", pair.eigenvector().normalized(1)?);
    holds("parametric_eigenpair", [pair.clone(), a.solver().range(0..=1).left_eigenpair()?]);
    holds("shortest_paths", a.solver().shortest_paths(1)?);
    // Many certificates prove one answer, so the stored ones need only prove theirs.
    let [first, second]: [Certificate; 2] = open("certificate");
    assert_eq!(check::eigenpair(&a, &pair, &first), Ok(()));
    assert_eq!(check::eigenvalue(&acyclic, &acyclic.eigenvalue()?, &second), Ok(()));
    // The JSON of `tropica eigen --vector`.
    assert_eq!(open::<tropica::ParametricEigenpair<Min>>("command"), pair);
    assert_eq!(open::<tropica::ParametricEigenvalue<Min>>("command"), *pair.eigenvalue());
    Ok(())
}
