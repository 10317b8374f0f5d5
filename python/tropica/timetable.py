"""Periodic timetables. Durations are in the timetable's own unit, usually minutes.

>>> events = [Event("town", 0), Event("port", 30)]
>>> drives = [Activity("drive", "town", "port", 26), Activity("drive", "port", "town", 24)]
>>> shuttle = Timetable(60, events, drives)
>>> shuttle.stability().cycle_time, shuttle.sensitivity(WhatIf(scale="drive")).stable_until
(Fraction(50, 1), Fraction(1, 5))
"""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from dataclasses import is_dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, Literal

from . import _core
from ._errors import warn
from ._names import publish
from ._piecewise import PiecewiseLinear
from ._regions import FeasibleRegion, Regions
from ._results import ParametricVector
from ._timetable_parts import (
    Activity,
    CompressedTime,
    DelaySpread,
    Event,
    Leg,
    Part,
    Sensitivity,
    SensitivityMap,
    Stability,
    Usage,
    Violation,
    WhatIf,
)
from ._types import Number

__all__ = [
    "Activity",
    "CompressedTime",
    "DelaySpread",
    "Event",
    "Leg",
    "Part",
    "Sensitivity",
    "SensitivityMap",
    "Stability",
    "Timetable",
    "Usage",
    "Violation",
    "WhatIf",
    "read",
]


def _questions(what_ifs: Mapping[str, WhatIf]) -> list[tuple[str, tuple[Any, ...]]]:
    return [(name, what_if._question()) for name, what_if in what_ifs.items()]


def _all_of(kind: type, rows: Iterable[Any]) -> list[Any]:
    listed = list(rows)
    for number, row in enumerate(listed):
        if not is_dataclass(row):
            raise TypeError(f"{kind.__name__.lower()} {number} is {row!r}; give an {kind.__name__}")
    return listed


