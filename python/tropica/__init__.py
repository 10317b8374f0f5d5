"""Exact min-plus and max-plus linear algebra, for every value of a parameter t at once.

>>> import tropica
>>> value, vector = tropica.ParametricMatrix("2+t 1; 2 3-2t").eigenpair()
>>> value(0), vector[1](0)
(Fraction(3, 2), Fraction(1, 2))
"""

from . import _core, dataflow, timetable
from ._assignments import ParametricDeterminant
from ._dense import (
    determinant,
    eigenpair,
    eigenvalue,
    exact,
    matmul,
    matpow,
    oplus,
    plus,
    residual,
    spectrum,
    star,
    tolerances,
)
from ._equations import (
    generalized_eigenvector,
    generalized_spectrum,
    generators,
    inverse,
    project,
    solve_inequality,
    solve_separated,
    solve_two_sided,
    spans,
)
from ._errors import (
    DeadlockError,
    DivergentError,
    EntryError,
    FileError,
    FilePermissionError,
    InconsistentError,
    InputWarning,
    MissingFileError,
    NotAFileError,
    ParseError,
    RangeError,
    ResultOverflowError,
    ShapeError,
    TooLargeError,
    TropicaError,
    UnknownNameError,
)
from ._gantt import Gantt
from ._graphs import Graph, ParametricGraph, ParametricMatrix
from ._names import publish as _publish
from ._piecewise import Interval, Optimum, Piece, PiecewiseLinear
from ._polynomials import (
    Factored,
    MatrixPolynomial,
    Polynomial,
    algebraic_eigenvalues,
    characteristic_polynomial,
    singular_values,
)
from ._reading import read, read_multiparametric
from ._regions import FeasibleRegion, Region, Regions
from ._results import (
    Determinant,
    Eigenpair,
    Eigenspace,
    Eigenvalue,
    ParametricEigenpair,
    ParametricEigenvalue,
    ParametricVector,
)
from ._several import Multiparametric
from ._spectrum import Branch, CriticalGraph, CriticalGraphs, ParametricSpectrum, Within

__version__: str = _core.VERSION

__all__ = [
    "Branch",
    "CriticalGraph",
    "CriticalGraphs",
    "DeadlockError",
    "Determinant",
    "DivergentError",
    "Eigenpair",
    "Eigenspace",
    "Eigenvalue",
    "EntryError",
    "Factored",
    "FeasibleRegion",
    "FileError",
    "FilePermissionError",
    "Gantt",
    "Graph",
    "InconsistentError",
    "InputWarning",
    "Interval",
    "MatrixPolynomial",
    "MissingFileError",
    "Multiparametric",
    "NotAFileError",
    "Optimum",
    "ParametricDeterminant",
    "ParametricEigenpair",
    "ParametricEigenvalue",
    "ParametricGraph",
    "ParametricMatrix",
    "ParametricSpectrum",
    "ParametricVector",
    "ParseError",
    "Piece",
    "PiecewiseLinear",
    "Polynomial",
    "RangeError",
    "Region",
    "Regions",
    "ResultOverflowError",
    "ShapeError",
    "TooLargeError",
    "TropicaError",
    "UnknownNameError",
    "Within",
    "algebraic_eigenvalues",
    "characteristic_polynomial",
    "dataflow",
    "determinant",
    "eigenpair",
    "eigenvalue",
    "exact",
    "generalized_eigenvector",
    "generalized_spectrum",
    "generators",
    "inverse",
    "matmul",
    "matpow",
    "oplus",
    "plus",
    "project",
    "read",
    "read_multiparametric",
    "residual",
    "singular_values",
    "solve_inequality",
    "solve_separated",
    "solve_two_sided",
    "spans",
    "spectrum",
    "star",
    "timetable",
    "tolerances",
]

_publish(globals())
