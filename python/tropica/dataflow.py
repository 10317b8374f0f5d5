"""Synchronous and cyclo-static dataflow graphs.

>>> samples = Channel("samples", "read", "filter", produced=2, capacity=2)
>>> serial = Channel("one at a time", "filter", "filter", tokens=1)
>>> graph = Dataflow({"read": 3, "filter": [1, 2]}, [samples, serial])
>>> graph.throughput().period, graph.sensitivity("filter").slowest_within(11)
(Fraction(6, 1), Fraction(4, 1))
"""

from __future__ import annotations

import math
import operator
import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

import numpy as np

from . import _core
from ._errors import ShapeError, TooLargeError, TropicaError, warn
from ._gantt import Gantt
from ._names import publish
from ._piecewise import PiecewiseLinear
from ._plots import plain
from ._regions import FeasibleRegion, Regions
from ._types import Array, Number, Range, Value, ends, objects

if TYPE_CHECKING:
    from matplotlib.axes import Axes

__all__ = [
    "Bottleneck",
    "Channel",
    "Dataflow",
    "Firing",
    "IterationMatrix",
    "Schedule",
    "Sensitivity",
    "SensitivityMap",
    "Share",
    "Throughput",
    "read",
]

_Vary: TypeAlias = "str | Sequence[str] | Mapping[str, Range] | None"
_MOST_BARS = 10**7


@dataclass(frozen=True)
class Channel:
    """A queue of tokens. A rate is one number, or one for each phase of its actor."""

    name: str
    source: str
    target: str
    produced: int | Sequence[int] = 1
    consumed: int | Sequence[int] = 1
    tokens: int = 0
    capacity: int | None = None


class Share(NamedTuple):
    """The firings of an actor that a bottleneck waits for in an iteration, and their time."""

    actor: str
    firings: Fraction
    time: Fraction


@dataclass(frozen=True)
class Bottleneck:
    """A cycle that sets the period. It waits for tokens on `channels` and room in `buffers`."""

    shares: tuple[Share, ...]
    channels: tuple[str, ...]
    buffers: tuple[str, ...]


@dataclass(frozen=True)
class Throughput:
    """The time of one iteration, and its inverse `value`.

    If the `limiting_buffers` had no limit, the period would be `relieved_period`.
    """

    period: Fraction
    value: Value
    bottleneck: Bottleneck
    limiting_buffers: list[str]
    relieved_period: Fraction


@dataclass(frozen=True)
class Sensitivity:
    """The period as a function of an execution time t, and a bottleneck for each piece."""

    period: PiecewiseLinear
    bottlenecks: list[Bottleneck]
    actors: dict[str, tuple[Fraction, ...]]
    """The actors that take t, with their own times."""

    def slowest_within(self, period: Number) -> Value | None:
        """The greatest t of the range at which the period is at most this, if there is one."""
        kept = self.period.where_at_most(period)
        return kept[-1].end if kept else None

    def plot(self, ax: Axes | None = None, **style: Any) -> Axes:
        """Draws the period, and marks the actors' own time. Needs tropica[plot]."""
        (start, end), present = self.period.domain, max(map(max, self.actors.values()))
        if end == math.inf:
            end = max(present, start, *self.period.breakpoints) * Fraction(5, 4) or Fraction(1)
        axes = self.period.plot(ax, (start, end), **style)
        axes.axvline(float(present), color="#666666", linestyle=":", linewidth=1)
        axes.set(xlabel=plain(f"execution time of {', '.join(self.actors)}"), ylabel="period")
        return axes


@dataclass(frozen=True)
class SensitivityMap:
    """The period over several times, a bottleneck for each region, and where it is as required."""

    period: Regions
    bottlenecks: list[Bottleneck]
    within: FeasibleRegion | None

    def plot(self, ax: Axes | None = None) -> Axes:
        """Maps two actors, with the outline of `within`. Needs tropica[plot]."""
        return self.period.plot(ax, within=self.within)


