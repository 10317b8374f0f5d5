"""Nested lists, arrays, lists of arcs and NetworkX graphs as numbered arcs."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import chain, repeat
from typing import Any, TypeAlias

import numpy as np

from ._errors import EntryError, ShapeError, UnknownNameError
from ._types import Array

Row: TypeAlias = tuple[int, int, Any, Any, Any]
"""Tail, head, weight, slope and transit."""

_DEFAULTS = {"slope": 0, "transit": 1}


def array(entries: Any, dimensions: tuple[int, ...] = (2,)) -> Array:
    """An array as it is; anything else as objects, so that no number is rounded."""
    if isinstance(entries, np.ma.MaskedArray):
        return np.where(np.ma.getmaskarray(entries), np.array(None), entries.data.astype(object))
    if hasattr(entries, "toarray"):
        raise TypeError("a sparse matrix's 0 is not the tropical zero; give its arcs to Graph")
    found = np.asarray(entries, dtype=None if isinstance(entries, np.ndarray) else object)
    if found.dtype == bool:
        raise TypeError("False is not the tropical zero; give weights, with None for no arc")
    if found.ndim == 0:
        kind = type(entries).__name__
        raise TypeError(f"expected an array or a list of rows, not {kind}; see ParametricMatrix")
    if found.shape == (0,) and dimensions == (2,):
        return found.reshape(0, 0)
    if found.ndim == 1 and found.dtype == object:
        for k, row in enumerate(found):
            if np.shape(row) != np.shape(found[0]):
                raise ShapeError(f"rows 0 and {k} differ in length; give each row as many entries")
    if found.ndim not in dimensions:
        raise ShapeError(
            f"expected a matrix, as an array or a list of rows, not shape {found.shape}"
        )
    return found


def of_matrix(constants: Any, slopes: Any = None) -> tuple[int, Iterator[Row]]:
    weights = array(constants)
    n, columns = weights.shape
    if n != columns:
        raise ShapeError(f"the matrix is {n} × {columns}; it must be square")
    rates: Iterable[Any] = repeat(0)
    if slopes is not None:
        slopes = array(slopes)
        if slopes.shape != weights.shape:
            raise ShapeError(f"slopes have shape {slopes.shape}; they need {weights.shape}")
        rates = slopes.ravel().tolist()
    tails = chain.from_iterable(repeat(i, n) for i in range(n))
    heads = chain.from_iterable(repeat(range(n), n))
    return n, zip(tails, heads, weights.ravel().tolist(), rates, repeat(1))


def of_graph(arcs: Any, attributes: dict[str, str | None]) -> tuple[Sequence[Hashable], list[Row]]:
    """`attributes` names a NetworkX attribute for each of an arc's numbers, in a tuple's order."""
    places: dict[Hashable, int] = {}
    if isinstance(arcs, np.ndarray):
        raise TypeError("give a matrix to tropica.eigenvalue, or rows of arcs as array.tolist()")
    if hasattr(arcs, "edges"):
        places = {vertex: place for place, vertex in enumerate(arcs.nodes)}
        arcs = _edges(arcs if arcs.is_directed() else arcs.to_directed(as_view=True), attributes)
    rows = []
    for number, arc in enumerate(arcs):
        if isinstance(arc, str) or not 3 <= len(arc) <= 2 + len(attributes):
            error = EntryError(
                f"arc {number} is {arc!r}; write (from, to, {', '.join(attributes)})"
            )
            error.position = (number,)
            raise error
        tail, head, *rest = arc
        pairs = zip(attributes, rest, strict=False)
        given = _DEFAULTS | {role: value for role, value in pairs if attributes[role] is not None}
        tail, head = (places.setdefault(vertex, len(places)) for vertex in (tail, head))
        rows.append((tail, head, given["weight"], given["slope"], given["transit"]))
    if places.keys() == set(range(len(places))):
        names: list[Any] = list(places)
        return range(len(names)), [
            (int(names[u]), int(names[v]), a, b, n) for u, v, a, b, n in rows
        ]
    return list(places), rows


def _edges(graph: Any, attributes: dict[str, str | None]) -> Iterator[tuple[Any, ...]]:
    edges = list(graph.edges(data=True))
    for role, name in attributes.items():
        if edges and name not in (role, None) and not any(name in data for *_, data in edges):
            raise UnknownNameError(f"no edge has the attribute {name!r}; name the {role} otherwise")
    for tail, head, data in edges:
        if attributes["weight"] not in data:
            name = attributes["weight"]
            raise UnknownNameError(f"edge {(tail, head)!r} has no {name!r}; give it a weight")
        yield (
            tail,
            head,
            *(data.get(name, _DEFAULTS.get(role)) for role, name in attributes.items()),
        )
