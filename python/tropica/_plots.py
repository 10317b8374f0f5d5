"""Functions drawn by matplotlib."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any

from . import _core
from ._extras import Function, optional
from ._text import cycle_text
from ._types import Range, Value

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MOST_IN_A_LEGEND = 10
_LONGEST_LABEL = 32
_CYCLES = "critical cycles"


def axes_or_current(ax: Axes | None) -> Axes:
    axes: Axes = ax or optional("matplotlib.pyplot", "plot").gca()
    return axes


def plain(text: str) -> str:
    """Matplotlib reads text between dollar signs as a formula."""
    return _core.printable(text).replace("$", r"\$")


def window(domain: tuple[Value, Value], breakpoints: Iterable[Value]) -> tuple[Value, Value]:
    """The domain, with an infinite end drawn in to a little beyond the breakpoints."""
    start, end = domain
    marks = [t for t in (*breakpoints, start, end) if isinstance(t, Fraction)]
    low, high = min(marks, default=Fraction(0)), max(marks, default=Fraction(0))
    air = (high - low) / 4 or max(abs(low), Fraction(1))
    return max(start, low - air), min(end, high + air)


def plot(
    functions: Sequence[Function],
    ax: Axes | None,
    span: Range,
    styles: Sequence[dict[str, Any]],
    quantity: str,
) -> Axes:
    axes = axes_or_current(ax)
    is_first = not axes.get_ylabel()
    # The cycles of an earlier curve would seem to be those of this one.
    for mark in axes.findobj(lambda artist: artist.get_gid() == _CYCLES):
        mark.remove()
    functions = [function.restrict(span) for function in functions]
    marks = [t for function in functions for t in function.breakpoints]
    shown = window(functions[0].domain, marks) if functions else span
    for function, style in zip(functions, styles, strict=True):
        points: list[tuple[Value, Value]] = []
        full, hollow = [], []
        for piece in function.restrict(shown).pieces:
            first, last = ((t, piece.constant + piece.slope * t) for t in (piece.start, piece.end))
            if points:
                full.append(first)
                if points[-1] != first:
                    hollow.append(points[-1])
                    points.append((piece.start, math.nan))
            points += [first, last]
        if "label" in style and any(value in (math.inf, -math.inf) for _, value in points):
            style = style | {"label": f"{style['label']} (infinite where not drawn)"}
        (line,) = axes.plot(*_floats(points), **style)
        dot = {"color": line.get_color(), "linestyle": "none", "marker": "o"}
        dots: list[tuple[Any, dict[str, Any]]] = [
            (hollow, {"markerfacecolor": "white", "markersize": 7, "zorder": 3}),
            (full, {"markersize": 4, "zorder": 4}),
        ]
        for places, look in dots:
            axes.plot(*_floats(places), **(dot | look))
    axes.set(xlabel="t", ylabel=quantity if is_first else axes.get_ylabel())
    return axes


def _floats(points: list[tuple[Value, Value]]) -> tuple[list[float], list[float]]:
    return [float(t) for t, _ in points], [float(value) for _, value in points]


def short_cycle(cycle: tuple[Hashable, ...]) -> str:
    text = cycle_text(cycle)
    if len(text) > _LONGEST_LABEL:
        text = f"{str(cycle[0])[:_LONGEST_LABEL]} → … ({len(cycle)} arcs)"
    return plain(text)


def legend_beside(axes: Axes, title: str, **entries: Any) -> Any:
    """Puts the legend to the right of the axes, and makes room for it."""
    look: dict[str, Any] = {
        "loc": "upper left",
        "bbox_to_anchor": (1.01, 1),
        "borderaxespad": 0,
        "frameon": False,
    }
    legend = axes.legend(title=title, fontsize="small", **look, **entries)
    figure: Any = axes.figure.figure
    slot = axes.get_subplotspec()
    if figure.get_layout_engine() is None and slot is not None:
        box, needed = (
            slot.get_position(figure),
            legend.get_window_extent().width / figure.bbox.width,
        )
        narrow(axes, max(box.width - needed, box.width / 3))
    return legend


def narrow(axes: Axes, width: float) -> None:
    box = axes.get_position()
    axes.set_position((box.x0, box.y0, min(width, box.width), box.height))
    axes.set_in_layout(True)


def name_cycles(axes: Axes, pieces: Sequence[Any]) -> None:
    """Shades every second piece, and writes its cycle at the top, or else its number in a key."""
    axes.margins(x=0, y=0.12)
    low, high = axes.get_xlim()
    bands = [(max(float(own.start), low), min(float(own.end), high), own.cycle) for own in pieces]
    bands = [band for band in bands if band[0] < band[1]]
    for start, end, _ in bands[1::2]:
        axes.axvspan(start, end, color="#eef1f5", linewidth=0, zorder=0, gid=_CYCLES)
    if len(bands) <= MOST_IN_A_LEGEND:
        texts = [_write_within(axes, start, end, short_cycle(cycle)) for start, end, cycle in bands]
        if all(texts):
            return
        for text in filter(None, texts):
            text.remove()
    widest = sorted(range(len(bands)), key=lambda k: bands[k][0] - bands[k][1])[:MOST_IN_A_LEGEND]
    key = [f"{k + 1}: {short_cycle(bands[k][2])}" for k in sorted(widest)]
    blank = optional("matplotlib.patches", "plot").Patch(visible=False)
    title = "critical cycle" + (f"\n({len(key)} of {len(bands)})" if len(key) < len(bands) else "")
    legend_beside(axes, title, handles=[blank] * len(key), labels=key, handlelength=0).set_gid(
        _CYCLES
    )
    for k in widest:
        _write_within(axes, bands[k][0], bands[k][1], str(k + 1))


def _write_within(axes: Axes, start: float, end: float, label: str) -> Any:
    """The text, or None if it has no room."""
    look: dict[str, Any] = {"ha": "center", "va": "top", "fontsize": "small", "gid": _CYCLES}
    text = axes.text((start + end) / 2, 0.98, label, transform=axes.get_xaxis_transform(), **look)
    (left, _), (right, _) = axes.transData.transform([(start, 0), (end, 0)])
    if text.get_window_extent().width + 2 <= right - left:
        return text
    text.remove()
    return None