class Timetable:
    """Events with planned times, and the activities between them."""

    def __init__(
        self, period: Number, events: Iterable[Event], activities: Iterable[Activity]
    ) -> None:
        events, activities = _all_of(Event, events), _all_of(Activity, activities)
        self._core = _core.Timetable(period, events, activities)
        warn(self._core.notes())

    @staticmethod
    def _wrap(core: _core.Timetable) -> Timetable:
        timetable = object.__new__(Timetable)
        timetable._core = core
        return timetable

    @property
    def period(self) -> Fraction:
        """The time after which it repeats."""
        return self._core.period()

    @property
    def units_per_minute(self) -> Fraction:
        """1, unless a LinTim folder says otherwise."""
        return self._core.units_per_minute()

    @cached_property
    def events(self) -> tuple[Event, ...]:
        """The events, with their times taken modulo the period."""
        return tuple(Event(**row) for row in self._core.events())

    @cached_property
    def activities(self) -> tuple[Activity, ...]:
        """The activities with their planned durations, and with those that are left out."""
        return tuple(Activity(**row) for row in self._core.activities())

    def without(self, kind: str) -> Timetable:
        """The timetable with the activities of this type left out."""
        return self._wrap(self._core.without(kind))

    def max_transfer_wait(self, longest: Number) -> Timetable:
        """The timetable with only the transfers that are planned to take at most this long."""
        return self._wrap(self._core.max_transfer_wait(longest))

    def usage(self) -> list[Usage]:
        """What is used and what is left out, by type."""
        return [Usage(**row) for row in self._core.usage()]

    def violations(self) -> list[Violation]:
        """The activities that break their bounds; none if it is realisable."""
        return [Violation(self.activities[k], excess) for k, excess in self._core.violations()]

    def stability(self) -> Stability:
        """The minimum cycle time, the margin and the critical circuit, and those of each part."""
        found = self._core.stability()
        parts = [self._part(row) for row in found["parts"]]
        if not parts:
            return Stability(found["verdict"], None, None, [], [])
        slowest = parts[0]
        return Stability(
            found["verdict"], slowest.cycle_time, found["margin"], slowest.critical_circuit, parts
        )

    def sensitivity(self, what_if: WhatIf) -> Sensitivity:
        """The cycle time for every t at once."""
        found = self._core.sensitivity(what_if._question())
        return Sensitivity(
            PiecewiseLinear._wrap(found["cycle_time"]),
            [self._circuit(legs) for legs in found["bottlenecks"]],
            found["stable_until"],
        )

    def sensitivity_map(self, what_ifs: Mapping[str, WhatIf]) -> SensitivityMap:
        """The cycle time with a named parameter for each what-if, whose range must be finite."""
        found, ids = self._core.sensitivity_map(_questions(what_ifs)), [e.id for e in self.events]
        return SensitivityMap(
            Regions._wrap(found["cycle_time"], ids, "max"),
            [self._circuit(legs) for legs in found["bottlenecks"]],
            FeasibleRegion._wrap(found["stable"], ids, "max"),
            [self._circuit(legs) for legs in found["limits"]],
        )

    def compressed(self) -> dict[str, CompressedTime]:
        """Each event's time when the network runs at its minimum cycle time."""
        rows = zip(self.events, self._core.compressed(), strict=True)
        return {event.id: CompressedTime(**row) for event, row in rows}

    def event_times(self, what_if: WhatIf) -> ParametricVector:
        """Each event's compressed time as a function of t, by the event's id."""
        core, ids = self._core.event_times(what_if._question()), [e.id for e in self.events]
        return ParametricVector._wrap(core, ids, what_if.range, "max")

    def recovery_times(self, event: str) -> dict[str, Fraction | None]:
        """For each event, the largest delay of `event` that does not reach it; None for any."""
        rows = zip(self.events, self._core.recovery_times(event), strict=True)
        return {other.id: time for other, time in rows}

    def delay_spread(self, delays: Mapping[str, Number], periods: int = 24) -> DelaySpread:
        """How these delays in period 0 spread, listed for `periods` periods at most."""
        found = self._core.delay_spread(list(delays.items()), periods)
        late = [{self.events[k].id: delay for k, delay in row} for row in found["periods"]]
        return DelaySpread(late, found["dies_out"], found["gone_from"])

    def report(self, what_if: WhatIf | Mapping[str, WhatIf] | None = None) -> str:
        """The answers in a planner's words."""
        return self._report(what_if, "text")

    def to_html(self, what_if: WhatIf | Mapping[str, WhatIf] | None = None) -> str:
        """The same as one web page, with a plot."""
        return self._report(what_if, "html")

    def to_json(self, what_if: WhatIf | Mapping[str, WhatIf] | None = None) -> str:
        """The same as the JSON that `tropica timetable --json` writes."""
        return self._report(what_if, "json")

    def _report(self, what_if: WhatIf | Mapping[str, WhatIf] | None, form: str) -> str:
        if isinstance(what_if, Mapping):
            return self._core.report(None, _questions(what_if), form)
        return self._core.report(what_if._question() if what_if else None, [], form)

    def _part(self, row: dict[str, Any]) -> Part:
        row["events"] = [self.events[k].id for k in row["events"]]
        row["critical_circuit"] = self._circuit(row["critical_circuit"])
        return Part(**row)

    def _circuit(self, rows: list[dict[str, Any]]) -> list[Leg]:
        for row in rows:
            row["activity"] = self.activities[row["activity"]]
            row["source"] = self.events[row["source"]]
            row["target"] = self.events[row["target"]]
        return [Leg(**row) for row in rows]

    def __repr__(self) -> str:
        return f"<Timetable of {len(self.events)} events, with a period of {self.period}>"


def read(
    path: str | os.PathLike[str],
    *,
    period: Number | None = None,
    decimal: Literal["point", "comma"] | None = None,
    units_per_minute: Number | None = None,
    encoding: str | None = None,
    sheet: int | None = None,
) -> Timetable:
    """Reads a CSV file or a workbook of activities, or a LinTim or TimPassLib folder.

    `units_per_minute` is 60 for a folder in seconds, and `sheet` counts from 1. Whatever is assumed
    or left out raises an `InputWarning`.
    """
    keywords = {
        "period": period,
        "decimal": decimal,
        "units_per_minute": units_per_minute,
        "encoding": encoding,
        "sheet": sheet,
    }
    core = _core.Timetable.read(path, keywords)
    warn(core.notes())
    return Timetable._wrap(core)


publish(globals())
