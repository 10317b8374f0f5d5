"""Gantt charts."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from . import _core
from ._types import Number


@dataclass(frozen=True)
class Gantt:
    """Named rows of bars (start, end, round). Each round has a colour. Notebooks draw it."""

    title: str
    rows: Mapping[str, Sequence[tuple[Number, Number, int]]] = field(repr=False)

    def to_svg(self) -> str:
        """The chart as SVG. Bars that overlap in a row get lanes of their own."""
        return _core.gantt(self.title, list(self.rows.items()))

    _repr_svg_ = to_svg
