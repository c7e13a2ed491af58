"""A question about layouts in the numbered form that is sent to the engines."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..layout.constraints.terms import Constraint, validated
from ..layout.errors import EngineError
from ..layout.graph import GraphLike, IndexedGraph, Node, as_indexed
from ..layout.growth import Renumbered
from ..layout.model import Layout, Placement
from ..layout.pages import QUEUE, STACK, Kinds
from ..layout.verification import certified
from .formula import TRUE, Formula, conjunction
from .grounding import ground

TRACK = "track"  # in a problem of this kind, `Placement.pages` holds the track of each vertex


@dataclass(frozen=True)
class Problem:
    """Is there a layout of ``graph`` on these pages, in this order if one is given, in which the
    formula holds? Nothing in it refers to the caller's own nodes, so it can be pickled."""

    graph: IndexedGraph
    kinds: Kinds
    order: Sequence[int] | None = None
    formula: Formula = TRUE

    @property
    def stacks(self) -> int:
        return self.kinds.count(STACK)

    @property
    def queues(self) -> int:
        return self.kinds.count(QUEUE)

    @property
    def classic(self) -> bool:
        """Whether all pages are stacks and queues."""
        return self.stacks + self.queues == len(self.kinds)

    @property
    def plain(self) -> bool:
        """Whether it is classic and has no constraints, which most engines require."""
        return self.classic and self.formula == TRUE

    def prefix(self, size: int) -> Problem:
        """The same pages for the first vertices of a ``renumbered`` graph, without constraints."""
        edges = [edge for edge in self.graph.edges if max(edge) < size]
        return replace(self, graph=IndexedGraph.numbered(size, edges))


class Answer(NamedTuple):
    """``status`` is ``yes`` with a placement, ``no``, or ``unknown``."""

    status: str
    reason: str
    placement: Placement | None = None

    def restored(self, numbering: Renumbered) -> Answer:
        return self._replace(placement=self.placement and numbering.restored(self.placement))


@dataclass(frozen=True)
class Question:
    """A problem together with the caller's own terms, against which answers are checked."""

    graph: IndexedGraph
    constraints: tuple[Constraint, ...]
    problem: Problem

    @classmethod
    def of(
        cls,
        graph: GraphLike,
        kinds: Kinds,
        order: Iterable[Node] | None = None,
        constraints: Constraint | Iterable[Constraint] = (),
    ) -> Question:
        indexed = as_indexed(graph)
        rules = validated(constraints, indexed, kinds)
        problem = Problem(
            IndexedGraph.numbered(indexed.n, indexed.edges),
            kinds,
            None if order is None else indexed.numbered_order(order),
            conjunction(ground(rule, indexed, kinds) for rule in rules),
        )
        return cls(indexed, rules, problem)

    def certified(self, placement: Placement, conflicts: int = 0) -> Layout:
        """The layout in the caller's terms, once the independent checker has accepted it."""
        kinds, order = self.problem.kinds, self.problem.order
        if sorted(placement.order) != list(range(self.graph.n)):
            raise EngineError("an engine returned an order that is no permutation")
        if order is not None and list(order) != list(placement.order):
            raise EngineError("an engine changed the fixed order")
        if TRACK in kinds:
            tracks = tuple(
                tuple(self.graph.nodes[v] for v in placement.order if placement.pages[v] == track)
                for track in range(len(kinds))
            )
            layout = Layout(tuple(v for track in tracks for v in track), (), tracks)
        else:
            layout = placement.to_layout(self.graph, kinds)
        return certified(self.graph, layout, self.constraints, conflicts)
