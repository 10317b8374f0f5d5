"""Timed event graphs."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeAlias

from . import _core
from ._errors import EntryError, TropicaError, UnknownNameError
from ._gantt import Gantt
from ._graphs import ParametricGraph
from ._results import Eigenvalue
from ._several import Multiparametric
from ._systems import LinearSystem, Step
from ._types import Number, Semiring, count, is_max


@dataclass(frozen=True)
class Place:
    """`target` waits for `source`, `tokens` firings earlier, and then for `time`."""

    number: int
    source: Hashable
    target: Hashable
    time: Fraction
    tokens: int


_Slopes: TypeAlias = "Mapping[Any, Number] | Callable[[Place], Number]"


class EventGraph:
    """A Petri net whose places each lie between two transitions, by default in max-plus.

    `places` lists (source, target, time) or (source, target, time, tokens).

    >>> cell = EventGraph([("start", "end", 5), ("end", "start", 1, 2)])
    >>> cell.cycle_time()
    Eigenvalue(value=Fraction(3, 1), cycle=('start', 'end'))
    """

    def __init__(self, places: Iterable[Sequence[Any]] = (), *, semiring: Semiring = "max") -> None:
        is_max(semiring)
        self.semiring = semiring
        # Each is a place, or an input or output with None for its outer end.
        self._links: list[tuple[Hashable, Hashable, Fraction, int]] = []
        for place in places:
            self.place(*place)

    def place(
        self, source: Hashable, target: Hashable, time: Number, tokens: int = 0
    ) -> EventGraph:
        """Adds a place with a holding time and its initial tokens, and returns the graph."""
        return self._add([source, target], (source, target), time, tokens)

    def input(self, target: Hashable, time: Number = 0) -> EventGraph:
        """Adds an input, after which the transition `target` waits for `time`."""
        return self._add([target], (None, target), time, 0)

    def output(self, source: Hashable, time: Number = 0) -> EventGraph:
        """Adds an output, which happens `time` after the transition `source`."""
        return self._add([source], (source, None), time, 0)

    def _add(
        self, names: list[Hashable], ends: tuple[Hashable, Hashable], time: Number, tokens: int
    ) -> EventGraph:
        exact = _core.number(time)
        if None in names or not isinstance(exact, Fraction):
            raise EntryError(f"{names} with the time {time}: give names and a finite time")
        self._links.append((*ends, exact, count("number of tokens", tokens)))
        return self

    @property
    def transitions(self) -> list[Hashable]:
        """The names, in the order in which they were first used."""
        return list({name: None for link in self._links for name in link[:2] if name is not None})

    @property
    def places(self) -> list[Place]:
        """The places, in the order in which they were added."""
        inner = [link for link in self._links if None not in link[:2]]
        return [Place(number, *link) for number, link in enumerate(inner)]

    def cycle_time(self) -> Eigenvalue:
        """The time between firings in the long run, and the bottleneck. Its `arcs` are places."""
        names = self.transitions
        found = self._net().cycle_time(names)
        vertices, arcs = found["cycles"][0]
        return Eigenvalue(found["value"], tuple(names[k] for k in vertices), tuple(arcs))

    def to_system(self) -> LinearSystem:
        """The first-order form. Its states are the transitions, and then their earlier firings."""
        return LinearSystem._holding(self._net().to_system(self.transitions), self.semiring)

    def to_parametric(self, slopes: _Slopes) -> ParametricGraph:
        """The graph in which each place takes slope·t longer. Its eigenvector is the schedule.

        `slopes` is a function of a `Place`, or a dictionary by (source, target) or by a place's
        number, which tells parallel places apart. Cycles of the result run against the places.
        """
        core = self._net().to_parametric(self._slopes(slopes))
        return ParametricGraph._wrap(core, self.transitions, self.semiring)

    def to_multiparametric(self, slopes: Mapping[str, _Slopes]) -> Multiparametric:
        """The same with such slopes for each named parameter."""
        columns = [(name, self._slopes(own)) for name, own in slopes.items()]
        core = self._net().to_multiparametric(columns)
        return Multiparametric._wrap(core, self.transitions, self.semiring)

    def gantt(self, steps: Sequence[Step]) -> Gantt:
        """A chart of some steps of `to_system`, with a row for each place that takes time."""
        states = {name: state for state, name in enumerate(self.transitions)}
        timed = [own for own in self.places if own.time > 0]
        return Gantt.of_run(
            steps, [(f"{p.source} → {p.target}", states[p.source], p.time) for p in timed]
        )

    def _slopes(self, slopes: _Slopes) -> list[Number]:
        places = self.places
        if not isinstance(slopes, Mapping):
            # A test such as `place.source == "saw"` counts as 0 or 1.
            return [int(own) if isinstance(own, bool) else own for own in map(slopes, places)]
        known = {key for own in places for key in (own.number, (own.source, own.target))}
        for key in slopes:
            if key not in known:
                raise UnknownNameError(
                    f"there is no place {key!r}; give (source, target) or a number"
                )
        return [slopes.get(own.number, slopes.get((own.source, own.target), 0)) for own in places]

    def _net(self) -> _core.Net:
        texts = {name: str(name) for name in self.transitions}
        if len(set(texts.values())) < len(texts):
            raise TropicaError("two transitions print alike, as 1 and '1' do; use one kind of name")
        links = [(texts.get(u), texts.get(v), *rest) for u, v, *rest in self._links]
        return _core.Net(is_max(self.semiring), links)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, EventGraph) and vars(self) == vars(other)

    def __copy__(self) -> EventGraph:
        twin = EventGraph(semiring=self.semiring)
        twin._links = list(self._links)
        return twin

    def __repr__(self) -> str:
        return f"<EventGraph of {len(self.transitions)} transitions and {len(self.places)} places>"
