"""Input is converted exactly or refused, and what is assumed arrives as a warning."""

import datetime
import gzip
import warnings
from fractions import Fraction

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest
import scipy.sparse
import sympy

import tropica
from tropica.timetable import Activity, Event, Timetable

pytestmark = pytest.mark.filterwarnings("error::tropica.InputWarning")

MATRIX = [[5, 1], [2, 6]]
SWAPPED = pd.DataFrame([[1, 5], [6, 2]], index=["a", "b"], columns=["b", "a"])
REFUSED = (TypeError, tropica.TropicaError)


def read(path, **keywords):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", tropica.InputWarning)
        return tropica.read(path, **keywords)


@pytest.mark.parametrize(
    ("index", "columns"), [("ab", "ba"), ("ab", "BA"), ([1, 2], ["2", "1"]), ([0, 1], [1, 0])]
)
def test_a_frames_columns_are_matched_to_its_rows(index, columns):
    frame = pd.DataFrame(SWAPPED.to_numpy(), index=list(index), columns=list(columns))
    assert tropica.eigenvalue(frame) == Fraction(3, 2)
    assert tropica.ParametricMatrix(frame, frame) == tropica.ParametricMatrix(MATRIX, MATRIX)
    for call in (tropica.star, tropica.exact, lambda a: tropica.matmul(a, a)):
        assert call(frame).tolist() == call(MATRIX).tolist()


def test_operands_are_matched_by_label():
    other = SWAPPED.loc[["b", "a"]]
    assert tropica.oplus(SWAPPED, other).tolist() == MATRIX
    assert tropica.matmul(SWAPPED, other).tolist() == tropica.matpow(MATRIX, 2).tolist()
    vector = pd.Series({"b": 100, "a": 0})
    assert tropica.matmul(SWAPPED, vector).tolist() == [5, 2]
    assert tropica.residual(SWAPPED, vector).tolist() == tropica.residual(MATRIX, [0, 100]).tolist()
    rows = [pd.Series({"a": 5, "b": 1}), pd.Series({"b": 6, "a": 2})]
    assert tropica.exact(rows).tolist() == MATRIX


def test_labels_that_do_not_match():
    assert tropica.eigenvalue(pd.DataFrame(MATRIX, columns=["x", "y"])) == Fraction(3, 2)
    with pytest.warns(tropica.InputWarning, match="by position"):
        tropica.eigenvalue(pd.DataFrame(MATRIX, index=["a", "b"], columns=["x", "y"]))
    with pytest.raises(tropica.ShapeError, match="'a' has no partner"):
        tropica.eigenvalue(pd.DataFrame(MATRIX, index=["a", "b"], columns=["b", "c"]))


MINUTES = np.array(MATRIX, dtype="timedelta64[ns]")
NO_WEIGHTS = [
    [[True, False], [False, True]],
    [[1, np.True_], [2, 3]],
    [np.array([True, False]), np.array([1, 2])],
    np.array([[1, False], [2, 3]], dtype=object),
    np.ma.array([[True, False], [True, True]], mask=[[0, 1], [0, 0]]),
    pd.DataFrame([[True, 1], [False, 2]]),
    MINUTES,
    list(MINUTES),
    [list(row) for row in MINUTES],
    np.array(MATRIX, dtype="datetime64[ns]"),
    pd.DataFrame(MINUTES),
    [[datetime.timedelta(1)]],
    [[sympy.Symbol("eps")]],
    [[sympy.Symbol("inf")]],
    [[sympy.E]],
]


@pytest.mark.parametrize("entries", NO_WEIGHTS)
@pytest.mark.parametrize("call", [tropica.eigenvalue, tropica.star, tropica.ParametricMatrix])
def test_what_only_passes_for_a_number_is_refused(call, entries):
    with pytest.raises(REFUSED):
        call(entries)


def test_masked_rows_and_sympy_floats_are_exact():
    rows = [np.ma.array([0, 1], mask=[1, 0]), np.ma.array([2, 0], mask=[0, 1])]
    assert tropica.eigenvalue(rows) == Fraction(3, 2)
    t = sympy.Symbol("t")
    value = tropica.ParametricMatrix([[sympy.Float(1 / 3) + 0.1 * t]]).eigenvalue()
    assert value(1) == Fraction(1 / 3) + Fraction(0.1)


