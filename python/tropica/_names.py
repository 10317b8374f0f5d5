"""The names of vertices."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from functools import cached_property
from typing import Any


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


def publish(module: dict[str, Any]) -> None:
    """Pickles name a class by its module, which must be one that stays."""
    for name in module["__all__"]:
        if isinstance(module[name], type):
            module[name].__module__ = module["__name__"]
