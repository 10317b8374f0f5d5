"""What release 0.1.0 promised. Never edit this folder: if a test fails, a user's script would.

The pickles were written by commit dbb1f6c, at which all of this passes.
"""

import dataclasses
import math
import pickle
from fractions import Fraction as F
from pathlib import Path

import matplotlib
import networkx
import numpy as np
import pytest
import sympy

import tropica
from tropica import timetable as tt

HERE = Path(__file__).parent
INPUTS = HERE.parents[2] / "tests/release_0_1/inputs"
A = np.array([[3, 7], [2, 4]])
TEXT = "2+t 1; 2 3-2t"
ARCS = [("a", "b", 5, 1), ("b", "a", 4, 2), ("b", "b", 2)]


def test_dense_algebra():
    assert tropica.matmul(a=A, b=A, semiring="max").tolist() == [[9, 11], [6, 9]]
    assert tropica.matmul(A, [0, 1]).tolist() == [3, 2]
    assert tropica.matpow(a=A, exponent=2, semiring="max").dtype == np.int64
    assert tropica.oplus(a=A, b=A.T * 1.0, semiring="min").tolist() == [[3, 2], [2, 4]]
    assert tropica.star(a=A, semiring="min").tolist() == [[0, 7], [2, 0]]
    assert tropica.plus(a=A, semiring="min").tolist() == [[3, 7], [2, 4]]
    assert tropica.residual(a=A, b=[0, 1], semiring="max").tolist() == [-3, -7]
    assert tropica.exact(a=[["1/3", None]], semiring="max").tolist() == [[F(1, 3), -math.inf]]
    best = tropica.eigenvalue(a=A, semiring="max")
    assert isinstance(best, tropica.Eigenvalue) and best == F(9, 2) and float(best) == 4.5
    assert (best.value, best.cycle, best.arcs) == (F(9, 2), (0, 1), (1, 2))
    value, vector = pair = tropica.eigenpair(a=A, semiring="max")
    assert isinstance(pair, tropica.Eigenpair) and pair.eigenvector is vector
    assert pair.eigenvalue == value == best and vector.tolist() == [0, F(-5, 2)]
    (space,) = tropica.spectrum(a=A, semiring="max")
    assert isinstance(space, tropica.Eigenspace) and space.cycles == [(0, 1)]
    assert (space.eigenvalue, space.basis[0].tolist()) == (F(9, 2), vector.tolist())
    assert tropica.__version__[0].isdigit()


def test_graphs():
    graph = tropica.Graph(arcs=ARCS, semiring="max")
    assert (graph.vertices, graph.semiring) == (["a", "b"], "max")
    assert graph.arcs[1] == ("b", "a", 4, 0, 2)
    assert graph.eigenvalue().cycle == ("a", "b") and graph.spectrum()[0].eigenvalue == 3
    assert graph.eigenpair().eigenvector.tolist() == [0, -2]
    assert {graph, tropica.Graph(ARCS, semiring="max")} == {graph}
    loop = networkx.DiGraph([(0, 0, {"w": 6, "s": 1, "n": 2})])
    assert tropica.Graph(loop, weight="w", transit=None).eigenvalue() == 6
    sloped = tropica.ParametricGraph(arcs=loop, semiring="min", weight="w", slope="s", transit="n")
    assert sloped.eigenvalue()(2) == 4


def test_parametric_answers():
    matrix = tropica.ParametricMatrix(
        entries=[[2, 1], [2, 3]], slopes=[[1, 0], [0, -2]], semiring="min"
    )
    assert matrix == tropica.ParametricMatrix(TEXT) == tropica.ParametricMatrix(str(matrix))
    assert (matrix(t=1).tolist(), matrix.vertices) == ([[3, 1], [2, 1]], range(2))
    for method in ("auto", "nishida", "eisner-severance", "symbolic-karp"):
        assert matrix.eigenvalue(range=(0, None), method=method).breakpoints == [F(3, 4)]
    value, vector = pair = matrix.eigenpair(range=(None, None), method="auto")
    assert isinstance(pair, tropica.ParametricEigenpair) and pair.eigenvector is vector
    assert isinstance(pair.eigenvalue, tropica.ParametricEigenvalue) and value.cycle_at(t=0) == (
        0,
        1,
    )
    assert (value.pieces[2].cycle, value.pieces[2].arcs) == ((1,), (3,))
    assert isinstance(vector, tropica.ParametricVector) and list(vector.vertices) == [0, 1]
    assert (vector(t=2).tolist(), vector[1](0), len(vector)) == ([2, 0], F(1, 2), 2)
    assert vector.normalized(vertex=0)(2).tolist() == [0, -2] and "cases" in vector.to_latex()
    assert (
        tropica.ParametricVector(
            entries=list(vector), vertices=[0, 1], domain=(None, None), semiring="min"
        )
        == vector
    )
    assert matrix.left_eigenpair(range=(0, 2), method="auto").eigenvector(2).tolist() == [3, 0]
    matplotlib.use("Agg")
    axes = value.plot(ax=None, range=(-1, 1), color="red")
    assert vector.plot(ax=axes, range=(-1, 1), entries=[0]) is axes


