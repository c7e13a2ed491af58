"""Numbering a graph so that its first vertices span dense subgraphs."""

from collections import Counter
from collections.abc import Callable, Sequence
from heapq import heapify, heappop, heappush
from itertools import accumulate
from math import inf, sqrt
from random import Random
from typing import NamedTuple

from .graph import IndexedGraph
from .model import Placement, positions_of
from .peeling import peeled


class Renumbered(NamedTuple):
    """``graph.nodes`` are the old vertex numbers. Edges are sorted by their later end."""

    graph: IndexedGraph
    old_edges: list[int]

    @property
    def old_vertices(self) -> tuple[int, ...]:
        return self.graph.nodes  # type: ignore[return-value]

    def restored(self, placement: Placement) -> Placement:
        """Translate a placement back to the old numbers."""
        old_vertices = self.old_vertices
        new_edges = positions_of(self.old_edges)
        pages = [placement.pages[new] for new in new_edges]
        routes = placement.routes and [placement.routes[new] for new in new_edges]
        return Placement([old_vertices[vertex] for vertex in placement.order], pages, routes)

    def translated(self, placement: Placement) -> Placement:
        """Translate a placement from the old numbers."""
        order = [self.graph.index[vertex] for vertex in placement.order]
        return Placement(order, [placement.pages[old] for old in self.old_edges])


def renumbered(graph: IndexedGraph, vertices: Sequence[int]) -> Renumbered:
    """Then the first k vertices induce a prefix of the edges, for every k."""
    new = positions_of(vertices)
    keyed = sorted(
        (max(new[u], new[v]), min(new[u], new[v]), edge) for edge, (u, v) in enumerate(graph.edges)
    )
    edges = tuple((early, late) for late, early, _ in keyed)
    return Renumbered(IndexedGraph(tuple(vertices), edges), [edge for _, _, edge in keyed])


def peeling_order(graph: IndexedGraph, random: Random | None = None) -> list[int]:
    """The order ``graph.peeling``, but with ``random`` ties if that is given."""
    return peeled(graph.neighbours, random)


def peeled_sizes(graph: IndexedGraph) -> dict[int, int]:
    """The edges of each dense subgraph that peeling leaves, by its number of vertices."""
    rank = positions_of(graph.peeling)
    added = Counter(max(rank[u], rank[v]) + 1 for u, v in graph.edges)
    return dict(zip(sorted(added), accumulate(added[size] for size in sorted(added)), strict=True))


def attachment_order(graph: IndexedGraph, start: int) -> list[int]:
    """From ``start``, take the vertex with most neighbours taken; ties go to the higher degree."""
    rank = [-len(row) for row in graph.neighbours]
    return _most_tied_first(graph, [start], rank, lambda u, v: 1)


def cluster_order(graph: IndexedGraph, random: Random, core: Sequence[int] = ()) -> list[int]:
    """From the ``core`` or else a random vertex, take the one most tied to those taken.

    An edge in triangles is a strong tie, and one from a hub a weak one. In a layout the ends of the
    former tend to lie close together, so the vertices taken stay within few stretches of the spine.
    """
    around = [set(neighbours) for neighbours in graph.neighbours]

    def tie(taken: int, other: int) -> float:
        return (1 + min(2, len(around[taken] & around[other]))) / sqrt(len(around[taken]))

    luck = [random.random() for _ in around]
    return _most_tied_first(graph, core or [random.randrange(graph.n)], luck, tie)


def _most_tied_first(
    graph: IndexedGraph,
    first: Sequence[int],
    rank: Sequence[float],
    tie: Callable[[int, int], float],
) -> list[int]:
    tied = [0.0] * graph.n
    heap = [(0.0, rank[vertex], vertex) for vertex in range(graph.n)]
    heap += [(-inf, place, vertex) for place, vertex in enumerate(first)]
    heapify(heap)
    taken: dict[int, None] = {}
    while heap:
        if (vertex := heappop(heap)[2]) not in taken:
            taken[vertex] = None
            for other in graph.neighbours[vertex]:
                if other not in taken:
                    tied[other] += tie(vertex, other)
                    heappush(heap, (-tied[other], rank[other], other))
    return list(taken)
