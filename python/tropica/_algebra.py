"""Algebra on NumPy arrays, nested lists and sparse matrices.

Arrays of floats give floats, whose sums round as usual. Arrays of integers give integers where
those can hold the result. Everything else gives exact `Fraction`s and infinities.
"""

from collections.abc import Hashable
from typing import Any

import numpy as np

from . import _core, _frames, _operands, _sparse
from ._arrays import as_array, fits, machine
from ._errors import ResultOverflowError, ShapeError
from ._graphs import _Parametric
from ._operands import is_sparse
from ._piecewise import PiecewiseLinear
from ._results import Determinant, Subsolution
from ._types import Array, Semiring, count, is_max, semiring_of, zero
from ._vectors import ParametricVector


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


def _of_square(task: str, a: Any, semiring: Semiring | None, exponent: int = 0) -> Any:
    semiring = semiring_of(semiring, a)
    if is_sparse(a):
        return _sparse.apply(task, semiring, a, exponent=exponent)
    return _apply(task, semiring, as_array(_frames.square(a)), exponent=exponent)


def _solve(task: str, a: Any, b: Array, semiring: Semiring) -> Array:
    """The answer is a vector if `b` is one."""
    columns = b if b.ndim == 2 else b[:, None]
    if is_sparse(a):
        result = _sparse.apply(task, semiring, a, columns).to_dense()
    else:
        result = _apply(task, semiring, as_array(a), columns)
    return result if b.ndim == 2 else result[:, 0]


def _right_side(a: Any, b: Any, dimensions: tuple[int, ...] = (1,)) -> Array:
    return as_array(_second(b, _frames.labels(a, _frames.ROWS)), dimensions)


def zeros(shape: int | tuple[int, ...], *, semiring: Semiring = "min") -> Array:
    """An array of floats that are all the tropical zero."""
    return np.full(shape, zero(semiring))


def identity(size: int, *, semiring: Semiring = "min") -> Array:
    """The identity as floats: 0 on the diagonal, and the tropical zero elsewhere."""
    matrix = zeros((size, size), semiring=semiring)
    np.fill_diagonal(matrix, 0)
    return matrix


eye = identity


def exact(a: Any, *, semiring: Semiring | None = None) -> Array:
    """The matrix or vector as `Fraction`s and infinities, on which nothing is rounded any more.

    >>> a = exact([[1, 0.1], [0.2, 1]])
    >>> star(a - eigenvalue(a).value)[0, 0]
    Fraction(0, 1)
    """
    array = as_array(_frames.tidy(a), (1, 2)).astype(object)
    if array.shape == (0,):
        array = array.reshape(0, 0)
    return _apply("exact", semiring_of(semiring, a), np.atleast_2d(array)).reshape(array.shape)


def oplus(a: Any, b: Any, *, semiring: Semiring | None = None) -> Any:
    """A ⊕ B, the better at each entry, of two matrices, vectors, functions or numbers."""
    semiring = semiring_of(semiring, a, b)
    if is_sparse(a) or is_sparse(b):
        return _sparse.apply("oplus", semiring, a, b)
    if isinstance(a, ParametricVector) and isinstance(b, ParametricVector):
        return _better_functions(a, b, semiring)
    if isinstance(a, PiecewiseLinear) or isinstance(b, PiecewiseLinear):
        function, other = (a, b) if isinstance(a, PiecewiseLinear) else (b, a)
        return function.max(other) if is_max(semiring) else function.min(other)
    if all(x is None or np.isscalar(x) or hasattr(x, "as_integer_ratio") for x in (a, b)):
        return _apply("oplus", semiring, as_array([[a]]), as_array([[b]]))[0, 0]
    first = _frames.tidy(a)
    array = as_array(first, (1, 2))
    if array.ndim == 1 and array.size:
        return _apply("oplus", semiring, array[:, None], _right_side(a, b)[:, None])[:, 0]
    return _apply("oplus", semiring, as_array(first), as_array(_frames.like(b, a, first)))


def _better_functions(a: ParametricVector, b: ParametricVector, semiring: Semiring) -> Any:
    if list(a.vertices) != list(b.vertices):
        raise ShapeError("the vectors have different vertices; give two of one matrix")
    entries = [f.max(g) if is_max(semiring) else f.min(g) for f, g in zip(a, b, strict=True)]
    return a._with_entries(entries)