def test_edge_views_and_odd_arcs():
    graph = nx.MultiDiGraph([(0, 1, {"weight": 5}), (1, 0, {"weight": 7})])
    assert tropica.Graph(graph.edges(data="weight")).eigenvalue() == 6
    for arcs in (
        graph.edges,
        graph.edges(keys=True, data="weight"),
        [{0, 1, 2}],
        [(0, 0, 1, True)],
    ):
        with pytest.raises(REFUSED):
            tropica.Graph(arcs)
    with pytest.warns(tropica.InputWarning, match="undirected"):
        tropica.Graph(nx.Graph(graph).edges(data="weight"))
    graph.add_edge(0, 0, weight=1, tokens=2)
    with pytest.warns(tropica.InputWarning, match="transit='tokens'"):
        tropica.Graph(graph)


@pytest.mark.parametrize("form", ["coo", "csr", "csc", "lil"])
def test_a_sparse_matrix_keeps_its_stored_zeros(form):
    matrix = scipy.sparse.coo_array(([0, 3], ([0, 1], [1, 0])), shape=(3, 3))
    graph = tropica.Graph(matrix.asformat(form))
    assert graph.eigenvalue() == Fraction(3, 2) and list(graph.vertices) == [0, 1, 2]
    with pytest.raises(TypeError, match="tocsr"):
        tropica.Graph(matrix.todia())


def test_notes_are_warnings_at_the_callers_line(tmp_path):
    (tmp_path / "arcs.csv").write_text("from,to,weight,delay\na,a,6,2")
    with pytest.warns(tropica.InputWarning) as caught:
        tropica.read(tmp_path / "arcs.csv")
    assert "columns=" in str(caught[-1].message) and caught[-1].filename == __file__
    columns = ["from", "to", "weight", "transit"]
    assert tropica.read(tmp_path / "arcs.csv", columns=columns).eigenvalue()(0) == 3
    with pytest.warns(tropica.InputWarning, match="title"):
        tropica.ParametricMatrix("Costs\n1 2\n3 4")
    with pytest.warns(tropica.InputWarning, match="typo"):
        Timetable(60, [Event("a", 20), Event("b", 19)], [Activity("wait", "a", "b", 1)])


def test_numeric_labels_are_kept_on_request(tmp_path):
    (tmp_path / "a.csv").write_text(",1,2\n1,5,1\n2,2,6")
    assert tropica.read(tmp_path / "a.csv", labels=True).vertices == [1, 2]


def test_printed_names_are_harmless():
    name = "a\x1b[2J\u202e"
    value, vector = tropica.ParametricGraph([(name, name, 1)]).eigenpair()
    with pytest.raises(tropica.DeadlockError) as stuck:
        tropica.Graph([(name, name, -1, 0)]).eigenvalue()
    plan = Timetable(60, [Event(name, 0)], [Activity("drive", name, name, 50)])
    texts = [str(value), str(vector), str(stuck.value), plan.report(), plan.to_json()]
    assert not any("\x1b" in text or "\u202e" in text for text in texts)


@pytest.mark.parametrize("size", [3, 30])
def test_what_pandas_and_numpy_print(size):
    entries = np.random.default_rng(size).integers(-99, 99, (size, size))
    names = [f"v{k}" for k in range(size)]
    frame = pd.DataFrame(entries, index=names, columns=names)
    frames = [pd.DataFrame(entries), frame.iloc[:, ::-1], frame.rename_axis(index="p", columns="q")]
    texts = [shown.to_string(line_width=width) for shown in frames[:2] for width in (None, 60)]
    texts += [frames[2].to_string(), str(entries), repr(entries), str(entries.tolist())]
    for text in texts:
        assert tropica.ParametricMatrix(text) == tropica.ParametricMatrix(entries), text


@pytest.mark.parametrize("name", ["a.xlsx", "a.ods", "a.csv.gz"])
def test_what_pandas_saves(tmp_path, name):
    frame = SWAPPED + 0.125
    frame.to_csv(tmp_path / name) if name.endswith("gz") else frame.to_excel(tmp_path / name)
    assert tropica.read(tmp_path / name).eigenvalue()(0) == Fraction(13, 8)


@pytest.mark.parametrize("kind", [nx.DiGraph, nx.MultiDiGraph, nx.Graph])
def test_what_networkx_saves(tmp_path, kind):
    graph = kind()
    graph.add_weighted_edges_from([(1, 2, 10), (2, 3, 20.5), (3, 1, 30)])
    expected = tropica.Graph(graph).eigenvalue()
    nx.write_graphml(graph, tmp_path / "a.graphml.gz")
    assert read(tmp_path / "a.graphml.gz").eigenvalue()(0) == expected
    if graph.is_directed():
        nx.write_edgelist(graph, tmp_path / "a.txt")
        nx.write_weighted_edgelist(graph, tmp_path / "a.edgelist")
        assert [read(tmp_path / name).eigenvalue()(0) for name in ("a.txt", "a.edgelist")] == [
            expected
        ] * 2
    for write, word in [(nx.write_gml, "GML"), (nx.write_gexf, "GEXF"), (nx.write_pajek, "Pajek")]:
        write(graph, tmp_path / "other")
        with pytest.raises(tropica.ParseError, match=word):
            tropica.read(tmp_path / "other")


