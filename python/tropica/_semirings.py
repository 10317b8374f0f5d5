"""The package's names with one semiring filled in."""

import functools
import inspect
from types import ModuleType
from typing import Any

from ._types import Semiring


class _Class:
    """Stands for a class whose constructors take a semiring."""

    def __init__(self, kind: type, semiring: Semiring) -> None:
        self.__wrapped__, self.__doc__, self._semiring = kind, kind.__doc__, semiring

    def __call__(self, *arguments: Any, **keywords: Any) -> Any:
        return self.__wrapped__(*arguments, **{"semiring": self._semiring, **keywords})

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return _bound(getattr(self.__wrapped__, name), self._semiring)

    def __instancecheck__(self, value: object) -> bool:
        return isinstance(value, self.__wrapped__)

    def __repr__(self) -> str:
        return f"<{self.__wrapped__.__name__} in {self._semiring}-plus>"


def _bound(target: Any, semiring: Semiring) -> Any:
    function = inspect.getattr_static(target, "__init__") if isinstance(target, type) else target
    is_python = inspect.isfunction(function) or inspect.ismethod(function)
    own = inspect.signature(function).parameters.get("semiring") if is_python else None
    if own is None or own.kind != own.KEYWORD_ONLY:
        return target
    if isinstance(target, type):
        return _Class(target, semiring)
    return functools.update_wrapper(functools.partial(target, semiring=semiring), target)


def names_in(package: ModuleType, semiring: Semiring) -> dict[str, Any]:
    names = {name: _bound(getattr(package, name), semiring) for name in package.__all__}
    return names | {"__all__": [*names, "ZERO"]}