class Firing(NamedTuple):
    """One firing of the first iteration. Its `number` counts the actor's firings from 0."""

    actor: str
    number: int
    start: Fraction
    end: Fraction


@dataclass(frozen=True)
class Schedule:
    """Each iteration runs one period after the one before. `pandas.DataFrame` takes the firings."""

    period: Fraction
    firings: list[Firing] = field(repr=False)

    def gantt(self, iterations: int = 3) -> Gantt:
        """A chart of the first iterations."""
        if max(len(self.firings), 1) * iterations > _MOST_BARS:
            raise TooLargeError(f"a chart has at most {_MOST_BARS} bars; draw fewer iterations")
        rows: dict[str, list[tuple[Number, Number, int]]] = {}
        for k in range(iterations):
            shift = k * self.period
            for actor, _, start, end in self.firings:
                rows.setdefault(actor, []).append((start + shift, end + shift, k))
        return Gantt(f"Periodic schedule with the period {self.period}", rows)


@dataclass(frozen=True, eq=False)
class IterationMatrix:
    """The max-plus A with x(k + 1) = A ⊗ x(k), and what each row and column stands for."""

    matrix: Array
    states: list[str]

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, IterationMatrix):
            return NotImplemented
        return self.states == other.states and np.array_equal(self.matrix, other.matrix)


class _Wishes(NamedTuple):
    together: tuple[list[str], tuple[Number, Number]] | None
    apart: list[tuple[str, tuple[Number, Number]]]
    required_period: Number | None
    schedule: bool


def _listed(values: Any) -> list[Any]:
    """One value, or several."""
    return (
        list(values) if isinstance(values, Iterable) and not isinstance(values, str) else [values]
    )


def _count(channel: str, value: Any, bits: int = 64) -> int:
    if isinstance(value, bool) or not 0 <= operator.index(value) < 2**bits:
        raise TropicaError(f"{channel!r} has the count {value}; give one from 0 to {2**bits - 1}")
    return operator.index(value)


def _checked(channel: Channel) -> Channel:
    if not isinstance(channel, Channel):
        raise TypeError(f"expected a Channel, not {channel!r}")
    name, capacity = channel.name, channel.capacity
    return replace(
        channel,
        produced=[_count(name, rate, 32) for rate in _listed(channel.produced)],
        consumed=[_count(name, rate, 32) for rate in _listed(channel.consumed)],
        tokens=_count(name, channel.tokens),
        capacity=None if capacity is None else _count(name, capacity),
    )


def _bottleneck(row: dict[str, Any]) -> Bottleneck:
    shares = tuple(Share(*share) for share in row["shares"])
    return Bottleneck(shares, tuple(row["channels"]), tuple(row["buffers"]))


def _ranges(ranges: Mapping[str, Range]) -> list[tuple[str, tuple[Number, Number]]]:
    return [(actor, ends(span)) for actor, span in ranges.items()]


