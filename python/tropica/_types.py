"""What goes in and comes out."""

import math
from decimal import Decimal
from fractions import Fraction
from typing import Any, Literal, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._errors import RangeError

Number: TypeAlias = "int | float | Fraction | Decimal | str | np.integer[Any] | np.floating[Any]"
Value: TypeAlias = Fraction | float
"""A `Fraction`, or else `math.inf` or its negative."""
Array: TypeAlias = NDArray[Any]
Semiring: TypeAlias = Literal["min", "max"]
Method: TypeAlias = Literal["auto", "nishida", "eisner-severance", "symbolic-karp"]
Range: TypeAlias = "tuple[Number | None, Number | None]"
"""The ends of a range of t, both included. None is an infinity."""

_Answer = TypeVar("_Answer")

ALL: Range = (None, None)


def is_max(semiring: Semiring) -> bool:
    if semiring not in ("min", "max"):
        raise ValueError(f'semiring must be "min" or "max", not {semiring!r}')
    return semiring == "max"


def ends(span: Range) -> tuple[Number, Number]:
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
