"""Matrices and graphs that have an eigenproblem."""

from __future__ import annotations

import os
from collections.abc import Hashable, Sequence
from fractions import Fraction
from typing import Any, TypeVar

import numpy as np

from . import _arcs, _core
from ._arrays import machine
from ._assignments import ParametricDeterminant
from ._core import Graph as _Handle
from ._errors import TropicaError, warn
from ._names import Named
from ._piecewise import PiecewiseLinear
from ._results import (
    Eigenpair,
    Eigenspace,
    Eigenvalue,
    ParametricEigenpair,
    ParametricEigenvalue,
    ParametricVector,
)
from ._spectrum import CriticalGraphs, ParametricSpectrum, Within
from ._types import ALL, Array, Method, Number, Range, Semiring, Value, ends, is_max, objects

_Kind = TypeVar("_Kind", bound="_Network")


def of_matrices(weights: Array, slopes: Array, semiring: Semiring) -> _Handle:
    constants, rates = machine(weights), machine(slopes)
    if constants is not None and rates is not None:
        return _Handle.of_arrays(is_max(semiring), constants, rates)
    return _Handle(is_max(semiring), len(weights), _arcs.of_matrices(weights, slopes))


class _Network(Named):
    semiring: Semiring
    _core: _Handle

    def _build(self, vertices: Sequence[Hashable], arcs: _arcs.Columns, semiring: Semiring) -> None:
        self.vertices, self.semiring = vertices, semiring
        self._core = _Handle(is_max(semiring), len(vertices), arcs)

    @classmethod
    def _of_columns(
        cls: type[_Kind], semiring: Semiring, tails: Any, heads: Any, **numbers: Any
    ) -> _Kind:
        network = object.__new__(cls)
        network._build(*_arcs.of_columns(tails, heads, numbers), semiring)
        return network

    @classmethod
    def _wrap(
        cls: type[_Kind], core: _Handle, vertices: Sequence[Hashable], semiring: Semiring
    ) -> _Kind:
        network = object.__new__(cls)
        network._core, network.vertices, network.semiring = core, vertices, semiring
        return network

    @property
    def arcs(self) -> list[tuple[Hashable, Hashable, Fraction, Fraction, Fraction]]:
        """Each finite arc as (from, to, weight, slope, transit), in the order of their numbers."""
        return [(self._names[u], self._names[v], a, b, n) for u, v, a, b, n in self._core.arcs()]

    def _cycle(self, steps: tuple[list[int], list[int]]) -> tuple[tuple[Any, ...], tuple[int, ...]]:
        vertices, arcs = steps
        return self._named(vertices), tuple(arcs)

    def _named(self, vertices: list[int]) -> tuple[Hashable, ...]:
        return tuple(self._names[vertex] for vertex in vertices)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, _Network) or type(other) is not type(self):
            return NotImplemented
        alike = self.semiring == other.semiring and list(self.vertices) == list(other.vertices)
        return alike and self._core.arcs() == other._core.arcs()

    def __hash__(self) -> int:
        return hash((self.semiring, tuple(self.vertices)))

    def __getstate__(self) -> tuple[Any, ...]:
        return self.vertices, self._core.arcs(), self.semiring

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        vertices, rows, semiring = state
        self._build(vertices, _arcs.of_rows(rows), semiring)

    def __repr__(self) -> str:
        return f"<{type(self).__name__}, {self.semiring}-plus, on {len(self._names)} vertices>"


class Graph(_Network):
    """A directed graph without a parameter. Its eigenvalue is its best cycle mean or ratio.

    `arcs` is a list of (from, to, weight) or (from, to, weight, transit) with any names for the
    vertices, or a NetworkX graph whose edges have the named attributes. A missing transit is 1, and
    `transit=None` ignores all transits. An undirected edge is two arcs. It may also be a SciPy
    sparse matrix, in which each stored entry is an arc, a stored 0 too.

    >>> Graph([("a", "b", 5, 1), ("b", "a", 4, 2), ("b", "b", 2)], semiring="max").eigenvalue()
    Eigenvalue(value=Fraction(3, 1), cycle=('a', 'b'))
    """

    def __init__(
        self,
        arcs: Any,
        *,
        semiring: Semiring = "min",
        weight: str = "weight",
        transit: str | None = "transit",
    ) -> None:
        self._build(*_arcs.of_graph(arcs, {"weight": weight, "transit": transit}), semiring)

    @classmethod
    def from_columns(
        cls,
        tails: Any,
        heads: Any,
        weights: Any,
        transits: Any = None,
        *,
        semiring: Semiring = "min",
    ) -> Graph:
        """The graph with an arc for each place of these arrays, series or lists.

        If all ends are integers, the vertices are 0 to the greatest. Other ends are names.

        >>> Graph.from_columns(np.array([0, 1]), np.array([1, 0]), np.array([5, 4])).eigenvalue()
        Eigenvalue(value=Fraction(9, 2), cycle=(0, 1))
        """
        return cls._of_columns(semiring, tails, heads, weights=weights, transits=transits)

    def _without_t(self) -> _Handle:
        if self._core.depends_on_t:
            raise TropicaError("a weight depends on t; use ParametricGraph or ParametricMatrix")
        return self._core

    def _best(self, space: dict[str, Any]) -> Eigenvalue:
        return Eigenvalue(space["value"], *self._cycle(space["cycles"][0]))

    def eigenvalue(self) -> Eigenvalue:
        """The best cycle mean or ratio, with a cycle that attains it."""
        return self._best(self._without_t().best(self._names, False))

    def eigenpair(self) -> Eigenpair:
        """The eigenvalue, and a vector with x[from] = best of weight − λ·transit + x[to].

        The entries follow the order of `vertices`.
        """
        space = self._without_t().best(self._names, True)
        return Eigenpair(self._best(space), objects(space["basis"][0]))

    def spectrum(self) -> list[Eigenspace]:
        """Every eigenvalue with a basis of its eigenvectors, the best first."""
        spaces = self._without_t().spectrum(self._names)
        return [Eigenspace._of(space, self._names) for space in spaces]

    def tolerances(self) -> list[Value]:
        """For each of `arcs`, how far its weight can improve before λ changes."""
        return self._without_t().tolerances(self._names, 0)


