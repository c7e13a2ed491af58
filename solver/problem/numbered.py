"""A question about layouts in the numbered form that is sent to the engines."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from ...layout.graph import IndexedGraph
from ...layout.growth import Renumbered, renumbered
from ...layout.model import Placement, positions_of
from ...layout.pages import KINDS, QUEUE, STACK, Kinds
from .formula import TRUE, Formula, renamed
from .rules import Rules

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
    def circular(self) -> bool:
        """Whether all that matters on the pages is which edges cross, so the spine is a circle."""
        return all(kind != TRACK and KINDS[kind].rotatable for kind in self.kinds)

    @property
    def reversible(self) -> bool:
        return all(kind == TRACK or KINDS[kind].reversible for kind in self.kinds)

    @property
    def plain(self) -> bool:
        """Whether it is classic and has no constraints, which most engines require."""
        return self.classic and self.formula == TRUE

    @cached_property
    def rules(self) -> Rules:
        return Rules.of(self.formula, len(self.kinds))

    def relaxed(self, sorts: frozenset[str] = frozenset()) -> Problem:
        """With only these sorts of rule. A no for it is a no for this problem."""
        if self.rules.sorts <= sorts:
            return self
        return replace(self, formula=self.rules.formula(sorts))

    def renumbered(self) -> tuple[Problem, Renumbered]:
        """The same problem with its dense core first, or numbered along its fixed order."""
        vertices = list(self.order or self.graph.peeling)
        numbering = renumbered(self.graph, vertices)
        formula = renamed(self.formula, positions_of(vertices), positions_of(numbering.old_edges))
        order = None if self.order is None else range(self.graph.n)
        return Problem(numbering.graph, self.kinds, order, formula), numbering

    def part(self, subgraph: IndexedGraph) -> Problem:
        """A subgraph whose nodes are vertices of this graph, under the hereditary rules.

        A no for it is a no for this problem.
        """
        if self.formula == TRUE and self.order is None:
            return Problem(subgraph, self.kinds)
        old: tuple[int, ...] = subgraph.nodes  # type: ignore[assignment]
        vertices = {vertex: number for number, vertex in enumerate(old)}
        edge_index = self.graph.edge_index
        edges = {edge_index[old[u], old[v]]: e for e, (u, v) in enumerate(subgraph.edges)}
        order = None if self.order is None else [vertices[v] for v in self.order if v in vertices]
        return Problem(
            subgraph, self.kinds, order, self.rules.restricted(vertices, edges).formula()
        )

    def prefix(self, size: int) -> Problem:
        """The ``part`` on the first vertices of a ``renumbered`` problem."""
        edges = [edge for edge in self.graph.edges if max(edge) < size]
        return self.part(IndexedGraph.numbered(size, edges))


class Answer(NamedTuple):
    """``status`` is ``yes`` with a placement, ``no``, or ``unknown``.

    A no may have a ``witness``: vertices whose induced ``part`` of the problem has no layout.
    ``reason`` is for people, and the name of the ``engine`` for programs.
    """

    status: str
    reason: str
    placement: Placement | None = None
    witness: Sequence[int] | None = None
    engine: str | None = None

    def restored(self, numbering: Renumbered) -> Answer:
        placement = self.placement and numbering.restored(self.placement)
        return self._replace(
            placement=placement, witness=self.witness and self._within(numbering.graph)
        )

    def about(self, subgraph: IndexedGraph) -> Answer:
        """A no for a subgraph, as one for the graph whose vertices its nodes are."""
        return self._replace(witness=self._within(subgraph))

    def _within(self, subgraph: IndexedGraph) -> list[int]:
        old: tuple[int, ...] = subgraph.nodes  # type: ignore[assignment]
        return [old[vertex] for vertex in self.witness or range(subgraph.n)]
