"""Matrices whose entries are linear in t."""

from __future__ import annotations

import os
from fractions import Fraction
from functools import cached_property
from typing import Any

import numpy as np

from . import _arcs, _core, _extras
from ._errors import ShapeError, warn
from ._graphs import _Parametric, of_matrices
from ._operands import dense
from ._piecewise import PiecewiseLinear
from ._text import latex_matrix, rounded_latex
from ._types import ALL, Array, Number, Semiring, Value, is_max, semiring_of, zero
from ._vectors import ParametricVector

LARGEST_SHOWN = 12
"""A notebook shows a larger matrix by its `repr`."""


def latex_entry(constant: Value, slope: Number = 0) -> str:
    """The formula in the one case of its function."""
    return (
        PiecewiseLinear([(constant, slope)])
        .to_latex(exact=True)
        .split("\n")[1]
        .split(" & ")[0]
        .strip()
    )


class ParametricMatrix(_Parametric):
    """The square matrix `entries + slopes·t`. Entry (i, j) is the arc i → j.

    `entries` is text such as "3-2t inf; 1/2 0", a list of rows or an array. An entry is a number,
    a string such as "3 - 2t", or the tropical zero: None, or the semiring's infinity.

    `a[i, j]` is an entry as a function of t, and `a[i]` or `a[:, j]` a vector of those.

    >>> ParametricMatrix([[0, 1], [1, 0]], [[1, 0], [0, -1]]).eigenvalue()
    <ParametricEigenvalue: t on (-inf, 0); -t on [0, inf)>
    """

    _is_matrix = True

    def __init__(self, entries: Any, slopes: Any = None, *, semiring: Semiring = "min") -> None:
        if isinstance(entries, os.PathLike):
            raise TypeError("use tropica.read for a file")
        if isinstance(entries, str) and slopes is None:
            text = _core.parse(is_max(semiring), entries, None)
            warn(text["notes"])
            self._core, self.semiring = text["graph"], semiring
            self.vertices = range(self._core.vertex_count)
        else:
            self._core = of_matrices(*_arcs.matrices(entries, slopes), semiring)
            self.vertices, self.semiring = range(self._core.vertex_count), semiring

    @property
    def shape(self) -> tuple[int, int]:
        """The numbers of rows and columns."""
        return len(self._names), len(self._names)

    def __call__(self, t: Number) -> Array:
        """The exact matrix at `t`, as an array of objects."""
        entries = [(i, j, weight) for i, j, weight, *_ in self._core.eval(t).arcs()]
        return dense(self.shape, entries, self.semiring)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> Array:
        if self.depends_on_t:
            raise TypeError("this matrix depends on t; evaluate it first, as in a(0)")
        return self(0).astype(dtype or object)

    @cached_property
    def _lines(self) -> dict[tuple[int, int], tuple[Fraction, Fraction]]:
        return {(i, j): (constant, slope) for i, j, constant, slope, _ in self._core.arcs()}

    def _line(self, i: int, j: int) -> tuple[Value, Number]:
        return self._lines.get((i, j), (zero(self.semiring), 0))

    def _chosen(self, index: Any) -> list[int]:
        return (
            list(range(len(self._names))[index])
            if isinstance(index, slice)
            else [self._place(index)]
        )

    def __getitem__(self, index: Any) -> Any:
        row, column = index if isinstance(index, tuple) else (index, slice(None))
        rows, columns = self._chosen(row), self._chosen(column)
        lines = [self._line(i, j) for i in rows for j in columns]
        if isinstance(row, slice) and isinstance(column, slice):
            if len(rows) != len(columns):
                raise ShapeError(f"the block is {len(rows)} × {len(columns)}; it must be square")
            parts = np.array(lines, dtype=object).reshape(len(rows), len(rows), 2)
            block = ParametricMatrix(parts[..., 0], parts[..., 1], semiring=self.semiring)
            if rows == columns and not isinstance(self._names, range):
                block.vertices = [self._names[place] for place in rows]
            return block
        entries = [PiecewiseLinear([line]) for line in lines]
        if not isinstance(row, slice) and not isinstance(column, slice):
            return entries[0]
        names = self._names[row if isinstance(row, slice) else column]
        return ParametricVector(entries, names, ALL, self.semiring)

    def __matmul__(self, vector: ParametricVector) -> ParametricVector:
        """A(t) ⊗ x(t), as functions of t."""
        if not isinstance(vector, ParametricVector):
            raise TypeError("give a ParametricVector, or evaluate the matrix first, as in a(0)")
        if len(vector) != len(self._names):
            raise ShapeError(f"the vector has {len(vector)} entries; it needs {len(self._names)}")
        in_max, entries = is_max(semiring_of(self.semiring, vector)), list(vector)
        sums = [PiecewiseLinear([(zero(self.semiring), 0)], domain=vector.domain)] * len(entries)
        for (i, j), line in self._lines.items():
            term = PiecewiseLinear([line]) + entries[j]
            sums[i] = sums[i].max(term) if in_max else sums[i].min(term)
        return vector._with_entries(sums)

    def __rmatmul__(self, vector: ParametricVector) -> ParametricVector:
        return self.T @ vector

    def _rows(self) -> list[list[tuple[Value, Number]]]:
        places = range(len(self._names))
        return [[self._line(i, j) for j in places] for i in places]

    def to_latex(self, *, exact: bool = False) -> str:
        """A `pmatrix` for amsmath. Floats are shown as decimals, unless `exact`."""
        latex = latex_matrix([latex_entry(*line) for line in row] for row in self._rows())
        return latex if exact else rounded_latex(latex)

    def to_sympy(self, t: Any = None) -> Any:
        """A SymPy matrix in the symbol `t`, by default `Symbol("t")`. Needs tropica[sympy]."""
        sympy = _extras.optional("sympy", "sympy")
        t = sympy.Symbol("t") if t is None else t
        return sympy.Matrix([[sympy.sympify(a) + b * t for a, b in row] for row in self._rows()])

    def _repr_latex_(self) -> str | None:
        return f"$${self.to_latex()}$$" if len(self._names) <= LARGEST_SHOWN else None

    def __str__(self) -> str:
        return self._core.matrix_text()