def test_functions():
    tent = tropica.PiecewiseLinear(lines=[(0, 1), (3, -2)], breakpoints=[1], domain=(0, None))
    assert (tent.domain, tent.breakpoints, len(tent)) == ((0, math.inf), [1], 2)
    assert (
        list(tent)
        == tent.pieces
        == [tropica.Piece(0, 1, 0, 1), tropica.Piece(start=1, end=math.inf, constant=3, slope=-2)]
    )
    assert tent("1/2") == F(1, 2) and tent(np.array([0.5, 2.0])).tolist() == [0.5, -1.0]
    assert tent + tent == 2 * tent == tent * 2 and 1 - tent == -(tent - 1) and 1 + tent >= tent
    assert (
        tent <= 1
        and tent.min(other=0) + tent.max(other=0) == tent
        and hash(tent) == hash(+1 * tent)
    )
    assert tent.restrict(range=(0, 1)).minimum() == tropica.Optimum(value=0, t=0, is_attained=True)
    assert tent.maximum().value == 1 and len(tent.where_at_most(level=0)) == 2
    assert tent.where_at_least(level=0) == [
        tropica.Interval(start=0, end=F(3, 2), includes_end=True)
    ]
    assert tent.to_sympy(t=sympy.Symbol("s")).subs("s", 2) == -1 and "cases" in tent.to_latex()


def test_files():
    graph = tropica.read(path=INPUTS / "arcs.csv", semiring="max", format="arc-list")
    assert isinstance(graph, tropica.ParametricGraph) and graph.vertices == ["mill", "lathe"]
    assert tropica.read(INPUTS / "graph.d", format="dimacs").vertices == [1, 2]
    assert tropica.read(INPUTS / "matrix.mtx", format="matrix-market").vertices == range(2)
    assert tropica.read(INPUTS / "numbered.csv", format="matrix", labels=True).eigenvalue()(0) == 5
    for decimal, value in [("point", F(1234, 1000)), ("comma", 1234)]:
        assert tropica.read(INPUTS / "thousands.csv", decimal=decimal).eigenvalue()(0) == value


def shuttle():
    events = [
        tt.Event(id="town", time=0, kind="departure", line="S1", stop="Town"),
        tt.Event("port", 30),
    ]
    out = tt.Activity(
        kind="drive", source="town", target="port", minimum=26, maximum=28, planned=30, id="out"
    )
    rest = [tt.Activity("turnaround", "port", "town", 24), tt.Activity("change", "town", "port", 3)]
    return tt.Timetable(period=60, events=events, activities=[out, *rest])


QUESTION = tt.WhatIf(scale="drive", add=["turnaround"], line="S1", stop=["Town"], range=(0, 1))


def test_timetables():
    plan = shuttle()
    assert (plan.period, plan.units_per_minute, plan.events[1].id) == (60, 1, "port")
    assert plan.violations() == [tt.Violation(activity=plan.activities[0], excess=2)]
    assert plan.max_transfer_wait(longest=5).usage()[0] == tt.Usage(
        kind="change", used=0, left_out=1
    )
    assert plan.without(kind="turnaround").stability().verdict == "no circuit"
    stability = plan.stability()
    (part,), leg = stability.parts, stability.critical_circuit[1]
    assert (stability.verdict, stability.cycle_time, stability.margin) == ("stable", 50, 5)
    assert (part.events, part.cycle_time, part.verdict, part.margin) == (
        ["town", "port"],
        50,
        "stable",
        5,
    )
    assert (part.critical_circuit, part.held_to) == (stability.critical_circuit, None)
    assert leg == tt.Leg(
        activity=plan.activities[1],
        source=plan.events[1],
        target=plan.events[0],
        minimum=24,
        slack=6,
        tokens=1,
    )
    answer = plan.sensitivity(what_if=QUESTION)
    assert (answer.cycle_time(1), answer.bottlenecks) == (77, [stability.critical_circuit])
    assert (answer.stable_until, answer.stable_throughout) == (F(10, 27), False)
    assert plan.compressed()["port"] == tt.CompressedTime(time=26, time_in_cycle=26, is_driven=True)
    assert plan.event_times(what_if=QUESTION)["port"](1) == 52
    assert plan.recovery_times(event="town") == {"town": 10, "port": 4}
    spread = plan.delay_spread(delays={"town": 7}, periods=5)
    assert (spread.periods, spread.dies_out, spread.gone_from) == (
        [{"town": 7, "port": 3}],
        True,
        1,
    )
    assert "Stable" in plan.report(what_if=QUESTION) and "<svg" in plan.to_html(what_if=QUESTION)
    assert (
        tt.read(path=INPUTS / "plan.csv", period=60, decimal="point").stability().cycle_time == 50
    )


