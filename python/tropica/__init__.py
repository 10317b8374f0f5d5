"""Exact min-plus and max-plus linear algebra, for every value of a parameter t at once.

>>> import tropica
>>> value, vector = tropica.ParametricMatrix("2+t 1; 2 3-2t").eigenpair()
>>> value(0), vector[1](0)
(Fraction(3, 2), Fraction(1, 2))
"""

from . import _core, timetable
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
from ._errors import (
    DeadlockError,
    DivergentError,
    EntryError,
    FileError,
    FilePermissionError,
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
from ._graphs import Graph, ParametricGraph, ParametricMatrix
from ._piecewise import Interval, Optimum, Piece, PiecewiseLinear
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
    "FeasibleRegion",
    "Region",
    "Regions",
    "Multiparametric",
    "Branch",
    "CriticalGraph",
    "CriticalGraphs",
    "ParametricSpectrum",
    "Within",
    "tolerances",
    "DeadlockError",
    "Determinant",
    "DivergentError",
    "Eigenpair",
    "Eigenspace",
    "Eigenvalue",
    "EntryError",
    "FileError",
    "FilePermissionError",
    "Graph",
    "InputWarning",
    "Interval",
    "MissingFileError",
    "NotAFileError",
    "Optimum",
    "ParametricEigenpair",
    "ParametricEigenvalue",
    "ParametricGraph",
    "ParametricMatrix",
    "ParametricVector",
    "ParseError",
    "Piece",
    "PiecewiseLinear",
    "RangeError",
    "ResultOverflowError",
    "ShapeError",
    "TooLargeError",
    "TropicaError",
    "UnknownNameError",
    "determinant",
    "eigenpair",
    "eigenvalue",
    "exact",
    "matmul",
    "matpow",
    "oplus",
    "plus",
    "read",
    "read_multiparametric",
    "residual",
    "spectrum",
    "star",
    "timetable",
]

# Pickles name a class by its module, which must be one that stays.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
