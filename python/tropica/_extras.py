"""Optional packages, which are imported only when they are needed, and conversions for SymPy."""

from __future__ import annotations

import importlib
from collections.abc import Sequence
from fractions import Fraction
from typing import Any, Protocol

from ._types import Range, Value


class Function(Protocol):
    """What is needed of a `PiecewiseLinear`."""

    @property
    def domain(self) -> tuple[Value, Value]: ...
    @property
    def breakpoints(self) -> list[Fraction]: ...
    @property
    def pieces(self) -> list[Any]: ...
    def restrict(self, range: Range) -> Function: ...


def optional(module: str, extra: str) -> Any:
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
    sympy = optional("sympy", "sympy")
    expression = sympy.sympify(expression)
    floats = {number: sympy.Rational(number) for number in expression.atoms(sympy.Float)}
    return str(expression.xreplace(floats))


def to_sympy(function: Function, t: Any) -> Any:
    sympy = optional("sympy", "sympy")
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
