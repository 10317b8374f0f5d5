//! Polynomials, and the roots that belong to a matrix.

use pyo3::prelude::*;
use tropica::prelude::*;

use crate::errors::{OrRaise, bad_entry, in_one_semiring};
use crate::function::Function;
use crate::machine::{Machine, with_view};
use crate::numbers::{Number, constant};
use crate::operands::{Matrix, Triplets, is_mostly_empty, numbers, size, triplets};
use crate::semirings::{Either, both, either, in_semiring, with_semiring};
use crate::stored::stored_class;
use crate::worker;

fn listed(terms: &[(usize, Rational)]) -> Vec<(usize, Number)> {
    terms.iter().map(|(degree, coefficient)| (*degree, coefficient.into())).collect()
}

fn of_terms<S: Semiring>(terms: &[(usize, Bound<'_, PyAny>)]) -> PyResult<tropica::Polynomial<S>> {
    let mut finite = Vec::new();
    for (degree, entry) in terms {
        if let Some(coefficient) =
            constant::<S>(entry).or_else(|error| bad_entry(entry.py(), &[*degree], error))?
        {
            finite.push((*degree, coefficient));
        }
    }
    tropica::Polynomial::from_terms(finite).or_raise()
}

fn combined<S: Semiring>(
    a: &tropica::Polynomial<S>,
    b: &tropica::Polynomial<S>,
    is_product: bool,
) -> tropica::Result<tropica::Polynomial<S>> {
    if is_product { a.checked_mul(b) } else { Ok(a + b) }
}

fn value_at<S: Semiring>(p: &tropica::Factored<S>, x: &Bound<'_, PyAny>) -> PyResult<Number> {
    Ok((&p.eval(&Tropical::<Rational, S>::from(constant::<S>(x)?)).or_raise()?).into())
}

fn value_at_matrix<S: Semiring>(
    py: Python<'_>,
    p: tropica::Polynomial<S>,
    a: &Matrix<'_>,
) -> PyResult<Triplets> {
    let a = a.exact::<S>(py)?;
    worker::run(py, size(&a) * p.terms().len(), move || {
        let value = if is_mostly_empty(&a) {
            p.eval_sparse(&a)?
        } else {
            SparseMatrix::from_dense(&p.eval_matrix(&a.to_dense()?)?)?
        };
        Ok(triplets(&value))
    })
}

stored_class!(Terms(Polynomial) {
    #[new]
    fn new(is_max: bool, terms: Vec<(usize, Bound<'_, PyAny>)>) -> PyResult<Self> {
        Ok(Self(in_semiring!(is_max, |S| of_terms::<S>(&terms)?).into()))
    }

    fn terms(&self) -> Vec<(usize, Number)> {
        either!(&*self.0, |p| listed(p.terms()))
    }

    fn combine(&self, py: Python<'_>, other: &Self, is_product: bool) -> PyResult<Self> {
        let (own, other) = (self.0.clone(), other.0.clone());
        let pairs = either!(&*own, |p| p.terms().len()) * either!(&*other, |p| p.terms().len());
        let result = worker::run(py, pairs, move || {
            Ok(both!(&*own, &*other, |a, b| combined(a, b, is_product)?))
        });
        Ok(Self(in_one_semiring(py, result?)?.into()))
    }

    fn factored(&self, py: Python<'_>) -> PyResult<Factors> {
        worker::run_here(py, || Ok(Factors(either!(&*self.0 => Either, |p| p.factored()).into())))
    }

    fn eval_matrix(&self, py: Python<'_>, a: Matrix<'_>) -> PyResult<Triplets> {
        either!(&*self.0, |p| value_at_matrix(py, p.clone(), &a))
    }

    fn __str__(&self) -> String {
        either!(&*self.0, |p| p.to_string())
    }
});

stored_class!(Factors(Factored) {
    fn essential(&self) -> Terms {
        Terms(either!(&*self.0 => Either, |p| p.essential()).into())
    }

    fn expanded(&self, py: Python<'_>) -> PyResult<Terms> {
        worker::run_here(py, || Ok(Terms(either!(&*self.0 => Either, |p| p.expanded()?).into())))
    }

    fn leading(&self) -> Number {
        either!(&*self.0, |p| (&p.leading()).into())
    }

    fn roots(&self) -> Vec<(Number, usize)> {
        either!(&*self.0, |p| p.roots().iter().map(|(root, count)| (root.into(), *count)).collect())
    }

    fn eval(&self, x: &Bound<'_, PyAny>) -> PyResult<Number> {
        either!(&*self.0, |p| value_at(p, x))
    }

    fn function(&self) -> Function {
        Function(either!(&*self.0, |p| p.to_function()))
    }

    fn __str__(&self) -> String {
        either!(&*self.0, |p| p.to_string())
    }
});

stored_class!(Matrices(MatrixPolynomial) {
    #[new]
    fn new(py: Python<'_>, is_max: bool, coefficients: Vec<Matrix<'_>>) -> PyResult<Self> {
        Ok(Self(in_semiring!(is_max, |S| {
            let exact = coefficients.iter().map(|a| a.exact::<S>(py)).collect::<PyResult<Vec<_>>>()?;
            tropica::MatrixPolynomial::new(&exact).or_raise()?
        }).into()))
    }

    fn determinant(&self, py: Python<'_>) -> PyResult<Factors> {
        let own = self.0.clone();
        worker::run(py, usize::MAX, move || Ok(Factors(either!(&*own => Either, |p| p.determinant()?).into())))
    }

    fn eigenvalues(&self, py: Python<'_>) -> PyResult<Vec<Number>> {
        let own = self.0.clone();
        let values = worker::run(py, usize::MAX, move || either!(&*own, |p| p.eigenvalues()))?;
        Ok(values.into_iter().map(Number).collect())
    }
});

stored_class!(Assignments(ParametricDeterminant) {
    fn function(&self) -> Function {
        Function(either!(&*self.0, |best| best.function().clone()))
    }

    fn permutations(&self) -> Vec<Vec<usize>> {
        either!(&*self.0, |best| best.permutations().collect())
    }

    fn permutation_at(&self, t: Number) -> PyResult<Option<Vec<usize>>> {
        let t = t.finite()?;
        either!(&*self.0, |best| best.permutation_at(t)).or_raise()
    }

    fn __str__(&self) -> String {
        either!(&*self.0, |best| best.to_string())
    }
});

/// `a` is an array of machine numbers, or else any matrix.
#[pyfunction]
pub fn characteristic(is_max: bool, a: &Bound<'_, PyAny>) -> PyResult<Factors> {
    let py = a.py();
    let factors = in_semiring!(is_max, |S| match a.extract::<Machine<'_>>() {
        Ok(machine) => with_view!(machine, |view| {
            let array = view.mapv(Tropical::<_, S>::new);
            worker::run(py, array.len(), move || array.characteristic_polynomial())?
        }),
        Err(_) => {
            let exact = a.extract::<Matrix<'_>>()?.exact::<S>(py)?;
            worker::run(py, size(&exact), move || exact.characteristic_polynomial())?
        }
    });
    Ok(Factors(factors.into()))
}

#[pyfunction]
pub fn singular_values(py: Python<'_>, is_max: bool, a: Matrix<'_>) -> PyResult<Vec<Number>> {
    with_semiring!(is_max, |S| {
        let a = a.exact::<S>(py)?;
        worker::run(py, size(&a), move || Ok(numbers(&a.singular_values()?)))
    })
}
