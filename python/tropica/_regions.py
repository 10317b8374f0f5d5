"""The eigenvalue in several parameters."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

from . import _core, _plots
from ._errors import ShapeError, UnknownNameError
from ._stored import Stored
from ._text import cycle_text, rounded, table
from ._types import Number, Value

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_Item = TypeVar("_Item")
Point: TypeAlias = "Mapping[str, Number] | Sequence[Number]"
"""A number for each parameter, by name or in their order."""
Corner: TypeAlias = tuple[Fraction, ...]

_FILLS = ("#dbe9f4", "#fbeccb", "#d9efe3", "#f3e0ec", "#e8e8e8", "#e4e0f7")
_MOST_LABELLED = 200
_MOST_IN_THE_KEY = 12


def in_order(
    parameters: Sequence[str], given: Mapping[str, _Item] | Sequence[_Item]
) -> list[_Item]:
    """One item for each parameter."""
    names = ", ".join(parameters)
    if not isinstance(given, Mapping):
        if isinstance(given, str) or len(given) != len(parameters):
            raise ShapeError(f"give one value for each of {names}, not {given!r}")
        return list(given)
    by_name = {str(name): item for name, item in given.items()}
    if set(by_name) != set(parameters):
        raise UnknownNameError(f"give one value for each of {names}, not for {sorted(by_name)}")
    return [by_name[name] for name in parameters]


@dataclass(frozen=True)
class Region:
    """A convex part of a box, on which the `cycle` has the ratio `constant + slopes·point`.

    With two parameters the corners go counter-clockwise.
    """

    constant: Value = field(repr=False)
    slopes: tuple[Fraction, ...] = field(repr=False)
    formula: str
    cycle: tuple[Hashable, ...]
    arcs: tuple[int, ...] = field(repr=False)
    corners: tuple[Corner, ...]


_Core = TypeVar("_Core", _core.Regions, _core.Feasible)


class _OnABox(Stored[_Core]):
    @property
    def ranges(self) -> dict[str, tuple[Fraction, Fraction]]:
        """The box: the ends of each parameter's range."""
        return dict(self._core.ranges())

    @property
    def parameters(self) -> tuple[str, ...]:
        """The names of the parameters. Slopes and corners are in this order."""
        return tuple(self.ranges)

    def _region(self, row: dict[str, Any]) -> Region:
        (vertices, arcs), corners = row["cycle"], tuple(map(tuple, row["corners"]))
        slopes, cycle = tuple(row["slopes"]), self._named(vertices)
        (formula,) = rounded([row["formula"]])
        return Region(row["constant"], slopes, formula, cycle, tuple(arcs), corners)

    def _table(self, regions: Sequence[Region]) -> str:
        rows = ((own.formula, cycle_text(own.cycle), _listed(own.corners)) for own in regions)
        corners = f"corners ({', '.join(self.parameters)})"
        return table(("eigenvalue", "critical cycle", corners), rows, names=1)

    def _frame(self, ax: Axes | None) -> tuple[Axes, list[int]]:
        """The axes of a map, and the places of the two parameters that vary."""
        ranges = list(self.ranges.items())
        varying = [place for place, (_, (start, end)) in enumerate(ranges) if start != end]
        if len(varying) != 2:
            raise ShapeError(f"a map needs two parameters that vary, not {len(varying)}")
        (across, width), (up, height) = (ranges[place] for place in varying)
        axes = _plots.axes_or_current(ax)
        axes.set(xlabel=across, ylabel=up)
        axes.set(xlim=tuple(map(float, width)), ylim=tuple(map(float, height)))
        return axes, varying


class FeasibleRegion(_OnABox[_core.Feasible]):
    """Where λ ≤ `bound` in max-plus, or λ ≥ `bound` in min-plus. Use `point in region`."""

    _core_class = _core.Feasible

    @property
    def bound(self) -> Fraction:
        """The bound."""
        return self._core.bound()

    @property
    def corners(self) -> tuple[Corner, ...]:
        """Its corners. It is convex, and may be flat, a point or empty."""
        return tuple(map(tuple, self._core.corners()))

    @property
    def limits(self) -> tuple[Region, ...]:
        """The cycles that cut it from the box, each with the corners that it passes."""
        return tuple(map(self._region, self._core.limits()))

    def __contains__(self, point: Point) -> bool:
        return self._core.contains(in_order(self.parameters, point))

    def plot(self, ax: Axes | None = None, **style: Any) -> Axes:
        """Draws its outline, for two parameters. Needs tropica[plot]."""
        axes, varying = self._frame(ax)
        corners, relation = self.corners, "≤" if self.semiring == "max" else "≥"
        label = f"λ {relation} {rounded([str(self.bound)])[0]}" + ("" if corners else " nowhere")
        usual: dict[str, Any] = {
            "color": "#d55e00",
            "linewidth": 2.5,
            "label": label,
            "clip_on": False,
        }
        if len(corners) == 1:
            usual["marker"] = "o"
        axes.plot(*_coordinates(corners + corners[:1], varying), **(usual | style))
        axes.legend(loc="lower left", bbox_to_anchor=(0, 1), frameon=False)
        return axes

    def __str__(self) -> str:
        place = f"between {_listed(self.corners)}" if self.corners else "nowhere"
        summary, *_ = rounded([f"within {self.bound} {place}", *(x.formula for x in self.limits)])
        limits = f"\n{self._table(self.limits)}" if self.limits else ""
        return summary + limits

    def __repr__(self) -> str:
        return f"<FeasibleRegion for the bound {self.bound}, with {len(self.corners)} corners>"


