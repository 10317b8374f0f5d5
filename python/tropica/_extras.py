"""Functions handed to matplotlib and SymPy, which are imported only when they are needed."""

from __future__ import annotations

import importlib
import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import TYPE_CHECKING, Any, Protocol

from . import _core
from ._types import Range, Value

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Function(Protocol):
    """What is needed of a `PiecewiseLinear`."""

    @property
    def domain(self) -> tuple[Value, Value]: ...
    @property
    def breakpoints(self) -> list[Fraction]: ...
    @property
    def pieces(self) -> list[Any]: ...
    def restrict(self, range: Range) -> Function: ...


def _optional(module: str, extra: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.split(".")[0]
        raise ImportError(f"this needs the extra `{extra}`: pip install {package}") from error


def from_sympy(expression: Any, parameters: Sequence[str] = ("t", "T")) -> str:
    """Text that reads back as exactly this expression."""
    for symbol in expression.free_symbols:
        if str(symbol) not in parameters:
            allowed = "t" if "T" in parameters else ", ".join(parameters)
            raise ValueError(f"it has the symbol {symbol}; only {allowed} can be left open")
    sympy = _optional("sympy", "sympy")
    expression = sympy.sympify(expression)
    floats = {number: sympy.Rational(number) for number in expression.atoms(sympy.Float)}
    return str(expression.xreplace(floats))


def to_sympy(function: Function, t: Any) -> Any:
    sympy = _optional("sympy", "sympy")
    t = sympy.Symbol("t") if t is None else t
    pieces, cases = function.pieces, []
    for piece in pieces:
        start, end, constant, slope = map(
            sympy.sympify, (piece.start, piece.end, piece.constant, piece.slope)
        )
        below = t <= end if piece is pieces[-1] else t < end
        bounds = [bound for bound, at in [(t >= start, start), (below, end)] if at.is_finite]
        cases.append((constant + slope * t, sympy.And(*bounds)))
    return sympy.Piecewise(*cases)


def axes_or_current(ax: Axes | None) -> Axes:
    axes: Axes = ax or _optional("matplotlib.pyplot", "plot").gca()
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
) -> Axes:
    axes = axes_or_current(ax)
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
    axes.set_xlabel("t")
    return axes


def _floats(points: list[tuple[Value, Value]]) -> tuple[list[float], list[float]]:
    return [float(t) for t, _ in points], [float(value) for _, value in points]