def test_a_timetable_in_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Read me first"])
    sheet = book.create_sheet("Plan")
    sheet.append(["period", 60])
    sheet.append(["type", "from", "to", "from time", "to time", "minimum"])
    sheet.append(["drive", "A", "B", datetime.time(7, 5), datetime.time(7, 30), 24.125])
    sheet.append(["turn", "B", "A", "7:30", datetime.time(8, 5), datetime.timedelta(minutes=30)])
    book.save(tmp_path / "plan.xlsx")
    with pytest.warns(tropica.InputWarning, match="`Plan`"):
        plan = tropica.timetable.read(tmp_path / "plan.xlsx")
    assert plan.stability().cycle_time == Fraction(433, 8)

    for value, message in [("=1+1", "row 3, column 6: this formula"), ("soon", "line 3, column 6")]:
        sheet["F3"] = value
        book.save(tmp_path / "plan.xlsx")
        with pytest.raises(tropica.TropicaError, match=message):
            tropica.timetable.read(tmp_path / "plan.xlsx", sheet=2)


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        ("cp1251", ["Москва", "Тверь"]),
        ("koi8_r", ["Москва", "Тверь"]),
        ("cp1250", ["Łódź", "Kraków Główny"]),
        ("cp1253", ["Αθήνα", "Πειραιάς"]),
        ("shift_jis", ["東京", "しんじゅく"]),
        ("cp1252", ["Zürich", "Genève"]),
        ("cp1252", ["Århus", "São Paulo"]),
    ],
)
def test_legacy_encodings(tmp_path, encoding, names):
    text = "from,to,weight\n{0},{1},1\n{1},{0},2\n".format(*names)
    (tmp_path / "a.csv.gz").write_bytes(gzip.compress(text.encode(encoding)))
    with pytest.warns(tropica.InputWarning, match="encoding="):
        assert tropica.read(tmp_path / "a.csv.gz").vertices == names
    assert tropica.read(tmp_path / "a.csv.gz", encoding=encoding).vertices == names


def test_a_frame_of_integers_and_floats_is_exact():
    frame = pd.DataFrame({"a": [2**53 + 1, 2**60], "b": [1e30, 1e30]}, index=["a", "b"])
    assert tropica.eigenvalue(frame).value == 2**53 + 1


def test_a_second_matrix_without_labels_follows_the_columns_as_given():
    slopes = np.array([[0, 1], [0, 0]])
    expected = tropica.ParametricMatrix(MATRIX, [[1, 0], [0, 0]])
    assert tropica.ParametricMatrix(SWAPPED, slopes) == expected
    assert tropica.oplus(SWAPPED, 9 - 9 * slopes).tolist() == [[0, 1], [2, 6]]


def test_named_rows_are_matched_to_their_columns():
    assert tropica.exact([SWAPPED.loc["a"], SWAPPED.loc["b"]]).tolist() == MATRIX


def test_a_frame_of_arcs_is_no_matrix_and_its_fields_count():
    arcs = pd.DataFrame({"weight": [4, 5, 6], "from": [0, 1, 2], "to": [1, 2, 0]})
    ordered = arcs[["from", "to", "weight"]]
    with pytest.raises(TypeError, match="lists arcs"):
        tropica.eigenvalue(arcs)
    for rows in (arcs.itertuples(index=False), ordered.itertuples()):
        with pytest.raises(TypeError, match="fields"):
            tropica.Graph(rows)
    assert tropica.Graph(ordered.itertuples(index=False)).eigenvalue() == 5
    with pytest.warns(tropica.InputWarning, match="None"):
        tropica.Graph(nx.DiGraph([(0, 0)]).edges(data="cost"))


def test_times_are_no_values_of_t():
    with pytest.raises(TypeError, match="unit"):
        tropica.ParametricMatrix("t").eigenvalue()(MINUTES)


def test_a_workbook_keeps_the_empty_rows_and_columns_that_it_lists(tmp_path):
    lower = pd.DataFrame([[None, None, None], [1, None, None], [2, 3, None]])
    for frame in (lower, lower.T):
        frame.to_excel(tmp_path / "a.xlsx", index=False, header=False)
        assert tropica.read(tmp_path / "a.xlsx") == tropica.ParametricMatrix(
            frame.astype(float).fillna(np.inf)
        )
