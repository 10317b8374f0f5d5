"""The algebra on every form of a matrix, against its definitions."""

import itertools
import math
from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse
import sympy

import tropica
from tropica import maxplus, minplus

EPSILON = -math.inf


def drawn(seed):
    rng = np.random.default_rng(seed)
    size = int(rng.integers(1, 6))
    return np.where(rng.random((size, size)) < 0.6, rng.integers(-6, 1, (size, size)), EPSILON)


def forms(a):
    rows, columns = np.nonzero(np.isfinite(a))
    stored = scipy.sparse.coo_array((a[rows, columns], (rows, columns)), shape=a.shape)
    return [a, a.tolist(), stored, maxplus.SparseMatrix(a), maxplus.ParametricMatrix(a)]


def product(a, b):
    return (a[:, :, None] + b[None]).max(axis=1)


def equal(found, expected):
    return np.array_equal(np.asarray(found, dtype=float), expected)


@pytest.mark.parametrize("seed", range(25))
def test_algebra_on_every_form(seed):
    a = drawn(seed)
    n, b = len(a), np.arange(len(a))
    powers = list(itertools.accumulate([a] * 60, product, initial=maxplus.identity(n)))
    star = np.max(powers, axis=0)
    bounds = np.where(np.isfinite(a), b[:, None] - a, math.inf).min(axis=0)
    for form in forms(a):
        assert maxplus.trace(form) == a.diagonal().max()
        assert equal(maxplus.matpow(form, 3), powers[3]) and equal(maxplus.star(form), star)
        assert equal(maxplus.plus(form), product(a, star))
        assert equal(maxplus.oplus(form, a.T), np.maximum(a, a.T))
        assert equal(maxplus.matmul(form, form), powers[2])
        assert equal(maxplus.matmul(form, b), (a + b).max(axis=1))
        assert equal(maxplus.matmul(b, form), (a.T + b).max(axis=1))
        assert equal(maxplus.star_solve(form, b), (star + b).max(axis=1))
        best, is_bound = maxplus.subsolution(form, b), np.isfinite(bounds)
        assert equal(best.vector[is_bound], bounds[is_bound])
        assert best.unconstrained == tuple(np.flatnonzero(~is_bound))
        assert best.is_solution == equal(maxplus.matmul(a, np.where(is_bound, bounds, 0)), b)
        assert maxplus.is_irreducible(form) == np.isfinite(star).all()
        order = maxplus.frobenius_form(form).permutation
        assert all(
            np.isfinite(star[i, j]) <= np.isfinite(star[j, i])
            for j, i in itertools.combinations(order, 2)
        )
        if np.isfinite(product(a, star)).all():
            k, c = maxplus.transient(form), maxplus.cyclicity(form)
            shift = float(c * maxplus.eigenvalue(a).value)
            holds = [equal(powers[m + c], powers[m] + shift) for m in range(k + 1)]
            assert holds == [False] * k + [True]
    for form in forms(a)[:-1]:
        totals = (a[range(n), list(p)].sum() for p in itertools.permutations(range(n)))
        assert maxplus.determinant(form).value == max(totals)
        assert maxplus.spectrum(form) == maxplus.spectrum(a)
        means = np.max([powers[k].diagonal() / k for k in range(1, n + 1)], axis=0)
        assert equal(
            maxplus.cycle_time_vector(form), np.where(np.isfinite(star), means, EPSILON).max(axis=1)
        )
        if np.isfinite(means.max()):
            critical = sorted(sum(maxplus.critical_graph(form).classes, ()))
            assert critical == list(np.flatnonzero(means == means.max()))
            assert maxplus.eigenspace(form) == maxplus.spectrum(a)[0]


def test_a_sparse_matrix():
    a = maxplus.SparseMatrix({(0, 1): "1/2", (1, 2): 0}, (2, 3))
    assert (a.shape, a[0, 1], a[-1, 0], a.T[2, 1]) == ((2, 3), 0.5, EPSILON, 0)
    assert (a @ a.T).entries == [(0, 0, 1), (1, 1, 0)] and isinstance(a, maxplus.SparseMatrix)
    assert (np.zeros(2) @ a).tolist() == [EPSILON, 0.5, 0]
    assert maxplus.residual(a.T, [9, 1, 0]).tolist() == [0.5, 0]
    assert a.scale(2)[1, 2] == 2 and a.dual() == minplus.SparseMatrix(-a.to_dense())
    assert maxplus.SparseMatrix(a.to_scipy()) == a == maxplus.SparseMatrix.eye(2) @ a
    assert maxplus.SparseMatrix.from_triplets((1, 1), [(0, 0, 1), (0, 0, 4)])[0, 0] == 4
    assert tropica.singular_values(a) == [0.5, 0] and r"\frac{1}{2}" in a.to_latex()
    ring = maxplus.SparseMatrix({(k, (k + 1) % 10**5): k % 2 for k in range(10**5)})
    assert tropica.eigenvalue(ring**2).value == 1 and tropica.inverse(ring)[2, 1] == -1
    for entries in {(2, 0): 1}, {(-1, 0): 1}:
        with pytest.raises(tropica.UnknownNameError, match="2 × 3"):
            maxplus.SparseMatrix(entries, (2, 3))
    with pytest.raises(tropica.TropicaError, match="max-plus, not min-plus"):
        minplus.matmul(a, a.T)


