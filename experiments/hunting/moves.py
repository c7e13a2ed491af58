"""Small changes to a graph. Whether one stays in a class is for the caller to test."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from itertools import combinations
from typing import NamedTuple

import networkx as nx

from ...layout.errors import InputError
from ...layout.graph import Pair
from .classes import Graph, GraphClass


class Move(NamedTuple):
    """An added edge may bring a new vertex."""

    added: tuple[Pair, ...] = ()
    cut: tuple[Pair, ...] = ()
    deleted: tuple[int, ...] = ()  # vertices

    def applied(self, graph: Graph) -> Graph:
        changed = graph.copy()
        changed.remove_edges_from(self.cut)
        changed.remove_nodes_from(self.deleted)
        changed.add_edges_from(self.added)
        return changed


def growing(graph: Graph, shapes: Collection[str]) -> Iterator[Move]:
    """A new vertex on a triangle, an edge, a vertex or two ends of a path, or a new edge."""
    new, around = max(graph) + 1, {vertex: set(graph[vertex]) for vertex in graph}

    def joined(*vertices: int) -> tuple[Pair, ...]:
        return tuple((vertex, new) for vertex in vertices)

    for u in graph:
        near = {w for v in around[u] for w in around[v]} - around[u] - {u}
        further = {w for v in near for w in around[v]} - near - around[u]
        later = [(v, sorted(around[u] & around[v])) for v in sorted(around[u]) if u < v]
        moves = {
            "vertex": [Move(joined(u))],
            "edge": (Move(joined(u, v)) for v, _ in later),
            "triangle": (Move(joined(u, v, w)) for v, both in later for w in both if v < w),
            "subdivision": (Move(joined(u, v, *both[:2]), ((u, v),)) for v, both in later),
            "wedge": (Move(joined(u, v)) for v in sorted(near) if u < v),
            "chord": (Move(((u, v),)) for v in sorted(near) if u < v),
            "long chord": (Move(((u, v),)) for v in sorted(further) if u < v),
        }
        yield from (move for shape in shapes for move in moves[shape])


def shrinking(graph: Graph, vertex: int, members: GraphClass) -> list[Move]:
    """Merge the vertex into one nearby; or, as a last resort, delete it."""
    around = set(graph[vertex])
    near = (
        {w for v in around for w in graph[v]} - around - {vertex}
        if "wedge" in members.shapes
        else ()
    )
    gains = {
        tuple(sorted((min(u, w), max(u, w)) for w in around.difference(graph[u]) - {u}))
        for u in (*around, *near)
    }
    return [
        Move(added, (), (vertex,)) for added in sorted(gains | {()}, key=lambda a: (-len(a), a))
    ]


def flips(graph: Graph) -> Iterator[Move]:
    """An edge gives way to one between two common neighbours of its ends."""
    for u, v in graph.edges:
        for x, y in combinations(sorted(nx.common_neighbors(graph, u, v)), 2):
            if not graph.has_edge(x, y):
                yield Move(((x, y),), ((u, v),))


def own_moves(graph: Graph, members: GraphClass) -> list[Move]:
    """What the user's function makes of the graph. Its new vertices get the next numbers."""
    assert members.moves is not None
    results, moves = members.moves(graph.copy()), []
    if isinstance(results, nx.Graph) or not isinstance(results, Iterable):
        results = [results]
    for result in results:
        if not isinstance(result, nx.Graph):
            raise InputError(f"{members.moves.name} must give graphs, not {type(result).__name__}")
        new = [vertex for vertex in result if vertex not in graph]
        numbers = {v: v for v in graph} | {v: i for i, v in enumerate(new, max(graph) + 1)}
        edges = {tuple(sorted(numbers[v] for v in edge[:2])) for edge in result.edges}
        added = tuple((u, v) for u, v in sorted(edges) if u != v and not graph.has_edge(u, v))
        cut = tuple((u, v) for u, v in graph.edges if (min(u, v), max(u, v)) not in edges)
        moves.append(Move(added, cut, tuple(vertex for vertex in graph if vertex not in result)))
        if not members.test(moves[-1].applied(graph)):
            raise InputError(f"{members.moves.name} gave a graph that is no {members.noun}")
    return moves