class Regions(_OnABox[_core.Regions]):
    """λ over a box, as the regions on which it is linear. `regions(point)` is its value."""

    _core_class = _core.Regions

    @cached_property
    def regions(self) -> tuple[Region, ...]:
        """They cover the box, and meet only on their borders."""
        return tuple(map(self._region, self._core.regions()))

    def __call__(self, point: Point) -> Value:
        """The exact eigenvalue at a point of the box."""
        return self._core.eval(in_order(self.parameters, point))

    def region_at(self, point: Point) -> Region:
        """The first region that has this point."""
        return self._region(self._core.region_at(in_order(self.parameters, point)))

    def plot(self, ax: Axes | None = None, within: FeasibleRegion | None = None) -> Axes:
        """Maps two parameters, with the cycles and the outline of `within`. Needs tropica[plot].

        A region without room for its cycle gets its place in `regions`.
        """
        axes, varying = self._frame(ax)
        fills_at: dict[Corner, list[str]] = {}
        key = []
        for number, region in enumerate(self):
            near = [fill for corner in region.corners for fill in fills_at.get(corner, [])]
            fill = min(_FILLS, key=near.count)
            for corner in region.corners:
                fills_at.setdefault(corner, []).append(fill)
            xs, ys = _coordinates(region.corners, varying)
            (shape,) = axes.fill(xs, ys, facecolor=fill, edgecolor="#666666", linewidth=0.6)
            if len(self) <= _MOST_LABELLED:
                cycle, centre = _plots.short_cycle(region.cycle), _centre(region.corners, varying)
                labels = [f"{cycle}\n{region.formula}", cycle, str(number)]
                if _write_first_that_fits(axes, shape, centre, labels) == str(number):
                    key.append(f"{number}: {cycle}")
        if key:
            rest = ["…"] if len(key) > _MOST_IN_THE_KEY else []
            text = "\n".join(key[:_MOST_IN_THE_KEY] + rest)
            axes.text(1.02, 1, text, transform=axes.transAxes, va="top", fontsize="small")
        return axes if within is None else within.plot(axes)

    def __len__(self) -> int:
        return len(self.regions)

    def __iter__(self) -> Iterator[Region]:
        return iter(self.regions)

    def __getitem__(self, number: int) -> Region:
        return self.regions[number]

    def __str__(self) -> str:
        return self._table(self.regions)

    def __repr__(self) -> str:
        return f"<Regions: {len(self)} in {', '.join(self.parameters)}>"


def _listed(corners: Sequence[Corner]) -> str:
    return " ".join(f"({', '.join(map(str, corner))})" for corner in corners)


def _write_first_that_fits(
    axes: Axes, shape: Any, centre: tuple[float, float], labels: list[str]
) -> str | None:
    # The background keeps an outline from running through the text.
    background = {"facecolor": shape.get_facecolor(), "linewidth": 0, "pad": 0.5}
    text = axes.text(*centre, "", ha="center", va="center", fontsize="small", bbox=background)
    for label in labels:
        text.set_text(label)
        if shape.contains_points(text.get_window_extent().corners(), radius=4).all():
            return label
    text.remove()
    return None


def _coordinates(corners: Sequence[Corner], varying: list[int]) -> list[list[float]]:
    return [[float(corner[place]) for corner in corners] for place in varying]


def _centre(corners: Sequence[Corner], varying: list[int]) -> tuple[float, float]:
    points = [(corner[varying[0]], corner[varying[1]]) for corner in corners]
    area = x = y = Fraction(0)
    for (x0, y0), (x1, y1) in zip(points, points[1:] + points[:1], strict=True):
        part = (x0 * y1 - x1 * y0) / 2
        area, x, y = area + part, x + part * (x0 + x1) / 3, y + part * (y0 + y1) / 3
    return float(x / area), float(y / area)
