"""The spectrum for every t, critical graphs and bounds."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any

from . import _core, _plots
from ._piecewise import Interval, Optimum, PiecewiseLinear
from ._results import Eigenspace, ParametricEigenvalue
from ._stored import Stored
from ._text import cycle_text, table
from ._types import Number, Value
from ._vectors import ParametricVector

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True)
class Branch:
    """The eigenvalue `constant + slope·t` with one basis vector, on a closed range of t."""

    start: Value
    end: Value
    constant: Value
    slope: Fraction
    cycle: tuple[Hashable, ...]
    arcs: tuple[int, ...] = field(repr=False)
    eigenvector: ParametricVector = field(repr=False, hash=False)
    support: tuple[Hashable, ...] = field(repr=False)
    """The vertices at which the vector is finite."""

    @property
    def eigenvalue(self) -> PiecewiseLinear:
        """The eigenvalue as a function on the branch's range."""
        return PiecewiseLinear([(self.constant, self.slope)], domain=(self.start, self.end))

    def _formula(self) -> str:
        return PiecewiseLinear([(self.constant, self.slope)])._core.formulas()[0].split(" on ")[0]


class ParametricSpectrum(Stored[_core.Spectrum]):
    """Every eigenvalue with a basis of its eigenvectors, for every t.

    It iterates over its `branches`, and `spectrum(t)` gives the eigenspaces at t, the best first.

    >>> print(ParametricMatrix("0 0; -inf t", semiring="max").spectrum())
    t from  to   eigenvalue  critical cycle
    -inf    inf  0           0 → 0
    0       inf  t           1 → 1
    """

    _core_class = _core.Spectrum

    @property
    def domain(self) -> tuple[Value, Value]:
        """The range of t that was asked for."""
        return self._core.domain()

    @cached_property
    def branches(self) -> tuple[Branch, ...]:
        """By their starts. Two can have multiples of one vector at a t where one of them ends."""
        return tuple(map(self._branch, self._core.branches()))

    def __call__(self, t: Number) -> list[Eigenspace]:
        """The eigenvalues at `t` with their bases."""
        return [Eigenspace._of(space, self._names) for space in self._core.eval(t)]

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draws each finite branch, with a dot on each finite end. Needs tropica[plot]."""
        axes = _plots.axes_or_current(ax)
        drawn = [branch for branch in self if branch.cycle]
        low, high = _plots.window(self.domain, [t for own in drawn for t in (own.start, own.end)])
        for branch in drawn:
            ends = (max(branch.start, low), min(branch.end, high))
            is_end = [isinstance(t, Fraction) for t in (branch.start, branch.end)]
            axes.plot(
                [float(t) for t in ends],
                [float(branch.constant + branch.slope * t) for t in ends],
                marker="o",
                markevery=is_end,
                markersize=8 if branch.start == branch.end else 4,
                label=_plots.short_cycle(branch.cycle),
            )
        axes.set(xlabel="t", ylabel="eigenvalue")
        if 0 < len(drawn) <= _plots.MOST_IN_A_LEGEND:
            _plots.legend_beside(axes, "critical cycle")
        return axes

    def _branch(self, row: dict[str, Any]) -> Branch:
        (start, end), (vertices, arcs) = row["range"], row["cycle"]
        vector = ParametricVector._wrap(row["vector"], self._names, (start, end), self.semiring)
        cycle, support = self._named(vertices), self._named(row["support"])
        return Branch(
            start, end, row["constant"], row["slope"], cycle, tuple(arcs), vector, support
        )

    def __len__(self) -> int:
        return len(self._core)

    def __iter__(self) -> Iterator[Branch]:
        return iter(self.branches)

    def __getitem__(self, number: int) -> Branch:
        return self.branches[number]

    def __str__(self) -> str:
        rows = ((own.start, own.end, own._formula(), cycle_text(own.cycle)) for own in self)
        return table(("t from", "to", "eigenvalue", "critical cycle"), rows, names=3)

    def __repr__(self) -> str:
        return f"<ParametricSpectrum of {len(self)} branches>"


@dataclass(frozen=True)
class CriticalGraph:
    """The arcs on critical cycles: `edges` as (from, to), `arcs` by number, and their `classes`."""

    edges: tuple[tuple[Hashable, Hashable], ...]
    arcs: tuple[int, ...] = field(repr=False)
    classes: tuple[tuple[Hashable, ...], ...]

    @classmethod
    def _of(cls, row: tuple[Any, Any], names: Sequence[Hashable]) -> CriticalGraph:
        arcs, classes = row
        return cls(
            tuple((names[tail], names[head]) for _, tail, head in arcs),
            tuple(number for number, _, _ in arcs),
            tuple(tuple(names[vertex] for vertex in members) for members in classes),
        )


class CriticalGraphs(Stored[_core.CriticalGraphs]):
    """The critical graph for every t. `graphs(t)` is the one at t."""

    _core_class = _core.CriticalGraphs

    @property
    def eigenvalue(self) -> ParametricEigenvalue:
        """λ(t), with its pieces."""
        return ParametricEigenvalue._of(self._core.curve(), self._names)

    @property
    def on_pieces(self) -> list[CriticalGraph]:
        """For each piece of the eigenvalue, the graph between its ends."""
        return [CriticalGraph._of(row, self._names) for row in self._core.on_pieces()]

    @property
    def at_ends(self) -> dict[Fraction, CriticalGraph]:
        """The graph at each breakpoint, and at each finite end of the range."""
        return {t: CriticalGraph._of(row, self._names) for t, row in self._core.at_ends()}

    def __call__(self, t: Number) -> CriticalGraph:
        """The graph at `t`."""
        return CriticalGraph._of(self._core.eval(t), self._names)

    def __repr__(self) -> str:
        return f"<CriticalGraphs on {len(self.eigenvalue)} pieces>"


@dataclass(frozen=True)
class Within:
    """Where λ is at most `bound` in max-plus, or at least that in min-plus; `range` may be None.

    `optimum` is where λ is furthest within any bound. The cycles break the bound beyond the range.
    """

    bound: Fraction
    range: Interval | None
    optimum: Optimum
    cycle_below: tuple[Hashable, ...] | None
    cycle_above: tuple[Hashable, ...] | None

    def __contains__(self, t: Number) -> bool:
        return self.range is not None and t in self.range

    @classmethod
    def _of(cls, row: dict[str, Any], names: Sequence[Hashable]) -> Within:
        def cycle(steps: Any) -> tuple[Hashable, ...] | None:
            return None if steps is None else tuple(names[vertex] for vertex in steps[0])

        span = None
        if row["range"] is not None:
            start, end = row["range"]
            span = Interval(start, end, isinstance(end, Fraction))
        optimum = Optimum(*row["optimum"])
        return cls(row["bound"], span, optimum, cycle(row["below"]), cycle(row["above"]))