FAULTS = {
    "ParseError": lambda: tropica.ParametricMatrix("1 2\n3 t*t"),
    "FileError": lambda: tropica.read("no such file"),
    "EntryError": lambda: tropica.star([[0, 0], [math.nan, 0]]),
    "ResultOverflowError": lambda: tropica.matpow(np.array([[1e308]]), 2),
    "ShapeError": lambda: tropica.star([[1, 2]]),
    "RangeError": lambda: tropica.ParametricMatrix("t").eigenvalue((1, 0)),
    "UnknownNameError": lambda: shuttle().without("fly"),
    "TooLargeError": lambda: tropica.ParametricGraph([(v, v, 1) for v in range(9999)]).eigenvalue(
        method="symbolic-karp"
    ),
    "DeadlockError": lambda: tropica.Graph([("a", "a", -1, 0)]).eigenvalue(),
    "DivergentError": lambda: tropica.star([[0, 1], [-2, 0]]),
    "TropicaError": lambda: tropica.matpow(A, -1),
}
FACTS = {
    "ParseError": {"file": None, "line": 2, "column": 3, "text": "t*t"},
    "EntryError": {"position": (1, 0)},
    "ResultOverflowError": {"position": (0, 0)},
    "DeadlockError": {"cycle": ("a",), "arcs": (0,), "t": None},
    "DivergentError": {"cycle": (0, 1), "arcs": (1, 2)},
}
BASES = {
    "FileError": OSError,
    "ResultOverflowError": OverflowError,
    "UnknownNameError": LookupError,
}


def stored(name):
    return pickle.loads((HERE / f"{name}.pickle").read_bytes())


@pytest.mark.parametrize("name", FAULTS)
def test_errors_as_raised_and_as_stored(name):
    with pytest.raises(ValueError) as caught:
        FAULTS[name]()
    for error in (caught.value, stored("errors")[name]):
        for kind in (getattr(tropica, name), tropica.TropicaError, BASES.get(name, ValueError)):
            assert isinstance(error, kind)
        assert str(error) and all(getattr(error, k) == v for k, v in FACTS.get(name, {}).items())


def values():
    matrix, plan = tropica.ParametricMatrix(TEXT), shuttle()
    graph = tropica.Graph(ARCS, semiring="max")
    sloped = tropica.ParametricGraph([(7, "b", "1 + t"), ("b", 7, 1, 2, 3)])
    step = tropica.PiecewiseLinear([(math.inf, 0), (1, "1/2")], [0], (None, 2))
    return {
        "Graph": graph,
        "ParametricGraph": sloped,
        "ParametricMatrix": matrix,
        "Eigenvalue": graph.eigenvalue(),
        "Eigenpair": graph.eigenpair(),
        "Eigenspace": graph.spectrum()[0],
        "ParametricEigenvalue": sloped.eigenvalue(),
        "ParametricEigenpair": matrix.eigenpair((-1, None)),
        "ParametricVector": sloped.eigenpair().eigenvector,
        "PiecewiseLinear": step,
        "Piece": matrix.eigenvalue().pieces[1],
        "Interval": step.where_at_most(5)[0],
        "Optimum": step.minimum(),
        "Event": plan.events[0],
        "Activity": plan.activities[0],
        "WhatIf": QUESTION,
        "Usage": plan.usage()[0],
        "Violation": plan.violations()[0],
        "Leg": plan.stability().critical_circuit[0],
        "Part": plan.stability().parts[0],
        "Stability": plan.stability(),
        "Sensitivity": plan.sensitivity(QUESTION),
        "CompressedTime": plan.compressed()["port"],
        "DelaySpread": plan.delay_spread({"town": 17}),
    }


def contents(value):
    """All that a value holds, also where `==` looks at less."""
    if dataclasses.is_dataclass(value):
        return [contents(getattr(value, field.name)) for field in dataclasses.fields(value)]
    if isinstance(value, tropica.ParametricVector):
        return list(value.vertices), [contents(entry) for entry in value]
    if isinstance(value, (list, tuple, np.ndarray, tropica.PiecewiseLinear)):
        return [contents(part) for part in value]
    return value


def test_every_pickled_type_opens_whole():
    samples, expected = stored("values"), values()
    assert samples.keys() == expected.keys()
    for name, sample in samples.items():
        assert type(sample) is getattr(tropica, name, None) or type(sample) is getattr(tt, name)
        assert contents(sample) == contents(expected[name]), name
    assert samples["Graph"].eigenvalue() == 3
