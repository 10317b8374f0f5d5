"""Dataflow graphs."""

import json
import pickle
from fractions import Fraction
from pathlib import Path

import pandas as pd
import pytest

import tropica
from tropica.dataflow import Channel, Dataflow

DECODER = Path(__file__).parents[2] / "examples/decoder.xml"


def test_the_answers_agree_with_each_other():
    graph = tropica.dataflow.read(DECODER).with_buffers({"blocks": 5})
    found, schedule = graph.throughput(), graph.schedule()
    assert graph.repetition_vector() == {"parse": 1, "transform": 4, "predict": 2, "show": 1}
    assert (found.period, found.value, found.limiting_buffers) == (32, Fraction(1, 32), ["blocks"])
    assert found.bottleneck.shares == (("parse", 1, 14), ("transform", 2, 18))
    assert graph.sensitivity("transform").period(9) == 32
    assert graph.sensitivity(["transform"], (0, 99)).slowest_within(45) == Fraction(31, 2)
    assert tropica.eigenvalue(graph.iteration_matrix().matrix, semiring="max") == 32
    assert pd.DataFrame(schedule.firings).end.max() == 69
    assert "show: 81 to 101" in schedule.gantt(2).to_svg()
    both = graph.sensitivity_map({"parse": (0, 30), "transform": (0, 30)}, required_period=32)
    assert both.period({"parse": 14, "transform": 9}) == 32
    assert both.period.region_at((14, 9)).cycle == ("parse", "transform")
    assert (14, 9) in both.within
    assert (15, 9) not in both.within
    assert json.loads(graph.to_json("transform", required_period=45))["slowest"] == "31/2"
    assert "Periodic schedule" in graph.report(schedule=True)
    assert graph.to_svg({"parse": (0, 30), "show": (0, 9)}).startswith("<svg")
    for value in [
        graph,
        found,
        schedule,
        both,
        graph.sensitivity("show"),
        graph.iteration_matrix(),
    ]:
        assert pickle.loads(pickle.dumps(value)) == value
    assert Dataflow(graph.actors, graph.channels) == graph


def test_errors_name_the_channels():
    there = Channel("there", "a", "b")
    with pytest.raises(tropica.DeadlockError) as stuck:
        Dataflow({"a": 0, "b": 0}, [there, Channel("back", "b", "a")]).throughput()
    assert (stuck.value.channels, stuck.value.cycle) == (("there", "back"), ("a", "b"))
    with pytest.raises(tropica.InconsistentError) as skewed:
        Dataflow({"a": 1, "b": 1}, [there, Channel("back", "b", "a", 2)]).throughput()
    assert set(skewed.value.channels) == {"there", "back"}
    with pytest.raises(tropica.TropicaError, match="'c' has the count -1"):
        Dataflow({"a": 1}, [Channel("c", "a", "a", tokens=-1)])
    with pytest.raises(tropica.UnknownNameError):
        Dataflow({"a": 1}, [there])
