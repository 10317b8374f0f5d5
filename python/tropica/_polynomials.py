"""Polynomials, and the roots that belong to a matrix.

A matrix here is an array, a list of rows, a data frame or a sparse matrix.
"""

from __future__ import annotations

import operator
from collections.abc import Iterable, Mapping
from fractions import Fraction
from typing import Any

import numpy as np

from . import _core, _frames, _operands, _sparse
from ._arrays import as_array, machine
from ._errors import TropicaError
from ._piecewise import PiecewiseLinear
from ._stored import Held
from ._text import rounded
from ._types import Semiring, Value, is_max, semiring_of


class Polynomial(Held[_core.Terms]):
    """c₀ ⊕ c₁ ⊗ x ⊕ c₂ ⊗ x² ⊕ …, from a list of coefficients or a dictionary by degree.

    `+` and `*` are ⊕ and ⊗. `==` compares the coefficients; two polynomials are the same function
    if their `factored()` forms are equal. A number stands for a constant term, so `sum` needs a
    polynomial to start from: its usual 0 is the tropical one. Call it on a number or a matrix.

    >>> p = Polynomial([1, 4, None, 0], semiring="max")
    >>> p, p(1), p.factored()
    (<Polynomial: x^3 ⊕ 4 ⊗ x ⊕ 1>, Fraction(5, 1), <Factored: (x ⊕ 2)^2 ⊗ (x ⊕ -3)>)
    """

    _core_class = _core.Terms
    # Keeps NumPy's scalars from taking a polynomial for an array.
    __array_ufunc__ = None

    def __init__(self, coefficients: Any, *, semiring: Semiring = "min") -> None:
        if isinstance(coefficients, Mapping) or hasattr(coefficients, "iloc"):
            terms = [(operator.index(degree), value) for degree, value in coefficients.items()]
        else:
            terms = list(enumerate(_operands.vector(coefficients, None)))
        for degree, _ in terms:
            if not 0 <= degree < 2**63:
                raise TropicaError(f"a degree is {degree}; it must be from 0 to 10**9")
        self._core, self.semiring = _core.Terms(is_max(semiring), terms), semiring

    @property
    def terms(self) -> dict[int, Fraction]:
        """The finite coefficients, by rising degree."""
        return dict(self._core.terms())

    @property
    def degree(self) -> int | None:
        """The highest degree with a finite coefficient, if there is one."""
        return max(self.terms, default=None)

    def factored(self) -> Factored:
        """The same as a function, with its roots."""
        return Factored._holding(self._core.factored(), self.semiring)

    def roots(self) -> list[tuple[Value, int]]:
        """See `Factored.roots`."""
        return self.factored().roots()

    def to_function(self) -> PiecewiseLinear:
        """See `Factored.to_function`."""
        return self.factored().to_function()

    def __call__(self, x: Any) -> Any:
        """The exact value at a number, or c₀ ⊗ I ⊕ c₁ ⊗ A ⊕ … at a square matrix."""
        if not isinstance(x, list | tuple) and not hasattr(x, "semiring") and np.ndim(x) == 0:
            return self.factored()(x)
        a = _operands.matrix(_frames.square(x))
        return _sparse.like(x, a[:2], self._core.eval_matrix(a), semiring_of(self.semiring, x))

    def _combine(self, other: Any, is_product: bool) -> Polynomial:
        if isinstance(other, Factored):
            raise TypeError("a factored form has no fixed coefficients; use its expanded()")
        if not isinstance(other, Polynomial):
            other = Polynomial({0: other}, semiring=self.semiring)
        return self._holding(self._core.combine(other._core, is_product), self.semiring)

    def __add__(self, other: Any) -> Polynomial:
        return self._combine(other, is_product=False)

    def __mul__(self, other: Any) -> Polynomial:
        return self._combine(other, is_product=True)

    def __pow__(self, exponent: int) -> Polynomial:
        if operator.index(exponent) < 0:
            raise TropicaError(f"the exponent is {exponent}; it must be 0 or more")
        if exponent == 0:
            return Polynomial([0], semiring=self.semiring)
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    __radd__ = __add__
    __rmul__ = __mul__

    def __str__(self) -> str:
        return rounded([str(self._core)])[0]

    def __repr__(self) -> str:
        return f"<Polynomial: {self}>"


