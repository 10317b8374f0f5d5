"""Python has all that Rust has: each public type, method and field, read from Rust's source."""

import inspect
import re
from collections import defaultdict
from dataclasses import is_dataclass
from pathlib import Path

import tropica
from tropica import dataflow, timetable

SOURCE = Path(__file__).parents[2] / "src"
MODULES = {"": tropica, "timetable": timetable, "dataflow": dataflow, "check": tropica.check}

NO_TYPES = {
    "Python has its own numbers, ranges and tuples": """Rational Extended Tropical MinPlus MaxPlus
        Weight ToRational IntoInterval Line Plane Cycle GraphArc dataflow.Actor""",
    "they are strings or keywords": """Min Max Semiring ParametricMethod RatioMethod Format Columns
        Encoding DecimalMark timetable.Verdict timetable.Selection""",
    "they are exceptions and warnings": """Error Result Place Setting Note DeadlockDetails
        check.Failure""",
    "Ctrl-C stops a call, and nothing is lazy": "Progress LazySpectrum LazyEigenspace BasisVector",
    "the constructor takes lists": "timetable.Builder timetable.EventDraft timetable.ActivityDraft",
    "they are the command's writers; Python prints, plots and has LaTeX": """Report SpectrumReport
        RegionReport write_json""",
}
NO_MEMBERS = {
    "the constructor takes everything at once": """add_arc add_vertex add_actor add_channel add_row
        add_bar builder""",
    "NumPy's `+`, `-` and `astype` do it": """TropicalArray.scale TropicalArray.dual cast
        to_ordinary TropicalArray.to_f64 from_a_minus_bt""",
    "Ctrl-C stops a call, and nothing is lazy": "on_progress lazy_spectrum Solver.pieces",
    "`usage` counts them": "is_used",
    "they are warnings": "notes ignored_columns",
    "the caller knows it": "is_left Input.format Dataflow.actor",
    "they serve a terminal or a file": "brief to_table write_csv has_floats",
}
# Where Python has the members of a type, if not in the class of the same name.
HOMES = {
    "Spectral": [tropica],
    "TropicalMatrix": [tropica],
    "TropicalArray": [tropica],
    "MatMul": [tropica],
    "Ordinary": [tropica],
    "Algebraic": [tropica],
    "Equations": [tropica],
    "TwoSided": [tropica, tropica.solve_two_sided],
    "SparseMatrix": [tropica.SparseMatrix, tropica],
    "Parametric": [tropica.ParametricGraph],
    "Solver": [tropica.ParametricGraph, tropica.ParametricGraph.eigenpair],
    "RegionSolver": [tropica.Multiparametric, tropica.Multiparametric.regions],
    "CriticalPiece": [tropica.Piece],
    "EventPlace": [tropica.Place],
    "Input": [tropica.ParametricGraph],
    "Reader": [tropica, tropica.read],
    "timetable.Reader": [timetable, timetable.read],
    "timetable.Report": [timetable.Timetable, tropica._advice.Sections, timetable.Sensitivity],
    "timetable.Circuit": [timetable.Leg],
    "timetable.Outcome": [timetable.DelaySpread],
    "dataflow.Reader": [dataflow, dataflow.read],
    "dataflow.Report": [dataflow.Dataflow, dataflow.Dataflow.report],
}
# Other names that a member may have in Python.
SPELLINGS = """new=__init__ new=__new__
    eval=__call__ len=__len__ is_empty=__len__ get=__getitem__ add=__add__
    sub=__sub__ times=__mul__ abs=__abs__ contains=__contains__ transposed=T from=source to=target
    range=start line=slope line=constant plane=slopes vertex_count=vertices size=shape dim=shape
    function=pieces linear=__init__ eval_f64=__call__ eval_sparse=__call__ eval_matrix=__call__
    from_arrays=__init__ from_arcs=__init__ from_triplets=__init__ from_dense=__init__
    from_terms=__init__ parse=__init__ from_petgraph=__init__ arc=arcs entry=__getitem__
    entries=__iter__ entries=arcs coefficient=terms checked_mul=__mul__ finite=value to_f64=value
    where_not_above=where_at_most eigenvalue_by=eigenvalue to_parametric_by_place=to_parametric
    against=solve_two_sided solve=solve_two_sided TwoSided.spectrum=generalized_spectrum
    eigenvector=generalized_eigenvector over=regions solver=eigenvalue graph=arcs names=vertices
    name=vertices vertex=vertices into_graph=arcs to_matrix=arcs decimal_mark=decimal read_file=read
    read_sparse_file=read_sparse read_multiparametric_file=read_multiparametric
    set_capacity=with_buffers starts=firings
    each_bottleneck=bottlenecks outcome=gone_from legs=activity quick_advice=advice
    SensitivityMap.actors=period to_svg=to_html share=read ParametricEigenvalue.within=where_at_most
    Report.new=report Reader.new=read Ordinary.new=exact"""


