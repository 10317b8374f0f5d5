"""The labels of pandas' frames and series. Where two axes must agree, they are matched by label."""

from collections.abc import Hashable, Sequence
from typing import Any

from ._arrays import as_array
from ._errors import ShapeError, warn

ROWS, COLUMNS = 0, 1


def labels(entries: Any, axis: int) -> list[Hashable] | None:
    """None unless it is a frame or a series. A series has one axis."""
    if not hasattr(entries, "iloc"):
        return None
    return list(entries.axes[min(axis, entries.ndim - 1)])


def _key(label: Hashable) -> str:
    """`read_csv` gives the row 1 and the column "1"."""
    return " ".join(str(label).split()).casefold().removesuffix(".0")


def _order(own: Sequence[Hashable], wanted: Sequence[Hashable]) -> list[int] | None:
    """For each wanted label its place among `own`; None to go by position."""
    if own == wanted or len(own) != len(wanted):
        return None
    places = {label: place for place, label in enumerate(own)}
    alike = {_key(label): place for place, label in enumerate(own)}
    found = [places.get(label, alike.get(_key(label))) for label in wanted]
    order = [place for place in found if place is not None]
    if len(set(order)) == len(own):
        return order
    # Rows that are just counted, under named columns, are in the order of those.
    is_counted = list(range(len(own))) in (own, wanted)
    if order and not (is_counted and order == list(range(len(order)))):
        missing = next((label for label, at in zip(wanted, found, strict=True) if at is None), None)
        problem = "one is used twice" if missing is None else f"{missing!r} has no partner"
        raise ShapeError(f"the labels do not match, as {problem}; correct it, or use .to_numpy()")
    if not is_counted:
        warn([f"the labels {own[0]!r}, … and {wanted[0]!r}, … differ, and are taken by position"])
    return None


def aligned(entries: Any, axis: int, wanted: Sequence[Hashable] | None) -> Any:
    """The entries with one axis in the order of `wanted`, if both have labels."""
    own = labels(entries, axis)
    order = None if own is None or wanted is None else _order(own, wanted)
    return entries if order is None else entries.take(order, axis=min(axis, entries.ndim - 1))


def square(entries: Any) -> Any:
    """The entries with their columns in the order of their rows."""
    if isinstance(entries, list | tuple):
        return _rows_alike(entries)
    rows, columns = labels(entries, ROWS), labels(entries, COLUMNS)
    if rows is not None and columns is not None and _lists_arcs(columns) and not _lists_arcs(rows):
        raise TypeError("this frame lists arcs; give its columns to Graph.from_columns")
    return aligned(entries, COLUMNS, rows)


def _lists_arcs(columns: Sequence[Hashable]) -> bool:
    keys = set(map(_key, columns))
    return {"from", "to"} <= keys or {"source", "target"} <= keys


def tidy(entries: Any) -> Any:
    """The same, but only if both have the same labels. For a matrix that need not be square."""
    rows, columns = labels(entries, ROWS), labels(entries, COLUMNS)
    if rows is None or columns is None:
        return _rows_alike(entries) if isinstance(entries, list | tuple) else entries
    keys = set(map(_key, rows))
    is_same = len(keys) == len(rows) and keys == set(map(_key, columns))
    return square(entries) if is_same else entries


def like(entries: Any, given: Any, arranged: Any) -> Any:
    """The entries in the order of `arranged`. Without labels, their columns are as `given`."""
    before, after = labels(given, COLUMNS), labels(arranged, COLUMNS)
    if before is not None and after is not None and labels(entries, COLUMNS) is None:
        order, array = _order(before, after), as_array(entries)
        return array if order is None or array.shape[1] != len(order) else array[:, order]
    entries = aligned(tidy(entries), ROWS, labels(arranged, ROWS))
    return aligned(entries, COLUMNS, after)


def _rows_alike(rows: Sequence[Any]) -> Sequence[Any]:
    """A list of series, each in the order of their names or else of the first."""
    order = labels(rows[0], ROWS) if rows else None
    if order is None:
        return rows
    names = [getattr(row, "name", None) for row in rows]
    if set(names) == set(order):
        order = names
    return [aligned(row, ROWS, order) for row in rows]
