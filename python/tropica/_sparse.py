"""Matrices that store only their finite entries."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from . import _arcs, _core, _extras, _frames, _operands
from ._arrays import as_array
from ._errors import ShapeError, UnknownNameError
from ._matrices import LARGEST_SHOWN, latex_entry
from ._stored import Held
from ._text import latex_matrix, rounded, rounded_latex, table
from ._types import Array, Number, Semiring, Value, count, is_max, semiring_of


class SparseMatrix(Held[_core.Sparse]):
    """An exact matrix of any shape, in which an entry that is not stored is the tropical zero.

    `entries` is a dictionary {(row, column): weight}, a SciPy sparse matrix, whose stored zeros are
    weights, or a dense matrix. `@` is the tropical product, and `**` the power. Every function of
    the package takes it, and gives a sparse matrix for a sparse one.

    >>> a = SparseMatrix({(0, 1): 7, (1, 0): 2}, semiring="max")
    >>> (a @ a).entries, eigenvalue(a).value
    ([(0, 0, Fraction(9, 1)), (1, 1, Fraction(9, 1))], Fraction(9, 2))
    """

    _core_class = _core.Sparse
    ndim = 2
    # Lets `array @ matrix` reach this class.
    __array_ufunc__ = None

    def __init__(
        self,
        entries: Any,
        shape: tuple[int, int] | None = None,
        *,
        semiring: Semiring | None = None,
    ) -> None:
        self.semiring = semiring_of(semiring, entries)
        if isinstance(entries, Mapping):
            matrix = _of_triplets([(i, j, weight) for (i, j), weight in entries.items()], shape)
        else:
            matrix = _operands.matrix(_frames.tidy(entries))
        if shape is not None and tuple(shape) != matrix[:2]:
            raise ShapeError(f"the matrix has the shape {matrix[:2]}, not {shape}; leave that out")
        self._core = _core.sparse(is_max(self.semiring), "exact", [matrix], 0)

    @classmethod
    def from_triplets(
        cls,
        shape: tuple[int, int],
        triplets: Iterable[tuple[int, int, Number]],
        *,
        semiring: Semiring = "min",
    ) -> SparseMatrix:
        """From (row, column, weight). Entries that are given twice are summed with ⊕."""
        core = _core.sparse(is_max(semiring), "exact", [_of_triplets(list(triplets), shape)], 0)
        return cls._holding(core, semiring)

    @classmethod
    def eye(cls, size: int, *, semiring: Semiring = "min") -> SparseMatrix:
        """The identity: 0 on the diagonal."""
        return cls({}, (size, size), semiring=semiring) ** 0

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and columns."""
        return self._core.shape()

    @property
    def entries(self) -> list[tuple[int, int, Value]]:
        """The finite entries as (row, column, weight), row by row."""
        return self._core.entries()

    @property
    def T(self) -> SparseMatrix:  # noqa: N802
        """The transpose."""
        return apply("transposed", self.semiring, self)

    def scale(self, factor: Number | None) -> SparseMatrix:
        """The tropical multiple, which adds `factor` to every finite entry."""
        return apply("scale", self.semiring, self, [[factor]])

    def dual(self) -> SparseMatrix:
        """The negated entries, in the other semiring."""
        return self._holding(self._core.dual(), "min" if is_max(self.semiring) else "max")

    def to_dense(self) -> Array:
        """The same as an array of `Fraction`s and infinities."""
        return _operands.dense(self.shape, self.entries, self.semiring)

    def to_scipy(self) -> Any:
        """A SciPy array of floats that stores the finite entries, zeros too."""
        rows, columns, weights = ([entry[k] for entry in self.entries] for k in range(3))
        stored = np.array(weights, dtype=float), (np.array(rows, int), np.array(columns, int))
        return _extras.optional("scipy.sparse", "scipy").coo_array(stored, shape=self.shape)

    def to_latex(self, *, exact: bool = False) -> str:
        """See `tropica.to_latex`."""
        return to_latex(self, exact=exact)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        return self.to_dense().astype(dtype or object)

    def __getitem__(self, index: tuple[int, int]) -> Value:
        if not isinstance(index, tuple) or len(index) != 2 or slice in map(type, index):
            raise TypeError("give a row and a column, as in a[0, 1]; to_dense() has slices")
        i, j = (range(size)[place] for size, place in zip(self.shape, index, strict=True))
        entry: Any = self._core.get(i, j)
        return entry  # type: ignore[no-any-return]

    def __matmul__(self, other: Any) -> Any:
        return product(self, other, semiring_of(None, self, other))

    def __rmatmul__(self, other: Any) -> Any:
        return product(other, self, self.semiring)

    def __pow__(self, exponent: int) -> SparseMatrix:
        return apply("matpow", self.semiring, self, exponent=count("exponent", exponent))

    def __str__(self) -> str:
        text = str(self._core)
        if max(self.shape) <= LARGEST_SHOWN and rounded([text]) != [text]:
            return table([""] * self.shape[1], self.to_dense().tolist()).lstrip("\n")
        return rounded([text])[0]

    def __repr__(self) -> str:
        size = " × ".join(map(str, self.shape))
        return (
            f"<SparseMatrix, {self.semiring}-plus, {size}, with {len(self._core)} finite entries>"
        )

    def _repr_latex_(self) -> str | None:
        return f"$${self.to_latex()}$$" if max(self.shape) <= LARGEST_SHOWN else None


