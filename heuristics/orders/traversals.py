"""Vertex orders that take linear time, apart from sorting. Components follow one another."""

from random import Random

from ...layout.graph import IndexedGraph


def random_order(graph: IndexedGraph, random: Random) -> list[int]:
    return random.sample(range(graph.n), graph.n)


def rbfs(graph: IndexedGraph, random: Random) -> list[int]:
    """Breadth-first from a random root, with shuffled neighbours (Satsangi et al., 2013)."""
    order: list[int] = []
    seen = [False] * graph.n
    visited = 0
    for root in random_order(graph, random):
        if not seen[root]:
            seen[root] = True
            order.append(root)
        while visited < len(order):
            fresh = sorted(v for v in graph.neighbours[order[visited]] if not seen[v])
            random.shuffle(fresh)
            for vertex in fresh:
                seen[vertex] = True
            order += fresh
            visited += 1
    return order


def avsdf(graph: IndexedGraph, random: Random) -> list[int]:
    """Depth-first, always to a vertex of least degree (He and Sýkora, 2004). Ties are random."""
    neighbours = graph.neighbours
    waiting = sorted(random_order(graph, random), key=lambda v: -len(neighbours[v]))
    rank = {vertex: place for place, vertex in enumerate(waiting)}
    order: dict[int, None] = {}
    while waiting:
        vertex = waiting.pop()
        if vertex not in order:
            order[vertex] = None
            waiting += sorted(neighbours[vertex], key=rank.__getitem__)
    return list(order)
