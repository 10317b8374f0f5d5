"""Algebra on NumPy arrays and nested lists.

Arrays of floats give floats, whose sums round as usual. Arrays of integers give integers where
those can hold the result. Everything else gives an array of exact `Fraction`s and infinities.
"""

import operator
from collections.abc import Hashable
from typing import Any

import numpy as np

from . import _arcs, _core, _frames
from ._arrays import as_array, fits, machine
from ._errors import ResultOverflowError, TropicaError
from ._graphs import Graph, of_matrices
from ._results import Determinant, Eigenpair, Eigenspace, Eigenvalue
from ._types import Array, Semiring, is_max, objects


def _apply(task: str, semiring: Semiring, *arrays: Array, exponent: int = 0) -> Array:
    def in_type(dtype: Any) -> Array:
        converted = [np.require(array, dtype, "A") for array in arrays]
        return _core.dense(is_max(semiring), task, converted, exponent)

    if any(array.dtype.kind == "f" for array in arrays):
        return in_type(np.float64 if all(fits(a, np.float64) for a in arrays) else object)
    try:
        return in_type(np.int64 if all(fits(a, np.int64) for a in arrays) else object)
    except ResultOverflowError:
        return in_type(object)


def _second(b: Any, rows: list[Hashable] | None) -> Any:
    """A second operand with its rows in this order, and its columns too if they are alike."""
    return _frames.tidy(_frames.aligned(b, _frames.ROWS, rows))


def exact(a: Any, *, semiring: Semiring = "min") -> Array:
    """The matrix as `Fraction`s and infinities, on which nothing is rounded any more.

    >>> a = exact([[1, 0.1], [0.2, 1]])
    >>> star(a - eigenvalue(a).value)[0, 0]
    Fraction(0, 1)
    """
    return _apply("exact", semiring, as_array(_frames.tidy(a)).astype(object))


def oplus(a: Any, b: Any, *, semiring: Semiring = "min") -> Array:
    """A ⊕ B, the better of the two matrices at each entry."""
    first = _frames.tidy(a)
    return _apply("oplus", semiring, as_array(first), as_array(_frames.like(b, a, first)))


def matmul(a: Any, b: Any, *, semiring: Semiring = "min") -> Any:
    """The tropical product. Either may be a vector, and two vectors give a number.

    >>> matmul([[3, 7], [2, 4]], [0, "1/2"], semiring="max")
    array([Fraction(15, 2), Fraction(9, 2)], dtype=object)
    """
    if type(a) is np.ndarray and type(b) is np.ndarray:
        short = _core.short_product(is_max(semiring), a, b)
        if short is not None:
            return short
    a = _frames.tidy(a)
    b = _second(b, _frames.labels(a, _frames.COLUMNS))
    a, b = as_array(a, (1, 2)), as_array(b, (1, 2))
    product = _apply("matmul", semiring, np.atleast_2d(a), b if b.ndim == 2 else b[:, None])
    return product[0, 0] if a.ndim == b.ndim == 1 else product.reshape(a.shape[:-1] + b.shape[1:])


def matpow(a: Any, exponent: int, *, semiring: Semiring = "min") -> Array:
    """The tropical power. The power 0 is the identity."""
    if not 0 <= operator.index(exponent) < 2**64:
        raise TropicaError(f"the exponent is {exponent}; it must be from 0 to 2**64 - 1")
    return _apply("matpow", semiring, as_array(_frames.square(a)), exponent=exponent)


def star(a: Any, *, semiring: Semiring = "min") -> Array:
    """I ⊕ A ⊕ A² ⊕ …, the best path weights. Raises `DivergentError` if they do not exist."""
    return _apply("star", semiring, as_array(_frames.square(a)))


def plus(a: Any, *, semiring: Semiring = "min") -> Array:
    """A ⊕ A² ⊕ …, with the errors of `star`."""
    return _apply("plus", semiring, as_array(_frames.square(a)))


def residual(a: Any, b: Any, *, semiring: Semiring = "min") -> Array:
    """A \\ B: the greatest X with A ⊗ X ≤ B in max-plus, and the least with ≥ in min-plus.

    `b` may be a vector. A ⊗ X = B has a solution exactly if this is one; floats can blur that test.
    """
    a = _frames.tidy(a)
    b = _second(b, _frames.labels(a, _frames.ROWS))
    a, b = as_array(a), as_array(b, (1, 2))
    best = _apply("residual", semiring, a, b if b.ndim == 2 else b[:, None])
    return best.reshape(a.shape[1:] + b.shape[1:])


def determinant(a: Any, *, semiring: Semiring = "min") -> Determinant:
    """The best total weight of a permutation. For floats that sum is exact, and then rounded.

    >>> determinant([[3, 7], [2, 4]], semiring="max")
    Determinant(value=Fraction(9, 1), permutation=(1, 0))
    """
    array = as_array(_frames.square(a))
    numbers = machine(array)
    try:
        found = _core.determinant(
            is_max(semiring), array.astype(object) if numbers is None else numbers
        )
    except ResultOverflowError:
        if array.dtype.kind == "f":
            raise
        found = _core.determinant(is_max(semiring), array.astype(object))
    value, columns = found
    return Determinant(value, None if columns is None else tuple(columns))


def _graph(weights: Array, slopes: Array, semiring: Semiring) -> Graph:
    return Graph._wrap(of_matrices(weights, slopes, semiring), range(len(weights)), semiring)


def _best(a: Any, semiring: Semiring, with_vector: bool) -> Eigenpair:
    weights, slopes = _arcs.matrices(a)
    numbers = machine(weights)
    if numbers is None:
        graph = _graph(weights, slopes, semiring)
        return graph.eigenpair() if with_vector else Eigenpair(graph.eigenvalue(), objects([]))
    space = _core.eigen(is_max(semiring), numbers, with_vector)
    vertices, arcs = space["cycles"][0]
    value = Eigenvalue(space["value"], tuple(vertices), tuple(arcs))
    return Eigenpair(value, objects(space["basis"][0] if with_vector else []))


def eigenvalue(a: Any, *, semiring: Semiring = "min") -> Eigenvalue:
    """The best cycle mean of a square matrix, exact for floats too, with a critical cycle."""
    return _best(a, semiring, with_vector=False).eigenvalue


def eigenpair(a: Any, *, semiring: Semiring = "min") -> Eigenpair:
    """The eigenvalue, and an exact vector with A ⊗ x = λ ⊗ x."""
    return _best(a, semiring, with_vector=True)


def spectrum(a: Any, *, semiring: Semiring = "min") -> list[Eigenspace]:
    """Every eigenvalue with a basis of its eigenvectors, the best first."""
    return _graph(*_arcs.matrices(a), semiring).spectrum()


def tolerances(a: Any, *, semiring: Semiring = "min") -> Array:
    """How far each entry can move towards the better side before the eigenvalue changes.

    That is `inf` for the tropical zero, and for an entry on no cycle.

    >>> tolerances([[5, 1], [2, 3]], semiring="max")[0, 1]
    Fraction(7, 1)
    """
    graph = _graph(*_arcs.matrices(a), semiring)
    found = np.full((len(graph.vertices),) * 2, np.inf, dtype=object)
    for (i, j, *_), tolerance in zip(graph._core.arcs(), graph.tolerances(), strict=True):
        found[i, j] = tolerance
    return found
