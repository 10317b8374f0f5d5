"""Event graphs and linear systems."""

import copy

import pytest

import tropica
from tropica import EventGraph, LinearSystem


def line(pallets):
    moves = [("saw", "mill", 4), ("mill", "paint", 7), ("paint", "saw", 5, pallets)]
    graph = EventGraph(moves).input("saw").output("paint", 5)
    return graph.place("saw", "saw", 4, 1).place("mill", "mill", 7, 1).place("paint", "paint", 5, 1)


def done(system, orders):
    return [step.output[0] for step in system.simulate(orders)]


def test_an_event_graph_and_its_machines_joined_run_alike():
    saw, mill, paint = (LinearSystem([[time]], [[0]], [[time]]) for time in (4, 7, 5))
    joined = saw.series(mill).series(paint).feedback(LinearSystem.delay(1, 2))
    orders, graph = [0, 0, 0, 0, 60], line(2)
    assert done(joined, orders) == done(graph.to_system(), orders) == [16, 23, 32, 39, 76]
    assert graph.cycle_time().value == joined.cycle_time().value == 8
    assert (graph.cycle_time().cycle, line(3).cycle_time().arcs) == (("saw", "mill", "paint"), (4,))
    assert done(saw.parallel(mill), [0, 0]) == [7, 14]
    assert [step.state[0] for step in LinearSystem([[3]]).run_free(3)] == [3, 6, 9]
    chart = graph.gantt(graph.to_system().simulate(orders))
    assert chart.rows["mill → paint"][1] == (11, 18, 1) and "output 0" in chart.to_svg()


def test_a_what_if_tells_parallel_places_apart():
    cell = EventGraph([("cut", "cut", 5, 1), ("cut", "cut", 12, 3)])
    assert cell.to_parametric({1: 1}).eigenvalue().breakpoints == [3]
    assert cell.to_parametric(lambda place: place.tokens == 3) == cell.to_parametric({1: 1})
    assert cell.to_parametric({("cut", "cut"): 1}).eigenvalue().breakpoints == [-1.5]
    assert cell.to_multiparametric({"p": {0: 1}, "q": {1: 3}})({"p": 1, "q": 5}).eigenvalue() == 9
    with pytest.raises(tropica.UnknownNameError, match="no place 2"):
        cell.to_parametric({2: 1})
    assert copy.copy(cell).place("cut", "weld", 1) != cell


def test_bad_systems():
    with pytest.raises(tropica.DeadlockError) as caught:
        EventGraph([(1, 2, 3), (2, 1, 0)]).cycle_time()
    assert caught.value.cycle == (1, 2)
    press = LinearSystem([[5]], [[0]], [[5]])
    for call, expected in [
        (lambda: press.feedback(press), "put a delay"),
        (lambda: press.series(LinearSystem.delay(1, 0, semiring="min")), "one semiring"),
        (lambda: press.simulate([[1, 2]]), "each column of B"),
        (lambda: line(1).output("Saw").to_system(), "`Saw`"),
        (lambda: EventGraph([(1, "1", 2, 1)]).cycle_time(), "print alike"),
        (lambda: EventGraph([("a", "b", 2, -1)]), "tokens is -1"),
        (lambda: EventGraph([("a", None, 2)]), "give names"),
    ]:
        with pytest.raises(tropica.TropicaError, match=expected):
            call()
