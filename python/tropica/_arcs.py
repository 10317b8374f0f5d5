"""Matrices, lists of arcs, NetworkX graphs and SciPy matrices as numbered arcs."""

from collections.abc import Hashable, Iterator, Mapping, Sequence, Set
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from . import _core, _frames
from ._arrays import as_array, fits, require_numbers
from ._errors import EntryError, ShapeError, TooLargeError, UnknownNameError, warn
from ._types import Array

Column: TypeAlias = "list[Any] | Array | float"
"""Any objects, contiguous `float64`, or one number for all arcs."""
Attributes: TypeAlias = dict[str, str | None]
"""For each of an arc's numbers, in a tuple's order, its NetworkX attribute; None to ignore it."""

_DEFAULTS = {"slope": 0, "transit": 1}
_MOST_VERTICES = 2**62
"""The library has a lower limit. This one keeps the numbers within `int64`."""
_LIKE_TRANSIT = ("token", "transit", "delay", "marking")


class Columns(NamedTuple):
    """Arcs between numbered vertices."""

    tails: Array
    heads: Array
    weights: Column
    slopes: Column = 0.0
    transits: Column = 1.0
    is_matrix: bool = False


def _column(numbers: Array) -> Column:
    if fits(numbers, np.float64):
        return np.require(numbers.ravel(), np.float64, ("A", "C"))
    objects: list[Any] = numbers.ravel().tolist()
    return objects


def _ends(numbers: Any) -> Array:
    return np.require(numbers, np.int64, ("A", "C"))


def _require_square(shape: tuple[int, ...]) -> int:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise ShapeError(f"the matrix is {' × '.join(map(str, shape))}; it must be square")
    return shape[0]


def matrices(constants: Any, slopes: Any = None) -> tuple[Array, Array]:
    """Two square arrays of one shape."""
    arranged = _frames.square(constants)
    weights = as_array(arranged)
    _require_square(weights.shape)
    if slopes is None:
        return weights, np.broadcast_to(np.int64(0), weights.shape)
    rates = as_array(_frames.like(slopes, constants, arranged))
    if rates.shape != weights.shape:
        raise ShapeError(f"slopes have shape {rates.shape}; they need {weights.shape}")
    return weights, rates


def of_matrices(weights: Array, slopes: Array | None = None) -> Columns:
    tails, heads = map(_ends, np.indices(weights.shape).reshape(2, weights.size))
    return Columns(
        tails, heads, _column(weights), 0.0 if slopes is None else _column(slopes), is_matrix=True
    )


def of_rows(rows: Sequence[tuple[int, int, Any, Any, Any]]) -> Columns:
    tails, heads, *numbers = ([row[place] for row in rows] for place in range(5))
    return Columns(_ends(tails), _ends(heads), numbers[0], numbers[1], numbers[2])


def of_columns(
    tails: Any, heads: Any, numbers: dict[str, Any]
) -> tuple[Sequence[Hashable], Columns]:
    """`numbers` has a column, or None, for each field of `Columns`."""
    given = {name: _as_vector(column) for name, column in numbers.items() if column is not None}
    tails, heads = _as_vector(tails), _as_vector(heads)
    for name, column in {"heads": heads, **given}.items():
        if len(column) != len(tails):
            raise ShapeError(f"there are {len(tails)} tails and {len(column)} {name}; give as many")
    fields: dict[str, Any] = {name: _column(column) for name, column in given.items()}
    if all(_holds_integers(ends) for ends in (tails, heads)):
        if len(tails) and min(tails.min(), heads.min()) < 0:
            raise UnknownNameError("vertices are numbered from 0; give other names as strings")
        count = int(max(tails.max(), heads.max())) + 1 if len(tails) else 0
        if count > _MOST_VERTICES:
            raise TooLargeError(f"vertex {count - 1} is too high; number them from 0 without gaps")
        return range(count), Columns(_ends(tails), _ends(heads), **fields)
    vertices, tails, heads = _numbered(list(zip(tails.tolist(), heads.tolist(), strict=True)), {})
    if any(map(_is_missing, vertices)):
        raise UnknownNameError("an end of an arc is missing; give it a name, or drop the arc")
    return vertices, Columns(tails, heads, **fields)


def _as_vector(column: Any) -> Array:
    is_series = hasattr(column, "iloc") and isinstance(getattr(column, "dtype", None), np.dtype)
    if isinstance(column, list | tuple | range):
        return np.fromiter(column, dtype=object, count=len(column))
    return as_array(column.to_numpy() if is_series else column, (1,))


def _holds_integers(ends: Array) -> bool:
    if ends.dtype != object:
        return ends.dtype.kind in "iu"
    return all(kind is int or issubclass(kind, np.integer) for kind in set(map(type, ends)))


