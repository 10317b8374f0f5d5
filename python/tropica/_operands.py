"""Matrices of any shape, dense or sparse, as the library takes and gives them."""

import math
from collections.abc import Hashable, Iterable
from typing import Any, NamedTuple

import numpy as np

from . import _arcs, _core, _frames
from ._arrays import as_array
from ._errors import ShapeError, TooLargeError
from ._types import Array, Semiring, Value, zero

_MOST_ENTRIES = 2**28


class Matrix(NamedTuple):
    """A shape, and the entries that may be finite."""

    rows: int
    columns: int
    entries: _arcs.Columns | _core.Sparse


def is_sparse(a: Any) -> bool:
    return hasattr(a, "tocoo") or isinstance(getattr(a, "_core", None), _core.Sparse)


def matrix(a: Any) -> Matrix:
    """What a SciPy matrix does not store is the tropical zero."""
    if not is_sparse(a):
        array = as_array(a)
        return Matrix(array.shape[0], array.shape[1], _arcs.of_matrices(array))
    if not hasattr(a, "tocoo"):
        return Matrix(a.shape[0], a.shape[1], a._core)
    if len(a.shape) != 2:
        raise ShapeError(f"expected a matrix, not shape {a.shape}")
    return Matrix(a.shape[0], a.shape[1], _arcs.stored_entries(a))


def alike(first: Any, *others: Any) -> list[Matrix]:
    """Matrices of one shape. Any labels of the others are matched to those of the first."""
    arranged = _frames.tidy(first)
    matched = (b if is_sparse(b) else _frames.like(b, first, arranged) for b in others)
    return [matrix(arranged), *map(matrix, matched)]


def vector(x: Any, labels: list[Hashable] | None) -> list[Any]:
    """The entries of a series come in the order of `labels`."""
    entries: list[Any] = as_array(_frames.aligned(x, _frames.ROWS, labels), (1,)).tolist()
    return entries


def dense(
    shape: tuple[int, int], entries: Iterable[tuple[int, int, Value]], semiring: Semiring
) -> Array:
    """An array of objects with these finite entries."""
    if math.prod(shape) > _MOST_ENTRIES:
        raise TooLargeError(f"an array of {shape[0]} × {shape[1]} is too large; keep it sparse")
    array = np.full(shape, zero(semiring), dtype=object)
    for i, j, weight in entries:
        array[i, j] = weight
    return array
