"""Exact piecewise-linear functions."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Any, overload

import numpy as np

from . import _core, _extras, _plots
from ._arrays import require_numbers
from ._text import rounded, rounded_latex, table
from ._types import ALL, Array, Number, Range, Value, ends, objects

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True)
class Piece:
    """`constant + slope·t` from `start` up to `end`. Only the last piece includes its end."""

    start: Value
    end: Value
    constant: Value
    slope: Fraction
    cycle: tuple[Hashable, ...] = field(default=(), compare=False)
    """The vertices of a critical cycle, if this is a piece of an eigenvalue."""
    arcs: tuple[int, ...] = field(default=(), compare=False, repr=False)
    """That cycle's arcs, by their numbers."""


@dataclass(frozen=True)
class Interval:
    """A range of t. It includes a finite start."""

    start: Value
    end: Value
    includes_end: bool = True

    def __contains__(self, t: Number) -> bool:
        exact = _core.number(t)
        is_below_the_end = exact < self.end or (self.includes_end and exact == self.end)
        return isinstance(exact, Fraction) and self.start <= exact and is_below_the_end


@dataclass(frozen=True)
class Optimum:
    """A least or greatest value, and a t at which it is attained or towards which it is neared."""

    value: Value
    t: Value
    is_attained: bool


class PiecewiseLinear:
    """An exact function of t, which may jump and may be infinite on some pieces.

    It follows `lines[k]`, a pair (constant, slope), up to `breakpoints[k]`. Two functions add and
    subtract on their common domain, and `<=` and `>=` compare them at every t there.

    >>> tent = PiecewiseLinear([(0, 1), (3, -2)], breakpoints=[1])
    >>> tent("1/2"), tent <= 1, len(tent)
    (Fraction(1, 2), True, 2)
    """

    # Keeps NumPy's scalars from taking a function for a sequence of numbers.
    __array_ufunc__ = None

    def __init__(
        self,
        lines: Iterable[tuple[Number, Number]],
        breakpoints: Iterable[Number] = (),
        domain: Range = ALL,
    ) -> None:
        pairs = [(constant, slope) for constant, slope in lines]
        self._core = _core.Function(ends(domain), list(breakpoints), pairs)

    @staticmethod
    def _wrap(core: _core.Function) -> PiecewiseLinear:
        function = object.__new__(PiecewiseLinear)
        function._core = core
        return function

    @property
    def domain(self) -> tuple[Value, Value]:
        """The ends of the range on which it is defined."""
        return self._core.domain()

    @property
    def breakpoints(self) -> list[Fraction]:
        """The values of t at which one piece ends and the next starts."""
        return self._core.breakpoints()

    @property
    def pieces(self) -> list[Piece]:
        """The pieces, from left to right."""
        start, end = self.domain
        cuts = [start, *self.breakpoints, end]
        return [Piece(cuts[k], cuts[k + 1], *line) for k, line in enumerate(self._core.lines())]

    @overload
    def __call__(self, t: Number) -> Value: ...
    @overload
    def __call__(self, t: Array | list[Any] | range) -> Array: ...
    def __call__(self, t: Any) -> Any:
        """The exact value. An array of floats gives floats, each rounded once."""
        t = t.to_numpy() if hasattr(t, "to_numpy") else t
        if not isinstance(t, np.ndarray | list | tuple | range):
            return self._core.eval(t)
        if isinstance(t, np.ndarray) and t.dtype in (np.float16, np.float32, np.float64):
            flat = np.require(t, np.float64, "A").ravel()
            return self._core.eval_floats(flat).reshape(t.shape)
        if isinstance(t, np.ndarray):
            require_numbers(t.dtype)
        points = np.asarray(t, dtype=object)
        return objects([self._core.eval(point) for point in points.flat]).reshape(points.shape)

    def restrict(self, range: Range) -> PiecewiseLinear:
        """The same function on the part of its domain that lies in `range`, ends included."""
        return self._wrap(self._core.restrict(ends(range)))

    def min(self, other: PiecewiseLinear | Number) -> PiecewiseLinear:
        """The lesser of the two at each t."""
        return self._combine("min", other)

    def max(self, other: PiecewiseLinear | Number) -> PiecewiseLinear:
        """The greater of the two at each t."""
        return self._combine("max", other)

    def minimum(self) -> Optimum:
        """The least value."""
        return Optimum(*self._core.minimum())

    def maximum(self) -> Optimum:
        """The greatest value."""
        return Optimum(*self._core.maximum())

    def where_at_most(self, level: PiecewiseLinear | Number) -> list[Interval]:
        """The ranges of t on which it is at most `level`, which may be another function."""
        ranges = self._core.where_at_most(_function(level)._core)
        return [Interval(*span, closed) for span, closed in ranges]

    def where_at_least(self, level: PiecewiseLinear | Number) -> list[Interval]:
        """The ranges of t on which it is at least `level`, which may be another function."""
        return _function(level).where_at_most(self)

    def to_latex(self, *, exact: bool = False) -> str:
        """A `cases` environment for amsmath. Answers to floats have decimals, unless `exact`."""
        return self._core.latex() if exact else rounded_latex(self._core.latex())

    def to_sympy(self, t: Any = None) -> Any:
        """A SymPy `Piecewise` in the symbol `t`, by default `Symbol("t")`. Needs tropica[sympy]."""
        return _extras.to_sympy(self, t)

    def plot(self, ax: Axes | None = None, range: Range = ALL, **style: Any) -> Axes:
        """Draws it, with jumps as jumps. `style` goes to matplotlib. Needs tropica[plot].

        An open end of `range` stops just beyond the breakpoints. Give curves on one plot one range.
        """
        return _plots.plot([self], ax, range, [style], "value")

    def _combine(self, operation: str, other: PiecewiseLinear | Number) -> PiecewiseLinear:
        return self._wrap(self._core.combine(operation, _function(other)._core))

    def __add__(self, other: PiecewiseLinear | Number) -> PiecewiseLinear:
        # A vector adds the function to each of its entries.
        return NotImplemented if hasattr(other, "vertices") else self._combine("add", other)

    def __sub__(self, other: PiecewiseLinear | Number) -> PiecewiseLinear:
        return self._combine("sub", other)

    def __mul__(self, factor: Number) -> PiecewiseLinear:
        return self._wrap(self._core.scale(factor))

    def __truediv__(self, divisor: Number) -> PiecewiseLinear:
        if isinstance(divisor, PiecewiseLinear):
            raise TypeError("the quotient of two functions is not piecewise linear")
        return self * (1 / _core.number(divisor))

    def __abs__(self) -> PiecewiseLinear:
        return self.max(-self)

    def __pos__(self) -> PiecewiseLinear:
        return self

    __radd__ = __add__
    __rmul__ = __mul__

    def __rsub__(self, other: Number) -> PiecewiseLinear:
        return -self + other

    def __neg__(self) -> PiecewiseLinear:
        return self * -1

    def __le__(self, other: PiecewiseLinear | Number) -> bool:
        lesser = self.min(other)
        return lesser == self.restrict(lesser.domain)

    def __ge__(self, other: PiecewiseLinear | Number) -> bool:
        greater = self.max(other)
        return greater == self.restrict(greater.domain)

    def __eq__(self, other: object) -> bool:
        return self._core == other._core if isinstance(other, PiecewiseLinear) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._core)

    def __len__(self) -> int:
        return len(self._core)

    def __iter__(self) -> Iterator[Piece]:
        return iter(self.pieces)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._core.lines(), self.breakpoints, self.domain)

    def __str__(self) -> str:
        formulas = self._core.formulas()
        if rounded(formulas) == formulas:
            return self._core.table()
        cuts = [self.domain[0], *self.breakpoints, self.domain[1]]
        lines = [formula.split(" on ")[0] for formula in formulas]
        return table(("t from", "to", "value"), zip(cuts, cuts[1:], lines, strict=False))

    def __repr__(self) -> str:
        formulas = rounded(self._core.formulas())
        if len(formulas) > 8:
            formulas[4:-2] = [f"… {len(formulas) - 6} more"]
        return f"<{type(self).__name__}: {'; '.join(formulas)}>"

    def _repr_latex_(self) -> str:
        return f"$${self.to_latex()}$$"


def _function(value: PiecewiseLinear | Number) -> PiecewiseLinear:
    return value if isinstance(value, PiecewiseLinear) else PiecewiseLinear([(value, 0)])
