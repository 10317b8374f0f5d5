"""Linear systems in state-space form."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _core, _operands
from ._arrays import as_array
from ._results import Eigenvalue
from ._sparse import SparseMatrix
from ._spectral import eigenvalue
from ._stored import Held
from ._types import Array, Semiring, count, is_max, objects, same, semiring_of, zero


@dataclass(frozen=True, eq=False)
class Step:
    """The state x(k) and the output y(k)."""

    state: Array
    output: Array

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Step):
            return NotImplemented
        return same((self.state, self.output), (other.state, other.output))


class LinearSystem(Held[_core.System]):
    """x(k) = A ⊗ x(k − 1) ⊕ B ⊗ u(k) and y(k) = C ⊗ x(k), exactly, and by default in max-plus.

    Without `b` it has no inputs, and without `c` no outputs.

    >>> press = LinearSystem([[5]], [[0]], [[5]])
    >>> [int(step.output[0]) for step in press.simulate([0, 1, 20])]
    [5, 10, 25]
    """

    _core_class = _core.System

    def __init__(self, a: Any, b: Any = None, c: Any = None, *, semiring: Semiring = "max") -> None:
        self.semiring, square = semiring_of(semiring, a, b, c), _operands.matrix(a)
        inputs = _operands.matrix(np.empty((square.rows, 0)) if b is None else b)
        outputs = _operands.matrix(np.empty((0, square.columns)) if c is None else c)
        self._core = _core.System(is_max(semiring), square, inputs, outputs)

    @classmethod
    def delay(cls, inputs: int, tokens: int, *, semiring: Semiring = "max") -> LinearSystem:
        """The system y(k) = u(k − tokens), with this many inputs and outputs."""
        sizes = count("number of inputs", inputs), count("number of tokens", tokens)
        return cls._holding(_core.System.delay(is_max(semiring), *sizes), semiring)

    @property
    def a(self) -> Array:
        """The state matrix. Like any plain array, it does not know its semiring."""
        return self._core.matrix(0)

    @property
    def b(self) -> Array:
        """The input matrix."""
        return self._core.matrix(1)

    @property
    def c(self) -> Array:
        """The output matrix."""
        return self._core.matrix(2)

    def cycle_time(self) -> Eigenvalue:
        """The time between steps in the long run: the eigenvalue of A in the system's semiring."""
        return eigenvalue(SparseMatrix(self.a, semiring=self.semiring))

    def simulate(self, inputs: Any, start: Any = None) -> list[Step]:
        """The steps k = 1, 2, …, one for each row of `inputs`. With one input, a list will do.

        By default x(0) is the tropical zero: nothing has happened yet.
        """
        times = as_array(inputs, (1, 2))
        rows = _operands.matrix(times if times.ndim == 2 else times[:, None])
        state = [None] * len(self.b) if start is None else _operands.vector(start, None)
        return [Step(objects(x), objects(y)) for x, y in self._core.simulate(state, rows)]

    def run_free(self, steps: int, start: Any = None) -> list[Step]:
        """So many steps in which no input holds anything up. By default x(0) is 0."""
        states, inputs = self.b.shape
        never = np.full((count("number of steps", steps), inputs), zero(self.semiring))
        return self.simulate(never, [0] * states if start is None else start)

    def series(self, next: LinearSystem) -> LinearSystem:
        """The system in which the outputs of this one are the inputs of `next`."""
        return self._join("series", next)

    def parallel(self, other: LinearSystem) -> LinearSystem:
        """The system in which both get the same inputs, and each output waits for both."""
        return self._join("parallel", other)

    def feedback(self, back: LinearSystem) -> LinearSystem:
        """The system whose inputs also wait for `back`, which gets its outputs.

        A loop that takes time needs a `delay`.
        """
        return self._join("feedback", back)

    def _join(self, way: str, other: LinearSystem) -> LinearSystem:
        if not isinstance(other, LinearSystem):
            raise TypeError(f"expected a LinearSystem, not {type(other).__name__}")
        return self._holding(self._core.join(way, other._core), self.semiring)

    def __repr__(self) -> str:
        (states, inputs), outputs = self.b.shape, len(self.c)
        sizes = f"states: {states}, inputs: {inputs}, outputs: {outputs}"
        return f"<LinearSystem, {self.semiring}-plus; {sizes}>"
