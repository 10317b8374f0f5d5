"""Eigenvalues and eigenvectors."""

from __future__ import annotations

import builtins
import math
import operator
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, SupportsIndex

from . import _core, _extras
from ._errors import UnknownNameError
from ._names import Named, Numbered
from ._piecewise import Piece, PiecewiseLinear
from ._stored import cycle_text
from ._types import ALL, Array, Number, Range, Semiring, Value, ends, is_max, objects

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_PLOTTED = 8


@dataclass(frozen=True, eq=False)
class Eigenvalue:
    """The best cycle mean or ratio, and a cycle that attains it; an infinity if there is none.

    `==` and `float` go by the value.
    """

    value: Value
    cycle: tuple[Hashable, ...]
    arcs: tuple[int, ...] = field(repr=False)

    def __eq__(self, other: object) -> bool:
        return self.value == (other.value if isinstance(other, Eigenvalue) else other)

    def __hash__(self) -> int:
        return hash(self.value)

    def __float__(self) -> float:
        return float(self.value)


@dataclass(frozen=True)
class Determinant:
    """The best total weight of a permutation, and its column for each row; None without one."""

    value: int | Value
    permutation: tuple[int, ...] | None


class Eigenpair(NamedTuple):
    """The eigenvalue, and one vector with A ⊗ x = λ ⊗ x."""

    eigenvalue: Eigenvalue
    eigenvector: Array


@dataclass(frozen=True, eq=False)
class Eigenspace:
    """An eigenvalue, a basis of its eigenvectors, and a critical cycle for each of those."""

    eigenvalue: Value
    basis: list[Array]
    cycles: list[tuple[Hashable, ...]]

    @classmethod
    def _of(cls, space: dict[str, Any], names: Sequence[Hashable]) -> Eigenspace:
        cycles = [tuple(names[vertex] for vertex in cycle) for cycle, _ in space["cycles"]]
        return cls(space["value"], [objects(vector) for vector in space["basis"]], cycles)


_Cycle = tuple[tuple[Hashable, ...], tuple[int, ...]]


class LazyCycles:
    """The vertices and arcs of each piece's cycle, built when they are asked for."""

    def __init__(self, core: _core.Cycles, names: Sequence[Hashable]) -> None:
        self._core = core
        self._names = names if isinstance(names, (range, Numbered)) else tuple(names)

    def __getitem__(self, piece: int) -> _Cycle:
        steps = self._core.steps(piece)
        if steps is None:
            raise IndexError(piece)
        vertices, arcs = steps
        return tuple(self._names[vertex] for vertex in vertices), tuple(arcs)

    def __iter__(self) -> Iterator[_Cycle]:
        return (self[piece] for piece in range(len(self._core)))


class ParametricEigenvalue(PiecewiseLinear):
    """λ(t): a function whose pieces each have a critical `cycle`."""

    _cycles: list[_Cycle] | LazyCycles

    @classmethod
    def _of(cls, curve: dict[str, Any], names: Sequence[Hashable]) -> ParametricEigenvalue:
        value = object.__new__(cls)
        value._core, value._cycles = curve["function"], LazyCycles(curve["cycles"], names)
        return value

    @property
    def pieces(self) -> list[Piece]:
        """The pieces with their cycles, from left to right."""
        pairs = zip(super().pieces, self._cycles, strict=True)
        return [replace(piece, cycle=cycle, arcs=arcs) for piece, (cycle, arcs) in pairs]

    def cycle_at(self, t: Number) -> tuple[Hashable, ...]:
        """The vertices of a cycle that is critical at `t`."""
        return self._cycles[self._core.index(t)][0]

    def __reduce__(self) -> tuple[Any, ...]:
        return *super().__reduce__(), {"_cycles": list(self._cycles)}

    def __str__(self) -> str:
        cycles = [cycle_text(cycle) for cycle, _ in self._cycles]
        rows = super().__str__().split("\n")
        width = max(map(len, rows)) + 2
        cells = zip(rows, ["critical cycle", *cycles], strict=True)
        return "\n".join(row.ljust(width) + cycle for row, cycle in cells)