class _Parametric(_Network):
    def _eigenpair(
        self, span: Range, method: Method, side: str, largest: bool
    ) -> ParametricEigenpair:
        curve = self._core.curve(self._names, ends(span), method, side, largest)
        vector = ParametricVector._wrap(curve["vector"], self._names, span, self.semiring)
        return ParametricEigenpair(ParametricEigenvalue._of(curve, self._names), vector)

    def eigenvalue(self, range: Range = ALL, *, method: Method = "auto") -> ParametricEigenvalue:
        """The best cycle mean or ratio for every t in `range`, with its critical cycles."""
        curve = self._core.curve(self._names, ends(range), method, None, False)
        return ParametricEigenvalue._of(curve, self._names)

    def eigenpair(
        self, range: Range = ALL, *, method: Method = "auto", largest_support: bool = False
    ) -> ParametricEigenpair:
        """The eigenvalue, and a vector with A(t) ⊗ x(t) = λ(t) ⊗ x(t).

        With `largest_support`, the vector is finite wherever some eigenvector of λ is.
        """
        return self._eigenpair(range, method, "right", largest_support)

    def left_eigenpair(
        self, range: Range = ALL, *, method: Method = "auto", largest_support: bool = False
    ) -> ParametricEigenpair:
        """The same with x(t) ⊗ A(t): the schedule, where an arc i → j means "j waits for i"."""
        return self._eigenpair(range, method, "left", largest_support)

    def spectrum(self, range: Range = ALL) -> ParametricSpectrum:
        """Every eigenvalue with a basis of its eigenvectors, for every t in `range`."""
        core = self._core.branches(self._names, ends(range))
        return ParametricSpectrum._wrap(core, self._names, self.semiring)

    def cycle_time_vector(self, range: Range = ALL) -> ParametricVector:
        """For each vertex, the best ratio among the cycles that it reaches."""
        core = self._core.cycle_times(self._names, ends(range))
        return ParametricVector._wrap(core, self._names, range, self.semiring)

    def critical_graphs(self, range: Range = ALL) -> CriticalGraphs:
        """The critical graph on each piece of the eigenvalue, and at each breakpoint."""
        core = self._core.critical_graphs(self._names, ends(range))
        return CriticalGraphs._wrap(core, self._names, self.semiring)

    def determinant(self, range: Range = ALL, *, method: Method = "auto") -> ParametricDeterminant:
        """The best total weight of a permutation for every t in `range`. Transits play no part."""
        core = self._core.assignments(self._names, ends(range), method)
        return ParametricDeterminant._of(core, self.semiring)

    def within(self, bound: Number, range: Range = ALL) -> Within:
        """The t at which λ ≤ `bound` in max-plus, or λ ≥ `bound` in min-plus, and the best t."""
        return Within._of(self._core.within(self._names, ends(range), bound), self._names)

    def tolerances(self, t: Number) -> list[Value]:
        """`Graph.tolerances` at one t."""
        return self._core.tolerances(self._names, t)


class ParametricGraph(_Parametric):
    """A directed graph whose arcs cost weight + slope·t.

    `arcs` is a list of (from, to, weight, slope, transit), of which the last two may be left out
    for 0 and 1, or a NetworkX graph as for `Graph`. A weight may be a string such as "3 - 2t".

    >>> ParametricGraph([(0, 0, 6, 0, 2), (0, 0, "1 + t")], semiring="max").eigenvalue()
    <ParametricEigenvalue: 3 on (-inf, 2); 1 + t on [2, inf)>
    """

    def __init__(
        self,
        arcs: Any,
        *,
        semiring: Semiring = "min",
        weight: str = "weight",
        slope: str | None = "slope",
        transit: str | None = "transit",
    ) -> None:
        attributes = {"weight": weight, "slope": slope, "transit": transit}
        self._build(*_arcs.of_graph(arcs, attributes), semiring)

    @classmethod
    def from_columns(
        cls,
        tails: Any,
        heads: Any,
        weights: Any,
        slopes: Any = None,
        transits: Any = None,
        *,
        semiring: Semiring = "min",
    ) -> ParametricGraph:
        """As `Graph.from_columns`, with a column of slopes."""
        return cls._of_columns(
            semiring, tails, heads, weights=weights, slopes=slopes, transits=transits
        )


class ParametricMatrix(_Parametric):
    """The square matrix `entries + slopes·t`. Entry (i, j) is the arc i → j.

    `entries` is text such as "3-2t inf; 1/2 0", a list of rows or an array. An entry is a number,
    a string such as "3 - 2t", or the tropical zero: None, or the semiring's infinity.

    >>> ParametricMatrix([[0, 1], [1, 0]], [[1, 0], [0, -1]]).eigenvalue()
    <ParametricEigenvalue: t on (-inf, 0); -t on [0, inf)>
    """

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

    def __call__(self, t: Number) -> Array:
        """The exact matrix at `t`, as an array of objects."""
        size, zero = len(self._names), -np.inf if is_max(self.semiring) else np.inf
        matrix = np.full((size, size), zero, dtype=object)
        for i, j, constant, slope, _ in self._core.arcs():
            matrix[i, j] = PiecewiseLinear([(constant, slope)])(t)
        return matrix

    def __str__(self) -> str:
        return self._core.matrix_text()
