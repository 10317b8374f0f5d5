"""Matrices and graphs that have an eigenproblem."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from fractions import Fraction
from typing import Any, TypeVar

from . import _arcs, _core
from ._arrays import machine
from ._assignments import ParametricDeterminant
from ._core import Graph as _Handle
from ._errors import CheckError, TropicaError
from ._names import Named
from ._piecewise import PiecewiseLinear
from ._results import (
    Certificate,
    Eigenpair,
    Eigenspace,
    Eigenvalue,
    FrobeniusForm,
    ParametricEigenvalue,
)
from ._spectrum import CriticalGraph, CriticalGraphs, ParametricSpectrum, Within
from ._types import (
    ALL,
    Array,
    Method,
    Number,
    Range,
    RatioMethod,
    Semiring,
    Value,
    ends,
    is_max,
    objects,
)
from ._vectors import ParametricEigenpair, ParametricVector, ShortestPaths

_Kind = TypeVar("_Kind", bound="_Network")


def of_matrices(weights: Array, slopes: Array, semiring: Semiring) -> _Handle:
    constants, rates = machine(weights), machine(slopes)
    if constants is not None and rates is not None:
        return _Handle.of_arrays(is_max(semiring), constants, rates)
    return _Handle(is_max(semiring), len(weights), _arcs.of_matrices(weights, slopes))


class _Network(Named):
    semiring: Semiring
    _core: _Handle
    _is_matrix = False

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

    @property
    def T(self: _Kind) -> _Kind:  # noqa: N802
        """The transpose: every arc is reversed."""
        return self._wrap(self._core.transposed(self._is_matrix), self._names, self.semiring)

    def is_irreducible(self) -> bool:
        """Whether every vertex reaches every other."""
        return self._core.is_irreducible(self._names)

    def frobenius_form(self) -> FrobeniusForm:
        """The strongly connected classes, in an order in which no arc leads back."""
        return FrobeniusForm(tuple(map(self._named, self._core.classes(self._names))))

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

    def eigenvalue(self, *, method: RatioMethod = "auto") -> Eigenvalue:
        """The best cycle mean or ratio, with a cycle that attains it."""
        return self._best(self._without_t().best(self._names, method))

    def eigenpair(self) -> Eigenpair:
        """The eigenvalue, and a vector with x[from] = best of weight − λ·transit + x[to].

        The entries follow the order of `vertices`.
        """
        space = self._without_t().eigenpair(self._names)
        return Eigenpair(self._best(space), objects(space["basis"][0]))

    def eigenspace(self) -> Eigenspace:
        """The eigenvalue with a basis of all its eigenvectors."""
        return Eigenspace._of(self._without_t().eigenspace(self._names), self._names)

    def critical_graph(self) -> CriticalGraph:
        """The arcs that lie on critical cycles."""
        return CriticalGraph._of(self._without_t().critical_graph(self._names), self._names)

    def cycle_time_vector(self) -> Array:
        """For each vertex, the best ratio among the cycles that it reaches."""
        return objects(self._without_t().cycle_time_vector(self._names))

    def cyclicity(self) -> int:
        """The period with which a matrix's powers repeat in the end, up to a multiple."""
        return self._without_t().cyclicity(self._names)

    def spectrum(self) -> list[Eigenspace]:
        """Every eigenvalue with a basis of its eigenvectors, the best first."""
        spaces = self._without_t().spectrum(self._names)
        return [Eigenspace._of(space, self._names) for space in spaces]

    def tolerances(self) -> list[Value]:
        """For each of `arcs`, how far its weight can improve before λ changes."""
        return self._without_t().tolerances(self._names, 0)


class _Parametric(_Network):
    @property
    def depends_on_t(self) -> bool:
        """Whether any arc has a slope."""
        return self._core.depends_on_t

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

    def shortest_paths(self, sink: Hashable, range: Range = ALL) -> ShortestPaths:
        """The best path weight from each vertex to `sink`, for every t at which those exist."""
        found = self._core.shortest_paths(self._names, ends(range), self._place(sink))
        below, above = (found[side] and self._named(found[side][0]) for side in ("below", "above"))
        paths = ParametricVector._wrap(
            found["distances"], self._names, found["domain"], self.semiring
        )
        return ShortestPaths(paths, below, above)

    def certificate(self, eigenvalue: PiecewiseLinear) -> Certificate:
        """The potentials that prove this eigenvalue, for `tropica.check`."""
        potentials, ranks = _core.certificate(self._core, self._claim(eigenvalue))
        return Certificate({t: tuple(own) for t, own in potentials}, tuple(ranks))

    def _claim(self, value: PiecewiseLinear) -> tuple[_core.Function, list[Any]]:
        """A function that has no cycles gets those of the solver, which the checker then tests."""
        if not isinstance(value, PiecewiseLinear):
            raise TypeError(f"expected a function of t, not {type(value).__name__}")
        with_cycles = (
            value if isinstance(value, ParametricEigenvalue) else self.eigenvalue(value.domain)
        )
        if len(with_cycles) != len(value):
            raise CheckError(f"the eigenvalue has {len(with_cycles)} pieces, not {len(value)}")
        cycles = [(list(map(self._place, own.cycle)), list(own.arcs)) for own in with_cycles]
        return value._core, cycles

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

    def __call__(self, t: Number) -> Graph:
        """The graph at `t`."""
        return Graph._wrap(self._core.eval(t), self._names, self.semiring)
