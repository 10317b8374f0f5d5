"""Numbers as text. Answers to floats have long fractions, and are shown as decimals."""

import math
import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from fractions import Fraction
from typing import Any

from . import _core

_MILLION = 10**6
_TENS = 10**1100
"""A multiple of every float's denominator."""
_LONG = 10**12
_IN_A_FORMULA = re.compile(
    r"(?<!\w)(?P<numerator>\d*)\*?(?P<name>[^\W\d]\w*)?/(?P<denominator>\d+)"
)
"""Such as 3/4, t/4, 3t/4 and 3*dwell/4."""
_IN_LATEX = re.compile(r"\\frac\{(?P<numerator>\d+)\}\{(?P<denominator>\d+)\}")
_IN_A_REPR = re.compile(r"Fraction\((?P<numerator>-?\d+), (?P<denominator>\d+)\)")


def _is_from_floats(numerator: int, denominator: int) -> bool:
    """Whether the denominator is mostly a large power of 2 or 10; a cycle's length gives the rest.

    After a division by a float, that power is in the numerator.
    """
    tens = math.gcd(denominator, _TENS)
    is_quotient = denominator > _LONG and numerator % 2**40 == 0
    return is_quotient or (tens >= _MILLION and denominator // tens < tens)


def _parts(match: re.Match[str]) -> tuple[int, int]:
    return int(match["numerator"] or 1), int(match["denominator"])


def _decimal(match: re.Match[str]) -> str:
    value = Fraction(*_parts(match))
    if value and not 1e-300 < abs(value) < 1e300:
        return match[0]
    name = match.groupdict().get("name") or ""
    digits = f"{float(value):.12g}"
    if value.denominator > 1 and digits.lstrip("-").isdigit():
        digits += ".0"
    return f"{digits}{'*' if len(name) > 1 else ''}{name}"


def _has(pattern: re.Pattern[str], text: str, test: Callable[[int, int], bool]) -> bool:
    # Python converts at most 4,300 digits.
    lengths = (
        max(map(len, match.group("numerator", "denominator"))) for match in pattern.finditer(text)
    )
    if any(length > 4_000 for length in lengths):
        return False
    return any(test(*_parts(match)) for match in pattern.finditer(text))


def rounded(formulas: Sequence[str]) -> list[str]:
    """The same in decimals, if one comes from floats or has decimals.

    They must hold no user's text.
    """
    text = " ".join(formulas)
    if "." not in text and not _has(_IN_A_FORMULA, text, _is_from_floats):
        return list(formulas)
    return [_IN_A_FORMULA.sub(_decimal, formula) for formula in formulas]


def rounded_latex(latex: str) -> str:
    if not _has(_IN_LATEX, latex, _is_from_floats):
        return latex
    return re.sub(r"e([-+]\d+)", _power_of_ten, _IN_LATEX.sub(_decimal, latex))


def _power_of_ten(match: re.Match[str]) -> str:
    return f" \\cdot 10^{{{int(match[1])}}}"


def round_repr(kind: type, *, is_quotient: bool = False) -> None:
    """Makes a record show decimals. A quotient of floats is only known by its length."""
    exact = kind.__repr__

    def test(numerator: int, denominator: int) -> bool:
        return _is_from_floats(numerator, denominator) or (is_quotient and denominator > _LONG)

    def shown(record: Any) -> str:
        text: str = exact(record)  # type: ignore[call-arg]
        return _IN_A_REPR.sub(_decimal, text) if _has(_IN_A_REPR, text, test) else text

    kind.__repr__ = shown  # type: ignore[assignment]


def cycle_text(cycle: tuple[Hashable, ...]) -> str:
    return _core.printable(" → ".join(map(str, cycle + cycle[:1]))) or "none"


def table(
    heading: Sequence[str], rows: Iterable[Sequence[object]], names: int | None = None
) -> str:
    """All columns hold formulas, except that `names` has the user's text."""
    cells = [[str(cell) for cell in row] for row in rows]
    places = [(row, k) for row in cells for k in range(len(row)) if k != names]
    for (row, k), formula in zip(places, rounded([row[k] for row, k in places]), strict=True):
        row[k] = formula
    lines = [list(heading), *cells]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "\n".join("  ".join(map(str.ljust, line, widths)).rstrip() for line in lines)


def latex_matrix(rows: Iterable[Iterable[str]]) -> str:
    body = " \\\\\n".join("  " + " & ".join(row) for row in rows)
    return f"\\begin{{pmatrix}}\n{body}\n\\end{{pmatrix}}"
