"""What a person would simply try."""

import copy
import math
import pickle
import re
import runpy
from fractions import Fraction
from pathlib import Path

import matplotlib
import numpy as np
import pytest
from matplotlib import pyplot

import tropica
from tropica import maxplus, minplus

matplotlib.use("Agg")
HERE = Path(__file__).parent
A = tropica.ParametricMatrix("2+t 1; 2 3-2t")


def everything():
    """A value of each public class, by its name."""
    released = runpy.run_path(HERE / "release_0_1/test_release.py")["values"]()
    return [
        *released.values(),
        *runpy.run_path(HERE / "release_0_2/test_release_0_2.py")["values"]().values(),
    ]


def test_every_class_compares_pickles_and_copies():
    values = everything()
    for value, again in zip(values, everything(), strict=True):
        for twin in (
            again,
            pickle.loads(pickle.dumps(value)),
            copy.copy(value),
            copy.deepcopy(value),
        ):
            assert (twin == value, twin != value, twin == "other") == (True, False, False), value
    for module in tropica, tropica.timetable, tropica.dataflow:
        kinds = [vars(module)[name] for name in module.__all__]
        classes = {own for own in kinds if isinstance(own, type) and not issubclass(own, Exception)}
        assert classes - set(map(type, values)) == set()
    a, b = [[1, 5], [2, 4]], [[1, 6], [1, 4]]
    assert maxplus.spectrum(a) != maxplus.spectrum(b) and maxplus.eigenpair(a) != maxplus.eigenpair(
        b
    )


def test_functions():
    f, vector = A.eigenpair()
    assert (f / 2)(0) == Fraction(3, 4) and abs(f)(-5) == 3
    with pytest.raises(TypeError):
        min(vector)
    (span,) = f.where_at_least(abs(tropica.PiecewiseLinear([(0, 1)])))
    assert (span.start, span.end) == (-1, 1) and f.restrict(span).domain == (-1, 1)
    assert [t in span for t in (-1, "1/2", 1.0, 1.1, -math.inf)] == [True, True, True, False, False]
    assert 1 not in tropica.Interval(0, 1, includes_end=False)
    assert f.where_at_most(f) == [tropica.Interval(-math.inf, math.inf, False)]
    with pytest.raises(ZeroDivisionError):
        f / 0


def test_parametric_vectors():
    vector = A.eigenpair().eigenvector
    assert vector.breakpoints == [Fraction(-1, 2), Fraction(3, 4)]
    part = vector.restrict((0, None))
    assert part.domain == (0, math.inf) and part.breakpoints == [Fraction(3, 4)]
    assert vector(np.array([0.0, 2.0, 3.0])).tolist() == [[0, 0.5], [2, 0], [4, 0]]
    assert vector([0])[0, 1] == Fraction(1, 2) and list(vector.to_sympy().subs("t", 2)) == [2, 0]
    assert tropica.oplus(vector, A.eigenpair().normalized(0)[1])(2).tolist() == [0, -2]


def test_the_eigen_equation_can_be_written_in_t():
    (value, vector), left = A.eigenpair(), A.left_eigenpair().eigenvector
    assert A @ vector == value + vector == tropica.matmul(A, vector) and left @ A == left + value
    assert vector - vector[0] == vector.normalized(0) and list(vector[1:]) == [vector[1]]
    assert tropica.oplus(0, value) == value.min(0) and tropica.to_latex(A) == A.to_latex()
    assert 0 in A.within(1) and 2 not in A.within(1)
    assert tropica.eigenvalue([[3]]) < 4 and tropica.eigenvalue([[3]]) >= tropica.eigenvalue([[2]])


def test_a_second_curve_takes_the_cycles_of_the_first_away():
    axes = A.eigenvalue().plot(pyplot.figure().gca())
    assert axes.texts and not (A.eigenvalue() + 1).plot(axes).texts
    railway = tropica.timetable.read(HERE.parents[1] / "examples/railway.csv")
    axes = railway.sensitivity(tropica.timetable.WhatIf(scale="drive")).plot(pyplot.figure().gca())
    assert axes.get_xlim()[1] > 9 / 47 and axes.lines[-1].get_ydata()[0] == 60
    pyplot.close("all")


def test_one_semiring_for_all():
    assert maxplus.oplus([1, 5], [2, None]).tolist() == [2, 5] and minplus.oplus(3, 4) == 3
    a = np.array([[3, 7], [2, 4]])
    for own in maxplus, minplus:
        assert (own.matmul(own.identity(2), a) == a).all() and own.zeros(1)[0] == own.ZERO
    assert maxplus.Graph.from_columns([0], [0], [1]).semiring == "max"
    assert minplus.EventGraph().semiring == "min" and maxplus.Interval is tropica.Interval
    assert pickle.loads(pickle.dumps(maxplus.star))([[-1]]) == 0


def test_answers_to_floats_print_as_decimals():
    rng = np.random.default_rng(1)
    a, slopes = rng.random((2, 3, 3))
    matrix, several = tropica.ParametricMatrix(a, slopes), tropica.Multiparametric(a, {"p": slopes})
    value, vector = pair = matrix.eigenpair()
    answers = [
        tropica.eigenvalue(a),
        tropica.eigenpair(a),
        tropica.spectrum(a),
        pair,
        value,
        vector,
    ]
    answers += [
        value.pieces,
        value.to_latex(),
        vector.to_latex(),
        matrix.to_latex(),
        matrix.spectrum(),
    ]
    answers += [value.where_at_most(0), matrix.within(0), matrix.determinant(), tropica.to_latex(a)]
    answers += [
        several.regions([(-9, 9)]),
        several.within(0, [(-9, 9)]),
        several.regions([(-9, 9)])[0],
    ]
    answers += [tropica.characteristic_polynomial(a), tropica.Polynomial(a[0])]
    answers += [tropica.SparseMatrix(a), A.eigenvalue() / 0.3]
    for answer in answers:
        assert not re.search(r"(?<![.\d])\d{13}", f"{answer} {answer!r}"), answer
    best = maxplus.eigenvalue([[0.1, 0.7], [0.2, 0.4]])
    assert str(best) == "Eigenvalue(value=0.45, cycle=(0, 1))"
    assert best.value == (Fraction(0.7) + Fraction(0.2)) / 2 and "frac" in value.to_latex(
        exact=True
    )
    assert "value=1.0," in str(tropica.eigenvalue([[1 + 2**-50]]))
    huge = Fraction(1, 3**40)
    assert str(huge) in str(tropica.ParametricMatrix([[huge]]).eigenvalue())


def overlaps(first, second):
    return first.get_window_extent().overlaps(second.get_window_extent())


@pytest.mark.parametrize("size", [2, 40])
def test_a_pair_is_plotted_on_one_range_with_its_cycles(size):
    rng = np.random.default_rng(1)
    matrix = A if size == 2 else tropica.ParametricMatrix(*rng.integers(-99, 99, (2, size, size)))
    upper, lower = matrix.eigenpair().plot()
    assert (
        upper.get_xlim() == lower.get_xlim() and upper.get_position().x1 == lower.get_position().x1
    )
    assert (upper.get_ylabel(), lower.get_ylabel()) == ("eigenvalue λ(t)", "entry of x(t)")
    key = upper.texts if size == 2 else upper.get_legend().texts
    assert any("→" in text.get_text() for text in key)
    for legend in filter(None, (upper.get_legend(), lower.get_legend())):
        assert not overlaps(legend, upper) and not overlaps(legend, lower)
        assert legend.get_window_extent().x1 <= upper.figure.bbox.x1
    pyplot.close("all")
