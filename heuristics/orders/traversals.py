"""Vertex orders that take linear time, apart from sorting. Components follow one another."""

from array import array
from collections.abc import Callable, Sequence
from random import Random

from ...layout.graph import IndexedGraph
from ...layout.model import LARGE, edge_span_arrays, positions_of


def input_order(graph: IndexedGraph, random: Random) -> list[int]:
    return list(range(graph.n))


def random_order(graph: IndexedGraph, random: Random) -> list[int]:
    return random.sample(range(graph.n), graph.n)


def rbfs(graph: IndexedGraph, random: Random) -> list[int]:
    """Breadth-first from a random root, with shuffled neighbours (Satsangi et al., 2013)."""
    order: list[int] = []
    seen, neighbours = bytearray(graph.n), neighbours_of(graph)
    visited = 0
    for root in random_order(graph, random):
        if not seen[root]:
            seen[root] = True
            order.append(root)
        while visited < len(order):
            fresh = sorted([v for v in neighbours(order[visited]) if not seen[v]])
            random.shuffle(fresh)
            for vertex in fresh:
                seen[vertex] = True
            order += fresh
            visited += 1
    return order


def avsdf(graph: IndexedGraph, random: Random) -> list[int]:
    """Depth-first, always to a vertex of least degree (He and Sýkora, 2004). Ties are random."""
    neighbours, seen = neighbours_of(graph), bytearray(graph.n)
    waiting = sorted(random_order(graph, random), key=lambda v: -len(neighbours(v)))
    rank = array("i", positions_of(waiting))
    order: list[int] = []
    while waiting:
        vertex = waiting.pop()
        if not seen[vertex]:
            seen[vertex] = True
            order.append(vertex)
            waiting += sorted(neighbours(vertex), key=rank.__getitem__)
    return order


def neighbours_of(graph: IndexedGraph) -> Callable[[int], Sequence[int]]:
    """In a large graph, lists of numbers are slow to build, and scattered over the memory."""
    if graph.m < LARGE:
        return graph.neighbours.__getitem__
    import numpy as np

    low, high = (ends.astype(np.int64) for ends in edge_span_arrays(graph, range(graph.n)))
    arcs = np.sort(np.concatenate((low * graph.n + high, high * graph.n + low)))
    starts = array("q", np.searchsorted(arcs, np.arange(graph.n + 1) * graph.n).tolist())
    heads = array("i", (arcs % graph.n).astype(np.int32).tobytes())
    return lambda vertex: heads[starts[vertex] : starts[vertex + 1]]
