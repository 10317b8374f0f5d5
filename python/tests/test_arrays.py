"""The fast ways from NumPy's arrays, each against the way from plain Python objects."""

import math
import pickle
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import scipy.optimize
import scipy.sparse

import tropica

RNG = np.random.default_rng(1)
FLOATS = RNG.random((90, 90))
INTEGERS = RNG.integers(0, 50, (90, 90))
UNALIGNED = np.zeros((90, 90), dtype=[("pad", "i1"), ("x", "f8")])["x"]
UNALIGNED[:] = FLOATS
ARRAYS = {
    "floats": FLOATS,
    "integers": INTEGERS,
    "gaps": np.where(FLOATS < 0.3, np.inf, FLOATS),
    "transposed": FLOATS.T,
    "reversed": INTEGERS[::-1, ::-1],
    "small": FLOATS[:5, :5],
    "short floats": FLOATS.astype(np.float32),
    "bytes": INTEGERS.astype(np.uint8),
    "past 2**53": INTEGERS + 2**55,
    "past int64": INTEGERS[:9, :9].astype(np.uint64) + np.uint64(2**63),
    "swapped bytes": FLOATS.astype(">f8"),
    "unaligned": UNALIGNED,
    "repeated": np.broadcast_to(FLOATS[0], (90, 90)),
}
each_array = pytest.mark.parametrize("a", ARRAYS.values(), ids=ARRAYS)


def rounded(exact, like):
    return exact.astype(float) if like.dtype.kind == "f" else exact


@each_array
def test_products(a):
    objects = a.astype(object)
    expected = rounded((objects[:, :, None] + objects[None, :, :]).min(axis=1), a)
    assert tropica.matmul(a, a).tolist() == expected.tolist()
    assert tropica.matmul(a, a[:, 1]).tolist() == expected[:, 1].tolist()
    assert tropica.matmul(a[2], a).tolist() == expected[2].tolist()
    assert tropica.matmul(a[2], a[:, 1]) == expected[2, 1]


@each_array
def test_eigenproblems(a):
    value, vector = tropica.eigenpair(a)
    assert value == tropica.eigenvalue(a) == tropica.eigenvalue(a.tolist())
    assert tropica.matmul(tropica.exact(a), vector).tolist() == (vector + value.value).tolist()
    slopes = INTEGERS[: len(a), : len(a)] - 25
    assert tropica.ParametricMatrix(a, slopes) == tropica.ParametricMatrix(
        a.tolist(), slopes.tolist()
    )


@each_array
def test_stars_residuals_and_determinants(a):
    exact = tropica.exact(a)
    assert tropica.star(a).astype(float) == pytest.approx(tropica.star(exact).astype(float))
    x = tropica.residual(a, a.T)
    assert (tropica.matmul(a, x) >= a.T).all()
    assert x.astype(float) == pytest.approx(tropica.residual(exact, exact.T).astype(float))
    best = tropica.determinant(a)
    assert (
        sum(exact[i, j] for i, j in enumerate(best.permutation)) == tropica.determinant(exact).value
    )
    assert best.value == rounded(np.array([tropica.determinant(exact).value]), a)[0]


def test_a_determinant_agrees_with_scipy():
    rows, columns = scipy.optimize.linear_sum_assignment(INTEGERS, maximize=True)
    best = tropica.determinant(INTEGERS, semiring="max")
    assert best.value == INTEGERS[rows, columns].sum() and pickle.loads(pickle.dumps(best)) == best
    assert tropica.determinant([[1, None], [2, None]]) == tropica.Determinant(math.inf, None)
    assert tropica.determinant(np.full((2, 2), 2**62)).value == 2**63


def test_a_short_product_still_overflows_into_objects_and_names_a_nan():
    assert tropica.matmul(np.full((2, 2), 2**62), np.full(2, 2**62)).tolist() == [2**63] * 2
    bad = FLOATS.copy()
    bad[7, 80] = np.nan
    for call in (tropica.eigenvalue, tropica.ParametricMatrix, lambda a: tropica.matmul(a, a[0])):
        with pytest.raises(tropica.EntryError) as caught:
            call(bad)
        assert caught.value.position == (7, 80)


def test_columns_make_the_graph_that_tuples_do():
    tails, heads = np.arange(40) % 10, RNG.integers(0, 10, 40)
    for weights in (FLOATS[0, :40], INTEGERS[:40, 0] + 2**60, [Fraction(1, 3), None] * 20):
        rows = list(zip(tails, heads, weights, INTEGERS[1], INTEGERS[2], strict=False))
        frame = pd.DataFrame(rows, dtype=object)
        expected = tropica.ParametricGraph(rows, semiring="max")
        for columns in (
            (tails, heads, weights, INTEGERS[1, :40], INTEGERS[2, :40]),
            [frame[place] for place in frame],
        ):
            assert tropica.ParametricGraph.from_columns(*columns, semiring="max") == expected
    frame = pd.DataFrame({"from": ["a", "b"], "to": ["b", "a"], "weight": [5, 4]})
    named = tropica.Graph.from_columns(frame["from"], frame["to"], frame["weight"], [1, 2])
    assert named == tropica.Graph([("a", "b", 5), ("b", "a", 4, 2)])
    assert tropica.Graph.from_columns([3], [1], [0]).vertices == range(4)
    assert tropica.Graph.from_columns([], [], []) == tropica.Graph([])


def test_bad_columns():
    for columns, error in [
        (([0, 1], [1], [5, 4]), tropica.ShapeError),
        (([0], [0], np.zeros((1, 1))), tropica.ShapeError),
        (([-1], [0], [5]), tropica.UnknownNameError),
        (([2**40], [0], [5]), tropica.TooLargeError),
        (([2**70], [0], [5]), tropica.TooLargeError),
        (([0], [0], np.array([True])), TypeError),
    ]:
        with pytest.raises(error):
            tropica.Graph.from_columns(*columns)
    for numbers in ([[1.0, np.nan]], [[1.0, -np.inf]], [[1, 1], [1, -1]]):
        with pytest.raises(tropica.EntryError) as caught:
            tropica.Graph.from_columns([0, 0], [0, 0], *map(np.array, numbers))
        assert caught.value.position == (1,)


def test_every_sparse_format_gives_the_arcs_row_by_row():
    entries = scipy.sparse.coo_array(([5.0, 0.0, 2.0], ([1, 0, 0], [0, 1, 0])))
    expected = tropica.Graph([(0, 0, 2), (0, 1, 0), (1, 0, 5)])
    for matrix in (entries, entries.tocsr(), entries.tocsc()):
        assert tropica.Graph(matrix) == expected
    entries.data[0] = np.nan
    with pytest.raises(tropica.EntryError, match=r"entry \(1, 0\)"):
        tropica.Graph(entries)
    with pytest.raises(tropica.EntryError, match="stored twice"):
        tropica.Graph(scipy.sparse.coo_array(([1, 5], ([0, 0], [0, 0]))))


@pytest.mark.parametrize("missing", [np.nan, None, pd.NA])
def test_a_missing_end_is_no_vertex(missing):
    with pytest.raises(tropica.UnknownNameError, match="missing"):
        tropica.Graph.from_columns([0, missing], [missing, 0], [1, 2])
