"""The spectrum for every t, and several parameters."""

import copy
import math
import pickle
from fractions import Fraction
from pathlib import Path

import matplotlib.figure
import numpy as np
import pytest
import sympy

import tropica
from tropica.timetable import WhatIf

BOX = {"p": (-6, 6), "q": (-6, 6)}
RAILWAY = Path(__file__).parents[2] / "examples/railway.csv"


def new_axes():
    return matplotlib.figure.Figure().subplots()


def assert_returns(*values):
    for value in values:
        assert pickle.loads(pickle.dumps(value)) == value == copy.deepcopy(value)


@pytest.mark.parametrize("semiring", ["min", "max"])
def test_the_branches_give_the_spectrum_at_each_t(semiring):
    rng = np.random.default_rng(1)
    zero = math.inf if semiring == "min" else -math.inf
    for _ in range(30):
        constants = np.where(rng.random((4, 4)) < 0.5, rng.integers(-2, 3, (4, 4)), zero)
        a = tropica.ParametricMatrix(constants, rng.integers(-1, 2, (4, 4)), semiring=semiring)
        spectrum = a.spectrum()
        assert_returns(spectrum, spectrum[0], a.critical_graphs(), a.within(0))
        for t in {0, *(branch.end for branch in spectrum if branch.end != math.inf)}:
            found, expected = spectrum(t), tropica.spectrum(a(t), semiring=semiring)
            sizes = [[(own.eigenvalue, len(own.basis)) for own in all] for all in (found, expected)]
            assert sizes[0] == sizes[1]
            assert (
                a.tolerances(t) == tropica.tolerances(a(t), semiring=semiring)[a(t) != zero]
            ).all()


def test_answers_keep_the_names_of_the_vertices():
    arcs = [("a", "a", "2+t"), ("a", "b", 0), ("b", "b", "8-2t")]
    graph = tropica.ParametricGraph(arcs, semiring="max")
    branch = graph.spectrum(range=(0, 9))[0]
    assert (branch.start, branch.end, branch.cycle, branch.support) == (0, 2, ("b",), ("a", "b"))
    assert (branch.eigenvalue(1), branch.eigenvector["a"](1)) == (6, -6)
    assert graph.cycle_time_vector()["a"] == graph.eigenvalue()
    assert graph.critical_graphs().at_ends[2].classes == (("a",), ("b",))
    assert graph.critical_graphs()(3).edges == (("a", "a"),)
    within = graph.within(5)
    assert within.range == tropica.Interval(Fraction(3, 2), 3, True)
    assert (within.optimum.t, within.cycle_below, graph.within(3).range) == (2, ("b",), None)
    assert [line.get_label() for line in graph.spectrum().plot(new_axes()).lines] == [
        "b → b",
        "a → a",
    ]


def test_the_largest_support_can_be_normalised():
    a = tropica.ParametricMatrix("t 0; -inf t", semiring="max")
    with pytest.raises(tropica.TropicaError, match="largest support"):
        a.eigenpair().eigenvector.normalized(1)
    assert list(a.eigenpair(largest_support=True).eigenvector.normalized(1)(-3)) == [3, 0]


def test_every_way_in_gives_the_same_matrix(tmp_path):
    p, q = sympy.symbols("p q")
    (tmp_path / "a.txt").write_text("2+p 5\n-inf 3+q/2")
    slopes = {"p": np.array([[1, 0], [0, 0]]), "q": [[0, 0], [0, 0.5]]}
    arcs = [(0, 0, "2 + p"), (0, 1, 5), (1, 1, 3 + q / 2)]
    expected = tropica.Multiparametric("2+p 5; -inf 3+q/2", "p q", semiring="max")
    for a in [
        tropica.Multiparametric([["p + 2", 5], ["ε", "3+q/2"]], ["p", "q"], semiring="max"),
        tropica.Multiparametric([[2 + p, 5], [None, 3 + q / 2]], [p, q], semiring="max"),
        tropica.Multiparametric(np.array([[2, 5], [-np.inf, 3]]), slopes, semiring="max"),
        tropica.Multiparametric.from_arcs(arcs, "p, q", semiring="max"),
        tropica.read_multiparametric(tmp_path / "a.txt", ["p", "q"], semiring="max"),
    ]:
        assert a == expected == a.T.T != a.T
    for entry in ["r", "t", "p*q", math.nan, math.inf, "inf"]:
        with pytest.raises(tropica.EntryError, match=r"entry \(0, 1\)"):
            tropica.Multiparametric([[0, entry], [0, 0]], "p q", semiring="max")


def test_regions_bounds_and_cuts():
    a = tropica.Multiparametric("2+p 5; 3 3+q", "p q", semiring="max")
    regions, kept = a.regions(BOX), a.within(5, BOX)
    assert [region.formula for region in regions] == ["4", "3 + q", "2 + p"]
    assert regions[0].corners == ((-6, -6), (2, -6), (2, 1), (-6, 1))
    assert regions({"q": 0, "p": "7/2"}) == a((3.5, 0)).eigenvalue().value == Fraction(11, 2)
    assert regions.region_at((0, 5)).cycle == (1,)
    assert (3, 2) in kept and (3, 2.5) not in kept and len(kept.limits) == 2
    assert a.along((0, 0), (1, 1)).eigenpair().eigenvalue.breakpoints == [1]
    assert_returns(a, regions, regions[0], kept)
    axes = regions.plot(new_axes(), within=kept)
    assert (len(axes.patches), axes.get_xlabel(), axes.texts[0].get_text()) == (
        3,
        "p",
        "0 → 1 → 0\n4",
    )
    with pytest.raises(tropica.TooLargeError):
        a.regions(BOX, limit=2)
    with pytest.raises(tropica.UnknownNameError, match="p, q"):
        a.regions({"p": (0, 1)})
    with pytest.raises(tropica.ShapeError, match="two parameters"):
        a.regions([(0, 1), (2, 2)]).plot(new_axes())


def test_a_deadlock_has_its_cycle_and_a_point():
    stuck = tropica.Multiparametric.from_arcs([("a", "a", "p+q-3", 0)], "p q", semiring="max")
    with pytest.raises(tropica.DeadlockError) as caught:
        stuck.regions([(0, 2), (0, 2)])
    assert (caught.value.cycle, caught.value.point) == (("a",), {"p": 2, "q": 2})


def test_running_times_against_dwell_times():
    railway = tropica.timetable.read(RAILWAY)
    what_ifs = {
        "run": WhatIf(scale="drive", range=(0, "0.2")),
        "dwell": WhatIf(add="wait", range=(0, 3)),
    }
    found = railway.sensitivity_map(what_ifs)
    assert found.cycle_time((0, 0)) == 56 and (Fraction(9, 94), 0) in found.stable.corners
    assert found.bottlenecks[0] == railway.stability().critical_circuit
    assert len(found.plot(new_axes()).patches) == 2 and "<polygon" in railway.to_html(what_ifs)
    assert_returns(found)
