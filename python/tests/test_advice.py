"""Advice on timetables, and exports of the Netzgrafik-Editor."""

import copy
import json
import pickle
from dataclasses import replace
from fractions import Fraction
from pathlib import Path

import pytest

import tropica
from tropica.timetable import Impact, LateTrain, Timetable, WhatIf

EXAMPLES = Path(__file__).parents[2] / "examples"
RAILWAY = tropica.timetable.read(EXAMPLES / "railway.csv")


def test_each_allowance_takes_the_cycle_time_to_the_period():
    allowances = RAILWAY.allowances(2)
    for activity in RAILWAY.activities:
        grown = replace(activity, minimum=activity.minimum + allowances.by_activity[activity.id])
        others = [other for other in RAILWAY.activities if other != activity]
        assert Timetable(60, RAILWAY.events, [*others, grown]).stability().cycle_time == 60
    assert [sum(leg.slack for leg in legs) for legs in allowances.tightest_circuits] == [4, 8]


def test_relief_and_transfers():
    for own in RAILWAY.relief():
        without = RAILWAY.without_activity(own.activity.id)
        assert without.stability().cycle_time == own.cycle_time_without == Fraction(111, 2)
    (step,) = RAILWAY.transfers_to_give_up(55.5)
    assert (step.activity.id, step.cycle_time) == ("15", 55.5)
    with pytest.raises(tropica.TropicaError, match="even without any transfer"):
        RAILWAY.transfers_to_give_up(50)


def test_delays():
    impact = RAILWAY.delay_impact(5)
    assert impact.events["IC dep Brook west"] == Impact(28, 17)
    assert list(impact.lines) == ["Local", "IC"]
    first = RAILWAY.delay_spread({"IC dep Ashby": 10}).trains[0]
    assert first == LateTrain("IC dep Ashby", 0, "IC dep Ashby", 10, 7)


def test_the_graph_and_the_margin():
    graph, stability = RAILWAY.graph(), RAILWAY.stability()
    assert graph.eigenvalue().value == 56
    assert [arc[:2] for arc in graph.arcs] == [(x.source.id, x.target.id) for x in RAILWAY.legs()]
    slacks = [leg.slack for leg in stability.margin_circuit]
    assert sum(slacks) / len(slacks) == stability.margin


def test_percentages():
    question = WhatIf(scale="drive", range=("-5%", "10 %"))
    assert RAILWAY.sensitivity(question).cycle_time.domain == (Fraction(-1, 20), Fraction(1, 10))
    assert RAILWAY.event_times(question)["Local dep Brook"](0) == 2
    with pytest.raises(tropica.RangeError, match="only `scale`"):
        RAILWAY.sensitivity(WhatIf(add="drive", range=(0, "5%")))


def test_sections_of_a_report():
    assert "Relief</h2>" in RAILWAY.to_html() and "Relief" not in RAILWAY.to_html(advice=False)
    assert json.loads(RAILWAY.to_json(allowances=True))["allowances"]["1"] == "9"
    tables = RAILWAY.tables(
        relief=True, impact=2, delay={"IC dep Cove": 3}, recovery="IC dep Cove", compressed=True
    )
    assert {"relief", "late-trains", "recovery-times", "lines-that-receive-most"} < tables.keys()
    with pytest.raises(TypeError, match="choose from advice"):
        RAILWAY.report(advise=True)


def test_an_export_pickles_and_copies():
    with pytest.warns(tropica.InputWarning, match='supplement="7%"'):
        plain = tropica.timetable.read(EXAMPLES / "netzgrafik.json")
    plan = tropica.timetable.read(EXAMPLES / "netzgrafik.json", supplement="7%").without("change")
    assert plan != plain and "93%" in plan.assumptions[1]
    for other in pickle.loads(pickle.dumps(plan)), copy.deepcopy(plan):
        assert other == plan and hash(other) == hash(plan) and other.to_html() == plan.to_html()
    advice = plan.allowances(), plan.relief(), plan.delay_impact(3)
    assert pickle.loads(pickle.dumps(advice)) == advice
