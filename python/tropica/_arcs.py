"""Matrices, lists of arcs, NetworkX graphs and SciPy matrices as numbered arcs."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence, Set
from itertools import chain, repeat
from typing import Any, TypeAlias

import numpy as np

from . import _frames
from ._arrays import as_array, require_numbers
from ._errors import EntryError, ShapeError, UnknownNameError, warn

Row: TypeAlias = tuple[int, int, Any, Any, Any]
"""Tail, head, weight, slope and transit."""
Attributes: TypeAlias = dict[str, str | None]
"""For each of an arc's numbers, in a tuple's order, its NetworkX attribute; None to ignore it."""

_DEFAULTS = {"slope": 0, "transit": 1}
_LIKE_TRANSIT = ("token", "transit", "delay", "marking")


def _require_square(shape: tuple[int, ...]) -> int:
    if len(shape) != 2 or shape[0] != shape[1]:
        raise ShapeError(f"the matrix is {' × '.join(map(str, shape))}; it must be square")
    return shape[0]


def of_matrix(constants: Any, slopes: Any = None) -> tuple[int, Iterator[Row]]:
    arranged = _frames.square(constants)
    weights = as_array(arranged)
    n = _require_square(weights.shape)
    rates: Iterable[Any] = repeat(0)
    if slopes is not None:
        slopes = as_array(_frames.like(slopes, constants, arranged))
        if slopes.shape != weights.shape:
            raise ShapeError(f"slopes have shape {slopes.shape}; they need {weights.shape}")
        rates = slopes.ravel().tolist()
    tails = chain.from_iterable(repeat(i, n) for i in range(n))
    heads = chain.from_iterable(repeat(range(n), n))
    return n, zip(tails, heads, weights.ravel().tolist(), rates, repeat(1))


def of_graph(arcs: Any, attributes: Attributes) -> tuple[Sequence[Hashable], Iterable[Row]]:
    if hasattr(arcs, "tocoo"):
        return _of_sparse(arcs)
    if isinstance(arcs, np.ndarray) or hasattr(arcs, "iloc"):
        raise TypeError("give a matrix to tropica.eigenvalue, or rows of arcs as a list of tuples")
    places: dict[Hashable, int] = {}
    if hasattr(arcs, "edges"):
        places = {vertex: place for place, vertex in enumerate(arcs.nodes)}
        arcs = _edges(arcs if arcs.is_directed() else arcs.to_directed(as_view=True), attributes)
    else:
        _check_view(arcs)
    rows = []
    for number, arc in enumerate(arcs):
        _check_arc(number, arc, attributes)
        tail, head, *given = arc
        numbers = dict(_DEFAULTS)
        for role, value in zip(attributes, given, strict=False):
            if attributes[role] is not None:
                numbers[role] = value
        tail = places.setdefault(tail, len(places))
        head = places.setdefault(head, len(places))
        rows.append((tail, head, numbers["weight"], numbers["slope"], numbers["transit"]))
    if rows and all(weight is None for _, _, weight, _, _ in rows):
        warn(["every weight is None, so the graph has no arcs; check the name of the weights"])
    if places.keys() == set(range(len(places))):
        return range(len(places)), _numbered_by_name(rows, list(places))
    return list(places), rows


def _numbered_by_name(rows: list[Row], names: list[Any]) -> list[Row]:
    """Vertices that are named 0 to n − 1 keep those numbers."""
    return [
        (int(names[tail]), int(names[head]), weight, slope, transit)
        for tail, head, weight, slope, transit in rows
    ]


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


def _of_sparse(matrix: Any) -> tuple[range, Iterator[Row]]:
    """Each stored entry is an arc, a stored 0 too."""
    n = _require_square(matrix.shape)
    require_numbers(matrix.dtype)
    if matrix.format in ("dia", "bsr"):
        raise TypeError(
            f"the {matrix.format} format pads with zeros, which could be weights or no arcs; "
            "convert it with .tocsr(), and check its zeros"
        )
    entries = matrix.tocoo(copy=True)
    entries.sum_duplicates()
    tails, heads, weights = entries.row.tolist(), entries.col.tolist(), entries.data.tolist()
    return range(n), zip(tails, heads, weights, repeat(0), repeat(1))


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
