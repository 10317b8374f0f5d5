"""Proves an answer right for every t, or raises `CheckError` with the place where it fails.

The checker relies on no solver. It tests that each piece's cycle has the claimed ratio, and that
potentials rule out any better cycle, in exact arithmetic.

>>> a = ParametricMatrix("2+t 1; 2 3-2t")
>>> check.eigenpair(a, a.eigenpair())
"""

from typing import Any

from . import _core
from ._errors import CheckError
from ._graphs import _Parametric
from ._piecewise import PiecewiseLinear
from ._regions import FeasibleRegion, Regions
from ._results import Certificate
from ._several import Multiparametric
from ._spectrum import ParametricSpectrum
from ._vectors import ParametricVector

__all__ = ["eigenpair", "eigenvalue", "feasible_region", "regions", "spectrum"]


def _core_of(value: Any, kind: type) -> Any:
    if not isinstance(value, kind):
        wanted = "ParametricMatrix or ParametricGraph" if kind is _Parametric else kind.__name__
        raise TypeError(f"expected a {wanted}, not {type(value).__name__}")
    return value._core  # type: ignore[attr-defined]


def eigenvalue(
    a: _Parametric, claim: PiecewiseLinear, certificate: Certificate | None = None
) -> None:
    """Proves that `claim` is the eigenvalue of `a` on its domain. It may be a formula of your own.

    Without a `certificate`, one is found. None is trusted.
    """
    core, evidence = _core_of(a, _Parametric), None
    if certificate is not None:
        potentials = [(t, list(own)) for t, own in certificate.potentials.items()]
        evidence = potentials, list(certificate.ranks)
    _core.check_eigenvalue(core, a._claim(claim), evidence)


def eigenpair(
    a: _Parametric, claim: tuple[PiecewiseLinear, ParametricVector], *, left: bool = False
) -> None:
    """Proves the eigenvalue, and that the vector is an eigenvector of it, or else a `left` one."""
    core, (value, vector) = _core_of(a, _Parametric), claim
    _core_of(vector, ParametricVector)
    if list(vector.vertices) != list(a.vertices):
        raise CheckError("the vector has other vertices than the matrix or graph")
    _core.check_eigenpair(core, a._claim(value), [entry._core for entry in vector], left)


def spectrum(a: _Parametric, claim: ParametricSpectrum) -> None:
    """Proves that at every t the branches give all eigenvalues, and a whole basis for each."""
    _core.check_spectrum(_core_of(a, _Parametric), _core_of(claim, ParametricSpectrum))


def regions(a: Multiparametric, claim: Regions) -> None:
    """Proves that `claim` is the eigenvalue on its box, with exactly these corners."""
    _core.check_regions(_core_of(a, Multiparametric), _core_of(claim, Regions))


def feasible_region(a: Multiparametric, claim: FeasibleRegion) -> None:
    """Proves that the eigenvalue keeps the bound exactly between the claim's corners."""
    _core.check_feasible_region(_core_of(a, Multiparametric), _core_of(claim, FeasibleRegion))
