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
from typing import TYPE_CHECKING, Any, Literal

from . import _core
from ._advice import Allowances, DelayImpact, GivenUp, Impact, Relief, Sections
from ._errors import warn
from ._graphs import Graph
from ._names import publish
from ._piecewise import PiecewiseLinear
from ._regions import FeasibleRegion, Regions
from ._timetable_parts import (
    Activity,
    CompressedTime,
    DelaySpread,
    Event,
    LateTrain,
    Leg,
    Part,
    Sensitivity,
    SensitivityMap,
    Stability,
    Usage,
    Violation,
    WhatIf,
    share,
)
from ._types import Number, beside_fields
from ._vectors import ParametricVector

if TYPE_CHECKING:
    from typing_extensions import Unpack

_WhatIfs = WhatIf | Mapping[str, WhatIf] | None

__all__ = [
    "Activity",
    "Allowances",
    "CompressedTime",
    "DelayImpact",
    "DelaySpread",
    "Event",
    "GivenUp",
    "Impact",
    "LateTrain",
    "Leg",
    "Part",
    "Relief",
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

    @property
    def assumptions(self) -> list[str]:
        """How the activities were derived, if the file lists only trains."""
        return self._core.assumptions()

    def loose_ends(self) -> list[str]:
        """The events that no activity leads to, or none follows. They are often misspelt."""
        return [self.events[number].id for number in self._core.loose_ends()]

    def legs(self) -> list[Leg]:
        """The legs of the activities in use. A headway has two."""
        return self._circuit(self._core.legs())

    def graph(self) -> Graph:
        """The graph of the `legs`, whose eigenvalue is the minimum cycle time."""
        return Graph._wrap(self._core.graph(), [event.id for event in self.events], "max")

    def without_activity(self, id: str | int) -> Timetable:
        """The timetable with one activity left out."""
        return self._wrap(self._core.without_activity(str(id)))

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

    def allowances(self, circuits: int = 8) -> Allowances:
        """The least slack of a circuit through each activity, and that many of the tightest."""
        each, tightest = self._core.allowances(circuits)
        ids = [str(activity.id) for activity in self.activities]
        return Allowances(dict(zip(ids, each, strict=True)), list(map(self._circuit, tightest)))

    def relief(self) -> list[Relief]:
        """The gain from each transfer, turnaround and headway of the critical circuit."""
        return [Relief(self.activities[row.pop("activity")], **row) for row in self._core.relief()]

    def transfers_to_give_up(self, target: Number) -> list[GivenUp]:
        """Transfers to give up in turn, until the cycle time is at most `target`."""
        steps = self._core.transfers_to_give_up(target)
        return [GivenUp(self.activities[number], cycle_time) for number, cycle_time in steps]

    def delay_impact(self, delay: Number) -> DelayImpact:
        """What each event and line passes on and receives, if each event is delayed in turn."""
        exact, events, lines = self._core.delay_impact(delay)
        by_event = {event.id: Impact(*own) for event, own in zip(self.events, events, strict=True)}
        return DelayImpact(exact, by_event, {line: Impact(*own) for line, own in lines})

    def sensitivity(self, what_if: WhatIf) -> Sensitivity:
        """The cycle time for every t at once."""
        found = self._core.sensitivity(what_if._question())
        answer = Sensitivity(
            PiecewiseLinear._wrap(found["cycle_time"]),
            [self._circuit(legs) for legs in found["bottlenecks"]],
            found["stable_until"],
        )
        return beside_fields(answer, period=self.period, only_scales=not what_if.add)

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
        return ParametricVector._wrap(core, ids, what_if._question()[-1], "max")

    def recovery_times(self, event: str) -> dict[str, Fraction | None]:
        """For each event, the largest delay of `event` that does not reach it; None for any."""
        rows = zip(self.events, self._core.recovery_times(event), strict=True)
        return {other.id: time for other, time in rows}

    def delay_spread(self, delays: Mapping[str, Number], periods: int = 24) -> DelaySpread:
        """How these delays in period 0 spread, listed for `periods` periods at most."""
        found = self._core.delay_spread(list(delays.items()), periods)
        late = [{self.events[k].id: delay for k, delay in row} for row in found["periods"]]
        for row in found["trains"]:
            row["start"] = self.events[row["start"]].id
            row["late_from"] = self.events[row["late_from"]].id
        trains = [LateTrain(**row) for row in found["trains"]]
        return beside_fields(
            DelaySpread(late, found["dies_out"], found["gone_from"]), trains=trains
        )

    def report(self, what_if: _WhatIfs = None, **sections: Unpack[Sections]) -> str:
        """The answers in a planner's words.

        Further sections go by the command's flags: `advice`, `relief`, `allowances` and
        `compressed` take True, `reach` and `impact` a time, `recovery` an event, and `delay` a
        dictionary of delays, with `periods`.
        """
        return self._report(what_if, sections, "text")[0][1]

    def to_html(self, what_if: _WhatIfs = None, **sections: Unpack[Sections]) -> str:
        """The same as one web page, with pictures. It has the advice too if that is quick."""
        return self._report(what_if, sections, "html")[0][1]

    def to_json(self, what_if: _WhatIfs = None, **sections: Unpack[Sections]) -> str:
        """The same as the JSON that `tropica timetable --json` writes."""
        return self._report(what_if, sections, "json")[0][1]

    def tables(self, what_if: _WhatIfs = None, **sections: Unpack[Sections]) -> dict[str, str]:
        """Every table of the report as CSV, by a name such as "critical-circuit"."""
        return dict(self._report(what_if, sections, "csv"))

    def _report(self, what_if: _WhatIfs, sections: Sections, form: str) -> list[tuple[str, str]]:
        known = Sections.__annotations__
        for name in sections.keys() - known.keys():
            raise TypeError(f"a report has no section {name!r}; choose from {', '.join(known)}")
        keywords = {**sections, "delay": list(sections.get("delay", {}).items())}
        if isinstance(what_if, Mapping):
            return self._core.report(None, _questions(what_if), keywords, form)
        return self._core.report(what_if._question() if what_if else None, [], keywords, form)

    def _part(self, row: dict[str, Any]) -> Part:
        row["events"] = [self.events[k].id for k in row["events"]]
        row["critical_circuit"] = self._circuit(row["critical_circuit"])
        tightest = self._circuit(row.pop("margin_circuit"))
        return beside_fields(Part(**row), margin_circuit=tightest)

    def _circuit(self, rows: list[dict[str, Any]]) -> list[Leg]:
        for row in rows:
            row["activity"] = self.activities[row["activity"]]
            row["source"] = self.events[row["source"]]
            row["target"] = self.events[row["target"]]
        return [Leg(**row) for row in rows]

    def __eq__(self, other: object) -> bool:
        return self._core == other._core if isinstance(other, Timetable) else NotImplemented

    def __hash__(self) -> int:
        return hash((self.period, self.events))

    def __getstate__(self) -> str:
        return self._core.to_json()

    def __setstate__(self, text: str) -> None:
        self._core = _core.Timetable.from_json(text)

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
    supplement: Number | None = None,
) -> Timetable:
    """Reads a table of activities, a Netzgrafik-Editor export, or a LinTim or TimPassLib folder.

    With a `supplement` such as "7%", a missing minimum running time is the planned one less that.
    `units_per_minute` is 60 for a folder in seconds, and `sheet` counts from 1. Whatever is assumed
    or left out raises an `InputWarning`.
    """
    keywords = {
        "period": period,
        "decimal": decimal,
        "units_per_minute": units_per_minute,
        "encoding": encoding,
        "sheet": sheet,
        "supplement": None if supplement is None else share(supplement),
    }
    core = _core.Timetable.read(path, keywords)
    warn(core.notes())
    return Timetable._wrap(core)


publish(globals())