def _of_triplets(triplets: list[Any], shape: tuple[int, int] | None) -> _operands.Matrix:
    """Without a shape, it is the least square."""
    rows = [(operator.index(i), operator.index(j), weight, 0, 1) for i, j, weight in triplets]
    size = max((max(row[:2]) + 1 for row in rows), default=0)
    height, width = (count("size", side) for side in shape or (size, size))
    for i, j, *_ in rows:
        if not (0 <= i < min(height, 2**62) and 0 <= j < min(width, 2**62)):
            raise UnknownNameError(f"there is no entry ({i}, {j}) in a {height} × {width} matrix")
    return _operands.Matrix(height, width, _arcs.of_rows(rows)._replace(is_matrix=True))


def apply(task: str, semiring: Semiring, *operands: Any, exponent: int = 0) -> SparseMatrix:
    core = _core.sparse(is_max(semiring), task, list(map(_operands.matrix, operands)), exponent)
    return SparseMatrix._holding(core, semiring)


def product(a: Any, b: Any, semiring: Semiring) -> Any:
    """It is dense if one factor is, and a vector if one is."""
    if _operands.is_sparse(a) and _operands.is_sparse(b):
        return apply("matmul", semiring, a, b)
    if _operands.is_sparse(a):
        b = as_array(b, (1, 2))
        result = apply("matmul", semiring, a, b if b.ndim == 2 else b[:, None]).to_dense()
        return result if b.ndim == 2 else result[:, 0]
    a = as_array(a, (1, 2))
    result = apply("matmul", semiring, np.atleast_2d(a), b).to_dense()
    return result if a.ndim == 2 else result[0]


def to_latex(a: Any, *, exact: bool = False) -> str:
    """A matrix or a vector as a `pmatrix` for amsmath. Floats are decimals, unless `exact`."""
    if hasattr(a, "to_latex") and not isinstance(a, SparseMatrix) and not hasattr(a, "iloc"):
        return str(a.to_latex(exact=exact))
    array = as_array(a, (1, 2))
    rows = array[:, None] if array.ndim == 1 else array
    cells = ([r"\varepsilon" if x is None else latex_entry(x) for x in row] for row in rows)
    return latex_matrix(cells) if exact else rounded_latex(latex_matrix(cells))


def like(given: Any, shape: tuple[int, int], entries: list[Any], semiring: Semiring) -> Any:
    """A result that is sparse if the given matrix is."""
    if _operands.is_sparse(given):
        return SparseMatrix.from_triplets(shape, entries, semiring=semiring)
    return _operands.dense(shape, entries, semiring)
