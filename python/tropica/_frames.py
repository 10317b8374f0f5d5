"""The labels of pandas' frames and series. Where two axes must agree, they are matched by label."""

from collections.abc import Hashable, Sequence
from typing import Any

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
    return aligned(entries, COLUMNS, labels(entries, ROWS))


def tidy(entries: Any) -> Any:
    """The same, but only if both have the same labels. For a matrix that need not be square."""
    rows, columns = labels(entries, ROWS), labels(entries, COLUMNS)
    if rows is None or columns is None:
        return _rows_alike(entries) if isinstance(entries, list | tuple) else entries
    keys = set(map(_key, rows))
    is_same = len(keys) == len(rows) and keys == set(map(_key, columns))
    return square(entries) if is_same else entries


def like(entries: Any, model: Any) -> Any:
    """The entries with their rows and columns in the order of `model`'s."""
    entries = aligned(entries, ROWS, labels(model, ROWS))
    return aligned(entries, COLUMNS, labels(model, COLUMNS))


def _rows_alike(rows: Sequence[Any]) -> Sequence[Any]:
    """A list of series, each in the order of the first."""
    first = labels(rows[0], ROWS) if rows else None
    return rows if first is None else [aligned(row, ROWS, first) for row in rows]