def words(reasons):
    return {word for listed in reasons.values() for word in listed.split()}


EXPORT = re.compile(r"^pub use (?!\{)[\w:]*::(\{.*?\}|\w+);", re.S | re.M)


def exported():
    """The names that the public modules export, but not those that the docs hide."""
    paths = {
        "lib.rs": "",
        "io/mod.rs": "",
        "timetable.rs": "timetable.",
        "dataflow.rs": "dataflow.",
    }
    paths["parametric/check/mod.rs"] = "check."
    for path, prefix in paths.items():
        for listed in EXPORT.findall(read(path)):
            yield from (prefix + name for name in re.findall(r"\b\w+\b(?!::)", listed))


def read(path):
    return (SOURCE / path).read_text("utf8")


def members_and_hidden():
    members, hidden = defaultdict(set), set()
    block = r"^(impl(?:<[^{]*?>)? |pub trait |pub struct )(\w+)([^{;]*)\{\n(.*?)^\}"
    for path in SOURCE.rglob("*.rs"):
        text = read(path)
        hidden.update(re.findall(r"#\[doc\(hidden\)\]\s*pub \w+ (?:[\w:]*::)?(\w+)", text))
        text = re.sub(r"#\[doc\(hidden\)\]\s*pub fn", "fn", text)
        topic = "dataflow." if {"dataflow", "sdf3"} & set(path.parts) else ""
        topic = "timetable." if "timetable" in path.parts else topic
        if {"solver", "bin", "syntax", "base"} & set(path.relative_to(SOURCE).parts[:1]):
            topic = "" if path.name == "from_str.rs" else "private."
        for kind, name, rest, body in re.findall(block, text, re.S | re.M):
            pattern = (
                r"^    fn (\w+)" if "trait" in kind else r"^    pub (?:const fn |fn )?(\w+)[(<:]"
            )
            if " for " not in rest:
                members[topic + name].update(re.findall(pattern, body, re.M))
    return members, hidden


def names_of(home):
    if inspect.isfunction(home):
        return set(inspect.signature(home).parameters)
    if inspect.ismodule(home):
        return set(home.__all__)
    own = {name for kind in home.__mro__[:-1] for name in vars(kind)}
    declared = {name for kind in home.__mro__ for name in vars(kind).get("__annotations__", {})}
    return own | declared | ({"__init__"} if is_dataclass(home) else set())


def missing():
    """Each thing that Python lacks, with the names under which it could be excused."""
    (members, hidden), spellings = members_and_hidden(), defaultdict(set)
    for rust, python in (pair.split("=") for pair in SPELLINGS.split()):
        spellings[rust].add(python)
    for full in set(exported()):
        module, _, name = full.rpartition(".")
        own = {name} | spellings[name]
        homes = HOMES.get(full) or [
            vars(MODULES[module])[k] for k in own & set(MODULES[module].__all__)
        ]
        if name in hidden or (homes and not name[0].isupper()):
            continue
        if not homes or full in words(NO_TYPES):
            yield full, {full}
            continue
        known = set().union(*map(names_of, homes))
        for member in members[full]:
            keys = {member, f"{name}.{member}"}
            if not known & {member}.union(*(spellings[key] for key in keys)):
                yield f"{full}.{member}", keys


def test_python_has_all_that_rust_has():
    excused, found = words(NO_TYPES) | words(NO_MEMBERS), dict(missing())
    assert sorted(name for name, keys in found.items() if not keys & excused) == []
    assert excused - set().union(*found.values()) == set(), "these exceptions are not needed"


def test_the_source_is_understood():
    members, hidden = members_and_hidden()
    assert {"star_solve", "trace"} < members["TropicalMatrix"] and "Choice" in hidden
    assert {"relief", "legs"} < members["timetable.Timetable"]
    assert "late_from" in members["timetable.LateTrain"] and len(set(exported())) > 130