class Dataflow:
    """Actors with one execution time or one for each phase, and the channels between them."""

    def __init__(
        self, actors: Mapping[str, Number | Sequence[Number]], channels: Iterable[Channel]
    ) -> None:
        times = [(name, _listed(own)) for name, own in actors.items()]
        self._core = _core.Dataflow(times, list(map(_checked, channels)))

    @staticmethod
    def _wrap(core: _core.Dataflow) -> Dataflow:
        graph = object.__new__(Dataflow)
        graph._core = core
        return graph

    @property
    def actors(self) -> dict[str, tuple[Fraction, ...]]:
        """The execution times of each actor."""
        return {name: tuple(times) for name, times in self._core.actors()}

    @property
    def channels(self) -> tuple[Channel, ...]:
        """The channels, with their rates as tuples."""
        rows = self._core.channels()
        for row in rows:
            row["produced"], row["consumed"] = tuple(row["produced"]), tuple(row["consumed"])
        return tuple(Channel(**row) for row in rows)

    def with_buffers(self, capacities: Mapping[str, int]) -> Dataflow:
        """The graph in which these channels hold at most so many tokens."""
        counts = [(name, _count(name, capacity)) for name, capacity in capacities.items()]
        return self._wrap(self._core.with_buffers(counts))

    def repetition_vector(self) -> dict[str, int]:
        """The firings of each actor in one iteration."""
        return dict(zip(self.actors, self._core.repetition_vector(), strict=True))

    def throughput(self) -> Throughput:
        """The exact period when every actor fires as soon as it can, and its bottleneck."""
        row = self._core.throughput()
        return Throughput(**(row | {"bottleneck": _bottleneck(row["bottleneck"])}))

    def sensitivity(self, actors: str | Sequence[str], range: Range = (0, None)) -> Sensitivity:
        """The period for every t in `range`, where every phase of these actors takes t."""
        names = _listed(actors)
        period, bottlenecks = self._core.sensitivity(names, ends(range))
        own = {name: times for name, times in self.actors.items() if name in names}
        return Sensitivity(PiecewiseLinear._wrap(period), list(map(_bottleneck, bottlenecks)), own)

    def sensitivity_map(
        self, ranges: Mapping[str, Range], required_period: Number | None = None
    ) -> SensitivityMap:
        """The period while these actors vary apart, each in a finite range.

        The parameters have the actors' names, or are t1, t2, … if one of those is no plain word.
        """
        period, bottlenecks, kept = self._core.sensitivity_map(_ranges(ranges), required_period)
        names = list(self.actors)
        within = None if kept is None else FeasibleRegion._wrap(kept, names, "max")
        return SensitivityMap(
            Regions._wrap(period, names, "max"), list(map(_bottleneck, bottlenecks)), within
        )

    def schedule(self) -> Schedule:
        """A periodic schedule at the highest throughput, from the eigenvector."""
        (period, rows), names = self._core.schedule(), list(self.actors)
        return Schedule(period, [Firing(names[row[0]], *row[1:]) for row in rows])

    def iteration_matrix(self) -> IterationMatrix:
        """The matrix that takes the times of the initial tokens to those after one iteration."""
        entries, states = self._core.iteration_matrix()
        return IterationMatrix(objects(entries).reshape(len(states), len(states)), states)

    def report(
        self, vary: _Vary = None, *, required_period: Number | None = None, schedule: bool = False
    ) -> str:
        """The answers in words. `vary` names actors that take t, or maps actors to their ranges."""
        return self._report(vary, required_period, schedule, "text")

    def to_json(
        self, vary: _Vary = None, *, required_period: Number | None = None, schedule: bool = False
    ) -> str:
        """The same as the JSON that `tropica dataflow --json` writes."""
        return self._report(vary, required_period, schedule, "json")

    def to_svg(self, vary: _Vary, *, required_period: Number | None = None) -> str:
        """A plot of the period with its bottlenecks, or a map for two actors with their ranges."""
        return self._report(vary, required_period, False, "svg")

    def _report(self, vary: _Vary, period: Number | None, schedule: bool, form: str) -> str:
        if vary is None or isinstance(vary, Mapping):
            wishes = _Wishes(None, _ranges(vary or {}), period, schedule)
        else:
            wishes = _Wishes((_listed(vary), ends((0, None))), [], period, schedule)
        text = self._core.report(wishes, form)
        if text is None:
            raise ShapeError("a plot needs actors that take t, or two actors with their ranges")
        return text

    def __eq__(self, other: object) -> bool:
        return self._core == other._core if isinstance(other, Dataflow) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._core.to_json())

    def __getstate__(self) -> str:
        return self._core.to_json()

    def __setstate__(self, state: str) -> None:
        self._core = _core.Dataflow.from_json(state)

    def __repr__(self) -> str:
        return f"<Dataflow of {len(self.actors)} actors and {len(self.channels)} channels>"


def read(path: str | os.PathLike[str], *, encoding: str | None = None) -> Dataflow:
    """Reads SDF3's XML. Whatever is assumed or left out raises an `InputWarning`."""
    core = _core.Dataflow.read(path, encoding)
    warn(core.notes())
    return Dataflow._wrap(core)


publish(globals())
