"""Answers that the library holds."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import Any, ClassVar, Generic, Protocol, TypeVar

from ._names import Named
from ._types import Semiring, is_max


class _Handle(Protocol):
    def to_json(self) -> str: ...


_Core = TypeVar("_Core", bound=_Handle)
_Held = TypeVar("_Held", bound="Held[Any]")
_Kind = TypeVar("_Kind", bound="Stored[Any]")


class Held(Generic[_Core]):
    """It compares by value, and its pickle holds the library's stored form."""

    _core_class: ClassVar[Any]
    _core: _Core
    semiring: Semiring

    @classmethod
    def _holding(cls: type[_Held], core: Any, semiring: Semiring) -> _Held:
        held = object.__new__(cls)
        held._core, held.semiring = core, semiring
        return held

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Held) or type(other) is not type(self):
            return NotImplemented
        return bool(self._core == other._core)

    def __hash__(self) -> int:
        return hash(self._core.to_json())

    def __getstate__(self) -> tuple[Any, ...]:
        return self._core.to_json(), self.semiring

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        text, self.semiring = state
        self._core = self._core_class.from_json(is_max(self.semiring), text)


class Stored(Named, Held[_Core]):
    """The same with names for its vertices."""

    @classmethod
    def _wrap(cls: type[_Kind], core: Any, names: Sequence[Hashable], semiring: Semiring) -> _Kind:
        stored = cls._holding(core, semiring)
        stored._names = names
        return stored

    def _named(self, vertices: Iterable[int]) -> tuple[Hashable, ...]:
        return tuple(self._names[vertex] for vertex in vertices)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Stored) or type(other) is not type(self):
            return NotImplemented
        return self._core == other._core and list(self._names) == list(other._names)

    def __hash__(self) -> int:
        return hash((type(self), self.semiring, len(self._names)))

    def __getstate__(self) -> tuple[Any, ...]:
        return self._core.to_json(), self.vertices, self.semiring

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        text, self._names, semiring = state
        super().__setstate__((text, semiring))
