"""Eigenvalues and eigenvectors."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import astuple, dataclass, field, replace
from fractions import Fraction
from functools import total_ordering
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _core, _plots
from ._names import Numbered
from ._piecewise import Piece, PiecewiseLinear
from ._text import cycle_text
from ._types import ALL, Array, Number, Range, Value, objects, same

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@total_ordering
@dataclass(frozen=True, eq=False)
class Eigenvalue:
    """The best cycle mean or ratio, and a cycle that attains it; an infinity if there is none.

    Comparisons and `float` go by the value.
    """

    value: Value
    cycle: tuple[Hashable, ...]
    arcs: tuple[int, ...] = field(repr=False)

    def __eq__(self, other: object) -> bool:
        return self.value == (other.value if isinstance(other, Eigenvalue) else other)

    def __hash__(self) -> int:
        return hash(self.value)

    def __lt__(self, other: Eigenvalue | Value) -> bool:
        return self.value < (other.value if isinstance(other, Eigenvalue) else other)

    def __float__(self) -> float:
        return float(self.value)


@dataclass(frozen=True)
class Determinant:
    """The best total weight of a permutation, and its column for each row; None without one."""

    value: int | Value
    permutation: tuple[int, ...] | None


@dataclass(frozen=True, eq=False)
class Subsolution:
    """The best x with A ⊗ x no better than b, and whether A ⊗ x = b has an exact solution.

    The `unconstrained` entries have a column without a finite entry, and can be anything.
    """

    vector: Array
    is_solution: bool
    unconstrained: tuple[int, ...]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Subsolution) and same(astuple(self), astuple(other))


@dataclass(frozen=True)
class FrobeniusForm:
    """The strongly connected classes, in an order that makes the matrix block upper triangular."""

    classes: tuple[tuple[Hashable, ...], ...]

    @property
    def permutation(self) -> list[Hashable]:
        """The vertices in that order."""
        return [vertex for members in self.classes for vertex in members]


@dataclass(frozen=True)
class Certificate:
    """Evidence that no cycle is better than an eigenvalue: a number for each vertex at some t.

    On each arc, weight + slope·t − λ(t)·transit + x[to] − x[from] is no better than 0. At an
    infinite t the same holds for the slopes. Without a cycle, `ranks` show that there is none.
    """

    potentials: dict[Value, tuple[Fraction, ...]]
    ranks: tuple[Fraction, ...] = ()


class Eigenpair(NamedTuple):
    """The eigenvalue, and one vector with A ⊗ x = λ ⊗ x."""

    eigenvalue: Eigenvalue
    eigenvector: Array

    def __eq__(self, other: object) -> bool:
        return isinstance(other, tuple) and same(self, other)

    def __ne__(self, other: object) -> bool:
        return not self == other


@dataclass(frozen=True, eq=False)
class Eigenspace:
    """An eigenvalue, a basis of its eigenvectors, and a critical cycle for each of those."""

    eigenvalue: Value
    basis: list[Array]
    cycles: list[tuple[Hashable, ...]]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Eigenspace):
            return NotImplemented
        return self.eigenvalue == other.eigenvalue and same(self.basis, other.basis)

    def __hash__(self) -> int:
        return hash(self.eigenvalue)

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

    def plot(self, ax: Axes | None = None, range: Range = ALL, **style: Any) -> Axes:
        """Draws it, with the critical cycles if the axes are still empty. Needs tropica[plot]."""
        axes = _plots.axes_or_current(ax)
        is_alone = not axes.has_data()
        _plots.plot([self], axes, range, [style], "eigenvalue λ(t)")
        if is_alone:
            _plots.name_cycles(axes, self.pieces)
        return axes

    def __reduce__(self) -> tuple[Any, ...]:
        return *super().__reduce__(), {"_cycles": list(self._cycles)}

    def __str__(self) -> str:
        cycles = [cycle_text(cycle) for cycle, _ in self._cycles]
        rows = super().__str__().split("\n")
        width = max(map(len, rows)) + 2
        cells = zip(rows, ["critical cycle", *cycles], strict=True)
        return "\n".join(row.ljust(width) + cycle for row, cycle in cells)
