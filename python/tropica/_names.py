"""The names of vertices."""

from __future__ import annotations

import operator
from collections.abc import Hashable, Sequence
from dataclasses import is_dataclass
from functools import cached_property
from typing import Any, SupportsIndex

from ._errors import UnknownNameError
from ._text import round_repr


class Numbered(Sequence[int]):
    """The names 1 to `count`. A short file can declare millions, so their list is made late."""

    def __init__(self, count: int) -> None:
        self.numbers = range(1, count + 1)

    @cached_property
    def listed(self) -> list[int]:
        """One list, which a graph and its eigenvectors share."""
        return list(self.numbers)

    def __getitem__(self, place: Any) -> Any:
        return self.numbers[place]

    def __len__(self) -> int:
        return len(self.numbers)


class Named:
    """Something that has vertices."""

    _names: Sequence[Hashable]

    @property
    def vertices(self) -> Sequence[Hashable]:
        """The names of the vertices, in the order of an eigenvector's entries."""
        if isinstance(self._names, Numbered):
            self._names = self._names.listed
        return self._names

    @vertices.setter
    def vertices(self, names: Sequence[Hashable]) -> None:
        self._names = names
        for stale in ("_places", "_takes_positions"):
            vars(self).pop(stale, None)

    @cached_property
    def _places(self) -> dict[Hashable, int]:
        return {vertex: place for place, vertex in enumerate(self.vertices)}

    @cached_property
    def _takes_positions(self) -> bool:
        names = self.vertices
        return isinstance(names, range) or not any(hasattr(name, "__index__") for name in names)

    def _place(self, vertex: Hashable) -> int:
        """An integer is a position if no vertex has an integer for its name."""
        if isinstance(self._names, (range, Numbered)) and type(vertex) is int:
            numbers = self._names if isinstance(self._names, range) else self._names.numbers
            if vertex in numbers:
                return numbers.index(vertex)
        if vertex in self._places:
            return self._places[vertex]
        if isinstance(vertex, SupportsIndex) and self._takes_positions:
            return range(len(self._names))[operator.index(vertex)]
        raise UnknownNameError(f"there is no vertex {vertex!r}; choose one of `vertices`")


def publish(module: dict[str, Any]) -> None:
    """Finishes the classes of a public module."""
    for kind in (module[name] for name in module["__all__"]):
        if isinstance(kind, type):
            # Pickles name a class by its module, which must be one that stays.
            kind.__module__ = module["__name__"]
            if is_dataclass(kind) or issubclass(kind, tuple):
                round_repr(
                    kind, is_quotient=kind.__name__ in ("Interval", "Optimum", "Piece", "Region")
                )
