"""The manual's examples, the research script, and the example railway."""

import doctest
import importlib.metadata
import json
import pkgutil
import runpy
from fractions import Fraction
from pathlib import Path

import pytest

import tropica
from tropica.timetable import Activity, Event, Timetable, WhatIf

ROOT = Path(__file__).parents[2]


@pytest.mark.parametrize(
    "page",
    [
        "README.md",
        "python/README.md",
        "docs/python.md",
        "docs/parameters.md",
        "docs/algebra.md",
        "docs/dataflow.md",
    ],
)
def test_pages(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    blocks = [part.split("```")[0] for part in Path(page).read_text("utf8").split("```python")[1:]]
    names, parser, runner = {}, doctest.DocTestParser(), doctest.DocTestRunner()
    for block in blocks:
        if ">>>" in block:
            test = parser.get_doctest(block, names, page, page, 0)
            assert runner.run(test, clear_globs=False).failed == 0
            names = test.globs
        else:
            exec(block, names)
    assert blocks


def test_docstrings():
    names = [module.name for module in pkgutil.iter_modules(tropica.__path__, "tropica.")]
    filled_in = {tropica.maxplus, tropica.minplus}
    parser, runner = doctest.DocTestParser(), doctest.DocTestRunner()
    for module in [tropica, *map(importlib.import_module, names)]:
        for item in [module] if module in filled_in else [module, *vars(module).values()]:
            if item is module or getattr(item, "__module__", "").startswith("tropica"):
                scope = {**vars(tropica), **vars(module)}
                runner.run(parser.get_doctest(item.__doc__ or "", scope, repr(item), None, 0))
    assert runner.tries > 10 and runner.failures == 0


def test_the_wheel_has_its_licences_and_description():
    wheel = importlib.metadata.distribution("tropica")
    assert "for every t at once" in wheel.read_text("METADATA")
    for name in "LICENSE-APACHE", "LICENSE-MIT":
        assert wheel.read_text(f"licenses/licenses/{name}") == (ROOT / name).read_text("utf8")


def test_the_research_script_stays_under_the_bound(capsys):
    runpy.run_path(str(ROOT / "python/examples/breakpoints.py"), run_name="__main__")
    rows = [line.split() for line in capsys.readouterr().out.splitlines()[1:]]
    assert len(rows) == 16 and all(0 < int(most) <= int(bound) for *_, most, bound in rows)


def test_the_railway():
    railway = tropica.timetable.read(ROOT / "examples/railway.csv")
    stability, question = railway.stability(), WhatIf(scale="drive", line=["IC", "Local"])
    assert (stability.verdict, stability.cycle_time) == ("stable", 56)
    assert sum(leg.minimum for leg in stability.critical_circuit) == 56
    assert Timetable(railway.period, railway.events, railway.activities).stability() == stability
    assert len(railway.without("change").without("headway").stability().parts) == 2
    assert railway.max_transfer_wait(5).usage()[0].left_out == 2
    assert railway.sensitivity(question).stable_until == Fraction(9, 94)
    assert railway.event_times(question)["Local dep Brook"](0) == 2
    assert railway.compressed()["Local dep Brook"].time == 2
    assert railway.recovery_times("IC dep Ashby")["IC arr Cove"] == 3
    assert railway.delay_spread({"IC dep Ashby": 10}).gone_from == 3
    assert "<svg" in railway.to_html(question) and "Stable" in railway.report()
    written = json.loads(railway.to_json(question))
    assert (written["cycle_time"], written["stable_until"]) == ("56", "9/94")
    with pytest.raises(tropica.UnknownNameError, match="fly"):
        railway.without("fly")


def test_a_tight_timetable_without_a_circuit():
    plan = Timetable(60, [Event("a", 0), Event("b", 5)], [Activity("drive", "a", "b", 7)])
    assert plan.violations()[0].excess == -2 and plan.stability().cycle_time is None