def of_graph(arcs: Any, attributes: Attributes) -> tuple[Sequence[Hashable], Columns]:
    if hasattr(arcs, "tocoo"):
        return _of_sparse(arcs)
    if isinstance(arcs, np.ndarray) or hasattr(arcs, "iloc"):
        raise TypeError("give a matrix to tropica.eigenvalue, or columns of arcs to from_columns")
    places: dict[Hashable, int] = {}
    if hasattr(arcs, "edges"):
        places = {vertex: place for place, vertex in enumerate(arcs.nodes)}
        arcs = _edges(arcs if arcs.is_directed() else arcs.to_directed(as_view=True), attributes)
    else:
        _check_view(arcs)
    rows, lengths = _tuples(list(arcs), attributes)
    fields: dict[str, Any] = {"weights": [row[2] for row in rows]}
    for place, role in enumerate(attributes, start=2):
        if role in _DEFAULTS and attributes[role] is not None and place < max(lengths, default=0):
            default = _DEFAULTS[role]
            fields[f"{role}s"] = [row[place] if place < len(row) else default for row in rows]
    if rows and all(weight is None for weight in fields["weights"]):
        warn(["every weight is None, so the graph has no arcs; check the name of the weights"])
    vertices, tails, heads = _numbered(rows, places)
    return vertices, Columns(tails, heads, **fields)


def _tuples(arcs: list[Any], attributes: Attributes) -> tuple[list[tuple[Any, ...]], set[int]]:
    """The arcs as tuples, and their lengths."""
    if set(map(type, arcs)) <= {tuple}:
        lengths = set(map(len, arcs))
        if lengths <= set(range(3, 3 + len(attributes))):
            return arcs, lengths
    for number, arc in enumerate(arcs):
        _check_arc(number, arc, attributes)
    return list(map(tuple, arcs)), set(map(len, arcs))


def _numbered(
    rows: list[tuple[Any, ...]], places: dict[Any, int]
) -> tuple[Sequence[Hashable], Array, Array]:
    """The vertices, tails and heads. Vertices that are named 0 to n − 1 keep those numbers."""
    tails, heads = _core.number_ends(rows, places)
    if not all(number in places for number in range(len(places))):
        return list(places), tails, heads
    numbers = _ends([int(name) for name in places])
    return range(len(places)), numbers[tails], numbers[heads]


def _is_missing(name: Hashable) -> bool:
    is_nan = isinstance(name, float | np.floating) and bool(np.isnan(name))
    return is_nan or name is None or type(name).__name__ == "NAType"


def _check_arc(number: int, arc: Any, attributes: Attributes) -> None:
    is_ordered = type(arc) is tuple or not isinstance(arc, str | bytes | Set | Mapping)
    if not is_ordered or not 3 <= len(arc) <= 2 + len(attributes):
        error = EntryError(f"arc {number} is {arc!r}; write (from, to, {', '.join(attributes)})")
        error.position = (number,)
        raise error
    fields = getattr(arc, "_fields", ())
    if fields[:1] == ("Index",) or "weight" in fields[:2] + fields[3:]:
        raise TypeError(f"arc {number} has the fields {fields}; start with from, to and weight")


def _check_view(arcs: Any) -> None:
    """NetworkX's `graph.edges` lists a multigraph's keys, and an undirected edge once."""
    kind = type(arcs).__name__
    if not type(arcs).__module__.startswith("networkx"):
        return
    if kind.endswith("MultiEdgeView") or getattr(arcs, "keys", None) is True:
        raise TypeError("these edges list their keys, which are no weights; give the graph itself")
    if kind in ("EdgeDataView", "MultiEdgeDataView"):
        warn(["each undirected edge is taken as one arc; give the graph itself for both"])


def _of_sparse(matrix: Any) -> tuple[range, Columns]:
    return range(_require_square(matrix.shape)), stored_entries(matrix)


def stored_entries(matrix: Any) -> Columns:
    """Each stored entry of a SciPy matrix is an arc, a stored 0 too."""
    require_numbers(matrix.dtype)
    if matrix.format in ("dia", "bsr"):
        raise TypeError(
            f"the {matrix.format} format pads with zeros, which could be weights or no arcs; "
            "convert it with .tocsr(), and check its zeros"
        )
    # By rows the entries are sorted much faster, but that takes memory for each row.
    by_rows = matrix.shape[0] <= matrix.nnz
    entries = matrix.tocsr(copy=True) if by_rows else matrix.tocoo(copy=True)
    entries.sum_duplicates()
    if entries.nnz < matrix.nnz:
        raise EntryError(
            "an entry is stored twice; add those up with .sum_duplicates(), "
            "or give them as parallel arcs to from_columns"
        )
    entries = entries.tocoo(copy=False)
    ends = _ends(entries.row), _ends(entries.col)
    return Columns(*ends, _column(entries.data), is_matrix=True)


def _edges(graph: Any, attributes: Attributes) -> Iterator[tuple[Any, ...]]:
    edges = list(graph.edges(data=True))
    present = {name for *_, data in edges for name in data}
    for role, name in attributes.items():
        if edges and name not in (role, None) and name not in present:
            raise UnknownNameError(f"no edge has the attribute {name!r}; name the {role} otherwise")
    if attributes["transit"] is not None and attributes["transit"] not in present:
        warn(_notes_on_transits(present - set(attributes.values())))
    for tail, head, data in edges:
        if attributes["weight"] not in data:
            name = attributes["weight"]
            raise UnknownNameError(f"edge {(tail, head)!r} has no {name!r}; give it a weight")
        numbers = [data.get(name, _DEFAULTS.get(role)) for role, name in attributes.items()]
        yield tail, head, *numbers


def _notes_on_transits(unused: set[Any]) -> list[str]:
    likely = [name for name in unused if any(part in str(name).lower() for part in _LIKE_TRANSIT)]
    return [
        f"every transit is taken as 1; if {name!r} holds the transits, pass transit={name!r}"
        for name in sorted(likely, key=str)
    ]
