"""Matrices and graphs in several parameters."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from . import _arcs, _core, _extras
from ._errors import warn
from ._graphs import Graph, ParametricGraph
from ._regions import FeasibleRegion, Point, Regions, in_order
from ._stored import Stored
from ._types import Number, Range, Semiring, ends, is_max

Box: TypeAlias = "Mapping[str, Range] | Sequence[Range]"
"""The two finite ends of each parameter's range, by name or in their order."""

_USUAL_LIMIT = 10_000


class _Row(NamedTuple):
    position: tuple[int, ...]
    tail: int
    head: int
    weight: Any
    slopes: list[Any]
    transit: Any


def names_of(parameters: Any) -> list[str]:
    """From names, SymPy symbols, or one text such as "p q" or "p, q"."""
    if isinstance(parameters, str):
        return parameters.replace(",", " ").split()
    return [str(parameter) for parameter in parameters]


def _weight(weight: Any, names: list[str]) -> Any:
    return _extras.from_sympy(weight, names) if hasattr(weight, "free_symbols") else weight


class Multiparametric(Stored[_core.Several]):
    """A square matrix whose entries are linear in up to eight named parameters.

    `entries` is as for `ParametricMatrix`, and a string or SymPy expression in it may use the
    `parameters`. Those are names, or a mapping from each name to a matrix of its slopes.

    >>> a = Multiparametric("2+p 5; 3 3+q", ["p", "q"], semiring="max")
    >>> a.regions({"p": (-6, 6), "q": (-6, 6)})({"p": 3, "q": 0})
    Fraction(5, 1)
    """

    _core_class = _core.Several

    def __init__(self, entries: Any, parameters: Any, *, semiring: Semiring = "min") -> None:
        names, self.semiring = names_of(parameters), semiring
        if isinstance(entries, str) and not isinstance(parameters, Mapping):
            text = _core.parse(is_max(semiring), entries, names)
            warn(text["notes"])
            self._core, self.vertices = text["several"], range(text["graph"].vertex_count)
            return
        weights, _ = _arcs.matrices(entries)
        given = parameters.values() if isinstance(parameters, Mapping) else []
        slopes = [_arcs.matrices(entries, matrix)[1] for matrix in given]
        rows = [
            _Row((i, j), i, j, _weight(weight, names), [own[i, j] for own in slopes], 1)
            for (i, j), weight in np.ndenumerate(weights)
        ]
        self._core = _core.Several(is_max(semiring), names, len(weights), rows)
        self.vertices = range(len(weights))

    @classmethod
    def from_arcs(
        cls, arcs: Any, parameters: Any, *, semiring: Semiring = "min"
    ) -> Multiparametric:
        """The graph with these arcs, as for `Graph`. A weight may be a string such as "3 + 2*p"."""
        names = names_of(parameters)
        vertices, columns = _arcs.of_graph(arcs, {"weight": "weight", "transit": "transit"})
        count = len(columns.tails)
        weights, transits = (
            [column] * count if isinstance(column, float) else column
            for column in (columns.weights, columns.transits)
        )
        rows = [
            _Row(
                (k,),
                columns.tails[k],
                columns.heads[k],
                _weight(weights[k], names),
                [],
                transits[k],
            )
            for k in range(count)
        ]
        core = _core.Several(is_max(semiring), names, len(vertices), rows)
        return cls._wrap(core, vertices, semiring)

    @property
    def parameters(self) -> tuple[str, ...]:
        """The names of the parameters."""
        return tuple(self._core.parameters())

    @property
    def arcs(self) -> list[tuple[Hashable, Hashable, Fraction, tuple[Fraction, ...], Fraction]]:
        """Each finite arc as (from, to, weight, slopes, transit), in the order of their numbers."""
        names = self._names
        return [(names[u], names[v], a, tuple(b), n) for u, v, a, b, n in self._core.arcs()]

    @property
    def T(self) -> Multiparametric:  # noqa: N802
        """The same with every arc reversed."""
        return self._wrap(self._core.transposed(), self._names, self.semiring)

    def regions(self, box: Box, *, limit: int = _USUAL_LIMIT) -> Regions:
        """λ on the whole box. Above `limit` regions it raises `TooLargeError`."""
        core = self._core.regions(self._names, self._ranges(box), limit)
        return Regions._wrap(core, self._names, self.semiring)

    def within(self, bound: Number, box: Box, *, limit: int = _USUAL_LIMIT) -> FeasibleRegion:
        """Where λ ≤ `bound` in max-plus, or λ ≥ `bound` in min-plus. It needs few regions."""
        core = self._core.within(self._names, self._ranges(box), limit, bound)
        return FeasibleRegion._wrap(core, self._names, self.semiring)

    def along(self, origin: Point, direction: Point) -> ParametricGraph:
        """The problem on the line `origin + t·direction`, which has eigenvectors too."""
        return ParametricGraph._wrap(self._along(origin, direction), self._names, self.semiring)

    def __call__(self, point: Point) -> Graph:
        """The graph at one point."""
        core = self._along(point, [0] * len(self.parameters))
        return Graph._wrap(core, self._names, self.semiring)

    def _along(self, origin: Point, direction: Point) -> _core.Graph:
        names = self.parameters
        return self._core.along(in_order(names, origin), in_order(names, direction))

    def _ranges(self, box: Box) -> list[tuple[Number, Number]]:
        return [ends(span) for span in in_order(self.parameters, box)]

    def __repr__(self) -> str:
        names, size = ", ".join(self.parameters), len(self._names)
        return f"<Multiparametric in {names}, {self.semiring}-plus, on {size} vertices>"
