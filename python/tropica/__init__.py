"""Exact min-plus and max-plus linear algebra, for every value of a parameter t at once.

>>> import tropica
>>> value, vector = tropica.ParametricMatrix("2+t 1; 2 3-2t").eigenpair()
>>> value(0), vector[1](0)
(Fraction(3, 2), Fraction(1, 2))
"""

from . import _core, check, dataflow, timetable
from ._algebra import (
    determinant,
    exact,
    eye,
    identity,
    matmul,
    matpow,
    oplus,
    plus,
    residual,
    star,
    star_solve,
    subsolution,
    trace,
    transient,
    zeros,
)
from ._assignments import ParametricDeterminant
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
    CheckError,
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
from ._event_graphs import EventGraph, Place
from ._gantt import Gantt
from ._graphs import Graph, ParametricGraph
from ._matrices import ParametricMatrix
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
from ._reading import read, read_multiparametric, read_sparse
from ._regions import FeasibleRegion, Region, Regions
from ._results import (
    Certificate,
    Determinant,
    Eigenpair,
    Eigenspace,
    Eigenvalue,
    FrobeniusForm,
    ParametricEigenvalue,
    Subsolution,
)
from ._several import Multiparametric
from ._sparse import SparseMatrix, to_latex
from ._spectral import (
    critical_graph,
    cycle_time_vector,
    cyclicity,
    eigenpair,
    eigenspace,
    eigenvalue,
    frobenius_form,
    is_irreducible,
    shortest_paths,
    spectrum,
    tolerances,
)
from ._spectrum import Branch, CriticalGraph, CriticalGraphs, ParametricSpectrum, Within
from ._systems import LinearSystem, Step
from ._vectors import ParametricEigenpair, ParametricVector, ShortestPaths

__version__: str = _core.VERSION

__all__ = [
    "Branch",
    "Certificate",
    "CheckError",
    "CriticalGraph",
    "CriticalGraphs",
    "DeadlockError",
    "Determinant",
    "DivergentError",
    "Eigenpair",
    "Eigenspace",
    "Eigenvalue",
    "EntryError",
    "EventGraph",
    "Factored",
    "FeasibleRegion",
    "FileError",
    "FilePermissionError",
    "FrobeniusForm",
    "Gantt",
    "Graph",
    "InconsistentError",
    "InputWarning",
    "Interval",
    "LinearSystem",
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
    "Place",
    "Polynomial",
    "RangeError",
    "Region",
    "Regions",
    "ResultOverflowError",
    "ShapeError",
    "ShortestPaths",
    "SparseMatrix",
    "Step",
    "Subsolution",
    "TooLargeError",
    "TropicaError",
    "UnknownNameError",
    "Within",
    "algebraic_eigenvalues",
    "characteristic_polynomial",
    "check",
    "critical_graph",
    "cycle_time_vector",
    "cyclicity",
    "dataflow",
    "determinant",
    "eigenpair",
    "eigenspace",
    "eigenvalue",
    "exact",
    "eye",
    "frobenius_form",
    "generalized_eigenvector",
    "generalized_spectrum",
    "generators",
    "identity",
    "inverse",
    "is_irreducible",
    "matmul",
    "matpow",
    "oplus",
    "plus",
    "project",
    "read",
    "read_multiparametric",
    "read_sparse",
    "residual",
    "shortest_paths",
    "singular_values",
    "solve_inequality",
    "solve_separated",
    "solve_two_sided",
    "spans",
    "spectrum",
    "star",
    "star_solve",
    "subsolution",
    "timetable",
    "to_latex",
    "tolerances",
    "trace",
    "transient",
    "zeros",
]

_publish(globals())

# These two copy the names above.
from . import maxplus as maxplus  # noqa: E402
from . import minplus as minplus  # noqa: E402
