"""Gantt charts."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from . import _core
from ._systems import Step
from ._types import Number, Value


@dataclass(frozen=True)
class Gantt:
    """Named rows of bars (start, end, round). Each round has a colour. Notebooks draw it."""

    title: str
    rows: Mapping[str, Sequence[tuple[Number, Number, int]]] = field(repr=False)

    @classmethod
    def of_run(cls, steps: Sequence[Step], rows: Iterable[tuple[str, int, Number]]) -> "Gantt":
        """A chart of a system's steps, with its outputs as marks.

        A row is a name, the state at which its bars start, and their length.
        """
        bars: dict[str, list[tuple[Number, Number, int]]] = {}
        for name, state, length in rows:
            bars.setdefault(name, []).extend(_bars([step.state[state] for step in steps], length))
        for output in range(len(steps[0].output) if steps else 0):
            bars[f"output {output}"] = _bars([step.output[output] for step in steps], 0)
        return cls("A run; colours tell its steps apart", bars)

    def to_svg(self) -> str:
        """The chart as SVG. Bars that overlap in a row get lanes of their own."""
        return _core.gantt(self.title, list(self.rows.items()))

    _repr_svg_ = to_svg


def _bars(starts: list[Value], length: Number) -> list[tuple[Number, Number, int]]:
    """An event at the tropical zero has not happened."""
    exact = _core.number(length)
    return [(t, t + exact, k) for k, t in enumerate(starts) if isinstance(t, Fraction)]
