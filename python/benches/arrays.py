"""Prints Python's table of docs/performance.md. It needs the package, NumPy and SciPy."""

import os
import statistics
import time
from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np
import scipy.optimize
import scipy.sparse
import scipy.sparse.csgraph

import tropica

N = 1_000
ARCS = 500_000
RNG = np.random.default_rng(1)
INTEGERS = RNG.integers(1, 10_001, (N, N))
FLOATS = RNG.random((N, N))

Call = Callable[[], Any]


def measure(call: Call) -> tuple[float, Any]:
    """The median of 3 to 21 samples in about half a second, and an answer."""
    start = time.perf_counter()
    answer = call()
    batch = min(int(0.002 / (time.perf_counter() - start)) + 1, 10_000)
    samples: list[float] = []
    while len(samples) < 3 or (len(samples) < 21 and time.perf_counter() - start < 0.5):
        before = time.perf_counter()
        for _ in range(batch):
            call()
        samples.append((time.perf_counter() - before) / batch)
    return statistics.median(samples), answer


def shown(seconds: float) -> str:
    for scale, unit in ((1, "s"), (1e-3, "ms")):
        if seconds >= scale:
            return f"{seconds / scale:.3g} {unit}"
    return f"{seconds / 1e-6:.3g} µs"


def alone(name: str, call: Call) -> Any:
    seconds, answer = measure(call)
    print(f"| {name} | {shown(seconds)} | |")
    return answer


def beside(name: str, call: Call, peer_name: str, peer: Call) -> tuple[Any, Any]:
    (seconds, answer), (peers, expected) = measure(call), measure(peer)
    print(f"| {name} | {shown(seconds)} | {peer_name}: {shown(peers)} |")
    return answer, expected


def graph_of(a: Any) -> tropica.Graph:
    """The way in that looks at every entry."""
    return tropica.Graph.from_columns(*np.indices(a.shape).reshape(2, -1), a.ravel())


def eigenvalue(name: str, a: Any) -> None:
    assert alone(f"eigenvalue, {name}", lambda: tropica.eigenvalue(a)) == graph_of(a).eigenvalue()


def curve() -> None:
    slopes = RNG.integers(-100, 101, (N, N))
    expected = tropica.ParametricMatrix(INTEGERS, slopes).eigenpair(method="nishida")
    value = alone("the curve", lambda: tropica.ParametricMatrix(INTEGERS, slopes).eigenvalue())
    pair = alone(
        "with the eigenvector", lambda: tropica.ParametricMatrix(INTEGERS, slopes).eigenpair()
    )
    assert value == expected.eigenvalue
    assert list(pair.eigenvector(Fraction(1, 3))) == list(expected.eigenvector(Fraction(1, 3)))


def product(name: str, a: Any, b: Any) -> None:
    left = a if b.ndim == 1 else a[:, :, None]
    found, expected = beside(name, lambda: tropica.matmul(a, b), "NumPy", lambda: (left + b).min(1))
    assert np.array_equal(found, expected)


def residual(name: str, a: Any) -> None:
    b = a[::-1].copy()
    x = alone(f"residual, {name}", lambda: tropica.residual(a, b))
    assert (tropica.matmul(a, x) >= b).all() and np.allclose(x[3], (b - a[:, 3:4]).max(axis=0))


def star(name: str, a: Any) -> None:
    peer = scipy.sparse.csgraph.floyd_warshall
    found, expected = beside(f"star, {name}", lambda: tropica.star(a), "SciPy", lambda: peer(a))
    assert np.allclose(found, expected)


def determinant(name: str, a: Any) -> None:
    peer = scipy.optimize.linear_sum_assignment
    found, places = beside(
        f"determinant, {name}", lambda: tropica.determinant(a), "SciPy", lambda: peer(a)
    )
    assert np.isclose(found.value, a[places].sum(), rtol=1e-12)


def graphs() -> None:
    n = ARCS // 5
    tails, heads = np.arange(ARCS) // 5, (np.arange(ARCS) * 7 + RNG.integers(0, 7, ARCS)) % n
    weights = RNG.random(ARCS)
    order = RNG.permutation(ARCS)
    tails, heads = tails[order], heads[order]
    matrix = scipy.sparse.csr_array((weights, (tails, heads)), shape=(n, n))
    numbered = list(zip(tails.tolist(), heads.tolist(), weights.tolist(), strict=True))
    named = [(f"v{tail}", f"v{head}", weight) for tail, head, weight in numbered]
    built = [
        alone("a `Graph` from columns", lambda: tropica.Graph.from_columns(tails, heads, weights)),
        alone("from SciPy", lambda: tropica.Graph(matrix)),
        alone("from tuples", lambda: tropica.Graph(numbered)),
        alone("from tuples with names", lambda: tropica.Graph(named)),
    ]
    assert len({graph.eigenvalue().value for graph in built}) == 1


def main() -> None:
    os.environ["RAYON_NUM_THREADS"] = "1"
    print("| Call | tropica | Peer |\n| --- | --- | --- |")
    eigenvalue("integers", INTEGERS)
    eigenvalue("uniform floats", FLOATS)
    eigenvalue("floats over 26 decades", 10 ** (26 * FLOATS - 13))
    curve()
    product("matrix times vector", FLOATS, FLOATS[0])
    for size in (5, 64):
        product(
            f"product, {size} × {size}", FLOATS[:size, :size].copy(), FLOATS[-size:, :size].copy()
        )
    for name, a in (("integers", INTEGERS), ("floats", FLOATS)):
        residual(name, a)
        star(name, a)
        determinant(name, a)
    determinant("i·j", np.outer(np.arange(N), np.arange(N)))
    graphs()


if __name__ == "__main__":
    main()
