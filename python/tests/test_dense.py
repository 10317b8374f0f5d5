"""Dense algebra, against NumPy's broadcasting and NetworkX."""

import math
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

import tropica

RNG = np.random.default_rng(1)


@pytest.mark.parametrize("dtype", ["f8", "f4", ">f8", "i8", "u1", "O"])
@pytest.mark.parametrize("shape", [(1, 1, 1), (3, 5, 2), (33, 70, 41)])
def test_products(dtype, shape):
    m, k, n = shape
    a, b = RNG.integers(0, 250, (m, 2 * k))[:, ::2], RNG.integers(0, 250, (n, k)).T
    sums = a[:, :, None] + b[None]
    a, b = a.astype(dtype), b.astype(dtype)
    assert (tropica.matmul(a, b) == sums.min(axis=1)).all()
    assert (tropica.matmul(a, b[:, 0], semiring="max") == sums.max(axis=1)[:, 0]).all()
    assert tropica.matmul(a[0], b).shape == (n,)
    assert tropica.matmul(a, b).dtype.kind == a.dtype.kind.replace("u", "i")


def test_integers_widen_and_never_wrap():
    big = np.array([[2**62]])
    assert tropica.matpow(big, 4).tolist() == [[2**64]]
    assert tropica.matmul(big + 1, np.array([[0.5]])).tolist() == [[2**62 + Fraction(3, 2)]]
    assert tropica.matmul(np.array([[2**64 - 1]], "u8"), big).tolist() == [[2**64 - 1 + 2**62]]
    assert tropica.matpow(np.ones((2, 2), int), 0).tolist() == [[0, math.inf], [math.inf, 0]]


def test_the_star_holds_shortest_paths():
    graph = nx.gnp_random_graph(30, 0.08, seed=1, directed=True)
    nx.set_edge_attributes(graph, {edge: int(RNG.integers(1, 9)) for edge in graph.edges}, "weight")
    a = nx.to_numpy_array(graph, nonedge=np.inf)
    assert (tropica.star(a) == nx.floyd_warshall_numpy(graph)).all()
    assert (tropica.plus(a) == tropica.matmul(a, tropica.star(a))).all()
    assert (tropica.star(np.ma.masked_invalid(a)) == tropica.star(a)).all()


def test_residuation_and_spectrum():
    a, b = RNG.integers(0, 9, (4, 3)), RNG.integers(0, 9, 4)
    assert (tropica.residual(a, b, semiring="max") == (b[:, None] - a).min(axis=0)).all()
    assert (tropica.oplus(a, a[::-1]) == np.minimum(a, a[::-1])).all()
    spectrum = tropica.spectrum([[0, 0], [None, 1]], semiring="max")
    found = [(space.eigenvalue, space.basis[0].tolist(), space.cycles) for space in spectrum]
    assert found == [(1, [-1, 0], [(1,)]), (0, [0, -math.inf], [(0,)])]
    value, x = tropica.eigenpair(a[:3])
    assert (tropica.matmul(a[:3], x) == x + value.value).all()
