"""Eigenvalues and eigenvectors, with NetworkX's cycle enumeration as the oracle."""

import math
import pickle
import random
import tracemalloc
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
import sympy

import tropica

BEST = {"min": (min, math.inf), "max": (max, -math.inf)}


def random_graph(seed):
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(rng.randint(0, 6), 0.4, seed=seed, directed=True)
    graph.add_edges_from((v, v) for v in list(graph) if rng.random() < 0.2)
    size = rng.choice([1, 20, 10**40])
    for *_, data in graph.edges(data=True):
        data["weight"] = Fraction(rng.randint(-size, size), rng.randint(1, 3))
        data.update(slope=rng.randint(-2, 2), transit=rng.randint(1, 3))
    return nx.relabel_nodes(graph, lambda v: f"v{v}")


def ratio(graph, cycle, t, transit="transit"):
    edges = [graph.edges[edge] for edge in nx.utils.pairwise(cycle, cyclic=True)]
    cost = sum(edge["weight"] + edge["slope"] * t for edge in edges)
    return cost / sum(edge.get(transit, 1) for edge in edges)


@pytest.mark.parametrize("semiring", BEST)
@pytest.mark.parametrize("seed", range(60))
def test_against_all_cycles(seed, semiring):
    graph, (best, zero) = random_graph(seed), BEST[semiring]
    cycles = list(nx.simple_cycles(graph))
    for transit in ("transit", None):
        found = tropica.Graph(graph, semiring=semiring, transit=transit).eigenvalue()
        assert found.value == best((ratio(graph, c, 0, transit) for c in cycles), default=zero)
        assert not cycles or ratio(graph, found.cycle, 0, transit) == found.value

    value, x = tropica.ParametricGraph(graph, semiring=semiring).eigenpair()
    for t in [*value.breakpoints, -(10**50), Fraction(1, 7), 10**50]:
        assert value(t) == best((ratio(graph, c, t) for c in cycles), default=zero)
        assert list(x(t)) == [x[v](t) for v in graph]
        for u in graph if cycles else []:
            assert ratio(graph, value.cycle_at(t), t) == value(t)
            terms = [
                e["weight"] + e["slope"] * t - value(t) * e["transit"] + x[v](t)
                for v, e in graph[u].items()
            ]
            assert x[u](t) == best(terms, default=zero)


def test_every_way_in_gives_one_matrix(tmp_path):
    (tmp_path / "a.csv").write_text("2+t,\n1/2,3-2t\n")
    expected = tropica.ParametricMatrix("2+t inf; 1/2 3-2t")
    for matrix in [
        tropica.ParametricMatrix([["2+t", None], [Fraction(1, 2), "3 - 2t"]]),
        tropica.ParametricMatrix([[np.int8(2), "ε"], [Decimal("0.5"), 3.0]], [[1, 0], [0, -2]]),
        tropica.ParametricMatrix(np.array([[2, np.inf], [0.5, 3]], "f4"), np.diag([1, -2])),
        tropica.ParametricMatrix(sympy.sympify("Matrix([[2 + t, oo], [1/2, 3 - 2*t]])")),
        tropica.ParametricMatrix(str(expected)),
        tropica.read(tmp_path / "a.csv"),
        pickle.loads(pickle.dumps(expected)),
    ]:
        assert matrix(2).tolist() == [[4, math.inf], [Fraction(1, 2), -1]]
        assert matrix == expected and matrix.eigenpair() == expected.eigenpair()
    for method in ("nishida", "eisner-severance", "symbolic-karp"):
        assert expected.eigenvalue((0, 1), method=method) == expected.eigenvalue().restrict((0, 1))


def test_numbers_stay_exact():
    assert tropica.ParametricMatrix([[10**5000 + 1]]).eigenvalue()(0) == 10**5000 + 1
    assert tropica.eigenvalue([[0.1]]).value == Fraction(0.1) != Fraction("0.1")
    assert tropica.eigenvalue([[2**63 + 1, 0.5], [None, None]]).value == 2**63 + 1


def test_vectors():
    a = tropica.ParametricMatrix("t 1; 3 0", semiring="max")
    value, x = a.left_eigenpair()
    assert list(tropica.matmul(x(5), a(5), semiring="max")) == list(x(5) + value(5))
    assert x.normalized(-1)[1] == tropica.PiecewiseLinear([(0, 0)])
    assert pickle.loads(pickle.dumps(x)) == x != a.eigenpair().eigenvector
    with pytest.raises(tropica.UnknownNameError):
        tropica.ParametricGraph([(5, 7, 1), (7, 5, 1)]).eigenpair().eigenvector[0]


def test_numbered_vertices_keep_their_numbers(tmp_path):
    (tmp_path / "a.csv").write_text("from,to,weight\n1,2,1\n2,1,5\n")
    assert tropica.read(tmp_path / "a.csv").eigenpair().eigenvector[2](0) == 2
    value, x = tropica.Graph([(1, 0, 1, 7), (0, 1, 5, 7)], transit=None).eigenpair()
    assert value == 3 and x.tolist() == [0, -2]
    with pytest.raises(TypeError, match="tropica.eigenvalue"):
        tropica.Graph(np.eye(3))


def test_multigraphs_and_undirected_graphs():
    parallel = nx.MultiDiGraph([(0, 1, {"cost": 1}), (0, 1, {"cost": 4}), (1, 0, {"cost": 2})])
    assert tropica.Graph(parallel, weight="cost", semiring="max").eigenvalue().arcs == (1, 2)
    assert tropica.Graph(nx.Graph([(0, 1, {"weight": 3})])).eigenvalue().value == 3
    with pytest.raises(tropica.UnknownNameError, match="tokens"):
        tropica.Graph(parallel, weight="cost", transit="tokens")
    with pytest.raises(tropica.UnknownNameError, match="weight"):
        tropica.Graph(parallel)


def test_long_cycles_are_spelt_out_on_request_and_pickle_whole():
    rng = random.Random(1)
    arcs = [
        (f"v{v}", f"v{(v + step) % 200}", rng.randint(1, 10_000), rng.randint(-100, 100))
        for v in range(200)
        for step in (1, 2, 3)
    ]
    value = tropica.ParametricGraph(arcs).eigenvalue()
    assert len(value.pieces) > 64
    for t in (-40, 0, 7):
        (piece,) = [piece for piece in value.pieces if piece.cycle == value.cycle_at(t)]
        assert piece.cycle == tuple(arcs[k][0] for k in piece.arcs)
        assert value(t) * len(piece.arcs) == sum(arcs[k][2] + arcs[k][3] * t for k in piece.arcs)
    assert pickle.loads(pickle.dumps(value)).pieces == value.pieces


def test_numbered_vertices_are_listed_only_on_request(tmp_path):
    path = tmp_path / "few_arcs.d"
    path.write_text("p x 19000000 2\na 5 5 3\na 7 5 1\n")
    tracemalloc.start()
    value, vector = tropica.read(path).eigenpair()
    assert (value.cycle_at(0), vector[7](0), len(vector)) == ((5,), -2, 19_000_000)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 10_000_000

    path.write_text("p x 3 1\na 2 2 3\n")
    graph = tropica.read(path)
    assert graph.eigenpair().eigenvector.vertices is graph.vertices
    assert graph.vertices == [1, 2, 3]
