"""Piecewise-linear functions."""

import math
import pickle
from fractions import Fraction

import numpy as np
import pytest
import sympy
from matplotlib.figure import Figure

import tropica
from tropica import PiecewiseLinear

VALUE, VECTOR = tropica.ParametricMatrix("t 0; inf 1-t").eigenpair()
SAW = PiecewiseLinear([(0, 1), (0, "1/3"), (math.inf, 0)], [1, 3], (0, 4))


def test_calls():
    assert SAW(2) == Fraction(2, 3) and SAW(3) == math.inf
    floats = SAW(np.array([[0.5, 9], [2, 9]])[:, :1])
    assert floats.dtype == float and floats.tolist() == [[0.5], [2 / 3]]
    assert SAW(np.arange(3)).tolist() == SAW([0, 1, "2"]).tolist() == [0, SAW(1), Fraction(2, 3)]
    with pytest.raises(tropica.RangeError):
        SAW(np.linspace(0, 5, 1000))


def test_pieces_and_queries():
    half = Fraction(1, 2)
    assert [(p.end, p.slope, p.cycle) for p in VALUE] == [(half, 1, (0,)), (math.inf, -1, (1,))]
    assert VALUE.maximum() == tropica.Optimum(half, half, True)
    assert SAW.where_at_least(1) == [tropica.Interval(3, 4, True)]
    assert SAW.where_at_most(half)[1] == tropica.Interval(1, Fraction(3, 2), True)
    assert "1 → 1" in str(VALUE) and r"\frac{1}{2}" in VALUE._repr_latex_()


def test_arithmetic_and_comparison():
    assert 2 * VALUE - VALUE == VALUE != -VALUE
    assert (np.int64(1) - VALUE)(3) == 3
    assert SAW.max("1/2") >= VALUE and SAW >= 0 and not VALUE >= 0
    assert len({VALUE, VALUE + 0, SAW}) == 2


def test_pickles():
    assert pickle.loads(pickle.dumps(SAW)) == SAW
    assert pickle.loads(pickle.dumps(VALUE)).cycle_at(1) == (1,)
    # As release 0.1 wrote it. Every later release must read this.
    stored = (
        b"ctropica\nParametricEigenvalue\n(((I0\nI1\ntl(l(F-inf\nFinf\nttR"
        b"(V_cycles\n(((I0\nt(I0\nttldb."
    )
    assert pickle.loads(stored).pieces[0].cycle == (0,)
    assert b"tropica._" not in pickle.dumps((VALUE, VECTOR, VALUE.pieces))


def test_sympy():
    t = sympy.Symbol("t")
    for function in (SAW, VALUE, VECTOR[1]):
        for point in (0, Fraction(1, 2), 1, 2, 3, 4):
            assert function.to_sympy().subs(t, point) == sympy.sympify(function(point))


def test_a_jump_is_not_joined_up():
    line, hollow, full = SAW.plot(Figure().subplots(), color="red").lines
    assert np.isnan(line.get_ydata()).sum() == 2
    assert hollow.get_xydata().tolist() == [[1, 1], [3, 1]]
    assert full.get_xydata()[0].tolist() == [1, 1 / 3]
    assert len(VECTOR.plot(Figure().subplots()).get_legend().get_texts()) == 2
