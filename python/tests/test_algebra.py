"""Polynomials, algebraic eigenvalues, two-sided systems and spans."""

import itertools
import math
import pickle
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import tropica

MAX = {"semiring": "max"}
A, B = [[3, 0], [1, 2]], [[0, 1], [1, 2]]


def forms(a):
    rows, columns = np.nonzero(np.isfinite(a))
    sparse = scipy.sparse.coo_array((a[rows, columns], (rows, columns)), shape=a.shape)
    return [a, a.tolist(), pd.DataFrame(a), sparse]


@pytest.mark.parametrize(
    ("semiring", "best", "zero"), [("max", max, -math.inf), ("min", min, math.inf)]
)
def test_roots_against_all_permutations(semiring, best, zero):
    rng = np.random.default_rng(1)
    for _ in range(20):
        a = np.where(rng.random((3, 3)) < 0.7, rng.integers(-2, 3, (3, 3)), zero)
        orders = list(itertools.permutations(range(3)))
        for form in forms(a):
            roots = tropica.algebraic_eigenvalues(form, semiring=semiring)
            for x in range(-5, 6):
                b = tropica.oplus(a, np.where(np.eye(3), x, zero), semiring=semiring)
                assert sum(best(x, root) for root in roots) == best(
                    b[range(3), p].sum() for p in orders
                )
            values = tropica.singular_values(form, semiring=semiring)
            for k in (1, 2, 3):
                assert sum(values[:k]) == best(
                    a[p[:k], q[:k]].sum() for p in orders for q in orders
                )


def test_two_sided_systems_against_a_search():
    rng = np.random.default_rng(2)
    grid = [np.array(x) for x in itertools.product([-math.inf, *range(-9, 1)], repeat=2)]
    for _ in range(20):
        a, b = np.where(rng.random((2, 2, 2)) < 0.8, rng.integers(-1, 2, (2, 2, 2)), -math.inf)
        for solve, holds in [
            (tropica.solve_two_sided, np.equal),
            (tropica.solve_inequality, np.less_equal),
        ]:
            found = [x for x in grid if holds((a + x).max(1), (b + x).max(1)).all()]
            for form in forms(a):
                assert list(solve(form, b, at_most=[0, 0], **MAX)) == list(np.max(found, 0))
            assert list(solve(-a, -b, at_least=[0, 0])) == list(-np.max(found, 0))
        x, y = tropica.solve_separated(a, b, **MAX)
        assert list(tropica.matmul(a, x, **MAX)) == list(tropica.matmul(b, y, **MAX))


def test_labels_are_matched():
    a, b = (pd.DataFrame(m, index=["r", "s"], columns=["x", "y"]) for m in (A, B))
    bound = pd.Series({"y": 5, "x": 9})
    assert list(tropica.solve_two_sided(a, b.iloc[::-1, ::-1], bound, **MAX)) == [3, 5]


def test_the_generalized_eigenproblem_and_spans():
    assert tropica.generalized_spectrum(A, B, **MAX) == [tropica.Interval(0, 0, True)]
    assert list(tropica.generalized_eigenvector(A, B, 0, **MAX)) == [-2, 0]
    assert tropica.generalized_eigenvector(A, B, "1/2", **MAX) is None
    a = [[0, 0, 0], [0, 3, 1]]
    assert list(tropica.project(a, [0, 5], **MAX)) == [0, 3]
    assert tropica.spans(a, [1, 3], **MAX)
    assert not tropica.spans(a, [0, 5], **MAX)
    assert tropica.inverse([[None, 3], [-5, None]]).tolist() == [[math.inf, 5], [-3, math.inf]]
    assert tropica.inverse(A) is None


def test_polynomials():
    p, q = tropica.Polynomial([4, -5, 0], **MAX), tropica.Polynomial({2: 0, 0: 4}, **MAX)
    assert p != q
    assert p.factored() == q.factored()
    assert (p.degree, p.roots(), p(None), p("5/2"), p.to_function()(9)) == (2, [(2, 2)], 4, 5, 18)
    assert (p * q + 9).terms == {0: 9, 1: -1, 2: 4, 3: -5, 4: 0}
    assert (p.factored().essential(), p.factored().expanded().terms[1]) == (q, 2)
    assert p**3 == p * p * p
    assert tropica.Polynomial(pd.Series({2: 0, 0: 4}), **MAX) == q
    assert q(A).tolist() == [[6, 3], [4, 4]]
    assert q(scipy.sparse.eye(40).tocsr() * 3)[7, 7] == 6


def test_results_pickle():
    best = tropica.ParametricMatrix("t 1; 2 t", **MAX).determinant()
    p = tropica.Polynomial([1, "1/3"])
    for value in [best, p, p.factored(), tropica.MatrixPolynomial([A, B])]:
        copy = pickle.loads(pickle.dumps(value))
        assert (copy, hash(copy), str(copy)) == (value, hash(value), str(value))
    assert (best.breakpoints, best.permutations) == ([Fraction(3, 2)], [(1, 0), (0, 1)])
    assert best.permutation_at(2) == (0, 1)


def test_bad_input():
    nan = np.array([[0, math.nan], [1, 2]])
    for call in [tropica.algebraic_eigenvalues, tropica.singular_values, tropica.generators]:
        with pytest.raises(tropica.EntryError) as error:
            call(nan)
        assert error.value.position == (0, 1)
    for call in [
        lambda: tropica.algebraic_eigenvalues([[1, 2]]),
        lambda: tropica.solve_two_sided(A, [[1, 2]]),
        lambda: tropica.solve_two_sided(A, B, at_least=[0]),
        lambda: tropica.MatrixPolynomial([A, [[1]]]),
    ]:
        with pytest.raises(tropica.ShapeError):
            call()
    with pytest.raises(tropica.TooLargeError):
        tropica.solve_two_sided(A, B, limit=1, **MAX)
    with pytest.raises(tropica.TropicaError, match="one semiring"):
        tropica.Polynomial([1]) * tropica.Polynomial([1], **MAX)
    with pytest.raises(tropica.EntryError, match="depends on t"):
        tropica.singular_values([["t"]])
    with pytest.warns(tropica.InputWarning, match="at_least"):
        tropica.solve_two_sided(A, B, at_most=[0, 0])
