"""The determinant as a function of t."""

from __future__ import annotations

from typing import Any

from . import _core
from ._piecewise import PiecewiseLinear
from ._text import rounded
from ._types import Number, Semiring, is_max


class ParametricDeterminant(PiecewiseLinear):
    """The best total weight of a permutation, with such a permutation on each piece."""

    _assignments: _core.Assignments
    _semiring: Semiring

    @classmethod
    def _of(cls, core: _core.Assignments, semiring: Semiring) -> ParametricDeterminant:
        best = object.__new__(cls)
        best._core, best._assignments, best._semiring = core.function(), core, semiring
        return best

    @property
    def permutations(self) -> list[tuple[int, ...]]:
        """For each piece, the column of each row. There are none for the tropical zero."""
        return list(map(tuple, self._assignments.permutations()))

    def permutation_at(self, t: Number) -> tuple[int, ...] | None:
        """A permutation that is best at `t`, unless the determinant is the tropical zero."""
        columns = self._assignments.permutation_at(t)
        return None if columns is None else tuple(columns)

    def __reduce__(self) -> tuple[Any, ...]:
        return *super().__reduce__(), (self._assignments.to_json(), self._semiring)

    def __setstate__(self, state: tuple[str, Semiring]) -> None:
        text, self._semiring = state
        self._assignments = _core.Assignments.from_json(is_max(self._semiring), text)

    def __str__(self) -> str:
        formulas = self._core.formulas()
        return str(self._assignments) if rounded(formulas) == formulas else super().__str__()
