"""What a timetable is made of, the questions to it, and its answers."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from . import _core
from ._errors import RangeError
from ._piecewise import PiecewiseLinear
from ._regions import FeasibleRegion, Regions
from ._types import Number, Range, Value, ends

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def share(number: Number) -> Number:
    return _core.share(number) if isinstance(number, str) and "%" in number else number


@dataclass(frozen=True)
class Event:
    """Something that happens once in each period."""

    id: str
    time: Number
    kind: str = ""
    line: str = ""
    stop: str = ""


@dataclass(frozen=True)
class Activity:
    """The event `target` happens at least `minimum` after the event `source`.

    Without `planned`, it lasts until the next time that `target` happens.
    """

    kind: str
    source: str
    target: str
    minimum: Number
    maximum: Number | None = None
    planned: Number | None = None
    id: str | None = None


@dataclass(frozen=True)
class WhatIf:
    """Multiplies the minimum times of the types in `scale` by 1 + t, and adds t to those in `add`.

    `line` and `stop` narrow both. Each of the four is one name or several. Without `add`, the range
    may be in percent, such as ("-5%", "10%").
    """

    scale: str | Sequence[str] = ()
    add: str | Sequence[str] = ()
    line: str | Sequence[str] = ()
    stop: str | Sequence[str] = ()
    range: Range = (0, None)

    def _question(self) -> tuple[Any, ...]:
        groups = self.scale, self.add, self.line, self.stop
        lists = [[names] if isinstance(names, str) else names for names in groups]
        if self.add and any("%" in end for end in ends(self.range) if isinstance(end, str)):
            raise RangeError("`add` adds a time, and only `scale` takes a percentage")
        return *lists, tuple(map(share, ends(self.range)))


@dataclass(frozen=True)
class Usage:
    """How many activities of one type are used, and how many left out."""

    kind: str
    used: int
    left_out: int


@dataclass(frozen=True)
class Violation:
    """An activity that breaks a bound by `excess`, which is negative if it is too short."""

    activity: Activity
    excess: Fraction


@dataclass(frozen=True)
class Leg:
    """One step of a circuit: an activity, or a headway in its other order."""

    activity: Activity
    source: Event
    target: Event
    minimum: Fraction
    slack: Fraction
    tokens: int


@dataclass(frozen=True)
class Part:
    """Events that all wait for each other.

    If they also wait for a slower part, `held_to` is its cycle time.
    """

    events: list[str]
    cycle_time: Fraction
    verdict: str
    margin: Fraction
    critical_circuit: list[Leg]
    held_to: Fraction | None

    @property
    def margin_circuit(self) -> list[Leg]:
        """A circuit whose mean slack is the margin."""
        return list(vars(self).get("margin_circuit", ()))


@dataclass(frozen=True)
class Stability:
    """`verdict` is "stable", "critical", "unstable" or "no circuit", which has no figures."""

    verdict: str
    cycle_time: Fraction | None
    margin: Fraction | None
    critical_circuit: list[Leg]
    parts: list[Part]

    @property
    def margin_circuit(self) -> list[Leg]:
        """A circuit whose mean slack is the margin."""
        return next((part.margin_circuit for part in self.parts if part.margin == self.margin), [])


@dataclass(frozen=True)
class Sensitivity:
    """The cycle time in t, a circuit for each piece, and the largest t that keeps the period.

    `stable_until` is None if no t in the range does. If all do, it is the range's end and no limit,
    and `stable_throughout` says so.
    """

    cycle_time: PiecewiseLinear
    bottlenecks: list[list[Leg]]
    stable_until: Value | None

    @property
    def stable_throughout(self) -> bool:
        """Whether the cycle time is within the period on the whole range."""
        return self.stable_until == self.cycle_time.domain[1]

    def plot(self, ax: Axes | None = None, **style: Any) -> Axes:
        """Draws the cycle time around its crossing of the period. Needs tropica[plot]."""
        (start, end), crossing = self.cycle_time.domain, self.stable_until
        if end == math.inf and isinstance(crossing, Fraction) and crossing > start > -math.inf:
            end = 2 * crossing - start
        axes = self.cycle_time.plot(ax, (start, end), **style)
        axes.set_ylabel("minimum cycle time")
        if "period" in vars(self):
            axes.axhline(float(vars(self)["period"]), color="#d55e00", linestyle="--")
        if vars(self).get("only_scales"):
            axes.xaxis.set_major_formatter(lambda t, _: f"{100 * t:.6g}%")
        return axes


@dataclass(frozen=True)
class SensitivityMap:
    """The cycle time over several what-ifs, and where it is within the period.

    `bottlenecks` has a circuit for each region, and `limits` one for each limit of `stable`.
    """

    cycle_time: Regions
    bottlenecks: list[list[Leg]]
    stable: FeasibleRegion
    limits: list[list[Leg]]

    def plot(self, ax: Axes | None = None) -> Axes:
        """Maps two parameters, with the outline of `stable`. Needs tropica[plot]."""
        return self.cycle_time.plot(ax, within=self.stable)


@dataclass(frozen=True)
class CompressedTime:
    """When an event happens at the minimum cycle time, and whether a critical circuit drives it."""

    time: Fraction
    time_in_cycle: Fraction
    is_driven: bool


@dataclass(frozen=True)
class LateTrain:
    """A run that starts with the event `start` in `period`, and is late from another event on.

    `final_delay` is None if the run ends after the listed periods.
    """

    start: str
    period: int
    late_from: str
    largest_delay: Fraction
    final_delay: Fraction | None


@dataclass(frozen=True)
class DelaySpread:
    """The late events of each period from 0. `gone_from` is the first period that is on time."""

    periods: list[dict[str, Fraction]]
    dies_out: bool
    gone_from: int | None

    @property
    def trains(self) -> list[LateTrain]:
        """The trains that are late in those periods, in the order in which they first are."""
        return list(vars(self).get("trains", ()))
