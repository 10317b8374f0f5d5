"""Two-sided systems, the generalized eigenproblem, and spans.

A matrix here is an array, a list of rows, a data frame or a sparse matrix. Answers are exact.
"""

from typing import Any

from . import _core, _frames, _operands, _sparse
from ._errors import warn
from ._operands import Matrix
from ._piecewise import Interval
from ._types import Array, Number, Semiring, count, is_max, objects, semiring_of


def _system(a: Matrix, b: Matrix, limit: int | None) -> tuple[Matrix, Matrix, int | None]:
    return a, b, None if limit is None else count("limit", limit)


def _pencil(a: Any, b: Any, limit: int | None) -> tuple[Matrix, Matrix, int | None]:
    left, right = _operands.alike(a, b)
    return _system(left, right, limit)


def _bound(a: Any, columns: int, at_most: Any, at_least: Any, semiring: Semiring) -> list[Any]:
    if at_least is not None and (is_max(semiring) or at_most is not None):
        raise TypeError("give at_most in max-plus, or at_least in min-plus")
    if at_most is not None and not is_max(semiring):
        warn(['in min-plus x is the least down to the bound; write at_least, or semiring="max"'])
    bound = at_least if at_most is None else at_most
    if bound is None:
        return [0] * columns
    return _operands.vector(bound, _frames.labels(_frames.tidy(a), _frames.COLUMNS))


def solve_two_sided(
    a: Any,
    b: Any,
    at_most: Any = None,
    *,
    at_least: Any = None,
    semiring: Semiring | None = None,
    limit: int | None = None,
) -> Array:
    """The best x within a bound that has A ⊗ x = B ⊗ x.

    That is the greatest up to `at_most` in max-plus, and the least down to `at_least` in min-plus.
    The bound is 0 if you give none. Entries may be the tropical zero, and all are if there is no
    other solution.

    No polynomial bound on the work is known, so it raises `TooLargeError` after `limit` steps, by
    default 100,000. A few dozen are usual.

    >>> solve_two_sided([[3, 0], [1, 2]], [[0, 1], [1, 2]], at_most=[0, 0], semiring="max")
    array([Fraction(-2, 1), Fraction(0, 1)], dtype=object)
    """
    semiring = semiring_of(semiring, a, b)
    system = _pencil(a, b, limit)
    bound = _bound(a, system[0].columns, at_most, at_least, semiring)
    return objects(_core.two_sided(is_max(semiring), "equation", system, bound)[0])


def solve_inequality(
    a: Any,
    b: Any,
    at_most: Any = None,
    *,
    at_least: Any = None,
    semiring: Semiring | None = None,
    limit: int | None = None,
) -> Array:
    """As `solve_two_sided`, for A ⊗ x ≤ B ⊗ x in max-plus, and A ⊗ x ≥ B ⊗ x in min-plus."""
    semiring = semiring_of(semiring, a, b)
    system = _pencil(a, b, limit)
    bound = _bound(a, system[0].columns, at_most, at_least, semiring)
    return objects(_core.two_sided(is_max(semiring), "inequality", system, bound)[0])


def solve_separated(
    a: Any,
    b: Any,
    at_most: Any = None,
    *,
    at_least: Any = None,
    semiring: Semiring | None = None,
    limit: int | None = None,
) -> tuple[Array, Array]:
    """As `solve_two_sided`, for x and y with A ⊗ x = B ⊗ y. The bound is on x.

    Where a column of B has no finite entry, y can be anything, and is given as 0.
    """
    semiring = semiring_of(semiring, a, b)
    a = _frames.tidy(a)
    b = _frames.tidy(_frames.aligned(b, _frames.ROWS, _frames.labels(a, _frames.ROWS)))
    system = _system(_operands.matrix(a), _operands.matrix(b), limit)
    bound = _bound(a, system[0].columns, at_most, at_least, semiring)
    x, y = _core.two_sided(is_max(semiring), "separated", system, bound)
    return objects(x), objects(y)


def generalized_spectrum(
    a: Any, b: Any, *, semiring: Semiring | None = None, limit: int | None = None
) -> list[Interval]:
    """The finite λ for which A ⊗ x = λ ⊗ B ⊗ x has a solution with a finite entry.

    They form closed ranges, which may be single points. `limit` is as for `solve_two_sided`.
    """
    semiring = semiring_of(semiring, a, b)
    ranges = _core.generalized_spectrum(is_max(semiring), _pencil(a, b, limit))
    return [Interval(*span, is_closed) for span, is_closed in ranges]


def generalized_eigenvector(
    a: Any,
    b: Any,
    eigenvalue: Number,
    *,
    semiring: Semiring | None = None,
    limit: int | None = None,
) -> Array | None:
    """The best such x within the bound 0; None if `eigenvalue` is not in the spectrum."""
    semiring = semiring_of(semiring, a, b)
    x = _core.generalized_eigenvector(is_max(semiring), _pencil(a, b, limit), eigenvalue)
    return None if x is None else objects(x)


def _projection(a: Any, point: Any, semiring: Semiring) -> tuple[list[Any], bool]:
    a = _frames.tidy(a)
    entries = _operands.vector(point, _frames.labels(a, _frames.ROWS))
    return _core.project(is_max(semiring), _operands.matrix(a), entries)


def project(a: Any, point: Any, *, semiring: Semiring | None = None) -> Array:
    """The greatest A ⊗ x up to `point` in max-plus, and the least down to it in min-plus."""
    semiring = semiring_of(semiring, a)
    return objects(_projection(a, point, semiring)[0])


def spans(a: Any, point: Any, *, semiring: Semiring | None = None) -> bool:
    """Whether `point` is A ⊗ x for some x."""
    semiring = semiring_of(semiring, a)
    return _projection(a, point, semiring)[1]


def generators(a: Any, *, semiring: Semiring | None = None) -> list[int]:
    """The numbers of a least set of columns with the same span. Of multiples, the first is taken.

    >>> generators([[0, 0, 0], [0, 3, 1]], semiring="max")
    [0, 1]
    """
    semiring = semiring_of(semiring, a)
    return _core.generators(is_max(semiring), _operands.matrix(a))


def inverse(a: Any, *, semiring: Semiring | None = None) -> Any:
    """The X with A ⊗ X = I; None unless each row and each column has just one finite entry."""
    semiring = semiring_of(semiring, a)
    matrix = _operands.matrix(_frames.tidy(a))
    entries = _core.inverse(is_max(semiring), matrix)
    return None if entries is None else _sparse.like(a, matrix[:2], entries, semiring)
