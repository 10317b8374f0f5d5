"""Advice on a timetable. Events and activities go by their ids."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import TypedDict

from ._timetable_parts import Activity, Leg
from ._types import Number


@dataclass(frozen=True)
class Allowances:
    """How much each minimum can grow, alone, before the cycle time passes the period.

    That is None for an activity on no circuit. Each of `tightest_circuits` has a leg that none
    before it has.
    """

    by_activity: dict[str, Fraction | None]
    tightest_circuits: list[list[Leg]]


@dataclass(frozen=True)
class Relief:
    """What it gains to drop or to shorten one activity of the critical circuit.

    Beyond `useful_saving` a circuit without it takes over. It is None if all is useful.
    """

    activity: Activity
    minimum: Fraction
    cycle_time_without: Fraction | None
    useful_saving: Fraction | None
    cycle_time_after_saving: Fraction


@dataclass(frozen=True)
class GivenUp:
    """A transfer, and the cycle time without it and those before it."""

    activity: Activity
    cycle_time: Fraction | None


@dataclass(frozen=True)
class Impact:
    """The sum of what its delay causes at the others, and of what theirs cause at it."""

    passed_on: Fraction
    received: Fraction


@dataclass(frozen=True)
class DelayImpact:
    """A line has the mean of its events, with those of other lines. The worst line is first."""

    delay: Fraction
    events: dict[str, Impact]
    lines: dict[str, Impact]


class Sections(TypedDict, total=False):
    """What a report adds on request, under the names of the command's flags."""

    advice: bool
    relief: bool
    reach: Number
    allowances: bool
    impact: Number
    compressed: bool
    recovery: str
    delay: Mapping[str, Number]
    periods: int