def matmul(a: Any, b: Any, *, semiring: Semiring | None = None) -> Any:
    """The tropical product. Either may be a vector, and two vectors give a number.

    >>> matmul([[3, 7], [2, 4]], [0, "1/2"], semiring="max")
    array([Fraction(15, 2), Fraction(9, 2)], dtype=object)
    """
    if type(a) is np.ndarray and type(b) is np.ndarray:
        short = _core.short_product(semiring is not None and is_max(semiring), a, b)
        if short is not None:
            return short
    semiring = semiring_of(semiring, a, b)
    if is_sparse(a) or is_sparse(b):
        return _sparse.product(a, b, semiring)
    if isinstance(a, ParametricVector) or isinstance(b, ParametricVector):
        return a @ b
    a = _frames.tidy(a)
    b = _second(b, _frames.labels(a, _frames.COLUMNS))
    a, b = as_array(a, (1, 2)), as_array(b, (1, 2))
    product = _apply("matmul", semiring, np.atleast_2d(a), b if b.ndim == 2 else b[:, None])
    return product[0, 0] if a.ndim == b.ndim == 1 else product.reshape(a.shape[:-1] + b.shape[1:])


def matpow(a: Any, exponent: int, *, semiring: Semiring | None = None) -> Any:
    """The tropical power. The power 0 is the identity."""
    return _of_square("matpow", a, semiring, count("exponent", exponent))


def star(a: Any, *, semiring: Semiring | None = None) -> Any:
    """I ⊕ A ⊕ A² ⊕ …, the best path weights. Raises `DivergentError` if they do not exist."""
    return _of_square("star", a, semiring)


def plus(a: Any, *, semiring: Semiring | None = None) -> Any:
    """A ⊕ A² ⊕ …, with the errors of `star`."""
    return _of_square("plus", a, semiring)


def trace(a: Any, *, semiring: Semiring | None = None) -> Any:
    """The tropical sum of the diagonal."""
    entry = _of_square("trace", a, semiring)[0, 0]
    return entry.item() if isinstance(entry, np.generic) else entry


def transient(a: Any, limit: int = 10**9, *, semiring: Semiring | None = None) -> int | None:
    """The least k from which A^(k + c) = λ^c ⊗ A^k, for the cyclicity c; None above `limit`.

    An irreducible matrix has such a k, and a reducible one may have none.
    """
    matrix = _operands.matrix(_frames.square(a))
    return _core.transient(is_max(semiring_of(semiring, a)), matrix, count("limit", limit))


def residual(a: Any, b: Any, *, semiring: Semiring | None = None) -> Array:
    """A \\ B: the greatest X with A ⊗ X ≤ B in max-plus, and the least with ≥ in min-plus.

    `b` may be a vector. A ⊗ X = B has a solution exactly if this is one; floats can blur that test.
    """
    a = _frames.tidy(a)
    return _solve("residual", a, _right_side(a, b, (1, 2)), semiring_of(semiring, a, b))


def star_solve(a: Any, b: Any, *, semiring: Semiring | None = None) -> Array:
    """A* ⊗ b, the least solution of x = A ⊗ x ⊕ b, by one shortest-path search."""
    a = _frames.square(a)
    return _solve("star_solve", a, _right_side(a, b), semiring_of(semiring, a))


def subsolution(a: Any, b: Any, *, semiring: Semiring | None = None) -> Subsolution:
    """The best x with A ⊗ x no better than the vector b, and whether it solves A ⊗ x = b.

    >>> subsolution([[3, 4], [5, 6]], [0, 2], semiring="max").is_solution
    True
    """
    a, semiring = _frames.tidy(a), semiring_of(semiring, a)
    b = _right_side(a, b)
    vector, operands = _solve("subsolution", a, b, semiring), map(_operands.matrix, (a, b[:, None]))
    is_solution, unconstrained = _core.solvability(is_max(semiring), *operands)
    return Subsolution(vector, is_solution, tuple(unconstrained))


def determinant(a: Any, *, semiring: Semiring | None = None) -> Any:
    """The best total weight of a permutation. For floats that sum is exact, and then rounded.

    It is a `Determinant`, or a `ParametricDeterminant` for a parametric matrix.

    >>> determinant([[3, 7], [2, 4]], semiring="max")
    Determinant(value=Fraction(9, 1), permutation=(1, 0))
    """
    in_max = is_max(semiring_of(semiring, a))
    if isinstance(a, _Parametric):
        return a.determinant()
    if is_sparse(a):
        value, columns = _core.sparse_determinant(in_max, _operands.matrix(a))
    else:
        value, columns = _assignment(as_array(_frames.square(a)), in_max)
    return Determinant(value, None if columns is None else tuple(columns))


def _assignment(array: Array, in_max: bool) -> tuple[Any, list[int] | None]:
    numbers = machine(array)
    try:
        return _core.determinant(in_max, array.astype(object) if numbers is None else numbers)
    except ResultOverflowError:
        if array.dtype.kind == "f":
            raise
        return _core.determinant(in_max, array.astype(object))
