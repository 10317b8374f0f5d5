"""What goes in and comes out."""

import math
import operator
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, Protocol, TypeAlias, TypeVar, runtime_checkable

import numpy as np
from numpy.typing import NDArray

from ._errors import RangeError, TropicaError

Number: TypeAlias = "int | float | Fraction | Decimal | str | np.integer[Any] | np.floating[Any]"
Value: TypeAlias = Fraction | float
"""A `Fraction`, or else `math.inf` or its negative."""
Array: TypeAlias = NDArray[Any]
Semiring: TypeAlias = Literal["min", "max"]
Method: TypeAlias = Literal["auto", "nishida", "eisner-severance", "symbolic-karp"]
RatioMethod: TypeAlias = Literal["auto", "young-tarjan-orlin", "karp"]
Range: TypeAlias = "tuple[Number | None, Number | None] | Span"
"""The ends of a range of t, both included. None is an infinity."""

_Answer = TypeVar("_Answer")

ALL: Range = (None, None)


@runtime_checkable
class Span(Protocol):
    """An `Interval`, or anything else with two ends."""

    @property
    def start(self) -> Value: ...
    @property
    def end(self) -> Value: ...


def is_max(semiring: Semiring) -> bool:
    if semiring not in ("min", "max"):
        raise ValueError(f'semiring must be "min" or "max", not {semiring!r}')
    return semiring == "max"


def semiring_of(given: Semiring | None, *operands: object) -> Semiring:
    """The semiring that is given or that an operand has, and otherwise min-plus."""
    for operand in operands:
        own: Any = getattr(operand, "semiring", None)
        if isinstance(own, str) and own in ("min", "max"):
            if given is not None and is_max(given) != (own == "max"):
                kind = type(operand).__name__
                raise TropicaError(f"this {kind} is {own}-plus, not {given}-plus; use one semiring")
            given = "max" if own == "max" else "min"
    return "min" if given is None else given


def zero(semiring: Semiring) -> float:
    return -math.inf if is_max(semiring) else math.inf


def count(what: str, number: int) -> int:
    if not 0 <= operator.index(number) < 2**64:
        raise TropicaError(f"the {what} is {number}; it must be from 0 to 2**64 - 1")
    return operator.index(number)


def ends(span: Range) -> tuple[Number, Number]:
    if not isinstance(span, tuple) and isinstance(span, Span):
        return span.start, span.end
    if not isinstance(span, tuple | list) or len(span) != 2:
        raise RangeError(f"a range is a pair such as (0, 5), not {span!r}")
    start, end = span
    return -math.inf if start is None else start, math.inf if end is None else end


def objects(values: list[Value]) -> Array:
    return np.array(values, dtype=object)


def beside_fields(answer: _Answer, **more: object) -> _Answer:
    """Keeps more in a released dataclass, whose fields must stay for `astuple` and old pickles."""
    vars(answer).update(more)
    return answer


def same(first: Sequence[Any], second: Sequence[Any]) -> bool:
    """`==` for sequences that hold arrays."""
    return len(first) == len(second) and all(map(np.array_equal, first, second))