class ParametricVector(Named):
    """A vector of functions of t. `x[vertex]` is one of them, and `x(t)` the whole vector at t.

    Iteration and `x(t)` follow the order of `vertices`. An entry is made when it is asked for.
    """

    def __init__(
        self,
        entries: Iterable[PiecewiseLinear],
        vertices: Sequence[Hashable],
        domain: Range,
        semiring: Semiring,
    ) -> None:
        cores = [entry._core for entry in entries]
        self._core = _core.Vector(is_max(semiring), ends(domain), cores)
        self.vertices, self._domain, self._semiring = vertices, domain, semiring

    @classmethod
    def _wrap(
        cls, core: _core.Vector, vertices: Sequence[Hashable], domain: Range, semiring: Semiring
    ) -> ParametricVector:
        vector = cls([], vertices, domain, semiring)
        vector._core = core
        return vector

    @cached_property
    def _places(self) -> dict[Hashable, int]:
        return {vertex: place for place, vertex in enumerate(self.vertices)}

    @cached_property
    def _takes_positions(self) -> bool:
        names = self.vertices
        return isinstance(names, range) or not any(hasattr(name, "__index__") for name in names)

    def _place(self, vertex: Hashable) -> int:
        """An integer is a position if no vertex has an integer for its name."""
        if isinstance(self._names, (range, Numbered)) and type(vertex) is int:
            numbers = self._names if isinstance(self._names, range) else self._names.numbers
            if vertex in numbers:
                return numbers.index(vertex)
        if vertex in self._places:
            return self._places[vertex]
        if isinstance(vertex, SupportsIndex) and self._takes_positions:
            return range(len(self))[operator.index(vertex)]
        raise UnknownNameError(f"there is no vertex {vertex!r}; choose one of `vertices`")

    def __getitem__(self, vertex: Hashable) -> PiecewiseLinear:
        return PiecewiseLinear._wrap(self._core.entry(self._place(vertex)))

    def __call__(self, t: Number) -> Array:
        """The exact entries at `t`, as an array of objects."""
        return objects(self._core.eval(t))

    def normalized(self, vertex: Hashable) -> ParametricVector:
        """The tropical multiple whose entry at `vertex` is 0 for every t."""
        core = self._core.normalized(self._place(vertex))
        return self._wrap(core, self._names, self._domain, self._semiring)

    def plot(
        self, ax: Axes | None = None, range: Range = ALL, entries: Iterable[Hashable] | None = None
    ) -> Axes:
        """Draws these entries, or up to eight that are evenly spread. Needs tropica[plot]."""
        if entries is None:
            places = builtins.range(0, len(self), max(1, math.ceil(len(self) / _MOST_PLOTTED)))
            entries = [self._names[place] for place in places]
        entries = list(entries)
        labels = [{"label": _extras.plain(str(vertex))} for vertex in entries]
        axes = _extras.plot([self[vertex] for vertex in entries], ax, range, labels)
        axes.legend(title=f"{len(entries)} of {len(self)} entries")
        return axes

    def __len__(self) -> int:
        return len(self._names)

    def __iter__(self) -> Iterator[PiecewiseLinear]:
        return (PiecewiseLinear._wrap(self._core.entry(place)) for place in range(len(self)))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ParametricVector):
            return NotImplemented
        return list(self.vertices) == list(other.vertices) and all(map(operator.eq, self, other))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (list(self), self.vertices, self._domain, self._semiring)

    def __str__(self) -> str:
        return "\n\n".join(f"x[{vertex!r}]\n{self[vertex]}" for vertex in self.vertices)

    def __repr__(self) -> str:
        return f"<ParametricVector of {len(self)} entries>"

    def to_latex(self) -> str:
        """A column of `cases` environments, for math mode with amsmath."""
        rows = " \\\\\n".join(entry.to_latex() for entry in self)
        return f"\\begin{{pmatrix}}\n{rows}\n\\end{{pmatrix}}"

    def _repr_latex_(self) -> str | None:
        return f"$${self.to_latex()}$$" if len(self) <= 12 else None


class ParametricEigenpair(NamedTuple):
    """λ(t), and a vector with A(t) ⊗ x(t) = λ(t) ⊗ x(t) at every t."""

    eigenvalue: ParametricEigenvalue
    eigenvector: ParametricVector
