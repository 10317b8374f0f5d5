"""Vectors of functions of t."""

from __future__ import annotations

import math
import operator
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple, overload

import numpy as np

from . import _core, _extras, _plots
from ._names import Named
from ._piecewise import PiecewiseLinear
from ._results import ParametricEigenvalue
from ._text import rounded_latex
from ._types import ALL, Array, Number, Range, Semiring, Value, ends, is_max, objects

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_PLOTTED = 8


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
        self.vertices, self._domain, self._semiring = vertices, ends(domain), semiring

    @property
    def semiring(self) -> Semiring:
        """Either "min" or "max", as its matrix."""
        return self._semiring

    @classmethod
    def _wrap(
        cls, core: _core.Vector, vertices: Sequence[Hashable], domain: Range, semiring: Semiring
    ) -> ParametricVector:
        vector = cls([], vertices, domain, semiring)
        vector._core = core
        return vector

    @overload
    def __getitem__(self, vertex: slice) -> ParametricVector: ...
    @overload
    def __getitem__(self, vertex: Hashable) -> PiecewiseLinear: ...
    def __getitem__(self, vertex: Any) -> Any:
        if isinstance(vertex, slice):
            names = self._names[vertex]
            return ParametricVector(
                [self[own] for own in names], names, self._domain, self.semiring
            )
        return PiecewiseLinear._wrap(self._core.entry(self._place(vertex)))

    @property
    def domain(self) -> tuple[Value, Value]:
        """The ends of the range on which it is defined."""
        start, end = ends(self._domain)
        return _core.number(start), _core.number(end)

    @property
    def breakpoints(self) -> list[Fraction]:
        """The values of t at which any entry starts a new piece."""
        return sorted({t for entry in self for t in entry.breakpoints})

    def __call__(self, t: Number | Array | list[Any] | range) -> Array:
        """The exact entries at `t`. An array of t gives a row for each, and floats give floats."""
        t = t.to_numpy() if hasattr(t, "to_numpy") else t
        if not isinstance(t, np.ndarray | list | tuple | range):
            return objects(self._core.eval(t))
        points: Any = t
        columns = [entry(points) for entry in self]
        return np.stack(columns, axis=-1) if columns else np.empty((*np.shape(t), 0), dtype=object)

    def restrict(self, range: Range) -> ParametricVector:
        """The same vector on the part of its domain that lies in `range`."""
        domain = PiecewiseLinear([(0, 0)], domain=self._domain).restrict(range).domain
        entries = [entry.restrict(domain) for entry in self]
        return ParametricVector(entries, self._names, domain, self._semiring)

    def to_sympy(self, t: Any = None) -> Any:
        """A SymPy column of `Piecewise` entries. Needs tropica[sympy]."""
        return _extras.optional("sympy", "sympy").Matrix([entry.to_sympy(t) for entry in self])

    def normalized(self, vertex: Hashable) -> ParametricVector:
        """The tropical multiple whose entry at `vertex` is 0 for every t."""
        core = self._core.normalized(self._place(vertex))
        return self._wrap(core, self._names, self._domain, self._semiring)

    def plot(
        self, ax: Axes | None = None, range: Range = ALL, entries: Iterable[Hashable] | None = None
    ) -> Axes:
        """Draws these entries, or up to eight that are evenly spread. Needs tropica[plot]."""
        entries = self._to_plot(entries)
        labels = [{"label": _plots.plain(str(vertex))} for vertex in entries]
        axes = _plots.plot([self[vertex] for vertex in entries], ax, range, labels, "entry of x(t)")
        if entries:
            _plots.legend_beside(axes, f"{len(entries)} of {len(self)} entries")
        return axes

    def _to_plot(self, entries: Iterable[Hashable] | None) -> list[Hashable]:
        if entries is not None:
            return list(entries)
        return list(self._names[:: max(1, math.ceil(len(self) / _MOST_PLOTTED))])

    def _with_entries(self, entries: list[PiecewiseLinear]) -> ParametricVector:
        domain = entries[0].domain if entries else self._domain
        return ParametricVector(entries, self._names, domain, self._semiring)

    def __add__(self, shift: PiecewiseLinear | Number) -> ParametricVector:
        """The tropical multiple, which adds a function or a number to every entry."""
        if isinstance(shift, ParametricVector):
            raise TypeError("add a function or a number; tropica.oplus joins two vectors")
        return self._with_entries([entry + shift for entry in self])

    def __sub__(self, shift: PiecewiseLinear | Number) -> ParametricVector:
        return self + (PiecewiseLinear([(0, 0)]) - shift)

    __radd__ = __add__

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

    def to_latex(self, *, exact: bool = False) -> str:
        """A column of `cases` environments, as for `PiecewiseLinear.to_latex`."""
        rows = " \\\\\n".join(entry.to_latex(exact=True) for entry in self)
        rows = rows if exact else rounded_latex(rows)
        return f"\\begin{{pmatrix}}\n{rows}\n\\end{{pmatrix}}"

    def _repr_latex_(self) -> str | None:
        return f"$${self.to_latex()}$$" if len(self) <= 12 else None


class ParametricEigenpair(NamedTuple):
    """λ(t), and a vector with A(t) ⊗ x(t) = λ(t) ⊗ x(t) at every t."""

    eigenvalue: ParametricEigenvalue
    eigenvector: ParametricVector

    def normalized(self, vertex: Hashable) -> ParametricEigenpair:
        """The pair whose vector is 0 at `vertex` for every t."""
        return ParametricEigenpair(self.eigenvalue, self.eigenvector.normalized(vertex))

    def plot(
        self,
        axes: Sequence[Axes] | None = None,
        range: Range = ALL,
        entries: Iterable[Hashable] | None = None,
    ) -> tuple[Axes, Axes]:
        """Draws λ above x on one range of t, into two axes or a new figure. Needs tropica[plot]."""
        value, vector = self
        if axes is None:
            pyplot = _extras.optional("matplotlib.pyplot", "plot")
            _, axes = pyplot.subplots(2, sharex=True, figsize=(8, 6))
        upper, lower = axes
        chosen = vector._to_plot(entries)
        functions = [own.restrict(range) for own in (value, *(vector[vertex] for vertex in chosen))]
        shown = _plots.window(functions[0].domain, [t for f in functions for t in f.breakpoints])
        vector.plot(lower, shown, chosen).margins(x=0)
        _plots.narrow(upper, lower.get_position().width)
        value.plot(upper, shown, color="black").set_xlabel("")
        _plots.narrow(lower, upper.get_position().width)
        return upper, lower


@dataclass(frozen=True)
class ShortestPaths:
    """Best path weights to a sink. Their domain is the range of t on which they exist.

    Beyond its ends these cycles are better than 0. One is None where that end was asked for.
    """

    distances: ParametricVector
    cycle_below: tuple[Hashable, ...] | None
    cycle_above: tuple[Hashable, ...] | None