class Factored(Held[_core.Factors]):
    """A polynomial as a function: c ⊗ (x ⊕ r₁) ⊗ … ⊗ (x ⊕ rₙ). `==` compares the values."""

    _core_class = _core.Factors

    def __init__(self) -> None:
        raise TypeError("make a Polynomial, and call its factored()")

    @property
    def degree(self) -> int | None:
        """The number of roots; None for the polynomial that is the tropical zero everywhere."""
        return self.essential().degree

    @property
    def leading(self) -> Value:
        """The coefficient of the highest power."""
        return self._core.leading()

    def roots(self) -> list[tuple[Value, int]]:
        """Each root with its multiplicity, the best first. The tropical zero can be one."""
        return self._core.roots()

    def essential(self) -> Polynomial:
        """The polynomial with only the terms that alone are the best at some x."""
        return Polynomial._holding(self._core.essential(), self.semiring)

    def expanded(self) -> Polynomial:
        """The factors multiplied out."""
        return Polynomial._holding(self._core.expanded(), self.semiring)

    def to_function(self) -> PiecewiseLinear:
        """The function of a finite x, whose slopes are the essential degrees."""
        return PiecewiseLinear._wrap(self._core.function())

    def __call__(self, x: Any) -> Value:
        """The exact value at a number."""
        return self._core.eval(x)

    def __str__(self) -> str:
        return rounded([str(self._core)])[0]

    def __repr__(self) -> str:
        return f"<Factored: {self}>"


class MatrixPolynomial(Held[_core.Matrices]):
    """A₀ ⊕ x ⊗ A₁ ⊕ x² ⊗ A₂ ⊕ …, from square matrices of one size. The last sets the degree.

    >>> a, b = [[3, 1], [None, 2]], [[1, None], [None, None]]
    >>> MatrixPolynomial([a, b], semiring="max").eigenvalues()
    [inf, Fraction(2, 1)]
    """

    _core_class = _core.Matrices

    def __init__(self, coefficients: Iterable[Any], *, semiring: Semiring | None = None) -> None:
        given = list(coefficients)
        semiring = semiring_of(semiring, *given)
        matrices = _operands.alike(*given) if given else []
        self._core, self.semiring = _core.Matrices(is_max(semiring), matrices), semiring

    def determinant(self) -> Factored:
        """The determinant as a function of x."""
        return Factored._holding(self._core.determinant(), self.semiring)

    def eigenvalues(self) -> list[Value]:
        """The determinant's roots with multiplicities, the best first, infinite ones included."""
        return self._core.eigenvalues()

    def __repr__(self) -> str:
        return f"<MatrixPolynomial, {self.semiring}-plus>"


def characteristic_polynomial(a: Any, *, semiring: Semiring | None = None) -> Factored:
    """The determinant of A ⊕ x ⊗ I as a function of x. Only its essential terms are known.

    >>> print(characteristic_polynomial([[5, 1], [2, 1]], semiring="max"))
    (x ⊕ 5) ⊗ (x ⊕ 1)
    """
    semiring = semiring_of(semiring, a)
    a = _frames.square(a)
    numbers = None if _operands.is_sparse(a) else machine(as_array(a))
    found = _core.characteristic(
        is_max(semiring), _operands.matrix(a) if numbers is None else numbers
    )
    return Factored._holding(found, semiring)


def algebraic_eigenvalues(a: Any, *, semiring: Semiring | None = None) -> list[Value]:
    """The roots of the characteristic polynomial, each as often as it counts, the best first."""
    semiring = semiring_of(semiring, a)
    roots = characteristic_polynomial(a, semiring=semiring).roots()
    return [root for root, count in roots for _ in range(count)]


def singular_values(a: Any, *, semiring: Semiring | None = None) -> list[Value]:
    """One for each row or column, whichever are fewer, the best first.

    The first k add up to the best total of k entries that share no row and no column.

    >>> singular_values([[9, 8, 0], [7, 1, 2]], semiring="max")
    [Fraction(9, 1), Fraction(6, 1)]
    """
    semiring = semiring_of(semiring, a)
    return _core.singular_values(is_max(semiring), _operands.matrix(_frames.tidy(a)))
