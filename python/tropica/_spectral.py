"""Eigenvalues and their relatives, for any matrix or graph.

A parametric matrix or graph gets the answer for every t where there is one. An object that has a
semiring keeps it.
"""

from collections.abc import Hashable
from typing import Any, overload

import numpy as np

from . import _arcs, _core, _operands
from ._arrays import machine
from ._graphs import Graph, ParametricGraph, _Parametric, of_matrices
from ._matrices import ParametricMatrix
from ._results import Eigenpair, Eigenspace, Eigenvalue, FrobeniusForm, ParametricEigenvalue
from ._spectrum import ParametricSpectrum
from ._types import ALL, Array, Range, Semiring, is_max, objects, semiring_of
from ._vectors import ParametricEigenpair, ShortestPaths


def _problem(a: Any, semiring: Semiring | None) -> Graph | _Parametric:
    semiring = semiring_of(semiring, a)
    if isinstance(a, Graph | _Parametric):
        return a
    if hasattr(a, "is_directed"):
        return Graph(a, semiring=semiring)
    if _operands.is_sparse(a):
        core = _core.Graph.of_matrix(is_max(semiring), _operands.matrix(a))
    else:
        core = of_matrices(*_arcs.matrices(a), semiring)
    return Graph._wrap(core, range(core.vertex_count), semiring)


def _without_t(a: Any, semiring: Semiring | None) -> Graph:
    problem = _problem(a, semiring)
    if isinstance(problem, Graph):
        return problem
    if problem.depends_on_t:
        raise TypeError("this is for one t; evaluate the matrix or graph first, as in a(0)")
    return Graph._wrap(problem._core, problem._names, problem.semiring)


def _best(a: Any, semiring: Semiring | None, with_vector: bool) -> Any:
    """An array of machine numbers is solved as it is."""
    numbers = machine(_arcs.matrices(a)[0]) if isinstance(a, np.ndarray) else None
    if numbers is None:
        problem = _problem(a, semiring)
        return problem.eigenpair() if with_vector else problem.eigenvalue()
    space = _core.eigen(is_max(semiring_of(semiring)), numbers, with_vector)
    vertices, arcs = space["cycles"][0]
    value = Eigenvalue(space["value"], tuple(vertices), tuple(arcs))
    return Eigenpair(value, objects(space["basis"][0])) if with_vector else value


@overload
def eigenvalue(a: _Parametric, *, semiring: Semiring | None = None) -> ParametricEigenvalue: ...
@overload
def eigenvalue(a: Any, *, semiring: Semiring | None = None) -> Eigenvalue: ...
def eigenvalue(a: Any, *, semiring: Semiring | None = None) -> Any:
    """The best cycle mean of a square matrix, exact for floats too, with a critical cycle."""
    return _best(a, semiring, with_vector=False)


@overload
def eigenpair(a: _Parametric, *, semiring: Semiring | None = None) -> ParametricEigenpair: ...
@overload
def eigenpair(a: Any, *, semiring: Semiring | None = None) -> Eigenpair: ...
def eigenpair(a: Any, *, semiring: Semiring | None = None) -> Any:
    """The eigenvalue, and an exact vector with A ⊗ x = λ ⊗ x."""
    return _best(a, semiring, with_vector=True)


@overload
def spectrum(a: _Parametric, *, semiring: Semiring | None = None) -> ParametricSpectrum: ...
@overload
def spectrum(a: Any, *, semiring: Semiring | None = None) -> list[Eigenspace]: ...
def spectrum(a: Any, *, semiring: Semiring | None = None) -> Any:
    """Every eigenvalue with a basis of its eigenvectors, the best first."""
    return _problem(a, semiring).spectrum()


def eigenspace(a: Any, *, semiring: Semiring | None = None) -> Eigenspace:
    """The best eigenvalue with a basis of all its eigenvectors."""
    return _without_t(a, semiring).eigenspace()


def cycle_time_vector(a: Any, *, semiring: Semiring | None = None) -> Any:
    """For each vertex, the best cycle mean that it reaches: the rate at which its entry grows."""
    return _problem(a, semiring).cycle_time_vector()


def critical_graph(a: Any, *, semiring: Semiring | None = None) -> Any:
    """The arcs on critical cycles, as a `CriticalGraph`, or for every t as `CriticalGraphs`."""
    problem = _problem(a, semiring)
    return problem.critical_graph() if isinstance(problem, Graph) else problem.critical_graphs()


def cyclicity(a: Any, *, semiring: Semiring | None = None) -> int:
    """The period with which the powers of A repeat in the end, up to a multiple.

    >>> cyclicity([[3, 7], [2, 4]], semiring="max")
    2
    """
    return _without_t(a, semiring).cyclicity()


def is_irreducible(a: Any, *, semiring: Semiring | None = None) -> bool:
    """Whether every vertex reaches every other."""
    return _problem(a, semiring).is_irreducible()


def frobenius_form(a: Any, *, semiring: Semiring | None = None) -> FrobeniusForm:
    """The order of rows and columns that makes the matrix block upper triangular."""
    return _problem(a, semiring).frobenius_form()


def shortest_paths(
    a: Any, sink: Hashable, range: Range = ALL, *, semiring: Semiring | None = None
) -> ShortestPaths:
    """The best path weight from each vertex to `sink`, as functions of t."""
    problem = _problem(a, semiring)
    view = ParametricGraph._wrap(problem._core, problem._names, problem.semiring)
    return view.shortest_paths(sink, range)


def tolerances(a: Any, *, semiring: Semiring | None = None) -> Array:
    """How far each entry of a matrix can move towards the better side before λ changes.

    That is `inf` for the tropical zero, and for an entry on no cycle.

    >>> tolerances([[5, 1], [2, 3]], semiring="max")[0, 1]
    Fraction(7, 1)
    """
    is_graph = isinstance(a, Graph | _Parametric) or hasattr(a, "is_directed")
    if is_graph and not isinstance(a, ParametricMatrix):
        raise TypeError("a graph has tolerances(), with one for each arc")
    graph = _without_t(a, semiring)
    pairs = zip(graph._core.arcs(), graph.tolerances(), strict=True)
    size = len(graph.vertices)
    return _operands.dense((size, size), [(i, j, own) for (i, j, *_), own in pairs], "min")
