"""What release 0.2.0 stores. Never edit this folder: if a test fails, a user's pickle would.

The pickles were written by that release.
"""

import pickle
from fractions import Fraction
from pathlib import Path

import pytest

import tropica
from tropica import dataflow, maxplus, timetable

HERE = Path(__file__).parent
A = [[3, 7], [2, 4]]
BOX = [(0, 4), (0, 4)]


def algebra():
    matrix, several = (
        maxplus.ParametricMatrix("t 1; 2 -t"),
        maxplus.Multiparametric("p 1; 2 q", "p q"),
    )
    polynomial = maxplus.Polynomial([1, "1/2", None, 0])
    return [
        *(matrix.spectrum(), matrix.spectrum()[0], matrix.critical_graphs(), matrix.within(2)),
        *(matrix.determinant(), matrix.certificate(matrix.eigenvalue())),
        *(several, several.regions(BOX), several.regions(BOX)[0], several.within(2, BOX)),
        *(polynomial, polynomial.factored(), maxplus.MatrixPolynomial([A, A])),
        *(maxplus.determinant(A), maxplus.critical_graph(A), maxplus.frobenius_form(A)),
        *(maxplus.subsolution(A, [0, 1]), maxplus.SparseMatrix({(0, 2): "1/3"}, (1, 3))),
        tropica.ParametricMatrix("inf 3-t; 1 inf").shortest_paths(1),
    ]


def systems():
    cell = tropica.EventGraph([("a", "b", 5), ("b", "a", "1/2", 2)]).input("a").output("b", 1)
    steps = cell.to_system().simulate([0, 1])
    return [cell, cell.places[1], cell.to_system(), steps[1], cell.gantt(steps)]


def timetables():
    events = [timetable.Event("town", 0, line="S1"), timetable.Event("port", 30, line="S2")]
    out, back = ("drive", "town", "port", 26), ("change", "port", "town", 24)
    plan = timetable.Timetable(60, events, [timetable.Activity(*out), timetable.Activity(*back)])
    slower = timetable.WhatIf(scale="drive", range=(0, 1))
    return [
        *(plan, plan.allowances(), plan.relief()[0], plan.transfers_to_give_up(40)[0]),
        *(plan.delay_impact(5), plan.delay_impact(5).events["town"]),
        *(plan.delay_spread({"town": 7}).trains[0], plan.sensitivity_map({"run": slower})),
    ]


def dataflows():
    samples = dataflow.Channel("samples", "read", "filter", produced=2, capacity=2)
    graph = dataflow.Dataflow({"read": 3, "filter": [1, 2]}, [samples])
    throughput, schedule = graph.throughput(), graph.schedule()
    return [
        *(graph, samples, throughput, throughput.bottleneck, throughput.bottleneck.shares[0]),
        *(graph.sensitivity("read"), graph.sensitivity_map({"read": (0, 4), "filter": (0, 4)}, 5)),
        *(schedule, schedule.firings[1], graph.iteration_matrix()),
    ]


def values():
    every = [*algebra(), *systems(), *timetables(), *dataflows()]
    return {f"{type(value).__module__}.{type(value).__name__}": value for value in every}


def stored():
    return pickle.loads((HERE / "values.pickle").read_bytes())


@pytest.mark.parametrize("name", values())
def test_a_pickle_opens_whole(name):
    sample, expected = stored()[name], values()[name]
    assert type(sample) is type(expected) and sample == expected


def test_what_equality_does_not_look_at():
    samples = stored()
    assert samples["tropica.ParametricDeterminant"].permutation_at(0) == (1, 0)
    assert samples["tropica.timetable.Timetable"].stability().cycle_time == 50
    assert samples["tropica.EventGraph"].cycle_time().value == Fraction(11, 4)
    assert [leg.slack for leg in samples["Part"].margin_circuit] == [4, 6]
    assert samples["DelaySpread"].trains == [samples["tropica.timetable.LateTrain"]]
    assert isinstance(samples["CheckError"], tropica.CheckError)
    assert samples["InconsistentError"].channels == ("loop",)