def test_a_file_of_any_shape(tmp_path):
    (tmp_path / "a.txt").write_text("1 2 inf\n4 5 6")
    assert tropica.read_sparse(tmp_path / "a.txt") == tropica.SparseMatrix(
        [[1, 2, None], [4, 5, 6]]
    )
    with pytest.raises(tropica.MissingFileError):
        tropica.read_sparse(tmp_path / "none.txt")


def test_a_parametric_matrix():
    a, t = maxplus.ParametricMatrix("t 1/2; -inf 3-2t"), sympy.Symbol("t")
    assert tropica.eigenvalue(a) == a.eigenvalue() and tropica.eigenpair(a) == a.eigenpair()
    assert tropica.spectrum(a) == a.spectrum() and tropica.determinant(a) == a.determinant()
    assert tropica.cycle_time_vector(a) == a.cycle_time_vector()
    assert tropica.critical_graph(a) == a.critical_graphs()
    assert maxplus.ParametricMatrix("t -inf; 1/2 3-2t") == a.T and a == a.T.T
    assert (a[1, 1](2), a[1, 0](2), a[0](2).tolist(), a[:, -1](2).tolist()) == (
        -1,
        EPSILON,
        [2, 0.5],
        [0.5, -1],
    )
    assert a[1:, 1:] == maxplus.ParametricMatrix("3-2t") and len(list(a)) == 2
    assert (
        a.to_latex()
        == "\\begin{pmatrix}\n  t & \\frac{1}{2} \\\\\n  -\\infty & 3 - 2 t\n\\end{pmatrix}"
    )
    assert a.to_sympy()[1, 1] == 3 - 2 * t
    for call in tropica.star, tropica.cyclicity:
        with pytest.raises(TypeError, match="evaluate"):
            call(a)


def test_what_is_read_has_a_spectrum_and_a_value_at_t(tmp_path):
    (tmp_path / "a.csv").write_text("from,to,weight,transit\na,b,t,1\nb,a,4,2\nb,b,1,1")
    graph = maxplus.read(tmp_path / "a.csv")
    assert graph(5).eigenvalue().value == graph.spectrum()(5)[0].eigenvalue == 3
    assert graph(5).eigenvalue(method="young-tarjan-orlin").cycle == ("a", "b")
    assert graph.T.arcs[0][:2] == ("b", "a")


def test_shortest_paths():
    graph = tropica.ParametricGraph([("a", "b", "3-t"), ("b", "a", 1)])
    paths = graph.shortest_paths("b")
    assert (paths.distances.domain, paths.distances["a"](1)) == ((-math.inf, 4), 2)
    assert (paths.cycle_below, paths.cycle_above) == (None, ("a", "b"))
    assert tropica.shortest_paths([[None, 2], [1, None]], 0).distances(0).tolist() == [0, 1]
    with pytest.raises(tropica.DivergentError) as caught:
        graph.shortest_paths("b", (5, 6))
    assert caught.value.cycle == ("a", "b")


def test_the_checker_proves_and_refuses():
    a, other = (tropica.ParametricMatrix(f"2+t {x} 9; 9 3-2t 1; 2 9 9") for x in (1, 0))
    value, check = a.eigenvalue(), tropica.check
    check.eigenvalue(a, value, a.certificate(value))
    check.eigenvalue(a, value + 0)
    check.eigenpair(a, a.eigenpair())
    check.eigenpair(a, a.left_eigenpair(), left=True)
    check.spectrum(a, a.spectrum())
    several, changed = (tropica.Multiparametric(f"p {x}; 2 q", "p q") for x in (1, 0))
    box = [(0, 4), (0, 4)]
    check.regions(several, several.regions(box))
    check.feasible_region(several, several.within(Fraction(5, 4), box))
    wrong = [
        lambda: check.eigenvalue(other, value),
        lambda: check.eigenvalue(a, value - 1),
        lambda: check.eigenvalue(a, value.min(0)),
        lambda: check.eigenvalue(a, value, tropica.Certificate({})),
        lambda: check.eigenpair(a, a.left_eigenpair()),
        lambda: check.spectrum(other, a.spectrum()),
        lambda: check.regions(changed, several.regions(box)),
        lambda: check.feasible_region(changed, several.within(Fraction(5, 4), box)),
    ]
    for call in wrong:
        with pytest.raises(tropica.CheckError):
            call()
